// Finds where a font in a dump starts and ends, from the look of its slots alone.
import { range } from "../../core/bytes.js";
import { sizeOf, type Grid } from "./dump-grid.js";
import { isFill } from "./other-data.js";
import { ONES, type Span, type Weave } from "./smoothness.js";
import { roundness, runLength, slotCoder } from "./stretches.js";

/** A slot that costs more bits a byte than this is no glyph. */
const MOST_RATE = 7.5;
/** A slot gains 1 for each `bits` that it saves, within these limits. The walk ends when it has lost `patience`. */
const GAIN = { bits: 8, most: 1, least: -7, gap: -2, patience: 12 };
/** What dots lose where all other glyphs are blank. The loss is limited, as they may be accents. */
const STRAY = { bit: 3.2, most: 1.6 };
/** What decides between starts: a slot's gain, an exact end, a round address, a foreign byte's surprise, cut strokes. */
const MERIT = { gain: 0.5, edge: 1.5, round: 0.1, foreign: -0.5, bit: -0.5 };
/** The longest run of blank slots within a font: the control codes and the space. */
const MOST_BLANKS = 34;
const SAMPLE_SLOTS = 256;
const LEAST_SHARE = 0.01;
/** Each start is tried by walking out from this many slots within the ends. */
const INSET = 8;

interface Ground {
  readonly bytes: Uint8Array;
  readonly weave: Weave;
  readonly free: Span;
  readonly size: number;
  readonly paper: number;
  code(start: number): number;
}

/** The offsets of some glyphs of a span. The slots at its edges may hold something else, and are left out. */
function sampleOf({ bytes, size, code }: Ground, { start, end }: Span): number[] {
  const count = (end - start) / size;
  const edge = Math.min(INSET, Math.ceil(count / 10));
  const step = Math.ceil(count / SAMPLE_SLOTS);
  return range(0, Math.floor((count - 2 * edge - 1) / step))
    .map((n) => start + (edge + n * step) * size)
    .filter((at) => code(at) < MOST_RATE * size && !isFill(bytes.subarray(at, at + size)));
}

/** For each byte of a glyph, the share of the glyphs that have ink there. */
function inkShares({ bytes, size, paper }: Ground, sample: readonly number[]): number[] {
  return range(0, size - 1).map((i) => sample.filter((at) => bytes[at + i] !== paper).length / (sample.length || 1));
}

/** Widens a span in both directions, for as long as its slots look like the sample's. */
function follow(ground: Ground, core: Span, shares: readonly number[]): Span & { gain: number } {
  const { bytes, free, size, paper, code } = ground;
  const gainOf = (slot: Uint8Array, at: number): number => {
    const strays = slot.reduce((sum, byte, i) => sum + (shares[i] === 0 ? ONES[byte ^ paper] : 0), 0);
    const smoothness = Math.min(GAIN.most, (MOST_RATE * size - code(at)) / GAIN.bits);
    return Math.max(GAIN.least, smoothness - Math.min(STRAY.most, (STRAY.bit * strays) / size));
  };
  const walk = (from: number, step: number): { last: number; gain: number } => {
    let best = { last: from - step, gain: 0 };
    for (let at = from, sum = 0, blanks = 0; at >= free.start && at + size <= free.end; at += step) {
      const slot = bytes.subarray(at, at + size);
      blanks = isFill(slot) ? blanks + 1 : 0;
      // One solid slot may be a block; more are erased flash.
      if (blanks > (slot[0] === paper ? MOST_BLANKS : 1)) break;
      sum += blanks === 0 ? gainOf(slot, at) : blanks === 2 ? GAIN.gap : 0;
      if (sum > best.gain) best = { last: at, gain: sum };
      if (sum < best.gain - GAIN.patience) break;
    }
    return best;
  };
  const [back, on] = [walk(core.start - size, -size), walk(core.end, size)];
  return { start: back.last, end: on.last + size, gain: back.gain + on.gain };
}

/** How unlike the other glyphs' the outer bytes of a span are. With a wrong start, a few of them are foreign. */
function surprise({ bytes, size, paper }: Ground, { start, end }: Span, shares: readonly number[]): number {
  const ofByte = (at: number, i: number): number =>
    bytes[at + i] === paper ? 0 : -Math.log2(Math.max(LEAST_SHARE, shares[i]));
  return range(0, size >> 2).reduce((sum, i) => sum + ofByte(start, i) + ofByte(end - size, size - 1 - i), 0);
}

function tryStart(ground: Ground, core: Span, sample: readonly number[]): Span & { merit: number } {
  const { bytes, free, size, paper, code } = ground;
  const shares = inkShares(ground, sample);
  const inner = follow(ground, core, shares);
  // Blank slots belong to the font if a whole number of them lie between it and other data.
  const [before, after] = [runLength(bytes, inner.start, -1, paper, free), runLength(bytes, inner.end, 1, paper, free)];
  const isExact = (blank: number): boolean => blank % size === 0 && blank <= MOST_BLANKS * size;
  const span = { start: inner.start - (isExact(before) ? before : 0), end: inner.end + (isExact(after) ? after : 0) };
  const merit =
    MERIT.gain * (inner.gain + (isExact(before) && before > 0 ? 1 : 0)) +
    MERIT.edge * [before, after].filter(isExact).length +
    MERIT.round * Math.max(roundness(span.start), roundness(span.start - size)) +
    MERIT.foreign * surprise(ground, inner, shares) +
    (MERIT.bit * sample.reduce((sum, at) => sum + code(at), 0)) / Math.max(SAMPLE_SLOTS / 8, sample.length);
  return { ...span, merit };
}

/** Blank lines may belong to the glyph before them or to that after. What lies around the font decides. */
export function findEnds(bytes: Uint8Array, { weave, start, count }: Grid, free: Span, chances: Float32Array): Span {
  const size = sizeOf(weave);
  const ground = {
    bytes,
    weave,
    free,
    size,
    paper: weave.isInverted ? 0xff : 0,
    code: slotCoder(bytes, weave, chances),
  };
  const middle = start + size * (count >> 1);
  const shares = inkShares(ground, sampleOf(ground, { start, end: start + count * size }));
  const rough = follow(ground, { start: middle, end: middle }, shares);
  const sample = sampleOf(ground, rough);
  if (sample.length === 0) return rough;
  const inset = size * Math.min(INSET, Math.floor((rough.end - rough.start) / size / 2));
  const step = weave.isInterleaved ? 1 : weave.lineBytes;
  const reach = Math.floor(weave.lines / 2);
  const tries = range(-reach, reach).map((lines) => {
    const shift = lines * step;
    const core = { start: rough.start + inset + shift, end: rough.end - inset + shift };
    return tryStart(
      ground,
      core,
      sample.map((at) => at + shift),
    );
  });
  const best = tries.reduce((a, b) => (b.merit > a.merit ? b : a));
  return { start: best.start, end: best.end };
}
