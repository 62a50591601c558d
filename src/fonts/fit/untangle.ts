// Step 7: joints that no stem holds step aside, where their strokes touch others or make blots.
import type { Grid } from "./hint.js";
import { drawStroke, popCount, type Rows } from "./pen.js";
import { X, Y } from "./stems.js";
import { otherEnd, type Figure, type Joint, type Stroke } from "./strokes.js";
import { lengthOf } from "./topology.js";

const COST = { overlap: 2.2, side: 1.1, corner: 0.7, blot: 1.5, away: 0.5, strain: 1.3, vanish: 3 };

/** Returns what is left of the crowding. */
export function untangle({ joints, strokes }: Figure, grid: Grid): number {
  const size = grid.last[Y] + 3;
  const store = new Int32Array(size * (strokes.length + 3));
  const rowsAt = (i: number): Rows => store.subarray(i * size, (i + 1) * size);
  const own = rowsAt(strokes.length), others = rowsAt(strokes.length + 1), strangers = rowsAt(strokes.length + 2);
  const drawn = new Map<Stroke, Rows>(strokes.map((stroke, i) => [stroke, rowsAt(i)]));
  for (const [stroke, rows] of drawn) drawStroke(stroke, grid.scale, rows);

  /** Strokes that meet the joint's own, or all but meet them, may touch them. */
  function sortStrokes(joint: Joint): void {
    const near = [joint];
    for (const stroke of joint.strokes) {
      const next = otherEnd(stroke, joint);
      near.push(next);
      for (const onward of next.strokes) {
        const beyond = otherEnd(onward, next);
        if (lengthOf(beyond.at[X] - next.at[X], beyond.at[Y] - next.at[Y]) < 1.3 * grid.scale) near.push(beyond);
      }
    }
    others.fill(0);
    strangers.fill(0);
    for (let i = 0; i < strokes.length; i++) {
      const { from, to } = strokes[i];
      if (from === joint || to === joint) continue;
      const isStranger = !near.includes(from) && !near.includes(to);
      for (let y = Math.min(from.dot[Y], to.dot[Y]) + 1, end = Math.max(from.dot[Y], to.dot[Y]) + 1; y <= end; y++) {
        others[y] |= store[i * size + y];
        if (isStranger) strangers[y] |= store[i * size + y];
      }
    }
  }

  function crowding(joint: Joint): number {
    own.fill(0);
    own[joint.dot[Y] + 1] = 1 << joint.dot[X];
    for (const stroke of joint.strokes) drawStroke(stroke, grid.scale, own);
    let cost = 0;
    for (let y = 1; y < size - 1; y++) {
      if ((own[y] | own[y + 1]) === 0) continue;
      const outer = strangers[y - 1] | strangers[y + 1];
      const sides = outer | (strangers[y] << 1) | (strangers[y] >>> 1);
      const both = (own[y] | others[y]) & (own[y + 1] | others[y + 1]), theirs = others[y] & others[y + 1];
      cost +=
        COST.overlap * popCount(own[y] & strangers[y]) +
        COST.side * popCount(own[y] & sides & ~strangers[y]) +
        COST.corner * popCount(own[y] & ((outer << 1) | (outer >>> 1)) & ~sides & ~strangers[y]) +
        COST.blot * popCount(both & (both >>> 1) & ~(theirs & (theirs >>> 1)));
    }
    return cost;
  }

  function distortion(joint: Joint): number {
    const offX = joint.dot[X] - (joint.at[X] - grid.origin) / grid.scale, offY = joint.dot[Y] - (joint.at[Y] - grid.origin) / grid.scale;
    let cost = COST.away * (offX * offX + offY * offY);
    for (const stroke of joint.strokes) {
      const end = otherEnd(stroke, joint);
      const wantX = (end.at[X] - joint.at[X]) / grid.scale, wantY = (end.at[Y] - joint.at[Y]) / grid.scale;
      const dx = end.dot[X] - joint.dot[X], dy = end.dot[Y] - joint.dot[Y];
      const length = lengthOf(wantX, wantY);
      cost += (COST.strain * ((dx - wantX) * (dx - wantX) + (dy - wantY) * (dy - wantY))) / (1 + length);
      if (dx * wantX + dy * wantY <= 0) cost += COST.vanish * Math.min(1, length / 1.5);
    }
    return cost;
  }

  let left = 0;
  for (const joint of joints) {
    const reachX = joint.stem[X] < 0 ? 1 : 0, reachY = joint.stem[Y] < 0 ? 1 : 0;
    if (reachX + reachY === 0) continue;
    sortStrokes(joint);
    let crowded = crowding(joint);
    if (crowded === 0) continue;
    const [x0, y0] = joint.dot;
    let least = crowded + distortion(joint), bestX = x0, bestY = y0;
    for (let y = Math.max(0, y0 - reachY); y <= Math.min(grid.last[Y], y0 + reachY); y++) {
      for (let x = Math.max(0, x0 - reachX); x <= Math.min(grid.last[X], x0 + reachX); x++) {
        joint.dot[X] = x;
        joint.dot[Y] = y;
        const bent = distortion(joint);
        if (bent >= least || (x === x0 && y === y0)) continue;
        const here = crowding(joint);
        if (here + bent >= least) continue;
        least = here + bent;
        crowded = here;
        bestX = x;
        bestY = y;
      }
    }
    joint.dot[X] = bestX;
    joint.dot[Y] = bestY;
    left += crowded;
    for (const stroke of joint.strokes) drawStroke(stroke, grid.scale, (drawn.get(stroke) as Rows).fill(0));
  }
  return left;
}
