/* The layers of a screen. The compiler has shaped, wrapped and placed its labels. */
#include "glyphrom_draw.h"

/* Clips to a layer's box within the band, which is `whole`. Returns 0 if none of it is there. */
GLYPHROM_API uint8_t glyphrom_layer(glyphrom_canvas *canvas, const glyphrom_box *whole, int16_t x, int16_t y,
                                    int16_t width, int16_t height, uint8_t is_inverted) GLYPHROM_REENTRANT {
  canvas->clip = *whole;
  glyphrom_narrow(&canvas->clip, x, y, width, height);
  canvas->ink = GLYPHROM_DARK;
  if (is_inverted) {
    glyphrom_fill(canvas, x, y, width, height);
    canvas->ink = GLYPHROM_LIGHT;
  }
  return canvas->clip.right > 0;
}

/* A screen's data starts with the offset of each label in each language. */
GLYPHROM_FUNCTION GLYPHROM_CONST uint8_t *glyphrom_entry(GLYPHROM_CONST uint8_t *data,
                                                         uint16_t entry) GLYPHROM_REENTRANT {
  return data + (size_t)glyphrom_number(data + 3 * (size_t)entry, 3);
}

/* For each line: 01, x and y plus 0x4000, its UTF-8, and 00. */
GLYPHROM_API void glyphrom_label(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                 GLYPHROM_CONST uint8_t *data, uint16_t entry) GLYPHROM_REENTRANT {
  for (data = glyphrom_entry(data, entry); glyphrom_byte(data); data++) {
    int16_t right = (int16_t)((int16_t)(glyphrom_number(data + 1, 2) & 0x7FFF) - 0x4000);
    int16_t down = (int16_t)((int16_t)(glyphrom_number(data + 3, 2) & 0x7FFF) - 0x4000);
    glyphrom_stored_text(canvas, font, (int16_t)(x + right), (int16_t)(y + down), data + 5);
    for (data += 5; glyphrom_byte(data);) data++;
  }
}

/* The page of a list that has the selected item. `items->entry` is its first label in the language. */
GLYPHROM_API void glyphrom_list(glyphrom_canvas *canvas, const glyphrom_font *font, int16_t x, int16_t y,
                                uint8_t row_height, const glyphrom_items *items) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH glyphrom_box whole;
  uint8_t ink = canvas->ink, item = glyphrom_first_item(items), row;
  whole = canvas->clip;
  for (row = 0; row < items->rows && item < items->count; row++, item++, y = (int16_t)(y + row_height)) {
    glyphrom_narrow(&canvas->clip, x, y, 0x3FFF, row_height);
    if (item == items->selected) {
      glyphrom_fill(canvas, x, y, 0x3FFF, row_height);
      canvas->ink = ink == GLYPHROM_DARK ? GLYPHROM_LIGHT : GLYPHROM_DARK;
    }
    if (canvas->clip.right > 0)
      glyphrom_label(canvas, font, x, y, items->data, (uint16_t)(items->entry + item * items->languages));
    canvas->ink = ink;
    canvas->clip = whole;
  }
}

GLYPHROM_API uint8_t glyphrom_first_item(const glyphrom_items *items) GLYPHROM_REENTRANT {
  uint8_t item = items->selected < items->count ? items->selected : 0;
  return (uint8_t)(item - item % items->rows);
}

GLYPHROM_FUNCTION int16_t glyphrom_filled(uint8_t level, int16_t length) GLYPHROM_REENTRANT {
  return (int16_t)(((uint32_t)level * (uint16_t)length + 127) / 255);
}

/* It grows to the right, or upwards if it is taller than wide. */
GLYPHROM_API void glyphrom_bar(glyphrom_canvas *canvas, int16_t x, int16_t y, int16_t width, int16_t height,
                               uint8_t level) GLYPHROM_REENTRANT {
  if (width >= 4 && height >= 4) {
    glyphrom_frame(canvas, x++, y++, width, height);
    width = (int16_t)(width - 2);
    height = (int16_t)(height - 2);
  }
  if (height <= width) {
    width = glyphrom_filled(level, width);
  } else {
    y = (int16_t)(y + height);
    height = glyphrom_filled(level, height);
    y = (int16_t)(y - height);
  }
  glyphrom_fill(canvas, x, y, width, height);
}

/* The rest is for text-only displays. Every cell is written once, so nothing flickers. */

/* `count` codes from program memory; or with none, `code` so many times. */
GLYPHROM_API void glyphrom_cells(const glyphrom_printer *printer, uint8_t row, uint8_t column,
                                 GLYPHROM_CONST uint8_t *codes, uint8_t code, uint8_t count) GLYPHROM_REENTRANT {
  uint8_t chip = 0, i;
  for (i = 0; i < count; i++, column++) {
    if (i == 0 || (printer->fold && column == printer->fold)) chip = printer->locate(printer->write, row, column);
    printer->write(chip, GLYPHROM_DATA, codes ? glyphrom_byte(codes + i) : code);
  }
}

/* For each row: its length, and its codes. With no data, it is blank. */
GLYPHROM_API void glyphrom_cell_label(const glyphrom_printer *printer, uint8_t row, uint8_t column, uint8_t width,
                                      uint8_t rows, GLYPHROM_CONST uint8_t *data, uint16_t entry) GLYPHROM_REENTRANT {
  if (data) data = glyphrom_entry(data, entry);
  for (; rows > 0; rows--, row++) {
    glyphrom_cells(printer, row, column, data ? data + 1 : data, ' ', data ? glyphrom_byte(data) : width);
    if (data) data += 1 + glyphrom_byte(data);
  }
}

GLYPHROM_API void glyphrom_cell_list(const glyphrom_printer *printer, uint8_t row, uint8_t column, uint8_t width,
                                     const glyphrom_items *items) GLYPHROM_REENTRANT {
  uint16_t item = glyphrom_first_item(items), end = (uint16_t)(item + items->rows);
  for (; item < end; item++, row++) {
    GLYPHROM_CONST uint8_t *data = items->data;
    if (item >= items->count) data = 0;
    glyphrom_cells(printer, row, column, 0, data && item == items->selected ? '>' : ' ', 1);
    glyphrom_cell_label(printer, row, (uint8_t)(column + 1), (uint8_t)(width - 1), 1, data,
                        (uint16_t)(items->entry + item * items->languages));
  }
}

GLYPHROM_API void glyphrom_cell_field(glyphrom_printer *printer, glyphrom_print print, uint8_t row, uint8_t column,
                                      uint8_t width, uint8_t align, const char *text) GLYPHROM_REENTRANT {
  const char *at = text;
  uint8_t columns = printer->columns, taken = 0, before;
  for (; at && *at && taken < width; taken++) glyphrom_utf8(&at);
  before = (uint8_t)(align == GLYPHROM_LEFT ? 0 : (width - taken) >> (align == GLYPHROM_CENTER));
  glyphrom_cells(printer, row, column, 0, ' ', before);
  printer->columns = (uint8_t)(column + width);
  print(printer, row, (uint8_t)(column + before), text);
  printer->columns = columns;
  glyphrom_cells(printer, row, (uint8_t)(column + before + taken), 0, ' ', (uint8_t)(width - before - taken));
}

/* `block` is one character of UTF-8. */
GLYPHROM_API void glyphrom_cell_bar(const glyphrom_printer *printer, glyphrom_print print, uint8_t row, uint8_t column,
                                    uint8_t width, const char *block, uint8_t level) GLYPHROM_REENTRANT {
  uint8_t taken = (uint8_t)glyphrom_filled(level, width), i;
  for (i = 0; i < taken; i++) print(printer, row, (uint8_t)(column + i), block);
  glyphrom_cells(printer, row, (uint8_t)(column + taken), 0, ' ', (uint8_t)(width - taken));
}
