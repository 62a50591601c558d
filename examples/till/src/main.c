#include <string.h>

#include "board.h"
#include "sale.h"
#include "welcome.h"

static const uint16_t languages[] = {TEXTS_LANG_EN, TEXTS_LANG_DE, TEXTS_LANG_RU, TEXTS_LANG_HE};
enum { LANGUAGES = sizeof languages / sizeof *languages, MONEY_BYTES = GLYPHROM_DECIMAL_BYTES + sizeof " €" };

static const int16_t cents[SALE_ARTICLE_COUNT] = {
    [SALE_ARTICLE_BREAD] = 380, [SALE_ARTICLE_CROISSANT] = 140, [SALE_ARTICLE_COFFEE] = 280};

static char price_text[MONEY_BYTES], sum_text[MONEY_BYTES];
static sale_values sale = {.price = price_text, .sum = sum_text};
static int32_t sum;

static void money(char *to, int32_t amount) { strcat(glyphrom_decimal(to, amount, 2), " €"); }

static void draw(void) {
  welcome_values welcome = {.language = sale.language};
  if (sum > 0) sale_draw(board_write, &sale);
  else welcome_draw(board_write, &welcome);
}

static void add(uint8_t article) {
  uint8_t is_first = sum == 0;
  sum += cents[article];
  sale.article = article;
  sale.stage = SALE_STAGE_SUBTOTAL;
  money(price_text, cents[article]);
  money(sum_text, sum);
  if (is_first) draw();
  else sale_update(board_write, &sale, SALE_ARTICLE | SALE_PRICE | SALE_STAGE | SALE_SUM);
}

int main(void) {
  board_event event;
  uint8_t article = 0, language = 0;
  lcd_init(board_write);
  draw();
  while ((event = board_wait(&article)) != BOARD_OFF) {
    if (event == BOARD_SCAN && article < SALE_ARTICLE_COUNT) {
      add(article);
    } else if (event == BOARD_TOTAL && sum > 0) {
      sale.stage = SALE_STAGE_TOTAL;
      sale_update(board_write, &sale, SALE_STAGE);
    } else if (event == BOARD_PAID) {
      sum = 0;
      draw();
    } else if (event == BOARD_LANGUAGE) {
      language = (uint8_t)((language + 1) % LANGUAGES);
      sale.language = languages[language];
      draw();
    }
  }
  return 0;
}
