// Glyphs with their metrics, and the one way in which they are set in a line.
import { blank, crop, inkBox, stamp, type Bitmap, type Rect } from "./bitmap.js";

export interface Glyph {
  readonly bitmap: Bitmap;
  /** From the pen to the bitmap's left edge. */
  readonly left: number;
  /** The bitmap's rows above the baseline. */
  readonly top: number;
  readonly advance: number;
}

/** A drawing that is its own cell. Its baseline is the top of the line. */
export function wholeCell(bitmap: Bitmap): Glyph {
  return { bitmap, left: 0, top: 0, advance: bitmap.width };
}

export interface Lettering {
  readonly height: number;
  /** Rows from the top of the line to the baseline; 0 by default. */
  readonly baseline?: number;
  glyph(code: number): Glyph;
  /** Dots to add between two neighbours. */
  kerning?(left: number, right: number): number;
}

export interface SetLine {
  /** Each bitmap's corner, from the line's top left. */
  readonly placed: readonly { readonly bitmap: Bitmap; readonly x: number; readonly y: number }[];
  /** How far the pen has moved. */
  readonly width: number;
  readonly height: number;
}

/** `codes` are in visual order. The C library's `glyphrom_text` does the same. */
export function setLine(codes: readonly number[], font: Lettering): SetLine {
  let pen = 0;
  const placed = codes.map((code, i) => {
    const { bitmap, left, top, advance } = font.glyph(code);
    if (i > 0) pen += font.kerning?.(codes[i - 1], code) ?? 0;
    const x = pen + left;
    pen += advance;
    return { bitmap, x, y: (font.baseline ?? 0) - top };
  });
  return { placed, width: Math.max(0, pen), height: font.height };
}

/** Returns how many dots fell outside the target. */
export function stampLine(target: Bitmap, { placed }: SetLine, left: number, top: number): number {
  return placed.reduce((lost, { bitmap, x, y }) => lost + stamp(target, bitmap, left + x, top + y), 0);
}

export function drawLine(codes: readonly number[], font: Lettering): Bitmap {
  const line = setLine(codes, font);
  const bitmap = blank(line.width, line.height);
  stampLine(bitmap, line, 0, 0);
  return bitmap;
}

/** The same glyph, with no paper around its ink. */
export function trim(glyph: Glyph): Glyph {
  const ink = inkBox(glyph.bitmap);
  const { advance } = glyph;
  if (!ink) return { bitmap: blank(0, 0), left: 0, top: 0, advance };
  return { bitmap: crop(glyph.bitmap, ink), left: glyph.left + ink.x, top: glyph.top - ink.y, advance };
}

/** The lines one under another. */
function setLines(lines: readonly (readonly number[])[], font: Lettering): SetLine {
  const set = lines.map((codes) => setLine(codes, font));
  const placed = set.flatMap((line, n) => line.placed.map((each) => ({ ...each, y: each.y + n * font.height })));
  return { placed, width: Math.max(1, ...set.map(({ width }) => width)), height: lines.length * font.height };
}

/** Where drawLines puts each glyph: as high as its line, so that a small one is easy to click. */
export function boxesOfLines(lines: readonly (readonly number[])[], font: Lettering): Rect[] {
  const whole = setLines(lines, font);
  const corner = extentOf(whole);
  const tops = lines.flatMap((codes, n) => codes.map(() => n * font.height - corner.y));
  return whole.placed.map(({ bitmap, x }, i) => ({
    x: x - corner.x,
    y: tops[i],
    width: bitmap.width + 1,
    height: font.height,
  }));
}

/** In a bitmap that holds all their ink. */
export function drawLines(lines: readonly (readonly number[])[], font: Lettering): Bitmap {
  const whole = setLines(lines, font);
  const { x, y, width, height } = extentOf(whole);
  const bitmap = blank(width, height);
  stampLine(bitmap, whole, -x, -y);
  return bitmap;
}

/** The line's own rectangle, widened to its glyphs' bitmaps. */
export function extentOf({ placed, width, height }: SetLine): Rect {
  let [left, top, right, bottom] = [0, 0, width, height];
  for (const { bitmap, x, y } of placed) {
    if (bitmap.width === 0) continue;
    [left, right] = [Math.min(left, x), Math.max(right, x + bitmap.width)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y + bitmap.height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
