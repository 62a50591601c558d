// Adafruit GFX's font format, which TFT_eSPI and LovyanGFX read too; and pictures for `drawBitmap`.
import { concat, hex, range } from "../../core/bytes.js";
import { describeChar, fail, formatCount, note } from "../../core/diagnostics.js";
import { pack, ROWS } from "../../core/layouts.js";
import type { ImageAsset } from "../../core/model.js";
import { fontNotices, symbolOf } from "../c/unit.js";
import type { Writer, Written } from "../formats.js";
import { bitStream, noteKerning, plainFont, plainPicture, refuseGlyphs } from "./model.js";
import { byteList, cHeader, iconMacros, inLines, stringsHeader } from "./source.js";

const [LAST_CODE, LAST_OFFSET, GLYPH_BYTES] = [0xffff, 0xffff, 7];

function picture(image: ImageAsset): Written {
  const [bitmap, name] = [plainPicture(image, "gfx"), symbolOf(image.name)];
  const sizes = `#define ${name.toUpperCase()}_GFX_WIDTH ${bitmap.width}\n#define ${name.toUpperCase()}_GFX_HEIGHT ${bitmap.height}\n`;
  const body = `${sizes}static const uint8_t ${name}_gfx[] PROGMEM = {\n${byteList(pack(bitmap, ROWS))}};\n`;
  return {
    bytes: cHeader(name, "gfx", `${image.name}: a picture for drawBitmap`, fontNotices(image), body),
    symbols: [`${name}_gfx`],
  };
}

export const write: Writer = (subject, { report }) => {
  if (subject.type === "labels") return stringsHeader(subject, "gfx");
  if (subject.type === "image") return picture(subject);
  if (subject.type !== "font" && subject.type !== "typeface") return {};
  const font = plainFont(subject);
  noteKerning(font, "gfx", report);
  refuseGlyphs(
    font,
    ({ code }) => code > LAST_CODE,
    "gfx",
    "its codes end at U+FFFF",
    "Take them out, or make them icons.",
  );
  refuseGlyphs(
    font,
    ({ top }) => 1 - top < -128 || 1 - top > 127,
    "gfx",
    "they lie too far from the baseline",
    "Make them smaller.",
  );
  const glyphs = new Map(font.glyphs.map((glyph) => [glyph.code, glyph]));
  const codes = Uint32Array.from(glyphs.keys()).sort();
  const [first, highest] = [codes[0], codes[codes.length - 1]];
  // Adafruit GFX reads only the low byte of `last`, and would leave out every code above that.
  const last = highest > 0xff && first <= 0xff ? highest | 0xff : highest;
  if (last > 0xff) {
    const message = `Adafruit GFX draws only codes up to FF, and this font has ${describeChar(highest)}; its table of every code up to that takes ${formatCount((last - first + 1) * GLYPH_BYTES)} bytes`;
    report(
      note(
        message,
        "TFT_eSPI and LovyanGFX draw them all. For Adafruit GFX, build a whole code page, or use `u8g2` with U8g2_for_Adafruit_GFX.",
      ),
    );
  }
  const bitmaps: Uint8Array[] = [];
  let offset = 0;
  const entries = range(first, last).map((code) => {
    const glyph = glyphs.get(code);
    if (!glyph) return "{0,0,0,0,0,0}";
    const { bitmap, advance, left, top } = glyph;
    const bytes = bitStream(bitmap);
    bitmaps.push(bytes);
    return `{${(offset += bytes.length) - bytes.length},${bitmap.width},${bitmap.height},${advance},${left},${1 - top}}`;
  });
  if (offset > LAST_OFFSET)
    fail(
      `gfx holds 64 KiB of dots, and this font has ${formatCount(offset)} bytes`,
      "Make the subset smaller, or use `u8g2`.",
    );
  const symbol = `${font.name}_gfx`;
  const body = [
    `/* Include your library's header first. The cursor is ${font.ascent - 1} rows below the top of the line. */\n`,
    iconMacros(font),
    `static const uint8_t ${symbol}_bitmaps[] PROGMEM = {\n${byteList(concat(bitmaps))}};\n\n`,
    `static const GFXglyph ${symbol}_glyphs[] PROGMEM = {\n${inLines(entries, 6)}};\n\n`,
    `static const GFXfont ${symbol} PROGMEM = {\n  (uint8_t *)${symbol}_bitmaps, (GFXglyph *)${symbol}_glyphs, 0x${hex(first)}, 0x${hex(last)}, ${font.height},\n};\n`,
  ].join("");
  return {
    bytes: cHeader(font.name, "gfx", `${subject.name}: a font for Adafruit GFX`, font.notices, body),
    symbols: [symbol],
  };
};
