// Characters out of a finished ROM.
import { findCharset } from "../charsets/catalogue.js";
import { blank, type Bitmap } from "../core/bitmap.js";
import { describeChar, fail } from "../core/diagnostics.js";
import { drawLine, wholeCell } from "../core/glyph.js";
import { TWIN_OF } from "../core/unicode.js";
import type { FontView } from "./views.js";

export function indexOfChar({ charset, glyphs }: FontView, codePoint: number): number {
  const isTable = charset !== "unicode" && charset !== "sdec";
  const candidates = isTable
    ? [glyphs.codes.indexOf(findCharset(charset).encode(codePoint) ?? -1)]
    : [codePoint, TWIN_OF.get(codePoint) ?? -1].map((each) => glyphs.codePoints.indexOf(each));
  return (
    candidates.find((index) => index >= 0) ??
    fail(
      `this ROM has no ${describeChar(codePoint)}`,
      isTable && findCharset(charset).encode(codePoint) === undefined
        ? `${charset} has no code for it.`
        : "Add it to the asset's `subset`, and build again.",
    )
  );
}

/** A space that the ROM lacks is half a cell of paper. */
export function setText(font: FontView, codePoints: readonly number[]): Bitmap {
  const isGap = (codePoint: number): boolean => codePoint === 0x20 && !font.glyphs.codePoints.includes(0x20);
  return drawLine(codePoints, {
    height: font.height,
    glyph: (codePoint) =>
      wholeCell(isGap(codePoint) ? blank(font.width >> 1, font.height) : font.bitmap(indexOfChar(font, codePoint))),
  });
}
