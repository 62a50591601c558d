// A stack's glyphs in equal cells.
import { crop, inkBox, type Bitmap } from "../core/bitmap.js";
import { clamp } from "../core/bytes.js";
import { addressDots, packInto, ROWS, unpackFrom, type DotAddresses } from "../core/layouts.js";
import { isBoxArt, isWide } from "../core/unicode.js";
import type { Cell } from "./glyph.js";
import { KEEPS_WIDTH } from "./layer.js";
import { chooseGlyphs, type Choice, type StackJob } from "./stack.js";

/** Entry `i` belongs to the `i`th character that was asked for. */
export interface GlyphSet extends Choice {
  readonly rows: Uint8Array;
  /** Icons and pixel fonts' glyphs that want their own advance, where there is a choice. */
  readonly cramped: readonly number[];
  bitmap(i: number): Bitmap;
}

/** Moves a letter down by `rows`, or as far as its ink allows. */
function shift(rows: Uint8Array, offset: number, map: DotAddresses, distance: number): void {
  const bitmap = unpackFrom(rows, offset, map);
  const ink = inkBox(bitmap);
  if (!ink || ink.height === map.height) return;
  const y = -clamp(distance, -ink.y, map.height - ink.y - ink.height);
  packInto(
    crop(bitmap, { x: 0, y, width: map.width, height: map.height }),
    map,
    rows.fill(0, offset, offset + map.bytes),
    offset,
  );
}

export async function drawCells(job: StackJob, cell: Cell, codePoints: Uint32Array): Promise<GlyphSet> {
  const map = addressDots(cell, ROWS);
  const rows = new Uint8Array(codePoints.length * map.bytes);
  const cramped: number[] = [];
  const choice = await chooseGlyphs(job, cell, codePoints, (i, { layer, slot, codePoint, leadBaseline }) => {
    for (let byte = 0; byte < map.bytes; byte++) rows[i * map.bytes + byte] = layer.rows[slot * map.bytes + byte];
    if (layer.status[slot] & KEEPS_WIDTH) cramped.push(codePoints[i]);
    const distance = leadBaseline === undefined ? 0 : leadBaseline - (layer.baseline ?? 0);
    if (distance === 0 || isWide(codePoint) || isBoxArt(codePoint)) return;
    if (cell.width < cell.height || codePoint < 0x2000) shift(rows, i * map.bytes, map, distance);
  });
  return { ...choice, rows, cramped, bitmap: (i) => unpackFrom(rows, i * map.bytes, map) };
}
