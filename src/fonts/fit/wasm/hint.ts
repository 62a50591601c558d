// Step 5: a row for each level stem and a column for each upright one, and a first place for every joint. Only things
// that face each other compete, so a left and a right component can take different rows.
//
// Costs and prices are against that of a short stem that is one dot from its place. Lengths are in dots, unless they
// are a multiple of UNIT.
import { Counter } from "./counters";
import { Figure, Joint } from "./figure";
import { Ink } from "./ink";
import { List } from "./list";
import { Item, link, Problem, solve, Tie } from "./solver";
import { Axis, crossing, Grid, stepOf, UNIT, X } from "./space";
import { Stem } from "./stems";

/** The distances at which two items differ, and at which they have paper between them. */
const APART = 1;
const CLEAR = 2;

/** How much an item holds to its place. A stem gains 1 for each so many dots of its length. */
const JOINT_WEIGHT = 0.5;
const STEM_WEIGHT = 0.5;
const STEM_DOTS_A_WEIGHT = 8.0;

/** The price of a dot that touches where the outline has paper. */
const TOUCH = 1.5;

@unmanaged
class Scene {
  constructor(
    readonly ink: Ink,
    readonly counters: List<Counter>,
    readonly figure: Figure,
    readonly stems: List<Stem>,
    readonly axis: Axis,
    readonly scale: f64,
    readonly extra: i32,
    readonly problem: Problem,
  ) {}
}

function countersBetween(scene: Scene, low: Stem, high: Stem): i32 {
  let count = 0;
  for (let i = 0; i < scene.counters.length; i++) {
    const counter = scene.counters[i];
    if (counter.low(scene.axis) <= low.at || counter.high(scene.axis) >= high.at) continue;
    const middle = counter.centre(crossing(scene.axis));
    if (middle > max(low.start, high.start) && middle < min(low.end, high.end)) count++;
  }
  return count;
}

/** How far two stems run side by side: at all, so that they must not touch, and so that their spring is at its full. */
const SOME_OVERLAP = 0.3;
const FIRM_OVERLAP = 1.5;
const FULL_OVERLAP = 4.0;
/** The same, as shares of the shorter one: so that they face each other, and so that they could pass for one. */
const FACING_SHARE = 0.7;
const ALIKE_SHARE = 0.8;
/** Thin stems further apart cannot crowd each other. */
const STEM_REACH = 5;
const STEM_SPRING = 0.5;
/** The price of merging: for each counter that closes, for each dot of the shorter stem, and if they are not alike. */
const MERGE_COUNTER = 30.0;
const MERGE_LENGTH = 0.3;
const MERGE_UNLIKE = 2.0;
/** Two gaps that differ by no more than this share of their sum are meant to be equal. */
const EVEN_SHARE = 0.07;

/** Parallel stems keep a dot of paper between them. If a pair must merge, it is a close, short one with no counter. */
function separateStems(scene: Scene): void {
  const stems = scene.stems;
  const scale = scene.scale;
  // For each stem, the nearest later one that it faces, or -1.
  const facing = new List<i32>(stems.length);
  for (let i = 0; i < stems.length; i++) {
    facing.push(-1);
    const low = stems[i];
    for (let j = i + 1; j < stems.length && low.item; j++) {
      const high = stems[j];
      const shared = min(low.end, high.end) - max(low.start, high.start);
      if (shared <= 0 || !high.item || 2.0 * (high.at - low.at) <= low.thickness + high.thickness) continue;
      const overlap = shared / scale;
      if (overlap < SOME_OVERLAP) continue;
      const shorter = min(low.end - low.start, high.end - high.start) / scale;
      if (facing[i] < 0 && overlap > FACING_SHARE * shorter) facing[i] = j;
      const distance = (high.at - low.at) / scale;
      if (distance > STEM_REACH * (1 + scene.extra)) continue;
      const spring = (STEM_SPRING * min(1.0, overlap / FULL_OVERLAP)) / distance;
      if (overlap > FIRM_OVERLAP) {
        const unlike = overlap < ALIKE_SHARE * shorter ? MERGE_UNLIKE : 0.0;
        const price = MERGE_COUNTER * countersBetween(scene, low, high) + distance + MERGE_LENGTH * shorter + unlike;
        link(low.item!, high.item!, Tie.Parts, spring, CLEAR, price);
      } else link(low.item!, high.item!, Tie.Soft, spring, CLEAR, TOUCH * overlap);
    }
  }
  for (let i = 0; i < stems.length; i++) {
    if (facing[i] < 0 || facing[facing[i]] < 0) continue;
    const middle = stems[facing[i]];
    const last = stems[facing[facing[i]]];
    const before = middle.at - stems[i].at;
    const after = last.at - middle.at;
    if (abs(before - after) <= EVEN_SHARE * (before + after))
      scene.problem.addRhythm(stems[i].item!, middle.item!, last.item!);
  }
}

const STROKE_SPRING = 1.2;
/** A stroke that reaches this far along the axis must show. */
const VISIBLE_REACH = 0.6;
/** The price of its vanishing. It grows with the reach beyond FAINT, from that share of the price to all of it. */
const VANISH = 2.2;
const FAINT = 0.3;

/** A stroke keeps its slope, and must not shrink to nothing: that is all that tells 土 from 工. */
function holdStrokes(scene: Scene): void {
  const axis = scene.axis;
  for (let i = 0; i < scene.figure.strokes.length; i++) {
    const from = scene.figure.strokes[i].from;
    const to = scene.figure.strokes[i].to;
    if (from.item === to.item) continue;
    const reach = abs(to.place(axis) - from.place(axis)) / scene.scale;
    const aside = abs(to.place(crossing(axis)) - from.place(crossing(axis))) / scene.scale;
    const gap = reach > VISIBLE_REACH && reach > aside / 2.0 ? APART : 0;
    const price = VANISH * max(FAINT, min(1.0, reach - FAINT));
    link(from.item!, to.item!, Tie.Soft, STROKE_SPRING / (1.0 + reach + aside), gap, price);
  }
}

function hasPaperBetween(scene: Scene, stem: Stem, joint: Joint): bool {
  const position = max<f64>(stem.start + 1, min<f64>(stem.end - 1, joint.place(crossing(scene.axis))));
  const line = i32(Math.round(position)) * stepOf(crossing(scene.axis));
  const at = joint.place(scene.axis);
  for (let i = i32(ceil(min(stem.at, at))), last = i32(floor(max(stem.at, at))); i <= last; i++)
    if (!scene.ink.has(line + i * stepOf(scene.axis))) return true;
  return false;
}

/** A joint faces a stem from this far, and from this much beyond its ends. Nearer than ON_STEM, it is part of it. */
const JOINT_REACH = 3.5;
const BEYOND_END = 0.3;
const ON_STEM = 0.5 * UNIT;
/** From this far, it should not touch. */
const TOUCH_DISTANCE = 0.7;
const JOINT_SPRING = 0.1;
const LONGEST_FOOT = 1.3 * UNIT;
/** The price of losing a tip, and for each UNIT of its length. */
const TIP = 28.0;
const TIP_LENGTH = 6.0;

/** Keeps a joint that is on no stem of this axis away from those that it faces. */
function separateJoint(scene: Scene, joint: Joint): void {
  const scale = scene.scale;
  const at = joint.place(scene.axis);
  const position = joint.place(crossing(scene.axis));
  for (let i = 0; i < scene.stems.length; i++) {
    const stem = scene.stems[i];
    const distance = abs(stem.at - at);
    if (distance > (JOINT_REACH + scene.extra) * scale || distance <= ON_STEM || !stem.item) continue;
    if (position < stem.start - BEYOND_END * scale || position > stem.end + BEYOND_END * scale) continue;
    // A dot on top or a leg below is what tells one character from another: an inner stem merges sooner than it goes.
    // The short feet at a box's corners are only ornament.
    const isFoot = distance < LONGEST_FOOT && min(position - stem.start, stem.end - position) < UNIT;
    if (joint.strokes.length <= 1 && !isFoot)
      link(joint.item!, stem.item!, Tie.Keeps, 0, APART, TIP + (TIP_LENGTH * distance) / UNIT);
    if (distance > TOUCH_DISTANCE * scale && hasPaperBetween(scene, stem, joint))
      link(joint.item!, stem.item!, Tie.Soft, JOINT_SPRING, CLEAR, TOUCH);
  }
}

/** A stem, or else a joint, bounds a counter from this near. */
const STEM_BOUND = 1.6;
const JOINT_BOUND = 3.0;
/** A counter up to this size may close, at this price. */
const SMALL_COUNTER = 2.5;
const CLOSING = 3.0;

/** What bounds a counter beyond its `edge`, on the side -1 or 1. */
function boundOf(scene: Scene, middle: f64, edge: f64, side: f64): Item | null {
  let best: Item | null = null;
  let least = STEM_BOUND * scene.scale;
  for (let i = 0; i < scene.stems.length; i++) {
    const stem = scene.stems[i];
    const distance = side * (stem.at - edge);
    if (distance <= 0 || distance >= least || !stem.item || stem.start >= middle || stem.end <= middle) continue;
    best = stem.item;
    least = distance;
  }
  if (best) return best;
  least = JOINT_BOUND * scene.scale;
  for (let i = 0; i < scene.figure.joints.length; i++) {
    const joint = scene.figure.joints[i];
    const beyond = side * (joint.place(scene.axis) - edge);
    const distance = beyond + abs(joint.place(crossing(scene.axis)) - middle);
    if (beyond <= 0 || distance >= least) continue;
    best = joint.item;
    least = distance;
  }
  return best;
}

function holdOpen(scene: Scene, counter: Counter): void {
  const axis = scene.axis;
  if (counter.high(axis) - counter.low(axis) > SMALL_COUNTER * scene.scale) return;
  const before = boundOf(scene, counter.centre(crossing(axis)), counter.low(axis), -1);
  const after = boundOf(scene, counter.centre(crossing(axis)), counter.high(axis), 1);
  if (before && after) link(before, after, Tie.Soft, 0, CLEAR, CLOSING);
}

/** Sets each joint's column or row. Returns how many pairs of stems became one. */
export function hintAxis(
  ink: Ink,
  counters: List<Counter>,
  figure: Figure,
  stems: List<Stem>,
  axis: Axis,
  grid: Grid,
): i32 {
  const scale = grid.scale;
  const extra = grid.extra(axis);
  const origin = grid.origin + (extra * scale) / 2.0;
  const problem = new Problem(grid.last(axis));
  const joints = figure.joints;
  for (let i = 0; i < joints.length; i++) {
    const stem = joints[i].stem(axis);
    const wanted = (joints[i].place(axis) - origin) / scale;
    if (stem && !stem.item)
      stem.item = problem.addItem(wanted, STEM_WEIGHT + (stem.end - stem.start) / (STEM_DOTS_A_WEIGHT * scale), extra);
    joints[i].item = stem ? stem.item : problem.addItem(wanted, JOINT_WEIGHT, 0);
  }
  const scene = new Scene(ink, counters, figure, stems, axis, scale, extra, problem);
  separateStems(scene);
  holdStrokes(scene);
  for (let i = 0; i < joints.length; i++) if (!joints[i].stem(axis)) separateJoint(scene, joints[i]);
  for (let i = 0; i < counters.length; i++) holdOpen(scene, counters[i]);
  const merged = solve(problem);
  for (let i = 0; i < joints.length; i++) {
    if (axis === X) joints[i].column = joints[i].item!.position;
    else joints[i].row = joints[i].item!.position;
  }
  return merged;
}
