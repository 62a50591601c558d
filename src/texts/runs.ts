// Puts a line in visual order, in runs of one direction and script. No module and no firmware reorders text.
import { createRequire } from "node:module";
import { codePointOf, codePointsOf, isInvisible, needsShaping } from "../core/unicode.js";
import type { Run } from "../fonts/shaping/shape.js";

interface Levels {
  readonly levels: Uint8Array;
  readonly paragraphs: readonly { readonly level: number }[];
}

interface Bidi {
  getEmbeddingLevels(text: string, direction?: Direction): Levels;
  getReorderedIndices(text: string, levels: Levels): number[];
  getMirroredCharacter(char: string): string | null;
}

export type Direction = "ltr" | "rtl";

let loaded: Bidi | undefined;
const bidi = (): Bidi => (loaded ??= (createRequire(import.meta.url)("bidi-js") as () => Bidi)());

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]/;

/** The library works on UTF-16 units, so a character of the same direction stands in for each one beyond them. */
function standIn(codePoint: number): string {
  if (codePoint <= 0xffff) return String.fromCharCode(codePoint);
  if (codePoint >> 11 === 0x10800 >> 11 || codePoint >> 11 === 0x1e800 >> 11) return "\u05d0";
  const isLettered = codePoint >= 0x1f110 && codePoint < 0x1f300;
  if (codePoint >= 0x1f000 && codePoint < 0x1fc00 && !isLettered) return "\u263a";
  return isInvisible(codePoint) ? "\u034f" : "a";
}

/** That of its first letter. */
export function directionOf(codePoints: readonly number[]): Direction {
  const text = codePoints.map(standIn).join("");
  return RIGHT_TO_LEFT.test(text) && bidi().getEmbeddingLevels(text).paragraphs[0].level === 1 ? "rtl" : "ltr";
}

/** The characters' indices from left to right, and which of them run the other way. */
function reorder(codePoints: readonly number[], direction?: Direction): { order: number[]; isRtl(i: number): boolean } {
  const text = codePoints.map(standIn).join("");
  if (direction !== "rtl" && !RIGHT_TO_LEFT.test(text)) return { order: [...codePoints.keys()], isRtl: () => false };
  const levels = bidi().getEmbeddingLevels(text, direction);
  return { order: bidi().getReorderedIndices(text, levels), isRtl: (i) => levels.levels[i] % 2 === 1 };
}

const mirrored = (codePoint: number): number =>
  codePointOf(bidi().getMirroredCharacter(String.fromCodePoint(codePoint)) ?? String.fromCodePoint(codePoint));

/** Each character as it is, with brackets mirrored, and without the invisible ones. */
export function visualOrder(codePoints: readonly number[]): number[] {
  if (codePoints.every((codePoint) => codePoint < 0x590)) return codePoints.filter((each) => !isInvisible(each));
  const { order, isRtl } = reorder(codePoints);
  return order.map((i) => (isRtl(i) ? mirrored(codePoints[i]) : codePoints[i])).filter((each) => !isInvisible(each));
}

const isMark = (codePoint: number): boolean =>
  needsShaping(codePoint) && /[\p{M}\u0e33\u0eb3]/u.test(String.fromCodePoint(codePoint));
const isCursive = (codePoint: number): boolean => needsShaping(codePoint) && codePoint >= 0x620 && codePoint < 0x900;
const JOINS_ONLY_BACK = codePointsOf("ءآأؤإاةدذرزوژڈڑ");

/** The first character that would be wrong in a cell of its own. */
export function firstShaped(codePoints: readonly number[]): number | undefined {
  return codePoints.find(
    (codePoint, i) =>
      isMark(codePoint) ||
      (isCursive(codePoint) && isCursive(codePoints[i + 1]) && !JOINS_ONLY_BACK.includes(codePoint)),
  );
}

const [PLAIN, MARKED, HEBREW, ARABIC] = [0, 1, 2, 3];

/** A number for each script that is shaped. The others of them have 128 code points each. */
function scriptOf(codePoint: number): number {
  if (codePoint >= 0x590 && codePoint < 0x600) return HEBREW;
  if (codePoint >= 0x600 && codePoint < 0x900) return ARABIC;
  return needsShaping(codePoint) && codePoint >= 0x900 && codePoint < 0x1ab0 ? codePoint >> 7 : PLAIN;
}

function scriptsOf(codePoints: readonly number[]): number[] {
  const scripts = codePoints.map(scriptOf);
  codePoints.forEach((codePoint, i) => {
    if (isMark(codePoint)) {
      // A mark goes with its letter, whatever that is.
      scripts[i] = scripts[i - 1] || scripts[i] || MARKED;
      if (i > 0) scripts[i - 1] = scripts[i];
    } else if (isInvisible(codePoint)) scripts[i] = scripts[i - 1] || (scripts[i + 1] ?? PLAIN);
    else if (codePoint === 0x20 && scripts[i - 1] === scripts[i + 1]) scripts[i] = scripts[i - 1] ?? PLAIN;
  });
  return scripts;
}

/** From left to right. */
export function runsOf(codePoints: readonly number[], direction?: Direction): Run[] {
  const { order, isRtl } = reorder(codePoints, direction);
  const scripts = scriptsOf(codePoints);
  const runs: { codePoints: number[]; isShaped: boolean; isRtl: boolean }[] = [];
  order.forEach((i, n) => {
    const isShaped = scripts[i] !== PLAIN;
    const before = order[n - 1];
    const goesOn = scripts[before] === scripts[i] && (!isShaped || i - before === (isRtl(i) ? -1 : 1));
    if (!goesOn) runs.push({ codePoints: [], isShaped, isRtl: isShaped && isRtl(i) });
    const run = runs[runs.length - 1];
    if (run.isRtl) run.codePoints.unshift(codePoints[i]);
    else if (isShaped) run.codePoints.push(codePoints[i]);
    else if (!isInvisible(codePoints[i])) run.codePoints.push(isRtl(i) ? mirrored(codePoints[i]) : codePoints[i]);
  });
  return runs;
}

/** A plain character, or characters that are shaped together. A line can break only between words. */
export interface Word extends Run {
  /** Where it starts in the typed text. */
  readonly start: number;
  /** Its depth in Unicode's bidirectional algorithm; odd from right to left. */
  readonly level: number;
}

const ZERO_WIDTH_SPACE = 0x200b;

/** In typed order. They do not depend on where lines will break, so a typeface can shape them beforehand. */
export function wordsOf(codePoints: readonly number[]): Word[] {
  const text = codePoints.map(standIn).join("");
  const levels = RIGHT_TO_LEFT.test(text) ? bidi().getEmbeddingLevels(text).levels : undefined;
  const scripts = scriptsOf(codePoints).map((script, i) =>
    codePoints[i] === 0x20 || codePoints[i] === ZERO_WIDTH_SPACE ? PLAIN : script,
  );
  const words: (Word & { codePoints: number[] })[] = [];
  codePoints.forEach((codePoint, start) => {
    const [level, isShaped, last] = [levels?.[start] ?? 0, scripts[start] !== PLAIN, words.at(-1)];
    const isRtl = level % 2 === 1;
    if (isShaped && scripts[start - 1] === scripts[start] && last?.level === level) last.codePoints.push(codePoint);
    else
      words.push({ codePoints: [isRtl && !isShaped ? mirrored(codePoint) : codePoint], isShaped, isRtl, start, level });
  });
  return words;
}

/** One line's words from left to right: rule L2 of that algorithm. */
export function orderWords(words: readonly Word[]): Word[] {
  const ordered = [...words];
  for (let level = words.reduce((most, word) => Math.max(most, word.level), 0); level > 0; level--) {
    for (let first = 0, end = 0; first < ordered.length; first = end + 1) {
      for (end = first; ordered[end]?.level >= level;) end++;
      ordered.splice(first, end - first, ...ordered.slice(first, end).reverse());
    }
  }
  return ordered;
}

export const wordKey = ({ codePoints, isRtl }: Run): string =>
  String.fromCodePoint(isRtl ? 0x200f : 0x200e, ...codePoints);
