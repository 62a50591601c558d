import { inkBox } from "../core/bitmap.js";
import { clamp } from "../core/bytes.js";
import type { Glyph } from "../core/glyph.js";
import { codePointsOf, isBoxArt } from "../core/unicode.js";
import { isCell, type BitmapFont, type Drawer, type Reach, type Room } from "./glyph.js";
import { boxArt } from "./place.js";

/** Below this are the alphabets, which keep their baseline. Symbols and ideographs move sooner than lose ink. */
const FIRST_SYMBOL = 0x2000;

export function extent(glyphs: readonly (Glyph | undefined)[]): Reach | undefined {
  const inked = glyphs.flatMap((glyph) => {
    const ink = glyph && inkBox(glyph.bitmap);
    return ink ? [{ above: glyph.top - ink.y, below: ink.y + ink.height - glyph.top }] : [];
  });
  if (inked.length === 0) return undefined;
  return { above: Math.max(...inked.map((box) => box.above)), below: Math.max(...inked.map((box) => box.below)) };
}

/** Tall and deep letters of Arabic, Hebrew, Thai and Devanagari, for a line in a font that has no Latin. */
const SHAPED_LETTERS = "أالجميלקןปญโकि";

function chooseBaseline(font: BitmapFont, room: Room): number {
  const { height } = room;
  const centred = font.ascent + ((height - font.ascent - font.descent) >> 1);
  // A font's declared line may be too tall for the cell, or too short for its own letters. The ink decides.
  for (const probes of ["ÅÉHbgjpy國龍", "Hbgjpy國龍", "Hbgjpy", "Hb0", isCell(room) ? "" : SHAPED_LETTERS]) {
    const ink = extent(codePointsOf(probes).map((codePoint) => font.glyph(codePoint)));
    if (ink && ink.above + ink.below <= height) return clamp(centred, ink.above, height - ink.below);
  }
  return centred;
}

/** A bitmap font's glyphs keep their dots and their bearings. */
export function bitmapDrawer(font: BitmapFont, room: Room): Drawer {
  const baseline = chooseBaseline(font, room);
  const upright = extent([font.glyph(0x2502)]);
  const lineHeight = upright ? upright.above + upright.below : font.ascent + font.descent;
  return {
    info: font.info,
    baseline,
    reach: isCell(room) ? undefined : extent(codePointsOf("Hbgjpy").map((codePoint) => font.glyph(codePoint))),
    needs: font.ascent + font.descent,
    note: font.note,
    shapeOf: isCell(room) ? font.glyph : undefined,
    draw(codePoint) {
      const glyph = font.glyph(codePoint);
      if (!glyph || !isCell(room)) return glyph;
      const fillsCell = glyph.advance === room.width && lineHeight === room.height;
      if (isBoxArt(codePoint) && !fillsCell) return boxArt(codePoint, room, glyph.advance, baseline);
      return { ...glyph, anchor: glyph.advance > room.width ? "ink" : "advance", floats: codePoint >= FIRST_SYMBOL };
    },
  };
}
