// Step 5, the solver: whole-number positions for things on one axis that want their places and their distances.

export interface Item {
  /** Where the outline has it, in dots. */
  readonly wanted: number;
  readonly weight: number;
  /** Dots that it covers beyond the first. */
  extra: number;
  at: number;
  readonly links: Link[];
  readonly rhythms: Rhythm[];
  /** For the solver: the move that it last belonged to. */
  moved: number;
}

/** `low` is at or before `high`. */
export interface Link {
  readonly low: Item;
  readonly high: Item;
  /** How strongly their distance keeps to the outline's. */
  readonly spring: number;
  /** The distance that keeps them apart, not counting `low.extra`. */
  gap: number;
  /** The cost of each dot that is short of `gap`. For a firm link, the cost of giving it up. */
  readonly price: number;
  /** A firm link is never short: where there is no room for it, its two stems become one. */
  readonly isFirm: boolean;
}

/** Three stems that the outline spaces evenly. */
export type Rhythm = readonly [Item, Item, Item];

const UNEVEN = 0.7;
/** Two stems that had to merge must not end up side by side. */
const BLOT = 20;

export const createItem = (wanted: number, weight: number, extra = 0): Item => ({ wanted, weight, extra, at: 0, links: [], rhythms: [], moved: 0 });

export function link(a: Item, b: Item, spring: number, gap: number, price: number, isFirm = false): void {
  if (a === b) return;
  const made = a.wanted <= b.wanted ? { low: a, high: b, spring, gap, price, isFirm } : { low: b, high: a, spring, gap, price, isFirm };
  a.links.push(made);
  b.links.push(made);
}

const needed = (each: Link): number => (each.gap > 1 ? each.gap + each.low.extra : each.gap);

function linkCost(each: Link, distance: number): number {
  const strain = distance - each.high.wanted + each.low.wanted;
  const short = needed(each) - distance;
  const crowding = each.isFirm ? (each.gap === 0 && distance === 1 ? BLOT : 0) : short > 0 ? each.price * short : 0;
  return each.spring * strain * strain + crowding;
}

/** Packs the stems toward 0. Where they do not fit, bold ones go thin, and then the cheapest pair merges. */
function makeRoom(sorted: readonly Item[], last: number): number {
  for (let merged = 0; ; ) {
    let furthest = sorted[0];
    for (const item of sorted) {
      item.at = 0;
      for (const each of item.links) if (each.isFirm && each.high === item) item.at = Math.max(item.at, each.low.at + needed(each));
      if (item.at + item.extra > furthest.at + furthest.extra) furthest = item;
    }
    if (furthest.at + furthest.extra <= last) return merged;
    let cheapest: Link | undefined;
    let bold = furthest.extra > 0 ? furthest : undefined;
    for (let item = furthest; item.at > 0; ) {
      const tight = item.links.find((each) => each.isFirm && each.high === item && each.low.at + needed(each) === item.at);
      if (!tight) break;
      if (tight.gap > 0 && (!cheapest || tight.price < cheapest.price)) cheapest = tight;
      item = tight.low;
      if (item.extra > 0 && (!bold || item.weight <= bold.weight)) bold = item;
    }
    if (bold) bold.extra--;
    else if (cheapest) {
      cheapest.gap = 0;
      merged++;
    } else return merged;
  }
}

/** Sets every item's `at` within 0 to `last`. Returns how many pairs of stems had to merge. */
export function solve(items: readonly Item[], last: number): number {
  if (items.length === 0) return 0;
  const sorted = items.toSorted((a, b) => a.wanted - b.wanted);
  const merged = makeRoom(sorted, last);
  for (let i = sorted.length - 1; i >= 0; i--) {
    const item = sorted[i];
    let at = Math.min(last - item.extra, Math.max(item.at, Math.round(item.wanted)));
    for (const each of item.links) if (each.isFirm && each.low === item) at = Math.min(at, each.high.at - needed(each));
    item.at = at;
  }

  const group: Item[] = [];
  let move = 0;

  /** Moves an item by one with all that it would crowd, if that lowers the cost. */
  function tryMove(first: Item, step: number, pushesAll: boolean): boolean {
    let size = 1, hasSoft = false;
    group[0] = first;
    first.moved = ++move;
    for (let i = 0; i < size; i++) {
      const item = group[i];
      if (item.at + step < 0 || item.at + item.extra + step > last) return false;
      for (const each of item.links) {
        const ahead = step > 0 ? each.high : each.low;
        if (ahead.moved === move || each.high.at - each.low.at > needed(each)) continue;
        hasSoft ||= !each.isFirm;
        if (!each.isFirm && !pushesAll) continue;
        ahead.moved = move;
        group[size++] = ahead;
      }
    }
    let change = 0;
    for (let i = 0; i < size; i++) {
      const item = group[i];
      change += item.weight * (2 * step * (item.at - item.wanted) + 1);
      for (const each of item.links) {
        if (each.low.moved === each.high.moved) continue;
        const distance = each.high.at - each.low.at;
        change += linkCost(each, distance + (each.high === item ? step : -step)) - linkCost(each, distance);
      }
      for (const rhythm of item.rhythms) {
        const a = Number(rhythm[0].moved === move), b = Number(rhythm[1].moved === move), c = Number(rhythm[2].moved === move);
        const skew = rhythm[0].at + rhythm[2].at - 2 * rhythm[1].at;
        change += (UNEVEN * (Math.abs(skew + step * (a + c - 2 * b)) - Math.abs(skew))) / (a + b + c);
      }
    }
    if (change > -1e-6) return hasSoft && !pushesAll && tryMove(first, step, true);
    for (let i = 0; i < size; i++) group[i].at += step;
    return true;
  }

  for (let round = 0, improved = true; improved && round < 6; round++) {
    improved = false;
    for (const item of sorted) if (tryMove(item, 1, false) || tryMove(item, -1, false)) improved = true;
  }
  return merged;
}
