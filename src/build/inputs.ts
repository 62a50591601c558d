// The files that a build reads, and the record of them.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { InputFile } from "../core/input.js";
import { SMALL_FONT, UNIFONT } from "../fonts/builtin.js";
import { readInput } from "./disk.js";

export interface Inputs {
  read(name: string): InputFile;
  /** The absolute path of every file that was asked for, found or not. */
  readonly paths: ReadonlySet<string>;
}

function builtinPath(name: string): string | undefined {
  if (name === SMALL_FONT) return fileURLToPath(new URL("../../fonts/builtin-5x7.glyphs", import.meta.url));
  if (name === UNIFONT)
    return createRequire(import.meta.url).resolve("@fontsource/unifont/files/unifont-latin-400-normal.woff");
  return undefined;
}

/** A config that was written on Windows builds anywhere. */
export function resolvePath(folder: string, path: string): string {
  return resolve(folder, path.replaceAll("\\", "/"));
}

export function openInputs(folder: string): Inputs {
  const paths = new Set<string>();
  return {
    paths,
    read(name) {
      const builtin = builtinPath(name);
      if (builtin) return readInput(builtin, name);
      const path = resolvePath(folder, name);
      paths.add(path);
      return readInput(path, name, "Paths are relative to the config.");
    },
  };
}
