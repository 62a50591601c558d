#include <stdio.h>

#include "lcd.h"
#include "ui.h"

/* On your board: send value to the chip as a GLYPHROM_COMMAND or as GLYPHROM_DATA, or wait value ms for
   GLYPHROM_WAIT_MS. Here it is printed, for `glyphrom show --trace`. */
static void bus(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT {
  printf("%d %d %d\n", chip, kind, value);
}

int main(void) {
  static uint8_t buffer[LCD_BAND_BYTES];
  char number[GLYPHROM_DECIMAL_BYTES];
  glyphrom_canvas canvas;
  glyphrom_font font;
  int16_t tenths;

  lcd_init(bus);
  ui_open(&font);
  for (tenths = 230; tenths <= 235; tenths++) {
    glyphrom_decimal(number, tenths, 1);
    lcd_begin(&canvas, bus, buffer, sizeof buffer);
    do {
      int16_t x = glyphrom_text(&canvas, &font, 0, 0, number);
      glyphrom_text(&canvas, &font, x, 0, "°C");
    } while (lcd_next(&canvas));
  }
  return 0;
}
