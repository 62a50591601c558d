// Splits C into tokens. It never runs a compiler, and never reads another file.
import { fail, formatCount, type Position } from "../../core/diagnostics.js";

export interface Token {
  readonly kind: "word" | "number" | "string" | "char" | "comment" | "directive" | "sign";
  readonly text: string;
  /** Where it is in the file; for what a macro gave, where that was used. */
  readonly offset: number;
}

export type Locate = (offset: number, length?: number) => Position;

const SIGN = /##|<<|>>|<=|>=|==|!=|&&|\|\||\S/y;

/** The offset after the match of a sticky pattern, or -1. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Loops, not patterns: a literal can be megabytes long. -1 if it does not end on its line. */
function endOfLiteral(text: string, start: number): number {
  for (let at = start + 1; at < text.length && text[at] !== "\n"; at += text[at] === "\\" ? 2 : 1)
    if (text[at] === text[start]) return at + 1;
  return -1;
}

/** A comment that starts on a directive's line may go on after it. */
function endOfDirective(text: string, start: number): number {
  let at = start;
  while (at < text.length && text[at] !== "\n" && !text.startsWith("/*", at) && !text.startsWith("//", at))
    at = text[at] === '"' ? Math.max(at + 1, endOfLiteral(text, at)) : at + (text[at] === "\\" ? 2 : 1);
  return Math.min(at, text.length);
}

/** `base` is added to offsets, for the text of a directive. */
export function tokenize(text: string, locate: Locate, base = 0): Token[] {
  const tokens: Token[] = [];
  let isLineStart = base === 0;
  for (let at = 0, end = 0; at < text.length; at = end) {
    const char = text[at];
    let kind: Token["kind"];
    end = at + 1;
    if (char <= " " || /\s/.test(char) || text.startsWith("\\\n", at)) {
      isLineStart ||= char === "\n" && base === 0;
      continue;
    }
    if (text.startsWith("/*", at)) {
      [kind, end] = ["comment", text.indexOf("*/", at + 2) + 2];
      if (end === 1)
        fail("this comment never ends", "The file may be cut short, or in another --encoding.", locate(base + at, 2));
    } else if (text.startsWith("//", at)) [kind, end] = ["comment", endOf(/[^\n]*/y, text, at)];
    else if (char === "#" && isLineStart) [kind, end] = ["directive", endOfDirective(text, at)];
    else if ((char === '"' || char === "'") && endOfLiteral(text, at) > 0)
      [kind, end] = [char === '"' ? "string" : "char", endOfLiteral(text, at)];
    else if (char >= "0" && char <= "9") [kind, end] = ["number", endOf(/[\w.]+/y, text, at)];
    else if (/[A-Za-z_]/.test(char)) [kind, end] = ["word", endOf(/\w+/y, text, at)];
    else [kind, end] = ["sign", endOf(SIGN, text, at)];
    isLineStart &&= kind === "comment";
    if (tokens.push({ kind, text: text.slice(at, end), offset: base + at }) > MOST_TOKENS)
      fail(`this file has more than ${formatCount(MOST_TOKENS)} words and numbers`, "Split it.", locate(base + at));
  }
  return tokens;
}

export const MOST_TOKENS = 8_000_000;

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** What a literal holds. An escaped byte is a number, and a character that was typed is itself. */
export function literalItems({ text }: Token): (number | string)[] {
  return Array.from(
    text
      .slice(1, -1)
      .replaceAll("\\\n", "")
      .matchAll(/\\(?:([0-7]{1,3})|x([0-9a-f]+)|u([0-9a-f]{4})|([^]))|[^]/giu),
    ([typed, octal, hex, named, other]) => {
      if (named) return String.fromCharCode(parseInt(named, 16));
      return octal || hex ? parseInt(octal ?? hex, octal ? 8 : 16) & 0xff : other ? (ESCAPES[other] ?? other) : typed;
    },
  );
}
