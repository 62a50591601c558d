// Step 1: the outline, drawn several times larger than the cell.

/** A straight piece of the outline is four numbers in pixels: x0, y0, x1, y1. */
export type Edges = number[];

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

export interface Raster {
  readonly width: number;
  readonly height: number;
  /** Pixels in a sixteenth of the em: the measure of a shape, whatever the cell. */
  readonly unit: number;
  /** 1 for ink. A rim of paper surrounds it. */
  readonly ink: Uint8Array;
  /** The ink pixels that touch paper, as indices, some more than once. */
  readonly rim: number[];
  readonly counters: Counter[];
}

/** Returns a function that fills outlines by the non-zero rule. Its result is overwritten by the next call. */
export function rasterizer(width: number, height: number, unit: number): (edges: Edges) => Raster {
  const ink = new Uint8Array(width * height);
  // For each row, its crossings in order: twice the column, plus 1 for an edge that goes down.
  const crossings = new Int16Array(width * height);
  const counts = new Int16Array(height);

  function cross(edges: Edges): void {
    counts.fill(0);
    for (let i = 0; i < edges.length; i += 4) {
      const x0 = edges[i], y0 = edges[i + 1], y1 = edges[i + 3];
      const down = y1 > y0 ? 1 : 0;
      const slope = (edges[i + 2] - x0) / (y1 - y0);
      const last = Math.min(height - 2, Math.ceil(down ? y1 : y0) - 1);
      for (let y = Math.max(2, Math.ceil(down ? y0 : y1)); y <= last; y++) {
        const value = 2 * Math.max(2, Math.min(width - 2, Math.ceil(x0 + (y - y0) * slope))) + down;
        if (counts[y] === width) continue;
        let at = y * width + counts[y]++;
        for (; at > y * width && crossings[at - 1] > value; at--) crossings[at] = crossings[at - 1];
        crossings[at] = value;
      }
    }
  }

  return (edges) => {
    cross(edges);
    ink.fill(0);
    const rim: number[] = [];
    // Runs of paper, as row, start and end; runs that touch are joined in `parents`. Run 0 is the outside.
    const runs = [0, 0, width];
    const parents = [0];
    const root = (run: number): number => {
      while (parents[run] !== run) run = parents[run] = parents[parents[run]];
      return run;
    };
    let above = 0, aboveEnd = 1;
    const addPaper = (y: number, start: number, end: number): void => {
      const run = parents.length;
      runs.push(y, start, end);
      parents.push(run);
      for (let other = above; other < aboveEnd; other++) {
        if (runs[3 * other + 1] >= end || runs[3 * other + 2] <= start) continue;
        const a = root(run), b = root(other);
        parents[Math.max(a, b)] = Math.min(a, b);
      }
    };
    for (let y = 1; y < height; y++) {
      const row = y * width;
      const first = parents.length;
      let paperStart = 0;
      for (let i = 0, winding = 0, start = 0; i < counts[y]; i++) {
        const x = crossings[row + i] >> 1;
        if (winding === 0) start = x;
        winding += 2 * (crossings[row + i] & 1) - 1;
        if (winding !== 0 || x === start) continue;
        for (let at = row + start; at < row + x; at++) ink[at] = 1;
        rim.push(row + start, row + x - 1);
        if (start > paperStart) addPaper(y, paperStart, start);
        paperStart = x;
      }
      addPaper(y, paperStart, width);
      above = first;
      aboveEnd = parents.length;
    }
    for (let i = 0; i < edges.length; i += 4) addFlatRim(edges, i, ink, width, height, rim);
    return { width, height, unit, ink, rim, counters: findCounters(runs, root, unit) };
  };
}

/** Row ends give the rim along steep edges; this adds it along shallow ones. */
function addFlatRim(edges: Edges, i: number, ink: Uint8Array, width: number, height: number, rim: number[]): void {
  const x0 = edges[i], y0 = edges[i + 1], x1 = edges[i + 2], y1 = edges[i + 3];
  if (Math.abs(y1 - y0) >= Math.abs(x1 - x0)) return;
  const slope = (y1 - y0) / (x1 - x0);
  const last = Math.min(width - 2, Math.floor(Math.max(x0, x1)));
  for (let x = Math.max(2, Math.ceil(Math.min(x0, x1))); x <= last; x++) {
    const below = Math.max(2, Math.min(height - 1, Math.ceil(y0 + (x - x0) * slope))) * width + x;
    if (ink[below] !== ink[below - width]) rim.push(ink[below] ? below : below - width);
  }
}

function findCounters(runs: number[], root: (run: number) => number, unit: number): Counter[] {
  const counters = new Map<number, Counter>();
  for (let run = 1; 3 * run < runs.length; run++) {
    const region = root(run);
    if (region === 0) continue;
    const y = runs[3 * run], start = runs[3 * run + 1], end = runs[3 * run + 2];
    let counter = counters.get(region);
    if (!counter) counters.set(region, (counter = { area: 0, left: start, right: end - 1, top: y, bottom: y, x: 0, y: 0 }));
    counter.area += end - start;
    counter.left = Math.min(counter.left, start);
    counter.right = Math.max(counter.right, end - 1);
    counter.bottom = y;
    counter.x += ((end - start) * (start + end - 1)) / 2;
    counter.y += (end - start) * y;
  }
  const found: Counter[] = [];
  for (const counter of counters.values()) {
    counter.x /= counter.area;
    counter.y /= counter.area;
    // A smaller one is a chance gap where strokes meet.
    if (counter.area >= 0.22 * unit * unit) found.push(counter);
  }
  return found;
}
