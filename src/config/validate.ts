import { decodeText } from "../charsets/text.js";
import { error, type KeyPath, type Problem } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { suggest } from "../core/suggest.js";
import { map, z, type Schema } from "./fields.js";
import { explainAll } from "./issues.js";
import { stack } from "./keys.js";
import { checkNames } from "./names.js";
import type { Project } from "./project.js";
import { ASSETS, display, rom, settings, type AssetConfig } from "./schema.js";
import { parseYaml } from "./yaml.js";

const section = z.record(z.string(), z.unknown()).nullish();
const outline = map({ ...settings, fonts: section, displays: section, assets: section, roms: section });

const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Checks entry by entry, so that one run finds every error. */
export function validate(value: unknown): Project {
  const problems: Problem[] = [];
  function parse<T>(schema: Schema<T>, input: unknown, path: KeyPath): T | undefined {
    const result = schema.safeParse(input, { reportInput: true, jitless: true });
    if (!result.success) problems.push(...explainAll(result.error.issues, path));
    return result.data;
  }
  function parseAsset(input: unknown, path: KeyPath): AssetConfig | undefined {
    if (!isMap(input)) return parse<AssetConfig>(ASSETS.font, input, path);
    const type = String(input.type).toLowerCase();
    const schema = new Map<string, Schema<AssetConfig>>(Object.entries(ASSETS)).get(type);
    if (schema && typeof input.module === "string" && displays.has(input.module)) {
      // The display's own errors are already reported.
      const module = displays.get(input.module)?.module;
      displayOf.set(String(path[1]), input.module);
      return module === undefined ? undefined : parse(schema, { ...input, type, module }, path);
    }
    if (typeof input.module === "string" && displays.size > 0 && !/\d/.test(input.module)) {
      const cure = suggest(input.module, [...displays.keys()]);
      problems.push(error(`no display is named "${input.module}"`, cure, { path: [...path, "module"] }));
      return undefined;
    }
    if (schema) return parse(schema, { ...input, type }, path);
    const message = input.type === undefined ? "`type` is missing" : `unknown asset type ${JSON.stringify(input.type)}`;
    problems.push(error(message, suggest(type, Object.keys(ASSETS)), { path: [...path, "type"] }));
    return undefined;
  }
  function entries<T>(key: string, each: (input: unknown, path: KeyPath) => T | undefined): Map<string, T | undefined> {
    const found = isMap(value) ? value[key] : undefined;
    return new Map(Object.entries(isMap(found) ? found : {}).map(([name, input]) => [name, each(input, [key, name])]));
  }

  const { out, formats, c } = parse(outline, value ?? {}, []) ?? {};
  const fonts = entries("fonts", (input, path) => parse(stack, input, path));
  const displays = entries("displays", (input, path) => parse(display, input, path));
  const displayOf = new Map<string, string>();
  const assets = entries("assets", parseAsset);
  const roms = entries("roms", (input, path) => parse(rom, input, path));
  const named = (key: string, names: Iterable<string>): [string, KeyPath][] =>
    Array.from(names, (name) => [name, [key, name]]);
  problems.push(
    ...checkNames([
      ...named("displays", displays.keys()),
      ...named("assets", assets.keys()),
      ...named("roms", roms.keys()),
    ]),
  );
  if (problems.length === 0 && assets.size + roms.size + displays.size === 0) {
    problems.push(
      error(
        "the config has nothing to build",
        "Add an entry under `assets:`, such as `latin: { type: font, charset: cp437 }`.",
        { path: [] },
      ),
    );
  }
  return { out, formats, c, fonts, displays, displayOf, assets, roms, problems };
}

function isText(path: KeyPath): boolean {
  const key = path.findLast((each) => typeof each === "string") ?? "";
  if (path[0] === "assets" && path[2] === "strings" && path.length > 3)
    return path.length === 4 || !["reverse", "blink"].includes(key);
  if (path.length === 4 && (path[2] === "segments" || path[2] === "glyphs")) return path[2] === "glyphs";
  return [
    "expect",
    "subset",
    "text",
    "chars",
    "char",
    "art",
    "file",
    "files",
    "out",
    "charset",
    "encoding",
    "ranges",
    "lit",
    "languages",
    "fallback",
    "samples",
    "keep",
    "items",
    "string",
  ].includes(key);
}

export function parseConfig(file: InputFile): Project {
  checkLimit("configBytes", file.bytes.length, `${file.name} has`, "bytes");
  const text = decodeText(file);
  const { value, spans, problems } = parseYaml(file.name, text, isText);
  const project = validate(value);
  return { ...project, problems: [...problems, ...project.problems], source: { file: file.name, text, spans } };
}
