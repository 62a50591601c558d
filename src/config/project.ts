import { fail, type KeyPath, type Problem } from "../core/diagnostics.js";
import { suggest } from "../core/suggest.js";
import { BUILTIN, BUILTIN_2, isBuiltin } from "../fonts/builtin.js";
import type { StackEntry } from "../fonts/stack.js";
import type { SourceText } from "./positions.js";
import type { AssetConfig, DisplayConfig, OutputConfig, RomConfig, StackConfig } from "./schema.js";

/** A validated config, as plain data. An entry with errors is present but undefined, so the rest can still be checked. */
export interface Project extends OutputConfig {
  readonly out?: string;
  readonly fonts: ReadonlyMap<string, StackConfig | undefined>;
  readonly assets: ReadonlyMap<string, AssetConfig | undefined>;
  readonly displays: ReadonlyMap<string, DisplayConfig | undefined>;
  /** By asset, the display that its `module` names. Its config has that display's module. */
  readonly displayOf: ReadonlyMap<string, string>;
  readonly roms: ReadonlyMap<string, RomConfig | undefined>;
  readonly problems: readonly Problem[];
  /** Absent for a config that a program passed as an object. */
  readonly source?: SourceText;
}

/** The sources of a `font:` value, with the names of stacks spelled out. Undefined if one of those has errors. */
export function resolveStack(
  fonts: Project["fonts"],
  value: StackConfig | undefined,
  path: KeyPath,
): StackEntry[] | undefined {
  const entries: StackEntry[] = [];
  const seen = new Set<string>();
  function add(list: StackConfig, at: KeyPath, open: readonly string[]): boolean {
    return [list].flat().every((item, i) => {
      const here = Array.isArray(list) ? [...at, i] : at;
      if (typeof item === "string" && fonts.has(item) && !(isBuiltin(item) && open.includes(item))) {
        if (open.includes(item)) fail(`the stack "${item}" contains itself`, "Take this out.", { path: here });
        const inner = fonts.get(item);
        // A stack's second mention could win no character.
        return (
          inner !== undefined && (seen.has(item) || (seen.add(item), add(inner, ["fonts", item], [...open, item])))
        );
      }
      const source = typeof item === "string" ? { file: item } : item;
      const builtin = [source.file.toLowerCase()].find(isBuiltin);
      if (typeof item === "string" && !builtin && !/[./\\]/.test(item)) {
        fail(
          `no font stack is named "${item}"`,
          `${suggest(item, [...fonts.keys(), BUILTIN, BUILTIN_2])} For a file, write its path, like ./${item}: installed fonts are not looked up by name.`,
          { path: here },
        );
      }
      return entries.push({ source: { ...source, file: builtin ?? source.file }, path: here });
    });
  }
  return add(value ?? BUILTIN, path, []) ? entries : undefined;
}
