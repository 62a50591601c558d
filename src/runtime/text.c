/* Sets characters in a line, through a font and those that follow it. */
#include "glyphrom_draw.h"

GLYPHROM_API void glyphrom_start(glyphrom_pen *pen, glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x,
                                 int16_t y) GLYPHROM_REENTRANT {
  pen->canvas = canvas;
  pen->font = font;
  pen->x = pen->left = pen->right = x;
  pen->y = y;
  pen->last_font = 0;
  pen->last_class = 0;
}

/* Reads one character and steps past it. Returns 0 at the end. */
GLYPHROM_API uint32_t glyphrom_next_code(const glyphrom_font *font, const char **text) GLYPHROM_REENTRANT {
  uint8_t lead = (uint8_t)**text;
  if (font->coding == GLYPHROM_UTF8 || lead < 0x80) return glyphrom_utf8(text);
  (*text)++;
  if (font->coding != GLYPHROM_PAIRS || lead < 0x81 || (uint8_t)**text < 0x40) return lead;
  return (uint16_t)((uint16_t)lead << 8 | (uint8_t) * (*text)++);
}

/* The first font of the chain that has a character, or 0. A chain that is a ring ends too. */
GLYPHROM_FUNCTION const glyphrom_font *glyphrom_owner(const glyphrom_font *font, uint32_t code,
                                                      glyphrom_glyph *glyph) GLYPHROM_REENTRANT {
  uint8_t coding = font->coding, left;
  uint8_t is_ascii = code < 0x80 && coding != GLYPHROM_OWN_CODES;
  for (left = 16; font && left > 0; font = font->next, left--) {
    if (font->coding != coding && !(is_ascii && font->coding != GLYPHROM_OWN_CODES)) continue;
    if (font->find(font, code, glyph)) return font;
  }
  return 0;
}

/* For a character that no font has. Drawn dot by dot, it takes far less flash than glyphrom_frame would. */
GLYPHROM_FUNCTION void glyphrom_empty_box(const glyphrom_canvas *canvas, const glyphrom_glyph *glyph, int16_t x,
                                          int16_t y) GLYPHROM_REENTRANT {
  uint8_t width = glyph->box[GLYPHROM_BOX_WIDTH], height = glyph->box[GLYPHROM_BOX_HEIGHT], dot = 1, row, column;
  for (row = 0; row < height; row++)
    for (column = 0; column < width; column++)
      if (row == 0 || column == 0 || row == (uint8_t)(height - 1) || column == (uint8_t)(width - 1))
        glyphrom_strip(canvas, (int16_t)(x + column), (int16_t)(y + row), &dot, 1);
}

/* The dots to add between two glyphs of a typeface, by their classes. */
GLYPHROM_FUNCTION int16_t glyphrom_kerning(const glyphrom_font *font, uint8_t row, uint8_t column) GLYPHROM_REENTRANT {
  uint16_t pair = (uint16_t)((row - 1U) * font->as.face.classes + column - 1U);
  uint8_t dots;
  glyphrom_fetch(&font->source, font->as.face.kerning + pair, &dots, 1);
  return (int16_t)(dots - 128);
}

/* A glyph that passes lies near the glass, so no sum in a painter can overflow. */
GLYPHROM_FUNCTION uint8_t glyphrom_is_seen(const glyphrom_box *clip, const glyphrom_glyph *glyph, int16_t x,
                                           int16_t y) GLYPHROM_REENTRANT {
  return y < clip->bottom && y + glyph->box[GLYPHROM_BOX_HEIGHT] > clip->top && x < clip->right &&
         x + glyph->box[GLYPHROM_BOX_WIDTH] > clip->left;
}

GLYPHROM_API void glyphrom_put(glyphrom_pen *pen, uint32_t code) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_glyph glyph;
  GLYPHROM_SCRATCH int16_t x, y;
  const glyphrom_font *font;
  if (code == '\n') {
    pen->x = pen->left;
    pen->y = glyphrom_add(pen->y, pen->font->height);
    pen->last_font = 0;
    return;
  }
  font = glyphrom_owner(pen->font, code, &glyph);
  x = pen->x;
  if (!font) {
    uint8_t height = pen->font->height;
    glyph.box[GLYPHROM_BOX_WIDTH] = height >> 1;
    glyph.box[GLYPHROM_BOX_HEIGHT] = (uint8_t)(height - 2);
    glyph.box[GLYPHROM_BOX_LEFT] = 128;
    glyph.box[GLYPHROM_BOX_TOP] = 129;
    glyph.box[GLYPHROM_BOX_ADVANCE] = (uint8_t)(glyph.box[GLYPHROM_BOX_WIDTH] + 1);
    glyph.box[GLYPHROM_BOX_RIGHT_CLASS] = 0;
  } else if (font == pen->last_font && pen->last_class && glyph.box[GLYPHROM_BOX_LEFT_CLASS]) {
    x = glyphrom_add(x, glyphrom_kerning(font, pen->last_class, glyph.box[GLYPHROM_BOX_LEFT_CLASS]));
  }
  pen->last_font = font;
  pen->last_class = glyph.box[GLYPHROM_BOX_RIGHT_CLASS];
  pen->x = glyphrom_add(x, glyph.box[GLYPHROM_BOX_ADVANCE]);
  if (pen->x > pen->right) pen->right = pen->x;
  x = glyphrom_add(x, (int16_t)(glyph.box[GLYPHROM_BOX_LEFT] - 128));
  y = glyphrom_add(pen->y, (int16_t)(glyph.box[GLYPHROM_BOX_TOP] - 128));
  if (!pen->canvas || !glyphrom_is_seen(&pen->canvas->clip, &glyph, x, y)) return;
  if (font) font->paint(pen->canvas, font, &glyph, x, y);
  else glyphrom_empty_box(pen->canvas, &glyph, x, y);
}

GLYPHROM_FUNCTION void glyphrom_put_all(glyphrom_pen *pen, const char *text) GLYPHROM_REENTRANT {
  while (text && *text) glyphrom_put(pen, glyphrom_next_code(pen->font, &text));
}

GLYPHROM_API int16_t glyphrom_text(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                   const char *text) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_pen pen;
  glyphrom_start(&pen, canvas, font, x, y);
  glyphrom_put_all(&pen, text);
  return pen.x;
}

GLYPHROM_API int16_t glyphrom_text_width(const glyphrom_font *font, const char *text) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_pen pen;
  glyphrom_start(&pen, 0, font, 0, 0);
  glyphrom_put_all(&pen, text);
  return pen.right;
}

/* Draws UTF-8 that the compiler has stored in program memory. Returns where its widest line ends. */
GLYPHROM_API int16_t glyphrom_stored_text(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                          GLYPHROM_CONST uint8_t *text) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_pen pen;
  glyphrom_start(&pen, canvas, font, x, y);
  while (glyphrom_byte(text)) {
    GLYPHROM_SCRATCH char copy[5];
    const char *end = copy;
    uint8_t i;
    for (i = 0; i < 4 && glyphrom_byte(text + i); i++) copy[i] = (char)glyphrom_byte(text + i);
    copy[i] = 0;
    glyphrom_put(&pen, glyphrom_utf8(&end));
    text += end - copy;
  }
  return pen.right;
}

/* Copies such text to RAM, cut at a whole character if need be. Returns `to`. */
GLYPHROM_API char *glyphrom_copy_text(char *to, size_t size, GLYPHROM_CONST uint8_t *text) GLYPHROM_REENTRANT {
  size_t i;
  if (size == 0) return to;
  for (i = 0; i + 1 < size && glyphrom_byte(text + i); i++) to[i] = (char)glyphrom_byte(text + i);
  while (i > 0 && (glyphrom_byte(text + i) & 0xC0) == 0x80) i--;
  to[i] = 0;
  return to;
}
