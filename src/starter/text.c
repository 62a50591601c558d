#include <stdio.h>

#include "lcd.h"

/* On your board: send value to the chip as a GLYPHROM_COMMAND or as GLYPHROM_DATA, or wait value ms for
   GLYPHROM_WAIT_MS. Here it is printed, for `glyphrom show --trace`. */
static void bus(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT {
  printf("%d %d %d\n", chip, kind, value);
}

int main(void) {
  char number[GLYPHROM_DECIMAL_BYTES];
  int16_t tenths;

  lcd_init(bus);
  for (tenths = 230; tenths <= 235; tenths++) lcd_print(bus, 0, 0, glyphrom_decimal(number, tenths, 1));
  return 0;
}
