/* The checksums of a chip, through `read`. */
#include "glyphrom_draw.h"

GLYPHROM_API uint32_t glyphrom_sum(uint32_t state, uint8_t byte) GLYPHROM_REENTRANT {
  return state + byte;
}

/* Only the low 16 bits of the state count. */
GLYPHROM_API uint32_t glyphrom_crc16(uint32_t state, uint8_t byte) GLYPHROM_REENTRANT {
  uint16_t crc = (uint16_t)(state ^ (uint16_t)((uint16_t)byte << 8));
  for (byte = 0; byte < 8; byte++)
    crc = (uint16_t)(crc & 0x8000U ? (uint16_t)(crc << 1) ^ 0x1021U : (uint16_t)(crc << 1) + 0U);
  return crc;
}

GLYPHROM_API uint32_t glyphrom_crc32(uint32_t state, uint8_t byte) GLYPHROM_REENTRANT {
  state ^= byte;
  for (byte = 0; byte < 8; byte++) state = state & 1 ? state >> 1 ^ (uint32_t)0xEDB88320UL : state >> 1;
  return state;
}

/* For reading a stored checksum. */
GLYPHROM_API uint32_t glyphrom_big_endian(uint32_t state, uint8_t byte) GLYPHROM_REENTRANT {
  return state << 8 | byte;
}

GLYPHROM_API uint32_t glyphrom_scan(glyphrom_read read, glyphrom_mix mix, uint32_t state, uint32_t address,
                                    uint32_t size) GLYPHROM_REENTRANT {
  GLYPHROM_SCRATCH uint8_t run[32];
  uint8_t count, i;
  for (; size > 0; address += count, size -= count) {
    count = (uint8_t)(size < sizeof run ? size : sizeof run);
    read(address, run, count);
    for (i = 0; i < count; i++) state = mix(state, run[i]);
  }
  return state;
}
