// Step 8: work on single dots: lost counters are opened, blots thinned, and bold strokes widened.
import type { Bitmap } from "../../core/bitmap.js";
import type { Grid } from "./hint.js";
import { drawStroke } from "./pen.js";
import type { Counter } from "./raster.js";
import { X, Y } from "./stems.js";
import { isOnStem, type Figure, type Stroke } from "./strokes.js";
import { IS_SIMPLE, lengthOf, NEIGHBOURS, neighbourhood } from "./topology.js";

/** Paper around the glyph, so that no dot's neighbour is out of bounds. */
export const RIM = 2;

/** A dot's rank says how much it matters. */
const [SLANTED, ON_STEM] = [1, 2];

export interface Canvas extends Bitmap {
  readonly ranks: Uint8Array;
}

function eachDot(stroke: Stroke, grid: Grid, width: number, rows: Int32Array, visit: (at: number) => void): void {
  drawStroke(stroke, grid.scale, rows);
  for (let y = Math.min(stroke.from.dot[Y], stroke.to.dot[Y]), end = Math.max(stroke.from.dot[Y], stroke.to.dot[Y]); y <= end; y++) {
    for (let bits = rows[y + 1]; bits !== 0; bits &= bits - 1) visit((y + RIM) * width + RIM + 31 - Math.clz32(bits & -bits));
    rows[y + 1] = 0;
  }
}

export function paint({ joints, strokes }: Figure, grid: Grid): Canvas {
  const width = grid.last[X] + 1 + 2 * RIM, height = grid.last[Y] + 1 + 2 * RIM;
  const dots = new Uint8Array(width * height), ranks = new Uint8Array(width * height);
  const rows = new Int32Array(height);
  for (const { dot } of joints) dots[(dot[Y] + RIM) * width + dot[X] + RIM] = 1;
  for (const stroke of strokes) {
    const rank = isOnStem(stroke, X) || isOnStem(stroke, Y) ? ON_STEM : SLANTED;
    eachDot(stroke, grid, width, rows, (at) => {
      dots[at] = 1;
      ranks[at] = Math.max(ranks[at], rank);
    });
  }
  return { width, height, dots, ranks };
}

const isBlot = (dots: Uint8Array, at: number, width: number): boolean => (dots[at] & dots[at + 1] & dots[at + width] & dots[at + width + 1]) === 1;

/** Takes the least important dot out of each 2x2 block, if that changes no connection. Returns the blocks that stay. */
export function thinBlots({ width, dots, ranks }: Canvas): number {
  let left = 0;
  for (let at = width; at < dots.length - 2 * width; at++) {
    if (!isBlot(dots, at, width)) continue;
    let best = -1, least = Infinity;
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
function labelCounters({ width, dots }: Bitmap, labels: Uint8Array): number {
  labels.fill(0);
  let label = 0;
  const open: number[] = [];
  for (let seed = 0; seed < dots.length; seed++) {
    if (dots[seed] || labels[seed]) continue;
    labels[seed] = ++label;
    for (let at: number | undefined = seed; at !== undefined; at = open.pop()) {
      for (let side = 0; side < 4; side++) {
        const next = at + (side < 2 ? 2 * side - 1 : (2 * side - 5) * width);
        if (next < 0 || next >= dots.length || dots[next] || labels[next]) continue;
        labels[next] = label;
        open.push(next);
      }
    }
  }
  return label - 1;
}

/** Where a point of the outline went, judging by the joints around it. */
function follow(counter: Counter, { joints }: Figure, grid: Grid): [number, number] {
  let x = 0, y = 0, total = 0;
  for (const { at, dot } of joints) {
    const dx = (counter.x - at[X]) / grid.scale, dy = (counter.y - at[Y]) / grid.scale;
    const spread = 0.3 + dx * dx + dy * dy;
    const weight = 1 / (spread * spread);
    x += weight * (dot[X] + dx);
    y += weight * (dot[Y] + dy);
    total += weight;
  }
  return [x / total + RIM, y / total + RIM];
}

const MOST_CHANGE = 3.6;

/** Reopens counters that closed, where a few dots will do it. Returns how many stay lost. */
export function openCounters(canvas: Canvas, counters: readonly Counter[], figure: Figure, grid: Grid): number {
  const { width, height, dots, ranks } = canvas;
  if (counters.length === 0) return 0;
  const labels = new Uint8Array(dots.length);
  let count = labelCounters(canvas, labels);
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
    let best: Uint8Array | undefined, least = MOST_CHANGE;
    for (let atY = Math.max(RIM + 1, Math.round(y) - 1); atY <= Math.min(height - RIM - 2, Math.round(y) + 1); atY++) {
      for (let atX = Math.max(RIM + 1, Math.round(x) - 1); atX <= Math.min(width - RIM - 2, Math.round(x) + 1); atX++) {
        // The smallest counter is one dot of paper with ink on its four sides.
        const at = atY * width + atX;
        const sides = [at - width, at - 1, at + 1, at + width];
        const cost = dots[at] * (ranks[at] === ON_STEM ? 2 : 0.7) + sides.filter((side) => !dots[side]).length + lengthOf(atX - x, atY - y);
        if (cost >= least) continue;
        const trial = { ...canvas, dots: dots.slice() };
        trial.dots[at] = 0;
        for (const side of sides) trial.dots[side] = 1;
        const blots = thinBlots(trial);
        if (cost + blots < least && labelCounters(trial, labels) > count) [best, least] = [trial.dots, cost + blots];
      }
    }
    if (!best) continue;
    dots.set(best);
    count = labelCounters(canvas, labels);
  }
  return Math.max(0, counters.length - count);
}

/** Widens strokes to the right and downward, dot by dot, wherever paper is left between them and their neighbours. */
export function embolden({ width, height, dots }: Canvas, { strokes }: Figure, grid: Grid, extras: readonly (readonly number[])[]): void {
  const rows = new Int32Array(height);
  const wanted: number[] = [];
  for (const stroke of strokes) {
    const { from, to } = stroke;
    const isStem = isOnStem(stroke, X) || isOnStem(stroke, Y);
    const axis = Math.abs(to.dot[X] - from.dot[X]) > Math.abs(to.dot[Y] - from.dot[Y]) ? Y : X;
    const extra = isOnStem(stroke, axis) ? extras[axis][from.stem[axis]] : isStem ? 0 : grid.extra[axis];
    eachDot(stroke, grid, width, rows, (at) => {
      for (let n = 1; n <= extra && dots[at]; n++) wanted.push(at + n * (axis === Y ? width : 1));
    });
    // The square where a bold row meets a bold column.
    for (const { stem, dot } of [from, to]) {
      for (let down = 1; down <= (extras[Y][stem[Y]] ?? 0); down++) {
        for (let right = 1; right <= (extras[X][stem[X]] ?? 0); right++) wanted.push((dot[Y] + down + RIM) * width + dot[X] + right + RIM);
      }
    }
  }
  const inside = wanted.filter((at) => at % width >= RIM && at % width < width - RIM && at < (height - RIM) * width).sort((a, b) => a - b);
  for (const at of [...inside, ...inside]) if (IS_SIMPLE[neighbourhood(dots, at, width)]) dots[at] = 1;
}
