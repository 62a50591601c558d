import { fail } from "../core/diagnostics.js";
import { codePointOf, splitChars } from "../core/unicode.js";

export type CharRange = readonly [first: number, last: number];

const END = String.raw`(?:(?:U\+|0x)([0-9a-f]{1,6})|([^]))`;
const RANGE = new RegExp(String.raw`^${END}(?:\s*(?:-|\.\.)\s*(?:${END}|([0-9a-f]{2,6})))?$`, "iu");

/** `A-Z`, `U+4E00-U+4E2D`, `U+4E00-4E2D`, `0x20-0x7E` or a single character. */
function matchRange(text: string): CharRange | undefined {
  const match = RANGE.exec(text.length > 1 ? text.trim() : text);
  if (!match) return undefined;
  const [, firstHex, firstChar, lastHex, lastChar, bareHex] = match;
  const first = firstHex ? parseInt(firstHex, 16) : codePointOf(firstChar);
  const last = (lastHex ?? bareHex) ? parseInt(lastHex ?? bareHex, 16) : lastChar ? codePointOf(lastChar) : first;
  return first <= last && last <= 0x10ffff && (firstHex || !bareHex) ? [first, last] : undefined;
}

/** A range may start with a space, as " -~" does. In `chars`, that is three characters. */
export function parseRange(text: string): CharRange {
  return (
    matchRange(text) ??
    matchRange(text.replace(/^ -/, "U+20-")) ??
    fail(`"${text}" is not a range of characters`, "Write it like A-Z or U+0410-U+044F, the lower end first.")
  );
}

/** A `chars` value: each item is one range, or else characters taken as they are typed. */
export function parseChars(chars: string | readonly string[]): CharRange[] {
  return [chars].flat().flatMap((item) => {
    if (/^(U\+|0x)[0-9a-f]/i.test(item))
      return item
        .trim()
        .split(/\s*,\s*|\s+(?=U\+|0x)(?<![-.]\s+)/i)
        .map(parseRange);
    const range = matchRange(item);
    if (range) return [range];
    return splitChars(item.replace(/\n/g, "")).map(({ codePoint }): CharRange => [codePoint, codePoint]);
  });
}
