// The escapes of C and C++ literals, which PO files use too.
import { decode } from "../charsets/iconv.js";

const SIMPLE = new Map(
  Object.entries({ a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\n": "" }),
);
const PIECE = /\\x([0-9a-fA-F]+)|\\([0-7]{1,3})|\\u([0-9a-fA-F]{4})|\\U([0-9a-fA-F]{8})|\\([^])|[^\\]+/g;

/**
 * The text of one literal, or of adjacent ones. `\x` and octal escapes are bytes in the first of `encodings` that
 * fits, or code units in a wide literal. What `bad` returns stands in for an escape that has no meaning.
 */
export function unescapeC(
  bodies: readonly string[],
  encodings: readonly string[] | "wide",
  bad: (cause: string) => string,
): string {
  let text = "";
  let bytes: number[] = [];
  const fromCode = (code: number, typed: string): string =>
    code <= 0x10ffff ? String.fromCodePoint(code) : bad(`${typed} is not a character`);
  function takeBytes(): string {
    const run = bytes;
    bytes = [];
    if (run.length === 0 || encodings === "wide") return "";
    const decoded = encodings
      .map((encoding) => decode(Uint8Array.from(run), encoding))
      .find((each) => !each.includes("\ufffd"));
    return run.every((byte) => byte <= 0xff) && decoded !== undefined
      ? decoded
      : bad(`a run of escaped bytes is not text in ${encodings.join(" or ")}`);
  }
  for (const [typed, hex, octal, short, long, char] of bodies.flatMap((body) => [...body.matchAll(PIECE)])) {
    const value = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : undefined;
    if (value !== undefined && encodings !== "wide") {
      bytes.push(value);
      continue;
    }
    text += takeBytes();
    if (char !== undefined)
      text += SIMPLE.get(char) ?? (/["'?\\]/.test(char) ? char : bad(`${typed} is no escape that glyphrom knows`));
    else text += typed.startsWith("\\") ? fromCode(value ?? parseInt(short ?? long, 16), typed) : typed;
  }
  return text + takeBytes();
}
