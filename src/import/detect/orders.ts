// The orders in which fonts keep their glyphs, and the search for a run of glyphs in one of them.
import { CHARSETS, COMMON_PAGES, findCharset } from "../../charsets/catalogue.js";
import { slotOf } from "../../charsets/charset.js";
import type { Bitmap } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { featuresOf, type Features } from "./features.js";
import { spread } from "./likeness.js";
import { holdsHanzi, likenessTo, nearest } from "./references.js";

export interface KnownOrder {
  readonly charset?: string;
  /** Code points, and 0 for an unassigned slot. */
  readonly slots: Uint32Array;
  /** False for the second slot of a character that has two. */
  isMain(slot: number): boolean;
}

/** Glyph `i`, from `first` to `last`, is in slot `i + shift`. */
export interface Run {
  readonly order: KnownOrder;
  readonly shift: number;
  readonly first: number;
  readonly last: number;
}

export interface Glyphs {
  readonly count: number;
  readonly areWide: boolean;
  features(index: number): Features | undefined;
}

/** A glyph speaks for a character if it is more like it than this, and against it if less. */
const NEUTRAL = 0.62;
/** Hanzi are all somewhat alike. */
const NEUTRAL_WIDE = 0.68;
const MOST_AGAINST = 0.25;
/** What a run must gather: about six good glyphs. */
const LEAST_EVIDENCE = 1.1;
/** A code page must gather this much more than another, where the two differ. */
const PAGE_LEAD = 0.3;
const PROBES = 40;
/** A longer run is checked at this many places, and glyph by glyph only where it ends. */
const CHECKS = 400;
const FIRST_UPPER = 0x80;

export function glyphsOf(count: number, bitmap: (index: number) => Bitmap): Glyphs {
  const known = new Map<number, Features | undefined>();
  return {
    count,
    areWide: holdsHanzi(bitmap(0)),
    features: (i) => (known.has(i) ? known : known.set(i, featuresOf(bitmap(i)))).get(i),
  };
}

/** A charset, or the given ranges of its codes. */
function orderOf(name: string, ...parts: [number, number][]): KnownOrder {
  const charset = findCharset(name);
  const codes = charset.codes.filter((code) => parts.length === 0 || parts.some(([a, b]) => code >= a && code <= b));
  const slots = codes.map((code) => charset.codePoints[slotOf(charset, code)]);
  const isMain = (slot: number): boolean => charset.encode(slots[slot]) === codes[slot];
  return parts.length === 0 ? { charset: name, slots, isMain } : { slots, isMain };
}

let wide: KnownOrder[] | undefined;
let pages: KnownOrder[] | undefined;

// prettier-ignore
const wideOrders = (): KnownOrder[] => (wide ??= [
  orderOf("gb2312"), // HZK16
  orderOf("big5"),
  orderOf("big5-st7920"),
  orderOf("gb2312", [0xb0a1, 0xf7fe]), // HZK24S
  orderOf("gb2312", [0xa1a1, 0xaffe]), // HZK24T
  orderOf("gb2312", [0xa1a1, 0xa3fe], [0xa9a1, 0xa9fe], [0xb0a1, 0xf7fe]), // The GT21L16's 12 dots
  orderOf("gb2312", [0xa1a1, 0xa9fe], [0xb0a1, 0xf7fe]), // The GT30L32
  orderOf("big5", [0xa440, 0xc67e], [0xc940, 0xf9fe]), // ETen's STDFONT
  orderOf("big5", [0xa140, 0xa3bf]), // ETen's SPCFONT
]);

function codePages(): KnownOrder[] {
  const own = [...CHARSETS].filter(([name, row]) => row.make && !/big5|gb2312/.test(name)).map(([name]) => name);
  return (pages ??= [...own, ...COMMON_PAGES].map((name) => orderOf(name)));
}

const ASCII_ORDER: KnownOrder = {
  slots: Uint32Array.from(range(0, 0x7e), (code) => (code < 0x20 ? 0 : code)),
  isMain: () => true,
};

function evidence(glyphs: Glyphs, i: number, codePoint: number | undefined, read: ReadFile): number {
  const glyph = codePoint ? glyphs.features(i) : undefined;
  if (!glyph || !codePoint) return 0;
  const likeness = likenessTo(glyph, codePoint, read);
  if (likeness === undefined) return codePoint === 0x20 ? -MOST_AGAINST : 0;
  return Math.max(-MOST_AGAINST, likeness - (codePoint >= 0x3400 ? NEUTRAL_WIDE : NEUTRAL));
}

interface Weighed extends Run {
  readonly evidence: number;
}

/** The stretch of free glyphs that speaks most for an order. */
function weigh(
  glyphs: Glyphs,
  order: KnownOrder,
  shift: number,
  isFree: (i: number) => boolean,
  read: ReadFile,
): Weighed {
  const [low, high] = [Math.max(0, -shift), Math.min(glyphs.count, order.slots.length - shift) - 1];
  const at = (i: number): number => (isFree(i) ? evidence(glyphs, i, order.slots[i + shift], read) : -Infinity);
  const stretch = (from: number, to: number, step: number): { first: number; last: number; sum: number } => {
    let best = { first: from, last: from - 1, sum: 0 };
    for (let i = from, first = from, sum = 0; i <= to; i += step) {
      sum += at(i);
      if (sum < 0) [first, sum] = [i + step, 0];
      else if (sum >= best.sum) best = { first, last: i, sum };
    }
    return best;
  };
  const step = Math.max(1, Math.ceil((high - low + 1) / CHECKS));
  const { sum, ...ends } = stretch(low, high, step);
  let { first, last } = ends;
  if (step > 1 && sum > 0) {
    first = stretch(Math.max(low, first - step), Math.min(high, first + step), 1).first;
    last = stretch(Math.max(low, last - step), Math.min(high, last + step), 1).last;
  }
  // Punctuation differs much from font to font, so a long run is forgiven a few odd glyphs at the array's ends.
  const isForgiven = (from: number, to: number): boolean =>
    to - from < (last - first) / 4 && range(from, to).reduce((total, i) => total + at(i), 0) > -2 * MOST_AGAINST;
  if (isForgiven(low, first - 1)) first = low;
  if (isForgiven(last + 1, high)) last = high;
  return { order, shift, first, last, evidence: sum * step };
}

/** Carries a run of ASCII on into a code page. Where pages fit equally well, only what they agree on is kept. */
function widen(glyphs: Glyphs, run: Weighed, read: ReadFile): Run {
  const fitting = codePages().flatMap((order) => {
    const shift = run.shift + order.slots.indexOf(0x41) - 0x41;
    const [first, last] = [Math.max(0, -shift), Math.min(glyphs.count, order.slots.length - shift) - 1];
    const beyond = range(first, last).filter((i) => (order.slots[i + shift] ?? 0) >= FIRST_UPPER - 1);
    const each = beyond.map((i) => evidence(glyphs, i, order.slots[i + shift], read));
    const isExact = shift === 0 && glyphs.count === order.slots.length;
    const sum = each.reduce((a, b) => a + b, 0);
    const isSound = sum >= Math.max(LEAST_EVIDENCE, 0.08 * each.filter((value) => value !== 0).length);
    return isSound ? [{ order, shift, first, last, evidence: sum + (isExact ? 1.5 * PAGE_LEAD : 0) }] : [];
  });
  const [best, ...rest] = fitting.sort((a, b) => b.evidence - a.evidence);
  if (!best) return run;
  const differs = (other: Run, slot: number): boolean =>
    other.order.slots[slot - best.shift + other.shift] !== best.order.slots[slot] &&
    glyphs.features(slot - best.shift) !== undefined;
  const rivals = rest.filter((other) => best.evidence - other.evidence < PAGE_LEAD);
  const inRun = (slot: number): boolean => slot - best.shift >= best.first && slot - best.shift <= best.last;
  const slots = best.order.slots.map((each, slot) =>
    inRun(slot) && rivals.some((other) => differs(other, slot)) ? 0 : each,
  );
  const isAgreed = slots.every((each, slot) => each === best.order.slots[slot]);
  return isAgreed ? best : { ...best, order: { slots, isMain: best.order.isMain } };
}

/** The best run among the free glyphs. A few glyphs are looked up, and each proposes the orders that hold its match. */
export function findRun(
  glyphs: Glyphs,
  isFree: (index: number) => boolean,
  read: ReadFile,
  within = { first: 0, last: glyphs.count - 1 },
): Run | undefined {
  const orders = glyphs.areWide ? [ASCII_ORDER, ...wideOrders()] : [ASCII_ORDER];
  const votes = orders.map(() => new Map<number, number>());
  let probes = 0;
  for (const offset of spread(within.last - within.first + 1)) {
    const i = within.first + offset;
    const glyph = isFree(i) ? glyphs.features(i) : undefined;
    if (!glyph) continue;
    for (const { codePoint } of nearest(glyph, glyphs.areWide, read).slice(0, 3)) {
      orders.forEach(({ slots }, n) => {
        const slot = slots.indexOf(codePoint);
        if (slot >= 0) votes[n].set(slot - i, (votes[n].get(slot - i) ?? 0) + 1);
      });
    }
    if (++probes === (glyphs.areWide ? PROBES : 8 * PROBES)) break;
  }
  const runs = orders.flatMap((order, n) => {
    const proposed = [...votes[n]].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1]);
    const shifts = proposed.slice(0, 3).map(([shift]) => shift);
    if (order.slots.length === glyphs.count) shifts.push(0);
    return [...new Set(shifts)].map((shift) => weigh(glyphs, order, shift, isFree, read));
  });
  // Long runs are sampled, so their evidence is only near. Of those that are as good, one that fits exactly wins.
  const merit = ({ order, shift, evidence: sum }: Weighed): number =>
    sum * (shift === 0 && order.slots.length === glyphs.count ? 1.1 : 1);
  const [best] = runs.filter((run) => run.evidence >= LEAST_EVIDENCE).sort((a, b) => merit(b) - merit(a));
  return best?.order === ASCII_ORDER ? widen(glyphs, best, read) : best;
}
