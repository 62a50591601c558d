// A typeface as equal cells, for sheets and lists of its glyphs.
import { crop, type Bitmap, type Size } from "../bitmap.js";
import { drawLines } from "../glyph.js";
import { addressDots, packInto, ROWS, type Layout } from "../layouts.js";
import { letteringOf, type Face } from "./format.js";

/** A glyph in its line, from its pen to its advance, and wider where its ink is. */
export function glyphPicture(face: Face, code: number): Bitmap {
  return drawLines([[code]], letteringOf(face));
}

export function sheetOf(face: Face): Size & {
  data: Uint8Array;
  layout: Layout;
  inverted: boolean;
  glyphs: { codes: Uint32Array; offsets: Uint32Array };
} {
  const pictures = face.codes.map((code) => glyphPicture(face, code));
  const most = (side: keyof Size): number => pictures.reduce((largest, picture) => Math.max(largest, picture[side]), 1);
  const map = addressDots({ width: most("width"), height: most("height") }, ROWS);
  const data = new Uint8Array(pictures.length * map.bytes);
  pictures.forEach((picture, i) => packInto(crop(picture, { ...map, x: 0, y: 0 }), map, data, i * map.bytes));
  const codes = Uint32Array.from(face.codes);
  return {
    width: map.width,
    height: map.height,
    data,
    layout: ROWS,
    inverted: false,
    glyphs: { codes, offsets: codes.map((_, i) => i * map.bytes) },
  };
}
