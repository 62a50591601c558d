/* What the thermostat needs of its hardware. */
#ifndef BOARD_H
#define BOARD_H

#include "glyphrom.h"

typedef enum { BOARD_OFF, BOARD_UP, BOARD_DOWN, BOARD_OK, BOARD_TICK } board_event;

void board_write(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT;
/* Waits for a key, or for the next measurement. */
board_event board_wait(void);
/* In tenths of a degree. */
int16_t board_temperature(void);

#endif
