/* UTF-8 made at run time, in a controller's own codes. Each returns how many characters had no code. */
#include "glyphrom_draw.h"

/* The two bytes of the next character. One that has none is counted, and gives a space. */
GLYPHROM_FUNCTION uint16_t glyphrom_print_code(const glyphrom_printer *printer, const char **text,
                                               uint8_t *lacking) GLYPHROM_REENTRANT {
  uint8_t record = (uint8_t)(printer->key_bytes + 2);
  int32_t i = glyphrom_find(printer->codes, printer->count, record, printer->key_bytes, glyphrom_utf8(text));
  if (i >= 0) return (uint16_t)glyphrom_number(printer->codes + ((size_t)i * record + printer->key_bytes), 2);
  (*lacking)++;
  return printer->space;
}

/* A byte for each cell. A first byte of 1 marks a glyph of 2x2 cells, which puts the text on two rows. */
GLYPHROM_API uint8_t glyphrom_print_cells(const glyphrom_printer *printer, uint8_t row, uint8_t column,
                                          const char *text) GLYPHROM_REENTRANT {
  uint8_t is_tall = 0, lacking = 0, is_lower, at, chip;
  const char *next = text;
  if (row >= printer->rows || column >= printer->columns || !text) return 0;
  for (at = column; *next && at + 1 < printer->columns && row + 1 < printer->rows; at++)
    if (glyphrom_print_code(printer, &next, &lacking) > 0xFF) is_tall = 1;
  for (is_lower = !is_tall; is_lower < 2; is_lower++, row++) {
    chip = printer->locate(printer->write, row, column);
    for (next = text, at = column, lacking = 0; *next && at < printer->columns; at++) {
      uint16_t code = glyphrom_print_code(printer, &next, &lacking);
      if (at == printer->fold && at > column) printer->locate(printer->write, row, at);
      if (code > 0xFF && is_tall && at + 1 < printer->columns) {
        printer->write(chip, GLYPHROM_DATA, (uint8_t)(code + is_lower));
        code = (uint8_t)(code + is_lower + 2);
        at++;
      } else if (code > 0xFF || !is_lower) {
        if (code > 0xFF && at + 1 < printer->columns) lacking++;
        code = printer->space;
      }
      printer->write(chip, GLYPHROM_DATA, (uint8_t)code);
    }
    if (printer->end) printer->end(printer->write, chip);
  }
  return lacking;
}

/* The ST7920 takes whole words, so spaces fill those that are half used. A first byte of 1 marks a CGRAM code. */
GLYPHROM_API uint8_t glyphrom_print_words(const glyphrom_printer *printer, uint8_t row, uint8_t column,
                                          const char *text) GLYPHROM_REENTRANT {
  uint8_t lacking = 0, chip;
  if (row >= printer->rows || column >= printer->columns || !text || !*text) return 0;
  chip = printer->locate(printer->write, row, column);
  if (column & 1) printer->write(chip, GLYPHROM_DATA, ' ');
  for (; *text && column < printer->columns; column++) {
    uint16_t code = glyphrom_print_code(printer, &text, &lacking);
    if (code > 0xFF) {
      if (column & 1) printer->write(chip, GLYPHROM_DATA, ' '), column++;
      if (column++ == printer->columns) return lacking;
      printer->write(chip, GLYPHROM_DATA, (uint8_t)(code >> 8 == 1 ? 0 : code >> 8));
    }
    printer->write(chip, GLYPHROM_DATA, (uint8_t)code);
  }
  if (column & 1) printer->write(chip, GLYPHROM_DATA, ' ');
  return lacking;
}

/* ESC t for a code table, ESC R for a national set. */
GLYPHROM_FUNCTION void glyphrom_select(glyphrom_write write, uint8_t is_set, uint8_t number) GLYPHROM_REENTRANT {
  write(0, GLYPHROM_DATA, 0x1B);
  write(0, GLYPHROM_DATA, is_set ? 'R' : 't');
  write(0, GLYPHROM_DATA, number);
}

/* The SDEC. A first byte of 40 + n needs code table n, and one of 80 + n national set n. It leaves both at 0. */
GLYPHROM_API uint8_t glyphrom_print_tables(const glyphrom_printer *printer, uint8_t row, uint8_t column,
                                           const char *text) GLYPHROM_REENTRANT {
  uint8_t lacking = 0, selected[2], is_set; /* 0 until it is selected, as a marquee may have left any */
  if (row >= printer->rows || column >= printer->columns || !text) return 0;
  selected[0] = selected[1] = 0;
  printer->locate(printer->write, row, column);
  for (; *text && column < printer->columns; column++) {
    uint16_t code = glyphrom_print_code(printer, &text, &lacking);
    uint8_t needs = (uint8_t)(code >> 8);
    is_set = needs >> 7;
    if (needs && needs != selected[is_set]) glyphrom_select(printer->write, is_set, (selected[is_set] = needs) & 0x3F);
    printer->write(0, GLYPHROM_DATA, (uint8_t)code);
  }
  for (is_set = 0; is_set < 2; is_set++)
    if (selected[is_set] & 0x3F) glyphrom_select(printer->write, is_set, 0);
  return lacking;
}
