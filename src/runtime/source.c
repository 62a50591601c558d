/* Fonts and pictures are read only through here, so no offset in them can lead outside. */
#include "glyphrom_draw.h"

/* Program memory has addresses of a pointer's size, which is far quicker on 8 bits. */
GLYPHROM_FUNCTION void glyphrom_copy_stored(const glyphrom_source *source, uint32_t at, uint8_t *to,
                                            uint8_t count) GLYPHROM_REENTRANT {
  size_t start = (size_t)at, size = (size_t)source->size;
  GLYPHROM_CONST uint8_t *from = source->data;
  if (start > size || count > size - start) {
    do *to++ = 0;
    while (--count);
    return;
  }
  from += start;
  do *to++ = glyphrom_byte(from++);
  while (--count);
}

GLYPHROM_FUNCTION void glyphrom_copy_external(const glyphrom_source *source, uint32_t at, uint8_t *to,
                                              uint8_t count) GLYPHROM_REENTRANT {
  if (at + count <= source->size) source->read(source->address + at, to, count);
  else while (count > 0) to[--count] = 0;
}

GLYPHROM_API void glyphrom_locate(glyphrom_source *source, GLYPHROM_CONST uint8_t *data,
                                  uint32_t size) GLYPHROM_REENTRANT {
  source->copy = glyphrom_copy_stored;
  source->data = data;
  source->size = size;
}

/* With no `read`, it is empty. */
GLYPHROM_API void glyphrom_locate_external(glyphrom_source *source, glyphrom_read read, uint32_t address,
                                           uint32_t size) GLYPHROM_REENTRANT {
  source->copy = glyphrom_copy_external;
  source->read = read;
  source->address = address;
  source->size = read ? size : 0;
}
