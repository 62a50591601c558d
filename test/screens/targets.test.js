// A screen's C under other compilers.
import { folder, make } from "../support/project.js";
import { needs, run } from "../support/tools.js";
import { WARNINGS } from "./driver.js";
import { config, files } from "./project.js";

// The first and the last have no display, and `bare` has neither data nor values.
const SCREENS = ["st7920", "ssd1306", "hd44780_1", "sdec", "bare"];
const NEEDED = [...SCREENS, "ui", "small", "hanzi", "texts", "marks_1", "texts_1", "texts_sdec"];
const bare = { type: "screen", module: "oled", layers: [{ box: "frame", size: "8x8" }] };
const assets = Object.fromEntries(NEEDED.map((name) => [name, config.assets[name] ?? bare]));

const MAIN = `${SCREENS.map((name) => `#include "${name}.h"\nstatic ${name}_values ${name}_now;`).join("\n")}
static volatile uint8_t port;
static void bus(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT { port = chip; port = kind; port = value; }
int main(void) {
  st7920_init(bus);
${SCREENS.map((name) => `  ${name}_draw(bus, &${name}_now);\n  ${name}_update(bus, &${name}_now, port);`).join("\n")}
  return 0;
}
`;

let prepared;
const builds = () =>
  (prepared ??= Promise.all(
    [false, true].map(async (split) => {
      const built = await make({ ...config, assets, c: { split } }, files);
      const sources = ["main.c", ...[...built.files.keys()].filter((name) => name.endsWith(".c"))];
      return { ...built, sources, dir: folder({ ...Object.fromEntries(built.files), "main.c": MAIN }) };
    }),
  ));

needs("gcc", "g++")("it has no warning as C99 and as C++, whole and split", async (t) => {
  for (const { dir, sources } of await builds()) {
    run(dir, "gcc", ["-std=c99", ...WARNINGS, ...sources]);
    run(dir, "g++", ["-x", "c++", "-std=c++11", ...WARNINGS, "-fsyntax-only", ...sources]);
  }
  run((await builds())[0].dir, "gcc", [
    ...WARNINGS,
    "-fsyntax-only",
    "-DSDEC_NO_DATA",
    "-DUI_NO_DATA",
    "sdec.h",
    "st7920.h",
  ]);
  t.pass();
});

needs("avr-gcc", "avr-size")("it fits an ATmega328P, with its data in flash", async (t) => {
  for (const { dir, sources } of await builds()) {
    const flags = [
      "-mmcu=atmega328p",
      "-Os",
      "-std=c99",
      "-ffunction-sections",
      "-Wl,--gc-sections",
      ...WARNINGS,
      "-Wno-conversion",
    ];
    run(dir, "avr-gcc", [...flags, "-o", "main.elf", ...sources]);
    const [, data] = run(dir, "avr-size", ["main.elf"]).toString().split("\n")[1].trim().split(/\s+/);
    // The character that bars are made of.
    t.true(Number(data) <= 4, data);
  }
});

needs("sdcc")("SDCC has no warning, whole and split", async (t) => {
  for (const { dir } of await builds()) run(dir, "sdcc", ["-mmcs51", "--model-large", "--Werror", "-S", "main.c"]);
  t.pass();
});
