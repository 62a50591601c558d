import type { Size } from "../core/bitmap.js";
import { isBoxArt } from "../core/unicode.js";
import { drawBoxArt } from "./box-art.js";
import type { Drawer } from "./glyph.js";

export const BUILTIN = "builtin";

/** The names under which the host serves the two built-in fonts. */
export const UNIFONT = "builtin:unifont";
export const SMALL_FONT = "builtin:5x7";

/** Where the small fonts lie in the package. */
export const SMALL_FONTS: ReadonlyMap<string, string> = new Map([[SMALL_FONT, "fonts/builtin-5x7.glyphs"]]);

/** Unifont still reads with a row or two merged, as in ETen's 16x15. */
export function builtinFile(cell: Size): string {
  return cell.height >= 14 ? UNIFONT : SMALL_FONT;
}

/** The 5x7 glyphs are a `.glyphs` file, but behave as a font: with a baseline, box drawing, and any cell. */
export function smallFontDrawer(art: Drawer, cell: Size): Drawer {
  return {
    info: art.info,
    baseline: 7 + ((cell.height - 8) >> 1),
    draw: (codePoint) => (isBoxArt(codePoint) ? { bitmap: drawBoxArt(codePoint, cell) } : art.draw(codePoint)),
  };
}
