/* Breaks text that is made at run time into lines. core/wrap.ts does the same for the report. */
#include "glyphrom_draw.h"

GLYPHROM_FUNCTION uint8_t glyphrom_is_wide(const glyphrom_font *font, uint32_t code) GLYPHROM_REENTRANT {
  if (font->coding != GLYPHROM_UTF8) return code > 0xFF;
  return (code >= 0x2E80 && code < 0xA000) || (code >= 0xF900 && code < 0xFB00) || (code >= 0xFF01 && code <= 0xFF60) ||
         code >> 17 == 1;
}

/* Stops and commas, which never start a line. */
GLYPHROM_FUNCTION uint8_t glyphrom_is_closing(const glyphrom_font *font, uint32_t code) GLYPHROM_REENTRANT {
  if (font->coding != GLYPHROM_UTF8 && code > 0xFF)
    return (code >= 0xA141 && code <= 0xA149) || code == 0xA1A2 || code == 0xA1A3 || code == 0xA3AC;
  if (code >= 0xFF01 && code <= 0xFF5E) code -= 0xFF01 - '!';
  return code == 0x3001 || code == 0x3002 || code == '.' || code == ',' || code == '!' || code == '?' || code == ':' ||
         code == ';' || code == ')';
}

/* Finds where the line that starts at `text` ends, and how wide it is. Returns where the next one starts. */
GLYPHROM_FUNCTION const char *glyphrom_break(const glyphrom_font *font, const char *text, int16_t room,
                                             const char **end, int16_t *width) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_pen pen;
  const char *at = text, *rest = text;
  GLYPHROM_SCRATCH uint32_t before, code;
  uint8_t has_break = 0; /* Until there is one, a word that is too long may break anywhere. */
  glyphrom_start(&pen, 0, font, 0, 0);
  for (before = 0;; before = code) {
    const char *here = at;
    uint8_t is_gap, may_break;
    code = glyphrom_next_code(font, &at);
    is_gap = code == ' ' || code == '\n' || code == 0;
    may_break = is_gap || (here != text && !glyphrom_is_closing(font, code) &&
                           (glyphrom_is_wide(font, before) || glyphrom_is_wide(font, code) ||
                            (before == '-' && (code < '0' || code > '9'))));
    if (before != ' ' && (may_break || !has_break)) *end = rest = here, *width = pen.x;
    if (is_gap) rest = at;
    if (code == '\n' || code == 0) return rest;
    has_break |= may_break;
    glyphrom_put(&pen, code);
    if (pen.x > room && !is_gap && here != text) return rest;
  }
}

/* Lines are broken at `room` dots, and aligned within `width`. */
GLYPHROM_API void glyphrom_flow(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                int16_t width, int16_t room, uint8_t align, const char *text) GLYPHROM_REENTRANT {
  for (; text && *text && y < canvas->clip.bottom + 128; y = glyphrom_add(y, font->height)) {
    GLYPHROM_SCRATCH glyphrom_pen pen;
    const char *end = text, *rest;
    int16_t taken = 0, spare;
    rest = glyphrom_break(font, text, room, &end, &taken);
    spare = taken < 0 || taken >= width || align == GLYPHROM_LEFT ? 0 : (int16_t)(width - taken);
    glyphrom_start(&pen, canvas, font, glyphrom_add(x, align == GLYPHROM_CENTER ? (int16_t)(spare >> 1) : spare), y);
    while (text < end) glyphrom_put(&pen, glyphrom_next_code(font, &text));
    text = rest;
  }
}

GLYPHROM_API void glyphrom_text_box(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                    int16_t width, int16_t height, uint8_t align, const char *text) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_box whole;
  whole = canvas->clip;
  glyphrom_narrow(&canvas->clip, x, y, width, height);
  if (canvas->clip.right > 0) glyphrom_flow(canvas, font, x, y, width, width, align, text);
  canvas->clip = whole;
}
