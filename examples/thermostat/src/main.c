#include <string.h>

#include "board.h"
#include "home.h"
#include "menu.h"

static const uint16_t languages[] = {TEXTS_LANG_EN, TEXTS_LANG_DE, TEXTS_LANG_ZH, TEXTS_LANG_AR};
enum { LANGUAGES = sizeof languages / sizeof *languages };
/* In tenths of a degree. */
enum { LOWEST = 50, HIGHEST = 300, STEP = 5, FULLY_OPEN = 16 };

static char room_text[GLYPHROM_DECIMAL_BYTES], target_text[GLYPHROM_DECIMAL_BYTES + sizeof "°"];
static home_values home = {.room = room_text, .target = target_text};
static int16_t target = 205;
static uint8_t language;

/* Works out all that the home screen shows. */
static void regulate(void) {
  int16_t room = board_temperature();
  int32_t demand = home.mode == HOME_MODE_HEATING ? target - room : home.mode == HOME_MODE_COOLING ? room - target : 0;
  home.valve = (uint8_t)(demand <= 0 ? 0 : demand >= FULLY_OPEN ? 255 : demand * 255 / FULLY_OPEN);
  home.language = languages[language];
  glyphrom_decimal(room_text, room, 1);
  strcat(glyphrom_decimal(target_text, target, 1), "°");
}

/* Returns the event that ended it. */
static board_event run_menu(void) {
  menu_values menu = {.language = languages[language]};
  board_event event;
  menu_draw(board_write, &menu);
  while ((event = board_wait()) != BOARD_OFF) {
    if (event == BOARD_UP || event == BOARD_DOWN) {
      menu.item = (uint8_t)((menu.item + (event == BOARD_UP ? MENU_ITEM_COUNT - 1 : 1)) % MENU_ITEM_COUNT);
      menu_update(board_write, &menu, MENU_ITEM);
    } else if (event == BOARD_OK && menu.item == MENU_ITEM_LANGUAGE) {
      language = (uint8_t)((language + 1) % LANGUAGES);
      menu.language = languages[language];
      menu_draw(board_write, &menu);
    } else if (event == BOARD_OK) {
      if (menu.item == MENU_ITEM_MODE) home.mode = (uint8_t)((home.mode + 1) % HOME_MODE_COUNT);
      break;
    }
  }
  return event;
}

int main(void) {
  board_event event;
  lcd_init(board_write);
  regulate();
  home_draw(board_write, &home);
  while ((event = board_wait()) != BOARD_OFF) {
    if (event == BOARD_UP && target < HIGHEST) target += STEP;
    if (event == BOARD_DOWN && target > LOWEST) target -= STEP;
    if (event == BOARD_OK && run_menu() == BOARD_OFF) break;
    regulate();
    if (event == BOARD_OK) home_draw(board_write, &home);
    else home_update(board_write, &home, HOME_VALVE | (event == BOARD_TICK ? HOME_ROOM : HOME_TARGET));
  }
  return 0;
}
