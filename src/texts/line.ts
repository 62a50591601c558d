// From typed text to the characters that go on the glass, left to right.
import { createRequire } from "node:module";
import { describeChar, error, warning, type Place, type Report } from "../core/diagnostics.js";
import { isControl, isInvisible, splitChars } from "../core/unicode.js";

/** Some text, and how to point at it or at a part of it. */
export interface Located {
  readonly text: string;
  place(needle?: string): Place;
}

interface Bidi {
  getEmbeddingLevels(text: string): unknown;
  getReorderedString(text: string, levels: unknown): string;
}

let bidi: Bidi | undefined;

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]/;
const DIRECTION_MARK = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/;

/** No module reorders text, so right-to-left runs are reversed here and their brackets mirrored. */
function visualOrder(codePoints: number[]): number[] {
  // The library works on UTF-16 units, so a private letter stands in for each character beyond them.
  const beyond = [...new Set(codePoints.filter((codePoint) => codePoint > 0xffff))];
  const text = codePoints
    .map((codePoint) => String.fromCharCode(codePoint > 0xffff ? 0xf8ff - beyond.indexOf(codePoint) : codePoint))
    .join("");
  if (!RIGHT_TO_LEFT.test(text)) return codePoints;
  bidi ??= (createRequire(import.meta.url)("bidi-js") as () => Bidi)();
  return Array.from(
    bidi.getReorderedString(text, bidi.getEmbeddingLevels(text)),
    (char) => beyond[0xf8ff - char.charCodeAt(0)] ?? char.charCodeAt(0),
  );
}

export function warnInvisible(codePoint: number, place: Place, report: Report): void {
  if (DIRECTION_MARK.test(String.fromCodePoint(codePoint))) return;
  const name = codePoint === 0x200b ? "a zero-width space" : "an invisible character";
  report(
    warning(
      `the text has ${name}, ${describeChar(codePoint)}, which is left out`,
      "Delete it; it probably came with pasted text.",
      place,
    ),
  );
}

export function toLine({ text, place }: Located, report: Report): number[] {
  const codePoints = splitChars(text).flatMap(({ codePoint, typed }) => {
    if (isInvisible(codePoint)) warnInvisible(codePoint, place(typed), report);
    if (!isControl(codePoint)) return [codePoint];
    const [what, cure] =
      codePoint === 0x0a
        ? ["a line break", "Make each line a string of its own."]
        : [`the control character ${describeChar(codePoint)}`, "Take it out."];
    report(error(`the text has ${what}`, cure, place(codePoint === 0x0a ? undefined : typed)));
    return [];
  });
  return visualOrder(codePoints).filter((codePoint) => !isInvisible(codePoint));
}

/** Where a character was typed, in whatever form. */
export function placeOfChar(located: Located, codePoint: number): Place {
  return located.place(splitChars(located.text).find((char) => char.codePoint === codePoint)?.typed);
}

/** Text that stands from `start` to `end` of a file, perhaps quoted or escaped there. */
export function inFile(
  text: string,
  source: string,
  start: number,
  end: number,
  locate: (offset: number, length: number) => Place,
): Located {
  return {
    text,
    place(needle) {
      const found = needle ? source.slice(start, end).indexOf(needle) : -1;
      return needle && found >= 0 ? locate(start + found, needle.length) : locate(start, end - start);
    },
  };
}
