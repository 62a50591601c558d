import { blank, crop, generate, inkBox, stamp, transpose, type Bitmap, type Size } from "../core/bitmap.js";
import { clamp } from "../core/bytes.js";
import type { Cell, Drawn, Source } from "./glyph.js";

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

export interface Spot {
  /** Where the bitmap's left edge would go; absent to centre the ink. */
  readonly x?: number;
  readonly y: number;
  /** The glyph has no baseline to keep, so it may move up or down to stay whole. */
  readonly floats: boolean;
}

/** Puts a glyph in its cell. It moves sideways sooner than lose ink, and is condensed if that is not enough. */
export function place(bitmap: Bitmap, cell: Size, spot: Spot, offset: Source["offset"]): Drawn {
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

/** For a drawing that has no baseline or bearings, only its own cell. */
export function centre(bitmap: Bitmap, cell: Cell, offset: Source["offset"]): Drawn {
  return place(
    bitmap,
    cell,
    { x: indent(bitmap.width, cell), y: (cell.height - bitmap.height) >> 1, floats: true },
    offset,
  );
}
