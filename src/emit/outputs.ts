// Which files an asset or a ROM gives.
import type { Format } from "../config/schema.js";
import type { InputFile } from "../core/input.js";
import type { Asset, Rom } from "../core/model.js";
import { assetHeader, romHeader } from "./c/headers.js";
import type { CFiles, UnitOptions } from "./c/unit.js";
import { intelHex, sRecord } from "./records.js";

export interface Outputs {
  readonly files: Map<string, Uint8Array>;
  /** The names that its header defines. */
  readonly symbols: readonly string[];
}

export interface EmitOptions extends UnitOptions {
  readonly formats?: readonly Format[];
}

function emit({ name, data }: Asset | Rom, origin: number, formats: readonly Format[], c: () => CFiles): Outputs {
  const files = new Map<string, Uint8Array>();
  const { header, source, symbols = [] }: Partial<CFiles> = formats.includes("h") ? c() : {};
  if (formats.includes("bin")) files.set(`${name}.bin`, data);
  if (header) files.set(`${name}.h`, header);
  if (source) files.set(`${name}.c`, source);
  if (formats.includes("hex")) files.set(`${name}.hex`, intelHex(data, origin));
  if (formats.includes("srec")) files.set(`${name}.srec`, sRecord(data, name, origin));
  return { files, symbols };
}

export async function emitAsset(
  asset: Asset,
  options: EmitOptions,
  read: (name: string) => InputFile,
): Promise<Outputs> {
  const { formats = ["bin", "h", "png"] } = options;
  const outputs = emit(asset, 0, formats, () => assetHeader(asset, options));
  const png = formats.includes("png") ? await (await import("./png.js")).assetPng(asset, read) : undefined;
  if (png) outputs.files.set(`${asset.name}.png`, png);
  for (const [name, bytes] of Object.entries((asset.type === "font" && asset.extraFiles) || {}))
    outputs.files.set(name, bytes);
  return outputs;
}

export function emitRom(rom: Rom, { formats = ["bin", "hex", "h"] }: EmitOptions): Outputs {
  return emit(rom, rom.origin, formats, () => romHeader(rom));
}
