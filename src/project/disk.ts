// Reading files, with errors that say what to do.
import { createHash } from "node:crypto";
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fail, InputError, reasonOf } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { checkLimit, LIMITS } from "../core/limits.js";
import { suggest } from "../core/suggest.js";

export function sha256(...pieces: (Uint8Array | string)[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash("sha256")).digest("hex");
}

export function errorCode(caught: unknown): string | undefined {
  return (caught as NodeJS.ErrnoException | undefined)?.code;
}

/** The system's reason without its code and path: "no space left on device". */
export function systemReason(caught: unknown): string {
  return /^[A-Z]+: ([^,]+)/.exec(reasonOf(caught))?.[1] ?? reasonOf(caught);
}

export function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

const LARGE = 1 << 20;

/** Into memory that helper threads can see, so that a large font is not held twice. */
function readShared(path: string, size: number): Uint8Array {
  const bytes = new Uint8Array(new SharedArrayBuffer(size));
  const descriptor = openSync(path, "r");
  try {
    let length = 0;
    for (let count = 1; count > 0 && length < size; length += count)
      count = readSync(descriptor, bytes, length, size - length, length);
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** `name` is the path as the user wrote it. */
export function readInput(path: string, name: string, otherwise = "Check the path."): InputFile {
  if (/[\0-\x1f]/.test(name)) {
    fail(
      `the path ${JSON.stringify(name)} has a control character`,
      "Between double quotes a backslash starts an escape: use / or single quotes.",
    );
  }
  try {
    const stats = statSync(path);
    if (!stats.isFile()) fail(`${name} is ${stats.isDirectory() ? "a folder" : "not a regular file"}`, "Name a file.");
    checkLimit("fileBytes", stats.size, `${name} has`, "bytes");
    return { name, bytes: stats.size > LARGE ? readShared(path, stats.size) : readFileSync(path) };
  } catch (caught) {
    if (caught instanceof InputError) throw caught;
    if (errorCode(caught) === "ENOENT")
      fail(`${name} does not exist`, suggest(basename(path), listFolder(dirname(path)), otherwise));
    return fail(`cannot read ${name}: ${systemReason(caught)}`, "Check the path and its permissions.");
  }
}

/** Undefined for anything but a readable file of at most `largest` bytes. */
export function readIfPresent(path: string, largest = 1 << 30): Buffer | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= largest ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

let scratch: Buffer | undefined;

/**
 * Shows `take` a file piece by piece, for as long as it returns true. Fresh memory for a large file would cost more than
 * hashing or comparing it. Returns false for anything but a readable file of at most `largest` bytes.
 */
export function scan(path: string, largest: number, take: (piece: Buffer) => boolean): boolean {
  let descriptor: number | undefined;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > largest) return false;
    descriptor = openSync(path, "r");
    scratch ??= Buffer.allocUnsafe(1 << 17);
    for (;;) {
      const count = readSync(descriptor, scratch);
      if (count === 0 || !take(scratch.subarray(0, count))) return true;
    }
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function hashIfPresent(path: string): string | undefined {
  const hash = createHash("sha256");
  return scan(path, LIMITS.fileBytes, (piece) => (hash.update(piece), true)) ? hash.digest("hex") : undefined;
}
