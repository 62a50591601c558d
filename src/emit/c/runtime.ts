// glyphrom.h: what the generated headers share.
import { concat, utf8, view } from "../../core/bytes.js";
import { PLAYER } from "./bytecode.js";
import { BANNER, INCLUDE_RUNTIME } from "./unit.js";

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

/* Reads one character of UTF-8 text in RAM and steps past it. Returns 0 at the end, and 0xFFFD for a broken sequence. */
GLYPHROM_FUNCTION uint32_t glyphrom_utf8(const char **text) GLYPHROM_REENTRANT {
  uint8_t lead = (uint8_t)**text;
  uint8_t more = (uint8_t)(lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1);
  uint32_t code = (uint32_t)(lead & (0x3F >> more));
  if (lead != 0) (*text)++;
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return 0xFFFD;
  for (; more > 0; more--, (*text)++) {
    if (((uint8_t)**text & 0xC0) != 0x80) return 0xFFFD;
    code = code << 6 | ((uint8_t)**text & 0x3FU);
  }
  return code;
}

/* The number of the record that starts with a key, among records that are sorted by it; or -1. */
GLYPHROM_FUNCTION int32_t glyphrom_find(GLYPHROM_CONST uint8_t *records, uint32_t count, uint8_t record_bytes,
                                        uint8_t key_bytes, uint32_t key) GLYPHROM_REENTRANT {
  uint32_t low = 0;
  while (low < count) {
    uint32_t middle = (low + count) >> 1;
    uint32_t found = glyphrom_number(records + middle * record_bytes, key_bytes);
    if (found == key) return (int32_t)middle;
    if (found < key) low = middle + 1;
    else count = middle;
  }
  return -1;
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

/** A header with glyphrom.h in place of its #include, for when it is the only file. */
export function standAlone(header: Uint8Array): Uint8Array {
  const at = view(header).indexOf(INCLUDE_RUNTIME);
  return concat([header.subarray(0, at), utf8(RUNTIME), header.subarray(at + INCLUDE_RUNTIME.length)]);
}
