import { crop, sameSize } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import type { Problem } from "../core/diagnostics.js";
import { trim, type Glyph } from "../core/glyph.js";
import { addressDots, pack, packedSize, packInto, ROWS, unpackRows } from "../core/layouts.js";
import { LIMITS } from "../core/limits.js";
import { isInvisible } from "../core/unicode.js";
import { isCell, type Drawer, type Room, type Setup, type Source } from "./glyph.js";
import { fitCell } from "./place.js";

/** Bits of a glyph's status; 0 for one that the source lacks. */
export const ABSENT = 0;
const DRAWN = 1;
export const CLIPPED = 2;
export const FLOATS = 4;
export const KEEPS_WIDTH = 8;

/** A glyph's width, height, left, top and advance. */
export const METRICS = 5;

/** Entry `i` of each array belongs to the `i`th character that was asked for. Flat arrays can be shared and cached. */
export interface Slots {
  readonly status: Uint8Array;
  readonly flaws: Uint8Array;
  /** Two bytes for each of the metrics. Empty for cells, which all have the same. */
  readonly metrics: Uint8Array;
  /** The glyphs in the `rows` layout, each in a slot of `slotBytes`. */
  readonly rows: Uint8Array;
}

export const SLOT_PARTS = ["status", "flaws", "metrics", "rows"] as const satisfies (keyof Slots)[];

/** By code point, for each glyph whose dots another has too: names for those dots, and for its shape in the source. */
export type Likeness = ReadonlyMap<number, { readonly dots: string; readonly shape: string }>;

/** What one source has for a list of characters. */
export interface Layer extends Slots, Setup {
  /** Warnings about the font, and by code point those about single glyphs. */
  readonly problems: readonly Problem[];
  readonly notes: ReadonlyMap<number, Problem>;
  readonly likeness?: Likeness;
}

export const SOFT_HYPHEN = 0xad;

/** Fonts draw these as lettered boxes, or not at all. Only a user's own dots count for them. */
export function isUndrawable(codePoint: number): boolean {
  return codePoint === SOFT_HYPHEN || codePoint === 0xa0 || isInvisible(codePoint);
}

/** In a line, a slot holds a glyph of four ems by one, or of as many dots. */
export function slotBytes(room: Room, { size = 0 }: Pick<Source, "size">): number {
  const em = Math.max(room.height, size, 16);
  return packedSize(isCell(room) ? room : { width: 4 * em, height: em }, ROWS);
}

export function emptySlots(
  count: number,
  room: Room,
  source: Pick<Source, "size">,
  allocate = (length: number): Uint8Array => new Uint8Array(length),
): Slots {
  return {
    status: allocate(count),
    flaws: allocate(count),
    metrics: allocate(isCell(room) ? 0 : 2 * METRICS * count),
    rows: allocate(count * slotBytes(room, source)),
  };
}

const metricsOf = ({ metrics }: Slots): DataView => new DataView(metrics.buffer, metrics.byteOffset, metrics.length);

/** Returns whether it had to be cut to fit its slot. */
function storeWhole(glyph: Glyph, [right, down]: readonly number[], slots: Slots, i: number): boolean {
  const { bitmap, left, top, advance } = trim(glyph);
  const bytes = slots.rows.length / slots.status.length;
  const height = Math.min(bitmap.height, LIMITS.cellSide);
  const width = Math.min(bitmap.width, 8 * Math.floor(bytes / height));
  const kept = crop(bitmap, { x: 0, y: 0, width, height });
  slots.rows.set(pack(kept, ROWS), i * bytes);
  const view = metricsOf(slots);
  [width, height, left + right, top - down, advance].forEach((value, n) => view.setInt16(2 * (METRICS * i + n), value));
  return !sameSize(kept, bitmap);
}

/** Glyph `i` of a layer that was drawn for a line. */
export function glyphIn(slots: Slots, i: number): Glyph {
  const view = metricsOf(slots);
  const [width, height, left, top, advance] = range(0, METRICS - 1).map((n) => view.getInt16(2 * (METRICS * i + n)));
  const bitmap = unpackRows(slots.rows, (i * slots.rows.length) / slots.status.length, width, height, (width + 7) >> 3);
  return { bitmap, left, top, advance };
}

export interface LayerOrder {
  readonly source: Source;
  readonly room: Room;
  readonly codePoints: Uint32Array;
}

/** Fills entries `start` up to `end`. */
export function fillSlots(
  drawer: Drawer,
  { source, room, codePoints }: LayerOrder,
  slots: Slots,
  start: number,
  end: number,
): void {
  const addresses = isCell(room) ? addressDots(room, ROWS) : undefined;
  for (let i = start; i < end; i++) {
    const drawn = drawer.verbatim || !isUndrawable(codePoints[i]) ? drawer.draw(codePoints[i]) : undefined;
    if (!drawn) continue;
    let isClipped: boolean | undefined;
    if (isCell(room) && addresses) {
      const { bitmap, clipped } = fitCell(drawn, room, drawer.baseline, source.offset);
      packInto(bitmap, addresses, slots.rows, i * addresses.bytes);
      isClipped = clipped;
    } else isClipped = storeWhole(drawn, source.offset ?? [0, 0], slots, i);
    slots.status[i] =
      DRAWN | (isClipped ? CLIPPED : 0) | (drawn.floats ? FLOATS : 0) | (drawn.keepsWidth ? KEEPS_WIDTH : 0);
    slots.flaws[i] = drawn.flaw ?? 0;
  }
}

export function toLayer(drawer: Drawer, codePoints: Uint32Array, slots: Slots, problems: readonly Problem[]): Layer {
  const notes = new Map<number, Problem>();
  for (const codePoint of drawer.note ? codePoints : []) {
    const note = drawer.note?.(codePoint);
    if (note) notes.set(codePoint, note);
  }
  const { info, baseline, reach, needs, isArt, size } = drawer;
  return { ...slots, info, baseline, reach, needs, isArt, size, problems, notes };
}
