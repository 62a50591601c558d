import type { Problem } from "../core/diagnostics.js";
import { addressDots, packedSize, packInto, ROWS } from "../core/layouts.js";
import type { FontInfo } from "../core/model.js";
import { isInvisible } from "../core/unicode.js";
import type { Cell, Drawer } from "./glyph.js";

export const ABSENT = 0;
const DRAWN = 1;
export const CLIPPED = 2;

/** Entry `i` of each array belongs to the `i`th character that was asked for. */
export interface Cells {
  readonly status: Uint8Array;
  readonly flaws: Uint8Array;
  /** The glyphs in the `rows` layout, one after another. */
  readonly rows: Uint8Array;
}

/** What one source has for a list of characters. */
export interface Layer extends Cells {
  readonly info: FontInfo;
  readonly baseline?: number;
  /** Warnings about the font, and by code point those about single glyphs. */
  readonly problems: readonly Problem[];
  readonly notes: ReadonlyMap<number, Problem>;
}

/** Codes above Unicode ask an existing ROM for a slot as it is, whatever character it has. */
export const SLOT_BASE = 0x200000;

export const SOFT_HYPHEN = 0xad;

/** Fonts draw these as lettered boxes, or not at all. Only a user's own dots count for them. */
export function isUndrawable(codePoint: number): boolean {
  return codePoint === SOFT_HYPHEN || codePoint === 0xa0 || isInvisible(codePoint);
}

export function emptyCells(
  count: number,
  cell: Cell,
  allocate = (length: number): Uint8Array => new Uint8Array(length),
): Cells {
  return { status: allocate(count), flaws: allocate(count), rows: allocate(count * packedSize(cell, ROWS)) };
}

/** Fills entries `start` up to `end`. */
export function drawCells(
  drawer: Drawer,
  cell: Cell,
  codePoints: Uint32Array,
  cells: Cells,
  start = 0,
  end = codePoints.length,
): void {
  const map = addressDots(cell, ROWS);
  for (let i = start; i < end; i++) {
    const drawn = drawer.verbatim || !isUndrawable(codePoints[i]) ? drawer.draw(codePoints[i]) : undefined;
    if (!drawn) continue;
    cells.status[i] = drawn.clipped ? CLIPPED : DRAWN;
    cells.flaws[i] = drawn.flaw ?? 0;
    packInto(drawn.bitmap, map, cells.rows, i * map.bytes);
  }
}

export function toLayer(drawer: Drawer, codePoints: Uint32Array, cells: Cells, problems: readonly Problem[]): Layer {
  const notes = new Map<number, Problem>();
  for (const codePoint of drawer.note ? codePoints : []) {
    const note = drawer.note?.(codePoint);
    if (note) notes.set(codePoint, note);
  }
  return { ...cells, info: drawer.info, baseline: drawer.baseline, problems, notes };
}
