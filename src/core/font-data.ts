// What the report's script knows of a font: its real bytes, and how to find and draw a glyph in them.
import type { Layout } from "./layouts.js";

export interface FontData {
  readonly width: number;
  readonly height: number;
  readonly glyphBytes: number;
  readonly layout: Layout;
  /** The binary, in base64. */
  readonly data: string;
  /** These have an entry for each glyph. `offsets` is absent where glyphs follow one another. */
  readonly codes: readonly number[];
  readonly codePoints: readonly number[];
  readonly offsets?: readonly number[];
  readonly fonts: readonly number[];
  readonly fontNames: readonly string[];
  /** Characters whose glyph is not the first that has them, each with its code. */
  readonly readings: readonly (readonly [number, number])[];
}
