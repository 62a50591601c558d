// Step 2: the level and the upright strokes. Each will get one whole row or column.
import { Edge } from "./flatten";
import { Ink } from "./ink";
import { List, sort } from "./list";
import { Item } from "./solver";
import { Axis, crossing, LAST, SIDE, stepOf, UNIT, Y } from "./space";

/** An edge that may be the side of a stem. */
const SHORTEST_EDGE = 0.45 * UNIT;
const STEEPEST_SLOPE = 0.13;
const LARGEST_RISE = 0.6 * UNIT;
const PROBE_SPACING = 3.0 * UNIT;

/** A stem. */
const THICKEST = 3.0 * UNIT;
const SHORTEST = 1.4 * UNIT;
const LEAST_LENGTH_TO_THICKNESS = 1.7;

/** Stems are numbered in a byte. No ideograph comes near. */
const MOST_STEMS = 200;

/** On axis Y, a level stroke: `at` is its y, and it runs from x = `start` to `end`. On axis X, an upright one. */
@unmanaged
export class Stem {
  /** How many probes found it. */
  probes: i32 = 1;
  /** Its place among the dots, once a joint on it has asked for one. */
  item: Item | null = null;

  constructor(
    public at: f64,
    public start: i32,
    public end: i32,
    public thickness: f64,
  ) {}

  key(): f64 {
    return this.at;
  }

  /** Dots that it has room to cover beyond its first. */
  extra(): i32 {
    const item = this.item;
    return item ? item.extra : 0;
  }
}

function addStem(stems: List<Stem>, centre: f64, start: i32, end: i32, thickness: f64): void {
  for (let i = 0; i < stems.length; i++) {
    const stem = stems[i];
    if (start >= stem.end || end <= stem.start) continue;
    if (2.0 * abs(centre - stem.at) > max(thickness, stem.thickness) + 1.0) continue;
    // Serifs and joints only ever add thickness, so the thinnest probes are the true ones.
    if (thickness < stem.thickness - 1.0) stem.probes = 0;
    if (thickness <= stem.thickness + 1.0) {
      const earlier = f64(stem.probes++);
      stem.at = (stem.at * earlier + centre) / (earlier + 1.0);
      stem.thickness = (stem.thickness * earlier + thickness) / (earlier + 1.0);
    }
    stem.start = min(stem.start, start);
    stem.end = max(stem.end, end);
    return;
  }
  if (stems.length < MOST_STEMS) stems.push(new Stem(centre, start, end, thickness));
}

/** From a point on the outline, at `level` on the axis and `position` on the other, measures the stroke behind it. */
function probe(ink: Ink, axis: Axis, position: i32, level: f64, stems: List<Stem>): void {
  if (position < 1 || position > LAST) return;
  const across = stepOf(axis);
  const along = stepOf(crossing(axis));
  const edge = max(1.0, min<f64>(SIDE - 1, level));
  const after = position * along + i32(ceil(edge)) * across;
  if (ink.has(after) === ink.has(after - across)) return;
  const direction = ink.has(after) ? 1 : -1;
  let thickness = 0;
  for (let at = direction > 0 ? after : after - across; ink.has(at); at += direction * across) thickness++;
  if (thickness > THICKEST) return;

  const inward = (direction * thickness) / 2.0;
  const line = i32(ceil(edge) + inward) * across;
  // Nearly all of its thickness must stay ink, or a thick slanted stroke would pass for a stem.
  const side = max(0, (thickness - 3) >> 1) * across;
  let start = position;
  let end = position;
  for (let at = line + (start - 1) * along; ink.has(at) && ink.has(at - side) && ink.has(at + side); at -= along)
    start--;
  for (let at = line + (end + 1) * along; ink.has(at) && ink.has(at - side) && ink.has(at + side); at += along) end++;
  if (end - start >= max(SHORTEST, LEAST_LENGTH_TO_THICKNESS * thickness))
    addStem(stems, edge + inward, start, end, thickness);
}

/** In order along the axis. */
export function findStems(ink: Ink, edges: List<Edge>, axis: Axis): List<Stem> {
  const stems = new List<Stem>(32);
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const from = axis === Y ? edge.x0 : edge.y0;
    const level = axis === Y ? edge.y0 : edge.x0;
    const run = (axis === Y ? edge.x1 : edge.y1) - from;
    const rise = (axis === Y ? edge.y1 : edge.x1) - level;
    const span = abs(run);
    if (span < SHORTEST_EDGE || span > 2 * SIDE) continue;
    if (abs(rise) > STEEPEST_SLOPE * span || abs(rise) > LARGEST_RISE) continue;
    const count = ceil(span / PROBE_SPACING);
    for (let n = 0.5; n < count; n++)
      probe(ink, axis, i32(Math.round(from + (run * n) / count)), level + (rise * n) / count, stems);
  }
  return sort(stems);
}

/** Even a hairline claims the pixels this near to its middle. */
const LEAST_REACH = 0.4 * UNIT;

/** One axis's stems, and which of them each pixel lies on. */
@unmanaged
export class StemMap {
  /** A stem's index, from 1. Stems run along the rows here, so for axis X this is the square turned over. */
  private readonly marks: StaticArray<u8> = new StaticArray<u8>(SIDE * SIDE);

  constructor(readonly stems: List<Stem>) {
    const marks = this.marks;
    for (let index = 0; index < stems.length; index++) {
      const stem = stems[index];
      const reach = max(LEAST_REACH, stem.thickness / 2.0);
      const last = min(SIDE - 1, i32(floor(stem.at + reach)));
      for (let line = max(0, i32(ceil(stem.at - reach))); line <= last; line++)
        for (let i = line * SIDE + stem.start, stop = line * SIDE + stem.end; i <= stop; i++) marks[i] = u8(index + 1);
    }
  }

  @inline
  find(at: i32, position: i32): Stem | null {
    const mark = i32(this.marks[at * SIDE + position]);
    return mark === 0 ? null : this.stems[mark - 1];
  }
}
