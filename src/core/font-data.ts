// What the report's script knows of a font or a typeface: its real bytes, and how to find and draw a glyph in them.
import type { Layout } from "./layouts.js";

interface Shared {
  /** The binary, in base64. */
  readonly data: string;
  /** For each glyph, an index into `fontNames`, or -1. */
  readonly fonts: readonly number[];
  readonly fontNames: readonly string[];
}

export interface RomData extends Shared {
  readonly type: "font";
  readonly width: number;
  readonly height: number;
  readonly glyphBytes: number;
  readonly layout: Layout;
  /** These have an entry for each glyph. `offsets` is absent where glyphs follow one another. */
  readonly codes: readonly number[];
  readonly codePoints: readonly number[];
  readonly offsets?: readonly number[];
  /** Characters whose glyph is not the first that has them, each with its code. */
  readonly readings: readonly (readonly [number, number])[];
}

export interface TypefaceData extends Shared {
  readonly type: "typeface";
  /** The icons' names, by code. */
  readonly icons: Readonly<Record<number, string>>;
}

export type FontData = RomData | TypefaceData;
