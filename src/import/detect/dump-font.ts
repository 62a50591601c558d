// Finds the font around one place in a dump: its period, its phase, its reading and then its two ends.
import { clamp, range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { ORDERS } from "../../core/layouts.js";
import type { Reading } from "../reading.js";
import { bytesOf, USUAL_CELLS, weaveOf } from "./candidates.js";
import { isBeyondDoubt, looksLikeDots } from "./detect.js";
import { unitReader } from "./likeness.js";
import { findRun, glyphsOf } from "./orders.js";
import { isFill } from "./other-data.js";
import { rank } from "./rank.js";
import { holdsHanzi } from "./references.js";
import { costOf, inkChances, ONES, type Span, type Weave } from "./smoothness.js";
import { roundness, runLength, slotCoder } from "./stretches.js";

export interface Region {
  readonly at: number;
  readonly length: number;
  readonly reading: Reading;
  readonly isSure: boolean;
  /** The module in whose order a frame is, where no plain layout gives it. The reading then gives only the size. */
  readonly module?: string;
}

/** Glyphs of one size that start at `start`, and the bits that a byte of them costs. */
export interface Grid {
  readonly weave: Weave;
  readonly start: number;
  readonly count: number;
  readonly rate: number;
}

const LEAST_GLYPHS = 6;
const PERIODS_TRIED = 3;
/** How much more the ink must vary with the place in a glyph than it would by chance, in standard deviations. */
const LEAST_RHYTHM = 5;
const PHASE_BYTES = 512;
const LEAST_LIKENESS = 0.74;
/** A slot that costs more bits a byte than this is no glyph. */
const MOST_RATE = 7;
/** What a dot in the margin that all other glyphs keep costs, and the most that one slot can gain or lose. */
const [STRAY_DOT, MOST_GAIN, MOST_LOSS] = [0.4, 1, 2];
const GIVE_UP = 6;
/** The longest run of blank slots within a font: the control codes, or the gaps of a double-byte charset. */
const MOST_BLANKS = { narrow: 34, wide: 1500 };

const sizeOf = ({ lineBytes, lines }: Weave): number => lineBytes * lines;

const WEAVES = [
  ...new Map(
    USUAL_CELLS.flatMap((cell) => ORDERS.map((layout) => ({ ...cell, layout }))).flatMap((shape) =>
      (["msb", "lsb"] as const).map((bits) => {
        const weave = weaveOf({ ...shape, kind: "font", bits, isInverted: false });
        const padded = { ...weave, lineDots: 8 * weave.lineBytes, bits: weave.lineBytes > 1 ? bits : "msb" };
        return [Object.values(padded).join(), padded] as const;
      }),
    ),
  ).values(),
];
const PERIODS = [...new Set(WEAVES.map(sizeOf))];

/** How strongly the ink repeats with a period: an analysis of variance. */
function rhythm(window: Uint8Array, period: number): number {
  const count = Math.floor(window.length / period);
  if (count < LEAST_GLYPHS - 2) return 0;
  const sums = new Float64Array(period);
  let [total, squares] = [0, 0];
  for (let i = 0; i < count * period; i++) {
    const ink = ONES[window[i]];
    sums[i % period] += ink;
    total += ink;
    squares += ink * ink;
  }
  const mean = total ** 2 / (count * period);
  const between = sums.reduce((sum, each) => sum + each ** 2, 0) / count - mean;
  const variance = (squares - mean) / (count * period);
  return (between / (variance || 1) - (period - 1)) / Math.sqrt(2 * (period - 1));
}

export function findGrid(bytes: Uint8Array, { start, end }: Span, read: ReadFile): Grid | undefined {
  const window = bytes.subarray(start, end);
  const periods = PERIODS.map((period) => ({ period, strength: rhythm(window, period) }))
    .filter(({ strength }) => strength >= LEAST_RHYTHM)
    .sort((a, b) => b.strength - a.strength)
    .slice(0, PERIODS_TRIED)
    .map(({ period }) => period);
  const isInverted = window.reduce((sum, byte) => sum + ONES[byte], 0) > 4.2 * window.length;
  const longest = Math.max(...periods);
  const sample = { start: longest, end: Math.min(window.length, longest + Math.max(PHASE_BYTES, 4 * longest)) };
  let best: Grid | undefined;
  for (const plain of WEAVES.filter((each) => periods.includes(sizeOf(each)))) {
    const [weave, size] = [{ ...plain, isInverted }, sizeOf(plain)];
    const rateAt = (phase: number): number => {
      const span = { start: sample.start - phase, end: sample.end - phase };
      return costOf(window.subarray(phase), weave, [span], inkChances(read)).bits / (sample.end - sample.start);
    };
    // A glyph starts where there is little ink, on one side or the other.
    const ink = new Float64Array(size);
    window.forEach((byte, i) => (ink[i % size] += isInverted ? 8 - ONES[byte] : ONES[byte]));
    const step = weave.isInterleaved ? 1 : weave.lineBytes;
    const lineInk = (at: number): number => range(at, at + step - 1).reduce((sum, i) => sum + ink[i % size], 0);
    const phases = range(0, size - 1).sort((a, b) => lineInk(a + size - step) - lineInk(b + size - step));
    for (const phase of phases.slice(0, Math.max(8, size / 3))) {
      const rate = rateAt(phase);
      if (!best || rate < best.rate)
        best = { weave, start: start + phase, count: Math.floor((window.length - phase) / size), rate };
    }
  }
  return best;
}

/** Follows the glyphs in both directions from the middle of the grid. */
function follow(
  bytes: Uint8Array,
  grid: Grid,
  free: Span,
  mostBlanks: number,
  read: ReadFile,
): Span & { gain: number } {
  const { weave, start, count } = grid;
  const [size, paper] = [sizeOf(weave), weave.isInverted ? 0xff : 0];
  const code = slotCoder(bytes, weave, inkChances(read));
  const isGlyph = (at: number): boolean => code(at) < MOST_RATE * size && !isFill(bytes.subarray(at, at + size));
  // The slots at the window's edges may hold something else.
  const inner = range(count >> 3, count - 1 - (count >> 3))
    .map((n) => start + n * size)
    .filter(isGlyph);
  const used = new Uint8Array(size).map((_, i) => inner.reduce((all, at) => all | (bytes[at + i] ^ paper), 0));
  const gainAt = (at: number): number | undefined => {
    const slot = bytes.subarray(at, at + size);
    if (isFill(slot)) return undefined;
    const strays = slot.reduce((sum, byte, i) => sum + (used[i] === 0 ? ONES[byte ^ paper] : 0), 0);
    const smoothness = Math.min(MOST_GAIN, MOST_RATE - code(at) / size);
    return Math.max(-MOST_LOSS, smoothness - (STRAY_DOT * strays * 8) / size);
  };
  const walk = (from: number, step: number): { last: number; gain: number } => {
    let best = { last: from - step, gain: 0 };
    for (let at = from, sum = 0, blanks = 0; at >= free.start && at + size <= free.end; at += step) {
      const gain = gainAt(at);
      blanks = gain === undefined ? blanks + 1 : 0;
      // What follows a gap must make up for it.
      sum += gain ?? (blanks === 2 ? -MOST_LOSS : 0);
      if (sum > best.gain) best = { last: at, gain: sum };
      if (blanks > mostBlanks || sum < best.gain - GIVE_UP) break;
    }
    return best;
  };
  const middle = start + size * (count >> 1);
  const [back, on] = [walk(middle - size, -size), walk(middle, size)];
  return { start: back.last, end: on.last + size, gain: back.gain + on.gain };
}

/** Blank lines may belong to the glyph above or to that below. What lies around the font decides. */
function settle(bytes: Uint8Array, grid: Grid, free: Span, mostBlanks: number, read: ReadFile): Span {
  const { weave, start, count } = grid;
  const [size, paper] = [sizeOf(weave), weave.isInverted ? 0xff : 0];
  const step = weave.isInterleaved ? 1 : weave.lineBytes;
  const inkAt = (shift: number): number =>
    range(1, count - 2).filter((n) => range(0, step - 1).some((i) => bytes[start + n * size + shift + i] !== paper))
      .length;
  const isMargin = (shift: number): boolean => inkAt(shift) <= count / 5;
  const shifts = [0];
  for (let shift = 0; shift < size / 2 && isMargin(shift); shift += step) shifts.push(shift + step);
  for (let shift = -step; shift > -size / 2 && isMargin(shift); shift -= step) shifts.push(shift);
  // A line or two may be off where few glyphs reach them.
  const spans = shifts.map((shift) => {
    const moved = { ...grid, start: start + shift };
    const inner = follow(bytes, moved, free, mostBlanks, read);
    const [before, after] = [
      runLength(bytes, inner.start, -1, paper, free),
      runLength(bytes, inner.end, 1, paper, free),
    ];
    const isExact = (blank: number): boolean => blank % size === 0 && blank <= MOST_BLANKS.narrow * size;
    const span = { start: inner.start - (isExact(before) ? before : 0), end: inner.end + (isExact(after) ? after : 0) };
    // The dots of a glyph end where fill or another font begins: such an edge is worth more than a round address.
    const edges = [[before, span.start, -1] as const, [after, span.end, 1] as const].filter(([blank, at, way]) => {
      const next = way > 0 ? at : at - 1;
      return isExact(blank) && (next < free.start || next >= free.end || bytes[next] !== paper);
    });
    const cut = slotCoder(bytes, weave, inkChances(read));
    const bits = range(1, count - 2).reduce((sum, n) => sum + cut(moved.start + n * size), 0);
    const round = Math.max(roundness(span.start), roundness(span.start - size));
    return { ...span, merit: Math.min(inner.gain, 1e9) + 1.5 * edges.length + 0.1 * round - bits / 100 };
  });
  return spans.reduce((a, b) => (b.merit > a.merit ? b : a));
}

/** Where the glyphs are in a known order, the order tells which blank slots belong to the font. */
function snap(bytes: Uint8Array, span: Span, reading: Reading, free: Span, read: ReadFile): Span {
  const size = bytesOf(reading);
  const reach = holdsHanzi(reading) ? MOST_BLANKS.wide : 0x100;
  const start = span.start - size * Math.min(reach, Math.floor((span.start - free.start) / size));
  const count = Math.floor((Math.min(free.end, span.end + reach * size) - start) / size);
  const { unit } = unitReader(bytes.subarray(start), reading);
  const slot = (i: number): Uint8Array => bytes.subarray(start + i * size, start + (i + 1) * size);
  const [first, last] = [(span.start - start) / size, (span.end - start) / size - 1];
  const all = glyphsOf(count, unit);
  const glyphs = { ...all, features: (i: number) => (isFill(slot(i)) ? undefined : all.features(i)) };
  const run = findRun(glyphs, () => true, read, { first, last });
  if (!run || run.last < first || run.first > last) return span;
  const spanOf = (from: number, to: number): Span => ({ start: start + from * size, end: start + (to + 1) * size });
  if (run.order.slots.length > 0x100) return spanOf(run.first, run.last);
  if (run.order.slots.length > 0x7f) return spanOf(Math.min(first, run.first), Math.max(last, run.last));
  const space = 0x20 - run.shift;
  const hasSpace = run.first <= space && space >= 0 && !unit(space).dots.includes(1);
  const tilde = clamp(0x7e - run.shift, 0, run.last);
  return spanOf(Math.min(first, hasSpace ? space : first), isFill(slot(tilde)) ? last : Math.max(last, tilde));
}

export function fontAround(bytes: Uint8Array, grid: Grid, free: Span, read: ReadFile): Region | undefined {
  const glyphBytes = sizeOf(grid.weave);
  const judge = ({ start, end }: Span): Omit<Region, "at" | "length"> | undefined => {
    if (end - start < LEAST_GLYPHS * glyphBytes) return undefined;
    const ranked = rank({ bytes: bytes.subarray(start, end), kind: "font", glyphBytes }, read);
    const [best] = ranked;
    const isFont = best?.likeness && best.likeness.count >= LEAST_GLYPHS && best.likeness.mean >= LEAST_LIKENESS;
    return isFont && looksLikeDots(best) ? { reading: best.reading, isSure: isBeyondDoubt(ranked) } : undefined;
  };
  const { lineDots, lines } = grid.weave;
  const isWide = holdsHanzi({ width: lineDots, height: lines });
  const inner = settle(bytes, grid, free, isWide ? MOST_BLANKS.wide : MOST_BLANKS.narrow, read);
  const first = judge(inner);
  if (!first) return undefined;
  const span = snap(bytes, inner, first.reading, free, read);
  const last = span.start === inner.start && span.end === inner.end ? first : judge(span);
  const { start, end } = last ? span : inner;
  return { at: start, length: end - start, ...(last ?? first) };
}
