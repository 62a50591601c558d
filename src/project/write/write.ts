// Safe writes. Every changed file is staged before any is replaced, and the manifest is absent while they are.
import { lstatSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fail, InputError } from "../../core/diagnostics.js";
import { MANIFEST } from "../../emit/manifest.js";
import { listFolder, readIfPresent, sha256, systemReason } from "../disk.js";
import { hasContents, hasHash } from "./line-ends.js";
import { STAGING, withStaging } from "./lock.js";
import { BANNERED, hasBanner, JOURNAL, ownFiles, ownTest } from "./own.js";
import { discard, isHeld, remove, rename } from "./retry.js";

export interface Changes {
  /** Outputs that are missing or differ. */
  readonly written: readonly string[];
  /** Outputs of an earlier build that this one no longer has. */
  readonly removed: readonly string[];
}

export function planChanges(folder: string, files: ReadonlyMap<string, Uint8Array>): Changes {
  const written = [...files].flatMap(([name, bytes]) => (hasContents(join(folder, name), bytes) ? [] : [name]));
  const removed = ownFiles(folder).flatMap(([name, hash]) => {
    const present = files.has(name) ? undefined : readIfPresent(join(folder, name));
    return present && hasHash(name, present, hash) ? [name] : [];
  });
  return { written, removed: [...new Set(removed)] };
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Returns a test of whether a path is one of the inputs, under any spelling or link. */
function inputTest(inputs: Iterable<string>): (path: string) => boolean {
  const real = new Set(Array.from(inputs, realPath));
  return (path) => real.has(realPath(path));
}

function checkTarget(path: string, isInput: (path: string) => boolean, isOwn: boolean): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (isInput(path))
    fail(
      `the output ${path} would overwrite an input`,
      "Move the input, rename the asset, or choose another output folder.",
    );
  if (stats.isDirectory()) fail(`the output ${path} is a folder`, "Move it away, or choose another name.");
  if (!isOwn && stats.size > 0) {
    fail(
      `the output ${path} would overwrite a file that glyphrom did not write`,
      "Move or delete that file, or choose another name.",
    );
  }
}

async function guarded<T>(target: string, work: () => Promise<T> | T): Promise<T> {
  try {
    return await work();
  } catch (caught) {
    if (caught instanceof InputError || !(caught instanceof Error && "syscall" in caught)) throw caught;
    return fail(
      `cannot write ${target}: ${systemReason(caught)}`,
      isHeld(caught)
        ? "Check its permissions, close any program that has it open, then run again."
        : "Check the path, its permissions and the free space, then run again.",
    );
  }
}

/** Told of each output as it changes, so that a failure half way can say what it left. */
export type OnChange = (change: keyof Changes, name: string) => void;

async function commit(
  folder: string,
  staging: string,
  files: ReadonlyMap<string, Uint8Array>,
  { written, removed }: Changes,
  onChange: OnChange,
): Promise<void> {
  async function change(kind: keyof Changes, name: string): Promise<void> {
    const path = join(folder, name);
    await guarded(path, () => (kind === "removed" ? remove(path) : rename(join(staging, name), path)));
    onChange(kind, name);
  }
  const entries = [...files].filter(([name]) => written.includes(name));
  for (const [name, bytes] of entries) writeFileSync(join(staging, name), bytes);
  if (written.includes(MANIFEST)) {
    const journal = [
      ...ownFiles(folder),
      ...entries.map(([name, bytes]) => [name, name === MANIFEST ? "" : sha256(bytes)]),
    ];
    writeFileSync(join(staging, JOURNAL), JSON.stringify({ files: journal }));
    await rename(join(staging, JOURNAL), join(folder, JOURNAL));
    if (lstatSync(join(folder, MANIFEST), { throwIfNoEntry: false })) await change("removed", MANIFEST);
  }
  // Removals go first: where letter case does not count, `Logo.h` must not take the new `logo.h` with it.
  for (const name of removed) await change("removed", name);
  for (const name of written) if (name !== MANIFEST) await change("written", name);
  if (written.includes(MANIFEST)) await change("written", MANIFEST);
  await discard(join(folder, JOURNAL));
}

/** Brings the folder up to date. A file that already has its contents is left alone. */
export function writeOutputs(
  folder: string,
  files: ReadonlyMap<string, Uint8Array>,
  inputs: Iterable<string>,
  onChange: OnChange = () => undefined,
): Promise<Changes> {
  return guarded(folder, () => {
    const isInput = inputTest(inputs);
    const plan = (isOwn: (name: string) => boolean): Changes => {
      const { written, removed } = planChanges(folder, files);
      for (const name of files.keys()) checkTarget(join(folder, name), isInput, !written.includes(name) || isOwn(name));
      const gone = removed.filter((name) => !isInput(join(folder, name)));
      const renamed = [...files.keys()].filter((name) => gone.some((old) => old.toLowerCase() === name.toLowerCase()));
      return { written: [...new Set([...written, ...renamed])], removed: gone };
    };
    // Another build may be between its files and its manifest, so whose a file is can be told only under the lock.
    const first = plan(() => true);
    const hasLeftovers = listFolder(folder).some((name) => name === JOURNAL || STAGING.test(name));
    if (first.written.length + first.removed.length === 0 && !hasLeftovers) return first;
    return withStaging(folder, async (staging) => {
      const changes = plan(ownTest(folder));
      await commit(folder, staging, files, changes, onChange);
      return changes;
    });
  });
}

/** One file on its own, whole or not at all, and only if it differs. */
export function writeFile(path: string, bytes: Uint8Array, inputs: Iterable<string> = []): Promise<void> {
  return guarded(path, () => {
    // The user has named this file, so only source code is guarded.
    checkTarget(path, inputTest(inputs), !BANNERED.test(path) || hasBanner(path));
    if (hasContents(path, bytes)) return undefined;
    mkdirSync(dirname(path), { recursive: true });
    return withStaging(dirname(path), (staging) => {
      writeFileSync(join(staging, basename(path)), bytes);
      return rename(join(staging, basename(path)), path);
    });
  });
}
