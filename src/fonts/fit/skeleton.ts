// Step 3, continued: the thinned ink as trails, without the spurs that serifs and corners leave.
import type { Stem } from "./stems.js";
import { thin } from "./thin.js";
import { IS_SIMPLE, lengthOf, NEIGHBOURS } from "./topology.js";
import { SPACE, type Axis } from "./space.js";

const { INK, ROW_WORDS, SIDE, TRAIL_PIXELS, UNIT, WORDS, X, Y } = SPACE;

/** Pixels from one end or junction to the next, both included: entries `first` to `last` of TRAIL_PIXELS. */
export interface Trail {
  first: number;
  last: number;
}

export const xOf = (pixel: number): number => pixel % SIDE;
export const yOf = (pixel: number): number => (pixel / SIDE) | 0;
export const distanceOf = (a: number, b: number): number => lengthOf(xOf(a) - xOf(b), yOf(a) - yOf(b));

const CAN_GO = IS_SIMPLE.map((simple, around) => (NEIGHBOURS[around] > 1 ? simple : 0));
const STEPS = Int32Array.of(-SIDE, 1 - SIDE, 1, SIDE + 1, SIDE, SIDE - 1, -1, -SIDE - 1);

/** A branch that sticks out of its stroke by less than this is a serif or a corner. */
const SHORTEST_BRANCH = 0.75 * UNIT;

const [PAPER, LINE, TRACED] = [0, 1, 2];
const states = new Uint8Array(SIDE * SIDE);
/** Each line pixel's neighbourhood. */
const arounds = new Uint8Array(SIDE * SIDE);
/** The pixels that were on the line at first. */
const pixels = new Int16Array(SIDE * SIDE);
let pixelCount = 0;

const lastNeighbour = (at: number): number => at + STEPS[31 - Math.clz32(arounds[at])];

function load(): void {
  states.fill(PAPER);
  pixelCount = 0;
  for (let y = 1; y < SIDE - 1; y++) {
    for (let k = 0, i = y * ROW_WORDS + 1; k < 3; k++, i++) {
      for (let bits = WORDS[i]; bits !== 0; bits &= bits - 1) {
        const bit = 31 - Math.clz32(bits & -bits);
        const at = (pixels[pixelCount++] = y * SIDE + 3 * bit + k);
        const above = i - ROW_WORDS,
          below = i + ROW_WORDS;
        states[at] = LINE;
        arounds[at] =
          ((WORDS[above] >> bit) & 1) |
          (((WORDS[above + 1] >> bit) & 1) << 1) |
          (((WORDS[i + 1] >> bit) & 1) << 2) |
          (((WORDS[below + 1] >> bit) & 1) << 3) |
          (((WORDS[below] >> bit) & 1) << 4) |
          (((WORDS[below - 1] >> bit) & 1) << 5) |
          (((WORDS[i - 1] >> bit) & 1) << 6) |
          (((WORDS[above - 1] >> bit) & 1) << 7);
      }
    }
  }
}

function erase(at: number): void {
  states[at] = PAPER;
  for (let bit = 0; bit < 8; bit++) arounds[at + STEPS[bit]] &= ~(1 << (bit ^ 4));
}

/** Erases a pixel that the line can do without, and any that this frees. */
function tidy(at: number): void {
  if (states[at] === PAPER || !CAN_GO[arounds[at]]) return;
  erase(at);
  for (let bit = 0; bit < 8; bit++) tidy(at + STEPS[bit]);
}

/** Follows the line from `start` through `next` to the first pixel that is not a plain link, writing from `first`. */
function follow(start: number, next: number, first: number, most: number): number {
  let last = first;
  TRAIL_PIXELS[last++] = start;
  TRAIL_PIXELS[last] = next;
  for (let from = start, at = next; at !== start && last - first < most && NEIGHBOURS[arounds[at]] === 2;) {
    const bits = arounds[at];
    const one = at + STEPS[31 - Math.clz32(bits)];
    const onward = one === from ? at + STEPS[31 - Math.clz32(bits & -bits)] : one;
    from = at;
    TRAIL_PIXELS[++last] = at = onward;
  }
  return last;
}

/** The last ink pixel on the ray from `from` through `through`, less `short` pixels, but no nearer than `through`. */
function reach(from: number, through: number, short: number): number {
  if (from === through) return through;
  const x = xOf(through) + 0.5,
    y = yOf(through) + 0.5;
  const length = distanceOf(from, through);
  const dx = (xOf(through) - xOf(from)) / length,
    dy = (yOf(through) - yOf(from)) / length;
  let distance = 1;
  while (INK[((y + dy * distance) | 0) * SIDE + ((x + dx * distance) | 0)]) distance++;
  const kept = distance - 1 - short;
  return kept > 0 ? ((y + dy * kept) | 0) * SIDE + ((x + dx * kept) | 0) : through;
}

/** About how far it is to the nearest paper. */
function depthAt(at: number): number {
  for (let depth = 1; ; depth++) {
    const slant = (3 * depth + 2) >> 2;
    for (let bit = 0; bit < 8; bit++) if (!INK[at + STEPS[bit] * (bit & 1 ? slant : depth)]) return depth;
  }
}

/**
 * Whether a short branch, from `foot` to where it leaves the ink, stands out from the side of a stem. Away from the
 * stem's ends no serif does that: it is the dot of 高 or the top of 艹, however short.
 */
function standsOut(stems: readonly (readonly Stem[])[], axis: Axis, foot: number, end: number): boolean {
  const [across, along] = axis === Y ? [yOf, xOf] : [xOf, yOf];
  const isOn = (stem: Stem, at: number, position: number): boolean =>
    2 * Math.abs(stem.at - at) <= stem.thickness + 1 && position >= stem.start && position <= stem.end;
  const margin = stems[1 - axis].some((stem) => isOn(stem, along(end), across(end))) ? UNIT : 1.7 * UNIT;
  return stems[axis].some(
    (stem) =>
      isOn(stem, across(foot), along(foot)) &&
      Math.min(along(foot) - stem.start, stem.end - along(foot)) >= margin &&
      Math.abs(across(end) - stem.at) - stem.thickness / 2 >= 0.4 * UNIT,
  );
}

function prune(stems: readonly (readonly Stem[])[]): void {
  const spurs: Trail[] = [];
  for (let i = 0, first = 0; i < pixelCount; i++) {
    const tip = pixels[i];
    if (states[tip] === PAPER || NEIGHBOURS[arounds[tip]] !== 1) continue;
    const last = follow(tip, lastNeighbour(tip), first, 2 * UNIT);
    const foot = TRAIL_PIXELS[last];
    if (NEIGHBOURS[arounds[foot]] <= 2) continue;
    const end = reach(foot, tip, 0);
    if (
      distanceOf(foot, end) + 1 - depthAt(foot) >= SHORTEST_BRANCH ||
      standsOut(stems, Y, foot, end) ||
      standsOut(stems, X, foot, end)
    )
      continue;
    spurs.push({ first, last });
    first = last + 1;
  }
  for (const { first, last } of spurs) for (let i = first; i < last; i++) erase(TRAIL_PIXELS[i]);
  for (const { last } of spurs) tidy(TRAIL_PIXELS[last]);
}

export const isTip = (pixel: number): boolean => states[pixel] === PAPER || NEIGHBOURS[arounds[pixel]] <= 1;

/** Peeling wears a slanted stroke's end down. This puts each free end back, half a pen short of the outline. */
function restoreTips(trail: Trail): void {
  const { first, last } = trail;
  const back = Math.min(last - first, UNIT);
  const start = isTip(TRAIL_PIXELS[first]) ? reach(TRAIL_PIXELS[first + back], TRAIL_PIXELS[first], 0.45 * UNIT) : -1;
  const end = isTip(TRAIL_PIXELS[last]) ? reach(TRAIL_PIXELS[last - back], TRAIL_PIXELS[last], 0.45 * UNIT) : -1;
  if (start >= 0 && states[start] === PAPER) TRAIL_PIXELS[--trail.first] = start;
  if (end >= 0 && states[end] === PAPER) TRAIL_PIXELS[++trail.last] = end;
}

function addTrail(trails: Trail[], start: number, next: number): void {
  // One entry is left free at each end, for a restored tip.
  const first = trails.length === 0 ? 1 : trails[trails.length - 1].last + 2;
  const trail = {
    first,
    last: start === next ? follow(start, next, first, 0) - 1 : follow(start, next, first, SIDE * SIDE),
  };
  for (let i = first + 1; i < trail.last; i++) states[TRAIL_PIXELS[i]] = TRACED;
  restoreTips(trail);
  trails.push(trail);
}

/** `stems` are by axis. A closed ring starts and ends with the same pixel. The next call overwrites the result. */
export function traceSkeleton(stems: readonly (readonly Stem[])[]): Trail[] {
  thin();
  load();
  for (let i = 0; i < pixelCount; i++) if (CAN_GO[arounds[pixels[i]]]) tidy(pixels[i]);
  prune(stems);
  const trails: Trail[] = [];
  for (let i = 0; i < pixelCount; i++) {
    const at = pixels[i],
      bits = arounds[at];
    if (NEIGHBOURS[bits] === 2 || states[at] === PAPER) continue;
    states[at] = TRACED;
    if (bits === 0) addTrail(trails, at, at);
    for (let bit = 0; bit < 8; bit++)
      if ((bits >> bit) & 1 && states[at + STEPS[bit]] === LINE) addTrail(trails, at, at + STEPS[bit]);
  }
  for (let i = 0; i < pixelCount; i++) {
    if (states[pixels[i]] !== LINE) continue;
    states[pixels[i]] = TRACED;
    addTrail(trails, pixels[i], lastNeighbour(pixels[i]));
  }
  return trails;
}
