// Fonts that are not in Unicode: from a character to the font's own code.
import { charsetName, CHARSETS, findCharset } from "../charsets/catalogue.js";
import { defineCharset } from "../charsets/charset.js";
import { decodeCodes, isEncoding, isSingleByte } from "../charsets/iconv.js";
import { range } from "../core/bytes.js";
import { fail, warning, type Report } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { isCell, type Room } from "./glyph.js";

/** The font's codes that could hold a character, the likeliest first. */
export type Coding = (codePoint: number) => number[];

export const UNICODE: Coding = (codePoint) => [codePoint];

/** X11's CHARSET_REGISTRY-CHARSET_ENCODING, as an encoding that we know. */
function fromX11(name: string): string {
  if (/^(iso-?10646|unicode|utf-?(8|16|32)$|ucs)/.test(name)) return "unicode";
  if (/^iso-?646/.test(name)) return "ascii";
  if (/^big5(?!.*hkscs)/.test(name)) return "big5";
  if (name.startsWith("gb2312")) return "gb2312";
  if (name.startsWith("ksc5601")) return "euc-kr";
  if (name.startsWith("jisx0208")) return "euc-jp";
  return name
    .replace(/^(microsoft|ibm|dos|misc|paratype)-(?=cp|pt)/, "")
    .replace(/^(gbk|tis620|big5hkscs|cp\d+)[-.].*/, "$1");
}

function codingFor(encoding: string): Coding | undefined {
  const name = charsetName(fromX11(encoding.toLowerCase()));
  if (name === "unicode") return UNICODE;
  const isTable = CHARSETS.get(name)?.make !== undefined || isSingleByte(name);
  if (!isTable && !isEncoding(name)) return undefined;
  const codes = isTable ? undefined : Uint32Array.from([...range(0x20, 0xff), ...range(0x8140, 0xfefe)]);
  const charset = codes
    ? defineCharset({ name, cell: { width: 16, height: 16 }, codes, codePoints: decodeCodes(codes, name) })
    : findCharset(name);
  const isEuc = name === "gb2312" || name.startsWith("euc");
  return (codePoint) => {
    const code = charset.encode(codePoint) ?? (charset.grid && codePoint < 0x7f ? codePoint : undefined);
    // X11 stores the EUC sets with the top bit of each byte cleared.
    return code === undefined ? [] : isEuc && code > 0xff ? [code, code & 0x7f7f] : [code];
  };
}

export function chosenCoding(encoding: string): Coding {
  return (
    codingFor(encoding) ??
    fail(`unknown encoding "${encoding}"`, "Use a name such as unicode, big5, gb2312, koi8-r or cp437.")
  );
}

/** A font of pictures has bytes, not characters: byte for byte in a code page, else by the low byte. */
export function symbolCoding(room: Room): Coding {
  const charset = isCell(room) ? room.charset : undefined;
  const page = charset && (charset === "cp437" || isSingleByte(charset)) ? findCharset(charset) : undefined;
  return (codePoint) => {
    const byte =
      page?.encode(codePoint) ?? (codePoint <= 0xff || codePoint >> 8 === 0xf0 ? codePoint & 0xff : undefined);
    return byte === undefined ? [] : [0xf000 + byte, byte];
  };
}

/** What a bitmap font reader needs to know besides the file. */
export interface FontRequest {
  readonly encoding?: string;
  readonly face?: number | string;
  readonly room: Room;
  readonly report: Report;
}

/** The coding of a bitmap font: `encoding` if given, else the one that it declares. */
export function declaredCoding(
  file: InputFile,
  declared: string | undefined,
  lastCode: number,
  request: FontRequest,
): Coding {
  if (request.encoding !== undefined) return chosenCoding(request.encoding);
  if (declared !== undefined && /fontspecific|symbol/i.test(declared) && lastCode <= 0xff)
    return symbolCoding(request.room);
  const coding = declared === undefined ? undefined : codingFor(declared);
  if (coding) return coding;
  const cure = "Name its charset with `encoding:`, such as unicode, big5, koi8-r or cp437.";
  if (declared !== undefined) fail(`${file.name} is coded in "${declared}", which glyphrom does not know`, cure);
  if (lastCode > 0x7f) request.report(warning(`${file.name} declares no charset, so it is read as Unicode`, cure));
  return UNICODE;
}

export function lookUp<T>(coding: Coding, codePoint: number, find: (code: number) => T | undefined): T | undefined {
  for (const code of coding(codePoint)) {
    const found = find(code);
    if (found !== undefined) return found;
  }
  return undefined;
}
