// A typeface's binary. docs/typeface-format.md gives it byte by byte, and runtime/typeface.c reads it too.
import { generate } from "../bitmap.js";
import type { Glyph, Lettering } from "../glyph.js";

export const VERSION = 1;
export const HEAD = {
  version: 0,
  height: 1,
  ascent: 2,
  box: 3,
  context: 8,
  classes: 9,
  blocks: 10,
  kerning: 12,
  size: 15,
  bytes: 20,
};
export const ENTRY_BYTES = 6;
export const BLOCK_GLYPHS = 8;
/** The directory lies within the first 64K, so that small processors search it in 16 bits. */
export const MOST_BLOCKS = Math.floor((0x10000 - HEAD.bytes) / ENTRY_BYTES);
/** The height of the columns that runtime/unpack.c keeps. */
export const TALLEST_COMPRESSED = 128;

/** The bytes' sum, and the sum of their running sums. A header's last two bytes make both 0. */
export function headSums(bytes: Iterable<number>): [sum: number, sumOfSums: number] {
  let [sum, sumOfSums] = [0, 0];
  for (const byte of bytes) sumOfSums += sum += byte;
  return [sum & 0xff, sumOfSums & 0xff];
}

/** A record's first byte: this flag, and the step to the next code. */
export const OWN_BOX = 0x80;
export const LONGEST_STEP = 0x7f;
/** In place of a record's length: two bytes of it follow. */
export const LONG_RECORD = 0xff;
/** Added to what can be negative. */
export const BIAS = 128;

export const FIRST_ICON = 0xe000;
export const FIRST_FORM = 0xe800;

/** Every `top` here counts from the top of the line. */
export interface Face {
  readonly height: number;
  /** Rows above the baseline. */
  readonly ascent: number;
  /** In order. */
  readonly codes: readonly number[];
  find(code: number): Glyph | undefined;
  /** Dots to add between two neighbours. */
  kerning(left: number, right: number): number;
}

/** What the C library draws for a character that no font has. */
export function emptyBox(height: number): Glyph {
  const [width, rows] = [height >> 1, Math.max(0, height - 2)];
  const bitmap = generate(width, rows, (x, y) => x === 0 || y === 0 || x === width - 1 || y === rows - 1);
  return { bitmap, left: 0, top: -1, advance: width + 1 };
}

export function letteringOf({ height, find, kerning }: Face): Lettering {
  return { height, kerning, glyph: (code) => find(code) ?? emptyBox(height) };
}
