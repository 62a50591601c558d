// Step 4: the centre lines as a few joints, and straight or gently bent strokes between them.
import type { Raster } from "./raster.js";
import type { Trail } from "./skeleton.js";
import { X, Y, type Axis, type Stem } from "./stems.js";
import { lengthOf } from "./topology.js";

/** Each pair is by axis. */
export interface Joint {
  /** In pixels. */
  readonly at: [number, number];
  /** The stem that fixes it on that axis, or -1. */
  readonly stem: [number, number];
  /** In dots, once it is placed. */
  readonly dot: [number, number];
  readonly strokes: Stroke[];
}

export interface Stroke {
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

/** Whether the stroke lies along a stem on that axis. */
export const isOnStem = ({ from, to }: Stroke, axis: Axis): boolean => from.stem[axis] >= 0 && from.stem[axis] === to.stem[axis];

/** In sixteenths of the em. */
const SHAPE = { sameJunction: 0.75, alongStem: 0.9, nearEnd: 0.8, straight: 0.5 };

/** Part of a trail that follows a stem. */
interface Stretch {
  readonly axis: Axis;
  readonly stem: number;
  readonly first: number;
  readonly last: number;
}

export function toFigure({ width, unit }: Raster, trails: readonly Trail[], stems: readonly Stem[][], marks: readonly Uint8Array[]): Figure {
  const joints: Joint[] = [];
  const strokes: Stroke[] = [];
  const xOf = (pixel: number): number => pixel % width;
  const yOf = (pixel: number): number => (pixel / width) | 0;
  const distance = (a: number, b: number): number => lengthOf(xOf(a) - xOf(b), yOf(a) - yOf(b));

  function addJoint(pixel: number): Joint {
    const joint: Joint = { at: [xOf(pixel), yOf(pixel)], stem: [marks[X][pixel] - 1, marks[Y][pixel] - 1], dot: [0, 0], strokes: [] };
    joints.push(joint);
    return joint;
  }

  // Two strokes that cross give two junctions close together; they are one joint.
  const degrees = new Map<number, number>();
  for (const trail of trails) for (const end of [trail[0], trail[trail.length - 1]]) degrees.set(end, (degrees.get(end) ?? 0) + 1);
  const ends = new Map<number, Joint>();
  const isTip = (pixel: number): boolean => degrees.get(pixel) === 1;
  for (const trail of trails) {
    const a = trail[0], b = trail[trail.length - 1];
    if (isTip(a) || isTip(b) || trail.length > SHAPE.sameJunction * unit + 1) continue;
    const joint = ends.get(a) ?? ends.get(b) ?? addJoint(a);
    const other = ends.has(a) || !ends.has(b) ? b : a;
    const conflicts = ([X, Y] as const).some((axis) => joint.stem[axis] >= 0 && marks[axis][other] > 0 && marks[axis][other] - 1 !== joint.stem[axis]);
    ends.set(other === a ? b : a, joint);
    if (conflicts || ends.has(other)) continue;
    ends.set(other, joint);
    joint.at[X] = (joint.at[X] + xOf(other)) / 2;
    joint.at[Y] = (joint.at[Y] + yOf(other)) / 2;
    for (const axis of [X, Y]) if (joint.stem[axis] < 0) joint.stem[axis] = marks[axis][other] - 1;
  }
  function endJoint(pixel: number): Joint {
    let joint = ends.get(pixel);
    if (!joint) ends.set(pixel, (joint = addJoint(pixel)));
    return joint;
  }

  function stretchesOf(trail: Trail): Stretch[] {
    const found: Stretch[] = [];
    for (let axis = X as Axis; axis <= Y; axis++) {
      const mark = marks[axis];
      for (let first = 0, last = 0; first < trail.length; first = ++last) {
        while (last + 1 < trail.length && mark[trail[last + 1]] === mark[trail[first]]) last++;
        if (mark[trail[first]] === 0) continue;
        const reach = axis === Y ? xOf(trail[last]) - xOf(trail[first]) : yOf(trail[last]) - yOf(trail[first]);
        if (Math.abs(reach) >= SHAPE.alongStem * unit) found.push({ axis, stem: mark[trail[first]] - 1, first, last });
      }
    }
    return found.length > 1 ? found.sort((a, b) => a.first - b.first) : found;
  }

  function addStroke(from: Joint, to: Joint, bend: number): void {
    if (from === to) return;
    const stroke = { from, to, bend };
    strokes.push(stroke);
    from.strokes.push(stroke);
    to.strokes.push(stroke);
  }

  /** Splits the trail at its furthest point until each part is nearly straight. */
  function addCurve(trail: Trail, first: number, last: number, from: Joint, to: Joint): void {
    const x0 = xOf(trail[first]), y0 = yOf(trail[first]);
    const dx = xOf(trail[last]) - x0, dy = yOf(trail[last]) - y0;
    const length = lengthOf(dx, dy);
    let furthest = 0, bend = 0;
    for (let i = first + 1; i < last; i++) {
      const x = xOf(trail[i]) - x0, y = yOf(trail[i]) - y0;
      const aside = length < unit / 2 ? lengthOf(x, y) : (y * dx - x * dy) / length;
      if (Math.abs(aside) > Math.abs(bend)) {
        furthest = i;
        bend = aside;
      }
    }
    if (Math.abs(bend) <= SHAPE.straight * unit) return addStroke(from, to, bend);
    const middle = addJoint(trail[furthest]);
    addCurve(trail, first, furthest, from, middle);
    addCurve(trail, furthest, last, middle, to);
  }

  for (const trail of trails) {
    const end = trail.length - 1;
    let joint = endJoint(trail[0]);
    const final = endJoint(trail[end]);
    let index = 0;
    const canJoin = (candidate: Joint, { axis, stem }: Stretch): boolean => candidate.stem[axis] < 0 || candidate.stem[axis] === stem;
    for (const stretch of stretchesOf(trail)) {
      const { axis, stem, first, last } = stretch;
      if (last <= index) continue;
      if (!canJoin(joint, stretch) || (first > index && distance(trail[index], trail[first]) > SHAPE.nearEnd * unit)) {
        const start = addJoint(trail[Math.max(first, index)]);
        addCurve(trail, index, Math.max(first, index), joint, start);
        joint = start;
      }
      joint.stem[axis] = stem;
      const reachesEnd = end - last <= 2 * unit && distance(trail[last], trail[end]) <= SHAPE.nearEnd * unit && canJoin(final, stretch);
      const next = reachesEnd ? final : addJoint(trail[last]);
      next.stem[axis] = stem;
      addStroke(joint, next, 0);
      joint = next;
      index = reachesEnd ? end : last;
    }
    if (index < end || joint !== final) addCurve(trail, index, end, joint, final);
  }
  for (const joint of joints) for (const axis of [X, Y]) if (joint.stem[axis] >= 0) joint.at[axis] = stems[axis][joint.stem[axis]].at;
  return { joints, strokes };
}
