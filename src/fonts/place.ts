// The last, optional step: from a glyph with metrics to a cell.
import { blank, crop, generate, inkBox, stamp, transpose, type Bitmap, type Size } from "../core/bitmap.js";
import { clamp } from "../core/bytes.js";
import { wholeCell } from "../core/glyph.js";
import { drawBoxArt } from "./box-art.js";
import type { Cell, Drawn, Source, Room } from "./glyph.js";

/** Merges the most alike neighbouring rows, one pair at a time, so that distinct strokes go last. */
function condenseRows(bitmap: Bitmap, height: number): Bitmap {
  const { width } = bitmap;
  const rows = Array.from({ length: bitmap.height }, (_, y) => bitmap.dots.slice(y * width, (y + 1) * width));
  const differing = (y: number): number => rows[y].reduce((sum, dot, x) => sum + (dot ^ rows[y + 1][x]), 0);
  const costs = rows.slice(1).map((_, y) => differing(y));
  while (rows.length > height) {
    const y = costs.indexOf(Math.min(...costs));
    rows.splice(
      y,
      2,
      rows[y].map((dot, x) => dot | rows[y + 1][x]),
    );
    costs.splice(y, 1);
    for (const next of [y - 1, y]) if (next >= 0 && next < costs.length) costs[next] = differing(next);
  }
  return generate(width, height, (x, y) => rows[y][x]);
}

interface Spot {
  /** Where the bitmap's left edge would go; absent to centre the ink. */
  readonly x?: number;
  readonly y: number;
  readonly floats?: boolean;
}

export interface InCell {
  readonly bitmap: Bitmap;
  /** It lost ink on the way into the cell. */
  readonly clipped?: boolean;
}

/** It moves sideways sooner than lose ink, and is condensed if that is not enough. */
function place(bitmap: Bitmap, cell: Size, spot: Spot, offset: Source["offset"]): InCell {
  const result = blank(cell.width, cell.height);
  const ink = inkBox(bitmap);
  if (!ink) return { bitmap: result };
  const width = Math.min(ink.width, cell.width);
  const height = spot.floats ? Math.min(ink.height, cell.height) : ink.height;
  const x =
    (spot.x === undefined ? (cell.width - width) >> 1 : clamp(spot.x + ink.x, 0, cell.width - width)) +
    (offset?.[0] ?? 0);
  const y = (spot.floats ? clamp(spot.y + ink.y, 0, cell.height - height) : spot.y + ink.y) + (offset?.[1] ?? 0);
  if (width === ink.width && height === ink.height) {
    return { bitmap: result, clipped: stamp(result, bitmap, x - ink.x, y - ink.y) > 0 };
  }
  const narrow = transpose(condenseRows(transpose(crop(bitmap, ink)), width));
  stamp(result, condenseRows(narrow, height), x, y);
  return { bitmap: result, clipped: true };
}

/** Where a glyph that is `advance` wide starts in the cell. */
export function indent(advance: number, cell: Cell): number {
  return cell.flushRight ? cell.width - advance : (cell.width - advance) >> 1;
}

export function fitCell(glyph: Drawn, cell: Cell, baseline = 0, offset?: Source["offset"]): InCell {
  const { bitmap, left, top, advance, anchor = "advance", floats } = glyph;
  if (anchor === "cell") return { bitmap };
  const start = anchor === "middle" ? (cell.width - advance) >> 1 : indent(advance, cell);
  return place(bitmap, cell, { x: anchor === "ink" ? undefined : start + left, y: baseline - top, floats }, offset);
}

/** A drawing that has no baseline or bearings, centred in the room's height. */
export function centred(bitmap: Bitmap, room: Room): Drawn {
  return { ...wholeCell(bitmap), top: -((room.height - bitmap.height) >> 1), floats: true };
}

/** Box drawing and blocks are drawn to the cell, or in a line to their advance, so that they join. */
export function boxArt(codePoint: number, room: Room, advance: number, baseline: number): Drawn {
  const bitmap = drawBoxArt(codePoint, { width: room.width ?? advance, height: room.height });
  return { ...wholeCell(bitmap), top: baseline, anchor: "cell", floats: true };
}
