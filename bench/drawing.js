// Size and speed of the drawing library on an ATmega328P. It needs Debian's gcc-avr, avr-libc and simavr.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expandRange } from "../dist/charsets/named.js";
import { build } from "../dist/index.js";

const everyEighteenth = expandRange("big5-1").filter((_, i) => i % 18 === 0);
const HANZI = `溫度設定濕風速${String.fromCodePoint(...everyEighteenth.slice(0, 293))}`;

const CONFIG = {
  formats: ["bin", "h"],
  displays: { lcd: { module: "sed1520-122x32" } },
  assets: {
    ui: { type: "typeface", height: 16, subset: { ranges: "ascii", text: HANZI } },
    all: { type: "typeface", height: 16, subset: { ranges: ["ascii", "big5-1"] }, compress: true },
    packed: { type: "typeface", height: 16, subset: { ranges: "ascii", text: HANZI }, compress: true },
  },
};

/** With TIMED, Timer1 counts the cycles of `frame`, and the UART reports them. Sizes are taken without that. */
const program = (font) => `#include <avr/interrupt.h>
#include <avr/sleep.h>
#include "lcd.h"
#include "${font}.h"

static uint8_t buffer[BUFFER];
static glyphrom_canvas canvas;
static glyphrom_font font;

static void bus(uint8_t chip, uint8_t kind, uint8_t value) { (void)chip; (void)kind; PORTB = value; }

static void frame(void) {
  lcd_begin(&canvas, bus, buffer, sizeof buffer);
  do {
    glyphrom_text(&canvas, &font, 0, 0, "溫度設定 23.5");
    glyphrom_text(&canvas, &font, 0, 16, "濕度 48% 風速3");
  } while (lcd_next(&canvas));
}

#ifdef TIMED
static volatile uint16_t overflows;
ISR(TIMER1_OVF_vect) { overflows++; }
static void put(char c) { while (!(UCSR0A & _BV(UDRE0))) {} UDR0 = c; }
#endif

int main(void) {
  lcd_init(bus);
  ${font}_open(&font);
#ifdef TIMED
  char text[GLYPHROM_DECIMAL_BYTES], *at = text;
  TIMSK1 = _BV(TOIE1);
  sei();
  TCCR1B = _BV(CS10);
  frame();
  cli();
  uint16_t low = TCNT1;
  if ((TIFR1 & _BV(TOV1)) && low < 0x8000) overflows++;
  glyphrom_decimal(text, (int32_t)overflows << 16 | low, 0);
  UCSR0B = _BV(TXEN0);
  put('=');
  while (*at) put(*at++);
  put('\\n');
  sleep_mode();
#else
  frame();
#endif
  return 0;
}
`;

const dir = mkdtempSync(join(tmpdir(), "glyphrom-bench-"));
process.on("exit", () => rmSync(dir, { recursive: true, force: true }));

function run(command, ...args) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd: dir, encoding: "utf8", timeout: 60_000 });
  if (status !== 0) throw new Error(`${command}: ${error ?? stderr}`);
  return stdout + stderr;
}

function link(font, ...defines) {
  writeFileSync(join(dir, "main.c"), program(font));
  const flags = [
    "-mmcu=atmega328p",
    "-std=gnu99",
    "-Os",
    "-ffunction-sections",
    "-fdata-sections",
    "-Wl,--gc-sections",
  ];
  run("avr-gcc", ...flags, ...defines, "-Iout", "main.c", "-o", "main.elf");
}

function cycles(font, buffer) {
  link(font, `-DBUFFER=${buffer}`, "-DTIMED");
  return Number(/=(\d+)/.exec(run("simavr", "-m", "atmega328p", "-f", "16000000", "main.elf"))[1]);
}

function sizes(font) {
  link(font, "-DBUFFER=LCD_BAND_BYTES");
  const [text, data, bss] = run("avr-size", "main.elf").split("\n")[1].trim().split(/\s+/).map(Number);
  return { code: text + data - assets[font].size, ram: data + bss };
}

writeFileSync(join(dir, "glyphrom.yaml"), JSON.stringify(CONFIG));
const result = await build(join(dir, "glyphrom.yaml"));
if (!result.ok) throw new Error(result.diagnostics[0].message);
const { assets } = result.manifest;
const { code, ram } = sizes("ui");

/** Ours; u8g2's at its commit ab9e48b, for the same job; and our target as a share of that. */
const FIGURES = [
  ["The font, bytes", assets.ui.size, 14_256, 0.9],
  ["All other flash, bytes", code, 5340, 0.75],
  ["Static RAM with a buffer of one page, bytes", ram, 328, 0.75],
  ["Cycles with a buffer of one page", cycles("ui", "LCD_BAND_BYTES"), 1_067_264, 0.25],
  ["Cycles with a whole frame", cycles("ui", "LCD_FRAME_BYTES"), 550_400, 0.33],
  ["All 5,401 level-1 hanzi and ASCII, bytes; ours with `compress`", assets.all.size, 236_553, 0.5],
];

const count = (value) => value.toLocaleString("en");
console.log("| | glyphrom | u8g2 | share | target |\n| --- | --- | --- | --- | --- |");
for (const [name, ours, theirs, target] of FIGURES) {
  const verdict = ours <= target * theirs ? "met" : "MISSED";
  console.log(
    `| ${name} | ${count(ours)} | ${count(theirs)} | ${(ours / theirs).toFixed(3)} | ${target}: ${verdict} |`,
  );
}
const [band, frame] = ["LCD_BAND_BYTES", "LCD_FRAME_BYTES"].map((buffer) => count(cycles("packed", buffer)));
console.log(
  `\nWith \`compress\`, the same job has a font of ${count(assets.packed.size)} bytes and ${count(sizes("packed").code)} of other flash.`,
  `It takes ${band} cycles with one page, and ${frame} with a whole frame.`,
);
