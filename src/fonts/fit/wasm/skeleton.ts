// Step 3, continued: the thinned ink as trails, without the spurs that serifs and corners leave.
import { Ink, ROW_WORDS } from "./ink";
import { List } from "./list";
import { Axis, crossing, distanceOf, Pixel, placeOf, SIDE, UNIT, X, xOf, Y, yOf } from "./space";
import { Stem } from "./stems";
import { thin } from "./thin";
import { isSimple } from "./topology";

/** Pixels from one end or junction to the next, both included. A closed ring starts and ends with the same one. */
export type Trail = List<Pixel>;

/** From a pixel to its neighbours, in a neighbourhood's order. */
const STEPS: StaticArray<i32> = [-SIDE, 1 - SIDE, 1, SIDE + 1, SIDE, SIDE - 1, -1, -SIDE - 1];

/** A branch that sticks out of its stroke by less than this is a serif or a corner. */
const SHORTEST_BRANCH = 0.75 * UNIT;
const LONGEST_SPUR = i32(2.0 * UNIT);
/** On the side of a stem, this much is enough. */
const SHORTEST_STUB = 0.4 * UNIT;
/** Serifs lie this near to a stem's end. The margin is smaller for a branch that is a stem itself. */
const SERIF_MARGIN = 1.7 * UNIT;
const STEM_MARGIN = UNIT;
/** A stroke's centre line ends this far inside its outline. */
const HALF_A_PEN = 0.45 * UNIT;

const PAPER: u8 = 0;
const LINE: u8 = 1;
const TRACED: u8 = 2;

@unmanaged
export class Skeleton {
  readonly states: StaticArray<u8> = new StaticArray<u8>(SIDE * SIDE);
  /** Each line pixel's neighbourhood. */
  readonly arounds: StaticArray<u8> = new StaticArray<u8>(SIDE * SIDE);
  /** Those that were on the line at first. */
  readonly pixels: List<Pixel> = new List<Pixel>(1024);
  readonly trails: List<Trail> = new List<Trail>(64);

  constructor(readonly ink: Ink) {}

  @inline
  neighbours(pixel: Pixel): i32 {
    return popcnt<i32>(this.arounds[pixel]);
  }

  lastNeighbour(pixel: Pixel): Pixel {
    return pixel + STEPS[31 - clz<i32>(this.arounds[pixel])];
  }

  isTip(pixel: Pixel): bool {
    return this.states[pixel] === PAPER || this.neighbours(pixel) <= 1;
  }
}

/** Bits 0 to 2: that bit of the word before word `i`, of that one, and of the one after it. */
function threePixels(words: StaticArray<i32>, i: i32, bit: i32): i32 {
  return i32x4.bitmask(i32x4.shl(v128.load(changetype<usize>(words) + 4 * (i - 1)), 31 - bit));
}

function readWords(skeleton: Skeleton, words: StaticArray<i32>): void {
  for (let y = 1; y < SIDE - 1; y++) {
    for (let k = 0, i = y * ROW_WORDS + 1; k < 3; k++, i++) {
      for (let bits = words[i]; bits !== 0; bits &= bits - 1) {
        const bit = ctz(bits);
        const pixel = y * SIDE + 3 * bit + k;
        const above = threePixels(words, i - ROW_WORDS, bit);
        const beside = threePixels(words, i, bit);
        const below = threePixels(words, i + ROW_WORDS, bit);
        const east = ((above >> 1) & 3) | (beside & 4) | ((below & 4) << 1);
        const west = ((below & 2) << 3) | ((below & 1) << 5) | ((beside & 1) << 6) | ((above & 1) << 7);
        skeleton.pixels.push(pixel);
        skeleton.states[pixel] = LINE;
        skeleton.arounds[pixel] = u8(east | west);
      }
    }
  }
}

function erase(skeleton: Skeleton, pixel: Pixel): void {
  skeleton.states[pixel] = PAPER;
  // Seen from the neighbour, it lies the opposite way: four places on.
  for (let way = 0; way < 8; way++) skeleton.arounds[pixel + STEPS[way]] &= ~(u8(1) << u8(way ^ 4));
}

function isSpare(skeleton: Skeleton, pixel: Pixel): bool {
  return isSimple(skeleton.arounds[pixel]) && skeleton.neighbours(pixel) > 1 && skeleton.states[pixel] !== PAPER;
}

/** Erases a pixel that the line can do without, and any that this frees. */
function tidy(skeleton: Skeleton, pixel: Pixel): void {
  erase(skeleton, pixel);
  for (let way = 0; way < 8; way++) if (isSpare(skeleton, pixel + STEPS[way])) tidy(skeleton, pixel + STEPS[way]);
}

/** Follows the line from `start` through `next` to the first pixel that is not a plain link, or for `most` steps. */
function follow(skeleton: Skeleton, start: Pixel, next: Pixel, most: i32): Trail {
  const trail = new List<Pixel>(64);
  trail.push(start);
  trail.push(next);
  for (let from = start, at = next; at !== start && trail.length <= most && skeleton.neighbours(at) === 2;) {
    const around = i32(skeleton.arounds[at]);
    // Of its two neighbours, one is where the line came from.
    const onward = 2 * at + STEPS[ctz(around)] + STEPS[31 - clz(around)] - from;
    from = at;
    trail.push((at = onward));
  }
  return trail;
}

/** The last ink pixel on the ray from `from` through `through`, less `short` pixels, but no nearer than `through`. */
function reach(ink: Ink, from: Pixel, through: Pixel, short: f64): Pixel {
  if (from === through) return through;
  const x = xOf(through) + 0.5;
  const y = yOf(through) + 0.5;
  const length = distanceOf(from, through);
  const dx = (xOf(through) - xOf(from)) / length;
  const dy = (yOf(through) - yOf(from)) / length;
  let distance = 1.0;
  while (ink.has(i32(y + dy * distance) * SIDE + i32(x + dx * distance))) distance++;
  const kept = distance - 1.0 - short;
  return kept > 0 ? i32(y + dy * kept) * SIDE + i32(x + dx * kept) : through;
}

/** About how far it is to the nearest paper. */
function depthAt(ink: Ink, pixel: Pixel): i32 {
  for (let depth = 1; depth < SIDE; depth++) {
    const slant = (3 * depth + 2) >> 2;
    for (let way = 0; way < 8; way++) if (!ink.has(pixel + STEPS[way] * (way & 1 ? slant : depth))) return depth;
  }
  return SIDE;
}

function isOn(stem: Stem, axis: Axis, pixel: Pixel): bool {
  const position = placeOf(pixel, crossing(axis));
  if (position < stem.start || position > stem.end) return false;
  return 2.0 * abs(stem.at - placeOf(pixel, axis)) <= stem.thickness + 1.0;
}

/**
 * Whether a short branch, from `foot` to the `end` where it leaves the ink, stands out from the side of a stem. Away
 * from the stem's ends no serif does that: it is the dot of 高 or the top of 艹, however short.
 */
function standsOut(stems: List<Stem>, axis: Axis, crossingStems: List<Stem>, foot: Pixel, end: Pixel): bool {
  let margin = SERIF_MARGIN;
  for (let i = 0; i < crossingStems.length; i++) if (isOn(crossingStems[i], crossing(axis), end)) margin = STEM_MARGIN;
  const position = placeOf(foot, crossing(axis));
  for (let i = 0; i < stems.length; i++) {
    const stem = stems[i];
    if (!isOn(stem, axis, foot) || min(position - stem.start, stem.end - position) < margin) continue;
    if (abs(placeOf(end, axis) - stem.at) - stem.thickness / 2.0 >= SHORTEST_STUB) return true;
  }
  return false;
}

function prune(skeleton: Skeleton, upright: List<Stem>, level: List<Stem>): void {
  const spurs = new List<Trail>();
  for (let i = 0; i < skeleton.pixels.length; i++) {
    const tip = skeleton.pixels[i];
    if (skeleton.neighbours(tip) !== 1 || skeleton.states[tip] === PAPER) continue;
    const branch = follow(skeleton, tip, skeleton.lastNeighbour(tip), LONGEST_SPUR);
    const foot = branch[branch.length - 1];
    if (skeleton.neighbours(foot) <= 2) continue;
    const end = reach(skeleton.ink, foot, tip, 0);
    if (distanceOf(foot, end) + 1.0 - depthAt(skeleton.ink, foot) >= SHORTEST_BRANCH) continue;
    if (!standsOut(level, Y, upright, foot, end) && !standsOut(upright, X, level, foot, end)) spurs.push(branch);
  }
  for (let i = 0; i < spurs.length; i++) for (let k = 0; k < spurs[i].length - 1; k++) erase(skeleton, spurs[i][k]);
  for (let i = 0; i < spurs.length; i++) {
    const foot = spurs[i][spurs[i].length - 1];
    if (isSpare(skeleton, foot)) tidy(skeleton, foot);
  }
}

/** Peeling wears a slanted stroke's end down. Returns where a free end belongs, or -1 if it is right as it is. */
function trueTip(skeleton: Skeleton, before: Pixel, tip: Pixel): Pixel {
  if (!skeleton.isTip(tip)) return -1;
  const pixel = reach(skeleton.ink, before, tip, HALF_A_PEN);
  return skeleton.states[pixel] === PAPER ? pixel : -1;
}

function addTrail(skeleton: Skeleton, start: Pixel, next: Pixel): void {
  const trail = follow(skeleton, start, next, SIDE * SIDE);
  if (start === next) trail.length = 1;
  const last = trail.length - 1;
  for (let i = 1; i < last; i++) skeleton.states[trail[i]] = TRACED;
  const back = min(last, i32(UNIT));
  const head = trueTip(skeleton, trail[back], trail[0]);
  const tail = trueTip(skeleton, trail[last - back], trail[last]);
  if (head >= 0) {
    trail.push(head);
    for (let i = last; i >= 0; i--) trail[i + 1] = trail[i];
    trail[0] = head;
  }
  if (tail >= 0) trail.push(tail);
  skeleton.trails.push(trail);
}

/** This uses up the ink's words. */
export function traceSkeleton(ink: Ink, upright: List<Stem>, level: List<Stem>): Skeleton {
  const skeleton = new Skeleton(ink);
  const pixels = skeleton.pixels;
  const states = skeleton.states;
  thin(ink.words);
  readWords(skeleton, ink.words);
  for (let i = 0; i < pixels.length; i++) if (isSpare(skeleton, pixels[i])) tidy(skeleton, pixels[i]);
  prune(skeleton, upright, level);

  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i];
    if (skeleton.neighbours(pixel) === 2 || states[pixel] === PAPER) continue;
    states[pixel] = TRACED;
    if (skeleton.neighbours(pixel) === 0) addTrail(skeleton, pixel, pixel);
    for (let ways = i32(skeleton.arounds[pixel]); ways !== 0; ways &= ways - 1) {
      const next = pixel + STEPS[ctz(ways)];
      if (states[next] === LINE) addTrail(skeleton, pixel, next);
    }
  }
  // What is left has no end and no junction: rings.
  for (let i = 0; i < pixels.length; i++) {
    if (states[pixels[i]] !== LINE) continue;
    states[pixels[i]] = TRACED;
    addTrail(skeleton, pixels[i], skeleton.lastNeighbour(pixels[i]));
  }
  return skeleton;
}
