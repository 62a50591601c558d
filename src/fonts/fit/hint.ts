// Step 5: a row for each level stem and a column for each upright one, and a first place for every joint. Only things
// that face each other compete, so a left and a right component can take different rows.
import { createItem, link, solve, type Item } from "./lines.js";
import type { Raster } from "./raster.js";
import { Y, type Axis, type Stem } from "./stems.js";
import type { Figure } from "./strokes.js";

/** How pixels map to dots: dot 0 is at pixel `origin`. Pairs are by axis. */
export interface Grid {
  readonly scale: number;
  readonly origin: number;
  readonly last: readonly [number, number];
  /** Dots that a stem may cover beyond its first. */
  readonly extra: readonly [number, number];
}

/** Costs, against that of one stem that is a dot from its place. */
const COST = { joint: 0.5, stroke: 1.2, stub: 2.2, touchStem: 1.5, counter: 30, openCounter: 3 };

/** Stems further apart than this many dots cannot crowd each other. */
const REACH = 5;

export interface Hinted {
  readonly merged: number;
  /** By stem: how much thicker than one dot it has room to be. */
  readonly extras: number[];
}

export function hintAxis(raster: Raster, figure: Figure, stems: readonly Stem[], axis: Axis, grid: Grid): Hinted {
  const { scale, origin } = grid;
  const other = (1 - axis) as Axis;
  const across = axis === Y ? raster.width : 1, along = axis === Y ? 1 : raster.width;
  const extra = grid.extra[axis];
  const toDots = (pixel: number): number => (pixel - origin) / scale - extra / 2;

  function hasPaperBetween(position: number, a: number, b: number): boolean {
    const line = Math.round(position) * along;
    for (let at = Math.ceil(Math.min(a, b)), end = Math.max(a, b); at <= end; at++) if (!raster.ink[line + at * across]) return true;
    return false;
  }

  const stemItems = stems.map((stem) => createItem(toDots(stem.at), 0.5 + (stem.end - stem.start) / (8 * scale), extra));
  const jointItems = figure.joints.map((joint) => (joint.stem[axis] >= 0 ? stemItems[joint.stem[axis]] : createItem(toDots(joint.at[axis]), COST.joint)));
  const free = figure.joints.flatMap((joint, i) => (joint.stem[axis] < 0 ? [i] : []));
  const used = stems.flatMap((_, i) => (jointItems.includes(stemItems[i]) ? [i] : [])).sort((a, b) => stems[a].at - stems[b].at);

  // For each stem, the nearest later one that it faces along most of its length.
  const facing = new Map<number, number>();
  used.forEach((i, n) => {
    const low = stems[i];
    for (let m = n + 1; m < used.length; m++) {
      const high = stems[used[m]];
      const start = Math.max(low.start, high.start), end = Math.min(low.end, high.end);
      const overlap = (end - start) / scale, distance = (high.at - low.at) / scale;
      if (overlap < 0.3 || 2 * (high.at - low.at) <= low.thickness + high.thickness) continue;
      const shorter = Math.min(low.end - low.start, high.end - high.start) / scale;
      if (!facing.has(i) && overlap > 0.7 * shorter) facing.set(i, used[m]);
      if (distance > REACH * (1 + extra)) continue;
      let counters = 0;
      for (const counter of raster.counters) {
        const isBetween = axis === Y ? counter.top > low.at && counter.bottom < high.at : counter.left > low.at && counter.right < high.at;
        const middle = axis === Y ? counter.x : counter.y;
        if (isBetween && middle > start && middle < end) counters++;
      }
      const isFirm = overlap > 1.5;
      const price = isFirm ? COST.counter * counters + distance + 0.3 * shorter + (overlap < 0.8 * shorter ? 2 : 0) : COST.touchStem * overlap;
      link(stemItems[i], stemItems[used[m]], Math.min(1, overlap / 4) * 0.5 / distance, 2, price, isFirm);
    }
  });
  for (const [first, second] of facing) {
    const third = facing.get(second);
    if (third === undefined) continue;
    const before = stems[second].at - stems[first].at, after = stems[third].at - stems[second].at;
    if (Math.abs(before - after) > 0.07 * (before + after)) continue;
    const rhythm = [stemItems[first], stemItems[second], stemItems[third]] as const;
    for (const item of rhythm) item.rhythms.push(rhythm);
  }

  const itemOf = new Map(figure.joints.map((joint, i) => [joint, jointItems[i]]));
  for (const { from, to } of figure.strokes) {
    const reach = Math.abs(to.at[axis] - from.at[axis]) / scale, aside = Math.abs(to.at[other] - from.at[other]) / scale;
    // A stroke must not shrink to nothing: it tells 土 from 工.
    link(itemOf.get(from) as Item, itemOf.get(to) as Item, COST.stroke / (1 + reach + aside), reach > 0.6 && reach > aside / 2 ? 1 : 0, COST.stub * Math.min(1, reach - 0.3 > 0 ? reach - 0.3 : 0.3));
  }

  for (const i of free) {
    const { at } = figure.joints[i];
    for (const s of used) {
      const stem = stems[s];
      const distance = Math.abs(stem.at - at[axis]) / scale;
      if (distance > 3.5 + extra || at[other] < stem.start - 0.3 * scale || at[other] > stem.end + 0.3 * scale) continue;
      const position = Math.max(stem.start + 1, Math.min(stem.end - 1, at[other]));
      if (distance > 0.7 && hasPaperBetween(position, stem.at, at[axis])) link(jointItems[i], stemItems[s], 0.1, 2, COST.touchStem);
    }
  }

  // A counter that is not between two stems is held open by the joints around it.
  for (const counter of raster.counters) {
    const low = axis === Y ? counter.top : counter.left, high = axis === Y ? counter.bottom : counter.right;
    if (high - low > 2.5 * scale) continue;
    const middle = axis === Y ? counter.x : counter.y;
    const nearest = (edge: number, side: number): Item | undefined => {
      let best: Item | undefined, least = 1.6 * scale;
      for (const s of used) {
        const distance = side * (stems[s].at - edge);
        if (distance > 0 && distance < least && stems[s].start < middle && stems[s].end > middle) [best, least] = [stemItems[s], distance];
      }
      if (best) return best;
      least = 3 * scale;
      figure.joints.forEach(({ at }, i) => {
        const distance = side * (at[axis] - edge) + Math.abs(at[other] - middle);
        if (side * (at[axis] - edge) > 0 && distance < least) [best, least] = [jointItems[i], distance];
      });
      return best;
    };
    const before = nearest(low, -1), after = nearest(high, 1);
    if (before && after) link(before, after, 0, 2, COST.openCounter);
  }

  const merged = solve([...used.map((i) => stemItems[i]), ...free.map((i) => jointItems[i])], grid.last[axis]);
  figure.joints.forEach((joint, i) => (joint.dot[axis] = jointItems[i].at));
  return { merged, extras: stemItems.map((item) => item.extra) };
}

