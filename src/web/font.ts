// A glyph ROM or a typeface, read from its own bytes.
import { blank, type Bitmap } from "../core/bitmap.js";
import type { FontData, RomData, TypefaceData } from "../core/font-data.js";
import { drawLine, drawLines, wholeCell } from "../core/glyph.js";
import { unpack } from "../core/layouts.js";
import { decodeFace } from "../core/typeface/decode.js";
import { letteringOf } from "../core/typeface/format.js";
import { glyphPicture } from "../core/typeface/view.js";
import { fromBase64 } from "./dom.js";

export interface PageFont {
  readonly height: number;
  readonly codes: readonly number[];
  /** 0 for a slot with no character. */
  readonly codePoints: readonly number[];
  /** From a code point to a glyph's index. */
  readonly indices: ReadonlyMap<number, number>;
  bitmap(index: number): Bitmap;
  record(index: number): { readonly offset: number; readonly bytes: Uint8Array };
  /** Undefined for a blank slot. */
  source(index: number): string | undefined;
  line(codePoints: readonly number[]): Bitmap;
}

function romFont(rom: RomData): PageFont {
  const { width, height, codes, codePoints, glyphBytes } = rom;
  const data = fromBase64(rom.data);
  const indices = new Map<number, number>();
  for (let i = codes.length - 1; i >= 0; i--) if (codePoints[i]) indices.set(codePoints[i], i);
  for (const [codePoint, code] of rom.readings) if (codes.includes(code)) indices.set(codePoint, codes.indexOf(code));
  function record(index: number): ReturnType<PageFont["record"]> {
    const offset = rom.offsets?.[index] ?? index * glyphBytes;
    return { offset, bytes: data.subarray(offset, offset + glyphBytes) };
  }
  const bitmap = (index: number): Bitmap =>
    index < 0 ? blank(width, height) : unpack(record(index).bytes, rom, rom.layout);
  return {
    height,
    codes,
    codePoints,
    indices,
    bitmap,
    record,
    source: (index) => rom.fontNames[rom.fonts[index]],
    line: (text) =>
      drawLine(text.length > 0 ? text : [0], {
        height,
        glyph: (codePoint) => wholeCell(bitmap(indices.get(codePoint) ?? -1)),
      }),
  };
}

function typefaceFont(typeface: TypefaceData): PageFont {
  const data = fromBase64(typeface.data);
  const face = decodeFace(data);
  const { height, codes } = face;
  return {
    height,
    codes,
    codePoints: codes,
    indices: new Map(codes.map((code, i) => [code, i])),
    bitmap: (index) => glyphPicture(face, codes[index]),
    record(index) {
      const { offset = 0, end = 0 } = face.recordOf(codes[index]) ?? {};
      return { offset, bytes: data.subarray(offset, end) };
    },
    source(index) {
      const icon = typeface.icons[codes[index]];
      return icon
        ? `the icon ${icon}`
        : (typeface.fontNames[typeface.fonts[index]] ?? (codes[index] > 0x20 ? "shaping" : "a plain space"));
    },
    line: (text) => drawLines([text], letteringOf(face)),
  };
}

export const openFont = (data: FontData): PageFont => (data.type === "font" ? romFont(data) : typefaceFont(data));
