import iconv from "iconv-lite";
import { view } from "../host/buffer.js";

/** Names that X11 fonts and people use. iconv-lite's own `big5` is the Hong Kong superset. */
const ALIASES: Readonly<Record<string, string>> = { big5: "cp950", gb2312: "cp936", sjis: "shiftjis" };

function iconvName(encoding: string): string {
  const key = encoding.toLowerCase().replace(/[^a-z0-9]/g, "");
  return Object.hasOwn(ALIASES, key) ? ALIASES[key] : key;
}

export function isEncoding(encoding: string): boolean {
  const name = iconvName(encoding);
  return !["hex", "base64", "binary", "constructor"].includes(name) && iconv.encodingExists(name);
}

/** Bytes with no meaning become U+FFFD. There is no encoder here: iconv-lite's turns what it cannot encode into `?`. */
export function decode(bytes: Uint8Array, encoding: string): string {
  return iconv.decode(view(bytes), iconvName(encoding));
}

/** The character of each one- or two-byte code, or 0. */
export function decodeCodes(codes: ArrayLike<number>, encoding: string): Uint32Array {
  // One call for all. Two line feeds follow each code, as a stray lead byte may swallow one.
  const bytes = new Uint8Array(codes.length * 4);
  let length = 0;
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] > 0xff) bytes[length++] = codes[i] >> 8;
    bytes[length++] = codes[i] === 0x0a ? 0 : codes[i];
    bytes[length++] = bytes[length++] = 0x0a;
  }
  const text = decode(bytes.subarray(0, length), encoding);
  const codePoints = new Uint32Array(codes.length);
  for (let i = 0, start = 0; i < codes.length; i++) {
    const end = text.indexOf("\n", start);
    if (end < 0) break;
    const codePoint = text.codePointAt(start) ?? 0;
    if (end - start === (codePoint > 0xffff ? 2 : 1) && codePoint !== 0xfffd) codePoints[i] = codePoint;
    for (start = end; text[start] === "\n";) start++;
  }
  return codePoints;
}

/** Whether every byte stands for one character, with ASCII's letters in their usual place. */
export function isSingleByte(encoding: string): boolean {
  if (!isEncoding(encoding) || /^(utf|ucs|cesu|unicode)/.test(iconvName(encoding))) return false;
  const probe = Uint8Array.of(0x41, 0xb0, 0xa1, 0x88, 0x9f, 0xa4, 0x40);
  const text = decode(probe, encoding);
  return text.length === probe.length && text[0] === "A";
}
