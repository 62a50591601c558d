// From a typeface's binary back to glyphs. Previews and exports all draw through this.
import { trim, type Glyph } from "../glyph.js";
import { damaged, reader } from "../input.js";
import { PAGES, unpack } from "../layouts.js";
import { expand, MOST_CONTEXT_BITS } from "./coder.js";
import {
  BIAS,
  BLOCK_GLYPHS,
  ENTRY_BYTES,
  HEAD,
  headSums,
  LONG_RECORD,
  LONGEST_STEP,
  OWN_BOX,
  VERSION,
  type Face,
} from "./format.js";

export function isTypeface(data: Uint8Array): boolean {
  return (
    data.length >= HEAD.bytes &&
    data[HEAD.version] === VERSION &&
    headSums(data.subarray(0, HEAD.bytes)).every((sum) => sum === 0) &&
    data[HEAD.context] <= MOST_CONTEXT_BITS
  );
}

export interface StoredFace extends Face {
  /** Where a glyph's record lies. */
  recordOf(code: number): { readonly offset: number; readonly end: number } | undefined;
}

export function decodeFace(data: Uint8Array, name = "the typeface"): StoredFace {
  const file = { name, bytes: data };
  if (!isTypeface(data)) damaged(file, `it does not start as a typeface of format ${VERSION} does`);
  const read = reader(file, "big");
  const u24 = (at: number): number => (read.u8(at) << 16) | read.u16(at + 1);
  const [columns, kerningAt] = [data[HEAD.classes], u24(HEAD.kerning)];
  const contexts = data[HEAD.context] > 0 ? 1 << data[HEAD.context] : 0;
  const odds = read.slice(kerningAt - contexts, contexts);
  const usual = read.slice(HEAD.box, 5);
  const records = new Map<number, { offset: number; end: number; box: Uint8Array; dots: Uint8Array }>();
  for (let block = 0; block < read.u16(HEAD.blocks); block++) {
    let [code, offset] = [0, 3].map((field) => u24(HEAD.bytes + ENTRY_BYTES * block + field));
    for (let n = 0, step = 1; n < BLOCK_GLYPHS && step > 0; n++, code += step) {
      const isLong = read.u8(offset + 1) === LONG_RECORD;
      const start = offset + (isLong ? 4 : 2);
      const end = start + (isLong ? read.u16(offset + 2) : data[offset + 1]);
      const own = read.slice(start, data[offset] & OWN_BOX ? (columns > 0 ? 7 : 5) : 0);
      if (code > 0x10ffff) damaged(file, "it has a code beyond Unicode");
      records.set(code, {
        offset,
        end,
        box: own.length > 0 ? own : usual,
        dots: read.slice(start + own.length, end - start - own.length),
      });
      [step, offset] = [data[offset] & LONGEST_STEP, end];
    }
  }
  const glyphs = new Map<number, Glyph>();
  return {
    height: data[HEAD.height],
    ascent: data[HEAD.ascent],
    codes: [...records.keys()],
    recordOf: (code) => records.get(code),
    find(code) {
      const record = records.get(code);
      if (!record || glyphs.has(code)) return glyphs.get(code);
      const [width, height, left, top, advance] = record.box;
      const bitmap =
        contexts > 0 ? expand(record.dots, { width, height }, odds) : unpack(record.dots, { width, height }, PAGES);
      return glyphs.set(code, trim({ bitmap, left: left - BIAS, top: BIAS - top, advance })).get(code);
    },
    kerning(left, right) {
      const [row, column] = [records.get(left)?.box[6], records.get(right)?.box[5]];
      return row && column ? read.u8(kerningAt + (row - 1) * columns + column - 1) - BIAS : 0;
    },
  };
}
