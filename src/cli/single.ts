// `font`, `typeface` and `image`: one asset with no config, into one file.
import { basename, dirname, join } from "node:path";
import type { Config } from "../config/schema.js";
import { formatSize, type Size } from "../core/bitmap.js";
import { fail, formatCount, InputError } from "../core/diagnostics.js";
import { standAlone } from "../emit/c/runtime.js";
import { formatOfFile, FORMATS } from "../emit/formats.js";
import type { ModuleSpec } from "../modules/catalogue.js";
import { compile } from "../project/build.js";
import { writeFile } from "../project/write/write.js";
import type { Keys } from "./key-flags.js";
import { withProgress } from "./progress.js";
import { print, printable, printDiagnostics } from "./terminal.js";

export interface ModuleFlags {
  readonly module?: string;
  readonly fontWidth?: string;
}

export function moduleSpec({ module, fontWidth }: ModuleFlags): ModuleSpec | undefined {
  return module === undefined || fontWidth === undefined
    ? module
    : { name: module, fontWidth: fontWidth === "6" ? 6 : 8 };
}

interface OutputFlags {
  readonly output: string;
  /** The prefix of a header's C names. */
  readonly name?: string;
}

async function buildOne(asset: object, { output, name: given }: OutputFlags): Promise<void> {
  const format = formatOfFile(output) ?? "bin";
  const { ending } = FORMATS[format];
  const name =
    given ?? (["bin", "hex", "srec", "png"].includes(format) ? "asset" : basename(output).slice(0, -ending.length));
  const assets: object = { [name]: { ...asset, formats: [format] } };
  const config = { formats: [], assets } as Config;
  const result = await withProgress((onProgress) => compile(config, { onProgress }));
  const diagnostics = result.diagnostics.map((each) => ({
    ...each,
    message: each.message.replace(/^assets\.[^:]*: /, ""),
  }));
  const bytes = result.files.get(name + ending);
  if (!bytes || !result.manifest) throw new InputError(diagnostics);
  printDiagnostics(diagnostics);
  await writeFile(output, format === "h" ? standAlone(bytes, result.files) : bytes, result.inputs);
  // `--format eten` makes files whose names are fixed.
  for (const [other, content] of result.files)
    if (other.endsWith(".15")) await writeFile(join(dirname(output), other), content, result.inputs);
  const { checksum, size } = result.manifest.assets[name];
  print(`${checksum}  ${printable(output)}  (${formatCount(size)} bytes of data)`);
}

const isEmpty = (keys: object): boolean => Object.keys(keys).length === 0;

function sourceOf(file: string | undefined, keys: Keys["source"]): object {
  return { file: file ?? "builtin", ...keys, ...(/^\d+$/.test(String(keys.face)) && { face: Number(keys.face) }) };
}

export function fontCommand(
  type: "font" | "typeface",
  file: string | undefined,
  flags: OutputFlags & { cell?: Size },
  keys: Keys,
): Promise<void> {
  const texts = [keys.asset.subset, keys.subset.text].filter((text) => text !== undefined);
  const subset = { ...keys.subset, ...(texts.length > 0 && { text: texts.join("") }) };
  return buildOne(
    {
      ...keys.asset,
      type,
      ...(flags.cell && { cell: formatSize(flags.cell) }),
      subset: isEmpty(subset) ? undefined : subset,
      font: sourceOf(file, keys.source),
    },
    flags,
  );
}

export function imageCommand(
  file: string | undefined,
  flags: OutputFlags & ModuleFlags & { size?: Size; font?: string },
  keys: Keys,
): Promise<void> {
  const spec = moduleSpec(flags);
  if (spec === undefined && !isEmpty(keys.module)) fail("a --module-... flag needs a module", "Add --module NAME.");
  return buildOne(
    {
      ...keys.asset,
      type: "image",
      file,
      module: isEmpty(keys.module) ? spec : { ...(typeof spec === "string" ? { name: spec } : spec), ...keys.module },
      size: flags.size && formatSize(flags.size),
      font: flags.font === undefined && isEmpty(keys.source) ? undefined : sourceOf(flags.font, keys.source),
    },
    flags,
  );
}
