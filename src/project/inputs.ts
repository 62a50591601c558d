// The files that a build reads, and the record of them.
import { statSync } from "node:fs";
import { posix, relative, resolve } from "node:path";
import type { InputFile } from "../core/input.js";
import { hashIfPresent, listFolder, readInput, sha256 } from "./disk.js";
import { isShipped, readShipped } from "./shipped.js";
import { ownTest } from "./write/own.js";

/** What a result was made from: a file's hash, or the files that patterns matched. */
export type Dependency =
  | { readonly name: string; readonly hash: string }
  | { readonly patterns: readonly string[]; readonly names: readonly string[] };

/** Reads for one asset, and notes what it was made from. Names are relative to the config. */
export interface Recorder {
  readonly dependencies: readonly Dependency[];
  read(name: string): InputFile;
  glob(patterns: readonly string[]): Promise<readonly string[]>;
  /** Notes a file without reading it into memory, and returns its hash. */
  hash(name: string): string;
  /** The two halves of `read`, for a caller that has better things to do between them. */
  readUnnoted(name: string): InputFile;
  note(file: InputFile): string;
}

export interface Inputs {
  /** The absolute path of every file that was asked for, found or not, and of every folder that a pattern searched. */
  readonly paths: ReadonlySet<string>;
  read(name: string): InputFile;
  /** Without a cache there is no use for hashes, and they are all "". */
  recorder(isCached: boolean): Recorder;
  areUnchanged(dependencies: readonly Dependency[]): Promise<boolean>;
}

/** A config that was written on Windows builds anywhere. */
export function resolvePath(folder: string, path: string): string {
  return resolve(folder, path.replaceAll("\\", "/"));
}

/** Letter case does not count in a pattern, but the search starts from its leading folders as they are spelt. */
function withCaseOnDisk(folder: string, pattern: string): string {
  const steps = pattern.split("/");
  for (let i = 0; i < steps.length && !/[*?[{(!]/.test(steps[i]); i++) {
    const names = listFolder(resolve(folder, steps.slice(0, i).join("/") + (i > 0 ? "/" : "")));
    if (!names.includes(steps[i]))
      steps[i] = names.find((name) => name.toLowerCase() === steps[i].toLowerCase()) ?? steps[i];
  }
  return steps.join("/");
}

/** The files that match, and the folders in which a new one could appear. What a build wrote is no source of text. */
async function search(
  folder: string,
  out: string,
  typed: readonly string[],
): Promise<{ names: string[]; folders: string[] }> {
  const [pattern, ...exclusions] = typed.map((each) => withCaseOnDisk(folder, each.replaceAll("\\", "/")));
  if (statSync(resolve(folder, pattern), { throwIfNoEntry: false })?.isFile()) return { names: [pattern], folders: [] };
  const { globSync, convertPathToPattern, isDynamicPattern } = await import("tinyglobby");
  const outside = relative(folder, out);
  const ignore = [...exclusions.map((each) => each.slice(1)), "**/node_modules/**"];
  // The output folder changes with every build, so Make must not watch it.
  const unwatched = /^(\.\.[\\/]?)*$/.test(outside) ? [] : [`${convertPathToPattern(outside)}/**`];
  const tests = new Map<string, (name: string) => boolean>();
  function isGenerated(name: string): boolean {
    const home = resolve(folder, posix.dirname(name));
    if (!tests.has(home)) tests.set(home, ownTest(home));
    return tests.get(home)?.(posix.basename(name)) ?? false;
  }
  const options = { cwd: resolve(folder), ignore, expandDirectories: false, caseSensitiveMatch: false };
  const steps = posix.dirname(pattern).split("/");
  const fixed = steps.findIndex((step) => isDynamicPattern(step));
  const prefixes = fixed < 0 ? [] : steps.slice(fixed).map((_, i) => steps.slice(0, fixed + i + 1).join("/"));
  const top = (fixed < 0 ? steps : steps.slice(0, fixed)).join("/") || ".";
  return {
    names: globSync(pattern, options)
      .filter((name) => !isGenerated(name))
      .sort(),
    folders: [
      top,
      ...(prefixes.length > 0
        ? globSync(prefixes, { ...options, ignore: [...ignore, ...unwatched], onlyDirectories: true }).sort()
        : []),
    ],
  };
}

export function openInputs(folder: string, out: string): Inputs {
  const paths = new Set<string>();
  const hashes = new Map<string, string>();

  function locate(name: string): string {
    const path = resolvePath(folder, name);
    paths.add(path);
    return path;
  }
  const read = (name: string): InputFile =>
    isShipped(name) ? readShipped(name) : readInput(locate(name), name, "Paths are relative to the config.");
  /** Shipped files are part of the tool's own fingerprint. A file that cannot be read matches nothing. */
  function hashOf(name: string): string {
    if (!hashes.has(name)) hashes.set(name, isShipped(name) ? "" : (hashIfPresent(locate(name)) ?? "unreadable"));
    return hashes.get(name) as string;
  }
  async function glob(patterns: readonly string[]): Promise<readonly string[]> {
    const { names, folders } = await search(folder, out, patterns);
    for (const each of folders) paths.add(resolve(folder, each));
    return names;
  }

  function recorder(isCached: boolean): Recorder {
    const dependencies: Dependency[] = [];
    const record = (name: string, hash: string): string => (dependencies.push({ name, hash }), hash);
    const note = ({ name, bytes }: InputFile): string =>
      record(name, isCached && !isShipped(name) ? sha256(bytes) : "");
    return {
      dependencies,
      readUnnoted: read,
      note,
      hash: (name) => record(name, hashOf(name)),
      read(name) {
        const file = read(name);
        note(file);
        return file;
      },
      async glob(patterns) {
        const names = await glob(patterns);
        dependencies.push({ patterns, names });
        return names;
      },
    };
  }

  async function areUnchanged(dependencies: readonly Dependency[]): Promise<boolean> {
    for (const each of dependencies) {
      const isSame =
        "patterns" in each
          ? (await glob(each.patterns)).join("\0") === each.names.join("\0")
          : hashOf(each.name) === each.hash;
      if (!isSame) return false;
    }
    return true;
  }

  return { paths, read, recorder, areUnchanged };
}
