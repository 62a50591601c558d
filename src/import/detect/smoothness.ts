// How much bytes look like dots: the bits that it takes to code each dot, given ten neighbours that come before it.
// A wrong reading parts dots from their neighbours, and so costs more. A transposed one costs the same.
import { dotAt, generate, transpose, type Bitmap } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { romGlyphs } from "../../fonts/rom-glyphs.js";
import { ASCII, embolden, LARGE_CELL, SMALL_CELL } from "./references.js";

/** A glyph's bytes as lines of dots. A line is a row, or in a vertical layout a column. */
export interface Weave {
  readonly lineBytes: number;
  readonly lines: number;
  /** All the lines' first bytes come before their second ones, as in pages and quadrants. */
  readonly isInterleaved: boolean;
  readonly bits: "msb" | "lsb";
  readonly isInverted: boolean;
  /** The dots of a line, without padding. */
  readonly lineDots: number;
}

/** From `start` up to, but without, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Cost {
  readonly bits: number;
  /** The bits over those of the same ink strewn at random. Noise has 1 or more. */
  readonly roughness: number;
  /** The share of dots that are dark, margins apart. */
  readonly ink: number;
}

export const CONTEXTS = 1 << 10;
/** What the built-in fonts say of a context counts as this many dots of the bytes in hand. */
const PRIOR_DOTS = 12;
/** Saying whether a row or column is blank in every glyph. */
const MARGIN_BITS = 1;
const SAMPLE_HANZI = range(0, 149).map((i) => 0x4e00 + 137 * i);

export const REVERSED = Uint8Array.from(range(0, 255), (byte) =>
  range(0, 7).reduce((sum, bit) => sum | (((byte >> bit) & 1) << (7 - bit)), 0),
);
export const ONES = Uint8Array.from(range(0, 255), (byte) => byte.toString(2).replaceAll("0", "").length);
const STRAIGHT = Uint8Array.from(range(0, 255));

/** The lines hold three bytes each, and the dot is `bit` of the middle one. */
export function contextOf(line: number, above: number, twoAbove: number, bit: number): number {
  return (((twoAbove >> (bit + 7)) & 7) << 7) | (((above >> (bit + 6)) & 31) << 2) | ((line >> (bit + 9)) & 3);
}

let learnt: Float32Array | undefined;

/** The chance of a dark dot in each context, in the built-in fonts at several weights. */
export function inkChances(read: ReadFile): Float32Array {
  if (learnt) return learnt;
  const draw = romGlyphs(read);
  const double = (glyph: Bitmap): Bitmap =>
    generate(2 * glyph.width, 2 * glyph.height, (x, y) => dotAt(glyph, x >> 1, y >> 1));
  const small = ASCII.map((codePoint) => draw(codePoint, SMALL_CELL));
  const large = ASCII.map((codePoint) => draw(codePoint, { ...LARGE_CELL, width: 8 }));
  const hanzi = SAMPLE_HANZI.map((codePoint) => draw(codePoint, LARGE_CELL));
  const glyphs = [...small, ...large, ...hanzi, ...large.map(embolden), ...small.map(embolden).map(double)];
  const counts = new Uint32Array(2 * CONTEXTS);
  for (const glyph of [...glyphs, ...glyphs.map(transpose)]) {
    for (let y = 0; y < glyph.height; y++) {
      for (let x = -2, line = 0, above = 0, twoAbove = 0; x < glyph.width; x++) {
        line = (line << 1) | dotAt(glyph, x + 2, y);
        above = (above << 1) | dotAt(glyph, x + 2, y - 1);
        twoAbove = (twoAbove << 1) | dotAt(glyph, x + 2, y - 2);
        if (x >= 0) counts[2 * contextOf(line << 6, above << 6, twoAbove << 6, 0) + ((line >> 2) & 1)]++;
      }
    }
  }
  learnt = new Float32Array(CONTEXTS).map((_, i) => (counts[2 * i + 1] + 2) / (counts[2 * i] + counts[2 * i + 1] + 4));
  return learnt;
}

export function entropy(chance: number): number {
  return chance <= 0 || chance >= 1 ? 0 : -chance * Math.log2(chance) - (1 - chance) * Math.log2(1 - chance);
}

/** Codes the dots of the bytes in `spans`, learning as it goes. The first glyph starts at byte 0. */
export function costOf(
  bytes: Uint8Array,
  weave: Weave,
  spans: readonly Span[],
  chances: Float32Array,
  hasMargins = true,
): Cost {
  const { lineBytes, lines, isInterleaved, lineDots } = weave;
  const size = lineBytes * lines;
  const [nextByte, nextLine] = isInterleaved ? [lines, 1] : [1, lineBytes];
  const order = weave.bits === "msb" ? STRAIGHT : REVERSED;
  const flip = weave.isInverted ? 0xff : 0;
  const lastMask = (0xff << (8 * lineBytes - lineDots)) & 0xff;
  const byteAt = (at: number, x: number): number =>
    x < 0 || x >= lineBytes ? 0 : (order[bytes[at]] ^ flip) & (x === lineBytes - 1 ? lastMask : 0xff);
  const around = (at: number, x: number): number =>
    (byteAt(at - nextByte, x - 1) << 16) | (byteAt(at, x) << 8) | byteAt(at + nextByte, x + 1);
  const visit = (each: (at: number, x: number, y: number) => void): void => {
    for (const { start, end } of spans) {
      for (let at = start; at < end; at++) {
        const i = at % size;
        if (isInterleaved) each(at, Math.floor(i / lines), i % lines);
        else each(at, i % lineBytes, Math.floor(i / lineBytes));
      }
    }
  };

  const [usedBits, usedLines] = [new Uint8Array(lineBytes), new Uint8Array(lines)];
  if (!hasMargins) for (const used of [usedBits, usedLines]) used.fill(0xff);
  else
    visit((at, x, y) => {
      const byte = byteAt(at, x);
      usedBits[x] |= byte;
      usedLines[y] |= byte;
    });
  const counts = new Uint32Array(2 * CONTEXTS);
  const tally = { bits: 0, dots: 0, dark: 0 };
  visit((at, x, y) => {
    if (usedLines[y] === 0) return;
    const line = around(at, x);
    const above = y > 0 ? around(at - nextLine, x) : 0;
    const twoAbove = y > 1 ? around(at - 2 * nextLine, x) : 0;
    let chance = 1;
    for (let bit = 7; bit >= 0; bit--) {
      if (((usedBits[x] >> bit) & 1) === 0) continue;
      const context = contextOf(line, above, twoAbove, bit);
      const dot = (line >> (bit + 8)) & 1;
      const prior = PRIOR_DOTS * (dot ? chances[context] : 1 - chances[context]);
      const seen = counts[2 * context] + counts[2 * context + 1];
      chance *= (counts[2 * context + dot]++ + prior) / (seen + PRIOR_DOTS);
    }
    tally.bits -= Math.log2(chance);
    tally.dots += ONES[usedBits[x]];
    tally.dark += ONES[(line >> 8) & 0xff];
  });
  const ink = tally.dark / Math.max(1, tally.dots);
  const sampled = spans.reduce((sum, { start, end }) => sum + end - start, 0);
  return {
    bits: tally.bits + (hasMargins ? MARGIN_BITS : 0) * (lineDots + lines) * Math.min(1, sampled / bytes.length + 0.25),
    roughness: tally.bits / Math.max(1, tally.dots * entropy(ink)),
    ink,
  };
}
