#include "board.h"

int main(void) {
  splash_show();
  menu_show();
  board_idle();
  return 0;
}
