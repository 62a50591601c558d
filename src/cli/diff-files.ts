// Two files, compared as the flags describe them, or else a manifest beside them, or else byte by byte.
import { basename } from "node:path";
import { concat } from "../core/bytes.js";
import { checksum } from "../core/checksum.js";
import { fail, problemsOf } from "../core/diagnostics.js";
import { checkPresent } from "../core/input.js";
import { byteRanges } from "../inspect/byte-ranges.js";
import { compareBuilds, type Build, type Change } from "../inspect/compare.js";
import type { Description } from "../inspect/views.js";
import type { RomGlyphs } from "../modules/module.js";
import { readInput, sha256 } from "../project/disk.js";
import { readRecord, romChecksum, type FileRecord } from "../project/read-record.js";
import { readFirmware } from "../rom/firmware.js";
import type { Segment } from "../rom/segment.js";
import { endOf } from "../rom/sum.js";
import { describeForeign, type ForeignFlags } from "./foreign.js";

interface Side {
  readonly segments: readonly Segment[];
  readonly data: Uint8Array;
  readonly record?: FileRecord;
}

type Part = readonly [name: string, description: Description, data: Uint8Array];

function readSide(path: string): Side {
  const file = readInput(path, path);
  checkPresent(file);
  if (/\.(h|c|png|html|json)$/i.test(path))
    fail(`${path} is not a binary`, "Name the .bin, .hex or .srec, or the output folder.");
  const segments = /\.bin$/i.test(path) ? [{ address: 0, bytes: file.bytes }] : readFirmware(file).segments;
  const data = concat(segments.map((segment) => segment.bytes));
  return { segments, data, record: segments.length === 1 ? readRecord(file, data.length) : undefined };
}

/** A dump or a copy has no manifest. If it is as long as the other file, it is read in the same way. */
function withRecordOf(side: Side, other: Side): Side {
  const fits = side.segments.length === 1 && side.data.length === other.data.length;
  return !side.record && other.record && fits ? { ...side, record: { ...other.record, isIntact: false } } : side;
}

function asBuild(parts: readonly Part[], roms: Build["manifest"]["roms"] = {}): Build {
  const entries = parts.map(([name, description, data]) => [
    name,
    { ...description, size: data.length, checksum: checksum(data) },
  ]);
  const files = Object.fromEntries(parts.map(([name, , data]) => [`${name}.bin`, sha256(data)]));
  return {
    manifest: { format: 1, assets: Object.fromEntries(entries), roms, files },
    binary: (wanted) => parts.find(([name]) => name === wanted)?.[2],
  };
}

function chipBuild(name: string, { data, record }: Side): Build | undefined {
  if (!record?.rom) return undefined;
  const { rom, manifest, isIntact } = record;
  const parts = rom.regions
    .filter((region) => region.kind === "asset" && Object.hasOwn(manifest.assets, region.name))
    .map((region): Part => {
      const bytes = data.subarray(region.address - rom.origin, endOf(region) - rom.origin);
      return [region.name, manifest.assets[region.name], bytes];
    });
  const build = asBuild(parts, { [name]: { ...rom, checksum: romChecksum(rom, data, isIntact) } });
  const files = { ...build.manifest.files, [`${name}.bin`]: sha256(data) };
  return { ...build, manifest: { ...build.manifest, files } };
}

/** The ranges that no asset of either chip accounts for: the base, the fill and a stored checksum. */
function rangesBetweenAssets(sides: readonly Side[], limit: number): string[] {
  const [old, next] = sides.map(({ data, record }) => [{ address: record?.rom?.origin ?? 0, bytes: data }]);
  const assets = sides.flatMap(({ record }) => record?.rom?.regions ?? []).filter(({ kind }) => kind === "asset");
  return byteRanges(old, next, limit, (at) => assets.some((asset) => at >= asset.address && at < endOf(asset)));
}

/** Undefined unless manifests describe both as assets, or both as chips. */
function compareRecorded(name: string, sides: readonly Side[], limit: number, glyphs: RomGlyphs): Change[] | undefined {
  const [oldAsset, nextAsset] = sides.map(({ data, record }) => record?.asset && asBuild([[name, record.asset, data]]));
  if (oldAsset && nextAsset) return compareBuilds(oldAsset, nextAsset, glyphs);
  const [oldChip, nextChip] = sides.map((side) => chipBuild(name, side));
  if (!oldChip || !nextChip) return undefined;
  const [chip, ...assets] = compareBuilds(oldChip, nextChip, glyphs);
  return [{ ...chip, notes: [...chip.notes, ...rangesBetweenAssets(sides, limit)] }, ...assets];
}

export function compareFiles(
  paths: readonly [string, string],
  flags: ForeignFlags & { readonly limit: number },
  glyphs: RomGlyphs,
): Change[] {
  const read = paths.map(readSide);
  const sides = [withRecordOf(read[0], read[1]), withRecordOf(read[1], read[0])];
  const name = sides[1].record?.name ?? basename(paths[1]);
  const foreign = describeForeign(flags);
  if (foreign) {
    const [old, next] = sides.map(({ segments, data }, i) => {
      if (segments.length > 1) fail(`${paths[i]} has gaps between its addresses`, "Convert it to a binary first.");
      return asBuild([[name, foreign, data.subarray(flags.at ?? 0)]]);
    });
    return compareBuilds(old, next, glyphs);
  }
  const notes: string[] = [];
  try {
    const changes = compareRecorded(name, sides, flags.limit, glyphs);
    if (changes) return changes;
  } catch (caught) {
    notes.push(`compared as bytes, as one is not what the manifest describes: ${problemsOf(caught)[0].message}`);
  }
  const ranges = byteRanges(sides[0].segments, sides[1].segments, flags.limit);
  const [before, after] = sides.map(({ data }) => ({ size: data.length, checksum: checksum(data) }));
  const verdict = ranges.length > 0 ? "changed" : "same";
  return [{ name, verdict, before, after, notes: [...notes, ...ranges], items: [] }];
}
