/* The buffer, one band of the window at a time. */
#include "glyphrom_draw.h"

/* A sum that stops at the ends of int16_t, far outside any glass. */
GLYPHROM_API int16_t glyphrom_add(int16_t a, int16_t b) GLYPHROM_REENTRANT {
  if (b > 0 && a > 32767 - b) return 32767;
  if (b < 0 && a < -32767 - 1 - b) return -32767 - 1;
  return (int16_t)(a + b);
}

/* Leaves what the box shares with a rectangle. An empty box is all zeros. */
GLYPHROM_API void glyphrom_narrow(glyphrom_box *box, int16_t x, int16_t y, int16_t width,
                                  int16_t height) GLYPHROM_REENTRANT {
  if (x > box->left) box->left = x;
  if (y > box->top) box->top = y;
  x = glyphrom_add(x, width);
  y = glyphrom_add(y, height);
  if (x < box->right) box->right = x;
  if (y < box->bottom) box->bottom = y;
  if (box->left >= box->right || box->top >= box->bottom) box->left = box->top = box->right = box->bottom = 0;
}

/* Blanks as many pages from the window's top as the buffer holds. */
GLYPHROM_API void glyphrom_band(glyphrom_canvas *canvas) GLYPHROM_REENTRANT {
  uint16_t width = (uint16_t)(canvas->window.right - canvas->window.left), room = canvas->size, i;
  uint8_t *at = canvas->buffer;
  int16_t bottom = canvas->window.top;
  for (; bottom < canvas->window.bottom && room >= width; room = (uint16_t)(room - width)) {
    for (i = width; i > 0; i--) *at++ = 0;
    bottom = (int16_t)(bottom + 8);
  }
  canvas->clip = canvas->window;
  if (bottom < canvas->clip.bottom) canvas->clip.bottom = bottom;
}

GLYPHROM_API void glyphrom_begin(glyphrom_canvas *canvas, glyphrom_write write, uint8_t *buffer, size_t size,
                                 int16_t width, int16_t height) GLYPHROM_REENTRANT {
  if (!buffer || size < (size_t)width) size = 0, width = height = 0;
  canvas->ink = GLYPHROM_DARK;
  canvas->write = write;
  canvas->buffer = buffer;
  canvas->size = (uint16_t)(size > 0x7FFFU ? 0x7FFFU : size);
  canvas->home = 0;
  canvas->window.left = canvas->window.top = 0;
  canvas->window.right = width;
  canvas->window.bottom = height;
  glyphrom_band(canvas);
}

/* Widens the window to whole units, within the glass, and starts its first band. */
GLYPHROM_API void glyphrom_align(glyphrom_canvas *canvas, int16_t width, uint8_t unit_width,
                                 uint8_t unit_height) GLYPHROM_REENTRANT {
  glyphrom_box *box = &canvas->window;
  while ((uint16_t)box->left % unit_width) box->left--;
  while ((uint16_t)box->right % unit_width && box->right < width) box->right++;
  while ((uint16_t)box->top % unit_height) box->top--;
  while ((uint16_t)box->bottom % unit_height) box->bottom++;
  glyphrom_band(canvas);
}

/* Starts the next band. Returns 0 if there is none. */
GLYPHROM_API uint8_t glyphrom_advance(glyphrom_canvas *canvas) GLYPHROM_REENTRANT {
  canvas->window.top = canvas->clip.bottom;
  glyphrom_band(canvas);
  return canvas->clip.top < canvas->clip.bottom;
}

/* Inks `count` columns of 8 dots, bit 0 at row y. With no columns, they are solid. All drawing comes through here. */
GLYPHROM_API void glyphrom_strip(const glyphrom_canvas *canvas, int16_t x, int16_t y, const uint8_t *columns,
                                 int16_t count) GLYPHROM_REENTRANT {
  uint16_t width = (uint16_t)(canvas->window.right - canvas->window.left), at;
  uint8_t clear = canvas->ink == GLYPHROM_FLIP ? 0 : 0xFF, flip = canvas->ink == GLYPHROM_LIGHT ? 0 : 0xFF;
  uint8_t mask = 0, bit, factor;
  int16_t row = y;
  for (bit = 1; bit && row < canvas->clip.bottom; bit = (uint8_t)(bit << 1), row++)
    if (row >= canvas->clip.top) mask |= bit;
  if (!mask) return;
  /* It lies across two pages, and `at` is in the lower. One that is outside the buffer gets no dots, by `mask`. */
  row = (int16_t)(y - canvas->window.top + 8);
  factor = (uint8_t)(1U << (row & 7));
  at = (uint16_t)((uint8_t)((uint8_t)row >> 3) * width + (uint16_t)x - (uint16_t)canvas->window.left);
  for (; count > 0 && x < canvas->clip.right; count--, x++, at++) {
    uint16_t dots = (uint16_t)((uint16_t)(columns ? *columns++ & mask : mask) * factor), page = (uint16_t)(at - width);
    if (x < canvas->clip.left) continue;
    for (; dots; dots >>= 8, page = at) {
      uint8_t part = (uint8_t)dots;
      if (part) canvas->buffer[page] = (uint8_t)((canvas->buffer[page] & ~(part & clear)) ^ (part & flip));
    }
  }
}

/* Sends the band's columns from `left` up to `right`, which a chip has from `column` of its RAM. */
GLYPHROM_API void glyphrom_send_pages(const glyphrom_canvas *canvas, glyphrom_point point, uint8_t chip, int16_t left,
                                      int16_t right, uint8_t column) GLYPHROM_REENTRANT {
  glyphrom_write write = canvas->write;
  int16_t first = left > canvas->clip.left ? left : canvas->clip.left, offset = (int16_t)(first - canvas->clip.left);
  uint8_t page, count;
  if (right > canvas->clip.right) right = canvas->clip.right;
  if (first >= right) return;
  for (page = (uint8_t)(canvas->clip.top >> 3); page < canvas->clip.bottom >> 3; page++) {
    const uint8_t *at = canvas->buffer + offset;
    count = (uint8_t)(right - first);
    point(write, chip, (uint16_t)(column + first - left), page, count);
    for (; count > 0; count--) write(chip, GLYPHROM_DATA, *at++);
    offset = (int16_t)(offset + canvas->clip.right - canvas->clip.left);
  }
}

/* Sends the band's rows from `top` up to `bottom`, turned into bytes across. A unit is one byte, or 16 dots in two. */
GLYPHROM_API void glyphrom_send_rows(const glyphrom_canvas *canvas, glyphrom_point point, glyphrom_end end,
                                     uint8_t chip, uint8_t top, uint8_t bottom, uint16_t column,
                                     uint8_t unit) GLYPHROM_REENTRANT {
  uint16_t width = (uint16_t)(canvas->clip.right - canvas->clip.left), x;
  uint8_t count = (uint8_t)((width + unit - 1U) / unit), y;
  column = (uint16_t)(column + canvas->home + (uint16_t)canvas->clip.left / unit);
  for (y = (uint8_t)canvas->clip.top; y < canvas->clip.bottom && y < bottom; y++) {
    uint8_t row = (uint8_t)(y - canvas->clip.top), bit = (uint8_t)(1U << (row & 7));
    const uint8_t *page = canvas->buffer + (uint16_t)(row >> 3) * width;
    if (y < top) continue;
    point(canvas->write, chip, column, (uint8_t)(y - top), count);
    for (x = 0; x < (uint16_t)(count * unit);) {
      uint8_t value = 0, dots;
      for (dots = unit > 8 ? 8 : unit; dots > 0; dots--, x++) {
        value = (uint8_t)(value << 1);
        if (x < width && (page[x] & bit)) value |= 1;
      }
      canvas->write(chip, GLYPHROM_DATA, value);
    }
    if (end) end(canvas->write, chip);
  }
}
