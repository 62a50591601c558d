/* These fonts stay in the external flash. */
#define BIG5_NO_DATA
#define ASCII_NO_DATA

#include "board.h"
#include "fault.h"
#include "flash.h"
#include "meter.h"

static const uint16_t languages[] = {TEXTS_LANG_EN, TEXTS_LANG_ZH_TW, TEXTS_LANG_AR};
enum { LANGUAGES = sizeof languages / sizeof *languages };
/* In hundredths of a bar. */
enum { ALARM = 800, FULL_SCALE = 1000 };

static char pressure_text[GLYPHROM_DECIMAL_BYTES];
static meter_values meter = {.pressure = pressure_text,
                             .read = board_read,
                             .big5_address = FLASH_BIG5_ADDRESS,
                             .ascii_address = FLASH_ASCII_ADDRESS};

static void measure(void) {
  uint16_t pressure = board_pressure();
  glyphrom_decimal(pressure_text, pressure, 2);
  meter.level = (uint8_t)(pressure >= FULL_SCALE ? 255 : pressure * 255UL / FULL_SCALE);
  meter.state = pressure >= ALARM ? METER_STATE_HIGH : METER_STATE_NORMAL;
  meter.probe = board_probe();
}

static void draw(uint8_t is_sound) {
  fault_values fault = {.language = meter.language};
  if (is_sound) meter_draw(board_write, &meter);
  else fault_draw(board_write, &fault);
}

int main(void) {
  board_event event;
  uint8_t language = 0, is_sound = flash_check(board_read);
  lcd_init(board_write);
  measure();
  draw(is_sound);
  while ((event = board_wait()) != BOARD_OFF) {
    measure();
    if (event == BOARD_LANGUAGE) {
      language = (uint8_t)((language + 1) % LANGUAGES);
      meter.language = languages[language];
      draw(is_sound);
    } else if (is_sound) {
      uint32_t reading = METER_PRESSURE | METER_LEVEL | METER_STATE;
      meter_update(board_write, &meter, event == BOARD_PROBE ? reading | METER_PROBE : reading);
    }
  }
  return 0;
}
