// The C exports compile with no warning. The libraries' types are restated here, with the widths of their fields.
import { artPng } from "../support/pictures.js";
import { dejavu, make } from "../support/project.js";
import { needs, runC } from "../support/tools.js";

const { files } = await make(
  {
    formats: [],
    assets: {
      ui: { type: "typeface", font: dejavu("Sans"), height: 16, subset: "AVj", formats: ["u8g2", "gfx", "lvgl"] },
      page: { type: "font", charset: "cp437", formats: ["u8x8"] },
      texts: { type: "strings", typeface: "ui", strings: { odd: 'A??/ "é"' }, formats: ["u8g2", "gfx", "lvgl"] },
      dot: { type: "image", file: "dot.png", formats: ["xbm", "gfx", "lvgl"] },
    },
  },
  { "dot.png": await artPng([".#"]) },
);
const without = (ending) => new Map([...files].filter(([name]) => !name.endsWith(ending)));

const SKETCH = `#include <stdint.h>
#include <stdio.h>
#define PROGMEM
#define U8G2_FONT_SECTION(name)
#define U8X8_FONT_SECTION(name)
typedef struct { uint16_t at; uint8_t width, height, advance; int8_t x, y; } GFXglyph;
typedef struct { uint8_t *bitmap; GFXglyph *glyph; uint16_t first, last; uint8_t pitch; } GFXfont;
${[...files.keys()].flatMap((name) => (/\.(h|xbm)$/.test(name) ? `#include "${name}"\n` : [])).join("")}
int main(void) {
  printf("%d %d %d %d %d %s", u8g2_font_ui[0], u8x8_font_page[3], ui_gfx.last, dot_bits[0], dot_gfx[0], texts_u8g2[TEXTS_ODD]);
  return 0;
}
`;

for (const compiler of ["gcc", "g++"]) {
  needs(compiler)(`${compiler} takes all the headers in one file`, (t) => {
    t.is(runC(without(".c"), { "main.c": SKETCH }, { compiler }).toString(), '8 2 233 2 64 A??/ "é"');
  });
}

const LVGL = `#include <stddef.h>
#include <stdint.h>
#define LV_ATTRIBUTE_LARGE_CONST
#define LV_ATTRIBUTE_MEM_ALIGN
enum { LV_FONT_FMT_TXT_CMAP_SPARSE_TINY, LV_IMAGE_HEADER_MAGIC, LV_COLOR_FORMAT_I1, LV_IMG_CF_INDEXED_1BIT };
enum { lv_font_get_glyph_dsc_fmt_txt, lv_font_get_bitmap_fmt_txt };
typedef struct { unsigned bitmap_index : 20, adv_w : 12; uint8_t box_w, box_h; int8_t ofs_x, ofs_y; } lv_font_fmt_txt_glyph_dsc_t;
typedef struct { uint32_t range_start; uint16_t range_length, glyph_id_start, list_length; const uint16_t *unicode_list;
  const void *glyph_id_ofs_list; int type; } lv_font_fmt_txt_cmap_t;
typedef struct { const int8_t *class_pair_values; const uint8_t *left_class_mapping, *right_class_mapping;
  uint8_t left_class_cnt, right_class_cnt; } lv_font_fmt_txt_kern_classes_t;
typedef struct { const uint8_t *glyph_bitmap; const lv_font_fmt_txt_glyph_dsc_t *glyph_dsc; const lv_font_fmt_txt_cmap_t *cmaps;
  const void *kern_dsc; uint16_t kern_scale; unsigned cmap_num : 9, bpp : 4, kern_classes : 1; } lv_font_fmt_txt_dsc_t;
typedef struct { int get_glyph_dsc, get_glyph_bitmap, line_height, base_line; int8_t underline_position, underline_thickness;
  const void *dsc; } lv_font_t;
typedef struct { struct { uint16_t magic, cf, w, h, stride; } header; uint32_t data_size; const uint8_t *data; } lv_img_dsc_t, lv_image_dsc_t;
`;

const PROGRAM = `#include <stdio.h>
#include "lvgl/lvgl.h"
extern const lv_font_t ui_lvgl;
extern const lv_img_dsc_t dot_lvgl;
int main(void) { return printf("%d %d", ui_lvgl.line_height, dot_lvgl.header.stride) < 0; }
`;

needs("gcc")("gcc takes the files for LVGL 8 and for 9", (t) => {
  const printed = (major) =>
    runC(files, { "lvgl/lvgl.h": LVGL, "main.c": PROGRAM }, { flags: [`-DLVGL_VERSION_MAJOR=${major}`] }).toString();
  t.deepEqual([8, 9].map(printed), ["16 0", "16 1"]);
});
