// Step 1: the outline, drawn on a square of 96 pixels whatever the cell.
import { SPACE } from "./space.js";

const { INK, ROW_WORDS, SIDE, UNIT, WORDS } = SPACE;

/** The pixels that ink may reach, from 1, so that every one of them has eight neighbours. */
const LAST = SIDE - 2;

/** Straight pieces of the outline, four numbers each, in pixels: x0, y0, x1, y1. */
export interface Edges {
  values: Float64Array;
  length: number;
}

/** A region of paper that ink encloses. The box's ends are included. */
export interface Counter {
  area: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** Its centre of area. */
  x: number;
  y: number;
}

const inkView = new DataView(INK.buffer);
/** For each row, its crossings in order: twice the column, plus 1 for an edge that goes down. */
const crossings = new Int16Array(SIDE * SIDE);
const counts = new Int16Array(SIDE);
/** Runs of paper; those that touch share a root. Run 0 is the outside. */
const [runRow, runStart, runEnd, parents] = [0, 1, 2, 3].map(() => new Int16Array((SIDE * SIDE) / 2 + SIDE));

/** FROM[3 * x + k]: the bits of word k at or after pixel x. */
const FROM = new Int32Array(3 * SIDE).map((_, i) => {
  const bit = Math.ceil((Math.floor(i / 3) - (i % 3)) / 3);
  return bit > 31 ? 0 : -1 << bit;
});

function cross({ values, length }: Edges): void {
  counts.fill(0);
  for (let i = 0; i < length; i += 4) {
    const x0 = values[i],
      y0 = values[i + 1],
      y1 = values[i + 3];
    const down = y1 > y0 ? 1 : 0;
    const first = Math.max(1, Math.ceil(down ? y0 : y1)) | 0,
      last = Math.min(LAST, Math.ceil(down ? y1 : y0) - 1) | 0;
    const slope = (values[i + 2] - x0) / (y1 - y0);
    for (let y = first; y <= last; y++) {
      const x = Math.ceil(x0 + (y - y0) * slope) | 0;
      const value = 2 * (x < 1 ? 1 : x > LAST ? LAST + 1 : x) + down;
      if (counts[y] === SIDE) continue;
      let at = y * SIDE + counts[y]++;
      for (; at > y * SIDE && crossings[at - 1] > value; at--) crossings[at] = crossings[at - 1];
      crossings[at] = value;
    }
  }
}

function root(run: number): number {
  while (parents[run] !== run) run = parents[run] = parents[parents[run]];
  return run;
}

function writeEight(at: number, four: number): void {
  inkView.setInt32(at, four, true);
  inkView.setInt32(at + 4, four, true);
}

/** Fills the rows by the non-zero rule, and returns how many runs of paper there are. */
function fill(): number {
  INK.fill(0);
  WORDS.fill(0);
  runEnd[0] = SIDE;
  let runs = 1;
  for (let y = 1, above = 0; y < SIDE; y++) {
    const row = y * SIDE,
      first = runs;
    runStart[runs] = 0;
    for (let i = 0, winding = 0, start = 0; i < counts[y]; i++) {
      if (winding === 0) start = Math.min(LAST, crossings[row + i] >> 1);
      winding += 2 * (crossings[row + i] & 1) - 1;
      if (winding !== 0) continue;
      // An upright hairline is at least one pixel wide.
      const x = Math.max(start + 1, crossings[row + i] >> 1);
      // Eight pixels at a time; what goes too far is cleared again.
      for (let at = row + start; at < row + x; at += 8) writeEight(at, 0x01010101);
      writeEight(row + x, 0);
      for (let k = 0; k < 3; k++) WORDS[y * ROW_WORDS + 1 + k] |= FROM[3 * start + k] & ~FROM[3 * x + k];
      if (start > runStart[runs]) runEnd[runs++] = start;
      runStart[runs] = x;
    }
    runEnd[runs++] = SIDE;
    for (let run = first; run < runs; run++) {
      runRow[run] = y;
      parents[run] = run;
      while (runEnd[above] <= runStart[run]) above++;
      for (let other = above; other < first && runStart[other] < runEnd[run]; other++) {
        const a = root(run),
          b = root(other);
        if (a > b) parents[a] = b;
        else parents[b] = a;
      }
    }
    above = first;
  }
  return runs;
}

/** A level hairline can lie wholly between two rows of pixels. It is drawn one pixel thick. */
function keepHairlines({ values, length }: Edges): void {
  for (let i = 0; i < length; i += 4) {
    const x0 = values[i],
      y0 = values[i + 1],
      run = values[i + 2] - x0,
      rise = values[i + 3] - y0;
    if (run < UNIT || Math.abs(rise) > run / 4) continue;
    for (let x = Math.max(1, Math.ceil(x0)) | 0, last = Math.min(LAST, x0 + run); x <= last; x++) {
      const y = Math.max(1, Math.min(LAST, Math.ceil(y0 + ((x - x0) * rise) / run))) | 0;
      if (INK[y * SIDE + x] | INK[(y - 1) * SIDE + x]) continue;
      INK[y * SIDE + x] = 1;
      WORDS[y * ROW_WORDS + 1 + (x % 3)] |= 1 << ((x / 3) | 0);
    }
  }
}

function findCounters(runs: number): Counter[] {
  const regions: number[] = [];
  const counters: Counter[] = [];
  for (let run = 1; run < runs; run++) {
    const region = root(run);
    if (region === 0) continue;
    const y = runRow[run],
      start = runStart[run],
      end = runEnd[run];
    if (region === run) {
      regions.push(run);
      counters.push({ area: 0, left: start, right: end - 1, top: y, bottom: y, x: 0.5, y: 0.5 });
    }
    const counter = counters[regions.lastIndexOf(region)];
    counter.area += end - start;
    counter.left = Math.min(counter.left, start);
    counter.right = Math.max(counter.right, end - 1);
    counter.bottom = y;
    counter.x += ((end - start) * (start + end - 1)) / 2;
    counter.y += (end - start) * y;
  }
  for (const counter of counters) {
    counter.x /= counter.area;
    counter.y /= counter.area;
  }
  // A smaller one is a chance gap where strokes meet.
  return counters.filter((counter) => counter.area >= 0.22 * UNIT * UNIT);
}

/** Draws into INK and WORDS. */
export function rasterize(edges: Edges): Counter[] {
  cross(edges);
  const counters = findCounters(fill());
  keepHairlines(edges);
  return counters;
}
