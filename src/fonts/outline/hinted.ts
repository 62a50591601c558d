// Outline glyphs through FreeType's monochrome rasterizer.
import { inkBox, type Rect } from "../../core/bitmap.js";
import type { Glyph } from "../../core/glyph.js";
import { isBoxArt, isIdeograph, isWide } from "../../core/unicode.js";
import { drawBoxArt } from "../box-art.js";
import type { Cell, Drawer, Drawn, Source } from "../glyph.js";
import { place } from "../place.js";
import type { SfntFont } from "./font.js";
import type { Hinting } from "./freetype.js";
import { ideographSquare, isMonospaced, setIdeographs, setLetters, type Setting } from "./sizing.js";

/** In a CJK font these keep a baseline and room for descenders; the rest are set in the ideographs' square. */
const isLetter = (codePoint: number): boolean =>
  codePoint < 0x2000 ||
  (codePoint > 0xff00 && codePoint < 0xff5b && /[0-9a-z]/i.test(String.fromCodePoint(codePoint - 0xfee0)));

export function hintedDrawer(font: SfntFont, cell: Cell, source: Source): Drawer {
  const { face } = font;
  const hinting: Hinting = source.render === "autohint" ? "autohint" : "hinted";
  // Few CJK fonts have hints of their own that are any good.
  const ideographHinting: Hinting = source.render === "hinted" ? "hinted" : "autohint";
  const square = cell.width * 4 >= cell.height * 3 ? ideographSquare(font) : undefined;
  const wide = square && setIdeographs(font, square, cell, source.size);
  const letters = setLetters(font, cell, hinting, source.size);
  const monospaced = isMonospaced(font);

  /** Draws the glyph narrower or lower until `excess` finds none. Gives up at half the size. */
  function shrinkToFit(
    index: number,
    first: Hinting,
    size: number,
    excess: (glyph: Glyph, ink: Rect) => [boolean, boolean],
  ): Glyph {
    for (let [xSize, ySize] = [size, size]; ;) {
      // A font's own hints assume square dots.
      let glyph = face.render(index, xSize === ySize ? first : "autohint", xSize, ySize);
      let ink = inkBox(glyph.bitmap);
      if (!ink) {
        glyph = face.renderFaint(index, xSize, ySize);
        ink = inkBox(glyph.bitmap);
      }
      const [tooWide, tooTall] = ink ? excess(glyph, ink) : [false, false];
      const [narrower, lower] = [tooWide && xSize * 3 > size && xSize > 1, tooTall && ySize * 2 > size && ySize > 1];
      if (!narrower && !lower) return glyph;
      if (narrower) xSize--;
      if (lower) ySize--;
    }
  }

  function drawSquare(index: number, codePoint: number, { size, baseline }: Setting): Drawn {
    const first = isIdeograph(codePoint) ? ideographHinting : hinting;
    const glyph = shrinkToFit(index, first, size, (_, ink) => [ink.width > cell.width, ink.height > cell.height]);
    const x = ((cell.width - glyph.advance) >> 1) + glyph.left;
    return place(glyph.bitmap, cell, { x, y: baseline - glyph.top, floats: true }, source.offset);
  }

  function drawLetter(index: number, codePoint: number): Drawn {
    const { size, baseline } = letters;
    const floats = isWide(codePoint) && !isLetter(codePoint);
    const glyph = shrinkToFit(index, hinting, size, ({ top }, ink) => {
      // A proportional font's letters leave a column of paper; rules such as the underscore may join.
      const room = monospaced || ink.height <= 2 ? cell.width : cell.width - 1;
      const y = baseline - top + ink.y;
      return [
        ink.width > room,
        floats || isLoose(top, ink) ? ink.height > cell.height : y < 0 || y + ink.height > cell.height,
      ];
    });
    const ink = inkBox(glyph.bitmap);
    const x = monospaced && glyph.advance === cell.width ? glyph.left : undefined;
    const spot = { x, y: baseline - glyph.top, floats: floats || (ink !== undefined && isLoose(glyph.top, ink)) };
    return place(glyph.bitmap, cell, spot, source.offset);
  }

  return {
    get info() {
      return font.info;
    },
    baseline: letters.baseline,
    draw(codePoint) {
      const index = font.indexOf(codePoint);
      if (index === undefined) return undefined;
      if (isBoxArt(codePoint)) return { bitmap: drawBoxArt(codePoint, cell) };
      return wide && !isLetter(codePoint) ? drawSquare(index, codePoint, wide) : drawLetter(index, codePoint);
    },
  };
}

/** Ink that is wholly under the baseline, or well above it, such as an underscore or a macron: it can move unnoticed. */
function isLoose(top: number, ink: Rect): boolean {
  return top - ink.y <= 0 || top - ink.y - ink.height > ink.height;
}
