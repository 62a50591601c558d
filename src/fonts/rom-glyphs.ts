// The built-in fonts as look-alikes for a controller's own ROM, and for captions.
import { blank, formatSize, type Bitmap } from "../core/bitmap.js";
import { drawLine, wholeCell } from "../core/glyph.js";
import type { ReadFile } from "../core/input.js";
import { codePointsOf } from "../core/unicode.js";
import { builtinFile } from "./builtin.js";
import type { Cell, Drawer } from "./glyph.js";
import { isUndrawable, SOFT_HYPHEN } from "./layer.js";
import { openBuiltin } from "./open.js";
import { fitCell } from "./place.js";

/** The built-in fonts never change, so one process opens each once for a cell. */
const drawers = new Map<string, Drawer>();

export function romGlyphs(read: ReadFile): (codePoint: number, cell: Cell) => Bitmap {
  return (codePoint, { width, height, flushRight }) => {
    const cell = { width, height, flushRight };
    const shown = codePoint === SOFT_HYPHEN ? 0x2d : codePoint;
    if (shown <= 0x20 || isUndrawable(shown)) return blank(width, height);
    const key = `${formatSize(cell)} ${flushRight}`;
    const drawer = drawers.get(key) ?? openBuiltin(read(builtinFile(cell)), { file: "" }, cell);
    drawers.set(key, drawer);
    const glyph = drawer.draw(shown);
    return glyph ? fitCell(glyph, cell, drawer.baseline).bitmap : blank(width, height);
  };
}

export function caption(text: string, read: ReadFile): Bitmap {
  const [cell, glyphs] = [{ width: 6, height: 8 }, romGlyphs(read)];
  return drawLine(codePointsOf(text), { ...cell, glyph: (codePoint) => wholeCell(glyphs(codePoint, cell)) });
}
