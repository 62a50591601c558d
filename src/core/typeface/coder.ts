// Compresses one glyph: a binary range coder, with the odds of each dot taken from its neighbours. The mirror of
// runtime/unpack.c.
import { blank, dotAt, type Bitmap, type Size } from "../bitmap.js";
import { clamp } from "../bytes.js";

/** Right and down from a dot, the nearest first. A font uses as many as pay for their table. */
// prettier-ignore
const NEIGHBOURS = [[-1, 1], [-1, 0], [-1, -1], [0, -1], [0, -2], [-2, 1], [-2, 0], [-2, -1], [-1, 2], [-1, -2]];
export const MOST_CONTEXT_BITS = NEIGHBOURS.length;

const HALF = 0x8000;

function contextAt(bitmap: Bitmap, x: number, y: number): number {
  let context = 0;
  for (let bit = 0; bit < NEIGHBOURS.length; bit++)
    context |= dotAt(bitmap, x + NEIGHBOURS[bit][0], y + NEIGHBOURS[bit][1]) << bit;
  return context;
}

/** Column by column, each dot in bit 0 with its context above it. */
export function observe(bitmap: Bitmap): Uint16Array {
  const { width, height, dots } = bitmap;
  const seen = new Uint16Array(dots.length);
  for (let x = 0, i = 0; x < width; x++)
    for (let y = 0; y < height; y++) seen[i++] = (contextAt(bitmap, x, y) << 1) | dots[y * width + x];
  return seen;
}

/** For each context, the chance of a light dot in 256ths. */
export function oddsOf(glyphs: readonly Uint16Array[], contextBits: number): Uint8Array {
  const counts = new Uint32Array(2 << contextBits);
  for (const seen of glyphs) for (let i = 0; i < seen.length; i++) counts[seen[i] & (counts.length - 1)]++;
  return new Uint8Array(1 << contextBits).map((_, context) => {
    const [light, dark] = [counts[2 * context], counts[2 * context + 1]];
    return clamp(Math.round((256 * light) / (light + dark || 1)), 1, 255);
  });
}

export function compress(seen: Uint16Array, odds: Uint8Array): Uint8Array {
  // The low end of the range is a long number. These are its bits above the 16 that are still in `low`.
  const bits: number[] = [];
  let [low, range] = [0, HALF];
  function carry(): void {
    if (low <= 0xffff) return;
    low &= 0xffff;
    for (let i = bits.length - 1; (bits[i] ^= 1) === 0;) i--;
  }
  function shift(): void {
    bits.push(low >> 15);
    low = (low << 1) & 0xffff;
  }
  for (let i = 0; i < seen.length; i++) {
    for (; range < HALF; range <<= 1) shift();
    const light = (range >> 8) * odds[(seen[i] >> 1) & (odds.length - 1)];
    if (seen[i] & 1) {
      low += light;
      range -= light;
      carry();
    } else range = light;
  }
  // The decoder reads zeros after the end, so the roundest number in the range is the shortest.
  let unit = 0x10000;
  while (Math.ceil(low / unit) * unit >= low + range) unit >>= 1;
  low = Math.ceil(low / unit) * unit;
  carry();
  for (let n = 0; n < 16; n++) shift();
  // The first bit is above the first range, so it is always 0.
  const kept = bits.slice(1, bits.lastIndexOf(1) + 1);
  const bytes = new Uint8Array(Math.ceil(kept.length / 8));
  kept.forEach((bit, i) => (bytes[i >> 3] |= bit << (7 - (i & 7))));
  return bytes;
}

export function expand(bytes: Uint8Array, { width, height }: Size, odds: Uint8Array): Bitmap {
  const bitmap = blank(width, height);
  let [range, code, next] = [1, 0, 0];
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      for (; range < HALF; range <<= 1, next++) code = (code << 1) | ((bytes[next >> 3] >> (7 - (next & 7))) & 1);
      const light = (range >> 8) * odds[contextAt(bitmap, x, y) & (odds.length - 1)];
      if (code < light) range = light;
      else [range, code, bitmap.dots[y * width + x]] = [range - light, code - light, 1];
    }
  }
  return bitmap;
}
