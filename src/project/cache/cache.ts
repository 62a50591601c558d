// Results of earlier builds. The cache can only save time: whatever is wrong with it counts as a miss.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, relative, resolve } from "node:path";
import { listFolder, readIfPresent, sha256 } from "../disk.js";
import { packagePath } from "../shipped.js";
import { pack, unpack } from "./pack.js";

/** A slot holds one entry, which a new one replaces. The key says what the entry was made from. */
export interface Cache {
  has(slot: unknown): boolean;
  get<T>(slot: unknown, key: unknown): T | undefined;
  set(slot: unknown, key: unknown, value: unknown): void;
}

const HASH_LENGTH = 64;
const ENTRY = /^[0-9a-f]{32}(\.\d+)?$/;
const KEEP_MS = 30 * 24 * 3600 * 1000;

export function cacheFolder(configFolder: string, out?: string): string {
  const beside = resolve(configFolder, ".glyphrom-cache");
  const way = out === undefined ? ".." : relative(out, beside);
  const isOutside = /^\.\.($|[\\/])/.test(way) || isAbsolute(way);
  return isOutside
    ? beside
    : join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "glyphrom", sha256(beside).slice(0, 16));
}

function prepare(folder: string): void {
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, ".gitignore"))) writeFileSync(join(folder, ".gitignore"), "*\n");
  for (const name of listFolder(folder).filter((each) => ENTRY.test(each))) {
    if (Date.now() - statSync(join(folder, name)).mtimeMs > KEEP_MS) rmSync(join(folder, name), { force: true });
  }
}

export function openCache(folder: string, isReadOnly: boolean): Cache {
  // Installs from two commits can share a version number, so the tool is known by a hash of its code.
  const tool = [readFileSync(packagePath("dist/fingerprint"), "latin1"), process.version];
  const pathOf = (slot: unknown): string => join(folder, sha256(JSON.stringify(slot)).slice(0, 32));
  const seal = (slot: unknown, key: unknown): string => sha256(JSON.stringify([tool, slot, key]));
  let isPrepared = false;
  return {
    has: (slot) => existsSync(pathOf(slot)),
    get<T>(slot: unknown, key: unknown): T | undefined {
      const entry = readIfPresent(pathOf(slot));
      if (entry?.toString("latin1", 0, HASH_LENGTH) !== seal(slot, key)) return undefined;
      const payload = entry.subarray(2 * HASH_LENGTH);
      return entry.toString("latin1", HASH_LENGTH, 2 * HASH_LENGTH) === sha256(payload)
        ? (unpack(payload) as T)
        : undefined;
    },
    set(slot, key, value) {
      if (isReadOnly) return;
      const pieces = pack(value);
      const draft = `${pathOf(slot)}.${process.pid}`;
      try {
        if (!isPrepared) prepare(folder);
        isPrepared = true;
        writeFileSync(draft, seal(slot, key) + sha256(...pieces));
        for (const piece of pieces) writeFileSync(draft, piece, { flag: "a" });
        renameSync(draft, pathOf(slot));
      } catch {
        // A full or read-only disk only makes the next build slower. A draft that is left goes with the old entries.
      }
    },
  };
}
