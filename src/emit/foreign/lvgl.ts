// LVGL's font and image formats. One file suits versions 8 and 9, as it sets only the fields that they share.
import type { Bitmap } from "../../core/bitmap.js";
import { concat, utf8 } from "../../core/bytes.js";
import { fail, formatCount } from "../../core/diagnostics.js";
import { pack, ROWS } from "../../core/layouts.js";
import { fontNotices, symbolOf } from "../c/unit.js";
import type { Writer, Written } from "../formats.js";
import { bitStream, plainFont, plainPicture, refuseGlyphs, type PlainFont } from "./model.js";
import { byteList, cComment, cHeader, iconMacros, inLines, preamble, stringsHeader } from "./source.js";

const INCLUDE =
  '#if defined(LV_LVGL_H_INCLUDE_SIMPLE) || defined(ARDUINO) || defined(ESP_PLATFORM)\n#include "lvgl.h"\n#else\n#include "lvgl/lvgl.h"\n#endif\n\n';

/** Beyond these, LVGL needs its LV_FONT_FMT_TXT_LARGE. */
const [SMALL_BITMAPS, MOST_CMAPS] = [1 << 20, 511];
const [LONGEST_RANGE, LONGEST_SIDE_IN_8] = [0xfffe, 2047];

/** Sparse maps with a gap after each, as LVGL 8 takes the code after a range for a part of it. */
function cmapsOf({ glyphs }: PlainFont): { start: number; firstId: number; offsets: number[] }[] {
  const cmaps: ReturnType<typeof cmapsOf> = [];
  const codes = glyphs.map(({ codePoint }) => codePoint);
  for (let first = 0, end = 0; first < codes.length; first = end) {
    while (end < codes.length && codes[end] - codes[first] < LONGEST_RANGE) end++;
    while (end > first + 1 && codes[end] === codes[end - 1] + 1) end--;
    cmaps.push({
      start: codes[first],
      firstId: first + 1,
      offsets: codes.slice(first, end).map((code) => code - codes[first]),
    });
  }
  return cmaps;
}

function kerningSource({ kerning, glyphs }: PlainFont): string {
  if (!kerning) return "";
  const classes = (side: "asLeft" | "asRight"): string =>
    inLines([0, ...glyphs.map(({ codePoint }) => kerning[side].get(codePoint) ?? 0)].map(String));
  return [
    `static const uint8_t left_classes[] = {\n${classes("asLeft")}};\n`,
    `static const uint8_t right_classes[] = {\n${classes("asRight")}};\n`,
    `static const int8_t pair_values[] = {\n${inLines(kerning.dots.map(String))}};\n`,
    "static const lv_font_fmt_txt_kern_classes_t kerning = {\n",
    "  .class_pair_values = pair_values, .left_class_mapping = left_classes, .right_class_mapping = right_classes,\n",
    `  .left_class_cnt = ${kerning.dots.length / kerning.columns}, .right_class_cnt = ${kerning.columns},\n};\n\n`,
  ].join("");
}

function fontSource(font: PlainFont, symbol: string): string {
  const { glyphs, height, ascent, kerning } = font;
  refuseGlyphs(
    font,
    ({ top, bitmap }) => Math.abs(top - bitmap.height) > 127,
    "lvgl",
    "they lie too far from the baseline",
    "Make them smaller.",
  );
  const bitmaps = glyphs.map(({ bitmap }) => bitStream(bitmap));
  let offset = 0;
  const entries = glyphs.map(({ bitmap, advance, left, top }, i) => {
    const index = (offset += bitmaps[i].length) - bitmaps[i].length;
    return `{.bitmap_index = ${index}, .adv_w = ${16 * advance}, .box_w = ${bitmap.width}, .box_h = ${bitmap.height}, .ofs_x = ${left}, .ofs_y = ${top - bitmap.height}}`;
  });
  const cmaps = cmapsOf(font);
  if (glyphs.length > 0xfffe || cmaps.length > MOST_CMAPS)
    fail(`lvgl holds 65,534 glyphs, and this font has ${formatCount(glyphs.length)}`, "Make the subset smaller.");
  const cmapEntries = cmaps.map(
    ({ start, firstId, offsets }, n) =>
      `{.range_start = ${start}, .range_length = ${offsets[offsets.length - 1] + 1}, .glyph_id_start = ${firstId}, .unicode_list = codes_${n},\n` +
      `   .glyph_id_ofs_list = NULL, .list_length = ${offsets.length}, .type = LV_FONT_FMT_TXT_CMAP_SPARSE_TINY}`,
  );
  return [
    offset >= SMALL_BITMAPS
      ? `#if !LV_FONT_FMT_TXT_LARGE\n#error "${symbol} has over 1 MiB of dots: set LV_FONT_FMT_TXT_LARGE in lv_conf.h"\n#endif\n\n`
      : "",
    `static LV_ATTRIBUTE_LARGE_CONST const uint8_t bitmaps[] = {\n${byteList(concat(bitmaps))}};\n\n`,
    `static const lv_font_fmt_txt_glyph_dsc_t glyphs[] = {\n${inLines(["{.bitmap_index = 0}", ...entries], 1)}};\n\n`,
    ...cmaps.map(({ offsets }, n) => `static const uint16_t codes_${n}[] = {\n${inLines(offsets.map(String))}};\n`),
    `static const lv_font_fmt_txt_cmap_t cmaps[] = {\n${inLines(cmapEntries, 1)}};\n\n`,
    kerningSource(font),
    "static const lv_font_fmt_txt_dsc_t font = {\n",
    `  .glyph_bitmap = bitmaps, .glyph_dsc = glyphs, .cmaps = cmaps, .cmap_num = ${cmaps.length}, .bpp = 1,\n`,
    // At this scale, a pair's value counts whole dots.
    kerning ? "  .kern_dsc = &kerning, .kern_scale = 256, .kern_classes = 1,\n" : "",
    `};\n\nconst lv_font_t ${symbol} = {\n`,
    "  .get_glyph_dsc = lv_font_get_glyph_dsc_fmt_txt, .get_glyph_bitmap = lv_font_get_bitmap_fmt_txt,\n",
    `  .line_height = ${height}, .base_line = ${height - ascent}, .underline_position = -1, .underline_thickness = 1, .dsc = &font,\n};\n`,
  ].join("");
}

/** Dark dots are black, and paper is transparent. */
function imageSource(bitmap: Bitmap, symbol: string): string {
  const data = concat([Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0xff), pack(bitmap, ROWS)]);
  const common = `.header.w = ${bitmap.width}, .header.h = ${bitmap.height}, .data_size = sizeof dots, .data = dots,\n};\n`;
  return [
    `/* Two colours, then the rows. */\nstatic LV_ATTRIBUTE_MEM_ALIGN LV_ATTRIBUTE_LARGE_CONST const uint8_t dots[] = {\n${byteList(data)}};\n\n`,
    `#if LVGL_VERSION_MAJOR >= 9\nconst lv_image_dsc_t ${symbol} = {\n`,
    `  .header.magic = LV_IMAGE_HEADER_MAGIC, .header.cf = LV_COLOR_FORMAT_I1, .header.stride = ${(bitmap.width + 7) >> 3},\n  ${common}`,
    "#else\n",
    Math.max(bitmap.width, bitmap.height) > LONGEST_SIDE_IN_8
      ? `#error "${symbol} is too large for LVGL 8, whose pictures are up to ${LONGEST_SIDE_IN_8} dots a side"\n`
      : "",
    `const lv_img_dsc_t ${symbol} = {\n  .header.cf = LV_IMG_CF_INDEXED_1BIT,\n  ${common}#endif\n`,
  ].join("");
}

export const write: Writer = (subject) => {
  if (subject.type === "rom") return {};
  const symbol = `${symbolOf(subject.name)}_lvgl`;
  const file = (about: string, body: string): Written => ({
    bytes: utf8(`${preamble(`${subject.name}: ${about}`, fontNotices(subject), cComment)}${INCLUDE}${body}`),
    symbols: [symbol],
  });
  if (subject.type === "labels")
    return {
      companions: { [`${subject.name}.lvgl.h`]: stringsHeader(subject, "lvgl").bytes ?? new Uint8Array() },
      symbols: [symbol],
    };
  if (subject.type === "image")
    return file(
      `a picture for LVGL 8 and 9. Declare it with LV_IMG_DECLARE(${symbol})`,
      imageSource(plainPicture(subject, "lvgl"), symbol),
    );
  if (subject.type !== "font" && subject.type !== "typeface") return {};
  const font = plainFont(subject);
  const icons = cHeader(font.name, "lvgl", `${subject.name}: the icons of ${symbol}`, [], iconMacros(font));
  return {
    ...file(
      `a font for LVGL 8 and 9. Declare it with LV_FONT_DECLARE(${symbol})`,
      `${iconMacros(font)}${fontSource(font, symbol)}`,
    ),
    companions: font.icons.length > 0 ? { [`${subject.name}.lvgl.h`]: icons } : undefined,
  };
};
