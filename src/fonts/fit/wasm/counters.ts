// Step 1, continued: the regions of paper that ink encloses.
import { List } from "./list";
import { Axis, SIDE, UNIT, X } from "./space";

/** A smaller one is a chance gap where strokes meet. */
const SMALLEST_AREA = 0.22 * UNIT * UNIT;

/** The box's ends are included. */
@unmanaged
export class Counter {
  area: i32 = 0;
  left: i32 = SIDE;
  right: i32 = 0;
  top: i32 = SIDE;
  bottom: i32 = 0;
  /** Its centre of area, once `findCounters` has divided these sums by the area. */
  x: f64 = 0.5;
  y: f64 = 0.5;

  low(axis: Axis): f64 {
    return axis === X ? this.left : this.top;
  }

  high(axis: Axis): f64 {
    return axis === X ? this.right : this.bottom;
  }

  centre(axis: Axis): f64 {
    return axis === X ? this.x : this.y;
  }
}

/** Paper in one row, from `start` up to `end`. */
@unmanaged
export class Run {
  /** The index of an earlier run of its region, or its own. */
  parent: i32 = 0;
  counter: Counter | null = null;

  constructor(
    readonly y: i32,
    readonly start: i32,
    readonly end: i32,
  ) {}
}

function rootOf(runs: List<Run>, index: i32): i32 {
  for (let run = runs[index]; run.parent !== index; run = runs[index]) index = run.parent = runs[run.parent].parent;
  return index;
}

/** Gives runs that touch one root: the first of them. */
function joinRuns(runs: List<Run>): void {
  for (let i = 1, above = 0; i < runs.length; i++) {
    const run = runs[i];
    while (runs[above].y < run.y - 1 || (runs[above].y < run.y && runs[above].end <= run.start)) above++;
    let root = (run.parent = i);
    for (let other = above; runs[other].y < run.y && runs[other].start < run.end; other++) {
      const otherRoot = rootOf(runs, other);
      runs[max(root, otherRoot)].parent = min(root, otherRoot);
      root = min(root, otherRoot);
    }
  }
}

/** `runs` are in reading order. The first is the top row, which is outside. */
export function findCounters(runs: List<Run>): List<Counter> {
  joinRuns(runs);
  const all = new List<Counter>();
  for (let i = 1; i < runs.length; i++) {
    const root = rootOf(runs, i);
    if (root === 0) continue;
    const run = runs[i];
    if (root === i) all.push((run.counter = new Counter()));
    const counter = runs[root].counter!;
    const length = run.end - run.start;
    counter.area += length;
    counter.left = min(counter.left, run.start);
    counter.right = max(counter.right, run.end - 1);
    counter.top = min(counter.top, run.y);
    counter.bottom = run.y;
    counter.x += (length * (run.start + run.end - 1)) / 2.0;
    counter.y += length * run.y;
  }
  const counters = new List<Counter>();
  for (let i = 0; i < all.length; i++) {
    const counter = all[i];
    counter.x /= counter.area;
    counter.y /= counter.area;
    if (counter.area >= SMALLEST_AREA) counters.push(counter);
  }
  return counters;
}
