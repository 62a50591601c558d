// Step 2: the level and the upright strokes. Each will get one whole row or column.
import type { Edges } from "./raster.js";
import { SPACE, type Axis } from "./space.js";

const { INK, SIDE, UNIT, X, Y } = SPACE;

/** On axis Y, a level stroke: `at` is its y, and it runs from x = `start` to `end`. On axis X, an upright one. */
export interface Stem {
  at: number;
  start: number;
  end: number;
  thickness: number;
  /** How many probes found it. */
  probes: number;
}

const STEEPEST = 0.13;
/** Stems are numbered in a byte. No ideograph comes near. */
const MOST_STEMS = 200;

/** From a point on the outline, measures the stroke behind it. */
function probe(axis: Axis, position: number, level: number, stems: Stem[]): void {
  if (position < 1 || position > SIDE - 2) return;
  const across = axis === Y ? SIDE : 1,
    along = axis === Y ? 1 : SIDE;
  const edge = Math.max(1, Math.min(SIDE - 1, level));
  const after = position * along + (Math.ceil(edge) | 0) * across;
  if (INK[after] === INK[after - across]) return;
  const direction = INK[after] ? 1 : -1;
  let thickness = 0;
  for (let at = INK[after] ? after : after - across; INK[at]; at += direction * across) thickness++;
  if (thickness > 3 * UNIT) return;
  const centre = edge + (direction * thickness) / 2;
  const line = ((Math.ceil(edge) + (direction * thickness) / 2) | 0) * across;
  let start = position,
    end = position;
  // Nearly all of its thickness must stay ink, or a thick slanted stroke would pass for a stem.
  const side = Math.max(0, (thickness - 3) >> 1) * across;
  for (let at = line + (start - 1) * along; INK[at] && INK[at - side] && INK[at + side]; at -= along) start--;
  for (let at = line + (end + 1) * along; INK[at] && INK[at - side] && INK[at + side]; at += along) end++;
  if (end - start < Math.max(1.4 * UNIT, 1.7 * thickness)) return;
  for (let i = 0; i < stems.length; i++) {
    const stem = stems[i];
    if (
      start >= stem.end ||
      end <= stem.start ||
      2 * Math.abs(centre - stem.at) > Math.max(thickness, stem.thickness) + 1
    )
      continue;
    // Serifs and joints only ever add thickness, so the thinnest probes are the true ones.
    if (thickness < stem.thickness - 1) stem.probes = 0;
    if (thickness <= stem.thickness + 1) {
      stem.at = (stem.at * stem.probes + centre) / (stem.probes + 1);
      stem.thickness = (stem.thickness * stem.probes + thickness) / ++stem.probes;
    }
    stem.start = Math.min(stem.start, start);
    stem.end = Math.max(stem.end, end);
    return;
  }
  if (stems.length < MOST_STEMS) stems.push({ at: centre, start, end, thickness, probes: 1 });
}

/** In order along the axis. */
export function findStems({ values, length }: Edges, axis: Axis): Stem[] {
  const stems: Stem[] = [];
  for (let i = 0; i < length; i += 4) {
    const from = values[i + 1 - axis],
      level = values[i + axis];
    const run = values[i + 3 - axis] - from,
      rise = values[i + 2 + axis] - level;
    const span = Math.abs(run);
    if (span < 0.45 * UNIT || span > 2 * SIDE || Math.abs(rise) > STEEPEST * span || Math.abs(rise) > 0.6 * UNIT)
      continue;
    const count = Math.ceil(span / (3 * UNIT));
    for (let n = 0.5; n < count; n++)
      probe(axis, Math.round(from + (run * n) / count) | 0, level + (rise * n) / count, stems);
  }
  return sortBy(stems, (stem) => stem.at);
}

/** A stable sort in place, which for a few dozen items is several times as fast as the built-in one. */
export function sortBy<T>(items: T[], key: (item: T) => number): T[] {
  for (let i = 1; i < items.length; i++) {
    const item = items[i],
      value = key(item);
    let at = i;
    for (; at > 0 && key(items[at - 1]) > value; at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
}

const marks = [X, Y].map(() => new Uint8Array(SIDE * SIDE));

/** Each pixel's stem, from 1, or 0. A stem runs along a row here, so the marks of axis X are transposed. */
export function markStems(stems: readonly Stem[], axis: Axis): Uint8Array {
  const mark = marks[axis].fill(0);
  for (let index = 0; index < stems.length; index++) {
    const { at, start, end, thickness } = stems[index];
    const half = Math.max(0.4 * UNIT, thickness / 2);
    for (let line = Math.max(0, Math.ceil(at - half)) | 0, last = Math.min(SIDE - 1, at + half); line <= last; line++) {
      for (let i = line * SIDE + start, stop = line * SIDE + end; i <= stop; i++) mark[i] = index + 1;
    }
  }
  return mark;
}
