// How the C library breaks text that is made at run time: the mirror of runtime/wrap.c.
import { setLine, type Lettering } from "./glyph.js";
import { codePointsOf } from "./unicode.js";

const [SPACE, NEWLINE, HYPHEN] = [0x20, 0x0a, 0x2d];
const CLOSING = codePointsOf("、。.,!?:;)");

const within = (code: number, first: number, last: number): boolean => code >= first && code <= last;

function isHanzi(code: number, isUnicode: boolean): boolean {
  if (!isUnicode) return code > 0xff;
  return (
    within(code, 0x2e80, 0x9fff) || within(code, 0xf900, 0xfaff) || within(code, 0xff01, 0xff60) || code >> 17 === 1
  );
}

function isClosing(code: number, isUnicode: boolean): boolean {
  if (!isUnicode && code > 0xff) return within(code, 0xa141, 0xa149) || [0xa1a2, 0xa1a3, 0xa3ac].includes(code);
  return CLOSING.includes(within(code, 0xff01, 0xff5e) ? code - 0xff01 + 0x21 : code);
}

/** `codes` are Unicode's, or those of Big5 or GB2312. */
export function wrapAtRunTime(codes: readonly number[], font: Lettering, room: number, isUnicode: boolean): number[][] {
  const lines: number[][] = [];
  for (let start = 0; start < codes.length;) {
    let [end, rest, hasBreak] = [start, start, false];
    for (let at = start; ; at++) {
      const [before, code = NEWLINE] = [at > start ? codes[at - 1] : 0, codes[at]];
      const isGap = code === SPACE || code === NEWLINE;
      const isAfterHyphen = before === HYPHEN && !within(code, 0x30, 0x39);
      const mayBreak =
        isGap ||
        (at > start &&
          !isClosing(code, isUnicode) &&
          (isHanzi(before, isUnicode) || isHanzi(code, isUnicode) || isAfterHyphen));
      if (before !== SPACE && (mayBreak || !hasBreak)) end = rest = at;
      if (isGap) rest = at + 1;
      hasBreak ||= mayBreak;
      if (code === NEWLINE || (!isGap && at > start && setLine(codes.slice(start, at + 1), font).width > room)) break;
    }
    lines.push(codes.slice(start, end));
    start = rest;
  }
  return lines;
}
