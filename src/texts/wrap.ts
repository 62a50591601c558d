// Breaks lines by Unicode's rules.
import { LineBreaker } from "linebreak";
import type { Word } from "./runs.js";

const isBlank = ({ codePoints }: Word): boolean => codePoints[0] === 0x20;

/** As many words on each line as `fits` allows. A part with no place to break stays whole, and so may not fit. */
export function wrapWords(
  typed: readonly number[],
  words: readonly Word[],
  fits: (line: readonly Word[]) => boolean,
): Word[][] {
  const text = typed.map((codePoint) => String.fromCodePoint(codePoint));
  let units = 0;
  const offsets = text.map((char) => (units += char.length) - char.length);
  const places = new Set<number>();
  const breaker = new LineBreaker(text.join(""));
  for (let place = breaker.nextBreak(); place; place = breaker.nextBreak()) places.add(place.position);
  const ends = [...words.keys()].filter((i) => i > 0 && places.has(offsets[words[i].start]));
  const trimmed = (start: number, end: number): Word[] =>
    words.slice(start, end).slice(0, words.slice(start, end).findLastIndex((word) => !isBlank(word)) + 1);
  const lines: Word[][] = [];
  let [start, last] = [0, 0];
  for (const end of [...ends, words.length]) {
    if (last > start && !fits(trimmed(start, end))) {
      lines.push(trimmed(start, last));
      start = last;
    }
    last = end;
  }
  return [...lines, lines.length > 0 ? trimmed(start, words.length) : [...words]];
}
