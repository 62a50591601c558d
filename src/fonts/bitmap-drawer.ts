import { inkBox } from "../core/bitmap.js";
import { clamp } from "../core/bytes.js";
import { codePointsOf, isBoxArt, isWide } from "../core/unicode.js";
import { drawBoxArt } from "./box-art.js";
import type { BitmapFont, Cell, Drawer, Glyph, Source } from "./glyph.js";
import { indent, place } from "./place.js";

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
  if (font.ascent + font.descent <= height) return centred;
  // The font's line is taller than the cell, but its ink may still fit.
  for (const probes of ["ÅÉHbgjpy國龍", "Hbgjpy國龍", "Hbgjpy", "Hb0"]) {
    const ink = extent(codePointsOf(probes).map((codePoint) => font.glyph(codePoint)));
    if (ink && ink.above + ink.below <= height) return clamp(centred, ink.above, height - ink.below);
  }
  return centred;
}

/** A bitmap font's glyphs keep their dots and their bearings. */
export function bitmapDrawer(font: BitmapFont, cell: Cell, source: Source): Drawer {
  const baseline = chooseBaseline(font, cell.height);
  return {
    info: font.info,
    baseline,
    note: font.note,
    draw(codePoint) {
      const glyph = font.glyph(codePoint);
      if (!glyph) return undefined;
      const fillsCell = glyph.advance === cell.width && font.ascent + font.descent === cell.height;
      if (isBoxArt(codePoint) && !fillsCell) return { bitmap: drawBoxArt(codePoint, cell) };
      const x = glyph.advance > cell.width ? undefined : indent(glyph.advance, cell) + glyph.left;
      return place(glyph.bitmap, cell, { x, y: baseline - glyph.top, floats: isWide(codePoint) }, source.offset);
    },
  };
}
