/* Stands in for the hardware on a PC: events come from stdin, and the bus goes to stdout. */
#include <stdio.h>

#include "board.h"

static int16_t temperature = 203;

/* On a board: send value as a GLYPHROM_COMMAND or as GLYPHROM_DATA, or wait value ms for GLYPHROM_WAIT_MS. */
void board_write(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT {
  printf("%d %d %d\n", chip, kind, value);
}

board_event board_wait(void) {
  switch (getchar()) {
    case '+': return BOARD_UP;
    case '-': return BOARD_DOWN;
    case 'o': return BOARD_OK;
    case 't': temperature++; return BOARD_TICK;
    default: return BOARD_OFF;
  }
}

int16_t board_temperature(void) { return temperature; }
