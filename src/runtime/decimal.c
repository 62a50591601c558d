/* Numbers without printf. */
#include "glyphrom_draw.h"

GLYPHROM_API char *glyphrom_decimal(char *to, int32_t value, uint8_t places) GLYPHROM_REENTRANT {
  uint32_t rest = value < 0 ? (uint32_t)0 - (uint32_t)value : (uint32_t)value;
  char *first = to, *last = to;
  uint16_t digits;
  for (digits = 0; rest > 0 || digits <= places; digits++, rest /= 10) {
    if (digits == places && digits > 0) *last++ = '.';
    *last++ = (char)('0' + rest % 10);
  }
  if (value < 0) *last++ = '-';
  for (*last-- = 0; first < last; first++, last--) {
    char swapped = *first;
    *first = *last;
    *last = swapped;
  }
  return to;
}
