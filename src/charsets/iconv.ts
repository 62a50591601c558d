import type Iconv from "iconv-lite";
import { createRequire } from "node:module";
import { view } from "../host/buffer.js";

let loaded: typeof Iconv | undefined;
const iconv = (): typeof Iconv => (loaded ??= createRequire(import.meta.url)("iconv-lite") as typeof Iconv);

/** Names that X11 fonts and people use. iconv-lite's own `big5` is the Hong Kong superset. */
const ALIASES: Readonly<Record<string, string>> = { big5: "cp950", gb2312: "cp936", sjis: "shiftjis" };

function iconvName(encoding: string): string {
  const key = encoding.toLowerCase().replace(/[^a-z0-9]/g, "");
  return Object.hasOwn(ALIASES, key) ? ALIASES[key] : key;
}

export function isEncoding(encoding: string): boolean {
  const name = iconvName(encoding);
  return !["hex", "base64", "binary", "constructor"].includes(name) && iconv().encodingExists(name);
}

const decodeBigEndian = (bytes: Uint8Array): string =>
  Buffer.from(bytes.subarray(0, bytes.length & ~1))
    .swap16()
    .toString("utf16le");

/** Bytes with no meaning become U+FFFD. There is no encoder here: iconv-lite's turns what it cannot encode into `?`. */
export function decode(bytes: Uint8Array, encoding: string): string {
  const name = iconvName(encoding);
  // Most builds need only these, and so need not load iconv-lite.
  if (name === "utf8")
    return view(bytes)
      .toString()
      .replace(/^\ufeff/, "");
  if (name === "latin1") return view(bytes).toString("latin1");
  if (name === "utf16be") return decodeBigEndian(bytes).replace(/^\ufeff/, "");
  return iconv().decode(view(bytes), name);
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
