/* Stands in for the hardware on a PC: events come from stdin, the bus goes to stdout, and a file is the flash. */
#include <stdio.h>
#include <string.h>

#include "board.h"

static const char *const probes[] = {"\xA7\x4E\xAB\x6F\xA4\xF4 A2" /* 冷卻水 A2 */,
                                     "\xC1\xE7\xC4\x6C\xBB\x5D\xAE\xF0" /* 鍋爐蒸氣 */};
static uint8_t probe;
static uint16_t pressure = 412;

/* On a board: send value as a GLYPHROM_COMMAND or as GLYPHROM_DATA, or wait value ms for GLYPHROM_WAIT_MS. */
void board_write(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT {
  printf("%d %d %d\n", chip, kind, value);
}

/* With no file, the chip reads as blank. */
void board_read(uint32_t address, uint8_t *to, uint8_t count) GLYPHROM_REENTRANT {
  static FILE *chip;
  if (!chip) chip = fopen("build/flash.bin", "rb");
  if (!chip || fseek(chip, (long)address, SEEK_SET) != 0 || fread(to, 1, count, chip) != count) memset(to, 0xFF, count);
}

board_event board_wait(void) {
  switch (getchar()) {
    case 's': pressure = (uint16_t)((pressure + 88) % 1000); return BOARD_SAMPLE;
    case 'p': probe = !probe; return BOARD_PROBE;
    case 'l': return BOARD_LANGUAGE;
    default: return BOARD_OFF;
  }
}

const char *board_probe(void) { return probes[probe]; }

uint16_t board_pressure(void) { return pressure; }
