// Ranges are spelled out wherever they decide bytes: a regex's Unicode properties change with Node's version.
type Ranges = readonly (readonly [number, number])[];

function inRanges(ranges: Ranges, codePoint: number): boolean {
  for (let i = 0; i < ranges.length; i++) if (codePoint >= ranges[i][0] && codePoint <= ranges[i][1]) return true;
  return false;
}

// prettier-ignore
const IDEOGRAPHS: Ranges = [[0x3400, 0x4dbf], [0x4e00, 0x9fff], [0xf900, 0xfaff], [0x2e80, 0x2fdf], [0x20000, 0x3ffff]];
// prettier-ignore
const WIDE: Ranges = [
  [0x2e80, 0xa4cf], [0x1100, 0x115f], [0xac00, 0xd7a3], [0xf900, 0xfaff], [0xfe10, 0xfe19], [0xfe30, 0xfe6f],
  [0xff01, 0xff60], [0xffe0, 0xffe6], [0x1f300, 0x1faff], [0x20000, 0x3ffff],
];
// prettier-ignore
const INVISIBLE: Ranges = [
  [0x200b, 0x200f], [0x2028, 0x202e], [0x2060, 0x206f], [0x34f, 0x34f], [0x61c, 0x61c], [0x180e, 0x180e],
  [0xfe00, 0xfe0f], [0xfeff, 0xfeff], [0xe0000, 0xe01ef],
];
// prettier-ignore
const SPACES: Ranges = [[0x20, 0x20], [0xa0, 0xa0], [0x2000, 0x200a], [0x202f, 0x202f], [0x205f, 0x205f], [0x3000, 0x3000]];

// prettier-ignore
const SHAPED: Ranges = [
  [0x300, 0x36f], [0x483, 0x489], [0x591, 0x5bd], [0x5bf, 0x5bf], [0x5c1, 0x5c2], [0x5c4, 0x5c5], [0x5c7, 0x5c7],
  [0x610, 0x61a], [0x620, 0x65f], [0x66e, 0x6ef], [0x6fa, 0x109f], [0x1780, 0x18af], [0x1ab0, 0x1aff], [0x1dc0, 0x1dff],
  [0x20d0, 0x20ff], [0xa8e0, 0xa8ff], [0xfe20, 0xfe2f],
];

/** Combining marks, and the letters of scripts that join, stack or reorder them: Arabic, Thai, those of India. */
export const needsShaping = (codePoint: number): boolean => codePoint >= 0x300 && inRanges(SHAPED, codePoint);
export const isPrivate = (codePoint: number): boolean =>
  (codePoint >= 0xe000 && codePoint <= 0xf8ff) || (codePoint >= 0xf0000 && codePoint <= 0x10ffff);
export const isIdeograph = (codePoint: number): boolean => inRanges(IDEOGRAPHS, codePoint);
/** Takes two half-width cells. */
export const isWide = (codePoint: number): boolean => inRanges(WIDE, codePoint);
/** Zero-width spaces, direction marks and their kin. */
export const isInvisible = (codePoint: number): boolean => inRanges(INVISIBLE, codePoint);
export const isSpace = (codePoint: number): boolean => inRanges(SPACES, codePoint);
export const isControl = (codePoint: number): boolean => codePoint < 0x20 || (codePoint >= 0x7f && codePoint < 0xa0);
/** Box drawing and block elements. */
export const isBoxArt = (codePoint: number): boolean => codePoint >= 0x2500 && codePoint <= 0x259f;

export const codePointOf = (char: string): number => char.codePointAt(0) ?? 0;
export const codePointsOf = (text: string): number[] => Array.from(text, codePointOf);

/** Pairs of code points that name one character: Greek mu and the micro sign, omega and the ohm sign, and so on. */
// prettier-ignore
const TWINS: Ranges = [[0xb5, 0x3bc], [0x3a9, 0x2126], [0xc5, 0x212b], [0x4b, 0x212a], [0x394, 0x2206], [0x2d, 0x2010], [0x20, 0xa0]];

export const TWIN_OF: ReadonlyMap<number, number> = new Map(
  TWINS.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]),
);

export interface Char {
  readonly codePoint: number;
  /** Where it starts in the text, and how it was typed. */
  readonly offset: number;
  readonly typed: string;
}

/** Splits text into characters, joining a letter and its accents. No blanket NFC: that would fold U+FA0C and U+FA0D. */
export function splitChars(text: string): Char[] {
  const chars: Char[] = [];
  for (const match of text.matchAll(/[^][\u0300-\u034e\u0350-\u036f\u3099\u309a]{0,8}/gu)) {
    const [typed] = match;
    const joined = typed.length > 1 && !isIdeograph(codePointOf(typed)) ? typed.normalize("NFC") : typed;
    for (const char of joined) chars.push({ codePoint: codePointOf(char), offset: match.index, typed });
  }
  return chars;
}

/** Terminal columns. */
export function displayWidth(text: string): number {
  return codePointsOf(text).reduce((sum, code) => sum + (isWide(code) ? 2 : code >= 0x300 && code < 0x370 ? 0 : 1), 0);
}
