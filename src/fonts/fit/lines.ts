// Step 5, the solver: whole-number positions on one axis, for items that want their places and their distances.
// Items, links and rhythms are numbers into the arrays below, as objects made this the slowest step.
import { sortBy } from "./stems.js";

const [MOST_ITEMS, MOST_LINKS] = [1 << 10, 1 << 13];

/** By item: where the outline has it, in dots, and how much that counts. */
const [wanted, weights] = [0, 1].map(() => new Float64Array(MOST_ITEMS));
/** By item: its position, and the dots that it covers beyond the first. */
const [positions, extras] = [0, 1].map(() => new Int32Array(MOST_ITEMS));
/** By item: its first link end or -1; the move that it last belonged to; whether a move might pay. */
const [firstEnds, moves, isStirred, group] = [0, 1, 2, 3].map(() => new Int32Array(MOST_ITEMS));

/** Link n has the ends 2n, at or before the other, and 2n + 1. By end: its item, and the item's next end. */
const [endItems, nextEnds] = [0, 1].map(() => new Int32Array(2 * MOST_LINKS));
const [springs, prices] = [0, 1].map(() => new Float64Array(MOST_LINKS));
const [gaps, firm] = [0, 1].map(() => new Int32Array(MOST_LINKS));

let rhythms: number[] = [];
let [itemCount, linkCount, move] = [0, 0, 0];

/** The kinds of link. The last two are firm: one parts two stems, and one keeps a stroke's tip beyond a stem. */
export const [SOFT, PART, KEEP] = [0, 1, 2];

const UNEVEN = 0.7;
/** Two stems that had to merge must not end up side by side. */
const BLOT = 20;

export const positionOf = (item: number): number => positions[item];
export const extraOf = (item: number): number => extras[item];

export function clear(): void {
  itemCount = linkCount = move = 0;
  rhythms = [];
}

/** No ideograph has a tenth of the room; beyond it, items share the last place. */
export function addItem(at: number, weight: number, extra: number): number {
  const item = itemCount < MOST_ITEMS ? itemCount++ : MOST_ITEMS - 1;
  wanted[item] = at;
  weights[item] = weight;
  extras[item] = extra;
  firstEnds[item] = moves[item] = -1;
  return item;
}

function attach(end: number, item: number): void {
  endItems[end] = item;
  nextEnds[end] = firstEnds[item];
  firstEnds[item] = end;
}

/**
 * `spring` holds their distance to the outline's, and `gap` is the distance that keeps them apart. `price` is the cost
 * of each dot short of it. A firm link is never short: where there is no room, those of least price merge their items.
 */
export function addLink(a: number, b: number, spring: number, gap: number, price: number, kind: number): void {
  if (a === b || linkCount === MOST_LINKS) return;
  const link = linkCount++;
  attach(2 * link, wanted[a] <= wanted[b] ? a : b);
  attach(2 * link + 1, wanted[a] <= wanted[b] ? b : a);
  springs[link] = spring;
  gaps[link] = gap;
  prices[link] = price;
  firm[link] = kind;
}

/** Three items that the outline spaces evenly. */
export function addRhythm(a: number, b: number, c: number): void {
  rhythms.push(a, b, c);
}

const needed = (link: number): number => (gaps[link] > 1 ? gaps[link] + extras[endItems[2 * link]] : gaps[link]);

function crowding(link: number, distance: number): number {
  if (firm[link]) return firm[link] === PART && gaps[link] === 0 && distance === 1 ? BLOT : 0;
  return prices[link] * Math.max(0, needed(link) - distance);
}

/** Packs the items toward 0, and returns the one that reaches furthest. */
function pack(sorted: readonly number[]): number {
  let furthest = sorted[0];
  for (const item of sorted) {
    positions[item] = 0;
    for (let end = firstEnds[item]; end >= 0; end = nextEnds[end]) {
      if (end & 1 && firm[end >> 1])
        positions[item] = Math.max(positions[item], positions[endItems[end ^ 1]] + needed(end >> 1));
    }
    if (positions[item] + extras[item] > positions[furthest] + extras[furthest]) furthest = item;
  }
  return furthest;
}

/** Along the chain that is too long, a bold stem goes thin, or else the cheapest pair merges. Returns the merges. */
function makeRoom(sorted: readonly number[], last: number): number {
  for (let merged = 0; ;) {
    const furthest = pack(sorted);
    if (positions[furthest] + extras[furthest] <= last) return merged;
    let cheapest = -1,
      bold = extras[furthest] > 0 ? furthest : -1;
    for (let item = furthest, end = firstEnds[item]; end >= 0 && positions[item] > 0;) {
      const link = end >> 1,
        before = endItems[end ^ 1];
      if (end & 1 && firm[link] && positions[before] + needed(link) === positions[item]) {
        if (gaps[link] > 0 && (cheapest < 0 || prices[link] < prices[cheapest])) cheapest = link;
        if (extras[before] > 0 && (bold < 0 || weights[before] <= weights[bold])) bold = before;
        end = firstEnds[(item = before)];
      } else end = nextEnds[end];
    }
    if (bold >= 0) extras[bold]--;
    else if (cheapest < 0) return merged;
    else {
      gaps[cheapest] = 0;
      merged++;
    }
  }
}

/** What moving the first `size` items of the group by `step` would change. */
function costOfMove(size: number, step: number): number {
  let change = 0;
  for (let i = 0; i < size; i++) {
    const item = group[i];
    change += weights[item] * (2 * step * (positions[item] - wanted[item]) + 1);
    for (let end = firstEnds[item]; end >= 0; end = nextEnds[end]) {
      const other = endItems[end ^ 1],
        link = end >> 1;
      if (moves[other] === move) continue;
      const sign = 2 * (end & 1) - 1,
        apart = positions[item] - positions[other];
      change += springs[link] * (2 * step * (apart - wanted[item] + wanted[other]) + 1);
      change += crowding(link, sign * (apart + step)) - crowding(link, sign * apart);
    }
  }
  for (let i = 0; i < rhythms.length; i += 3) {
    const a = rhythms[i],
      b = rhythms[i + 1],
      c = rhythms[i + 2];
    const skew = positions[a] + positions[c] - 2 * positions[b];
    const shift = (moves[a] === move ? step : 0) + (moves[c] === move ? step : 0) - (moves[b] === move ? 2 * step : 0);
    change += UNEVEN * (Math.abs(skew + shift) - Math.abs(skew));
  }
  return change;
}

/** Moves an item by one with those that it would crowd, if that lowers the cost: first only past firm links, then all. */
function tryMove(first: number, step: number, last: number, pushesAll: boolean): boolean {
  let size = 1,
    hasSoft = false;
  group[0] = first;
  moves[first] = ++move;
  for (let i = 0; i < size; i++) {
    const item = group[i];
    if (positions[item] + step < 0 || positions[item] + extras[item] + step > last) return false;
    for (let end = firstEnds[item]; end >= 0; end = nextEnds[end]) {
      const ahead = endItems[end ^ 1];
      if (
        (end & 1) !== (step > 0 ? 0 : 1) ||
        moves[ahead] === move ||
        step * (positions[ahead] - positions[item]) > needed(end >> 1)
      )
        continue;
      hasSoft ||= !firm[end >> 1];
      if (!firm[end >> 1] && !pushesAll) continue;
      moves[ahead] = move;
      group[size++] = ahead;
    }
  }
  if (costOfMove(size, step) > -1e-6) return hasSoft && !pushesAll && tryMove(first, step, last, true);
  for (let i = 0; i < size; i++) {
    positions[group[i]] += step;
    isStirred[group[i]] = 1;
    for (let end = firstEnds[group[i]]; end >= 0; end = nextEnds[end]) isStirred[endItems[end ^ 1]] = 1;
  }
  return true;
}

const [UP, DOWN] = [1, 2];

/** The ways in which a move might pay. Most items have none, which spares the search. */
function urgeOf(item: number): number {
  // The squares change by `curve` plus or minus twice `slope`.
  let curve = weights[item],
    slope = curve * (positions[item] - wanted[item]),
    up = 0,
    down = 0;
  for (let end = firstEnds[item]; end >= 0; end = nextEnds[end]) {
    const other = endItems[end ^ 1],
      link = end >> 1;
    const apart = positions[item] - positions[other];
    curve += springs[link];
    slope += springs[link] * (apart - wanted[item] + wanted[other]);
    const cost = crowding(link, end & 1 ? apart : -apart);
    if (cost === 0) continue;
    if (end & 1 || firm[link]) up -= cost;
    if (!(end & 1) || firm[link]) down -= cost;
  }
  for (let i = 0; i < rhythms.length; i += 3) {
    const isIn = rhythms[i] === item || rhythms[i + 1] === item || rhythms[i + 2] === item;
    if (isIn && positions[rhythms[i]] + positions[rhythms[i + 2]] !== 2 * positions[rhythms[i + 1]])
      curve -= 2 * UNEVEN;
  }
  // Those that it is tied to may come along, so only part of the curve counts.
  return (0.6 * curve + 2 * slope + up < 0 ? UP : 0) | (0.6 * curve - 2 * slope + down < 0 ? DOWN : 0);
}

const wantedOf = (item: number): number => wanted[item];

/** Sets every item's position within 0 to `last`. Returns how many pairs had to merge. */
export function solve(last: number): number {
  const sorted: number[] = [];
  for (let item = 0; item < itemCount; item++) sorted.push(item);
  if (itemCount === 0) return 0;
  const merged = makeRoom(sortBy(sorted, wantedOf), last);
  for (let i = itemCount - 1; i >= 0; i--) {
    const item = sorted[i];
    let at = Math.min(last - extras[item], Math.max(positions[item], Math.round(wanted[item])));
    for (let end = firstEnds[item]; end >= 0; end = nextEnds[end]) {
      if (!(end & 1) && firm[end >> 1]) at = Math.min(at, positions[endItems[end ^ 1]] - needed(end >> 1));
    }
    positions[item] = Math.max(0, at);
    isStirred[item] = 1;
  }
  for (let round = 0, improved = true; improved && round < 6; round++) {
    improved = false;
    for (const item of sorted) {
      if (!isStirred[item]) continue;
      isStirred[item] = 0;
      const urge = urgeOf(item);
      if ((urge & UP && tryMove(item, 1, last, false)) || (urge & DOWN && tryMove(item, -1, last, false)))
        improved = true;
    }
  }
  return merged;
}
