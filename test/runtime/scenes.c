/* Plays the script that scenes.js writes, on any processor. setup.h has the script, and names the project's assets. */
#if defined(__AVR__)
#include <avr/io.h>
#include <avr/sleep.h>
#define BIG
static void put(char c) { UCSR0B = _BV(TXEN0); while (!(UCSR0A & _BV(UDRE0))) {} UDR0 = (uint8_t)c; }
#define STOP() sleep_mode()
#elif defined(__SDCC)
#define BIG __xdata
static volatile __xdata __at(0xFFFF) unsigned char simulator;
static void put(char c) { simulator = 'w'; simulator = c; }
#define STOP() (simulator = 's')
#else
#include <stdio.h>
#include <stdlib.h>
#define BIG
static void put(char c) { putchar(c); }
#define STOP()
#endif

#include "glyphrom_draw.h"

static BIG glyphrom_canvas paper;
static BIG glyphrom_font fonts[3];
static BIG char typed[64];
static BIG int16_t n[5];

#ifdef HASHED
/* Each scene gives one line: a hash of its traffic. The flash is noise, after its first chip. */
static BIG uint32_t hash;
static void bus(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT {
  hash = (hash << 5) + hash + (uint16_t)((uint16_t)(chip << 2 | kind) << 8 | value);
}
static void end_scene(void) {
  char *at = glyphrom_decimal(typed, (int32_t)(hash >> 1), 0);
  for (put('='); *at; at++) put(*at);
  put('\n');
}
static void read_flash(uint32_t address, uint8_t *to, uint8_t count) GLYPHROM_REENTRANT;
static BIG uint8_t memory[640];
#define new_buffer(size) memory
#define free_buffer(buffer)
#else
static void bus(uint8_t chip, uint8_t kind, uint8_t value) { put((char)chip); put((char)kind); put((char)value); }
static void end_scene(void) { bus(0, 0xFF, 0); }

/* The top byte of an address picks a file. Each has memory of its own, so that ASan sees a read outside it. */
static uint8_t *chips[256];
static uint32_t chip_sizes[256];
static uint8_t *flash(uint32_t chip) {
  char name[16];
  FILE *file;
  if (chips[chip]) return chips[chip];
  snprintf(name, sizeof name, "flash%u", (unsigned)chip);
  file = fopen(name, "rb");
  fseek(file, 0, SEEK_END);
  chip_sizes[chip] = (uint32_t)ftell(file);
  chips[chip] = (uint8_t *)malloc(chip_sizes[chip]);
  rewind(file);
  if (fread(chips[chip], chip_sizes[chip], 1, file) != 1) abort();
  fclose(file);
  return chips[chip];
}
static void read_flash(uint32_t address, uint8_t *to, uint8_t count) {
  const uint8_t *from = flash(address >> 24);
  if (count == 0 || (address & 0xFFFFFF) + count > chip_sizes[address >> 24]) abort();
  for (from += address & 0xFFFFFF; count > 0; count--) *to++ = *from++;
}
/* As NAME_open would, if program memory held that file. */
static inline void open_memory(glyphrom_font *font, uint32_t address) {
  const uint8_t *data = flash(address >> 24);
  glyphrom_locate(&font->source, data, chip_sizes[address >> 24]);
  glyphrom_open_typeface(font, glyphrom_unpack, 16);
}
#define new_buffer(size) (uint8_t *)malloc(size)
#define free_buffer free
#endif

#include "setup.h"

#ifdef HASHED
static void read_flash(uint32_t address, uint8_t *to, uint8_t count) GLYPHROM_REENTRANT {
  for (; count > 0; count--, address++)
    *to++ = address < sizeof first_chip ? glyphrom_byte(first_chip + address) : (uint8_t)(address ^ address >> 7);
}
#endif

static BIG size_t next;
static uint8_t byte(void) { return glyphrom_byte(script + next++); }
static void numbers(void) {
  uint8_t i;
  for (i = 0; i < 5; i++, next += 2) n[i] = (int16_t)glyphrom_number(script + next, 2);
}
/* A result goes on the bus as a kind of its own. */
static void answer(int16_t value) { bus((uint8_t)((uint16_t)value >> 8), 3, (uint8_t)value); }

static void draw(void) {
  uint8_t op, i;
  while ((op = byte()) != 0) {
    paper.ink = byte();
    numbers();
    for (i = 0; (typed[i] = (char)byte()) != 0;) i++;
    if (op == 1) glyphrom_fill(&paper, n[0], n[1], n[2], n[3]);
    if (op == 2) glyphrom_frame(&paper, n[0], n[1], n[2], n[3]);
    if (op == 3) glyphrom_line(&paper, n[0], n[1], n[2], n[3]);
    if (op == 4) PICTURE(n[4], n[0], n[1]);
    if (op == 5) answer(glyphrom_text(&paper, fonts, n[0], n[1], typed)), answer(glyphrom_text_width(fonts, typed));
    if (op == 6) glyphrom_text_box(&paper, fonts, n[0], n[1], n[2], n[3], (uint8_t)n[4], typed);
  }
}

int main(void) {
  static BIG uint8_t display, count, i, opener;
  static BIG size_t first;
  static uint8_t *BIG buffer;
  while ((display = byte()) != 0xFF) {
    for (count = byte(), i = 0; i < count; i++) {
      opener = byte();
      OPEN(opener, &fonts[i], (uint32_t)byte() << 24);
      if (i > 0) fonts[i - 1].next = &fonts[i];
    }
    if (byte()) fonts[count - 1].next = fonts;
    numbers();
    if (n[1]) INIT(display);
    buffer = new_buffer((size_t)n[0]);
    BEGIN(display, buffer, (size_t)n[0], (uint8_t)n[2]);
    numbers();
    if (n[4]) WINDOW(display);
    first = next;
    do next = first, draw();
    while (NEXT(display));
    free_buffer(buffer);
    end_scene();
  }
#ifdef HASHED
  finale();
#endif
  STOP();
  return 0;
}
