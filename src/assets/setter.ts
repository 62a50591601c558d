// Sets a translator's text in a typeface: shaped, in visual order, and broken into lines.
import { within, type Report } from "../core/diagnostics.js";
import type { Lettering } from "../core/glyph.js";
import { checkLimit, LIMITS } from "../core/limits.js";
import type { TypefaceAsset } from "../core/model.js";
import { decodeFace } from "../core/typeface/decode.js";
import { letteringOf } from "../core/typeface/format.js";
import { isInvisible } from "../core/unicode.js";
import { SOFT_HYPHEN } from "../fonts/layer.js";
import { splitLines, typedLine, type Located } from "../texts/line.js";
import { orderWords, wordKey, wordsOf, type Word } from "../texts/runs.js";

export interface Paragraph {
  readonly typed: readonly number[];
  readonly words: readonly Word[];
}

export function paragraphsOf(text: Located, report: Report): Paragraph[] {
  return splitLines(text).map((line) => {
    const typed = typedLine(line, report, true);
    if (typed.length > LIMITS.imageSide)
      within(line.place(), () => checkLimit("imageSide", typed.length, "this line has", "characters"));
    return { typed, words: wordsOf(typed) };
  });
}

const HYPHEN = 0x2d;

/** What a plain word draws. A soft hyphen shows only where the line breaks after it. */
export function plainCodes({ codePoints: [codePoint] }: Word, isLast: boolean): number[] {
  if (codePoint === SOFT_HYPHEN) return isLast ? [HYPHEN] : [];
  return isInvisible(codePoint) ? [] : [codePoint];
}

export interface Setter {
  readonly lettering: Lettering;
  /** One line's codes, from left to right. */
  codesOf(words: readonly Word[]): number[];
}

export function setterOf({ data, words: shaped }: TypefaceAsset): Setter {
  return {
    lettering: letteringOf(decodeFace(data)),
    codesOf: (words) =>
      orderWords(words).flatMap((word) =>
        word.isShaped ? (shaped.get(wordKey(word)) ?? word.codePoints) : plainCodes(word, word === words.at(-1)),
      ),
  };
}
