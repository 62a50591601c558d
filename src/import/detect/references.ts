// The known glyphs that others are compared with. All are drawn from the built-in fonts, when they are first needed.
import { findCharset } from "../../charsets/catalogue.js";
import { dotAt, generate, type Bitmap, type Size } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { romGlyphs } from "../../fonts/rom-glyphs.js";
import { correlate, featuresOf, type Features } from "./features.js";

export const LARGE_CELL = { width: 16, height: 16 };
export const SMALL_CELL = { width: 6, height: 8 };
export const ASCII = range(0x21, 0x7e);
const CYRILLIC = range(0x410, 0x44f);
const FIRST_WIDE = 0x2e80;
const TO_FULL_WIDTH = 0xfee0;
/** What the tiniest fonts make of 5x7 glyphs: the columns that merge into one, and the rows that are kept. */
const SQUEEZES = [
  { columns: [[0], [1, 2, 3], [4]], rows: [0, 1, 2, 3, 4, 5, 6, 7] },
  { columns: [[0, 1], [2], [3, 4]], rows: [0, 1, 2, 3, 4, 5, 6, 7] },
  { columns: [[0], [1, 2], [2, 3], [4]], rows: [0, 2, 3, 4, 6, 7] },
];
/** No hanzi can be read in a smaller cell. */
const LEAST_HANZI = 10;
/** How many shapes pass from the coarse comparison to the fine one. */
const SHORTLIST = 12;
const INTRICACY = { tolerance: 0.3, price: 0.4 };

export interface Match {
  readonly codePoint: number;
  readonly likeness: number;
}

/** Many shapes, with their coarse features end to end. */
interface Shelf {
  readonly codePoints: readonly number[];
  readonly coarse: Float32Array;
}

export const isHanzi = (codePoint: number): boolean => codePoint >= 0x4e00 && codePoint <= 0x9fff;

export const embolden = (glyph: Bitmap): Bitmap =>
  generate(glyph.width + 1, glyph.height, (x, y) => dotAt(glyph, x, y) | dotAt(glyph, x - 1, y));

const squeeze = (glyph: Bitmap, { columns, rows }: (typeof SQUEEZES)[number]): Bitmap =>
  generate(columns.length, rows.length, (x, y) => columns[x].some((column) => dotAt(glyph, column, rows[y])));

/** The built-in fonts never change, so one process measures each glyph once. */
const shapes = new Map<number, readonly Features[]>();
let letters: Shelf | undefined;
let hanzi: Shelf | undefined;

/** Each way in which the built-in fonts draw a character. None if it is blank. */
export function shapesOf(codePoint: number, read: ReadFile): readonly Features[] {
  let list = shapes.get(codePoint);
  if (list) return list;
  const draw = romGlyphs(read);
  const drawn = [draw(codePoint, LARGE_CELL)];
  if (codePoint < FIRST_WIDE) {
    const small = draw(codePoint, SMALL_CELL);
    drawn.push(embolden(drawn[0]), small, embolden(small), ...SQUEEZES.map((kept) => squeeze(small, kept)));
  }
  if (ASCII.includes(codePoint)) drawn.push(draw(codePoint + TO_FULL_WIDTH, LARGE_CELL));
  list = drawn.flatMap((glyph) => featuresOf(glyph) ?? []);
  shapes.set(codePoint, list);
  return list;
}

/** Undefined if the built-in fonts do not draw the character. */
export function likenessTo(glyph: Features, codePoint: number, read: ReadFile): number | undefined {
  let best: number | undefined;
  for (const shape of shapesOf(codePoint, read)) {
    // Blurred, any dense texture is like a dense hanzi.
    const excess = Math.max(0, Math.abs(glyph.intricacy - shape.intricacy) - INTRICACY.tolerance);
    best = Math.max(best ?? -1, correlate(glyph.fine, shape.fine) - INTRICACY.price * excess);
  }
  return best;
}

/** Level 1 of GB2312, then of Big5. */
export function commonHanzi(): number[] {
  const between = (name: string, first: number, last: number): Uint32Array => {
    const { codes, codePoints } = findCharset(name);
    return codePoints.filter((codePoint, i) => codePoint !== 0 && codes[i] >= first && codes[i] <= last);
  };
  return [...new Set([...between("gb2312", 0xb0a1, 0xd7f9), ...between("big5", 0xa440, 0xc67e)])];
}

function shelve(codePoints: readonly number[], read: ReadFile): Shelf {
  const all = codePoints.flatMap((codePoint) => shapesOf(codePoint, read).map((shape) => ({ codePoint, shape })));
  const size = all[0].shape.coarse.length;
  const coarse = new Float32Array(all.length * size);
  all.forEach(({ shape }, i) => coarse.set(shape.coarse, i * size));
  return { codePoints: all.map(({ codePoint }) => codePoint), coarse };
}

function shortlist(glyph: Features, { codePoints, coarse }: Shelf): number[] {
  const best: Match[] = [];
  for (let i = 0, least = -1; i < codePoints.length; i++) {
    const likeness = correlate(glyph.coarse, coarse, i * glyph.coarse.length);
    if (likeness <= least) continue;
    let at = best.length;
    for (; at > 0 && best[at - 1].likeness < likeness; at--) best[at] = best[at - 1];
    best[at] = { codePoint: codePoints[i], likeness };
    if (best.length > SHORTLIST) least = best.pop()?.likeness ?? least;
  }
  return best.map(({ codePoint }) => codePoint);
}

export function holdsHanzi({ width, height }: Size): boolean {
  return Math.min(width, height) >= Math.max(LEAST_HANZI, 0.7 * Math.max(width, height));
}

/** A few letters, and hanzi if they are wanted: the likest first. */
export function nearest(glyph: Features, withHanzi: boolean, read: ReadFile): Match[] {
  const likely = shortlist(glyph, (letters ??= shelve([...ASCII, ...CYRILLIC], read)));
  if (withHanzi) likely.push(...shortlist(glyph, (hanzi ??= shelve(commonHanzi(), read))));
  return [...new Set(likely)]
    .map((codePoint) => ({ codePoint, likeness: likenessTo(glyph, codePoint, read) ?? -1 }))
    .sort((a, b) => b.likeness - a.likeness);
}
