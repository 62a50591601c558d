/* Typefaces. The manual gives their format. */
#include "glyphrom_draw.h"

/* The header's fields, and the sizes of what follows it. */
enum { GLYPHROM_HEAD_VERSION = 0, GLYPHROM_HEAD_HEIGHT = 1, GLYPHROM_HEAD_BOX = 3, GLYPHROM_HEAD_CONTEXT = 8,
       GLYPHROM_HEAD_CLASSES = 9, GLYPHROM_HEAD_BLOCKS = 10, GLYPHROM_HEAD_KERNING = 12, GLYPHROM_HEAD_SIZE = 15,
       GLYPHROM_HEAD_BYTES = 19, GLYPHROM_ENTRY_BYTES = 6, GLYPHROM_BLOCK_GLYPHS = 16 };

GLYPHROM_FUNCTION uint32_t glyphrom_three_bytes(const uint8_t *at) GLYPHROM_REENTRANT {
  return (uint32_t)at[0] << 16 | (uint16_t)((uint16_t)at[1] << 8 | at[2]);
}

GLYPHROM_FUNCTION uint8_t glyphrom_find_glyph(const glyphrom_font *font, uint32_t code,
                                              glyphrom_glyph *glyph) GLYPHROM_REENTRANT {
  uint16_t low = 0, high = font->as.face.blocks, ahead = 0xFFFF, length;
  uint32_t at = 0;
  uint8_t bytes[GLYPHROM_ENTRY_BYTES], left, i;
  /* The last block that starts at or before the code. */
  while (low < high) {
    uint16_t middle = (uint16_t)(low + ((uint16_t)(high - low) >> 1));
    uint32_t first;
    glyphrom_fetch(&font->source, GLYPHROM_HEAD_BYTES + (uint32_t)middle * GLYPHROM_ENTRY_BYTES, bytes, sizeof bytes);
    first = glyphrom_three_bytes(bytes);
    if (first > code) {
      high = middle;
    } else {
      low = (uint16_t)(middle + 1);
      ahead = code - first < 0xFFFF ? (uint16_t)(code - first) : 0xFFFF;
      at = glyphrom_three_bytes(bytes + 3);
    }
  }
  if (ahead == 0xFFFF) return 0;
  for (left = GLYPHROM_BLOCK_GLYPHS;; left--) {
    uint8_t step;
    glyphrom_fetch(&font->source, at, bytes, 4);
    length = (uint16_t)(bytes[1] == 0xFF ? (uint16_t)bytes[2] << 8 | bytes[3] : bytes[1]);
    at += bytes[1] == 0xFF ? 4 : 2;
    if (ahead == 0) break;
    step = bytes[0] & 0x7F;
    if (step == 0 || step > ahead || left == 1) return 0;
    ahead = (uint16_t)(ahead - step);
    at += length;
  }
  for (i = 0; i < GLYPHROM_BOX_BYTES; i++) glyph->box[i] = i < GLYPHROM_BOX_LEFT_CLASS ? font->box[i] : 0;
  i = !(bytes[0] & 0x80) ? 0 : font->as.face.classes ? GLYPHROM_BOX_BYTES : GLYPHROM_BOX_LEFT_CLASS;
  glyphrom_fetch(&font->source, at, glyph->box, i);
  glyph->at = at + i;
  glyph->length = (uint16_t)(length - i);
  return 1;
}

GLYPHROM_FUNCTION void glyphrom_paint_glyph(const glyphrom_canvas *canvas, const glyphrom_font *font,
                                            const glyphrom_glyph *glyph, int16_t x, int16_t y) GLYPHROM_REENTRANT {
  uint8_t width = glyph->box[GLYPHROM_BOX_WIDTH], columns[16], done, count;
  int16_t bottom = (int16_t)(y + glyph->box[GLYPHROM_BOX_HEIGHT]);
  uint16_t page;
  for (page = 0; y < bottom && y < canvas->clip.bottom; y = (int16_t)(y + 8), page = (uint16_t)(page + width)) {
    if (y + 8 <= canvas->clip.top) continue;
    for (done = 0; done < width; done = (uint8_t)(done + count)) {
      count = (uint8_t)(width - done);
      if (count > sizeof columns) count = sizeof columns;
      glyphrom_fetch(&font->source, glyph->at + (uint16_t)(page + done), columns, count);
      glyphrom_strip(canvas, (int16_t)(x + done), y, columns, count);
    }
  }
}

/* The font's source is set already. `unpack` may be 0. If this fails it returns 0, and the font has no glyphs. */
GLYPHROM_API uint8_t glyphrom_open_typeface(glyphrom_font *font, glyphrom_painter unpack,
                                            uint8_t height) GLYPHROM_REENTRANT {
  uint8_t head[GLYPHROM_HEAD_BYTES], sum = 0, i;
  uint32_t size;
  glyphrom_fetch(&font->source, 0, head, sizeof head);
  for (i = 0; i < sizeof head; i++) sum = (uint8_t)(sum + head[i]);
  font->next = 0;
  font->height = height;
  font->coding = GLYPHROM_UTF8;
  font->find = glyphrom_find_glyph;
  font->paint = head[GLYPHROM_HEAD_CONTEXT] ? unpack : glyphrom_paint_glyph;
  font->as.face.blocks = 0;
  if (head[GLYPHROM_HEAD_VERSION] != 1 || sum != 0 || head[GLYPHROM_HEAD_CONTEXT] > 10 || !font->paint) return 0;
  size = glyphrom_three_bytes(head + GLYPHROM_HEAD_SIZE);
  if (size < font->source.size) font->source.size = size;
  font->height = head[GLYPHROM_HEAD_HEIGHT];
  for (i = 0; i < sizeof font->box; i++) font->box[i] = head[GLYPHROM_HEAD_BOX + i];
  font->as.face.context_bits = head[GLYPHROM_HEAD_CONTEXT];
  font->as.face.classes = head[GLYPHROM_HEAD_CLASSES];
  font->as.face.blocks = (uint16_t)((uint16_t)head[GLYPHROM_HEAD_BLOCKS] << 8 | head[GLYPHROM_HEAD_BLOCKS + 1]);
  font->as.face.kerning = glyphrom_three_bytes(head + GLYPHROM_HEAD_KERNING);
  return 1;
}
