// Reads u8g2's font format.
import { blank } from "../core/bitmap.js";
import type { Glyph } from "../core/glyph.js";

const HEADER_BYTES = 23;

/** Undefined if the fields run past the record. */
function readGlyph(record: Uint8Array, header: Uint8Array): Glyph | undefined {
  let used = 0;
  function take(count: number): number {
    let value = 0;
    for (let bit = 0; bit < count; bit++, used++) value |= ((record[used >> 3] >> (used & 7)) & 1) << bit;
    return value;
  }
  const signed = (count: number): number => take(count) - (count > 0 ? 1 << (count - 1) : 0);
  const [width, height, left, bottom, advance] = [
    take(header[4]),
    take(header[5]),
    signed(header[6]),
    signed(header[7]),
    signed(header[8]),
  ];
  const bitmap = blank(width, width > 0 ? height : 0);
  for (let at = 0; at < bitmap.dots.length && used <= 8 * record.length;) {
    const [light, dark] = [take(header[2]), take(header[3])];
    do bitmap.dots.fill(1, at + light, (at += light + dark));
    while (take(1));
  }
  return used > 8 * record.length ? undefined : { bitmap, left, top: bottom + height, advance };
}

/** Undefined unless every part of the bytes is as the format says. */
export function readU8g2(bytes: Uint8Array): Map<number, Glyph> | undefined {
  if (
    bytes.length < HEADER_BYTES + 4 ||
    bytes[1] > 3 ||
    bytes.subarray(2, 9).some((bits) => bits > 8) ||
    bytes[2] * bytes[3] === 0
  )
    return undefined;
  const word = (at: number): number => (bytes[at] << 8) | bytes[at + 1];
  const glyphs = new Map<number, Glyph>();
  /** Returns the offset of the 00 00 that ends the records, or -1. */
  function readRecords(start: number, codeBytes: number): number {
    let at = start;
    while (at + codeBytes < bytes.length && (codeBytes === 1 ? bytes[at + 1] : word(at)) !== 0) {
      const length = bytes[at + codeBytes];
      const glyph =
        length > codeBytes &&
        at + length <= bytes.length &&
        readGlyph(bytes.subarray(at + codeBytes + 1, at + length), bytes);
      if (!glyph) return -1;
      glyphs.set(codeBytes === 1 ? bytes[at] : word(at), glyph);
      at += length;
    }
    return at;
  }
  const table = HEADER_BYTES + word(21);
  if (readRecords(HEADER_BYTES, 1) !== table - 2) return undefined;
  // Fonts from before 2018 have no jump table.
  const hasTable = word(table) % 4 === 0 && word(table + word(table) - 2) === 0xffff;
  const end = readRecords(table + (hasTable ? word(table) : 0), 2);
  return end >= bytes.length - 3 && glyphs.size > 0 && glyphs.size % 256 === bytes[0] ? glyphs : undefined;
}
