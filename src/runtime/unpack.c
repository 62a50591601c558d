/* Compressed glyphs: a range coder, with the odds of each dot taken from its neighbours. */
#include "glyphrom_draw.h"

typedef struct {
  uint32_t at;
  uint16_t left, range, code;
  uint8_t byte, bits;
} glyphrom_decoder;

/* Doubles the range until its top bit is set. After a glyph's last byte come zeros. */
GLYPHROM_FUNCTION void glyphrom_refill(glyphrom_decoder *decoder, const glyphrom_source *source) GLYPHROM_REENTRANT {
  for (; decoder->range < 0x8000U; decoder->bits--) {
    if (decoder->bits == 0) {
      decoder->bits = 8;
      if (decoder->left > 0) decoder->left--, glyphrom_fetch(source, decoder->at++, &decoder->byte, 1);
    }
    decoder->range = (uint16_t)(decoder->range << 1);
    decoder->code = (uint16_t)(decoder->code << 1 | decoder->byte >> 7);
    decoder->byte = (uint8_t)(decoder->byte << 1);
  }
}

GLYPHROM_API void glyphrom_unpack(const glyphrom_canvas *canvas, const glyphrom_font *font,
                                  const glyphrom_glyph *glyph, int16_t x, int16_t y) GLYPHROM_REENTRANT {
  /* The last two columns, with a blank byte below. The new column takes the older one's place as it is decoded. */
  uint8_t columns[2][17], height = glyph->box[GLYPHROM_BOX_HEIGHT], column, row;
  uint16_t contexts = (uint16_t)(1U << font->as.face.context_bits);
  glyphrom_decoder decoder;
  if (height > 128) return;
  for (row = 0; row < 17; row++) columns[0][row] = columns[1][row] = 0;
  decoder.at = glyph->at;
  decoder.left = glyph->length;
  decoder.range = 1;
  decoder.code = decoder.byte = decoder.bits = 0;
  for (column = 0; column < glyph->box[GLYPHROM_BOX_WIDTH] && x < canvas->clip.right; column++, x++) {
    uint8_t *last = columns[column & 1], *older = columns[!(column & 1)];
    /* The neighbours above, in the last column and in the one before it: the lowest row in bit 0. */
    uint8_t above = 0, beside = (uint8_t)((last[0] & 1) << 1 | (last[0] >> 1 & 1)), beyond = older[0] & 1;
    for (row = 0; row < height; row++) {
      uint8_t odds, bit = (uint8_t)(1U << (row & 7));
      uint16_t context, light;
      beside = (uint8_t)(beside << 1 | (last[(row + 2) >> 3] >> ((row + 2) & 7) & 1));
      beyond = (uint8_t)(beyond << 1 | (older[(row + 1) >> 3] >> ((row + 1) & 7) & 1));
      context = (uint16_t)((beside >> 1 & 7) | (above & 3) << 3 | (beyond & 7) << 5 | (beside & 1) << 8 | (beside & 16) << 5);
      glyphrom_fetch(&font->source, font->as.face.kerning - contexts + (context & (contexts - 1U)), &odds, 1);
      glyphrom_refill(&decoder, &font->source);
      light = (uint16_t)((uint16_t)(decoder.range >> 8) * (uint16_t)odds);
      above = (uint8_t)(above << 1);
      if (decoder.code < light) {
        decoder.range = light;
        older[row >> 3] &= (uint8_t)~bit;
      } else {
        decoder.range = (uint16_t)(decoder.range - light);
        decoder.code = (uint16_t)(decoder.code - light);
        older[row >> 3] |= bit;
        above |= 1;
      }
    }
    for (row = 0; row < height; row = (uint8_t)(row + 8)) glyphrom_strip(canvas, x, (int16_t)(y + row), &older[row >> 3], 1);
  }
}
