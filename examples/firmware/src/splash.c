#include "board.h"
#include "logo.h"

void splash_show(void) {
  logo_init(board_write);
  logo_upload(board_write);
}
