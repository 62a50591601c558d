// How much a reading looks like known glyphs. This tells a reading from its mirror image and its transpose.
import { blank, crop, inkBox, invert, type Bitmap } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { addressDots, unpackFrom } from "../../core/layouts.js";
import type { Clues, Reading } from "../reading.js";
import { featuresOf, type Features } from "./features.js";
import { isFill } from "./other-data.js";
import { holdsHanzi, likenessTo, nearest } from "./references.js";

export interface Likeness {
  /** Near 0.9 for glyphs that are read rightly. */
  readonly mean: number;
  /** How many different glyphs were compared. */
  readonly count: number;
  /** The share of the glyphs that are blank. */
  readonly blanks: number;
}

const MOST_GLYPHS = 20;
const MOST_HANZI = 8;
/** A glyph this like a letter, or with an outline this short for its cell, need not be sought among the hanzi. */
const [SURELY_LETTER, LEAST_HANZI_OUTLINE] = [0.9, 3];
/** The size of a letter in a picture. */
const LETTER = { least: 5, most: 48 };
/** How like some letter any part of a drawing is. */
const BY_CHANCE = 0.8;
const MOST_PICTURE_DOTS = 1 << 19;

/** Numbers below `count`, each once, in an order whose every start is evenly spread. */
export function* spread(count: number): Generator<number> {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  let step = Math.max(1, Math.round(count * 0.618));
  while (gcd(step, count) > 1) step++;
  for (let i = 0; i < count; i++) yield ((i + 1) * step) % count;
}

function unlabelled(glyph: Features, reading: Reading, read: ReadFile): number {
  const [letter] = nearest(glyph, false, read);
  const isComplex = glyph.outline >= LEAST_HANZI_OUTLINE * reading.height;
  if (letter.likeness >= SURELY_LETTER || !isComplex || !holdsHanzi(reading)) return letter.likeness;
  return nearest(glyph, true, read)[0].likeness;
}

export function unitReader(bytes: Uint8Array, reading: Reading): { size: number; unit(index: number): Bitmap } {
  const map = addressDots(reading, { order: reading.layout, bits: reading.bits });
  const polarise = (bitmap: Bitmap): Bitmap => (reading.isInverted ? invert(bitmap) : bitmap);
  return { size: map.bytes, unit: (index) => polarise(unpackFrom(bytes, index * map.bytes, map)) };
}

export function fontLikeness({ bytes, labels }: Clues, reading: Reading, read: ReadFile): Likeness {
  const { size, unit } = unitReader(bytes, reading);
  const most = holdsHanzi(reading) && !labels ? MOST_HANZI : MOST_GLYPHS;
  const seen = new Set<string>();
  let [sum, weight, blanks, tried] = [0, 0, 0, 0];
  for (const i of spread(bytes.length / size)) {
    if (seen.size === most || tried === 50 * most) break;
    tried++;
    const own = bytes.subarray(i * size, (i + 1) * size);
    const glyph = isFill(own) ? undefined : featuresOf(unit(i));
    if (!glyph) blanks++;
    if (!glyph || seen.has(own.join())) continue;
    seen.add(own.join());
    const label = labels?.[i];
    const likeness = label === undefined ? undefined : likenessTo(glyph, label, read);
    // A dot or a dash is like a known glyph whichever way it is read.
    sum += glyph.outline * (likeness ?? unlabelled(glyph, reading, read));
    weight += glyph.outline;
  }
  return { mean: weight > 0 ? sum / weight : 0, count: seen.size, blanks: blanks / tried };
}

/** The parts of a picture that hang together and are as large as letters. */
function pieces(picture: Bitmap): Bitmap[] {
  const { width, height } = picture;
  const left = picture.dots.slice();
  const found: Bitmap[] = [];
  for (let first = left.indexOf(1); first >= 0 && found.length < 2 * MOST_GLYPHS; first = left.indexOf(1, first)) {
    const part = [first];
    left[first] = 0;
    for (const at of part) {
      const [x, y] = [at % width, Math.floor(at / width)];
      for (let v = Math.max(0, y - 1); v <= Math.min(height - 1, y + 1); v++) {
        for (let u = Math.max(0, x - 1); u <= Math.min(width - 1, x + 1); u++) {
          if (left[v * width + u]) part.push(v * width + u);
          left[v * width + u] = 0;
        }
      }
    }
    const top = Math.floor(first / width);
    if (part.length < 2 * LETTER.least || part.some((at) => at >= (top + LETTER.most) * width)) continue;
    const band = blank(width, LETTER.most);
    for (const at of part) band.dots[at - top * width] = 1;
    const box = inkBox(band);
    if (box && box.width <= LETTER.most && Math.min(box.width, box.height) >= LETTER.least - 1)
      found.push(crop(band, box));
  }
  return found;
}

/** How much more the lettering in a picture is like letters than it would be by chance, summed over its letters. */
export function lettering(bytes: Uint8Array, reading: Reading, read: ReadFile): number {
  if (reading.width * reading.height > MOST_PICTURE_DOTS) return 0;
  const { size, unit } = unitReader(bytes, reading);
  const parts = range(0, Math.min(2, bytes.length / size - 1)).flatMap((i) => pieces(unit(i)));
  return [...new Map(parts.map((part) => [part.dots.join(""), part])).values()]
    .flatMap((part) => featuresOf(part) ?? [])
    .reduce((sum, glyph) => sum + Math.max(0, nearest(glyph, false, read)[0].likeness - BY_CHANCE), 0);
}
