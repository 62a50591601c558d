import type { Grid } from "../core/model.js";
import { preparedTable } from "../host/prepared.js";
import { defineCharset, type Charset, type Readings } from "./charset.js";
import { decodeCodes } from "./iconv.js";

type Ranges = readonly (readonly [number, number])[];

/** The codes of all slots, and then their characters. */
function makeTable(encoding: string, grid: Grid, filled: Ranges): Uint32Array {
  const list: number[] = [];
  for (let lead = 0xa100; lead <= grid.lastCode; lead += 0x100) {
    for (const [first, last] of grid.trails) {
      for (let code = lead + first; code <= Math.min(lead + last, grid.lastCode); code++) list.push(code);
    }
  }
  const codes = Uint32Array.from(list);
  const codePoints = decodeCodes(codes, encoding);
  for (let i = 0, next = 0; i < codes.length; i++) {
    if (codes[i] > filled[next][1]) next++;
    const isPrivate = codePoints[i] >= 0xe000 && codePoints[i] <= 0xf8ff;
    if (codes[i] < filled[next][0] || isPrivate) codePoints[i] = 0;
  }
  return Uint32Array.from([...codes, ...codePoints]);
}

function gridCharset(name: string, encoding: string, grid: Grid, filled: Ranges, readings: Readings): Charset {
  const table = preparedTable(name) ?? makeTable(encoding, grid, filled);
  const [codes, codePoints] = [table.slice(0, table.length / 2), table.slice(table.length / 2)];
  return defineCharset({ name, cell: { width: 16, height: 16 }, codes, codePoints, grid }, readings);
}

// prettier-ignore
const BIG5_TRAILS: Ranges = [[0x40, 0x7e], [0xa1, 0xfe]];

/** Where Unicode's BIG5.TXT and code page 950 disagree. Its readings of A241 and A242 have codes of their own here. */
// prettier-ignore
const BIG5_READINGS: Readings = {
  "\u2022": 0xa145, "\uff64": 0xa14e, "\u203e": 0xa1c2, "\u223c": 0xa1e3, "\u2641": 0xa1f2, "\u2609": 0xa1f3,
  "\u00a5": 0xa244, "\u00a2": 0xa246, "\u00a3": 0xa247,
  // These two also stand among the Suzhou numerals, at A2CC and A2CE.
  十: 0xa451, 卅: 0xa4ca,
};

export function big5(): Charset {
  return gridCharset("big5", "cp950", { trails: BIG5_TRAILS, lastCode: 0xf9fe }, [[0xa140, 0xf9fe]], BIG5_READINGS);
}

/** The ST7920-0A's ROM. Its gaps are inferred: they are what leaves exactly the chip's 8,192 slots. */
export function big5St7920(): Charset {
  // prettier-ignore
  const filled: Ranges = [[0xa140, 0xa3bf], [0xa440, 0xc67e], [0xc940, 0xd75f]];
  return gridCharset("big5-st7920", "cp950", { trails: BIG5_TRAILS, lastCode: 0xd75f }, filled, BIG5_READINGS);
}

export function gb2312(): Charset {
  // Code page 936 without what GBK added inside GB2312's rows.
  // prettier-ignore
  const filled: Ranges = [[0xa1a1, 0xa1fe], [0xa2b1, 0xa2e2], [0xa2e5, 0xa6d8], [0xa7a1, 0xa8ba], [0xa8c5, 0xf7fe]];
  const readings = { "\u30fb": 0xa1a4, "\u2015": 0xa1aa };
  return gridCharset("gb2312", "cp936", { trails: [[0xa1, 0xfe]], lastCode: 0xf7fe }, filled, readings);
}
