// Step 7: joints that no stem holds step aside, where their strokes touch others or make blots.
import type { Grid } from "./hint.js";
import { drawStroke } from "./pen.js";
import { otherEnd, type Figure, type Joint, type Stroke } from "./strokes.js";
import { lengthOf } from "./topology.js";
import { SPACE } from "./space.js";

const { ROWS, X, Y } = SPACE;

const COST = { overlap: 2.2, side: 1.1, corner: 0.7, blot: 1.5, away: 0.5, strain: 1.3, vanish: 3 };

/** The joint's own strokes; all others; and those of the others that have no business touching its own. */
const [own, others, strangers] = [0, 1, 2].map(() => new Int32Array(ROWS));
/** For each stroke: its rows, then the columns and the rows that it spans, as bits. */
const [COLUMN_SPAN, ROW_SPAN, RECORD] = [ROWS, ROWS + 1, ROWS + 2];
let drawn = new Int32Array(256 * RECORD);
/** By joint: the joint that it was last found near. */
let nearTo = new Int32Array(256);

/** The rows that a joint's strokes can reach or touch, as indices. */
let [top, bottom] = [0, 0];

function count(bits: number): number {
  let ones = 0;
  for (; bits !== 0; bits &= bits - 1) ones++;
  return ones;
}

function span(a: number, b: number): number {
  return (-1 << Math.max(0, Math.min(a, b))) & (-1 >>> (31 - Math.min(31, Math.max(a, b))));
}

function record(stroke: Stroke, scale: number): void {
  const { from, to, index } = stroke;
  drawStroke(stroke, scale, drawn, index * RECORD);
  drawn[index * RECORD + COLUMN_SPAN] = span(from.column, to.column);
  drawn[index * RECORD + ROW_SPAN] = span(from.row, to.row);
}

/** Strokes that meet the joint's own, or all but meet them, may touch them. */
function sortStrokes({ strokes }: Figure, joint: Joint, grid: Grid): void {
  let left = joint.column,
    right = left;
  top = bottom = joint.row;
  for (const stroke of joint.strokes) {
    const next = otherEnd(stroke, joint);
    nearTo[next.index] = joint.index;
    top = Math.min(top, next.row);
    bottom = Math.max(bottom, next.row);
    left = Math.min(left, next.column);
    right = Math.max(right, next.column);
    for (const onward of next.strokes) {
      const beyond = otherEnd(onward, next);
      if (lengthOf(beyond.x - next.x, beyond.y - next.y) < 1.3 * grid.scale) nearTo[beyond.index] = joint.index;
    }
  }
  top = Math.max(0, top - 1);
  bottom = Math.min(grid.last[Y] + 2, bottom + 3);
  for (let y = top; y <= bottom; y++) others[y] = strangers[y] = 0;
  const columns = span(left - 2, right + 2),
    rows = span(top - 1, bottom - 1);
  for (let i = 0; i < strokes.length; i++) {
    if ((drawn[i * RECORD + COLUMN_SPAN] & columns) === 0 || (drawn[i * RECORD + ROW_SPAN] & rows) === 0) continue;
    const { from, to } = strokes[i];
    if (from === joint || to === joint) continue;
    const mask = nearTo[from.index] === joint.index || nearTo[to.index] === joint.index ? 0 : -1;
    for (
      let y = Math.max(top, Math.min(from.row, to.row) + 1), end = Math.min(bottom, Math.max(from.row, to.row) + 1);
      y <= end;
      y++
    ) {
      others[y] |= drawn[i * RECORD + y];
      strangers[y] |= drawn[i * RECORD + y] & mask;
    }
  }
}

function crowding(joint: Joint, scale: number): number {
  for (let y = top; y <= bottom; y++) own[y] = 0;
  own[joint.row + 1] = 1 << joint.column;
  for (const stroke of joint.strokes) drawStroke(stroke, scale, own, 0);
  let overlaps = 0,
    sides = 0,
    corners = 0,
    blots = 0;
  for (let y = top; y < bottom; y++) {
    const both = (own[y] | others[y]) & (own[y + 1] | others[y + 1]),
      theirs = others[y] & others[y + 1];
    blots += count(both & (both >>> 1) & ~(theirs & (theirs >>> 1)));
    if (own[y] === 0) continue;
    const outer = strangers[y - 1] | strangers[y + 1];
    const beside = outer | (strangers[y] << 1) | (strangers[y] >>> 1);
    overlaps += count(own[y] & strangers[y]);
    sides += count(own[y] & beside & ~strangers[y]);
    corners += count(own[y] & ((outer << 1) | (outer >>> 1)) & ~beside & ~strangers[y]);
  }
  return COST.overlap * overlaps + COST.side * sides + COST.corner * corners + COST.blot * blots;
}

function distortion(joint: Joint, { origin, scale }: Grid): number {
  const offX = joint.column - (joint.x - origin) / scale,
    offY = joint.row - (joint.y - origin) / scale;
  let cost = COST.away * (offX * offX + offY * offY);
  for (const stroke of joint.strokes) {
    const end = otherEnd(stroke, joint);
    const wantX = (end.x - joint.x) / scale,
      wantY = (end.y - joint.y) / scale;
    const dx = end.column - joint.column,
      dy = end.row - joint.row;
    const length = lengthOf(wantX, wantY);
    cost += (COST.strain * ((dx - wantX) * (dx - wantX) + (dy - wantY) * (dy - wantY))) / (1 + length);
    if (dx * wantX + dy * wantY <= 0) cost += COST.vanish * Math.min(1, length / 1.5);
  }
  return cost;
}

/** Moves the joint to the best of its neighbouring dots, and returns its crowding there. */
function settle(joint: Joint, grid: Grid): number {
  let crowded = crowding(joint, grid.scale);
  if (crowded === 0) return 0;
  const { column, row } = joint;
  const reachX = joint.stemX < 0 ? 1 : 0,
    reachY = joint.stemY < 0 ? 1 : 0;
  let least = crowded + distortion(joint, grid),
    bestX = column,
    bestY = row;
  for (let y = Math.max(0, row - reachY); y <= Math.min(grid.last[Y], row + reachY); y++) {
    for (let x = Math.max(0, column - reachX); x <= Math.min(grid.last[X], column + reachX); x++) {
      if (x === column && y === row) continue;
      joint.column = x;
      joint.row = y;
      const bent = distortion(joint, grid);
      const here = bent < least ? crowding(joint, grid.scale) : 0;
      if (here + bent >= least) continue;
      least = here + bent;
      crowded = here;
      bestX = x;
      bestY = y;
    }
  }
  joint.column = bestX;
  joint.row = bestY;
  if (bestX === column && bestY === row) return crowded;
  for (const stroke of joint.strokes) {
    drawn.fill(0, stroke.index * RECORD, (stroke.index + 1) * RECORD);
    record(stroke, grid.scale);
  }
  return crowded;
}

/** Returns what is left of the crowding. */
export function untangle(figure: Figure, grid: Grid): number {
  const { joints, strokes } = figure;
  if (drawn.length < strokes.length * RECORD) drawn = new Int32Array(strokes.length * RECORD);
  if (nearTo.length < joints.length) nearTo = new Int32Array(joints.length);
  drawn.fill(0, 0, strokes.length * RECORD);
  nearTo.fill(-1);
  for (const stroke of strokes) record(stroke, grid.scale);
  let left = 0;
  for (const joint of joints) {
    if (joint.stemX >= 0 && joint.stemY >= 0) continue;
    sortStrokes(figure, joint, grid);
    left += settle(joint, grid);
  }
  return left;
}
