import { isBoxArt } from "../core/unicode.js";
import { isCell, type Drawer, type Room } from "./glyph.js";
import { boxArt } from "./place.js";

export const BUILTIN = "builtin";
/** The same, but that its small g, j, p, q and y go below the baseline. */
export const BUILTIN_2 = "builtin-2";

export const isBuiltin = (file: string): boolean => file === BUILTIN || file === BUILTIN_2;

/** The names under which the host serves the built-in fonts. */
export const UNIFONT = "builtin:unifont";
export const SMALL_FONT = "builtin:5x7";
export const SMALL_FONT_2 = "builtin:5x7-2";

/** The files in the package that make each small font. A later one redraws glyphs of an earlier one. */
export const SMALL_FONTS: ReadonlyMap<string, readonly string[]> = new Map([
  [SMALL_FONT, ["fonts/builtin-5x7.glyphs"]],
  [SMALL_FONT_2, ["fonts/builtin-5x7.glyphs", "fonts/builtin-5x7-2.glyphs"]],
]);

/** Unifont still reads with a row or two merged, as in ETen's 16x15. */
export function builtinFile(room: Room, name = BUILTIN): string {
  return room.height >= 14 ? UNIFONT : name === BUILTIN ? SMALL_FONT : SMALL_FONT_2;
}

const SMALL = { height: 8, advance: 6, reach: { above: 7, below: 1 } };

/** The 5x7 glyphs are a `.glyphs` file, but behave as a font: with a baseline, box drawing, and any cell. */
export function smallFontDrawer(art: Drawer, room: Room): Drawer {
  const baseline = SMALL.reach.above + ((room.height - SMALL.height) >> 1);
  return {
    info: art.info,
    baseline,
    reach: SMALL.reach,
    draw(codePoint) {
      if (isBoxArt(codePoint)) return boxArt(codePoint, room, SMALL.advance, baseline);
      const glyph = art.draw(codePoint);
      return glyph && { ...glyph, top: glyph.top + baseline, advance: isCell(room) ? glyph.advance : SMALL.advance };
    },
  };
}
