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
const RECORD = ROWS + 2;

@unmanaged
class Workspace {
  /** The joint's own strokes; all others; and those of the others that have no business touching its own. */
  readonly own: StaticArray<i32> = new StaticArray<i32>(ROWS);
  readonly others: StaticArray<i32> = new StaticArray<i32>(ROWS);
  readonly strangers: StaticArray<i32> = new StaticArray<i32>(ROWS);
  /** The entries of those that the joint's strokes can reach or touch. */
  top: i32 = 0;
  bottom: i32 = 0;

  constructor(
    readonly grid: Grid,
    readonly records: StaticArray<i32>,
  ) {}

  record(stroke: Stroke): void {
    const at = stroke.index * RECORD;
    drawStroke(stroke, this.grid.scale, this.records, at);
    this.records[at + COLUMN_SPAN] = span(stroke.from.column, stroke.to.column);
    this.records[at + ROW_SPAN] = span(stroke.from.row, stroke.to.row);
  }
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
  const others = work.others;
  const strangers = work.strangers;
  for (let y = top; y <= bottom; y++) others[y] = strangers[y] = 0;
  for (let i = 0, at = 0; i < figure.strokes.length; i++, at += RECORD) {
    if (i32((records[at + COLUMN_SPAN] & columns) === 0) | i32((records[at + ROW_SPAN] & rows) === 0)) continue;
    const from = figure.strokes[i].from;
    const to = figure.strokes[i].to;
    if (from === joint || to === joint) continue;
    const strange = from.nearTo === joint || to.nearTo === joint ? 0 : -1;
    for (let y = max(top, min(from.row, to.row) + 1), last = min(bottom, max(from.row, to.row) + 1); y <= last; y++) {
      others[y] |= records[at + y];
      strangers[y] |= records[at + y] & strange;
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
  const work = new Workspace(grid, new StaticArray<i32>(figure.strokes.length * RECORD));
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
