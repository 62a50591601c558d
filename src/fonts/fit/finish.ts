// Step 8: work on single dots: lost counters are opened, blots thinned, and bold strokes widened.
import type { Bitmap } from "../../core/bitmap.js";
import type { Grid } from "./hint.js";
import { drawStroke } from "./pen.js";
import type { Counter } from "./raster.js";
import { isOnStem, stemOf, type Figure } from "./strokes.js";
import { IS_SIMPLE, lengthOf, NEIGHBOURS, neighbourhood } from "./topology.js";
import { SPACE } from "./space.js";

const { ROWS, X, Y } = SPACE;

/** Paper around the glyph, so that no dot's neighbour is out of bounds. */
export const RIM = 2;

/** A dot's rank says how much it matters. */
const [SLANTED, ON_STEM] = [1, 2];

export interface Canvas extends Bitmap {
  readonly ranks: Uint8Array;
  /** Work space for finding counters. */
  readonly labels: Uint8Array;
  readonly open: Int16Array;
}

const [stemRows, slantRows] = [0, 1].map(() => new Int32Array(ROWS));

function eachDot(rows: Int32Array, width: number, visit: (at: number) => void): void {
  for (let y = 1; y < ROWS; y++) {
    for (let bits = rows[y]; bits !== 0; bits &= bits - 1)
      visit((y - 1 + RIM) * width + RIM + 31 - Math.clz32(bits & -bits));
  }
}

export function createCanvas({ last }: Grid): Canvas {
  const width = last[X] + 1 + 2 * RIM,
    height = last[Y] + 1 + 2 * RIM;
  const size = width * height;
  return {
    width,
    height,
    dots: new Uint8Array(size),
    ranks: new Uint8Array(size),
    labels: new Uint8Array(size),
    open: new Int16Array(size),
  };
}

export function paint({ width, height, dots, ranks }: Canvas, { joints, strokes }: Figure, grid: Grid): void {
  stemRows.fill(0);
  slantRows.fill(0);
  for (const { column, row } of joints) slantRows[row + 1] |= 1 << column;
  for (const stroke of strokes)
    drawStroke(stroke, grid.scale, isOnStem(stroke, X) || isOnStem(stroke, Y) ? stemRows : slantRows, 0);
  for (let y = 0; y < height - 2 * RIM; y++) {
    for (let x = 0, at = (y + RIM) * width + RIM; x < width - 2 * RIM; x++, at++) {
      dots[at] = ((stemRows[y + 1] | slantRows[y + 1]) >> x) & 1;
      ranks[at] = (stemRows[y + 1] >> x) & 1 ? ON_STEM : SLANTED;
    }
  }
}

const isBlot = (dots: Uint8Array, at: number, width: number): boolean =>
  (dots[at] & dots[at + 1] & dots[at + width] & dots[at + width + 1]) === 1;

/** Takes the least important dot out of each 2x2 block, if that changes no connection. Returns the blocks that stay. */
export function thinBlots({ width, dots, ranks }: Canvas): number {
  let left = 0;
  for (let at = width; at < dots.length - 2 * width; at++) {
    if (!isBlot(dots, at, width)) continue;
    let best = -1,
      least = Infinity;
    for (const corner of [at, at + 1, at + width, at + width + 1]) {
      const around = neighbourhood(dots, corner, width);
      const worth = 10 * ranks[corner] + NEIGHBOURS[around];
      if (IS_SIMPLE[around] && worth < least) [best, least] = [corner, worth];
    }
    if (best >= 0) dots[best] = 0;
    else left++;
  }
  return left;
}

/** Numbers the enclosed regions of paper from 2, and returns how many there are. */
function labelCounters({ width, dots, labels, open }: Canvas): number {
  const size = dots.length;
  labels.fill(0);
  let label = 0;
  for (let seed = 0; seed < size; seed++) {
    if (dots[seed] | labels[seed]) continue;
    labels[seed] = ++label;
    open[0] = seed;
    for (let count = 1; count > 0;) {
      const at = open[--count];
      if (at > 0 && !(dots[at - 1] | labels[at - 1])) labels[(open[count++] = at - 1)] = label;
      if (at + 1 < size && !(dots[at + 1] | labels[at + 1])) labels[(open[count++] = at + 1)] = label;
      if (at >= width && !(dots[at - width] | labels[at - width])) labels[(open[count++] = at - width)] = label;
      if (at + width < size && !(dots[at + width] | labels[at + width])) labels[(open[count++] = at + width)] = label;
    }
  }
  return label - 1;
}

/** Where a point of the outline went, judging by the joints around it. */
function follow(counter: Counter, { joints }: Figure, grid: Grid): [number, number] {
  let x = 0,
    y = 0,
    total = 0;
  for (const joint of joints) {
    const dx = (counter.x - joint.x) / grid.scale,
      dy = (counter.y - joint.y) / grid.scale;
    const spread = 0.3 + dx * dx + dy * dy;
    const weight = 1 / (spread * spread);
    x += weight * (joint.column + dx);
    y += weight * (joint.row + dy);
    total += weight;
  }
  return [x / total + RIM, y / total + RIM];
}

const MOST_CHANGE = 3.6;

/** Reopens counters that closed, where a few dots will do it. Returns how many stay lost. */
export function openCounters(canvas: Canvas, counters: readonly Counter[], figure: Figure, grid: Grid): number {
  const { width, height, dots, ranks, labels } = canvas;
  if (counters.length === 0) return 0;
  let count = labelCounters(canvas);
  if (count >= counters.length) return 0;

  // Each region is claimed by the counter that is nearest to it; the counters left over are the lost ones.
  const places = counters.map((counter) => follow(counter, figure, grid));
  const claims = places.flatMap(([x, y], index) => {
    const found: { index: number; label: number; distance: number }[] = [];
    for (let dy = -2; dy <= 2; dy++) {
      for (let dx = -2; dx <= 2; dx++) {
        const label = labels[(Math.round(y) + dy) * width + Math.round(x) + dx];
        if (label > 1) found.push({ index, label, distance: lengthOf(Math.round(x) + dx - x, Math.round(y) + dy - y) });
      }
    }
    return found;
  });
  const owners = new Map<number, number>();
  for (const { index, label } of claims.sort((a, b) => a.distance - b.distance)) {
    if (!owners.has(label) && ![...owners.values()].includes(index)) owners.set(label, index);
  }

  for (const [index, [x, y]] of places.entries()) {
    if (count >= counters.length || [...owners.values()].includes(index)) continue;
    let best: Uint8Array | undefined,
      least = MOST_CHANGE;
    for (let atY = Math.max(RIM + 1, Math.round(y) - 1); atY <= Math.min(height - RIM - 2, Math.round(y) + 1); atY++) {
      for (let atX = Math.max(RIM + 1, Math.round(x) - 1); atX <= Math.min(width - RIM - 2, Math.round(x) + 1); atX++) {
        // The smallest counter is one dot of paper with ink on its four sides.
        const at = atY * width + atX;
        const sides = [at - width, at - 1, at + 1, at + width];
        const cost =
          dots[at] * (ranks[at] === ON_STEM ? 2 : 0.7) +
          sides.filter((side) => !dots[side]).length +
          lengthOf(atX - x, atY - y);
        if (cost >= least) continue;
        const trial = { width, height, dots: dots.slice(), ranks, labels, open: canvas.open };
        trial.dots[at] = 0;
        for (const side of sides) trial.dots[side] = 1;
        const blots = thinBlots(trial);
        if (cost + blots < least && labelCounters(trial) > count) [best, least] = [trial.dots, cost + blots];
      }
    }
    if (!best) continue;
    dots.set(best);
    count = labelCounters(canvas);
  }
  return Math.max(0, counters.length - count);
}

/** Widens strokes to the right and downward, dot by dot, wherever paper is left between them and their neighbours. */
export function embolden(
  { width, height, dots }: Canvas,
  { strokes }: Figure,
  grid: Grid,
  extras: readonly (readonly number[])[],
): void {
  const wanted: number[] = [];
  for (const stroke of strokes) {
    const { from, to } = stroke;
    const isStem = isOnStem(stroke, X) || isOnStem(stroke, Y);
    const axis = Math.abs(to.column - from.column) > Math.abs(to.row - from.row) ? Y : X;
    const extra = isOnStem(stroke, axis) ? (extras[axis][stemOf(from, axis)] ?? 0) : isStem ? 0 : grid.extra[axis];
    drawStroke(stroke, grid.scale, slantRows.fill(0), 0);
    eachDot(slantRows, width, (at) => {
      for (let n = 1; n <= extra && dots[at]; n++) wanted.push(at + n * (axis === Y ? width : 1));
    });
    // The square where a bold row meets a bold column.
    for (const { stemX, stemY, column, row } of [from, to]) {
      for (let down = 1; down <= (extras[Y][stemY] ?? 0); down++) {
        for (let right = 1; right <= (extras[X][stemX] ?? 0); right++)
          wanted.push((row + down + RIM) * width + column + right + RIM);
      }
    }
  }
  const inside = wanted
    .filter((at) => at % width >= RIM && at % width < width - RIM && at < (height - RIM) * width)
    .sort((a, b) => a - b);
  for (const at of [...inside, ...inside]) if (IS_SIMPLE[neighbourhood(dots, at, width)]) dots[at] = 1;
}
