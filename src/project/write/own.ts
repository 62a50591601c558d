// Which files of a folder glyphrom wrote.
import { join } from "node:path";
import { latin1 } from "../../core/bytes.js";
import { BANNER } from "../../emit/c/unit.js";
import { MANIFEST } from "../../emit/manifest.js";
import { readIfPresent } from "../disk.js";

/** While the manifest is away, this says which files are ours. It outlives a build only if that was killed. */
export const JOURNAL = ".glyphrom-journal.json";

/** No name from a manifest can lead out of its folder. */
const PLAIN_NAME = /^[A-Za-z][\w-]*(\.\w+){1,2}$/;

/** Names and hashes of the files that earlier builds wrote. */
export function ownFiles(folder: string): [string, string][] {
  return [MANIFEST, JOURNAL].flatMap((record) => {
    try {
      const { files } = JSON.parse(String(readIfPresent(join(folder, record)))) as { files: object };
      const pairs: [string, string][] = Array.isArray(files) ? files : Object.entries(files);
      return pairs.filter(([name]) => typeof name === "string" && PLAIN_NAME.test(name));
    } catch {
      return [];
    }
  });
}

export const BANNERED = /\.(h|c|html|py|rs)$/;

export function hasBanner(path: string): boolean {
  return BANNERED.test(path) && latin1(readIfPresent(path) ?? new Uint8Array(), 0, 512).includes(BANNER);
}

/** Returns a test of whether glyphrom wrote a file of this folder. */
export function ownTest(folder: string): (name: string) => boolean {
  const own = new Set(ownFiles(folder).map(([name]) => name));
  const hasManifest = /^\W*format":\s*1,\s*"assets"/m.test(
    latin1(readIfPresent(join(folder, MANIFEST)) ?? new Uint8Array(), 0, 512),
  );
  // With the manifest deleted or damaged, only the kind of folder can be told.
  const isUnrecorded = own.size === 0 && (hasManifest || hasBanner(join(folder, "glyphrom.h")));
  return (name) => {
    if (own.has(name) || (name === MANIFEST && hasManifest)) return true;
    return BANNERED.test(name)
      ? hasBanner(join(folder, name))
      : isUnrecorded && (name === MANIFEST || /\.(15|bin|hex|srec|png)$/.test(name));
  };
}
