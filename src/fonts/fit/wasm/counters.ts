// Step 1, continued: the regions of paper that ink encloses.
import { List } from "./list";
import { joinRuns, OUTSIDE, Run } from "./runs";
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

export function findCounters(runs: List<Run>): List<Counter> {
  joinRuns(runs);
  const all = new List<Counter>();
  const byRegion = new StaticArray<Counter>(runs.length);
  for (let i = 1; i < runs.length; i++) {
    const run = runs[i];
    if (run.region === OUTSIDE) continue;
    const counter = run.region === i ? new Counter() : byRegion[run.region];
    if (run.region === i) all.push(counter);
    byRegion[i] = counter;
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
