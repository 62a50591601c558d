// The files that a build reads, and the record of them.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { posix, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { problemsOf } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { SMALL_FONT, UNIFONT } from "../fonts/builtin.js";
import { readInput, sha256 } from "./disk.js";

/** What a result was made from: a file's hash, or the files that patterns matched. */
export type Dependency =
  | { readonly name: string; readonly hash: string }
  | { readonly patterns: readonly string[]; readonly names: readonly string[] };

/** Names are relative to the config. */
export interface Reader {
  read(name: string): InputFile;
  glob(patterns: readonly string[]): Promise<readonly string[]>;
}

export interface Inputs extends Reader {
  /** The absolute path of every file that was asked for, found or not, and of every folder that a pattern searched. */
  readonly paths: ReadonlySet<string>;
  hashOf(file: InputFile): string;
  /** A reader that notes what it is asked for. */
  recording(dependencies: Dependency[]): Reader;
  areUnchanged(dependencies: readonly Dependency[]): Promise<boolean>;
}

const isBuiltin = (name: string): boolean => name === SMALL_FONT || name === UNIFONT;

export function readBuiltin(name: string): InputFile {
  const path =
    name === SMALL_FONT
      ? fileURLToPath(new URL("../../fonts/builtin-5x7.glyphs", import.meta.url))
      : createRequire(import.meta.url).resolve("@fontsource/unifont/files/unifont-latin-400-normal.woff");
  return readInput(path, name);
}

/** A config that was written on Windows builds anywhere. */
export function resolvePath(folder: string, path: string): string {
  return resolve(folder, path.replaceAll("\\", "/"));
}

/** The files that match, and the folders in which a new one could appear. Generated headers are no source of text. */
async function search(
  folder: string,
  out: string,
  typed: readonly string[],
): Promise<{ names: string[]; folders: string[] }> {
  const [pattern, ...exclusions] = typed.map((each) => each.replaceAll("\\", "/"));
  if (statSync(resolve(folder, pattern), { throwIfNoEntry: false })?.isFile()) return { names: [pattern], folders: [] };
  const { globSync, convertPathToPattern, isDynamicPattern } = await import("tinyglobby");
  const outside = relative(folder, out);
  const ignore = [
    ...exclusions.map((each) => each.slice(1)),
    "**/node_modules/**",
    ...(/^(\.\.[\\/]?)*$/.test(outside) ? [] : [`${convertPathToPattern(outside)}/**`]),
  ];
  const options = { cwd: resolve(folder), ignore, expandDirectories: false, followSymbolicLinks: false };
  const steps = posix.dirname(pattern).split("/");
  const fixed = steps.findIndex((step) => isDynamicPattern(step));
  const prefixes = fixed < 0 ? [] : steps.slice(fixed).map((_, i) => steps.slice(0, fixed + i + 1).join("/"));
  const top = (fixed < 0 ? steps : steps.slice(0, fixed)).join("/") || ".";
  return {
    names: globSync(pattern, options).sort(),
    folders: [top, ...(prefixes.length > 0 ? globSync(prefixes, { ...options, onlyDirectories: true }).sort() : [])],
  };
}

export function openInputs(folder: string, out: string): Inputs {
  const paths = new Set<string>();
  const hashes = new WeakMap<InputFile, string>();
  /** For checking the cache, each file is hashed once in a build. */
  const current = new Map<string, string>();

  function read(name: string): InputFile {
    if (isBuiltin(name)) return readBuiltin(name);
    const path = resolvePath(folder, name);
    paths.add(path);
    return readInput(path, name, "Paths are relative to the config.");
  }
  async function glob(patterns: readonly string[]): Promise<readonly string[]> {
    const { names, folders } = await search(folder, out, patterns);
    for (const each of folders) paths.add(resolve(folder, each));
    return names;
  }
  function hashOf(file: InputFile): string {
    // The built-in fonts are part of the tool's own fingerprint.
    if (!hashes.has(file)) hashes.set(file, isBuiltin(file.name) ? "" : sha256(file.bytes));
    return hashes.get(file) as string;
  }
  async function isUnchanged(dependency: Dependency): Promise<boolean> {
    if ("patterns" in dependency) return (await glob(dependency.patterns)).join("\0") === dependency.names.join("\0");
    try {
      if (!current.has(dependency.name)) current.set(dependency.name, hashOf(read(dependency.name)));
    } catch (caught) {
      problemsOf(caught);
    }
    return current.get(dependency.name) === dependency.hash;
  }

  return {
    paths,
    read,
    glob,
    hashOf,
    recording: (dependencies) => ({
      read(name) {
        const file = read(name);
        if (!isBuiltin(name)) dependencies.push({ name, hash: hashOf(file) });
        return file;
      },
      async glob(patterns) {
        const names = await glob(patterns);
        dependencies.push({ patterns, names });
        return names;
      },
    }),
    async areUnchanged(dependencies) {
      for (const dependency of dependencies) if (!(await isUnchanged(dependency))) return false;
      return true;
    },
  };
}
