// The headers under the compilers of small processors.
import { readFileSync } from "node:fs";
import test from "ava";
import { artPng, noise } from "../support/pictures.js";
import { folder, make } from "../support/project.js";
import { needs, run, runC } from "../support/tools.js";

const assets = {
  logo: { type: "image", module: "t6963c-240x128", file: "p.png" },
  pos: { type: "font", charset: "sdec" },
  marks: { type: "cgram", module: "st7920-128x64", glyphs: { backslash: "\\", "end*/": "*", 1: "王", int: "許" } },
  status: { type: "icons", module: "st7920-128x64", segments: { bell: 1 } },
  text: { type: "strings", module: "st7920-128x64", strings: { hard: "許功蓋王", comment: "*/ ??/ \\" } },
  few: { type: "font", charset: "big5", subset: "溫度" },
  big5: { type: "font", charset: "big5" },
};
const picture = { "p.png": await artPng(noise(240, 128)) };
const builds = await Promise.all(
  [false, true].map((split) => make({ formats: ["bin", "h"], c: { split }, assets }, picture)),
);
const DATA_BYTES = 3840 + builds[0].bin("pos").length;

const MAIN = `#define BIG5_NO_DATA
${Object.keys(assets)
  .map((name) => `#include "${name}.h"`)
  .join("\n")}
#ifdef __AVR__
#define PORT (*(volatile uint8_t *)0x25)
#else
__sfr __at(0x90) PORT;
#endif
static void write(uint8_t chip, uint8_t kind, uint8_t value) GLYPHROM_REENTRANT { PORT = chip; PORT = kind; PORT = value; }
int main(void) GLYPHROM_REENTRANT {
  char typed[2];
  const char *next = typed;
  typed[0] = (char)PORT; typed[1] = 0;
  PORT = (uint8_t)few_next(&next);
  logo_init(write); logo_upload(write); marks_upload(write); status_upload(write); text_upload(write);
  text_show(write, TEXT_HARD, PORT, PORT);
  PORT = glyphrom_byte(&pos_data[pos_offset(PORT, PORT, PORT)]);
  PORT = (uint8_t)(big5_offset(0xA440U + PORT) >> 16);
  return 0;
}
`;
const sources = ({ files }) => [
  "main.c",
  ...[...files.keys()].filter((name) => name.endsWith(".c") && name !== "big5.c"),
];
const lay = (result, main = MAIN) => folder({ ...Object.fromEntries(result.files), "main.c": main });
const AVR = ["-mmcu=atmega328p", "-Os", "-Wall", "-Wextra", "-pedantic", "-Werror"];

needs("avr-gcc", "avr-size")("avr-gcc keeps all data out of RAM, in C and C++", (t) => {
  for (const [result, language] of [
    [builds[0], ["-std=c99"]],
    [builds[1], ["-std=c99"]],
    [builds[0], ["-x", "c++", "-std=c++11"]],
  ]) {
    const dir = lay(result);
    run(dir, "avr-gcc", [...AVR, ...language, "-o", "main.elf", ...sources(result)]);
    const [flash, data, bss] = run(dir, "avr-size", ["main.elf"])
      .toString()
      .split("\n")[1]
      .trim()
      .split(/\s+/)
      .map(Number);
    t.deepEqual([data, bss], [0, 0]);
    t.true(flash > DATA_BYTES);
  }
});

needs("avr-gcc")("a Big5 array in an AVR build is a clear #error", (t) => {
  const dir = lay(builds[0], '#include "big5.h"\n');
  const { message } = t.throws(() => run(dir, "avr-gcc", [...AVR, "-c", "main.c"]));
  t.regex(message, /#error "big5_data is too large for this processor: use a subset, or define BIG5_NO_DATA/);
  t.is(message.match(/error:/g).length, 1);
});

needs("sdcc")("SDCC keeps all data out of the 8051's RAM", (t) => {
  const dir = lay(builds[0]);
  run(dir, "sdcc", ["-mmcs51", "--std-c99", "--Werror", "main.c"]);
  const areas = Object.fromEntries(
    Array.from(readFileSync(`${dir}/main.rel`, "utf8").matchAll(/^A (\w+) size (\w+)/gm), ([, name, size]) => [
      name,
      parseInt(size, 16),
    ]),
  );
  t.deepEqual(
    ["DSEG", "ISEG", "OSEG", "PSEG", "XSEG", "XISEG"].map((name) => areas[name] ?? 0),
    [0, 0, 0, 0, 0, 0],
  );
  t.true(areas.CONST > DATA_BYTES);
});

needs("gcc")("trail bytes 5C and FD, and names that look like C, lose nothing", (t) => {
  const main =
    '#include <stdio.h>\n#include "text.h"\n#include "marks.h"\nint main(void) { fwrite(text_data, 1, TEXT_SIZE, stdout); return MARKS_END + MARKS_1 + MARKS_INT != 10; }\n';
  t.is(runC(builds[0].files, { "main.c": main }).toString("latin1"), "\xb3\x5c\xa5\x5c\xbb\x5c\xa4\xfd*/ ??/ \\");
});

test("no text from the user reaches a header", (t) => {
  t.notRegex(Buffer.from(builds[0].files.get("text.h")).toString("latin1"), /[\x7f-\xff\\]|\?\?/);
});

needs("avr-gcc")("so is an index that is too large, with the data left out", async (t) => {
  const wide = { type: "font", charset: "big5", subset: { ranges: "U+4E00-U+9FFF" } };
  const dir = lay(await make({ formats: ["h"], assets: { wide } }), '#define WIDE_NO_DATA\n#include "wide.h"\n');
  const { message } = t.throws(() => run(dir, "avr-gcc", [...AVR, "-c", "main.c"]));
  t.regex(message, /#error "wide_unicode is too large for this processor: make the subset smaller/);
  t.is(message.match(/error:/g).length, 1);
});

needs("sdcc")("SDCC compiles the headers for its other processors", (t) => {
  const main =
    '#include "text.h"\n#include "few.h"\nvoid show(glyphrom_write write) { text_show(write, TEXT_HARD, 0, 0); }\n';
  const dir = lay(builds[0], main);
  for (const port of ["hc08", "s08", "ds390", "stm8", "z80"])
    t.is(run(dir, "sdcc", [`-m${port}`, "--std-c99", "--Werror", "-c", "main.c"]).length, 0);
});

needs("gcc")("glyphrom_utf8 gives FFFD for overlong forms, surrogates and what lies beyond Unicode", (t) => {
  const inputs = [
    "E08181",
    "C181",
    "F0808181",
    "F08FBFBF",
    "EDA080",
    "EDBFBF",
    "F4908080",
    "E0A080",
    "ED9FBF",
    "F48FBFBF",
  ];
  const calls = inputs.map(
    (bytes) => `text = "${bytes.replace(/../g, "\\x$&")}"; printf("%lX ", (unsigned long)glyphrom_utf8(&text));`,
  );
  const main = `#include <stdio.h>\n#include "glyphrom.h"\nint main(void) { const char *text; ${calls.join("")} return 0; }\n`;
  t.is(
    runC([["glyphrom.h", builds[0].files.get("glyphrom.h")]], { "main.c": main }).toString(),
    `${"FFFD ".repeat(7)}800 D7FF 10FFFF `,
  );
});

needs("gcc")("a header carries its font's copyright, as text that stays a comment", async (t) => {
  t.regex(Buffer.from(builds[0].files.get("few.h")).toString(), /^\/\* Glyphs from Unifont: Copyright \(c\) 1998/m);
  const font = "copyright: © 2024 Ünal */ int x; /* ??/ 王 \\\n\nA:\n#\n";
  const { files } = await make(
    { assets: { a: { type: "font", charset: "ascii", subset: "A", cell: "1x1", font: "f.glyphs" } } },
    { "f.glyphs": font },
  );
  t.true(Buffer.from(files.get("a.h")).includes("(c) 2024 Unal * / int x; / * ? ?/ <U+738B> <U+005C> */"));
  t.is(
    runC(files, { "main.c": '#include "a.h"\nint x(void) { return 0; }\nint main(void) { return x(); }\n' }).length,
    0,
  );
});
