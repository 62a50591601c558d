import { NO_GLYPH, sdecGlyphTable } from "../charsets/sdec.js";
import { concat, latin1 } from "../core/bytes.js";
import type { GlyphTable } from "../core/model.js";
import { view } from "../host/buffer.js";

/** The index, then each distinct glyph once. `packed` has a glyph for every entry of the index. */
export function linkSdecBank(
  packed: Uint8Array,
  entries: GlyphTable,
  glyphBytes: number,
): { data: Uint8Array; glyphs: GlyphTable } {
  const index = new Uint8Array(2 * entries.codes.length);
  const numbers = new Map<string, number>();
  const stored: Uint8Array[] = [];
  entries.codePoints.forEach((codePoint, i) => {
    const glyph = packed.subarray(i * glyphBytes, (i + 1) * glyphBytes);
    const dots = latin1(glyph);
    if (codePoint !== 0 && !numbers.has(dots)) numbers.set(dots, stored.push(glyph) - 1);
    view(index).writeUInt16BE(codePoint === 0 ? NO_GLYPH : (numbers.get(dots) ?? NO_GLYPH), 2 * i);
  });
  return { data: concat([index, ...stored]), glyphs: sdecGlyphTable(index, glyphBytes, entries.fonts) };
}
