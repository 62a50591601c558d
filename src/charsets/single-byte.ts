import type { Size } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import { codePointsOf, isControl } from "../core/unicode.js";
import { defineCharset, type Charset } from "./charset.js";
import { decodeCodes } from "./iconv.js";

/** What IBM's code page 437 draws for 01-1F. */
const PICTURES = "☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const HOUSE = 0x2302;

function byteCharset(name: string, codePoints: Uint32Array, cell: Size = { width: 8, height: 16 }): Charset {
  return defineCharset({ name, cell, codes: codePoints.map((_, i) => i), codePoints });
}

/** A standard page's 256 characters, with 0 for controls and unassigned bytes. */
export function pageTable(encoding: string): Uint32Array {
  return decodeCodes(range(0, 255), encoding).map((codePoint) => (isControl(codePoint) ? 0 : codePoint));
}

export function codePage(encoding: string): Charset {
  return byteCharset(encoding, pageTable(encoding));
}

export function cp437(): Charset {
  const table = pageTable("cp437");
  table.set(codePointsOf(PICTURES), 1);
  table[0x7f] = HOUSE;
  return byteCharset("cp437", table);
}

/** The ST7920's half-width ROM has code page 437's shapes. Only 02-7F are specified. */
export function st7920Ascii(): Charset {
  return byteCharset("st7920-ascii", cp437().codePoints.slice(0, 128).fill(0, 0, 2));
}

/** The T6963C's ROM 0101: ASCII less 20, a blank at 5F, then code page 437's 80-9F. */
export function t6963c(): Charset {
  return byteCharset("t6963c", pageTable("cp437").slice(0x20, 0xa0), { width: 8, height: 8 });
}

/** SDEC's table 06. It is not code page 866: it has Kazakh letters and no Ё. */
export function sdecRussia(): Charset {
  const table = pageTable("ascii");
  table.set(range(0x410, 0x43f), 0x80);
  table.set(range(0x440, 0x44f), 0xe0);
  table.set(codePointsOf("ӘҒҚҢӨҰҮҺәғқңөұү"), 0xf0);
  return byteCharset("sdec-russia", table);
}

/** SDEC's table 07, inferred from the CD5220's: code page 852 without most of its box drawing. */
export function sdecSlavonic(): Charset {
  const table = pageTable("cp852");
  const unused = [0xaa, ...range(0xb9, 0xbc), ...range(0xbf, 0xc3), ...range(0xc8, 0xcc), 0xce, 0xd9, 0xda, 0xff];
  for (const byte of unused) table[byte] = 0;
  return byteCharset("sdec-slavonic", table);
}

/** SDEC's table 0F: the Hebrew letters and the shekel sign. Nothing is known of 9C-FF. */
export function si1507(): Charset {
  const table = pageTable("ascii");
  table.set([...range(0x5d0, 0x5ea), 0x20aa], 0x80);
  return byteCharset("si1507", table);
}
