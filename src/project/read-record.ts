// What the manifest beside a file says of it. The file may be anyone's, so a manifest that cannot be read says nothing.
import { basename, dirname } from "node:path";
import { ALGORITHMS, type Algorithm } from "../core/checksum.js";
import { problemsOf } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import type { Manifest, ManifestAsset, ManifestRom } from "../emit/manifest.js";
import { isWithin, sumWithout, type Span } from "../rom/sum.js";
import { readBuild } from "./read-build.js";
import { hasHash } from "./write/line-ends.js";

export interface FileRecord {
  readonly name: string;
  readonly manifest: Manifest;
  readonly asset?: ManifestAsset;
  readonly rom?: ManifestRom & { readonly algorithm: Algorithm };
  /** The file is still as it was built. */
  readonly isIntact: boolean;
}

/** The ranges that a ROM's checksum leaves out. A manifest of 0.1 has its `store`, but not its `exclude`. */
export function leftOut({ exclude = [], regions }: ManifestRom): Span[] {
  return [...exclude, ...regions.filter((region) => region.kind === "checksum")];
}

function isUsable(rom: ManifestRom): rom is ManifestRom & { algorithm: Algorithm } {
  const isSpan = (span?: Span): boolean =>
    span !== undefined &&
    [span?.address, span?.size].every(Number.isInteger) &&
    isWithin(span, { address: rom.origin, size: rom.size });
  const { algorithm, checksum, exclude = [], regions } = rom;
  return (
    ALGORITHMS.some((each) => each === algorithm) &&
    typeof checksum === "string" &&
    Array.isArray(exclude) &&
    [{ address: rom.origin, size: rom.size }, ...exclude, ...regions].every(isSpan)
  );
}

/** `size` is that of the data in the file. */
export function readRecord(file: InputFile, size: number): FileRecord | undefined {
  let manifest: Manifest;
  try {
    manifest = readBuild(dirname(file.name)).manifest;
  } catch (caught) {
    return void problemsOf(caught);
  }
  const name = basename(file.name).replace(/\.\w+$/, "");
  const { assets, roms, files } = manifest;
  const record = { name, manifest, isIntact: hasHash(file.name, file.bytes, files[basename(file.name)]) };
  if (Object.hasOwn(assets, name) && assets[name].size === size) return { ...record, asset: assets[name] };
  const rom = Object.hasOwn(roms, name) ? roms[name] : undefined;
  return rom?.size === size && isUsable(rom) ? { ...record, rom } : undefined;
}

/** The checksum of `data` by a ROM's own rules. For the very file that was built, the manifest has the answer. */
export function romChecksum(rom: NonNullable<FileRecord["rom"]>, data: Uint8Array, isIntact: boolean): string {
  return isIntact && !rom.exclude ? rom.checksum : sumWithout(data, rom.origin, leftOut(rom), rom.algorithm);
}
