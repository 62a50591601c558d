// What marks the ends of a thing in a dump beyond doubt: the file's own ends, and erased flash.
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { detect } from "./detect.js";
import type { Region } from "./dump-font.js";
import { unitReader } from "./likeness.js";
import { findRun, glyphsOf } from "./orders.js";
import { isFill } from "./other-data.js";
import type { Span } from "./smoothness.js";
import { runLength, smoothStretches } from "./stretches.js";

/** Fewer bytes of FF may be a solid glyph, or a bar in a picture. */
const ERASED_RUN = 256;
const SMOOTH_SHARE = 0.75;
const [FIRST_LETTER, LAST_LETTER, PAGE] = [0x41, 0x7a, 0x100];

/** What lies between the stretches of erased flash. */
export function writtenParts(bytes: Uint8Array): Span[] {
  const all = { start: 0, end: bytes.length };
  const parts: Span[] = [];
  let start = 0;
  for (let at = bytes.indexOf(0xff), length = 0; at >= 0; at = bytes.indexOf(0xff, at + length)) {
    length = runLength(bytes, at, 1, 0xff, all);
    if (length < ERASED_RUN) continue;
    parts.push({ start, end: at });
    start = at + length;
  }
  return [...parts, { start, end: bytes.length }].filter((part) => part.end > part.start);
}

/** They are smooth for the most part, and none of them is erased flash. */
function areDots(bytes: Uint8Array): boolean {
  const total = (spans: readonly Span[]): number => spans.reduce((sum, { start, end }) => sum + end - start, 0);
  const inked = bytes.filter(Boolean).length;
  return total(writtenParts(bytes)) === bytes.length && total(smoothStretches(bytes)) >= SMOOTH_SHARE * inked;
}

/** Undefined unless the span is one font in a known order, with no other dots before it or after it. */
export function wholeFont(all: Uint8Array, { start, end }: Span, read: ReadFile): Region | undefined {
  const bytes = all.subarray(start, end);
  const [reading] = detect({ bytes }, read).readings;
  if (reading?.kind !== "font") return undefined;
  const { size, unit } = unitReader(bytes, reading);
  const count = bytes.length / size;
  const run = findRun(glyphsOf(count, unit), () => true, read);
  if (!run) return undefined;
  // A run goes on over slots that have no character, whatever they hold.
  const first = range(run.first, run.last).find((i) => run.order.slots[i + run.shift] > 0) ?? run.first;
  const outside = [bytes.subarray(0, first * size), bytes.subarray((run.last + 1) * size)];
  const isPaper = (part: Uint8Array): boolean => isFill(part) && part[0] === (reading.isInverted ? 0xff : 0);
  // Where each letter's place is its code, the other glyphs are the rest of a code page.
  const isPage = run.shift === 0 && count <= PAGE && run.first <= FIRST_LETTER && run.last >= LAST_LETTER;
  const isOwn = (part: Uint8Array): boolean => part.length === 0 || isPaper(part) || (isPage && areDots(part));
  if (!outside.every(isOwn)) return undefined;
  // With its characters known, a font is told from its mirror image far better.
  const labels = range(0, count - 1).map((i) => run.order.slots[i + run.shift] || undefined);
  const { readings, isSure } = detect({ bytes, kind: "font", glyphBytes: size, labels }, read);
  return isSure ? { at: start, length: bytes.length, reading: readings[0], isSure } : undefined;
}
