// `font` and `image`: one asset with no config, into one file.
import { basename } from "node:path";
import type { Config } from "../config/schema.js";
import { formatSize, type Size } from "../core/bitmap.js";
import { formatCount, InputError } from "../core/diagnostics.js";
import { standAlone } from "../emit/c/runtime.js";
import { formatOfFile, FORMATS } from "../emit/formats.js";
import type { ModuleSpec } from "../modules/catalogue.js";
import { compile } from "../project/build.js";
import { writeFile } from "../project/write/write.js";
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

/** The other flags are named like the config's keys, and go to its validation as they are. */
type Flags = OutputFlags & Readonly<Record<string, unknown>>;

async function buildOne(asset: object, { output, name: given }: OutputFlags): Promise<void> {
  const format = formatOfFile(output) ?? "bin";
  const { ending } = FORMATS[format];
  const name = given ?? (format === "h" ? basename(output).slice(0, -ending.length) : "asset");
  const config = { formats: [format], assets: { [name]: asset } } as Config;
  const result = await withProgress((onProgress) => compile(config, { onProgress }));
  const diagnostics = result.diagnostics.map((each) => ({
    ...each,
    message: each.message.replace(/^assets\.[^:]*: /, ""),
  }));
  const bytes = result.files.get(name + ending);
  if (!bytes || !result.manifest) throw new InputError(diagnostics);
  printDiagnostics(diagnostics);
  await writeFile(output, format === "h" ? standAlone(bytes, result.files) : bytes, result.inputs);
  const { checksum, size } = result.manifest.assets[name];
  print(`${checksum}  ${printable(output)}  (${formatCount(size)} bytes of data)`);
}

export function fontCommand(file: string | undefined, flags: Flags & { cell?: Size }): Promise<void> {
  const { charset, cell, layout, bits, invert, text, face, size, weight, render, encoding } = flags;
  const font = {
    file: file ?? "builtin",
    face: /^\d+$/.test(String(face)) ? Number(face) : face,
    size,
    weight,
    render,
    encoding,
  };
  return buildOne(
    { type: "font", charset, cell: cell && formatSize(cell), layout, bits, invert, subset: text, font },
    flags,
  );
}

export function imageCommand(file: string, flags: Flags & ModuleFlags & { size?: Size }): Promise<void> {
  const { layout, bits, invert, size, fit, align, threshold, dither, rotate, flip, frame } = flags;
  return buildOne(
    {
      type: "image",
      file,
      module: moduleSpec(flags),
      size: size && formatSize(size),
      layout,
      bits,
      invert,
      fit,
      align,
      threshold,
      dither,
      rotate,
      flip,
      frame,
    },
    flags,
  );
}
