/* What the pressure meter needs of its hardware. */
#ifndef BOARD_H
#define BOARD_H

#include "glyphrom.h"

typedef enum { BOARD_OFF, BOARD_SAMPLE, BOARD_PROBE, BOARD_LANGUAGE } board_event;

void board_write(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT;
/* Copies bytes out of the external flash. */
void board_read(uint32_t address, uint8_t *to, uint8_t count) GLYPHROM_REENTRANT;
/* Waits for a measurement, another probe or a key. */
board_event board_wait(void);
/* The name that the probe has stored, in Big5. */
const char *board_probe(void);
/* In hundredths of a bar. */
uint16_t board_pressure(void);

#endif
