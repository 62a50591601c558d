// The glyph sheet: every glyph in a white cell on grey, with its code under it. The PNG writer draws it by these
// rules, and the sheet reader finds its way back by them.
import { generate, type Bitmap, type Size } from "../core/bitmap.js";

/** The grey between the cells also tells whether the ROM's dots are inverted. */
export const SHADES = { paper: 255, ink: 0, label: 72, gutter: 208, invertedGutter: 160 };

export const MARGIN = 2;
export const DIGIT = { width: 3, height: 5, pitch: 4 };

/** 0-F, as five octal digits each: one for a row of three dots. */
const DIGIT_ROWS =
  "75557 26227 71747 71317 55711 74717 74757 71122 75757 75717 25755 65656 34443 65556 74647 74644".split(" ");

export const DIGITS: readonly Bitmap[] = DIGIT_ROWS.map((rows) =>
  generate(3, 5, (x, y) => (Number(rows[y]) >> (2 - x)) & 1),
);

/** A tile is a cell, a row of grey, the label, and the margin to the next. */
export function tileSize(cell: Size, digits: number): Size {
  return {
    width: Math.max(cell.width, digits * DIGIT.pitch - 1) + MARGIN,
    height: cell.height + 1 + DIGIT.height + MARGIN,
  };
}
