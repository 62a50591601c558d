// Outline glyphs through FreeType's monochrome rasterizer.
import { inkBox, type Rect } from "../../core/bitmap.js";
import { trim, type Glyph } from "../../core/glyph.js";
import { isBoxArt, isIdeograph, isPrivate, isWide } from "../../core/unicode.js";
import { INDEX_BASE, isCell, widthOf, type Cell, type Drawer, type Drawn, type Room, type Source } from "../glyph.js";
import { boxArt } from "../place.js";
import { outlineShape, probe, type SfntFont } from "./font.js";
import type { Hinting } from "./freetype.js";
import { ideographSquare, isMonospaced, setIdeographs, setLetters, type Setting } from "./sizing.js";

/** In a CJK font these keep a baseline and room for descenders; the rest are set in the ideographs' square. */
const isLetter = (codePoint: number): boolean =>
  codePoint < 0x2000 ||
  codePoint >= INDEX_BASE ||
  (codePoint > 0xff00 && codePoint < 0xff5b && /[0-9a-z]/i.test(String.fromCodePoint(codePoint - 0xfee0)));

/**
 * The advance of a monospaced font whose glyphs lie off centre on purpose, like a seven-segment 1. Where centring the
 * ink is right to within a dot, that is only rounding, and it stays: such ROMs have been signed off.
 */
function offCentrePitch(font: SfntFont, cell: Cell, hinting: Hinting, size: number): number | undefined {
  const glyphs = probe(font, "0123456789()[].,:jr").map((index) => trim(font.face.render(index, hinting, size, size)));
  const advance = glyphs[0]?.advance;
  const error = ({ bitmap, left }: Glyph): number =>
    ((cell.width - advance) >> 1) + left - ((cell.width - bitmap.width) >> 1);
  const isOff = glyphs.some((glyph) => glyph.advance === advance && Math.abs(error(glyph)) > 1);
  return isOff && advance <= cell.width ? advance : undefined;
}

type Excess = (glyph: Glyph, ink: Rect) => { tooWide: boolean; tooTall: boolean };

export function hintedDrawer(font: SfntFont, room: Room, source: Source): Drawer {
  const { face } = font;
  const hinting: Hinting = source.render === "autohint" && !face.tricky ? "autohint" : "hinted";
  // Few CJK fonts have hints of their own that are any good.
  const ideographHinting: Hinting = source.render === "hinted" || face.tricky ? "hinted" : "autohint";
  const [width, height] = [widthOf(room), room.height];
  const square = width * 4 >= height * 3 ? ideographSquare(font) : undefined;
  const wide = square && setIdeographs(font, square, room, source.size);
  const letters = setLetters(font, room, hinting, source.size);
  const monospaced = isMonospaced(font);
  const pitch = monospaced && isCell(room) ? offCentrePitch(font, room, hinting, letters.size) : undefined;

  /** Draws the glyph narrower or lower until `excess` finds none. Gives up at half the size. A line takes it as it is. */
  function shrinkToFit(index: number, first: Hinting, size: number, excess: Excess): Glyph {
    for (let xSize = size, ySize = size; ;) {
      // A font's own hints assume square dots.
      let glyph = face.render(index, xSize === ySize ? first : "autohint", xSize, ySize);
      let ink = inkBox(glyph.bitmap);
      if (!ink) {
        glyph = face.renderFaint(index, xSize, ySize);
        ink = inkBox(glyph.bitmap);
      }
      if (!ink || !isCell(room)) return glyph;
      const { tooWide, tooTall } = excess(glyph, ink);
      const narrower = tooWide && xSize * 3 > size && xSize > 1;
      const lower = tooTall && ySize * 2 > size && ySize > 1;
      if (!narrower && !lower) return glyph;
      if (narrower) xSize--;
      if (lower) ySize--;
    }
  }

  const exceedsRoom: Excess = (_, ink) => ({ tooWide: ink.width > width, tooTall: ink.height > height });

  function drawSquare(index: number, codePoint: number, { size, baseline }: Setting): Drawn {
    const first = isIdeograph(codePoint) ? ideographHinting : hinting;
    const { bitmap, left, top, advance } = shrinkToFit(index, first, size, exceedsRoom);
    return { bitmap, left, top: top + letters.baseline - baseline, advance, anchor: "middle", floats: true };
  }

  function drawLetter(index: number, codePoint: number): Drawn {
    const { size, baseline } = letters;
    const floats = isWide(codePoint) && !isLetter(codePoint);
    const glyph = shrinkToFit(index, hinting, size, ({ top }, ink) => {
      // A proportional font's letters leave a column of paper; rules such as the underscore may join.
      const most = monospaced || ink.height <= 2 ? width : width - 1;
      const y = baseline - top + ink.y;
      const tooTall = floats || isLoose(top, ink) ? ink.height > height : y < 0 || y + ink.height > height;
      return { tooWide: ink.width > most, tooTall };
    });
    if (!isCell(room)) return glyph;
    const ink = inkBox(glyph.bitmap);
    return {
      ...glyph,
      anchor: monospaced && (glyph.advance === width || glyph.advance === pitch) ? "middle" : "ink",
      keepsWidth: isPrivate(codePoint) && face.render(index, hinting, size, size).bitmap.width > width,
      floats: floats || (ink !== undefined && isLoose(glyph.top, ink)),
    };
  }

  return {
    get info() {
      return font.info;
    },
    baseline: letters.baseline,
    reach: letters.reach,
    needs: letters.needs && Math.max(letters.needs, wide?.size ?? 0),
    size: font.isUnicode ? letters.size : undefined,
    shapeOf: (codePoint) => outlineShape(font, codePoint),
    draw(codePoint) {
      const index = font.indexOf(codePoint);
      if (index === undefined) return undefined;
      if (isBoxArt(codePoint) && isCell(room)) return boxArt(codePoint, room, width, letters.baseline);
      // In a line, quotes and dashes go with the letters.
      const isSquare = isCell(room) ? !isLetter(codePoint) : isWide(codePoint) && !isLetter(codePoint);
      return wide && isSquare ? drawSquare(index, codePoint, wide) : drawLetter(index, codePoint);
    },
  };
}

/** Ink that is wholly under the baseline, or well above it, such as an underscore or a macron: it can move unnoticed. */
function isLoose(top: number, ink: Rect): boolean {
  return top - ink.y <= 0 || top - ink.y - ink.height > ink.height;
}
