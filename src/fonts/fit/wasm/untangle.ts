// Step 7: joints that no stem holds step aside, where their strokes touch others or make blots.
import { Figure, Joint, Stroke } from "./figure";
import { drawStroke, ROWS, span } from "./pen";
import { Grid, lengthOf } from "./space";

/** The costs of a dot on a stranger's dot, beside one, and at one's corner; and of a solid 2x2 block. */
const OVERLAP = 2.2;
const SIDE_TOUCH = 1.1;
const CORNER_TOUCH = 0.7;
const BLOT = 1.5;
/** The costs of a joint's squared distance from its place, and of a stroke's from its shape. */
const AWAY = 0.5;
const STRAIN = 1.3;
/** The cost of a stroke that vanishes or turns round. One shorter than VISIBLE dots costs its share of that. */
const VANISH = 3.0;
const VISIBLE = 1.5;
/** Joints that a shorter stroke joins, in dots, all but meet. */
const ALMOST_MEETS = 1.3;

/** A stroke's record: its rows of dots, then the columns and the rows that it spans, as bits. */
const COLUMN_SPAN = ROWS;
const ROW_SPAN = ROWS + 1;
/** Rows are taken four at a time, so there is room for three more. */
const RECORD = ROWS + 3;

@unmanaged
class Workspace {
  /** The joint's own strokes; all others; and those of the others that have no business touching its own. */
  readonly own: StaticArray<i32> = new StaticArray<i32>(ROWS);
  readonly others: StaticArray<i32> = new StaticArray<i32>(RECORD);
  readonly strangers: StaticArray<i32> = new StaticArray<i32>(RECORD);
  /** The entries of those that the joint's strokes can reach or touch. */
  top: i32 = 0;
  bottom: i32 = 0;

  constructor(
    readonly grid: Grid,
    readonly records: StaticArray<i32>,
    /** Room for every stroke's index. */
    readonly nearby: StaticArray<i32>,
  ) {}

  record(stroke: Stroke): void {
    const at = stroke.index * RECORD;
    drawStroke(stroke, this.grid.scale, this.records, at);
    this.records[at + COLUMN_SPAN] = span(stroke.from.column, stroke.to.column);
    this.records[at + ROW_SPAN] = span(stroke.from.row, stroke.to.row);
  }
}

function addressOf(rows: StaticArray<i32>, y: i32): usize {
  return changetype<usize>(rows) + 4 * y;
}

/** Adds four rows of dots at once, if `isWanted` is 1. */
function addRows(rows: StaticArray<i32>, y: i32, dots: v128, isWanted: i32): void {
  v128.store(addressOf(rows, y), v128.or(v128.load(addressOf(rows, y)), v128.and(dots, i32x4.splat(-isWanted))));
}

/** Draws the strokes around a joint. Those that meet its own, or all but meet them, may touch them. */
function survey(work: Workspace, figure: Figure, joint: Joint): void {
  let left = joint.column;
  let right = left;
  let top = joint.row;
  let bottom = top;
  for (let i = 0; i < joint.strokes.length; i++) {
    const next = joint.strokes[i].otherEnd(joint);
    next.nearTo = joint;
    top = min(top, next.row);
    bottom = max(bottom, next.row);
    left = min(left, next.column);
    right = max(right, next.column);
    for (let k = 0; k < next.strokes.length; k++) {
      const beyond = next.strokes[k].otherEnd(next);
      if (lengthOf(beyond.x - next.x, beyond.y - next.y) < ALMOST_MEETS * work.grid.scale) beyond.nearTo = joint;
    }
  }
  // The joint may move by one, and touches what is one further.
  work.top = top = max(0, top - 1);
  work.bottom = bottom = min(work.grid.height + 1, bottom + 3);
  const columns = span(left - 2, right + 2);
  const rows = span(top - 1, bottom - 1);

  const records = work.records;
  for (let y = top; y <= bottom; y += 4) {
    v128.store(addressOf(work.others, y), i32x4.splat(0));
    v128.store(addressOf(work.strangers, y), i32x4.splat(0));
  }
  // The nearby strokes are listed without a branch, as a processor cannot foresee which they are.
  const nearby = work.nearby;
  let count = 0;
  for (let i = 0, at = 0, all = nearby.length; i < all; i++, at += RECORD) {
    nearby[count] = i;
    count += i32((records[at + COLUMN_SPAN] & columns) !== 0) & i32((records[at + ROW_SPAN] & rows) !== 0);
  }
  for (let k = 0; k < count; k++) {
    const at = nearby[k] * RECORD;
    const from = figure.strokes[nearby[k]].from;
    const to = figure.strokes[nearby[k]].to;
    const isOther = i32(from !== joint) & i32(to !== joint);
    const isStranger = isOther & i32(from.nearTo !== joint) & i32(to.nearTo !== joint);
    for (let y = top; y <= bottom; y += 4) {
      const dots = v128.load(addressOf(records, at + y));
      addRows(work.others, y, dots, isOther);
      addRows(work.strangers, y, dots, isStranger);
    }
  }
}

function crowding(work: Workspace, joint: Joint): f64 {
  const own = work.own;
  const others = work.others;
  const strangers = work.strangers;
  for (let y = work.top; y <= work.bottom; y++) own[y] = 0;
  own[joint.row + 1] = 1 << joint.column;
  for (let i = 0; i < joint.strokes.length; i++) drawStroke(joint.strokes[i], work.grid.scale, own, 0);
  let overlaps = 0;
  let sides = 0;
  let corners = 0;
  let blots = 0;
  for (let y = work.top; y < work.bottom; y++) {
    const both = (own[y] | others[y]) & (own[y + 1] | others[y + 1]);
    const theirs = others[y] & others[y + 1];
    blots += popcnt(both & (both >>> 1) & ~(theirs & (theirs >>> 1)));
    if (own[y] === 0) continue;
    const outer = strangers[y - 1] | strangers[y + 1];
    const beside = outer | (strangers[y] << 1) | (strangers[y] >>> 1);
    overlaps += popcnt(own[y] & strangers[y]);
    sides += popcnt(own[y] & beside & ~strangers[y]);
    corners += popcnt(own[y] & ((outer << 1) | (outer >>> 1)) & ~beside & ~strangers[y]);
  }
  return OVERLAP * overlaps + SIDE_TOUCH * sides + CORNER_TOUCH * corners + BLOT * blots;
}

function distortion(joint: Joint, grid: Grid): f64 {
  const offX = joint.column - (joint.x - grid.origin) / grid.scale;
  const offY = joint.row - (joint.y - grid.origin) / grid.scale;
  let cost = AWAY * (offX * offX + offY * offY);
  for (let i = 0; i < joint.strokes.length; i++) {
    const end = joint.strokes[i].otherEnd(joint);
    const wantX = (end.x - joint.x) / grid.scale;
    const wantY = (end.y - joint.y) / grid.scale;
    const dx = f64(end.column - joint.column);
    const dy = f64(end.row - joint.row);
    const length = lengthOf(wantX, wantY);
    cost += (STRAIN * ((dx - wantX) * (dx - wantX) + (dy - wantY) * (dy - wantY))) / (1.0 + length);
    if (dx * wantX + dy * wantY <= 0) cost += VANISH * min(1.0, length / VISIBLE);
  }
  return cost;
}

/** Moves the joint to the best of its neighbouring dots, and returns its crowding there. */
function settle(work: Workspace, joint: Joint): f64 {
  const grid = work.grid;
  let crowded = crowding(work, joint);
  if (crowded === 0) return 0;
  const column = joint.column;
  const row = joint.row;
  const reachX = joint.upright ? 0 : 1;
  const reachY = joint.level ? 0 : 1;
  let least = crowded + distortion(joint, grid);
  let bestX = column;
  let bestY = row;
  for (let y = max(0, row - reachY); y <= min(grid.height - 1, row + reachY); y++) {
    for (let x = max(0, column - reachX); x <= min(grid.width - 1, column + reachX); x++) {
      if (x === column && y === row) continue;
      joint.column = x;
      joint.row = y;
      const bent = distortion(joint, grid);
      if (bent >= least) continue;
      const here = crowding(work, joint);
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
  for (let i = 0; i < joint.strokes.length; i++) {
    const stroke = joint.strokes[i];
    work.records.fill(0, stroke.index * RECORD, (stroke.index + 1) * RECORD);
    work.record(stroke);
  }
  return crowded;
}

/** Returns what is left of the crowding. */
export function untangle(figure: Figure, grid: Grid): f64 {
  const count = figure.strokes.length;
  const work = new Workspace(grid, new StaticArray<i32>(count * RECORD), new StaticArray<i32>(count));
  for (let i = 0; i < figure.strokes.length; i++) work.record(figure.strokes[i]);
  let left = 0.0;
  for (let i = 0; i < figure.joints.length; i++) {
    const joint = figure.joints[i];
    if (joint.upright && joint.level) continue;
    survey(work, figure, joint);
    left += settle(work, joint);
  }
  return left;
}
