// Rust's embedded-graphics 0.8: a MonoFont, or an ImageRaw.
import { blank, generate, stamp, type Bitmap } from "../../core/bitmap.js";
import { hex, utf8 } from "../../core/bytes.js";
import { pack, ROWS } from "../../core/layouts.js";
import { entrySymbol } from "../../core/names.js";
import { fontNotices, symbolOf } from "../c/unit.js";
import type { Writer, Written } from "../formats.js";
import { equalCells, inCell, plainFont, plainPicture, type PlainFont } from "./model.js";
import { byteList, preamble, quoted, stringsOf } from "./source.js";

const SHEET_COLUMNS = 16;

const rustString = (text: string): string => quoted(text, (code) => `\\u{${hex(code)}}`);
const imageOf = (bitmap: Bitmap): string => `ImageRaw::new(&[\n${byteList(pack(bitmap, ROWS))}], ${bitmap.width})`;

/** The characters in order. NUL, first, last is a range. */
function mappingOf({ glyphs }: PlainFont): string {
  const runs: number[][] = [];
  for (const { codePoint } of glyphs) {
    if (runs.at(-1)?.at(-1) !== codePoint - 1) runs.push([]);
    runs[runs.length - 1].push(codePoint);
  }
  return runs.map((run) => String.fromCodePoint(...(run.length > 3 ? [0, run[0], run[run.length - 1]] : run))).join("");
}

function fontSource(font: PlainFont): string {
  const { glyphs, ascent, height, icons } = font;
  const [cell, name] = [equalCells(font, "rs"), font.name.toUpperCase()];
  // An empty box follows the glyphs, for characters that the font lacks.
  const box = generate(
    cell.width,
    height,
    (x, y) =>
      x < cell.width - 1 && y > 0 && y < height - 1 && (x % (cell.width - 2) === 0 || (y - 1) % (height - 3) === 0),
  );
  const cells = [...glyphs.map((glyph) => inCell(glyph, font, cell)), box];
  const columns = Math.min(SHEET_COLUMNS, cells.length);
  const sheet = blank(columns * cell.width, Math.ceil(cells.length / columns) * height);
  cells.forEach((bitmap, i) => stamp(sheet, bitmap, (i % columns) * cell.width, Math.floor(i / columns) * height));
  return [
    "use embedded_graphics::{\n    geometry::Size,\n    image::ImageRaw,\n    mono_font::{mapping::StrGlyphMapping, DecorationDimensions, MonoFont},\n};\n\n",
    ...icons.map(
      (icon) => `pub const ${name}_${entrySymbol(icon.name)}: &str = ${rustString(String.fromCodePoint(icon.code))};\n`,
    ),
    `#[rustfmt::skip]\npub const ${name}: MonoFont = MonoFont {\n`,
    `    character_size: Size::new(${cell.width}, ${height}),\n    character_spacing: 0,\n    baseline: ${Math.max(0, ascent - 1)},\n`,
    `    strikethrough: DecorationDimensions::new(${height >> 1}, 1),\n    underline: DecorationDimensions::new(${Math.min(height - 1, ascent + 1)}, 1),\n`,
    `    glyph_mapping: &StrGlyphMapping::new(${rustString(mappingOf(font))}, ${glyphs.length}),\n    image: ${imageOf(sheet)},\n};\n`,
  ].join("");
}

export const write: Writer = (subject) => {
  if (subject.type === "rom") return {};
  const name = symbolOf(subject.name).toUpperCase();
  const file = (about: string, body: string): Written => ({
    bytes: utf8(preamble(`${subject.name}: ${about}`, fontNotices(subject), (text) => `// ${text}`) + body),
  });
  if (subject.type === "labels")
    return file(
      "strings that are shaped and run from left to right",
      stringsOf(subject)
        .map(({ symbol, text }) => `pub const ${name}_${symbol}: &str = ${rustString(text)};\n`)
        .join(""),
    );
  if (subject.type === "image") {
    const use = "use embedded_graphics::{image::ImageRaw, pixelcolor::BinaryColor};\n\n";
    return file(
      "a picture for embedded-graphics 0.8",
      `${use}#[rustfmt::skip]\npub const ${name}: ImageRaw<BinaryColor> = ${imageOf(plainPicture(subject, "rs"))};\n`,
    );
  }
  return subject.type === "font" || subject.type === "typeface"
    ? file("a font for embedded-graphics 0.8", fontSource(plainFont(subject)))
    : {};
};
