// Finds the frame around one place in a dump: the stride of its lines, and then its height and start.
import type { Size } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import { pack } from "../../core/layouts.js";
import { findModule } from "../../modules/catalogue.js";
import { unpackFrame, wholeFrame } from "../../modules/frame.js";
import type { Reading } from "../reading.js";
import { bytesOf, hasBlankPadding, USUAL_SCREENS, weaveOf } from "./candidates.js";
import type { Region } from "./dump-font.js";
import { costOf, inkChances, ONES, type Span } from "./smoothness.js";
import { roundness, runLength } from "./stretches.js";

interface Format {
  readonly reading: Reading;
  /** The picture that the bytes make in a plain layout: for a module, the parts of its glass in the order sent. */
  readonly stored: Reading;
  readonly module?: string;
}

export interface Stride {
  readonly formats: readonly Format[];
  /** The bits that a byte costs. */
  readonly rate: number;
}

const picture = (size: Size, layout: "rows" | "pages", bits: Reading["bits"]): Reading => ({
  kind: "picture",
  ...size,
  layout,
  bits,
  isInverted: false,
});

const inModule = (module: string, reading: Reading, width: number, height: number): Format => ({
  module,
  reading,
  stored: { ...reading, width, height },
});

const FORMATS: readonly Format[] = [
  ...USUAL_SCREENS.flatMap((size) =>
    (["rows", "pages"] as const).flatMap((layout) =>
      (["msb", "lsb"] as const).map((bits) => picture(size, layout, bits)),
    ),
  ).map((reading) => ({ reading, stored: reading })),
  inModule("st7920-128x64", picture({ width: 128, height: 64 }, "rows", "msb"), 256, 32),
  inModule("ks0108-128x64", picture({ width: 128, height: 64 }, "pages", "lsb"), 64, 128),
  inModule("sed1520-122x32", picture({ width: 122, height: 32 }, "pages", "lsb"), 61, 64),
];

/** Glyphs are smooth at any multiple of their size too, but smoother at their own width. */
const DECOYS: readonly Format[] = [
  ...[8, 16, 24, 32].map((width) => picture({ width, height: 8 }, "rows", "msb")),
  ...[8, 12, 16, 24].map((width) => picture({ width, height: 8 }, "pages", "lsb")),
].map((reading) => ({ reading, stored: reading }));

/** The right stride costs at most this share of what a middling one does. */
const STANDS_OUT = 0.96;
const STRIDES_TRIED = 3;
const LEAST_JOINS = 0.4;
const MOST_ROUGHNESS = 0.75;
/** What a byte costs if it is no part of the frame. Erased flash is seldom part of one. */
const OUTSIDE = { data: 6, zero: 0.1, erased: -1 };
const ERASED_RUN = 96;
const FILL_RUN = 8;
/** In bits: an end that meets other data, and each low bit of the address that is clear. */
const BONUS = { edge: 40, round: 2 };
const SURE_LEAD = 12;
const MOST_STARTS = 12;

const strideKey = ({ stored: { layout, width, bits } }: Format): string =>
  [layout, layout === "rows" ? Math.ceil(width / 8) : width, bits].join();

/** Strokes run on from one byte into the next, and the fields of a table do not. 1 if as often as within a byte. */
function joinsOf(window: Uint8Array, { layout, width, bits }: Reading): number {
  const next = layout === "rows" ? 1 : width;
  let [within, between] = [0, 0];
  for (let at = 0; at + next < window.length; at++) {
    const [high, low] = bits === "msb" ? [window[at], window[at + next]] : [window[at + next], window[at]];
    if (high === 0xff && low === 0xff) continue;
    within += ONES[window[at] & (window[at] >> 1)];
    between += high & (low >> 7);
  }
  return (7 * between) / Math.max(1, within);
}

export function findStride(bytes: Uint8Array, { start, end }: Span, read: ReadFile): Stride | undefined {
  const strides = [...new Map([...FORMATS, ...DECOYS].map((format) => [strideKey(format), format.stored]))]
    .map(([key, stored]) => {
      const height = 8 * Math.ceil((end - start) / stored.width) + 8;
      const window = new Uint8Array(bytesOf({ ...stored, height }));
      window.set(bytes.subarray(start, end));
      const weave = weaveOf({
        ...stored,
        height,
        width: stored.layout === "rows" ? 8 * Math.ceil(stored.width / 8) : stored.width,
      });
      const cost = costOf(window, weave, [{ start: 0, end: end - start }], inkChances(read), false);
      return { key, stored, layout: stored.layout, rate: cost.bits / (end - start), roughness: cost.roughness };
    })
    .sort((a, b) => a.rate - b.rate);
  const isDecoy = ({ key }: { key: string }): boolean => DECOYS.some((decoy) => strideKey(decoy) === key);
  const real = strides.filter((each) => !isDecoy(each));
  const [best] = real;
  const peers = real.filter(({ layout }) => layout === best.layout);
  if (best.roughness > 1 || best.rate > STANDS_OUT * peers[peers.length >> 1].rate) return undefined;
  if (joinsOf(bytes.subarray(start, end), best.stored) < LEAST_JOINS) return undefined;
  if (strides[0].rate < STANDS_OUT * best.rate) return undefined;
  const keys = real.slice(0, STRIDES_TRIED).map(({ key }) => key);
  return { formats: FORMATS.filter((format) => keys.includes(strideKey(format))), rate: best.rate };
}

/** Running totals of what the bytes of a span would cost outside a frame, and the places where fill starts or ends. */
function survey(bytes: Uint8Array, span: Span): { totals: Float64Array; edges: Set<number> } {
  const totals = new Float64Array(span.end - span.start + 1);
  const edges = new Set([span.start, span.end]);
  for (let at = span.start; at < span.end;) {
    const length = runLength(bytes, at, 1, bytes[at], span);
    const isErased = bytes[at] === 0xff && length >= ERASED_RUN;
    const isFill = (bytes[at] === 0 || bytes[at] === 0xff) && length >= FILL_RUN;
    const each = isErased ? OUTSIDE.erased : isFill ? OUTSIDE.zero : OUTSIDE.data;
    if (isFill) edges.add(at).add(at + length);
    for (const end = at + length; at < end; at++) totals[at - span.start + 1] = totals[at - span.start] + each;
  }
  return { totals, edges };
}

function inPlainOrder(bytes: Uint8Array, { module, reading }: Format): Uint8Array {
  const graphics = module ? findModule(module).graphics : undefined;
  if (!graphics) return bytes;
  const glass = unpackFrame(graphics, wholeFrame(graphics, reading), bytes, reading);
  return pack(glass, { order: reading.layout, bits: reading.bits });
}

export function frameAround(
  bytes: Uint8Array,
  stride: Stride,
  middle: number,
  free: Span,
  read: ReadFile,
): Region | undefined {
  const reach = Math.max(...stride.formats.map(({ reading }) => bytesOf(reading))) + ERASED_RUN;
  const near = { start: Math.max(free.start, middle - reach), end: Math.min(free.end, middle + reach) };
  const { totals, edges } = survey(bytes, near);
  const isBusy = (at: number, way: 1 | -1): boolean => runLength(bytes, at, way, 0, near) < 2;
  const tries = stride.formats.flatMap((format) => {
    const length = bytesOf(format.reading);
    const outside = (at: number): number => totals[at + length - near.start] - totals[at - near.start];
    const bonus = (at: number): number =>
      BONUS.round * roundness(at) +
      BONUS.edge * (Number(edges.has(at) && isBusy(at, -1)) + Number(edges.has(at + length) && isBusy(at + length, 1)));
    const starts = range(Math.max(near.start, middle - length + 1), Math.min(middle, near.end - length));
    const likeliest = (worth: (at: number) => number): number[] =>
      starts
        .map((at) => [at, worth(at)])
        .sort((a, b) => b[1] - a[1])
        .slice(0, MOST_STARTS / 2)
        .map(([at]) => at);
    const chosen = new Set([...likeliest(bonus), ...likeliest((at) => outside(at) + bonus(at))]);
    return [...chosen]
      .filter((at) => hasBlankPadding(bytes.subarray(at, at + length), format.stored))
      .map((at) => {
        const plain = inPlainOrder(bytes.subarray(at, at + length), format);
        const cost = costOf(plain, weaveOf(format.reading), [{ start: 0, end: length }], inkChances(read), false);
        // Blank lines cost next to nothing, so without a price on size a larger frame would win.
        return { at, length, format, cost, gain: outside(at) + bonus(at) - cost.bits - OUTSIDE.zero * length };
      });
  });
  const [best, next] = tries.sort((a, b) => b.gain - a.gain);
  if (!best || best.gain <= 0 || best.cost.roughness > MOST_ROUGHNESS) return undefined;
  const { at, length, format } = best;
  const isSure = !next || best.gain - next.gain >= SURE_LEAD;
  return { at, length, reading: format.reading, isSure, ...(format.module && { module: format.module }) };
}
