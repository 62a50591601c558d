// What the compilers make and the emitters read. It is plain data, so that it can be cached.
import type { Bitmap, Rect, Size } from "./bitmap.js";
import type { Layout } from "./layouts.js";
import type { Letter, PlacedGlyph, ScreenAsset } from "./screen.js";
import type { Step, Target } from "./sequence.js";

/** How a module looks, as 0xRRGGBB. */
export interface Glass {
  readonly background: number;
  readonly off: number;
  readonly on: number;
}

export interface FontInfo {
  readonly name: string;
  /** As the font states it; null where it states none. */
  readonly licence: string | null;
  readonly copyright: string | null;
}

export interface FontUse extends FontInfo {
  readonly file: string;
  readonly glyphs: number;
}

/** Where an asset's glyphs came from, and which need a look. The lists hold code points. */
export interface Provenance {
  readonly fonts: readonly FontUse[];
  readonly missing: readonly number[];
  readonly clipped: readonly number[];
  /** Those that `fit` drew least faithfully, the worst first. */
  readonly worst: readonly number[];
  /** Groups of different characters that came out with the same dots. */
  readonly twins: readonly (readonly number[])[];
}

export interface AssetBase extends Size {
  readonly name: string;
  readonly data: Uint8Array;
  readonly module?: { readonly name: string; readonly glass: Glass; readonly init: readonly Step[] };
  readonly upload?: readonly Step[];
  readonly provenance?: Provenance;
}

/** Entry `i` of each array describes one code. */
export interface GlyphTable {
  readonly codes: Uint32Array;
  /** 0 for a slot with no character. */
  readonly codePoints: Uint32Array;
  readonly offsets: Uint32Array;
  /** An index into `provenance.fonts`, or -1. */
  readonly fonts: Int16Array;
}

/** Two-byte codes: each lead byte from A1 has one slot for every trail byte in the ranges. */
export interface Grid {
  readonly trails: readonly (readonly [number, number])[];
  readonly lastCode: number;
}

/** How firmware gets from a code to a glyph. */
export type Lookup =
  | { readonly kind: "byte"; readonly slots: number }
  | ({ readonly kind: "grid" } & Grid)
  /** A subset. Unless its codes are Unicode, it has each typed character's code point and code, in order. */
  | {
      readonly kind: "sorted";
      readonly unicode?: readonly (readonly [number, number])[];
      /** The glyphs are in an order of the user's, and only the index is sorted. */ readonly isListed?: boolean;
    }
  | { readonly kind: "sdec"; readonly indexBytes: number };

export interface FontAsset extends AssetBase {
  readonly type: "font";
  readonly charset: string;
  readonly layout: Layout;
  readonly inverted: boolean;
  readonly glyphBytes: number;
  readonly glyphs: GlyphTable;
  readonly lookup: Lookup;
  readonly provenance: Provenance;
  /** Bytes that are not dots: before all the glyphs, and before each. */
  readonly extras?: { readonly prefix: number; readonly lead: number };
  /** Files in a foreign ROM format, by name. */
  readonly extraFiles?: Readonly<Record<string, Uint8Array>>;
}

export interface ImageAsset extends AssetBase {
  readonly type: "image";
  readonly layout: Layout;
  readonly stride: number;
  /** Bytes before the dots. */
  readonly prefix?: number;
  /** A sprite's rectangle on the glass. */
  readonly area?: Rect;
  /** The frames as the glass shows them, drawn back from `data`. */
  readonly views: readonly Bitmap[];
  /** Milliseconds for each frame of an animation. */
  readonly delays?: readonly number[];
  readonly resume?: readonly Step[];
  readonly letters?: readonly Letter[];
}

export interface Entry {
  readonly name: string;
  readonly offset: number;
  readonly size: number;
  /** Drawn back from the final bytes. */
  readonly view: Bitmap;
}

export interface CgramAsset extends AssetBase {
  readonly type: "cgram";
  /** `codePoint` is that of a glyph that was made from a `char`. */
  readonly entries: readonly (Entry & { readonly code: number; readonly codePoint?: number })[];
  /** The first slot after its glyphs. */
  readonly endSlot: number;
}

export interface IconsAsset extends AssetBase {
  readonly type: "icons";
  readonly entries: readonly { readonly name: string; readonly segment: number; readonly lit: boolean }[];
  readonly firstAddress: number;
  readonly select: readonly Step[];
  readonly store: readonly Step[];
}

/** A string's bytes are `rows` equal runs of codes, then as many runs of attributes if its asset has them. */
export interface StringShape {
  readonly size: number;
  /** 0 for a command that places itself. */
  readonly rows: number;
  /** The address steps that it covers. */
  readonly columns: number;
  readonly command?: string;
}

const MOST_PREVIEWS = 1000;

/** Of a huge table, the PNG and the report draw only the first strings, in every language. */
export function previewTest(entries: number, languages: number): (index: number) => boolean {
  const count = entries / Math.max(1, languages);
  return (index) => index % count < MOST_PREVIEWS / Math.max(1, languages);
}

export interface StringEntry extends Omit<Entry, "view">, StringShape {
  /** Its part in a C name. */
  readonly symbol: string;
  readonly view?: Bitmap;
  readonly language?: string;
  readonly text: string;
}

export interface TextScreen {
  readonly lines: readonly Target[];
  /** Address steps in a line. */
  readonly columns: number;
  /** Writes a run of codes at an address. */
  readonly put: readonly Step[];
  /** An address holds two bytes, so a string of odd length is followed by a space. */
  readonly padWords?: boolean;
  /** The columns from this one on lie at `address`, not after the others. */
  readonly fold?: { readonly column: number; readonly address: number };
  /** From a code's address to its attribute's, in attribute mode. */
  readonly attributeDistance?: number;
}

export interface StringsAsset extends AssetBase {
  readonly type: "strings";
  /** Language by language, each with the same names in the same order. */
  readonly entries: readonly StringEntry[];
  readonly languages: readonly string[];
  readonly screen: TextScreen;
  /** The module's settings that some string leaves changed. */
  readonly unsettled: readonly string[];
  /** The glyphs that `upload` sends follow the strings. */
  readonly cgram: {
    readonly offset: number;
    readonly firstSlot: number;
    readonly glyphs: readonly { readonly codePoint: number; readonly code: number }[];
  };
}

export interface TypefaceAsset extends AssetBase {
  readonly type: "typeface";
  readonly provenance: Provenance;
  /** For each glyph in order: an index into `provenance.fonts`, or -1. */
  readonly fonts: Int16Array;
  readonly icons: readonly { readonly name: string; readonly code: number }[];
  /** Each shaped word of its strings and screens, and the codes that draw it from left to right. */
  readonly words: ReadonlyMap<string, readonly number[]>;
  /** The config asks for that, so a replacement in external flash may be compressed. */
  readonly mayCompress: boolean;
}

/** Strings for a typeface: UTF-8 from left to right, each ended by 00. */
export interface LabelsAsset extends AssetBase {
  readonly type: "labels";
  readonly typeface: string;
  readonly entries: readonly (Omit<StringEntry, "rows" | "columns"> & { readonly glyphs?: readonly PlacedGlyph[] })[];
  readonly languages: readonly string[];
}

export type Asset =
  FontAsset | ImageAsset | CgramAsset | IconsAsset | StringsAsset | TypefaceAsset | LabelsAsset | ScreenAsset;

export interface Region {
  readonly name: string;
  readonly kind: "asset" | "base" | "checksum";
  readonly address: number;
  readonly size: number;
}

export interface Rom {
  readonly type: "rom";
  readonly name: string;
  readonly data: Uint8Array;
  /** The address of the first byte. */
  readonly origin: number;
  readonly fill: number;
  readonly algorithm: string;
  readonly checksum: string;
  /** What a programmer shows, where the checksum leaves some bytes out. */
  readonly chipChecksum?: string;
  readonly regions: readonly Region[];
  /** The ranges of `checksum.exclude`. */
  readonly exclude?: readonly Pick<Region, "address" | "size">[];
}

export function entryLabel({ name, language }: { name: string; language?: string }): string {
  return language === undefined ? name : `${name}.${language}`;
}

/** What the config and the manifest call a kind of asset. */
export function configType(type: Asset["type"]): Exclude<Asset["type"], "labels"> {
  return type === "labels" ? "strings" : type;
}
