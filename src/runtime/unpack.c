/* Compressed glyphs: a range coder, with the odds of each dot taken from its neighbours. */
#include "glyphrom_draw.h"

typedef struct {
  uint32_t at, odds; /* Of the glyph's next byte, and of the font's table. */
  uint16_t left, range, code, context, last_context;
  uint8_t byte, bits;
} glyphrom_decoder;

/* Returns the next dot. After a glyph's last byte come zeros. */
GLYPHROM_FUNCTION uint8_t glyphrom_decode(glyphrom_decoder *decoder, const glyphrom_source *source) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH uint32_t at;
  GLYPHROM_SCRATCH uint8_t byte;
  uint16_t light;
  for (; decoder->range < 0x8000U; decoder->bits--) {
    if (decoder->bits == 0) {
      decoder->bits = 8;
      at = decoder->at++;
      if (decoder->left > 0) decoder->left--, glyphrom_fetch(source, at, &byte, 1), decoder->byte = byte;
    }
    decoder->range = (uint16_t)(decoder->range << 1);
    decoder->code = (uint16_t)(decoder->code << 1 | decoder->byte >> 7);
    decoder->byte = (uint8_t)(decoder->byte << 1);
  }
  at = decoder->odds + (decoder->context & decoder->last_context);
  glyphrom_fetch(source, at, &byte, 1);
  light = (uint16_t)((uint16_t)(decoder->range >> 8) * (uint16_t)byte);
  if (decoder->code < light) {
    decoder->range = light;
    return 0;
  }
  decoder->range = (uint16_t)(decoder->range - light);
  decoder->code = (uint16_t)(decoder->code - light);
  return 1;
}

GLYPHROM_API void glyphrom_unpack(const glyphrom_canvas *canvas, const glyphrom_font *font,
                                  const glyphrom_glyph *glyph, int16_t x, int16_t y) GLYPHROM_REENTRANT {
  /* The last two columns, with a blank byte below. The new column takes the older one's place as it is decoded. */
  GLYPHROM_SCRATCH uint8_t columns[2][17];
  GLYPHROM_SCRATCH uint8_t height, column, row, last, older, above, beside, beyond;
  GLYPHROM_SCRATCH glyphrom_decoder decoder;
  height = glyph->box[GLYPHROM_BOX_HEIGHT];
  if (height > 128) return;
  for (row = 0; row < 17; row++) columns[0][row] = columns[1][row] = 0;
  decoder.at = glyph->at;
  decoder.left = glyph->length;
  decoder.last_context = (uint16_t)((1U << font->as.face.context_bits) - 1U);
  decoder.odds = font->as.face.kerning - decoder.last_context - 1U;
  decoder.range = 1;
  decoder.code = decoder.byte = decoder.bits = 0;
  for (column = 0; column < glyph->box[GLYPHROM_BOX_WIDTH] && x < canvas->clip.right; column++, x++) {
    last = column & 1;
    older = !last;
    /* The neighbours above, in the last column and in the one before it: the lowest row in bit 0. */
    above = 0;
    beside = (uint8_t)((columns[last][0] & 1) << 1 | (columns[last][0] >> 1 & 1));
    beyond = columns[older][0] & 1;
    for (row = 0; row < height; row++) {
      beside = (uint8_t)(beside << 1 | (columns[last][(row + 2) >> 3] >> ((row + 2) & 7) & 1));
      beyond = (uint8_t)(beyond << 1 | (columns[older][(row + 1) >> 3] >> ((row + 1) & 7) & 1));
      decoder.context = (uint16_t)((beside >> 1 & 7) | (above & 3) << 3 | (beyond & 7) << 5 | (beside & 1) << 8 |
                                   (beside & 16) << 5);
      above = (uint8_t)(above << 1 | glyphrom_decode(&decoder, &font->source));
      if (above & 1) columns[older][row >> 3] |= (uint8_t)(1U << (row & 7));
      else columns[older][row >> 3] &= (uint8_t)~(1U << (row & 7));
    }
    for (row = 0; row < height; row = (uint8_t)(row + 8))
      glyphrom_strip(canvas, x, (int16_t)(y + row), &columns[older][row >> 3], 1);
  }
}
