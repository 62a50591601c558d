// The files that come with the package. This module lies as deep in dist/ as the bundled command, so one path serves both.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { concat } from "../core/bytes.js";
import { SHIPPED, type InputFile } from "../core/input.js";
import { SMALL_FONTS, UNIFONT } from "../fonts/builtin.js";
import { readInput } from "./disk.js";

export function packagePath(name: string): string {
  return fileURLToPath(new URL(`../../${name}`, import.meta.url));
}

export const isShipped = (name: string): boolean => name.startsWith(SHIPPED);

export function readShipped(name: string): InputFile {
  const paths =
    name === UNIFONT
      ? [createRequire(import.meta.url).resolve("@fontsource/unifont/files/unifont-latin-400-normal.woff")]
      : (SMALL_FONTS.get(name) ?? [`dist/${name.slice(SHIPPED.length)}`]).map(packagePath);
  const parts = paths.map((path) => readInput(path, name).bytes);
  return { name, bytes: parts.length > 1 ? concat(parts) : parts[0] };
}
