/* What the till needs of its hardware. */
#ifndef BOARD_H
#define BOARD_H

#include "glyphrom.h"

typedef enum { BOARD_OFF, BOARD_SCAN, BOARD_TOTAL, BOARD_PAID, BOARD_LANGUAGE } board_event;

void board_write(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT;
/* Waits for a key or for the scanner, which sets `article`. */
board_event board_wait(uint8_t *article);

#endif
