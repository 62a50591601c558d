/* Boxes and lines. No dot is inked twice, so they work with GLYPHROM_FLIP. */
#include "glyphrom_draw.h"

GLYPHROM_API void glyphrom_fill(glyphrom_canvas *canvas, int16_t x, int16_t y, int16_t width,
                                int16_t height) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_box whole;
  glyphrom_box *clip = &canvas->clip;
  whole = *clip;
  glyphrom_narrow(clip, x, y, width, height);
  for (y = clip->top; y < clip->bottom; y = (int16_t)(y + 8))
    glyphrom_strip(canvas, clip->left, y, 0, (int16_t)(clip->right - clip->left));
  *clip = whole;
}

GLYPHROM_API void glyphrom_frame(glyphrom_canvas *canvas, int16_t x, int16_t y, int16_t width,
                                 int16_t height) GLYPHROM_REENTRANT {
  if (width > 2 && height > 2) {
    glyphrom_fill(canvas, x, y, width, 1);
    y = glyphrom_add(y, 1);
    height = (int16_t)(height - 2);
    glyphrom_fill(canvas, x, glyphrom_add(y, height), width, 1);
    glyphrom_fill(canvas, glyphrom_add(x, (int16_t)(width - 1)), y, 1, height);
    width = 1;
  }
  glyphrom_fill(canvas, x, y, width, height);
}

/* One dot for each step along the longer side. The other coordinate is rounded, a half towards (x1, y1). */
GLYPHROM_API void glyphrom_line(glyphrom_canvas *canvas, int16_t x0, int16_t y0, int16_t x1,
                                int16_t y1) GLYPHROM_REENTRANT {
  int8_t step_x = x1 < x0 ? -1 : 1, step_y = y1 < y0 ? -1 : 1;
  uint16_t across = (uint16_t)(x1 < x0 ? (uint16_t)x0 - (uint16_t)x1 : (uint16_t)x1 - (uint16_t)x0);
  uint16_t down = (uint16_t)(y1 < y0 ? (uint16_t)y0 - (uint16_t)y1 : (uint16_t)y1 - (uint16_t)y0);
  uint8_t is_steep = down > across, dot = 1;
  uint16_t longer = is_steep ? down : across, shorter = is_steep ? across : down, left = longer;
  uint32_t error = longer >> 1;
  for (;; left--) {
    uint8_t turns;
    glyphrom_strip(canvas, x0, y0, &dot, 1);
    if (left == 0) return;
    error += shorter;
    turns = error >= longer;
    if (turns) error -= longer;
    if (turns || !is_steep) x0 = (int16_t)(x0 + step_x);
    if (turns || is_steep) y0 = (int16_t)(y0 + step_y);
  }
}
