// Step 5, the solver: whole-number positions on one axis, for items that want their places and their distances.
import { List, sort } from "./list";

/** A soft link can be short of its gap, at a price. The others are firm: where there is no room, their items merge. */
export enum Tie {
  Soft,
  /** It parts two stems. */
  Parts,
  /** It keeps a stroke's tip beyond a stem. */
  Keeps,
}

/** The cost of each dot by which three items that the outline spaces evenly are not so. */
const UNEVEN = 0.7;
/** The cost of two stems that had to merge, but end up side by side. */
const BLOT = 20.0;
/** Those that an item is tied to may come along when it moves, so only this share of its stiffness is sure to resist. */
const SURE_STIFFNESS = 0.6;
const LEAST_GAIN = 1e-6;
const MOST_ROUNDS = 6;

/** A stem or a joint. */
@unmanaged
export class Item {
  position: i32 = 0;
  firstEnd: End | null = null;
  /** The number of the last trial move that it was part of. */
  move: i32 = -1;
  /** Whether it, or one that it is tied to, has moved since it was last tried. */
  isStirred: bool = true;

  constructor(
    /** Where the outline has it, in dots, and how much that counts. */
    readonly wanted: f64,
    readonly weight: f64,
    /** The dots that it covers beyond the first. */
    public extra: i32,
  ) {}

  key(): f64 {
    return this.wanted;
  }
}

@unmanaged
class Link {
  constructor(
    readonly before: Item,
    readonly tie: Tie,
    readonly spring: f64,
    public gap: i32,
    readonly price: f64,
  ) {}

  /** The distance that leaves its gap. Paper between two items begins after the first one's last dot. */
  @inline
  needed(): i32 {
    return this.gap > 1 ? this.gap + this.before.extra : this.gap;
  }

  @inline
  costAt(distance: i32): f64 {
    if (this.tie === Tie.Soft) return this.price * max(0, this.needed() - distance);
    return this.tie === Tie.Parts && this.gap === 0 && distance === 1 ? BLOT : 0.0;
  }
}

/** A link as one of its two items sees it. */
@unmanaged
class End {
  constructor(
    readonly link: Link,
    readonly other: Item,
    /** 1 if the other item lies before this one, or else -1. */
    readonly sign: i32,
    readonly next: End | null,
  ) {}

  @inline
  isFirm(sign: i32): bool {
    return this.sign === sign && this.link.tie !== Tie.Soft;
  }
}

const BEFORE = 1;
const AFTER = -1;

/** Three items that the outline spaces evenly. */
@unmanaged
class Rhythm {
  constructor(
    readonly first: Item,
    readonly middle: Item,
    readonly last: Item,
  ) {}

  skew(): i32 {
    return this.first.position + this.last.position - 2 * this.middle.position;
  }
}

@unmanaged
export class Problem {
  readonly items: List<Item> = new List<Item>(64);
  readonly rhythms: List<Rhythm> = new List<Rhythm>();
  /** The items of the move that is being tried, and its number. */
  readonly group: List<Item> = new List<Item>(64);
  move: i32 = 0;

  /** Positions run from 0 to `last`. */
  constructor(readonly last: i32) {}

  addItem(wanted: f64, weight: f64, extra: i32): Item {
    const item = new Item(wanted, weight, extra);
    this.items.push(item);
    return item;
  }

  addRhythm(first: Item, middle: Item, last: Item): void {
    this.rhythms.push(new Rhythm(first, middle, last));
  }
}

/**
 * `spring` holds two items' distance to the outline's, and `gap` is the distance that keeps them apart. `price` is the
 * cost of each dot short of that. Of firm links, those of least price are the first to give way.
 */
export function link(a: Item, b: Item, tie: Tie, spring: f64, gap: i32, price: f64): void {
  if (a === b) return;
  const before = a.wanted <= b.wanted ? a : b;
  const after = before === a ? b : a;
  const made = new Link(before, tie, spring, gap, price);
  before.firstEnd = new End(made, after, AFTER, before.firstEnd);
  after.firstEnd = new End(made, before, BEFORE, after.firstEnd);
}

/** Packs the items toward 0, and returns the one that reaches furthest. */
function pack(items: List<Item>): Item {
  let furthest = items[0];
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    item.position = 0;
    for (let end = item.firstEnd; end; end = end!.next)
      if (end.isFirm(BEFORE)) item.position = max(item.position, end.other.position + end.link.needed());
    if (item.position + item.extra > furthest.position + furthest.extra) furthest = item;
  }
  return furthest;
}

/** The firm link that keeps a packed item from lying any earlier. */
function tautLink(item: Item): Link | null {
  if (item.position === 0) return null;
  for (let end = item.firstEnd; end; end = end!.next)
    if (end.isFirm(BEFORE) && end.other.position + end.link.needed() === item.position) return end.link;
  return null;
}

/** Along the chain that is too long, a bold stem goes thin, or else the cheapest pair merges. Returns the merges. */
function makeRoom(problem: Problem): i32 {
  let merged = 0;
  while (true) {
    const furthest = pack(problem.items);
    if (furthest.position + furthest.extra <= problem.last) return merged;
    let cheapest: Link | null = null;
    let bold: Item | null = furthest.extra > 0 ? furthest : null;
    for (let taut = tautLink(furthest); taut; taut = tautLink(taut!.before)) {
      if (taut.gap > 0 && (!cheapest || taut.price < cheapest.price)) cheapest = taut;
      if (taut.before.extra > 0 && (!bold || taut.before.weight <= bold.weight)) bold = taut.before;
    }
    if (bold) bold.extra--;
    else if (cheapest) {
      cheapest.gap = 0;
      merged++;
    } else return merged;
  }
}

/** What moving the group by `step` would add to the cost. A square (d + step)² is d² + 2·step·d + 1. */
function costOfMove(problem: Problem, step: i32): f64 {
  const move = problem.move;
  let change = 0.0;
  for (let i = 0; i < problem.group.length; i++) {
    const item = problem.group[i];
    change += item.weight * (2.0 * step * (item.position - item.wanted) + 1.0);
    for (let end = item.firstEnd; end; end = end!.next) {
      if (end.other.move === move) continue;
      const apart = item.position - end.other.position;
      change += end.link.spring * (2.0 * step * (apart - item.wanted + end.other.wanted) + 1.0);
      change += end.link.costAt(end.sign * (apart + step)) - end.link.costAt(end.sign * apart);
    }
  }
  for (let i = 0; i < problem.rhythms.length; i++) {
    const rhythm = problem.rhythms[i];
    const moved =
      i32(rhythm.first.move === move) + i32(rhythm.last.move === move) - 2 * i32(rhythm.middle.move === move);
    change += UNEVEN * (abs(rhythm.skew() + moved * step) - abs(rhythm.skew()));
  }
  return change;
}

/** Moves an item by one with those that it would crowd, if that lowers the cost: first only past firm links, then all. */
function tryMove(problem: Problem, first: Item, step: i32, pushesAll: bool): bool {
  const group = problem.group;
  const move = (first.move = ++problem.move);
  let crowdsSoftly = false;
  group.length = 0;
  group.push(first);
  for (let i = 0; i < group.length; i++) {
    const item = group[i];
    if (item.position + step < 0 || item.position + item.extra + step > problem.last) return false;
    for (let end = item.firstEnd; end; end = end!.next) {
      const ahead = end.other;
      if (end.sign === step || ahead.move === move || step * (ahead.position - item.position) > end.link.needed())
        continue;
      if (end.link.tie === Tie.Soft && !pushesAll) crowdsSoftly = true;
      else {
        ahead.move = move;
        group.push(ahead);
      }
    }
  }
  if (costOfMove(problem, step) > -LEAST_GAIN) return crowdsSoftly && tryMove(problem, first, step, true);
  for (let i = 0; i < group.length; i++) {
    group[i].position += step;
    group[i].isStirred = true;
    for (let end = group[i].firstEnd; end; end = end!.next) end.other.isStirred = true;
  }
  return true;
}

/** Tries an item in each direction that might pay. Most items have none, which spares the search. */
function improve(problem: Problem, item: Item): bool {
  // A step changes the squares by `stiffness`, plus or minus twice `pull`.
  let stiffness = item.weight;
  let pull = item.weight * (item.position - item.wanted);
  let reliefUp = 0.0;
  let reliefDown = 0.0;
  for (let end = item.firstEnd; end; end = end!.next) {
    const apart = item.position - end.other.position;
    stiffness += end.link.spring;
    pull += end.link.spring * (apart - item.wanted + end.other.wanted);
    const cost = end.link.costAt(end.sign * apart);
    if (cost === 0) continue;
    if (end.sign === BEFORE || end.link.tie !== Tie.Soft) reliefUp += cost;
    if (end.sign === AFTER || end.link.tie !== Tie.Soft) reliefDown += cost;
  }
  for (let i = 0; i < problem.rhythms.length; i++) {
    const rhythm = problem.rhythms[i];
    const isIn = rhythm.first === item || rhythm.middle === item || rhythm.last === item;
    if (isIn && rhythm.skew() !== 0) stiffness -= 2.0 * UNEVEN;
  }
  const resistance = SURE_STIFFNESS * stiffness;
  if (resistance + 2.0 * pull < reliefUp && tryMove(problem, item, 1, false)) return true;
  return resistance - 2.0 * pull < reliefDown && tryMove(problem, item, -1, false);
}

/** Sets every item's position. Returns how many pairs had to merge. */
export function solve(problem: Problem): i32 {
  const items = sort(problem.items);
  if (items.length === 0) return 0;
  const merged = makeRoom(problem);
  // From the last to the first, each goes as near to its place as the firm links allow.
  for (let i = items.length - 1; i >= 0; i--) {
    const item = items[i];
    let at = min(problem.last - item.extra, max(item.position, i32(Math.round(item.wanted))));
    for (let end = item.firstEnd; end; end = end!.next)
      if (end.isFirm(AFTER)) at = min(at, end.other.position - end.link.needed());
    item.position = max(0, at);
  }
  for (let round = 0, hasImproved = true; hasImproved && round < MOST_ROUNDS; round++) {
    hasImproved = false;
    for (let i = 0; i < items.length; i++) {
      if (!items[i].isStirred) continue;
      items[i].isStirred = false;
      if (improve(problem, items[i])) hasImproved = true;
    }
  }
  return merged;
}
