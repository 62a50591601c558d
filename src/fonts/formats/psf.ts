// PC Screen Fonts, versions 1 and 2: the Linux console's.
import { inkBox, type Bitmap } from "../../core/bitmap.js";
import { warning } from "../../core/diagnostics.js";
import { baseName, damaged, reader, type InputFile } from "../../core/input.js";
import { unpackRows } from "../../core/layouts.js";
import { codePointsOf } from "../../core/unicode.js";
import { view } from "../../host/buffer.js";
import { chosenCoding, lookUp, type FontRequest } from "../coding.js";
import type { BitmapFont } from "../glyph.js";
import { MAX_GLYPH_SIDE } from "./x11.js";

/** Each glyph lists its characters, then any combining sequences after a separator, then a terminator. */
function readUnicodeTable(file: InputFile, start: number, count: number, isVersion1: boolean): Map<number, number> {
  const psf = reader(file, "little");
  const [unit, read, separator] = isVersion1 ? [2, psf.u16, 0xfffe] : [1, psf.u8, 0xfe];
  const indices = new Map<number, number>();
  for (let index = 0, at = start; index < count; index++, at += unit) {
    const first = at;
    while (read(at) < separator) at += unit;
    for (const codePoint of codePointsOf(view(file.bytes).toString(isVersion1 ? "utf16le" : "utf8", first, at))) {
      if (!indices.has(codePoint)) indices.set(codePoint, index);
    }
    while (read(at) !== separator + 1) at += unit;
  }
  return indices;
}

export function readPsf(file: InputFile, request: FontRequest): BitmapFont {
  const psf = reader(file, "little");
  const isVersion1 = psf.u8(0) === 0x36;
  const [start, hasTable, count, glyphBytes, height, width] = isVersion1
    ? [4, psf.u8(2) & 6, psf.u8(2) & 1 ? 512 : 256, psf.u8(3), psf.u8(3), 8]
    : [psf.u32(8), psf.u32(12) & 1, psf.u32(16), psf.u32(20), psf.u32(24), psf.u32(28)];
  const pitch = (width + 7) >> 3;
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_GLYPH_SIDE || glyphBytes < pitch * height) {
    damaged(file, `its glyphs are ${width}x${height} in ${glyphBytes} bytes`);
  }
  const glyphs = psf.slice(start, count * glyphBytes);
  const table =
    hasTable && request.encoding === undefined
      ? readUnicodeTable(file, start + glyphs.length, count, isVersion1)
      : undefined;
  if (!table && request.encoding === undefined) {
    request.report(
      warning(`${file.name} has no Unicode table, so it is read as cp437`, "Name its charset with `encoding:`."),
    );
  }
  const coding = chosenCoding(request.encoding ?? (table ? "unicode" : "cp437"));
  const bitmapOf = (codePoint: number): Bitmap | undefined => {
    const index = lookUp(coding, codePoint, (code) => (table ? table.get(code) : code < count ? code : undefined));
    return index === undefined ? undefined : unpackRows(glyphs, index * glyphBytes, width, height, pitch);
  };
  // The format has no baseline; the foot of the H marks it.
  const capital = bitmapOf(0x48);
  const ink = capital && inkBox(capital);
  const ascent = ink ? ink.y + ink.height : height;
  return {
    info: { name: baseName(file.name), licence: null, copyright: null },
    ascent,
    descent: height - ascent,
    glyph(codePoint) {
      const bitmap = bitmapOf(codePoint);
      return bitmap && { bitmap, left: 0, top: ascent, advance: width };
    },
  };
}
