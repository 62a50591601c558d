// From typed text to the characters that go on the glass, left to right.
import { describeChar, error, warning, type Place, type Report } from "../core/diagnostics.js";
import { codePointsOf, isControl, isInvisible, splitChars } from "../core/unicode.js";
import { firstShaped, visualOrder } from "./runs.js";

/** Some text, and how to point at it or at a part of it. */
export interface Located {
  readonly text: string;
  place(needle?: string): Place;
}

const DIRECTION_MARK = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/;

/** Common letters and signs that are never joined, left out or refused. */
const PLAIN = /^[ -~\xa1-\xac\xae-\u024f\u0386-\u0482\u4e00-\u9fff]*$/;

/** The zero-width space, non-joiner and joiner, and the word joiner. */
const STEERING = [0x200b, 0x200c, 0x200d, 0x2060];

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

/** The characters of one line as they were typed. `mayJoin` keeps quiet about the invisible ones that steer shaping and wrapping. */
export function typedLine({ text, place }: Located, report: Report, mayJoin = false): number[] {
  if (PLAIN.test(text)) return codePointsOf(text);
  return splitChars(text).flatMap(({ codePoint, typed }) => {
    if (isInvisible(codePoint) && !(mayJoin && STEERING.includes(codePoint)))
      warnInvisible(codePoint, place(typed), report);
    if (!isControl(codePoint)) return [codePoint];
    const [what, cure] =
      codePoint === 0x0a
        ? ["a line break", "Make each line a string of its own."]
        : [`the control character ${describeChar(codePoint)}`, "Take it out."];
    report(error(`the text has ${what}`, cure, place(codePoint === 0x0a ? undefined : typed)));
    return [];
  });
}

export function splitLines(located: Located): Located[] {
  return located.text.includes("\n")
    ? located.text
        .replace(/\r?\n$/, "")
        .split(/\r?\n/)
        .map((text) => ({ ...located, text }))
    : [located];
}

/** For equal cells, which show each character as it is. */
export function refuseShaped(codePoints: readonly number[], located: Located, report: Report): void {
  const shaped = firstShaped(codePoints);
  if (shaped === undefined) return;
  report(
    error(
      `${describeChar(shaped)} must be joined to its neighbour or set on it, which character cells cannot show`,
      "On a graphic module, use an `image` with `text`, or `strings` with a `typeface`.",
      placeOfChar(located, shaped),
    ),
  );
}

export function toLine(located: Located, report: Report): number[] {
  const codePoints = typedLine(located, report);
  refuseShaped(codePoints, located, report);
  return visualOrder(codePoints);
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
