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

GLYPHROM_API void glyphrom_put(glyphrom_pen *pen, uint32_t code) GLYPHROM_REENTRANT {
  glyphrom_canvas *canvas = pen->canvas;
  glyphrom_glyph glyph;
  const glyphrom_font *font = 0;
  uint8_t height = pen->font->height, advance = 0;
  if (code == '\n') {
    pen->x = pen->left;
    pen->y = glyphrom_add(pen->y, height);
  } else if ((font = glyphrom_owner(pen->font, code, &glyph)) == 0) {
    advance = (uint8_t)((height >> 1) + 1);
    if (canvas) glyphrom_frame(canvas, pen->x, glyphrom_add(pen->y, 1), (int16_t)(advance - 1), (int16_t)(height - 2));
  } else {
    int16_t x, y;
    if (font == pen->last_font && pen->last_class && glyph.box[GLYPHROM_BOX_LEFT_CLASS]) {
      uint16_t pair = (uint16_t)((pen->last_class - 1U) * font->as.face.classes + glyph.box[GLYPHROM_BOX_LEFT_CLASS] - 1U);
      glyphrom_fetch(&font->source, font->as.face.kerning + pair, &advance, 1);
      pen->x = glyphrom_add(pen->x, (int16_t)(advance - 128));
    }
    pen->last_class = glyph.box[GLYPHROM_BOX_RIGHT_CLASS];
    advance = glyph.box[GLYPHROM_BOX_ADVANCE];
    x = glyphrom_add(pen->x, (int16_t)(glyph.box[GLYPHROM_BOX_LEFT] - 128));
    y = glyphrom_add(pen->y, (int16_t)(glyph.box[GLYPHROM_BOX_TOP] - 128));
    if (canvas && y < canvas->clip.bottom && y > canvas->clip.top - glyph.box[GLYPHROM_BOX_HEIGHT] &&
        x < canvas->clip.right && x > canvas->clip.left - glyph.box[GLYPHROM_BOX_WIDTH])
      font->paint(canvas, font, &glyph, x, y);
  }
  pen->last_font = font;
  pen->x = glyphrom_add(pen->x, advance);
  if (pen->x > pen->right) pen->right = pen->x;
}

GLYPHROM_FUNCTION void glyphrom_put_all(glyphrom_pen *pen, const char *text) GLYPHROM_REENTRANT {
  while (text && *text) glyphrom_put(pen, glyphrom_next_code(pen->font, &text));
}

GLYPHROM_API int16_t glyphrom_text(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                   const char *text) GLYPHROM_REENTRANT {
  glyphrom_pen pen;
  glyphrom_start(&pen, canvas, font, x, y);
  glyphrom_put_all(&pen, text);
  return pen.x;
}

GLYPHROM_API int16_t glyphrom_text_width(const glyphrom_font *font, const char *text) GLYPHROM_REENTRANT {
  glyphrom_pen pen;
  glyphrom_start(&pen, 0, font, 0, 0);
  glyphrom_put_all(&pen, text);
  return pen.right;
}

/* Draws UTF-8 that the compiler has stored in program memory. Returns where its widest line ends. */
GLYPHROM_API int16_t glyphrom_stored_text(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                          GLYPHROM_CONST uint8_t *text) GLYPHROM_REENTRANT {
  glyphrom_pen pen;
  glyphrom_start(&pen, canvas, font, x, y);
  while (glyphrom_byte(text)) {
    char copy[5];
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
