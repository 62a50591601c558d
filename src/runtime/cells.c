/* Glyph ROMs and pictures, in any of their layouts. */
#include "glyphrom_draw.h"

/* 8x8 dots of a bitmap. A line is a row or a column, whichever a byte runs along. */
typedef struct {
  uint32_t at;   /* Of its first line. */
  uint16_t step; /* To the next line. */
  uint8_t lines, layout;
  uint8_t run[15]; /* Its lines: in one read if they are up to 2 bytes apart, and else one by one. */
  uint8_t columns[8];
} glyphrom_tile;

/* Turns its lines, a byte each, into its columns. */
GLYPHROM_FUNCTION void glyphrom_turn(glyphrom_tile *tile) GLYPHROM_REENTRANT {
  uint8_t layout = tile->layout, line, dot;
  for (line = 0; line < 8; line++) tile->columns[line] = 0;
  for (line = 0; line < tile->lines; line++) {
    uint8_t value = tile->run[tile->step == 2 ? 2 * line : line];
    if ((layout & (GLYPHROM_DOWN | GLYPHROM_MSB)) == GLYPHROM_DOWN) {
      tile->columns[line] = value;
      continue;
    }
    for (dot = 0; value != 0; dot++, value = (uint8_t)(layout & GLYPHROM_MSB ? value << 1 : value >> 1)) {
      if (!(value & (layout & GLYPHROM_MSB ? 0x80 : 1))) continue;
      if (layout & GLYPHROM_DOWN) tile->columns[line] |= (uint8_t)(1U << dot);
      else tile->columns[dot] |= (uint8_t)(1U << line);
    }
  }
}

/* Inks the dark dots of a bitmap that starts at `at`. */
GLYPHROM_API void glyphrom_bitmap(const glyphrom_canvas *canvas, const glyphrom_source *source, uint32_t at,
                                  uint8_t layout, int16_t x, int16_t y, int16_t width,
                                  int16_t height) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_tile tile;
  GLYPHROM_SCRATCH uint16_t lines, line_bytes, line, byte;
  GLYPHROM_SCRATCH int16_t left, top;
  if (x >= canvas->clip.right || y >= canvas->clip.bottom) return;
  lines = (uint16_t)(layout & GLYPHROM_DOWN ? width : height);
  line_bytes = (uint16_t)(((layout & GLYPHROM_DOWN ? height : width) + 7) >> 3);
  tile.layout = layout;
  tile.step = layout & GLYPHROM_BY_LINE ? line_bytes : 1;
  for (top = 0; top < height && y + top < canvas->clip.bottom; top = (int16_t)(top + 8)) {
    if (y + top + 8 <= canvas->clip.top) continue;
    for (left = 0; left < width && x + left < canvas->clip.right; left = (int16_t)(left + 8)) {
      if (x + left + 8 <= canvas->clip.left) continue;
      line = (uint16_t)(layout & GLYPHROM_DOWN ? left : top);
      byte = (uint16_t)((layout & GLYPHROM_DOWN ? top : left) >> 3);
      tile.at = at + (layout & GLYPHROM_BY_LINE ? (uint32_t)line * line_bytes + byte : (uint32_t)byte * lines + line);
      tile.lines = (uint8_t)(lines - line < 8 ? lines - line : 8);
      if (tile.step <= 2) glyphrom_fetch(source, tile.at, tile.run, (uint8_t)((tile.lines - 1U) * tile.step + 1U));
      for (line = 0; tile.step > 2 && line < tile.lines; line++, tile.at += tile.step)
        glyphrom_fetch(source, tile.at, &tile.run[line], 1);
      glyphrom_turn(&tile);
      glyphrom_strip(canvas, (int16_t)(x + left), (int16_t)(y + top), tile.columns,
                     width - left < 8 ? (int16_t)(width - left) : 8);
    }
  }
}

GLYPHROM_API void glyphrom_picture(const glyphrom_canvas *canvas, GLYPHROM_CONST uint8_t *data, uint32_t size,
                                   uint8_t layout, int16_t x, int16_t y, int16_t width,
                                   int16_t height) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_source source;
  glyphrom_locate(&source, data, size);
  glyphrom_bitmap(canvas, &source, 0, layout, x, y, width, height);
}

GLYPHROM_FUNCTION void glyphrom_paint_cell(const glyphrom_canvas *canvas, const glyphrom_font *font,
                                           const glyphrom_glyph *glyph, int16_t x, int16_t y) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH uint32_t at;
  GLYPHROM_SCRATCH uint8_t layout, width, height;
  at = glyph->at;
  layout = font->as.rom.layout;
  width = font->box[GLYPHROM_BOX_WIDTH];
  height = font->height;
  glyphrom_bitmap(canvas, &font->source, at, layout, x, y, width, height);
}

GLYPHROM_FUNCTION uint8_t glyphrom_find_cell(const glyphrom_font *font, uint32_t code,
                                             glyphrom_glyph *glyph) GLYPHROM_REENTRANT {
  int32_t at = font->as.rom.offset(code);
  GLYPHROM_SCRATCH uint8_t run[8];
  uint8_t width = font->box[GLYPHROM_BOX_WIDTH], i;
  uint16_t done, length = (uint16_t)(font->as.rom.layout & GLYPHROM_DOWN ? width * ((font->height + 7U) >> 3)
                                                                         : font->height * ((width + 7U) >> 3));
  if (at < 0) return 0;
  glyph->at = (uint32_t)at;
  for (i = 0; i < GLYPHROM_BOX_BYTES; i++) glyph->box[i] = i < GLYPHROM_BOX_LEFT_CLASS ? font->box[i] : 0;
  if (font->coding == GLYPHROM_UTF8 || code == font->as.rom.spaces[0] || code == font->as.rom.spaces[1]) return 1;
  for (done = 0; done < length; done = (uint16_t)(done + sizeof run)) {
    uint8_t count = (uint8_t)(length - done < 8 ? length - done : 8);
    glyphrom_fetch(&font->source, glyph->at + done, run, count);
    for (i = 0; i < count; i++)
      if (run[i]) return 1;
  }
  return 0;
}

/* The font's source is set already. */
GLYPHROM_API void glyphrom_open_cells(glyphrom_font *font, glyphrom_offset offset, uint8_t coding, uint8_t layout,
                                      uint8_t width, uint8_t height, uint16_t space,
                                      uint16_t other_space) GLYPHROM_REENTRANT {
  font->next = 0;
  font->coding = coding;
  font->find = glyphrom_find_cell;
  font->paint = glyphrom_paint_cell;
  font->box[GLYPHROM_BOX_WIDTH] = font->box[GLYPHROM_BOX_ADVANCE] = width;
  font->box[GLYPHROM_BOX_HEIGHT] = font->height = height;
  font->box[GLYPHROM_BOX_LEFT] = font->box[GLYPHROM_BOX_TOP] = 128;
  font->as.rom.offset = offset;
  font->as.rom.spaces[0] = space;
  font->as.rom.spaces[1] = other_space;
  font->as.rom.layout = layout;
}
