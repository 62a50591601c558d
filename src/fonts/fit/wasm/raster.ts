// Step 1: the outline, drawn on the square of pixels.
import { Counter, findCounters } from "./counters";
import { Edge } from "./flatten";
import { Ink } from "./ink";
import { List } from "./list";
import { Run } from "./runs";
import { LAST, SIDE, UNIT } from "./space";

/** Where edges cross each row. */
@unmanaged
class Crossings {
  readonly counts: StaticArray<i32> = new StaticArray<i32>(SIDE);
  /** SIDE for each row, in order: twice the column, plus 1 for an edge that goes down. */
  readonly values: StaticArray<u8> = new StaticArray<u8>(SIDE * SIDE);
}

function findCrossings(edges: List<Edge>): Crossings {
  const crossings = new Crossings();
  const counts = crossings.counts;
  const values = crossings.values;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const x0 = edge.x0;
    const y0 = edge.y0;
    const isDown = edge.y1 > y0;
    const first = max(1, i32(ceil(isDown ? y0 : edge.y1)));
    const last = min(LAST + 1, i32(ceil(isDown ? edge.y1 : y0)));
    if (first >= last) continue;
    const slope = (edge.x1 - x0) / (edge.y1 - y0);
    for (let y = first; y < last; y++) {
      const column = max(1, min(LAST + 1, i32(ceil(x0 + (y - y0) * slope))));
      const value = 2 * column + i32(isDown);
      if (counts[y] === SIDE) continue;
      let at = y * SIDE + counts[y]++;
      for (; at > y * SIDE && i32(values[at - 1]) > value; at--) values[at] = values[at - 1];
      values[at] = u8(value);
    }
  }
  return crossings;
}

/** Fills the rows by the non-zero rule, and returns the paper that is left. */
function fill(ink: Ink, crossings: Crossings): List<Run> {
  const runs = new List<Run>(8 * SIDE);
  const values = crossings.values;
  for (let y = 0; y < SIDE; y++) {
    let paperStart = 0;
    for (let i = y * SIDE, stop = i + crossings.counts[y], winding = 0, start = 0; i < stop; i++) {
      const value = i32(values[i]);
      if (winding === 0) start = min(LAST, value >> 1);
      winding += 2 * (value & 1) - 1;
      if (winding !== 0) continue;
      // An upright hairline is at least one pixel wide.
      const end = max(start + 1, value >> 1);
      ink.addSpan(y, start, end);
      if (start > paperStart) runs.push(new Run(y, paperStart, start));
      paperStart = end;
    }
    runs.push(new Run(y, paperStart, SIDE));
  }
  return runs;
}

/** A level hairline can lie wholly between two rows of pixels. It is drawn one pixel thick. */
function keepHairlines(ink: Ink, edges: List<Edge>): void {
  for (let i = 0; i < edges.length; i++) {
    const x0 = edges[i].x0;
    const y0 = edges[i].y0;
    const run = edges[i].x1 - x0;
    const rise = edges[i].y1 - y0;
    if (run < UNIT || abs(rise) > run / 4.0) continue;
    for (let x = max(1, i32(ceil(x0))), last = min(LAST, i32(floor(x0 + run))); x <= last; x++) {
      const y = max(1, min(LAST, i32(ceil(rise === 0 ? y0 : y0 + ((x - x0) * rise) / run))));
      if (!ink.has(y * SIDE + x) && !ink.has((y - 1) * SIDE + x)) ink.set(x, y);
    }
  }
}

export function rasterize(ink: Ink, edges: List<Edge>): List<Counter> {
  const counters = findCounters(fill(ink, findCrossings(edges)));
  keepHairlines(ink, edges);
  return counters;
}
