#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

/* One write to the display: kind is GLYPHROM_COMMAND, GLYPHROM_DATA or GLYPHROM_WAIT_MS. */
void board_write(uint8_t chip, uint8_t kind, uint8_t value);
void board_idle(void);

void splash_show(void);
void menu_show(void);

#endif
