// Finds how a window of a dump divides into glyphs: their size, their weave, and where the first one starts.
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { ORDERS } from "../../core/layouts.js";
import { USUAL_CELLS, weaveOf } from "./candidates.js";
import { rank, scorePerByte } from "./rank.js";
import { costOf, inkChances, ONES, type Span, type Weave } from "./smoothness.js";

/** Glyphs of one size that start at `start`, and the bits that a byte of them costs. */
export interface Grid {
  readonly weave: Weave;
  readonly start: number;
  readonly count: number;
  readonly rate: number;
}

export const LEAST_GLYPHS = 6;
const PERIODS_TRIED = 3;
const LINE_BYTES = [1, 2, 3];
/** How much more the ink must vary with the place in a glyph than it would by chance, in standard deviations. */
const LEAST_RHYTHM = 2.5;
const PHASE_BYTES = 512;
/** More set bits to a byte than this, and they are paper. */
const MOST_INK = 4.2;
/** Glyphs are compared with known ones only if they cost less than this a byte. */
const MOST_RATE = 7;

export const sizeOf = ({ lineBytes, lines }: Weave): number => lineBytes * lines;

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
  const between = (step: number): number => {
    const folded = new Float64Array(step);
    sums.forEach((sum, i) => (folded[i % step] += sum));
    return (step * folded.reduce((sum, each) => sum + each ** 2, 0)) / (count * period) - mean;
  };
  const variance = (squares - mean) / (count * period);
  // Rows of 12 dots alternate full bytes with half ones, which would speak for every even period.
  const beyond = (step: number): number =>
    ((between(period) - between(step)) / (variance || 1) - (period - step)) / Math.sqrt(2 * (period - step));
  return Math.min(...LINE_BYTES.filter((step) => step < period && period % step === 0).map(beyond));
}

export function findGrid(bytes: Uint8Array, { start, end }: Span, read: ReadFile): Grid | undefined {
  const window = bytes.subarray(start, end);
  const periods = PERIODS.map((period) => ({ period, strength: rhythm(window, period) }))
    .filter(({ strength }) => strength >= LEAST_RHYTHM)
    .sort((a, b) => b.strength - a.strength)
    .slice(0, PERIODS_TRIED)
    .map(({ period }) => period);
  const isInverted = window.reduce((sum, byte) => sum + ONES[byte], 0) > MOST_INK * window.length;
  const longest = Math.max(...periods);
  const sample = { start: longest, end: Math.min(window.length, longest + Math.max(PHASE_BYTES, 4 * longest)) };
  const grids = new Map<number, Grid>();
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
      if (rate < (grids.get(size)?.rate ?? MOST_RATE))
        grids.set(size, { weave, start: start + phase, count: Math.floor((window.length - phase) / size), rate });
    }
  }
  // Two glyphs side by side are as smooth as one, so likeness decides between periods.
  const merit = ({ start: first, count, weave }: Grid): number => {
    const [glyphBytes, glyphs] = [sizeOf(weave), bytes.subarray(first, first + count * sizeOf(weave))];
    const [best] = rank({ bytes: glyphs, kind: "font", glyphBytes, isInverted }, read);
    return best ? scorePerByte(best, glyphs.length) : -Infinity;
  };
  const found = [...grids.values()];
  const merits = found.length > 1 ? found.map(merit) : [0];
  return found[merits.indexOf(Math.max(...merits))];
}
