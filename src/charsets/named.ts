// Ranges with names, for subsets.
import { range } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { suggest } from "../core/suggest.js";
import { findCharset } from "./catalogue.js";
import { parseRange } from "./ranges.js";

const spans = (text: string) => (): number[] => text.split(" ").flatMap((each) => range(...parseRange(`U+${each}`)));

const codesOf = (charset: string, first: number, last: number) => (): number[] => {
  const { codes, codePoints } = findCharset(charset);
  return [...codePoints.filter((codePoint, i) => codePoint !== 0 && codes[i] >= first && codes[i] <= last)];
};

const NAMED: ReadonlyMap<string, () => number[]> = new Map(
  Object.entries({
    ascii: spans("20-7E"),
    digits: spans("30-39"),
    "latin-1": spans("20-7E A0-FF"),
    latin: spans("20-7E A0-17F 218-21B 2013-2014 2018-201A 201C-201E 2026 20AC"),
    vietnamese: spans("20-7E C0-FF 102-103 110-111 128-129 168-169 1A0-1A1 1AF-1B0 1EA0-1EF9"),
    greek: spans("386 388-38A 38C 38E-3A1 3A3-3CE"),
    cyrillic: spans("400-45F 490-491 2116"),
    hebrew: spans("5D0-5EA 5F3-5F4 20AA"),
    hiragana: spans("3041-3096"),
    katakana: spans("30A1-30FC"),
    bopomofo: spans("3105-3129 2C7 2C9-2CB 2D9"),
    "big5-symbols": codesOf("big5", 0xa140, 0xa3bf),
    "big5-1": codesOf("big5", 0xa440, 0xc67e),
    "big5-2": codesOf("big5", 0xc940, 0xf9d5),
    "gb2312-symbols": codesOf("gb2312", 0xa1a1, 0xa9fe),
    "gb2312-1": codesOf("gb2312", 0xb0a1, 0xd7fe),
    "gb2312-2": codesOf("gb2312", 0xd8a1, 0xf7fe),
  }),
);

export const RANGE_NAMES = [...NAMED.keys()];

export const isNamedRange = (text: string): boolean => NAMED.has(text.toLowerCase());

export function checkRange(text: string): void {
  if (isNamedRange(text)) return;
  if (/^[a-z]{2}[\w-]+$/i.test(text)) fail(`no range is named "${text}"`, suggest(text.toLowerCase(), RANGE_NAMES));
  parseRange(text);
}

/** The code points of a name, or of a range like `A-Z`. */
export function expandRange(text: string): number[] {
  return NAMED.get(text.toLowerCase())?.() ?? range(...parseRange(text));
}
