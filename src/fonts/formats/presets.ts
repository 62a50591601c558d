// Well-known ROM files. Several layouts go under one name, and only the file's length tells them apart.
import { findCharset } from "../../charsets/catalogue.js";
import { ETEN_CELL, ETEN_FILES } from "../../charsets/eten.js";
import type { Size } from "../../core/bitmap.js";
import { packedSize, type Order } from "../../core/layouts.js";

export interface Shape {
  readonly charset: string;
  readonly codes: ArrayLike<number>;
  readonly cell: Size;
  readonly order?: Order;
  /** Where the stored cell is wider than its glyphs. */
  readonly inkWidth?: number;
  /** The file's length, where it goes on after its last code. */
  readonly length?: number;
}

const square = (side: number): Size => ({ width: side, height: side });

function gb(side: number, first = 0xa1a1, last = 0xf7fe): Shape {
  const codes = findCharset("gb2312").codes.filter((code) => code >= first && code <= last);
  return { charset: "gb2312", cell: square(side), codes };
}

const FIRST_HANZI = 0xb0a1;

const hzk24 = (): Shape[] => [
  { ...gb(24, FIRST_HANZI), order: "columns", length: 498_528 },
  { ...gb(24), length: 600_048 },
];

const eten = (file: keyof typeof ETEN_FILES, cell: Size): Shape[] => [
  { charset: "big5", cell, codes: ETEN_FILES[file]() },
];
const bytes = (cell: Size): Shape => ({ charset: "cp437", cell, codes: findCharset("cp437").codes });

export const PRESETS: Readonly<Record<string, () => Shape[]>> = {
  hzk12: () => [gb(12)],
  hzk14: () => [gb(14)],
  hzk16: () => [gb(16), { ...gb(16), length: 267_616 }, { ...gb(16), length: 267_776 }],
  hzk24s: hzk24,
  hzk24h: hzk24,
  hzk24k: hzk24,
  hzk24f: hzk24,
  hzk24t: () => [{ ...gb(24, 0xa1a1, 0xaffe), order: "columns" }],
  hzk32: () => [{ ...gb(32), length: 1_046_790 }, gb(32)],
  hzk40: () => [gb(40)],
  hzk40s: () => [gb(40, FIRST_HANZI)],
  hzk48: () => [gb(48)],
  hzk48s: () => [gb(48, FIRST_HANZI)],
  asc16: () => [bytes({ width: 8, height: 16 })],
  "stdfont.15": () => eten("STDFONT.15", ETEN_CELL),
  "spcfont.15": () => eten("SPCFONT.15", ETEN_CELL),
  "ascfont.15": () => [bytes({ width: 8, height: 15 })],
  "stdfont.24": () => eten("STDFONT.15", square(24)),
  "spcfont.24": () => eten("SPCFONT.15", square(24)),
  "ascfont.24": () => [{ ...bytes({ width: 16, height: 24 }), inkWidth: 12 }],
};

export const lengthOf = ({ length, codes, cell, order = "rows" }: Shape): number =>
  length ?? codes.length * packedSize(cell, { order });

/** The presets that a file of this length could be. */
export function presetsOfLength(length: number): string[] {
  return Object.keys(PRESETS).filter((name) => PRESETS[name]().some((shape) => lengthOf(shape) === length));
}
