// Step 2: the level and the upright strokes. Each will get one whole row or column.
import { Edge } from "./flatten";
import { Ink } from "./ink";
import { List, sort } from "./list";
import { Item } from "./solver";
import { Axis, crossing, LAST, Pixel, SIDE, stepOf, UNIT, Y } from "./space";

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

/** How far a line of pixels stays inside the ink, with `side` more pixels on each side of it. */
@unmanaged
class Extent {
  constructor(
    readonly side: i32,
    readonly start: i32,
    readonly end: i32,
  ) {}
}

@unmanaged
class Search {
  readonly stems: List<Stem> = new List<Stem>(32);
  /** The last that was measured on each line. Most probes of a stem would measure the same again. */
  readonly extents: StaticArray<Extent | null> = new StaticArray<Extent | null>(SIDE);

  constructor(
    readonly ink: Ink,
    readonly axis: Axis,
  ) {}
}

function isSolid(ink: Ink, pixel: Pixel, aside: i32): bool {
  return ink.has(pixel) && ink.has(pixel - aside) && ink.has(pixel + aside);
}

function measure(search: Search, line: i32, position: i32, side: i32): Extent {
  const known = search.extents[line];
  if (known && known.side === side && position >= known.start && position <= known.end) return known;
  const ink = search.ink;
  const along = stepOf(crossing(search.axis));
  const first = line * stepOf(search.axis);
  const aside = side * stepOf(search.axis);
  let start = position;
  let end = position;
  while (isSolid(ink, first + (start - 1) * along, aside)) start--;
  while (isSolid(ink, first + (end + 1) * along, aside)) end++;
  const extent = new Extent(side, start, end);
  if (isSolid(ink, first + position * along, aside)) search.extents[line] = extent;
  return extent;
}

/** From a point on the outline, at `level` on the axis and `position` on the other, measures the stroke behind it. */
function probe(search: Search, position: i32, level: f64): void {
  if (position < 1 || position > LAST) return;
  const ink = search.ink;
  const across = stepOf(search.axis);
  const edge = max(1.0, min<f64>(SIDE - 1, level));
  const after = position * stepOf(crossing(search.axis)) + i32(ceil(edge)) * across;
  if (ink.has(after) === ink.has(after - across)) return;
  const direction = ink.has(after) ? 1 : -1;
  let thickness = 0;
  for (let at = direction > 0 ? after : after - across; ink.has(at); at += direction * across) thickness++;
  if (thickness > THICKEST) return;

  const inward = (direction * thickness) / 2.0;
  // Nearly all of its thickness must stay ink, or a thick slanted stroke would pass for a stem.
  const extent = measure(search, i32(ceil(edge) + inward), position, max(0, (thickness - 3) >> 1));
  if (extent.end - extent.start >= max(SHORTEST, LEAST_LENGTH_TO_THICKNESS * thickness))
    addStem(search.stems, edge + inward, extent.start, extent.end, thickness);
}

/** In order along the axis. */
export function findStems(ink: Ink, edges: List<Edge>, axis: Axis): List<Stem> {
  const search = new Search(ink, axis);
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
      probe(search, i32(Math.round(from + (run * n) / count)), level + (rise * n) / count);
  }
  return sort(search.stems);
}

/** Even a hairline claims the pixels this near to its middle. */
const LEAST_REACH = 0.4 * UNIT;

/** For each pixel, the index of the stem that it lies on, from 1; or 0. */
export function markStems(stems: List<Stem>, axis: Axis): StaticArray<u8> {
  const marks = new StaticArray<u8>(SIDE * SIDE);
  const across = stepOf(axis);
  const along = stepOf(crossing(axis));
  for (let index = 0; index < stems.length; index++) {
    const stem = stems[index];
    const reach = max(LEAST_REACH, stem.thickness / 2.0);
    const last = min(SIDE - 1, i32(floor(stem.at + reach)));
    for (let line = max(0, i32(ceil(stem.at - reach))); line <= last; line++) {
      const stop = line * across + stem.end * along;
      for (let pixel = line * across + stem.start * along; pixel <= stop; pixel += along) marks[pixel] = u8(index + 1);
    }
  }
  return marks;
}
