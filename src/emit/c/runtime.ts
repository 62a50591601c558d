// glyphrom.h: what the generated headers share.
import { PLAYER } from "./bytecode.js";
import { BANNER } from "./unit.js";

export const RUNTIME = `/* What glyphrom's headers share.
   ${BANNER}; edits will be overwritten. */
#ifndef GLYPHROM_H
#define GLYPHROM_H

#include <stdint.h>

/* Data lives in program memory on AVR and 8051. Read it with glyphrom_byte(&menu_data[i]). */
#if defined(__AVR__)
#include <avr/pgmspace.h>
#define GLYPHROM_FLASH PROGMEM
#define GLYPHROM_MAX_ARRAY 32767
#define glyphrom_byte(address) pgm_read_byte(address)
#else
#define GLYPHROM_FLASH
#define glyphrom_byte(address) (*(address))
#endif

/* SDCC calls through a pointer only if the function is reentrant: put GLYPHROM_REENTRANT after write's parameters. */
#if defined(__SDCC_mcs51)
#define GLYPHROM_CONST const __code
#define GLYPHROM_MAX_ARRAY 65535
#define GLYPHROM_REENTRANT __reentrant
#define GLYPHROM_FUNCTION static
#else
#define GLYPHROM_CONST const
#define GLYPHROM_REENTRANT
#define GLYPHROM_FUNCTION static inline GLYPHROM_UNUSED
#endif

#if defined(__GNUC__)
#define GLYPHROM_UNUSED __attribute__((unused))
#else
#define GLYPHROM_UNUSED
#endif

#ifdef __cplusplus
#define GLYPHROM_EXTERN extern "C"
#else
#define GLYPHROM_EXTERN extern
#endif

/* Yours to write: drive the pins, and wait until the controller is ready. Chips count from 0, from the left. */
typedef void (*glyphrom_write)(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT;
enum { GLYPHROM_COMMAND = 0, GLYPHROM_DATA = 1, GLYPHROM_WAIT_MS = 2 };

/* A big-endian number in a table. */
GLYPHROM_FUNCTION uint32_t glyphrom_number(GLYPHROM_CONST uint8_t *at, uint8_t bytes) GLYPHROM_REENTRANT {
  uint32_t value = 0;
  for (; bytes > 0; bytes--, at++) value = value << 8 | glyphrom_byte(at);
  return value;
}

${PLAYER}

/* The three bytes that carry one write on the ST7920's serial bus, each sent top bit first. */
GLYPHROM_FUNCTION void glyphrom_st7920_serial(uint8_t kind, uint8_t value, uint8_t frame[3]) GLYPHROM_REENTRANT {
  frame[0] = kind == GLYPHROM_DATA ? 0xFA : 0xF8;
  frame[1] = value & 0xF0;
  frame[2] = (uint8_t)(value << 4);
}

/* The two transfers of one write on a 4-bit bus, in order, each in bits 3-0 for DB7-DB4. Declare the module with bus: 4. */
GLYPHROM_FUNCTION void glyphrom_nibbles(uint8_t value, uint8_t nibbles[2]) GLYPHROM_REENTRANT {
  nibbles[0] = value >> 4;
  nibbles[1] = value & 0x0F;
}

#endif
`;
