import { inkBox } from "../core/bitmap.js";
import { clamp } from "../core/bytes.js";
import type { Glyph } from "../core/glyph.js";
import { codePointsOf, isBoxArt } from "../core/unicode.js";
import { drawBoxArt } from "./box-art.js";
import type { BitmapFont, Cell, Drawer, Source } from "./glyph.js";
import { indent, place } from "./place.js";

/** Below this are the alphabets, which keep their baseline. Symbols and ideographs move sooner than lose ink. */
const FIRST_SYMBOL = 0x2000;

/** Rows of ink above and below the baseline. */
export function extent(glyphs: readonly (Glyph | undefined)[]): { above: number; below: number } | undefined {
  const inked = glyphs.flatMap((glyph) => {
    const ink = glyph && inkBox(glyph.bitmap);
    return ink ? [{ above: glyph.top - ink.y, below: ink.y + ink.height - glyph.top }] : [];
  });
  if (inked.length === 0) return undefined;
  return { above: Math.max(...inked.map((box) => box.above)), below: Math.max(...inked.map((box) => box.below)) };
}

function chooseBaseline(font: BitmapFont, height: number): number {
  const centred = font.ascent + ((height - font.ascent - font.descent) >> 1);
  // A font's declared line may be too tall for the cell, or too short for its own letters. The ink decides.
  for (const probes of ["ÅÉHbgjpy國龍", "Hbgjpy國龍", "Hbgjpy", "Hb0"]) {
    const ink = extent(codePointsOf(probes).map((codePoint) => font.glyph(codePoint)));
    if (ink && ink.above + ink.below <= height) return clamp(centred, ink.above, height - ink.below);
  }
  return centred;
}

/** A bitmap font's glyphs keep their dots and their bearings. */
export function bitmapDrawer(font: BitmapFont, cell: Cell, source: Source): Drawer {
  const baseline = chooseBaseline(font, cell.height);
  const upright = extent([font.glyph(0x2502)]);
  const lineHeight = upright ? upright.above + upright.below : font.ascent + font.descent;
  return {
    info: font.info,
    baseline,
    note: font.note,
    draw(codePoint) {
      const glyph = font.glyph(codePoint);
      if (!glyph) return undefined;
      const fillsCell = glyph.advance === cell.width && lineHeight === cell.height;
      if (isBoxArt(codePoint) && !fillsCell) return { bitmap: drawBoxArt(codePoint, cell) };
      const x = glyph.advance > cell.width ? undefined : indent(glyph.advance, cell) + glyph.left;
      return place(
        glyph.bitmap,
        cell,
        { x, y: baseline - glyph.top, floats: codePoint >= FIRST_SYMBOL },
        source.offset,
      );
    },
  };
}
