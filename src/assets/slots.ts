// Puts glyphs into a controller's CGRAM, for `cgram` assets and for the characters that a string's module lacks.
import { blank, crop, stamp, type Bitmap, type Size } from "../core/bitmap.js";
import { concat, range } from "../core/bytes.js";
import { pack, packedSize, unpack } from "../core/layouts.js";
import type { Step } from "../core/sequence.js";
import type { Cgram } from "../modules/module.js";

function slotAreas(cgram: Cgram, glyph: Size): (Size & { x: number; y: number })[] {
  const { width, height } = cgram.cells[0];
  return range(0, glyph.width / width - 1).flatMap((column) =>
    range(0, glyph.height / height - 1).map((row) => ({ x: column * width, y: row * height, width, height })),
  );
}

export function slotsFor(cgram: Cgram, glyphs: readonly Size[]): number {
  return glyphs.reduce((sum, glyph) => sum + slotAreas(cgram, glyph).length, 0);
}

export interface Loaded {
  readonly data: Uint8Array;
  readonly upload: Step[];
  readonly glyphs: readonly {
    readonly code: number;
    readonly offset: number;
    readonly size: number;
    readonly view: Bitmap;
  }[];
}

/** The caller has checked that they fit. */
export function loadSlots(cgram: Cgram, bitmaps: readonly Bitmap[], firstSlot: number): Loaded {
  const slotBytes = packedSize(cgram.cells[0], cgram.layout);
  const data = concat(
    bitmaps.flatMap((bitmap) => slotAreas(cgram, bitmap).map((area) => pack(crop(bitmap, area), cgram.layout))),
  );
  let used = 0;
  const glyphs = bitmaps.map(({ width, height }) => {
    const first = used;
    const view = blank(width, height);
    for (const area of slotAreas(cgram, view))
      stamp(view, unpack(data.subarray(slotBytes * used++), area, cgram.layout), area.x, area.y);
    return { code: cgram.code(firstSlot + first), offset: first * slotBytes, size: (used - first) * slotBytes, view };
  });
  return { data, glyphs, upload: used > 0 ? cgram.upload(firstSlot, used) : [] };
}
