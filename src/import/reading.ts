// The ways in which bytes can be read as dots, and what is known of some bytes before they are looked at.
import { invert, type Bitmap, type Size } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import { addressDots, unpackFrom, type Order } from "../core/layouts.js";

/** The size is that of one glyph, or of one frame. */
export interface Reading extends Size {
  readonly kind: "font" | "picture";
  readonly layout: Order;
  readonly bits: "msb" | "lsb";
  /** A set bit is paper. */
  readonly isInverted: boolean;
}

/** Whatever is given here holds: it comes from the user, or from a tool's own header. */
export interface Clues extends Partial<Reading> {
  readonly bytes: Uint8Array;
  /** The bytes of one glyph, where braces or labels mark them off. */
  readonly glyphBytes?: number;
  /** Each glyph's character, where it is known. */
  readonly labels?: readonly (number | undefined)[];
  /** These may be wrong: sizes from names and comments, and the bytes on a line of the source. */
  readonly hints?: { readonly sizes?: readonly Size[]; readonly lineBytes?: number };
}

export interface Verdict {
  /** The likeliest first. No two give the same dots. Empty if the bytes look like no dots at all. */
  readonly readings: readonly Reading[];
  readonly isSure: boolean;
}

export function readAs(bytes: Uint8Array, reading: Reading): Bitmap[] {
  const map = addressDots(reading, { order: reading.layout, bits: reading.bits });
  const bitmaps = range(0, Math.floor(bytes.length / map.bytes) - 1).map((i) => unpackFrom(bytes, i * map.bytes, map));
  return reading.isInverted ? bitmaps.map(invert) : bitmaps;
}
