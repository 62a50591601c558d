// Regions of paper, found from its runs in each row.
import { List } from "./list";

/** Paper in one row, from `start` up to `end`. */
@unmanaged
export class Run {
  /** Once they are joined: the index of its region's first run. */
  region: i32 = 0;

  constructor(
    readonly y: i32,
    readonly start: i32,
    readonly end: i32,
  ) {}
}

/** The region of the first run, which must be a whole row. */
export const OUTSIDE = 0;

/** Sets each run's region. `runs` are in reading order. */
export function joinRuns(runs: List<Run>): void {
  // At first, `region` is only some earlier run of the region, or its own index.
  for (let i = 1, above = 0; i < runs.length; i++) {
    const run = runs[i];
    while (runs[above].y < run.y - 1 || (runs[above].y < run.y && runs[above].end <= run.start)) above++;
    let root = (run.region = i);
    for (let other = above; runs[other].y < run.y && runs[other].start < run.end; other++) {
      let otherRoot = runs[other].region;
      while (runs[otherRoot].region !== otherRoot) otherRoot = runs[otherRoot].region;
      runs[max(root, otherRoot)].region = min(root, otherRoot);
      run.region = root = min(root, otherRoot);
    }
  }
  for (let i = 1; i < runs.length; i++) runs[i].region = runs[runs[i].region].region;
}
