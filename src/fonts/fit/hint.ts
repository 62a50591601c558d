// Step 5: a row for each level stem and a column for each upright one, and a first place for every joint. Only things
// that face each other compete, so a left and a right component can take different rows.
import { addItem, addLink, addRhythm, clear, extraOf, KEEP, PART, positionOf, SOFT, solve } from "./lines.js";
import type { Counter } from "./raster.js";
import type { Stem } from "./stems.js";
import { placeOf, stemOf, type Figure } from "./strokes.js";
import { SPACE, type Axis } from "./space.js";

const { INK, SIDE, UNIT, X, Y } = SPACE;

/** How pixels map to dots: dot 0 is at pixel `origin`. Pairs are by axis. */
export interface Grid {
  readonly scale: number;
  readonly origin: number;
  readonly last: readonly [number, number];
  /** Dots that a stem may cover beyond its first. */
  readonly extra: readonly [number, number];
}

/** Costs, against that of a short stem that is one dot from its place. */
const COST = { joint: 0.5, stroke: 1.2, stub: 2.2, touch: 1.5, tip: 28, tipLength: 6, counter: 30, openCounter: 3 };

/** Stems further apart than this many dots cannot crowd each other. */
const REACH = 5;

interface Scene {
  readonly counters: readonly Counter[];
  readonly figure: Figure;
  readonly stems: readonly Stem[];
  readonly axis: Axis;
  readonly scale: number;
  /** The solver's item for each stem, -1 if no joint is on it, and for each joint. */
  readonly stemItems: number[];
  readonly jointItems: number[];
}

function countersBetween({ counters, axis }: Scene, low: Stem, high: Stem): number {
  let count = 0;
  for (const counter of counters) {
    const isBetween =
      axis === Y ? counter.top > low.at && counter.bottom < high.at : counter.left > low.at && counter.right < high.at;
    const middle = axis === Y ? counter.x : counter.y;
    if (isBetween && middle > Math.max(low.start, high.start) && middle < Math.min(low.end, high.end)) count++;
  }
  return count;
}

/** Parallel stems keep a dot of paper between them. If a pair must merge, it is a close, short one with no counter. */
function separateStems(scene: Scene, extra: number): void {
  const { stems, stemItems, scale } = scene;
  // For each stem, the nearest later one that it faces along most of its length.
  const facing: number[] = [];
  for (let i = 0; i < stems.length; i++) {
    facing.push(-1);
    for (let j = i + 1; j < stems.length && stemItems[i] >= 0; j++) {
      const low = stems[i],
        high = stems[j];
      const overlap = (Math.min(low.end, high.end) - Math.max(low.start, high.start)) / scale,
        distance = (high.at - low.at) / scale;
      if (stemItems[j] < 0 || overlap < 0.3 || 2 * (high.at - low.at) <= low.thickness + high.thickness) continue;
      const shorter = Math.min(low.end - low.start, high.end - high.start) / scale;
      if (facing[i] < 0 && overlap > 0.7 * shorter) facing[i] = j;
      if (distance > REACH * (1 + extra)) continue;
      const isFirm = overlap > 1.5;
      const price = isFirm
        ? COST.counter * countersBetween(scene, low, high) +
          distance +
          0.3 * shorter +
          (overlap < 0.8 * shorter ? 2 : 0)
        : COST.touch * overlap;
      addLink(stemItems[i], stemItems[j], (0.5 * Math.min(1, overlap / 4)) / distance, 2, price, isFirm ? PART : SOFT);
    }
  }
  for (let first = 0; first < stems.length; first++) {
    const second = facing[first],
      third = second < 0 ? -1 : facing[second];
    if (third < 0) continue;
    const before = stems[second].at - stems[first].at,
      after = stems[third].at - stems[second].at;
    if (Math.abs(before - after) <= 0.07 * (before + after))
      addRhythm(stemItems[first], stemItems[second], stemItems[third]);
  }
}

/** A stroke keeps its slope, and must not shrink to nothing: that is all that tells 土 from 工. */
function holdStrokes({ figure, axis, scale, jointItems }: Scene): void {
  for (const { from, to } of figure.strokes) {
    const reach = Math.abs(placeOf(to, axis) - placeOf(from, axis)) / scale,
      aside = Math.abs(placeOf(to, 1 - axis) - placeOf(from, 1 - axis)) / scale;
    const gap = reach > 0.6 && reach > aside / 2 ? 1 : 0;
    addLink(
      jointItems[from.index],
      jointItems[to.index],
      COST.stroke / (1 + reach + aside),
      gap,
      COST.stub * Math.max(0.3, Math.min(1, reach - 0.3)),
      SOFT,
    );
  }
}

function hasPaperBetween({ axis }: Scene, position: number, a: number, b: number): boolean {
  const across = axis === Y ? SIDE : 1,
    line = (Math.round(position) | 0) * (axis === Y ? 1 : SIDE);
  for (let at = Math.ceil(Math.min(a, b)) | 0, end = Math.max(a, b); at <= end; at++)
    if (!INK[line + at * across]) return true;
  return false;
}

function separateJoints(scene: Scene, extra: number): void {
  const { figure, stems, axis, scale, stemItems, jointItems } = scene;
  for (const joint of figure.joints) {
    if (stemOf(joint, axis) >= 0) continue;
    const at = placeOf(joint, axis),
      position = placeOf(joint, 1 - axis);
    for (let i = 0; i < stems.length; i++) {
      const stem = stems[i],
        distance = Math.abs(stem.at - at);
      if (
        distance > (3.5 + extra) * scale ||
        distance <= 0.5 * UNIT ||
        position < stem.start - 0.3 * scale ||
        position > stem.end + 0.3 * scale
      )
        continue;
      if (stemItems[i] < 0) continue;
      // A dot on top or a leg below is what tells one character from another: an inner stem merges sooner than it goes.
      // The short feet at a box's corners are only ornament.
      const isFoot = distance < 1.3 * UNIT && Math.min(position - stem.start, stem.end - position) < UNIT;
      if (joint.strokes.length <= 1 && !isFoot)
        addLink(jointItems[joint.index], stemItems[i], 0, 1, COST.tip + (COST.tipLength * distance) / UNIT, KEEP);
      if (
        distance > 0.7 * scale &&
        hasPaperBetween(scene, Math.max(stem.start + 1, Math.min(stem.end - 1, position)), stem.at, at)
      ) {
        addLink(jointItems[joint.index], stemItems[i], 0.1, 2, COST.touch, SOFT);
      }
    }
  }
}

/** The item of the stem, or else the joint, that bounds a counter at `edge` on that side; or -1. */
function boundOf(
  { figure, stems, axis, scale, stemItems, jointItems }: Scene,
  middle: number,
  edge: number,
  side: number,
): number {
  let best = -1,
    least = 1.6 * scale;
  for (let i = 0; i < stems.length; i++) {
    const distance = side * (stems[i].at - edge);
    if (distance <= 0 || distance >= least || stemItems[i] < 0 || stems[i].start >= middle || stems[i].end <= middle)
      continue;
    best = stemItems[i];
    least = distance;
  }
  if (best >= 0) return best;
  least = 3 * scale;
  for (const joint of figure.joints) {
    const beyond = side * (placeOf(joint, axis) - edge),
      distance = beyond + Math.abs(placeOf(joint, 1 - axis) - middle);
    if (beyond <= 0 || distance >= least) continue;
    best = jointItems[joint.index];
    least = distance;
  }
  return best;
}

function holdOpen(scene: Scene, counter: Counter): void {
  const isLevel = scene.axis === Y;
  const low = isLevel ? counter.top : counter.left,
    high = isLevel ? counter.bottom : counter.right,
    middle = isLevel ? counter.x : counter.y;
  if (high - low > 2.5 * scene.scale) return;
  const before = boundOf(scene, middle, low, -1),
    after = boundOf(scene, middle, high, 1);
  if (before >= 0 && after >= 0) addLink(before, after, 0, 2, COST.openCounter, SOFT);
}

export interface Hinted {
  /** Pairs of stems that became one. */
  readonly merged: number;
  /** By stem: how much thicker than one dot it has room to be. */
  readonly extras: number[];
}

export function hintAxis(
  counters: readonly Counter[],
  figure: Figure,
  stems: readonly Stem[],
  axis: Axis,
  grid: Grid,
): Hinted {
  const { scale } = grid;
  const extra = grid.extra[axis];
  const origin = grid.origin + (extra * scale) / 2;
  const stemItems: number[] = [];
  const jointItems: number[] = [];
  clear();
  for (let i = 0; i < stems.length; i++) stemItems.push(-1);
  for (const joint of figure.joints) {
    const stem = stemOf(joint, axis),
      at = (placeOf(joint, axis) - origin) / scale;
    if (stem >= 0 && stemItems[stem] < 0)
      stemItems[stem] = addItem(at, 0.5 + (stems[stem].end - stems[stem].start) / (8 * scale), extra);
    jointItems.push(stem >= 0 ? stemItems[stem] : addItem(at, COST.joint, 0));
  }
  const scene = { counters, figure, stems, axis, scale, stemItems, jointItems };
  separateStems(scene, extra);
  holdStrokes(scene);
  separateJoints(scene, extra);
  for (const counter of counters) holdOpen(scene, counter);
  const merged = solve(grid.last[axis]);
  for (const joint of figure.joints) {
    if (axis === X) joint.column = positionOf(jointItems[joint.index]);
    else joint.row = positionOf(jointItems[joint.index]);
  }
  return { merged, extras: extra > 0 ? stemItems.map((item) => (item < 0 ? 0 : extraOf(item))) : [] };
}
