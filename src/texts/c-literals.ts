// The text of C and C++ string literals. PO files use the same escapes.
import { decode } from "../charsets/iconv.js";

const SIMPLE = new Map(
  Object.entries({ a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" }),
);
const NUMERIC = /\\(?:x([0-9a-fA-F]+)|([0-7]{1,3}))/g;
const ESCAPE = /((?:\\x[0-9a-fA-F]+|\\[0-7]{1,3})+)|\\u([0-9a-fA-F]{4})|\\U([0-9a-fA-F]{8})|\\([^])/g;

/** `\x` and octal escapes are bytes in `encoding` (UTF-8 by default), or code units if that is "wide". */
export function unescapeC(body: string, encoding: string | undefined, bad: (cause: string) => string): string {
  const fromCode = (code: number, typed: string): string =>
    code <= 0x10ffff ? String.fromCodePoint(code) : bad(`${typed} is not a character`);
  return body.replace(ESCAPE, (typed: string, run?: string, short?: string, long?: string, char?: string) => {
    if (char !== undefined)
      return SIMPLE.get(char) ?? (/["'?\\]/.test(char) ? char : bad(`${typed} is no escape that glyphrom knows`));
    if (run === undefined) return fromCode(parseInt(short ?? long ?? "", 16), typed);
    const values = Array.from(run.matchAll(NUMERIC), ([, hex, octal]) =>
      hex ? parseInt(hex, 16) : parseInt(octal, 8),
    );
    if (encoding === "wide") return values.map((value) => fromCode(value, typed)).join("");
    const text = decode(Uint8Array.from(values), encoding ?? "utf-8");
    return text.includes("\ufffd") || values.some((value) => value > 0xff)
      ? bad(`the bytes ${typed.slice(0, 40)} are not ${encoding ?? "UTF-8"} text`)
      : text;
  });
}
