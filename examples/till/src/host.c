/* Stands in for the hardware on a PC: events come from stdin, and the serial line goes to stdout. */
#include <stdio.h>

#include "board.h"

/* On a board: send value to the UART, or wait value ms for GLYPHROM_WAIT_MS. */
void board_write(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT {
  printf("%d %d %d\n", chip, kind, value);
}

board_event board_wait(uint8_t *article) {
  int key = getchar();
  switch (key) {
    case '1':
    case '2':
    case '3': *article = (uint8_t)(key - '1'); return BOARD_SCAN;
    case 't': return BOARD_TOTAL;
    case 'p': return BOARD_PAID;
    case 'l': return BOARD_LANGUAGE;
    default: return BOARD_OFF;
  }
}
