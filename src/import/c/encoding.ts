// The encoding of an old source file, which matters for its labels.
import { isUtf8 } from "node:buffer";
import { findCharset } from "../../charsets/catalogue.js";
import { decode, isEncoding } from "../../charsets/iconv.js";
import { markedEncoding } from "../../charsets/text.js";
import { latin1 } from "../../core/bytes.js";
import { fail } from "../../core/diagnostics.js";
import type { InputFile } from "../../core/input.js";
import { codePointsOf } from "../../core/unicode.js";

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** Another that fits as well. */
  readonly rival?: string;
}

/** Each with the codes of its symbols and its commonest hanzi. */
const CHINESE = [
  { encoding: "gbk", charset: "gb2312", last: 0xd7fe },
  { encoding: "big5", charset: "big5", last: 0xc67e },
];

/** What is common must be this much more of one reading than of the other. */
const CLEAR_LEAD = 0.15;

export function decodeSource(file: InputFile, given?: string): Decoded {
  if (given !== undefined && !isEncoding(given))
    fail(`unknown encoding "${given}"`, "Use a name such as gbk, big5 or utf-8.");
  const as = (encoding: string): Decoded => ({
    encoding,
    text: decode(file.bytes, encoding)
      .replace(/^\ufeff/, "")
      .replace(/\r+\n?/g, "\n"),
  });
  const marked = given ?? markedEncoding(file.bytes);
  if (marked) return as(marked);
  if (isUtf8(file.bytes)) return as("utf-8");
  const readings = CHINESE.map(({ encoding, charset, last }) => {
    const decoded = as(encoding);
    const chars = codePointsOf(decoded.text.replace(/[\0-\x7f]+/g, ""));
    return {
      ...decoded,
      common: chars.filter((each) => (findCharset(charset).encode(each) ?? Infinity) <= last).length / chars.length,
    };
  }).sort((a, b) => b.common - a.common);
  const [best, other] = readings;
  if (best.common < 0.5) return as("latin1");
  return { ...best, rival: best.common - other.common < CLEAR_LEAD ? other.encoding : undefined };
}

/** A binary dump has control bytes, and source has none. */
export function isSourceText({ bytes }: InputFile): boolean {
  const start = bytes.subarray(0, 1 << 16);
  const marked = markedEncoding(bytes);
  const isPlain = (text: string): boolean => !/[\0-\x08\x0e-\x19]/.test(text) && /[A-Za-z]{3}/.test(text);
  return isPlain(latin1(start)) || (marked !== undefined && isPlain(decode(start, marked)));
}
