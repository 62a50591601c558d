// manifest.json: what was built, from what, and with which checksums.
import type { Rect } from "../core/bitmap.js";
import { hex, utf8 } from "../core/bytes.js";
import { checksum } from "../core/checksum.js";
import { codePointName } from "../core/diagnostics.js";
import { bitOrder, pack, ROWS, type Order } from "../core/layouts.js";
import {
  configType,
  entryLabel,
  type Asset,
  type FontUse,
  type Provenance,
  type Region,
  type Rom,
} from "../core/model.js";
import type { Values } from "../core/screen.js";
import { view } from "../host/buffer.js";
import type { ModuleSpec } from "../modules/catalogue.js";

export const MANIFEST = "manifest.json";

export interface ManifestEntry {
  readonly offset: number;
  readonly size: number;
  readonly code?: number;
  readonly segment?: number;
  readonly lit?: boolean;
  readonly text?: string;
  readonly rows?: number;
  readonly columns?: number;
  readonly command?: string;
}

export interface ManifestAsset {
  readonly type: Exclude<Asset["type"], "labels">;
  readonly size: number;
  /** The 24-bit sum of its bytes. */
  readonly checksum: string;
  readonly width: number;
  readonly height: number;
  readonly module?: ModuleSpec;
  readonly layout?: Order;
  readonly bits?: "msb" | "lsb";
  readonly charset?: string;
  readonly invert?: boolean;
  readonly glyphBytes?: number;
  /** A subset's codes in hex, in the order of its glyphs. */
  readonly codes?: string;
  /** Bytes that are not dots: before all of them, and before each glyph. */
  readonly prefix?: number;
  readonly lead?: number;
  readonly area?: Rect;
  readonly delays?: readonly number[];
  readonly entries?: Readonly<Record<string, ManifestEntry>>;
  /** With several languages, a string's entry is named like `total.de`. */
  readonly languages?: readonly string[];
  /** Each string's codes are followed by as many attribute bytes. */
  readonly attributes?: boolean;
  /** The glyphs that follow a strings asset's texts, and the code that each character was given. */
  readonly cgram?: {
    readonly offset: number;
    readonly size: number;
    readonly firstSlot: number;
    readonly codes: Readonly<Record<string, number>>;
  };
  /** Of a typeface: how many glyphs it has, and its icons' codes. */
  readonly glyphs?: number;
  readonly icons?: Readonly<Record<string, number>>;
  /** Of strings: the typeface that draws them. */
  readonly typeface?: string;
  /** A screen's pictures, as the report has them. `dots` is the `rows` layout, in base64. */
  readonly views?: readonly {
    readonly language: string;
    readonly values: Values;
    readonly overflows: readonly string[];
    readonly dots: string;
  }[];
  readonly fonts?: readonly FontUse[];
  /** Characters, each like "U+5317 北". */
  readonly missing?: readonly string[];
  readonly clipped?: readonly string[];
  readonly worst?: readonly string[];
  /** Groups of different characters with the same dots, like [["U", "ü"]]. */
  readonly twins?: readonly (readonly string[])[];
}

export interface ManifestRom {
  readonly size: number;
  readonly checksum: string;
  /** Of every byte, where `checksum` leaves some out. */
  readonly chipChecksum?: string;
  /** The ranges of `checksum.exclude`. Those of `store` are among the regions. */
  readonly exclude?: readonly Pick<Region, "address" | "size">[];
  readonly algorithm: string;
  readonly origin: number;
  readonly fill: number;
  readonly placed: Readonly<Record<string, number>>;
  readonly regions: readonly Region[];
}

export interface ManifestDisplay {
  readonly module: ModuleSpec;
  readonly width: number;
  readonly height: number;
}

export interface Manifest {
  readonly format: 1;
  readonly assets: Readonly<Record<string, ManifestAsset>>;
  readonly displays?: Readonly<Record<string, ManifestDisplay>>;
  readonly roms: Readonly<Record<string, ManifestRom>>;
  /** The SHA-256 of every other output. Only a file that still has it is ever deleted. */
  readonly files: Readonly<Record<string, string>>;
}

const charName = (codePoint: number): string => `${codePointName(codePoint)} ${String.fromCodePoint(codePoint)}`;

/** The code point of a character as the manifest names it. */
export const parseCharName = (name: string): number => parseInt(name.slice("U+".length), 16);

function provenanceOf({ fonts, missing, clipped, worst, twins }: Provenance): Partial<ManifestAsset> {
  return {
    fonts,
    missing: missing.map(charName),
    clipped: clipped.map(charName),
    worst: worst.map(charName),
    twins: twins.map((group) => group.map((codePoint) => String.fromCodePoint(codePoint))),
  };
}

function detailsOf(asset: Asset): Partial<ManifestAsset> {
  switch (asset.type) {
    case "font": {
      const codes =
        asset.lookup.kind === "sorted" ? Array.from(asset.glyphs.codes, (code) => hex(code)).join(" ") : undefined;
      const { charset, layout, inverted, glyphBytes } = asset;
      return {
        charset,
        layout: layout.order,
        bits: bitOrder(layout),
        invert: inverted || undefined,
        glyphBytes,
        codes,
        ...asset.extras,
      };
    }
    case "image":
      return {
        layout: asset.layout.order,
        bits: bitOrder(asset.layout),
        prefix: asset.prefix,
        area: asset.area,
        delays: asset.delays,
      };
    case "typeface":
      return {
        glyphs: asset.fonts.length,
        icons: Object.fromEntries(asset.icons.map(({ name, code }) => [name, code])),
      };
    case "labels":
      return {
        typeface: asset.typeface,
        languages: asset.languages,
        entries: Object.fromEntries(
          asset.entries.map((entry) => [
            entryLabel(entry),
            { offset: entry.offset, size: entry.size, text: entry.text },
          ]),
        ),
      };
    case "screen":
      return {
        languages: asset.languages,
        views: asset.views.map(({ language, values, overflows, view: dots }) => ({
          language,
          values,
          overflows: overflows.map(({ message }) => message),
          dots: view(pack(dots, ROWS)).toString("base64"),
        })),
      };
    case "cgram":
      return {
        entries: Object.fromEntries(
          asset.entries.map(({ name, offset, size, code }) => [name, { offset, size, code }]),
        ),
      };
    case "icons":
      return {
        entries: Object.fromEntries(
          asset.entries.map(({ name, segment, lit }) => [name, { offset: segment >> 3, size: 1, segment, lit }]),
        ),
      };
    case "strings": {
      const entries = Object.fromEntries(
        asset.entries.map((entry) => [
          entryLabel(entry),
          {
            offset: entry.offset,
            size: entry.size,
            text: entry.text,
            rows: entry.rows,
            columns: entry.columns,
            command: entry.command,
          },
        ]),
      );
      const { offset, firstSlot, glyphs } = asset.cgram;
      const codes = Object.fromEntries(glyphs.map(({ codePoint, code }) => [charName(codePoint), code]));
      return {
        entries,
        languages: asset.languages,
        attributes: asset.screen.attributeDistance === undefined ? undefined : true,
        cgram: glyphs.length > 0 ? { offset, size: asset.data.length - offset, firstSlot, codes } : undefined,
      };
    }
  }
}

export function manifestAsset(asset: Asset, module: ModuleSpec | undefined): ManifestAsset {
  const { type, data, width, height, provenance } = asset;
  return {
    type: configType(type),
    size: data.length,
    checksum: checksum(data),
    width,
    height,
    module,
    ...detailsOf(asset),
    ...(provenance && provenanceOf(provenance)),
  };
}

export function manifestRom(rom: Rom): ManifestRom {
  const { data, chipChecksum, algorithm, origin, fill, regions } = rom;
  const placed = Object.fromEntries(
    regions.filter((region) => region.kind === "asset").map((region) => [region.name, region.address]),
  );
  return {
    size: data.length,
    checksum: rom.checksum,
    ...(chipChecksum && { chipChecksum }),
    ...(rom.exclude && { exclude: rom.exclude }),
    algorithm,
    origin,
    fill,
    placed,
    regions,
  };
}

export function manifestJson(manifest: Manifest): Uint8Array {
  return utf8(`${JSON.stringify(manifest, undefined, 2)}\n`);
}
