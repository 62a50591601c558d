// Step 8, continued: counters that closed are opened again, where a few dots will do it.
import { Canvas, RIM, thinBlots } from "./canvas";
import { Counter } from "./counters";
import { Figure } from "./figure";
import { List, sort } from "./list";
import { joinRuns, OUTSIDE, Run } from "./runs";
import { Grid, lengthOf } from "./space";

/** A repair costs 1 for each new dot, blot and dot of distance, and this for the dot that it takes out. */
const STEM_DOT = 2.0;
const OTHER_DOT = 0.7;
const DEAREST_REPAIR = 3.6;
/** A counter is looked for this many dots around its place. */
const SEARCH = 2;
/** Keeps a joint right at a counter's centre from outweighing all others. */
const LEAST_SPREAD = 0.3;

/** The canvas's paper, with each run's region. */
function findRegions(canvas: Canvas): List<Run> {
  const runs = new List<Run>(128);
  for (let y = 0; y < canvas.height; y++) {
    // Bit x is set where dot x differs from the one before it. The rim is paper, so they come in pairs.
    let changes: u64 = 0;
    for (let x = 1, at = y * canvas.width + 1; x < canvas.width; x++, at++)
      changes |= u64(canvas.dots[at] ^ canvas.dots[at - 1]) << x;
    let start = 0;
    for (; changes !== 0; changes &= changes - 1) {
      runs.push(new Run(y, start, i32(ctz(changes))));
      changes &= changes - 1;
      start = i32(ctz(changes));
    }
    runs.push(new Run(y, start, canvas.width));
  }
  joinRuns(runs);
  return runs;
}

function countEnclosed(runs: List<Run>): i32 {
  let count = 0;
  for (let i = 1; i < runs.length; i++) count += i32(runs[i].region === i);
  return count;
}

/** Where a counter belongs on the canvas, and whether it is there. */
@unmanaged
class Place {
  isOpen: bool = false;

  constructor(
    readonly x: f64,
    readonly y: f64,
  ) {}
}

/** Where on the canvas a counter went, judging by the joints around it. */
function locate(counter: Counter, figure: Figure, grid: Grid): Place {
  let x = 0.0;
  let y = 0.0;
  let total = 0.0;
  for (let i = 0; i < figure.joints.length; i++) {
    const joint = figure.joints[i];
    const dx = (counter.x - joint.x) / grid.scale;
    const dy = (counter.y - joint.y) / grid.scale;
    const spread = LEAST_SPREAD + dx * dx + dy * dy;
    const weight = 1.0 / (spread * spread);
    x += weight * (joint.column + dx);
    y += weight * (joint.row + dy);
    total += weight;
  }
  return new Place(x / total + RIM, y / total + RIM);
}

@unmanaged
class Claim {
  constructor(
    readonly place: Place,
    readonly region: i32,
    readonly distance: f64,
  ) {}

  key(): f64 {
    return this.distance;
  }
}

/** Each region goes to the counter that is nearest to it. The counters left over are the lost ones. */
function markOpen(places: List<Place>, runs: List<Run>): void {
  const claims = new List<Claim>();
  for (let i = 0; i < places.length; i++) {
    const place = places[i];
    const column = i32(Math.round(place.x));
    const row = i32(Math.round(place.y));
    for (let k = 0; k < runs.length; k++) {
      const run = runs[k];
      if (run.region === OUTSIDE || abs(run.y - row) > SEARCH) continue;
      for (let x = max(run.start, column - SEARCH); x < run.end && x <= column + SEARCH; x++)
        claims.push(new Claim(place, run.region, lengthOf(x - place.x, run.y - place.y)));
    }
  }
  sort(claims);
  const isTaken = new StaticArray<bool>(runs.length);
  for (let i = 0; i < claims.length; i++) {
    const claim = claims[i];
    if (!isTaken[claim.region] && !claim.place.isOpen) isTaken[claim.region] = claim.place.isOpen = true;
  }
}

/** The cheapest change near a place that gives the canvas more counters than `count`. */
function repair(canvas: Canvas, place: Place, count: i32): Canvas | null {
  const width = canvas.width;
  const dots = canvas.dots;
  const column = i32(Math.round(place.x));
  const row = i32(Math.round(place.y));
  let best: Canvas | null = null;
  let least = DEAREST_REPAIR;
  for (let y = max(RIM + 1, row - 1); y <= min(canvas.height - RIM - 2, row + 1); y++) {
    for (let x = max(RIM + 1, column - 1); x <= min(width - RIM - 2, column + 1); x++) {
      // The smallest counter is one dot of paper with ink on its four sides.
      const at = y * width + x;
      const removal = dots[at] === 0 ? 0.0 : canvas.isOnStem[at] ? STEM_DOT : OTHER_DOT;
      const added = 4 - i32(dots[at - width] + dots[at - 1] + dots[at + 1] + dots[at + width]);
      const cost = removal + added + lengthOf(x - place.x, y - place.y);
      if (cost >= least) continue;
      const trial = canvas.copy();
      trial.dots[at] = 0;
      trial.dots[at - width] = trial.dots[at - 1] = trial.dots[at + 1] = trial.dots[at + width] = 1;
      const blots = thinBlots(trial);
      if (cost + blots >= least || countEnclosed(findRegions(trial)) <= count) continue;
      best = trial;
      least = cost + blots;
    }
  }
  return best;
}

/** Returns how many stay lost. */
export function openCounters(canvas: Canvas, counters: List<Counter>, figure: Figure, grid: Grid): i32 {
  if (counters.length === 0) return 0;
  const runs = findRegions(canvas);
  let count = countEnclosed(runs);
  if (count >= counters.length) return 0;
  const places = new List<Place>();
  for (let i = 0; i < counters.length; i++) places.push(locate(counters[i], figure, grid));
  markOpen(places, runs);
  for (let i = 0; i < places.length && count < counters.length; i++) {
    if (places[i].isOpen) continue;
    const repaired = repair(canvas, places[i], count);
    if (!repaired) continue;
    canvas.dots = repaired.dots;
    count = countEnclosed(findRegions(canvas));
  }
  return max(0, counters.length - count);
}
