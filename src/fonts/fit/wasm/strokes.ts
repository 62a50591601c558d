// Step 4: the centre lines as a few joints, and straight or gently bent strokes between them.
import { Figure, Joint } from "./figure";
import { Ink } from "./ink";
import { List, sort } from "./list";
import { Skeleton, Trail } from "./skeleton";
import { Axis, crossing, distanceOf, lengthOf, Pixel, placeOf, SIDE, UNIT, X, xOf, Y, yOf } from "./space";
import { markStems, Stem } from "./stems";

/** Junctions that a shorter trail joins are one. */
const SAME_JUNCTION = 0.75 * UNIT;
/** A trail follows a stem if it stays on it for this long. */
const ALONG_STEM = 0.9 * UNIT;
/** A stem takes over a trail's end that is this near, and at most so many steps away. */
const NEAR_END = 0.8 * UNIT;
const STEPS_TO_END = 2.0 * UNIT;
/** A stroke that bends more is split. */
const LARGEST_BEND = 0.5 * UNIT;

/** A stub on top of a level stem: how far above it is looked for, how far from its ends, and its largest size. */
const STUB_RISE = 0.3 * UNIT;
const STUB_MARGIN = i32(2.0 * UNIT);
const STUB_WIDTH = 1.8 * UNIT;
const STUB_HEIGHT = UNIT;
/** A joint this near to a stub shows that it has not worn away. */
const STUB_NEAR_X = 1.5 * UNIT;
const STUB_NEAR_Y = 2.0 * UNIT;

/** Entries `first` to `last` of a trail, which follow a stem. */
@unmanaged
class Stretch {
  constructor(
    readonly first: i32,
    readonly last: i32,
    readonly axis: Axis,
    readonly stem: Stem,
  ) {}

  key(): f64 {
    return this.first;
  }
}

@unmanaged
class Builder {
  readonly figure: Figure = new Figure();
  /** For the pixels where trails end: their joint's index, from 1. */
  readonly jointAt: StaticArray<u16> = new StaticArray<u16>(SIDE * SIDE);

  constructor(
    readonly upright: List<Stem>,
    readonly level: List<Stem>,
    readonly uprightMarks: StaticArray<u8>,
    readonly levelMarks: StaticArray<u8>,
  ) {}

  marks(axis: Axis): StaticArray<u8> {
    return axis === X ? this.uprightMarks : this.levelMarks;
  }

  stemAt(axis: Axis, pixel: Pixel): Stem | null {
    const mark = i32(this.marks(axis)[pixel]);
    if (mark === 0) return null;
    return axis === X ? this.upright[mark - 1] : this.level[mark - 1];
  }

  addJoint(pixel: Pixel): Joint {
    const joint = new Joint(xOf(pixel), yOf(pixel), this.stemAt(X, pixel), this.stemAt(Y, pixel));
    this.figure.joints.push(joint);
    return joint;
  }

  /** The one joint of all trails that end at this pixel. */
  endJoint(pixel: Pixel): Joint {
    if (this.jointAt[pixel] === 0) {
      this.addJoint(pixel);
      this.jointAt[pixel] = u16(this.figure.joints.length);
    }
    return this.figure.joints[i32(this.jointAt[pixel]) - 1];
  }
}

/** Two strokes that cross give two junctions close together. They are one joint. */
function joinJunctions(builder: Builder, skeleton: Skeleton, trail: Trail): void {
  const jointAt = builder.jointAt;
  const a = trail[0];
  const b = trail[trail.length - 1];
  if (trail.length - 1 > SAME_JUNCTION || skeleton.isTip(a) || skeleton.isTip(b)) return;
  if (jointAt[a] !== 0 && jointAt[b] !== 0) return;
  const kept = jointAt[b] !== 0 || a === b ? b : a;
  const other = kept === a ? b : a;
  const joint = builder.endJoint(kept);
  const upright = builder.stemAt(X, other);
  const level = builder.stemAt(Y, other);
  if (!joint.accepts(X, upright) || !joint.accepts(Y, level)) return;
  jointAt[other] = jointAt[kept];
  joint.x = (joint.x + xOf(other)) / 2.0;
  joint.y = (joint.y + yOf(other)) / 2.0;
  joint.setStem(X, upright);
  joint.setStem(Y, level);
}

function findStretches(builder: Builder, trail: Trail, axis: Axis, found: List<Stretch>): void {
  const marks = builder.marks(axis);
  for (let first = 0, last = 0; first < trail.length; first = ++last) {
    const mark = marks[trail[first]];
    while (last + 1 < trail.length && marks[trail[last + 1]] === mark) last++;
    if (mark === 0) continue;
    const length = abs(placeOf(trail[last], crossing(axis)) - placeOf(trail[first], crossing(axis)));
    if (length >= ALONG_STEM) found.push(new Stretch(first, last, axis, builder.stemAt(axis, trail[first])!));
  }
}

/** Splits part of a trail at its furthest point until each piece is nearly straight. */
function addCurve(builder: Builder, trail: Trail, first: i32, last: i32, from: Joint, to: Joint): void {
  const x0 = xOf(trail[first]);
  const y0 = yOf(trail[first]);
  const dx = xOf(trail[last]) - x0;
  const dy = yOf(trail[last]) - y0;
  const length = lengthOf(dx, dy);
  const isRing = length < UNIT / 2.0;
  let furthest = 0;
  let bend = 0.0;
  for (let i = first + 1; i < last; i++) {
    const x = xOf(trail[i]) - x0;
    const y = yOf(trail[i]) - y0;
    const aside = isRing ? lengthOf(x, y) : (y * dx - x * dy) / length;
    if (abs(aside) <= abs(bend)) continue;
    furthest = i;
    bend = aside;
  }
  if (abs(bend) <= LARGEST_BEND) return builder.figure.addStroke(from, to, bend);
  const middle = builder.addJoint(trail[furthest]);
  addCurve(builder, trail, first, furthest, from, middle);
  addCurve(builder, trail, furthest, last, middle, to);
}

/** A straight stroke for each stretch on a stem, and curves between them. */
function addTrail(builder: Builder, trail: Trail): void {
  const stretches = new List<Stretch>(4);
  findStretches(builder, trail, X, stretches);
  findStretches(builder, trail, Y, stretches);
  sort(stretches);
  const end = trail.length - 1;
  let index = 0;
  let joint = builder.endJoint(trail[0]);
  const final = builder.endJoint(trail[end]);
  for (let i = 0; i < stretches.length; i++) {
    const axis = stretches[i].axis;
    const stem = stretches[i].stem;
    const first = max(index, stretches[i].first);
    const last = stretches[i].last;
    if (last <= index) continue;
    if (!joint.accepts(axis, stem) || distanceOf(trail[index], trail[first]) > NEAR_END) {
      const start = builder.addJoint(trail[first]);
      addCurve(builder, trail, index, first, joint, start);
      joint = start;
    }
    joint.setStem(axis, stem);
    const isNearEnd = end - last <= STEPS_TO_END && distanceOf(trail[last], trail[end]) <= NEAR_END;
    const reachesEnd = isNearEnd && final.accepts(axis, stem);
    const next = reachesEnd ? final : builder.addJoint(trail[last]);
    next.setStem(axis, stem);
    builder.figure.addStroke(joint, next, 0);
    joint = next;
    index = reachesEnd ? end : last;
  }
  if (index < end || joint !== final) addCurve(builder, trail, index, end, joint, final);
}

function hasJointAbove(joints: List<Joint>, stem: Stem, x: i32, top: i32): bool {
  for (let i = 0; i < joints.length; i++) {
    const joint = joints[i];
    if (abs(joint.x - x) < STUB_NEAR_X && joint.y < stem.at && joint.y > top - STUB_NEAR_Y && joint.level !== stem)
      return true;
  }
  return false;
}

/** A stub that is wider than it is tall thins away to nothing. This finds those on top of a level stem, as on 賣. */
function addWornStubs(builder: Builder, ink: Ink, stem: Stem): void {
  const y = i32(floor(stem.at - stem.thickness / 2.0 - STUB_RISE));
  if (y <= 0) return;
  for (let x = stem.start + STUB_MARGIN; x < stem.end - STUB_MARGIN; x++) {
    if (!ink.has(y * SIDE + x) || ink.has(y * SIDE + x - 1)) continue;
    const left = x;
    while (ink.has(y * SIDE + x)) x++;
    const middle = (left + x - 1) >> 1;
    let top = y;
    while (ink.has((top - 1) * SIDE + middle)) top--;
    const isSmall = x - left <= STUB_WIDTH && y - top < STUB_HEIGHT;
    const isAttached = x < stem.end - UNIT && ink.has((y + 1) * SIDE + middle) && ink.has((y + 2) * SIDE + middle);
    if (!isSmall || !isAttached || hasJointAbove(builder.figure.joints, stem, middle, top)) continue;
    const foot = builder.addJoint(i32(Math.round(stem.at)) * SIDE + middle);
    const tip = builder.addJoint(min(y, top + 1) * SIDE + middle);
    tip.level = null;
    tip.upright = foot.upright;
    builder.figure.addStroke(foot, tip, 0);
  }
}

export function toFigure(skeleton: Skeleton, upright: List<Stem>, level: List<Stem>): Figure {
  const builder = new Builder(upright, level, markStems(upright, X), markStems(level, Y));
  const trails = skeleton.trails;
  for (let i = 0; i < trails.length; i++) joinJunctions(builder, skeleton, trails[i]);
  for (let i = 0; i < trails.length; i++) addTrail(builder, trails[i]);
  for (let i = 0; i < level.length; i++) addWornStubs(builder, skeleton.ink, level[i]);
  const joints = builder.figure.joints;
  for (let i = 0; i < joints.length; i++) {
    const joint = joints[i];
    if (joint.upright) joint.x = joint.upright!.at;
    if (joint.level) joint.y = joint.level!.at;
  }
  return builder.figure;
}
