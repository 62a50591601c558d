import { fail } from "../core/diagnostics.js";
import { suggest } from "../core/suggest.js";
import type { Charset } from "./charset.js";
import { big5, big5St7920, gb2312 } from "./double-byte.js";
import { isSingleByte } from "./iconv.js";
import { codePage, cp437, sdecRussia, sdecSlavonic, si1507, st7920Ascii, t6963c } from "./single-byte.js";

interface Row {
  readonly about: string;
  /** Absent where the slots are not a fixed table. */
  readonly make?: () => Charset;
}

export const CHARSETS: ReadonlyMap<string, Row> = new Map<string, Row>([
  ["big5", { about: "16x16, code page 950, A140-F9FE", make: big5 }],
  ["big5-st7920", { about: "16x16, the ST7920-0A's part of Big5, A140-D75F", make: big5St7920 }],
  ["gb2312", { about: "16x16, in HZK16 order, A1A1-F7FE", make: gb2312 }],
  ["cp437", { about: "8x16, with its pictures at 01-1F and 7F", make: cp437 }],
  ["sdec-russia", { about: "8x16, SDEC's table 06", make: sdecRussia }],
  ["sdec-slavonic", { about: "8x16, SDEC's table 07 (inferred)", make: sdecSlavonic }],
  ["si1507", { about: "8x16, SDEC's table 0F: Hebrew", make: si1507 }],
  ["st7920-ascii", { about: "8x16, the ST7920's 128 half-width codes", make: st7920Ascii }],
  ["t6963c", { about: "8x8, the T6963C's 128 codes", make: t6963c }],
  ["sdec", { about: "8x16, SDEC's 17 code tables and 13 national sets in one bank" }],
  ["unicode", { about: "16x16, subsets only" }],
]);

/** Any single-byte page that iconv-lite knows will do; these are the ones that we list and suggest. */
export const COMMON_PAGES: readonly string[] = [
  ...[737, 775, 850, 852, 855, 857, 858, 860, 862, 863, 865, 866, 874].map((page) => `cp${page}`),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((page) => `cp125${page}`),
  ...[1, 2, 3, 4, 5, 7, 8, 9, 13, 15].map((part) => `iso-8859-${part}`),
  "koi8-r",
  "koi8-u",
  "ascii",
];

/** One spelling for each charset: `PC437`, `IBM-437` and `cp437` are the same ROM. */
export function charsetName(typed: string): string {
  const name = typed.trim().toLowerCase().replaceAll("_", "-");
  const page = /^(?:cp|pc|ibm|windows|win)?[- ]?(\d{3,4})$/.exec(name)?.[1];
  if (page === "950" || name === "big-5") return "big5";
  if (name === "gb-2312") return "gb2312";
  if (name === "cspc8codepage437") return "cp437";
  return page ? `cp${page}` : name.replace(/^iso[- ]?8859-?/, "iso-8859-");
}

export function checkCharset(typed: string): void {
  const name = charsetName(typed);
  if (CHARSETS.has(name) || isSingleByte(name)) return;
  fail(
    `unknown charset "${typed}"`,
    suggest(name, [...CHARSETS.keys(), ...COMMON_PAGES], "`glyphrom list` names them."),
  );
}

const made = new Map<string, Charset>();

export function findCharset(typed: string): Charset {
  const name = charsetName(typed);
  let charset = made.get(name);
  if (charset) return charset;
  checkCharset(typed);
  const row = CHARSETS.get(name);
  if (row && !row.make) fail(`"${name}" has no fixed order of slots`, "Name a code page, big5 or gb2312 here.");
  charset = row?.make?.() ?? codePage(name);
  made.set(name, charset);
  return charset;
}
