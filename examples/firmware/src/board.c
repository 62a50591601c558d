/* A stand-in for the board, so that the example runs on a PC: it keeps the SSD1306's RAM and prints it.
   On a real one, board_write sends the byte over I2C or SPI. */
#include <stdio.h>

#include "board.h"
#include "glyphrom.h"

static uint8_t ram[8][128];
static uint8_t recent[6]; /* the last six command bytes */
static uint8_t left, right, page, column;

void board_write(uint8_t chip, uint8_t kind, uint8_t value) {
  int i;
  (void)chip;
  if (kind == GLYPHROM_COMMAND) {
    for (i = 0; i < 5; i++) recent[i] = recent[i + 1];
    recent[5] = value;
    if (recent[0] != 0x21 || recent[3] != 0x22) return; /* a column window, then a page window */
    column = left = recent[1];
    right = recent[2];
    page = recent[4];
  } else if (kind == GLYPHROM_DATA) {
    ram[page & 7][column & 127] = value;
    if (column++ < right) return;
    column = left;
    page++;
  }
}

void board_idle(void) {
  int x, y;
  for (y = 0; y < 64; y++) {
    for (x = 0; x < 128; x++) putchar(ram[y / 8][x] >> y % 8 & 1 ? '#' : '.');
    putchar('\n');
  }
}
