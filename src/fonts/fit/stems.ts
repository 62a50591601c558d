// Step 2: the level and the upright strokes. Each will get one whole row or column.
import type { Edges, Raster } from "./raster.js";

export const X = 0;
export const Y = 1;
export type Axis = typeof X | typeof Y;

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

export function findStems({ width, height, unit, ink }: Raster, edges: Edges, axis: Axis): Stem[] {
  const across = axis === Y ? width : 1, along = axis === Y ? 1 : width;
  const acrossLimit = axis === Y ? height : width, alongLimit = axis === Y ? width : height;
  const stems: Stem[] = [];

  /** From a point on the outline, measures the stroke behind it. */
  function probe(position: number, level: number): void {
    if (position < 2 || position > alongLimit - 2 || level < 2 || level > acrossLimit - 2) return;
    const after = position * along + Math.ceil(level) * across;
    if (ink[after] === ink[after - across]) return;
    const direction = ink[after] ? 1 : -1;
    let thickness = 0;
    for (let at = ink[after] ? after : after - across; ink[at]; at += direction * across) thickness++;
    if (thickness > 3 * unit) return;
    const centre = level + (direction * thickness) / 2;
    const line = Math.round(centre) * across;
    let start = position, end = position;
    while (ink[line + (start - 1) * along]) start--;
    while (ink[line + (end + 1) * along]) end++;
    if (end - start < Math.max(1.4 * unit, 1.7 * thickness)) return;
    for (const stem of stems) {
      if (start >= stem.end || end <= stem.start || 2 * Math.abs(centre - stem.at) > Math.max(thickness, stem.thickness) + 1) continue;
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
    stems.push({ at: centre, start, end, thickness, probes: 1 });
  }

  for (let i = 0; i < edges.length; i += 4) {
    const from = edges[i + 1 - axis], level = edges[i + axis];
    const run = edges[i + 3 - axis] - from, rise = edges[i + 2 + axis] - level;
    const length = Math.abs(run);
    if (length < 0.45 * unit || Math.abs(rise) > STEEPEST * length || Math.abs(rise) > 0.6 * unit) continue;
    const count = Math.ceil(length / (3 * unit));
    for (let n = 0.5; n < count; n++) probe(Math.round(from + (run * n) / count), level + (rise * n) / count);
  }
  return stems.length > 200 ? [] : stems;
}

/** Writes each stem's number, from 1, over the band that it covers. */
export function markStems({ width, height, unit }: Raster, stems: readonly Stem[], axis: Axis, marks: Uint8Array): void {
  const across = axis === Y ? width : 1, along = axis === Y ? 1 : width;
  marks.fill(0);
  stems.forEach(({ at, start, end, thickness }, index) => {
    const half = Math.max(0.4 * unit, thickness / 2);
    const last = Math.min((axis === Y ? height : width) - 1, Math.floor(at + half));
    for (let line = Math.max(0, Math.ceil(at - half)); line <= last; line++) {
      for (let i = line * across + start * along, stop = i + (end - start) * along; i <= stop; i += along) marks[i] = index + 1;
    }
  });
}
