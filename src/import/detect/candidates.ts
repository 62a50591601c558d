// Every reading that fits the clues, accounts for every byte and loses no set bit, with how usual it is.
import { formatSize, parseSize, sameSize, type Size } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import { ORDERS, packedSize, strideOf } from "../../core/layouts.js";
import type { Clues, Reading } from "../reading.js";
import { REVERSED, type Weave } from "./smoothness.js";

export interface Candidate {
  readonly reading: Reading;
  readonly weave: Weave;
  /** The logarithm of how likely it is before the dots are seen. */
  readonly prior: number;
}

const sizes = (list: string): Size[] => list.split(" ").map(parseSize);

/** Narrow before wide, and low before high. */
export const USUAL_CELLS = sizes(
  "4x6 5x7 5x8 6x8 8x8 6x10 7x10 6x12 7x12 8x12 12x12 6x13 7x13 8x13 7x14 8x14 14x14 8x15 16x15 8x16 16x16 11x18 " +
    "10x20 14x20 20x20 12x24 16x24 17x24 24x24 16x26 14x28 16x32 24x32 32x32 20x40 40x40 24x48 48x48 32x64 64x64",
);
export const USUAL_SCREENS = sizes(
  "128x64 128x32 122x32 84x48 96x16 96x64 64x32 64x48 72x40 102x64 128x128 132x32 132x64 144x32 160x32 160x128 " +
    "192x32 192x64 200x200 212x104 240x64 240x128 250x122 256x64 296x128 320x240 400x240 400x300 640x384 800x480",
);
const CELL = { leastWidth: 3, leastHeight: 5, most: 128, narrowest: 0.25, widest: 2 };
const PICTURE = { least: 8, most: 4096, longest: 16 };
const PRIOR = { oddCell: -2, wideCell: -2, oddPicture: -2, tall: -1, rareLayout: -1, rareBits: -0.5, inverted: -1 };
const HINT = { size: 6, lineBytes: 0.5 };

export const isVertical = ({ layout }: Pick<Reading, "layout">): boolean => layout === "pages" || layout === "columns";
export const bytesOf = (reading: Size & Pick<Reading, "layout">): number =>
  packedSize(reading, { order: reading.layout });

export function weaveOf(reading: Reading): Weave {
  const { width, height, layout, bits, isInverted } = reading;
  const [lineDots, lines] = isVertical(reading) ? [height, width] : [width, height];
  const lineBytes = Math.ceil(lineDots / 8);
  const isInterleaved = lineBytes > 1 && lines > 1 && (layout === "pages" || layout === "quadrants");
  return { lineBytes, lines, isInterleaved, bits, isInverted, lineDots };
}

function divisors(value: number): number[] {
  const low = range(1, Math.floor(Math.sqrt(value))).filter((each) => value % each === 0);
  return [...new Set([...low, ...low.map((each) => value / each).reverse()])];
}

/** The bits that are set at each place of a glyph, in any glyph. */
function overlay(bytes: Uint8Array, size: number): Uint8Array {
  const all = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) for (let i = 0; i < size; i++) all[i] |= bytes[at + i];
  return all;
}

/** The shortest line that has as many bytes and holds every set bit. */
function leastDots(all: Uint8Array, { lineBytes, lines, isInterleaved, bits }: Weave): number {
  let last = 0;
  for (let y = 0; y < lines && last !== 0xff; y++)
    last |= all[isInterleaved ? (lineBytes - 1) * lines + y : (y + 1) * lineBytes - 1];
  return 8 * (lineBytes - 1) + Math.max(1, 32 - Math.clz32(bits === "lsb" ? last : REVERSED[last]));
}

export function hasBlankPadding(unit: Uint8Array, reading: Reading): boolean {
  const weave = weaveOf(reading);
  return leastDots(unit, weave) <= weave.lineDots;
}

/** Takes the padding off. Blank padding cannot be told from a margin, so a size that is hinted or usual decides. */
function trim(padded: Reading, all: Uint8Array, clues: Clues): Reading | undefined {
  const side = isVertical(padded) ? "height" : "width";
  const least = leastDots(all, weaveOf(padded));
  const fitting = range(least, padded[side]).map((length) => ({ ...padded, [side]: length }));
  if (clues[side] !== undefined) return fitting.find((each) => each[side] === clues[side]);
  const among = (list: readonly Size[]): Reading[] =>
    fitting.filter((each) => list.some((size) => sameSize(size, each)));
  const [hinted] = among(clues.hints?.sizes ?? []);
  // Inverted, the padding would show as a dark bar.
  if (hinted || padded.isInverted) return hinted ?? fitting[0];
  const usual = among(padded.kind === "font" ? USUAL_CELLS : USUAL_SCREENS);
  const isRoomy = (size: Size): boolean => size[side] > least || size[side] === padded[side];
  const isRegular = ({ width, height }: Size): boolean => width === height || 2 * width === height;
  const isLow = padded.height <= 8 && side === "width";
  return (isLow ? usual.find(isRoomy) : usual.find(isRegular)) ?? usual.at(-1) ?? padded;
}

function isPlausible({ kind, width, height }: Reading): boolean {
  const [least, most] = [Math.min(width, height), Math.max(width, height)];
  if (kind === "picture") return least >= PICTURE.least && most <= Math.min(PICTURE.most, PICTURE.longest * least);
  const isLargeEnough = width >= CELL.leastWidth && height >= CELL.leastHeight;
  return isLargeEnough && most <= CELL.most && width >= CELL.narrowest * height && width <= CELL.widest * height;
}

const USUAL = { font: new Set(USUAL_CELLS.map(formatSize)), picture: new Set(USUAL_SCREENS.map(formatSize)) };

function priorOf(reading: Reading, { hints }: Clues): number {
  const { kind, width, height, layout, bits } = reading;
  const isUsual = USUAL[kind].has(formatSize(reading));
  const isLine = [bytesOf(reading), strideOf(reading, { order: layout })].includes(hints?.lineBytes ?? 0);
  const terms: [boolean | undefined, number][] = [
    [!isUsual, kind === "font" ? PRIOR.oddCell : PRIOR.oddPicture],
    [kind === "font" && !isUsual && width > height, PRIOR.wideCell],
    [kind === "picture" && !isUsual && height > width, PRIOR.tall],
    [layout === "columns" || layout === "quadrants", PRIOR.rareLayout],
    [(bits === "lsb") !== isVertical(reading), PRIOR.rareBits],
    [reading.isInverted, PRIOR.inverted],
    [hints?.sizes?.some((size) => sameSize(size, reading)), HINT.size],
    [isLine, HINT.lineBytes],
  ];
  return terms.reduce((sum, [applies, value]) => sum + (applies ? value : 0), 0);
}

/** The bytes that one glyph or frame may have. */
function unitSizes({ bytes, glyphBytes, labels, width, height, kind: given }: Clues, kind: Reading["kind"]): number[] {
  const isSized = width !== undefined && height !== undefined;
  const marked = glyphBytes ?? (labels?.length && !isSized ? bytes.length / labels.length : undefined);
  const all = divisors(bytes.length).filter((size) => !Number.isInteger(marked) || size === marked);
  if (kind === "font") return all.filter((size) => isSized || size <= CELL.most ** 2 / 8);
  if (given === "picture") return isSized ? divisors(bytes.length) : [bytes.length];
  if (labels?.some((label) => label !== undefined)) return [];
  return all.filter((size) => isSized || size === bytes.length);
}

export function candidatesFor(clues: Clues): Candidate[] {
  const choose = <T>(given: T | undefined, all: readonly T[]): readonly T[] => (given === undefined ? all : [given]);
  const found: Reading[] = [];
  for (const kind of choose(clues.kind, ["font", "picture"] as const)) {
    for (const size of unitSizes(clues, kind)) {
      const all = overlay(clues.bytes, size);
      for (const lineBytes of divisors(size)) {
        for (const layout of choose(clues.layout, ORDERS)) {
          const [long, lines] = [8 * lineBytes, size / lineBytes];
          const [width, height] = isVertical({ layout }) ? [lines, long] : [long, lines];
          // With one byte to a line, these are rows and pages again.
          if (lineBytes === 1 && !clues.layout && (layout === "quadrants" || layout === "columns")) continue;
          if (lines !== ((isVertical({ layout }) ? clues.width : clues.height) ?? lines)) continue;
          for (const bits of choose(clues.bits, ["msb", "lsb"] as const)) {
            for (const isInverted of choose(clues.isInverted, [false, true])) {
              const reading = trim({ kind, width, height, layout, bits, isInverted }, all, clues);
              if (reading) found.push(reading);
            }
          }
        }
      }
    }
  }
  const plausible = found.filter(isPlausible);
  const isForced = plausible.length === 0 && (clues.width ?? clues.height) !== undefined;
  return (isForced ? found : plausible).map((reading) => ({
    reading,
    weave: weaveOf(reading),
    prior: priorOf(reading, clues),
  }));
}
