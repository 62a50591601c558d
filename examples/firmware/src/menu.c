#include "board.h"
#include "hanzi.h"

/* Draws UTF-8 text from the subset font. The glyphs are in pages, as the SSD1306 takes them. */
static void draw_text(const char *text, uint8_t x, uint8_t page) {
  for (; *text; x += HANZI_WIDTH) {
    const uint8_t window[6] = {0x21, x, (uint8_t)(x + HANZI_WIDTH - 1), 0x22, page, (uint8_t)(page + 1)};
    int32_t offset = hanzi_next(&text);
    int i;
    if (offset < 0) continue; /* a space */
    for (i = 0; i < 6; i++) board_write(0, GLYPHROM_COMMAND, window[i]);
    for (i = 0; i < HANZI_GLYPH_BYTES; i++) board_write(0, GLYPHROM_DATA, glyphrom_byte(&hanzi_data[offset + i]));
  }
}

void menu_show(void) {
  draw_text("溫度", 8, 3);
  draw_text("℃", 96, 3);
}
