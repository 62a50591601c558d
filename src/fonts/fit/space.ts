// What the steps share. One thread fits one glyph at a time, so the work space is kept from glyph to glyph.
// It is one object, which each file takes apart, as V8 treats a file's own constants as constants but not imported ones.
const SIDE = 96;
const ROW_WORDS = 5;

export const SPACE = {
  /** The outline is analysed on a square of this many pixels, whatever the cell. */
  SIDE,
  /** Pixels in a sixteenth of the em: the measure of a shape. */
  UNIT: 6,
  /** The axes. A level stem has its place on Y, an upright one on X. */
  X: 0,
  Y: 1,
  /** 1 for ink, row by row, and some room to write past the end. */
  INK: new Uint8Array(SIDE * SIDE + 8),
  /**
   * The same as bits. Pixel x is bit x / 3 of word x % 3, so a word's neighbours to the east and west are whole words
   * too. The three are words 1 to 3 of a row's five; the outer two are their shifted copies, which the thinning keeps.
   */
  WORDS: new Int32Array(SIDE * ROW_WORDS),
  ROW_WORDS,
  /** The pixels of all trails, one after another. */
  TRAIL_PIXELS: new Int16Array(12 * SIDE * SIDE),
  /** The most rows of dots that a glyph has, with a spare one above and below: row y is at index y + 1. */
  ROWS: 34,
} as const;

export type Axis = 0 | 1;
