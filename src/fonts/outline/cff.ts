// Finds a glyph's charstring and its subroutines in a `CFF ` table (Adobe Technical Note 5176), and parses nothing else.
import { damaged, reader, type InputFile, type Reader } from "../../core/input.js";
import type { Outline } from "../fit/outline.js";
import { runCharstring, type Index } from "./charstring.js";

/** DICT operators. One of two bytes is 1200 plus its second. */
const KEY = { charStrings: 17, private: 18, subrs: 19, fdArray: 1236, fdSelect: 1237 };
const [ESCAPE, LAST_OPERATOR, SHORT_INT, LONG_INT, REAL] = [12, 21, 28, 29, 30];

const NO_INDEX: Index = { count: 0, startOf: () => 0 };

function readIndex(cff: Reader, at: number): Index {
  const count = cff.u16(at);
  if (count === 0) return { count, startOf: () => at + 2 };
  const size = cff.u8(at + 2);
  const offsets = cff.slice(at + 3, (count + 1) * size);
  const base = at + 2 + offsets.length;
  function startOf(item: number): number {
    let offset = 0;
    for (let i = item * size; i < (item + 1) * size; i++) offset = offset * 256 + offsets[i];
    return base + offset;
  }
  return { count, startOf };
}

/** Real numbers read as 0, as no offset is one. */
function readDict(cff: Reader, start: number, end: number): Map<number, number[]> {
  const dict = new Map<number, number[]>();
  let operands: number[] = [];
  for (let at = start; at < end;) {
    const byte = cff.u8(at++);
    if (byte <= LAST_OPERATOR) {
      dict.set(byte === ESCAPE ? 1200 + cff.u8(at++) : byte, operands);
      operands = [];
    } else if (byte === REAL) {
      while ((cff.u8(at++) & 0x0f) !== 0x0f);
      operands.push(0);
    } else if (byte === SHORT_INT) operands.push(cff.i16((at += 2) - 2));
    else if (byte === LONG_INT) operands.push(cff.i32((at += 4) - 4));
    else if (byte < 247) operands.push(byte - 139);
    else operands.push((byte < 251 ? 1 : -1) * (((byte - 247) % 4) * 256 + cff.u8(at++) + 108));
  }
  return dict;
}

/** The number of each glyph's font DICT. */
function readFdSelect(cff: Reader, at: number, glyphs: number): Uint8Array {
  if (cff.u8(at) === 0) return cff.slice(at + 1, glyphs);
  const numbers = new Uint8Array(glyphs);
  for (let left = cff.u16(at + 1), range = at + 3; left > 0; left--, range += 3)
    numbers.fill(cff.u8(range + 2), cff.u16(range), cff.u16(range + 3));
  return numbers;
}

/** Returns a function from a glyph's index to its outline. It gives none where `runCharstring` gives none. */
export function cffReader(file: InputFile, bytes: Uint8Array): (index: number) => Outline | undefined {
  const cff = reader({ ...file, bytes }, "big");
  const after = (index: Index): Index => readIndex(cff, index.startOf(index.count));
  const dictIn = (index: Index, item: number): Map<number, number[]> =>
    readDict(cff, index.startOf(item), index.startOf(item + 1));
  function subroutinesOf(dict: ReadonlyMap<number, number[]>): Index {
    const [size = 0, start = 0] = dict.get(KEY.private) ?? [];
    const [offset] = readDict(cff, start, start + size).get(KEY.subrs) ?? [];
    return offset ? readIndex(cff, start + offset) : NO_INDEX;
  }

  // The header gives its own size. Then come the names, the top DICTs, the strings and the global subroutines.
  const tops = after(readIndex(cff, cff.u8(2)));
  const global = after(after(tops));
  const top = dictIn(tops, 0);
  const offsetOf = (key: number): number => top.get(key)?.[0] ?? damaged(file, "its CFF table is not complete");
  const glyphs = readIndex(cff, offsetOf(KEY.charStrings));
  const fonts = top.has(KEY.fdArray) ? readIndex(cff, offsetOf(KEY.fdArray)) : undefined;
  const numbers = fonts && readFdSelect(cff, offsetOf(KEY.fdSelect), glyphs.count);
  const locals: Index[] = [];

  return (index) => {
    const number = numbers?.[index] ?? 0;
    if (index >= glyphs.count || number >= (fonts?.count ?? 1)) return undefined;
    const local = (locals[number] ??= subroutinesOf(fonts ? dictIn(fonts, number) : top));
    return runCharstring({ file, bytes, local, global }, glyphs.startOf(index), glyphs.startOf(index + 1));
  };
}
