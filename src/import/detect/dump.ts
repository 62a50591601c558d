// Finds the fonts and frames in a raw ROM dump, among code, text and fill.
import { sameSize } from "../../core/bitmap.js";
import type { ReadFile } from "../../core/input.js";
import { bytesOf, USUAL_SCREENS } from "./candidates.js";
import { detect } from "./detect.js";
import { fontAround, type Region } from "./dump-font.js";
import { findGrid } from "./dump-grid.js";
import { findStride, frameAround } from "./dump-frame.js";
import { wholeFont, writtenParts } from "./dump-whole.js";
import { isFill, isOtherData } from "./other-data.js";
import type { Span } from "./smoothness.js";
import { BLOCK, smoothStretches } from "./stretches.js";

export interface Finding extends Region {
  /** Nothing marks where it starts or ends, so it is never sure. */
  readonly isGuess: boolean;
}

/** Bounds the work on all the segments of one file. The longest stretches are tried first. */
export interface Effort {
  triesLeft: number;
  /** Some stretches were not tried. */
  isCutShort: boolean;
}

export const fullEffort = (): Effort => ({ triesLeft: 36, isCutShort: false });

const WINDOW = { least: 2 * BLOCK, most: 2048 };
/** So many of the longest parts between erased flash are tried as whole fonts, if they have the bytes of a small one. */
const WHOLE = { parts: 6, leastBytes: 400 };
/** The samples that `detect` takes of a longer file may miss a second thing in it. */
const SMALL_FILE = 4096;
/** Fewer bytes that are neither 00 nor FF say nothing of their order. */
const FEWEST_INKED = 4;
/** Text and tables are quick to pass over, and cost no try. */
const MOST_WINDOWS = 400;
/** A file is one font if this much of it is found to be. */
const NEARLY_ALL = 0.75;
/** So many glyphs are a whole font. */
const PAGE = 256;
/** The slots that may lie between two parts of a font. */
const MOST_GAP = 4;

const lengthOf = ({ start, end }: Span): number => end - start;

function regionAround(bytes: Uint8Array, window: Span, free: Span, read: ReadFile): Region | undefined {
  const [grid, stride] = [findGrid(bytes, window, read), findStride(bytes, window, read)];
  const font = grid && fontAround(bytes, grid, free, stride !== undefined, read);
  if (font && (font.isSure || !stride)) return font;
  const frame = stride && frameAround(bytes, stride, (window.start + window.end) >> 1, free, read);
  return frame && frame.length >= (font?.length ?? 0) / 2 ? frame : font;
}

/** One font may be found in parts, as where box drawing lies between its letters. */
function join(last: Region, next: Region): Region | undefined {
  const [a, b] = [last.reading, next.reading];
  if (a.kind !== "font" || b.kind !== "font") return undefined;
  if ([last, next].some(({ length, reading, isSure }) => isSure && length === PAGE * bytesOf(reading)))
    return undefined;
  const size = bytesOf(a);
  const gap = next.at - last.at - last.length;
  const length = size * Math.floor((next.at + next.length - last.at) / size);
  const isAlike = a.layout === b.layout && a.bits === b.bits && a.isInverted === b.isInverted;
  if (isAlike && sameSize(a, b) && gap === 0) return { ...last, length, isSure: false };
  // A doubtful part may have been cut in the wrong places, so the part before it sets the grid.
  const isTail = isAlike && !next.isSure && a.width === b.width && gap <= MOST_GAP * size;
  return isTail ? { ...last, length, isSure: false } : undefined;
}

function joinParts(regions: readonly Region[]): Region[] {
  const joined: Region[] = [];
  for (const region of regions) {
    const last = joined.at(-1);
    const both = last && join(last, region);
    if (both) joined[joined.length - 1] = both;
    else joined.push(region);
  }
  return joined;
}

const without = (spans: readonly Span[], done: Span): Span[] =>
  spans.flatMap((span) => [
    { start: span.start, end: Math.min(span.end, done.start) },
    { start: Math.max(span.start, done.end), end: span.end },
  ]);

const spanOf = ({ at, length }: Region): Span => ({ start: at, end: at + length });

/** Looks between the `known` regions, and returns only what is new. */
function search(bytes: Uint8Array, known: readonly Region[], effort: Effort, read: ReadFile): Region[] {
  const regions = [...known];
  let waiting = known.map(spanOf).reduce(without, smoothStretches(bytes));
  const tryAround = (window: Span, free: Span): Region | undefined =>
    isOtherData(bytes.subarray(window.start, window.end)) || effort.triesLeft-- <= 0
      ? undefined
      : regionAround(bytes, window, free, read);
  for (let windows = 0; ; windows++) {
    waiting = waiting.filter((span) => lengthOf(span) >= WINDOW.least).sort((a, b) => lengthOf(b) - lengthOf(a));
    if (waiting.length === 0) break;
    effort.isCutShort = effort.triesLeft <= 0 || windows === MOST_WINDOWS;
    if (effort.isCutShort) break;
    const size = Math.min(WINDOW.most, lengthOf(waiting[0]));
    const start = waiting[0].start + ((lengthOf(waiting[0]) - size) >> 1);
    const window = { start, end: start + size };
    const free = {
      start: Math.max(0, ...regions.filter(({ at }) => at < start).map(({ at, length }) => at + length)),
      end: Math.min(bytes.length, ...regions.filter(({ at }) => at >= start).map(({ at }) => at)),
    };
    // A window may straddle two things, so its halves get a try too.
    const middle = start + (size >> 1);
    const halves =
      size >= 4 * WINDOW.least
        ? [
            { start, end: middle },
            { start: middle, end: window.end },
          ]
        : [];
    let region = tryAround(window, free);
    for (const half of halves) region ??= tryAround(half, free);
    if (region) regions.push(region);
    waiting = without(waiting, region ? spanOf(region) : window);
  }
  return joinParts(regions.slice(known.length).sort((a, b) => a.at - b.at));
}

/** A file that is one thing may have a size that the search does not try, or ends that it cannot see. */
function asOneThing(bytes: Uint8Array, regions: readonly Finding[], read: ReadFile): Finding | undefined {
  const isErased = (at: number): boolean => bytes[at] === 0xff && isFill(bytes.subarray(at, at + BLOCK));
  const { readings, isSure } = detect({ bytes }, read);
  const [reading] = readings;
  if (!reading || (!reading.isInverted && (isErased(0) || isErased(bytes.length - BLOCK)))) return undefined;
  const covered = regions.reduce((sum, { length }) => sum + length, 0);
  const smooth = smoothStretches(bytes).reduce((sum, span) => sum + lengthOf(span), 0);
  const isPart = (part: Region): boolean =>
    part.reading.kind === "font" && bytesOf(part.reading) === bytesOf(reading) && part.at % bytesOf(reading) === 0;
  const isWhole =
    reading.kind === "font"
      ? regions.every(isPart) && (regions.length > 0 ? covered >= NEARLY_ALL * bytes.length : isSure || smooth > 0)
      : regions.every((part) => part.reading.kind === "picture" && !part.isSure) &&
        (regions.length === 0 || isSure || USUAL_SCREENS.some((screen) => sameSize(screen, reading))) &&
        smooth >= (1 - NEARLY_ALL) * bytes.length;
  const isGuess = bytes.length > SMALL_FILE || regions.length > 1;
  return isWhole ? { at: 0, length: bytes.length, reading, isSure: isSure && !isGuess, isGuess } : undefined;
}

function isNearlyBlank(bytes: Uint8Array): boolean {
  let inked = 0;
  return !bytes.some((byte) => byte !== 0 && byte !== 0xff && ++inked === FEWEST_INKED);
}

/** In the order of their offsets. They do not overlap. */
export function scanDump(bytes: Uint8Array, read: ReadFile, effort = fullEffort()): Finding[] {
  if (isNearlyBlank(bytes)) return [];
  effort.isCutShort ||= effort.triesLeft <= 0;
  if (effort.triesLeft-- <= 0) return [];
  const whole = wholeFont(bytes, { start: 0, end: bytes.length }, read);
  if (whole) return [{ ...whole, isGuess: false }];
  const parts = writtenParts(bytes);
  const fonts = parts
    .filter((part) => lengthOf(part) >= WHOLE.leastBytes && lengthOf(part) < bytes.length)
    .sort((a, b) => lengthOf(b) - lengthOf(a))
    .slice(0, WHOLE.parts)
    .flatMap((part) => wholeFont(bytes, part, read) ?? []);
  // In an inverted font, FF is paper and marks nothing.
  const isMarked = ({ at, length, reading }: Region): boolean =>
    length === bytes.length ||
    (!reading.isInverted && parts.some(({ start, end }) => start === at && end === at + length));
  const found = [...fonts, ...search(bytes, fonts, effort, read)]
    .map((region) => ({ ...region, isSure: region.isSure && isMarked(region), isGuess: !isMarked(region) }))
    .sort((a, b) => a.at - b.at);
  const one = found[0]?.length === bytes.length ? undefined : asOneThing(bytes, found, read);
  return one ? [one] : found;
}
