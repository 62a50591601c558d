// Step 4: the centre lines as a few joints, and straight or gently bent strokes between them.
import { distanceOf, isTip, xOf, yOf, type Trail } from "./skeleton.js";
import { markStems, sortBy, type Stem } from "./stems.js";
import { lengthOf } from "./topology.js";
import { SPACE, type Axis } from "./space.js";

const { INK, SIDE, TRAIL_PIXELS, UNIT, X, Y } = SPACE;

export interface Joint {
  readonly index: number;
  /** In pixels. */
  x: number;
  y: number;
  /** The upright and the level stem that fix it, or -1. */
  stemX: number;
  stemY: number;
  /** In dots, once it is placed. */
  column: number;
  row: number;
  readonly strokes: Stroke[];
}

export interface Stroke {
  readonly index: number;
  readonly from: Joint;
  readonly to: Joint;
  /** How far its middle lies from the straight line, in pixels, to the right of its direction. */
  readonly bend: number;
}

export interface Figure {
  readonly joints: Joint[];
  readonly strokes: Stroke[];
}

export const otherEnd = (stroke: Stroke, joint: Joint): Joint => (stroke.from === joint ? stroke.to : stroke.from);
export const stemOf = (joint: Joint, axis: Axis): number => (axis === X ? joint.stemX : joint.stemY);
export const placeOf = (joint: Joint, axis: number): number => (axis === X ? joint.x : joint.y);

/** Whether the stroke lies along a stem of that axis. */
export const isOnStem = ({ from, to }: Stroke, axis: Axis): boolean =>
  stemOf(from, axis) >= 0 && stemOf(from, axis) === stemOf(to, axis);

const SHAPE = { sameJunction: 0.75 * UNIT, alongStem: 0.9 * UNIT, nearEnd: 0.8 * UNIT, straight: 0.5 * UNIT };

/** Part of a trail that follows a stem. */
interface Stretch extends Trail {
  readonly axis: Axis;
  readonly stem: number;
}

interface Builder extends Figure {
  /** By axis, from `markStems`. */
  readonly marks: readonly Uint8Array[];
}

/** For the pixels where trails end: their joint's index, from 1. */
const jointAt = new Int16Array(SIDE * SIDE);

const stemAt = ({ marks }: Builder, axis: Axis, pixel: number): number =>
  marks[axis][axis === Y ? pixel : xOf(pixel) * SIDE + yOf(pixel)] - 1;
const canJoin = (joint: Joint, axis: Axis, stem: number): boolean =>
  stem < 0 || stemOf(joint, axis) < 0 || stemOf(joint, axis) === stem;

function setStem(joint: Joint, axis: Axis, stem: number): void {
  if (axis === X) joint.stemX = stem;
  else joint.stemY = stem;
}

function addJoint(figure: Builder, pixel: number): Joint {
  const index = figure.joints.length;
  const joint: Joint = {
    index,
    x: xOf(pixel),
    y: yOf(pixel),
    stemX: stemAt(figure, X, pixel),
    stemY: stemAt(figure, Y, pixel),
    column: 0,
    row: 0,
    strokes: [],
  };
  figure.joints.push(joint);
  return joint;
}

function endJoint(figure: Builder, pixel: number): Joint {
  jointAt[pixel] ||= addJoint(figure, pixel).index + 1;
  return figure.joints[jointAt[pixel] - 1];
}

function addStroke({ strokes }: Figure, from: Joint, to: Joint, bend: number): void {
  if (from === to) return;
  const stroke = { index: strokes.length, from, to, bend };
  strokes.push(stroke);
  from.strokes.push(stroke);
  to.strokes.push(stroke);
}

/** Two strokes that cross give two junctions close together. They are one joint. */
function joinJunctions(figure: Builder, { first, last }: Trail): void {
  const a = TRAIL_PIXELS[first],
    b = TRAIL_PIXELS[last];
  if (last - first > SHAPE.sameJunction || isTip(a) || isTip(b) || (jointAt[a] && jointAt[b])) return;
  const other = jointAt[b] ? a : b;
  const joint = endJoint(figure, other === a ? b : a);
  const stemX = stemAt(figure, X, other),
    stemY = stemAt(figure, Y, other);
  if (!canJoin(joint, X, stemX) || !canJoin(joint, Y, stemY)) return;
  jointAt[other] = joint.index + 1;
  joint.x = (joint.x + xOf(other)) / 2;
  joint.y = (joint.y + yOf(other)) / 2;
  joint.stemX = Math.max(joint.stemX, stemX);
  joint.stemY = Math.max(joint.stemY, stemY);
}

function findStretches(figure: Builder, trail: Trail, axis: Axis, found: Stretch[]): void {
  for (let first = trail.first, last = first; first <= trail.last; first = ++last) {
    const stem = stemAt(figure, axis, TRAIL_PIXELS[first]);
    while (last < trail.last && stemAt(figure, axis, TRAIL_PIXELS[last + 1]) === stem) last++;
    const start = TRAIL_PIXELS[first],
      end = TRAIL_PIXELS[last];
    if (stem >= 0 && Math.abs(axis === Y ? xOf(end) - xOf(start) : yOf(end) - yOf(start)) >= SHAPE.alongStem)
      found.push({ first, last, axis, stem });
  }
}

/** Splits part of a trail at its furthest point until each piece is nearly straight. */
function addCurve(figure: Builder, first: number, last: number, from: Joint, to: Joint): void {
  const x0 = xOf(TRAIL_PIXELS[first]),
    y0 = yOf(TRAIL_PIXELS[first]);
  const dx = xOf(TRAIL_PIXELS[last]) - x0,
    dy = yOf(TRAIL_PIXELS[last]) - y0;
  const length = lengthOf(dx, dy);
  let furthest = 0,
    bend = 0;
  for (let i = first + 1; i < last; i++) {
    const x = xOf(TRAIL_PIXELS[i]) - x0,
      y = yOf(TRAIL_PIXELS[i]) - y0;
    const aside = length < UNIT / 2 ? lengthOf(x, y) : (y * dx - x * dy) / length;
    if (Math.abs(aside) <= Math.abs(bend)) continue;
    furthest = i;
    bend = aside;
  }
  if (Math.abs(bend) <= SHAPE.straight) return addStroke(figure, from, to, bend);
  const middle = addJoint(figure, TRAIL_PIXELS[furthest]);
  addCurve(figure, first, furthest, from, middle);
  addCurve(figure, furthest, last, middle, to);
}

const firstOf = (stretch: Stretch): number => stretch.first;

function addTrail(figure: Builder, trail: Trail): void {
  const stretches: Stretch[] = [];
  findStretches(figure, trail, X, stretches);
  findStretches(figure, trail, Y, stretches);
  let index = trail.first,
    joint = endJoint(figure, TRAIL_PIXELS[index]);
  const final = endJoint(figure, TRAIL_PIXELS[trail.last]);
  for (const { axis, stem, first, last } of sortBy(stretches, firstOf)) {
    if (last <= index) continue;
    if (
      !canJoin(joint, axis, stem) ||
      (first > index && distanceOf(TRAIL_PIXELS[index], TRAIL_PIXELS[first]) > SHAPE.nearEnd)
    ) {
      const start = addJoint(figure, TRAIL_PIXELS[Math.max(first, index)]);
      addCurve(figure, index, Math.max(first, index), joint, start);
      joint = start;
    }
    setStem(joint, axis, stem);
    const reachesEnd =
      trail.last - last <= 2 * UNIT &&
      distanceOf(TRAIL_PIXELS[last], TRAIL_PIXELS[trail.last]) <= SHAPE.nearEnd &&
      canJoin(final, axis, stem);
    const next = reachesEnd ? final : addJoint(figure, TRAIL_PIXELS[last]);
    setStem(next, axis, stem);
    addStroke(figure, joint, next, 0);
    joint = next;
    index = reachesEnd ? trail.last : last;
  }
  if (index < trail.last || joint !== final) addCurve(figure, index, trail.last, joint, final);
}

/** A stub that is wider than it is tall thins away to nothing. This finds those on top of a level stem, as on 賣. */
function addWornStubs(figure: Builder, stem: Stem, index: number): void {
  const y = Math.floor(stem.at - stem.thickness / 2 - 0.3 * UNIT);
  for (let x = stem.start + 2 * UNIT; x < stem.end - 2 * UNIT && y > 0; x++) {
    if (!INK[y * SIDE + x] || INK[y * SIDE + x - 1]) continue;
    const left = x;
    while (INK[y * SIDE + x]) x++;
    const middle = (left + x - 1) >> 1;
    let top = y;
    while (INK[(top - 1) * SIDE + middle]) top--;
    const isStub =
      x - left <= 1.8 * UNIT &&
      y - top < UNIT &&
      x < stem.end - UNIT &&
      INK[(y + 1) * SIDE + middle] & INK[(y + 2) * SIDE + middle];
    if (
      !isStub ||
      figure.joints.some(
        (joint) =>
          Math.abs(joint.x - middle) < 1.5 * UNIT &&
          joint.y < stem.at &&
          joint.y > top - 2 * UNIT &&
          joint.stemY !== index,
      )
    )
      continue;
    const foot = addJoint(figure, Math.round(stem.at) * SIDE + middle),
      tip = addJoint(figure, Math.min(y, top + 1) * SIDE + middle);
    tip.stemY = -1;
    tip.stemX = foot.stemX;
    addStroke(figure, foot, tip, 0);
  }
}

export function toFigure(trails: readonly Trail[], upright: readonly Stem[], level: readonly Stem[]): Figure {
  const figure: Builder = { joints: [], strokes: [], marks: [markStems(upright, X), markStems(level, Y)] };
  for (const { first, last } of trails) jointAt[TRAIL_PIXELS[first]] = jointAt[TRAIL_PIXELS[last]] = 0;
  for (const trail of trails) joinJunctions(figure, trail);
  for (const trail of trails) addTrail(figure, trail);
  for (let i = 0; i < level.length; i++) addWornStubs(figure, level[i], i);
  for (const joint of figure.joints) {
    if (joint.stemX >= 0) joint.x = upright[joint.stemX].at;
    if (joint.stemY >= 0) joint.y = level[joint.stemY].at;
  }
  return figure;
}
