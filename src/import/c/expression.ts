// Works out C's constant expressions, as far as old arrays use them.
import { fail } from "../../core/diagnostics.js";
import { LIMITS } from "../../core/limits.js";
import { codePointOf } from "../../core/unicode.js";
import { literalItems, type Locate, type Token } from "./tokens.js";

type Operator = (a: number, b: number) => number;

/** From the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { "||": (a, b) => Number(a !== 0 || b !== 0) },
  { "&&": (a, b) => Number(a !== 0 && b !== 0) },
  { "|": (a, b) => a | b },
  { "^": (a, b) => a ^ b },
  { "&": (a, b) => a & b },
  { "==": (a, b) => Number(a === b), "!=": (a, b) => Number(a !== b) },
  {
    "<": (a, b) => Number(a < b),
    ">": (a, b) => Number(a > b),
    "<=": (a, b) => Number(a <= b),
    ">=": (a, b) => Number(a >= b),
  },
  { "<<": (a, b) => a * 2 ** b, ">>": (a, b) => Math.floor(a / 2 ** b) },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];

const UNARY = new Map<string, (a: number) => number>([
  ["-", (a) => -a],
  ["+", (a) => a],
  ["~", (a) => ~a],
  ["!", (a) => Number(a === 0)],
]);

const TYPE_WORD = /^(const|unsigned|signed|char|short|int|long|byte|word|u?int\d+(_t)?|u(8|16|32|char|int))$/i;

/** Also Arduino's B01010101. NaN for anything else. */
export function numberOf({ text }: Token): number {
  const [, digits] = /^(0[xX][0-9a-fA-F]+|0[bB][01]+|\d+)[uUlL]*$/.exec(text) ?? /^(B[01]{1,8})$/.exec(text) ?? [];
  if (digits === undefined) return NaN;
  return /^0\d/.test(digits) ? (/[89]/.test(digits) ? NaN : parseInt(digits, 8)) : Number(digits.replace(/^B/, "0b"));
}

/** `unknown` gives the value of a name that is no macro. */
export function evaluate(tokens: readonly Token[], locate: Locate, unknown: (token: Token) => number): number {
  let next = 0;
  const refuse = (why: string): never => {
    const { offset, text } = tokens[Math.min(next, tokens.length - 1)];
    return fail(`cannot work out this number: ${why}`, "Write it as a plain number.", locate(offset, text.length));
  };
  const take = (text: string): boolean => tokens[next]?.text === text && ++next > 0;
  function operand(depth: number): number {
    const token = tokens[next] ?? refuse("it ends too early");
    if (depth > 4 * LIMITS.nesting) refuse("it is nested too deeply");
    const unary = UNARY.get(token.text);
    next++;
    if (unary) return unary(operand(depth + 1));
    if (token.text === "(") {
      const isCast = TYPE_WORD.test(tokens[next]?.text ?? "");
      while (isCast && tokens[next]?.kind === "word") next++;
      const inner = isCast ? 0 : choice(depth + 1);
      return !take(")") ? refuse("a ) is missing") : isCast ? operand(depth + 1) : inner;
    }
    const [item] = token.kind === "char" ? literalItems(token) : [];
    const value = item === undefined ? numberOf(token) : typeof item === "number" ? item : codePointOf(item);
    if (!Number.isNaN(value)) return value;
    if (token.kind === "word") return unknown(token);
    next--;
    return refuse(`"${token.text}" is no whole number`);
  }
  function binary(level: number, depth: number): number {
    if (level === LEVELS.length) return operand(depth);
    let value = binary(level + 1, depth);
    while (Object.hasOwn(LEVELS[level], tokens[next]?.text ?? ""))
      value = LEVELS[level][tokens[next++].text](value, binary(level + 1, depth));
    return value;
  }
  function choice(depth: number): number {
    const condition = binary(0, depth);
    if (!take("?")) return condition;
    const first = choice(depth + 1);
    const second = take(":") ? choice(depth + 1) : refuse("a : is missing");
    return condition ? first : second;
  }
  const value = choice(0);
  if (next < tokens.length) refuse(`"${tokens[next].text}" does not belong here; a comma may be missing`);
  return Number.isSafeInteger(value) ? value : refuse("it is too large, or divides by 0");
}
