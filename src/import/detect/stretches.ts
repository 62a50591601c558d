// Where in a dump the dots may be, and what each byte would cost as dots. Both are quick, and know of no glyphs.
import { ONES, contextOf, REVERSED, type Span, type Weave } from "./smoothness.js";

export const BLOCK = 64;
/** From a line to the next: in glyphs, in pages, and in the rows of usual screens. */
const STRIDES = [1, 2, 3, 4, 5, 6, 8, 11, 12, 16, 18, 20, 24, 30, 32, 40, 50];
/** Changes from dot to dot, over those of the same ink strewn at random. */
const MOST_CHANGES = 0.79;

function isSmooth(bytes: Uint8Array, start: number, end: number): boolean {
  let [dark, along, across] = [0, 0, Infinity];
  for (let at = start; at < end; at++) {
    dark += ONES[bytes[at]];
    along += ONES[(bytes[at] ^ (bytes[at] >> 1)) & 0x7f];
  }
  const ink = dark / (8 * (end - start));
  if (ink === 0 || ink === 1) return false;
  for (const stride of STRIDES) {
    let changes = 0;
    for (let at = start; at < end; at++) changes += ONES[bytes[at] ^ (bytes[at + stride] ?? 0)];
    across = Math.min(across, changes);
  }
  return (along + across) / (15 * (end - start)) < MOST_CHANGES * 2 * ink * (1 - ink);
}

/** Runs of smooth blocks. One rough or blank block does not end a run. */
export function smoothStretches(bytes: Uint8Array): Span[] {
  const found: Span[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const end = Math.min(bytes.length, start + BLOCK);
    if (!isSmooth(bytes, start, end)) continue;
    const last = found.at(-1);
    if (last && start - last.end <= BLOCK) found[found.length - 1] = { start: last.start, end };
    else found.push({ start, end });
  }
  return found.map((span) => ({
    start: span.start + runLength(bytes, span.start, 1, 0xff, span),
    end: span.end - runLength(bytes, span.end, -1, 0xff, span),
  }));
}

/** Returns the bits that the glyph at an offset takes, by what the built-in fonts say alone. */
export function slotCoder(bytes: Uint8Array, weave: Weave, chances: Float32Array): (start: number) => number {
  const { lineBytes, lines, isInterleaved, bits, isInverted, lineDots } = weave;
  const [nextByte, nextLine] = isInterleaved ? [lines, 1] : [1, lineBytes];
  const lastMask = (0xff << (8 * lineBytes - lineDots)) & 0xff;
  return (start) => {
    const byteAt = (x: number, y: number): number => {
      if (x < 0 || x >= lineBytes || y === lines) return 0;
      const byte = bytes[start + x * nextByte + y * nextLine] ^ (isInverted ? 0xff : 0);
      return (bits === "msb" ? byte : REVERSED[byte]) & (x === lineBytes - 1 ? lastMask : 0xff);
    };
    let cost = 0;
    for (let x = 0; x < lineBytes; x++) {
      // A blank line closes the glyph, or a stroke that is cut off would cost less than one that ends.
      for (let y = 0, above = 0, twoAbove = 0; y <= lines; y++) {
        const line = (byteAt(x - 1, y) << 16) | (byteAt(x, y) << 8) | byteAt(x + 1, y);
        let chance = 1;
        for (let bit = 0; bit < 8; bit++) {
          const ink = chances[contextOf(line, above, twoAbove, bit)];
          chance *= (line >> (bit + 8)) & 1 ? ink : 1 - ink;
        }
        cost -= Math.log2(chance);
        twoAbove = above;
        above = line;
      }
    }
    return cost;
  };
}

/** How many bytes of one value lie from an offset on, or with a step of -1 before it. */
export function runLength(bytes: Uint8Array, at: number, step: 1 | -1, value: number, free: Span): number {
  let [i, length] = [step > 0 ? at : at - 1, 0];
  for (; i >= free.start && i < free.end && bytes[i] === value; i += step) length++;
  return length;
}

/** Where the content allows several starts, a linker more likely chose one with many low bits clear. */
export function roundness(address: number): number {
  const MOST = 12;
  return address === 0 ? MOST : Math.min(MOST, 31 - Math.clz32(address & -address));
}
