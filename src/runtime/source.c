/* Fonts and pictures are read only through here, so no offset in them can lead outside. */
#include "glyphrom_draw.h"

/* What lies past the end reads as zeros. */
GLYPHROM_API void glyphrom_fetch(const glyphrom_source *source, uint32_t at, uint8_t *to,
                                 uint8_t count) GLYPHROM_REENTRANT {
  uint32_t rest = at < source->size ? source->size - at : 0;
  while (count > rest) to[--count] = 0;
  if (count == 0) return;
  if (source->read) {
    source->read(source->address + at, to, count);
  } else {
    GLYPHROM_CONST uint8_t *from = source->data + (size_t)at;
    for (; count > 0; count--, from++) *to++ = glyphrom_byte(from);
  }
}

/* With neither `data` nor `read`, it is empty. */
GLYPHROM_API void glyphrom_locate(glyphrom_source *source, GLYPHROM_CONST uint8_t *data, glyphrom_read read,
                                  uint32_t address, uint32_t size) GLYPHROM_REENTRANT {
  source->data = data;
  source->read = read;
  source->address = address;
  source->size = data || read ? size : 0;
}
