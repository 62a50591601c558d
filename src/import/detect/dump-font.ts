// Finds the font around one place in a dump: its two ends, and then its reading.
import { sameSize } from "../../core/bitmap.js";
import { clamp, range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import type { Reading } from "../reading.js";
import { bytesOf, USUAL_CELLS } from "./candidates.js";
import { isBeyondDoubt, looksLikeDots } from "./detect.js";
import { findEnds } from "./dump-ends.js";
import { LEAST_GLYPHS, sizeOf, type Grid } from "./dump-grid.js";
import { unitReader } from "./likeness.js";
import { findRun, glyphsOf } from "./orders.js";
import { isFill } from "./other-data.js";
import { rank } from "./rank.js";
import { holdsHanzi } from "./references.js";
import { inkChances, type Span } from "./smoothness.js";

export interface Region {
  readonly at: number;
  readonly length: number;
  readonly reading: Reading;
  readonly isSure: boolean;
  /** The module in whose order a frame is, where no plain layout gives it. The reading then gives only the size. */
  readonly module?: string;
}

/** Slices of a picture are a little like glyphs, so more is asked where the bytes may be a frame, or the size is odd. */
const LEAST_LIKENESS = { alone: 0.77, contested: 0.81, long: 0.7 };
/** The least slots for a font of an odd size, for a sure one, and for one too long to be slices of a picture. */
const SLOTS = { odd: 16, sure: 24, long: 250 };
const [SPACE, TILDE, PAGE] = [0x20, 0x7e, 0x100];

/** Where the glyphs are in a known order, the order tells which blank slots belong to the font. */
function snap(bytes: Uint8Array, span: Span, reading: Reading, free: Span, read: ReadFile): Span {
  const size = bytesOf(reading);
  const reach = holdsHanzi(reading) ? Infinity : PAGE;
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
  const { slots } = run.order;
  if (slots.length > PAGE) return spanOf(run.first, run.last);
  const space = slots.indexOf(SPACE) - run.shift;
  const hasSpace = run.first <= space && space >= 0 && !unit(space).dots.includes(1);
  if (slots.length > TILDE + 1) {
    const isBlank = (i: number): boolean => slot(i).every((byte) => byte === slot(space)[0]);
    const hasControls = hasSpace && range(run.first, space).every((i) => i >= first || isBlank(i));
    return spanOf(hasControls ? run.first : Math.max(run.first, space), run.last);
  }
  const tilde = clamp(TILDE - run.shift, 0, run.last);
  return spanOf(Math.min(first, hasSpace ? space : first), isFill(slot(tilde)) ? last : Math.max(last, tilde));
}

export function fontAround(
  bytes: Uint8Array,
  grid: Grid,
  free: Span,
  isContested: boolean,
  read: ReadFile,
): Region | undefined {
  const glyphBytes = sizeOf(grid.weave);
  const judge = ({ start, end }: Span): Omit<Region, "at" | "length"> | undefined => {
    if (end - start < LEAST_GLYPHS * glyphBytes) return undefined;
    const ranked = rank({ bytes: bytes.subarray(start, end), kind: "font", glyphBytes }, read);
    const [best] = ranked;
    const isUsual = best && USUAL_CELLS.some((cell) => sameSize(cell, best.reading));
    const slots = (end - start) / glyphBytes;
    if (!isUsual && slots < SLOTS.odd) return undefined;
    const least =
      LEAST_LIKENESS[isUsual && slots >= SLOTS.long ? "long" : isContested || !isUsual ? "contested" : "alone"];
    const isFont = best?.likeness && best.likeness.count >= LEAST_GLYPHS && best.likeness.mean >= least;
    return isFont && looksLikeDots(best)
      ? { reading: best.reading, isSure: isUsual && slots >= SLOTS.sure && isBeyondDoubt(ranked) }
      : undefined;
  };
  const inner = findEnds(bytes, grid, free, inkChances(read));
  const first = judge(inner);
  if (!first) return undefined;
  const span = snap(bytes, inner, first.reading, free, read);
  const last = span.start === inner.start && span.end === inner.end ? first : judge(span);
  const { start, end } = last ? span : inner;
  return { at: start, length: end - start, ...(last ?? first) };
}
