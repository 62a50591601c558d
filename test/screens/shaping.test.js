// Strings that a typeface draws. hb-shape says which glyphs go where, and FreeType what their dots are.
import { readFileSync } from "node:fs";
import test from "ava";
import freetype from "freetype2";
import { readTables, writeTables } from "../../dist/fonts/outline/sfnt.js";
import { cropped, drawText, fontsource } from "../fonts/support.js";
import { glass, screen, traffic } from "../support/bus.js";
import { dejavu, folder, make } from "../support/project.js";
import { needs, run, runC } from "../support/tools.js";
import { drawnBy, OLED } from "./support.js";

const ARABIC = fontsource("noto-naskh-arabic", "arabic");
const HEBREW = fontsource("noto-sans-hebrew", "hebrew");
const THAI = fontsource("noto-sans-thai", "thai");
const DEVANAGARI = fontsource("noto-sans-devanagari", "devanagari");
const [SIZE, LINE] = [20, 40];
const sized = (file) => ({ file, size: SIZE });

/** `runs` are from left to right, each [font, text, direction]. */
function reference(...runs) {
  const page = Array.from({ length: 3 * LINE }, () => Array(500).fill("."));
  let pen = LINE;
  for (const [file, text, direction] of runs) {
    // hb-shape does not read WOFF.
    const dir = folder({ f: writeTables(readTables({ name: file, bytes: readFileSync(file) }, 0)) });
    const flags = [`--font-size=${SIZE}`, "--no-glyph-names", "--remove-default-ignorables", "--output-format=json"];
    const codes = [...text].map((char) => char.codePointAt(0).toString(16));
    const how = ["--language=und", ...(direction ? [`--direction=${direction}`] : [])];
    const face = freetype.NewMemoryFace(readFileSync(file));
    face.setPixelSizes(SIZE, SIZE);
    for (const { g, dx, dy, ax } of JSON.parse(run(dir, "hb-shape", [...flags, ...how, "-u", `${codes}`, "f"]))) {
      const { bitmap, bitmapLeft, bitmapTop } = face.loadGlyph(g, { render: true, monochrome: true, loadTarget: 2 });
      for (let y = 0; y < (bitmap?.height ?? 0); y++)
        for (let x = 0; x < bitmap.width; x++)
          if (bitmap.buffer[y * bitmap.pitch + (x >> 3)] & (0x80 >> (x & 7)))
            page[2 * LINE - dy - bitmapTop + y][pen + dx + bitmapLeft + x] = "#";
      pen += ax;
    }
  }
  return cropped(page.map((row) => row.join("")));
}

for (const [name, file, ...texts] of [
  ["Arabic", ARABIC, "سلام", "السلام عليكم", "مُحَمَّد", "درجة الحرارة، غير متوفر أو لا؟", "بسم الله"],
  ["Persian", ARABIC, "می\u200cخواهم", "پنج گربه", "ژرف‌تر و کوچک"],
  ["Hebrew with points", HEBREW, "שָׁלוֹם עוֹלָם", "בְּרֵאשִׁית", "בֵּית־סֵפֶר לך ולו"],
  ["Thai", THAI, "ที่นี่", "น้ำ ผู้ใหญ่ ป่า", "ตั้งค่า\u200bอุณหภูมิ ๒๕"],
  ["Devanagari", DEVANAGARI, "हिन्दी", "क्षत्रिय धर्म", "तापमान २५ डिग्री है।"],
  ["a letter with combining marks", dejavu("Sans"), "q\u0301", "x\u0323\u0302"],
]) {
  needs("hb-shape")(`${name} has hb-shape's glyphs and positions`, async (t) => {
    // With the plain letters in the typeface too, forms may share their codes.
    for (const subset of [undefined, texts.join("").replace(/\p{Cf}/gu, "")]) {
      const drawn = await drawnBy({ font: sized(file), height: LINE, subset }, texts);
      texts.forEach((text, i) => t.deepEqual(cropped(drawn[i]), reference([file, text]), text));
    }
  });
}

needs("hb-shape")("numbers read from the left, within text of either direction", async (t) => {
  const file = dejavu("Sans");
  const drawn = await drawnBy({ font: sized(file), height: LINE }, ["سلام 25 שָׁלוֹם", "H (سلام) 1", "من (25%) إلى ٣٤"]);
  const [ltr, rtl] = ["ltr", "rtl"].map((direction) => (text) => [file, text, direction]);
  t.deepEqual(drawn.map(cropped), [
    reference(rtl("שָׁלוֹם"), ltr(" 25 "), rtl("سلام")),
    reference(ltr("H ("), rtl("سلام"), ltr(") 1")),
    reference(ltr("٣٤"), rtl(" إلى "), ltr("(%25) "), rtl("من")),
  ]);
});

const LINES = ["سلام 25 שָׁלוֹם", "T ที่นี่ हिन्दी 溫度", "می\u200cخواهم (۱۲)"];

for (const [name, font, height] of [
  [
    "a stack",
    [{ file: dejavu("Sans"), size: SIZE, chars: " -~" }, ...[ARABIC, HEBREW, THAI, DEVANAGARI].map(sized), "builtin"],
    LINE,
  ],
  ["builtin", "builtin", 16],
]) {
  test(`${name} sets a string as it sets an image's text`, async (t) => {
    const drawn = await drawnBy({ font, height }, LINES);
    // An image takes a space between two words from their font, and a typeface has only one space.
    const inks = (rows) =>
      cropped(rows)[0]
        .split("")
        .map((_, x) =>
          cropped(rows)
            .map((row) => row[x])
            .join(""),
        )
        .filter((column) => column.includes("#"));
    for (const [i, text] of LINES.entries())
      t.deepEqual(inks(drawn[i]), inks(await drawText(text, font, height)), text);
  });
}

const STRINGS = { hello: { en: "Hi\nthere", ar: "سلام" }, hard: { en: '*/ "\\ ??/', ar: "溫度" } };
const project = () =>
  make({
    formats: ["h"],
    displays: { lcd: { module: OLED } },
    assets: { ui: { type: "typeface" }, texts: { type: "strings", typeface: "ui", strings: STRINGS } },
  });

needs("gcc")("texts_draw draws a string, and nothing for a number that is none", async (t) => {
  const body = `uint8_t buffer[LCD_BAND_BYTES]; glyphrom_canvas canvas; glyphrom_font font;
    ui_open(&font); lcd_init(w); lcd_begin(&canvas, w, buffer, sizeof buffer);
    do {
      texts_draw(&canvas, &font, 3, 5, TEXTS_LANG_EN + TEXTS_HELLO);
      texts_draw(&canvas, &font, 70, 41, TEXTS_LANG_AR + TEXTS_HELLO);
      texts_draw(&canvas, &font, 0, 0, 4); texts_draw(&canvas, &font, 0, 0, 0xFFFFFFFFUL);
    } while (lcd_next(&canvas));`;
  const [hi, there, arabic] = await Promise.all(["Hi", "there", "سلام"].map((text) => drawText(text)));
  t.deepEqual(
    glass(OLED, traffic((await project()).files, body)),
    screen(128, 64, [3, 5, hi], [3, 21, there], [70, 41, arabic]),
  );
});

needs("gcc")("texts_width gives the widest line, and texts_copy cuts at a whole character", async (t) => {
  const main = `#include <stdio.h>
    #include "texts.h"
    #include "ui.h"
    int main(void) {
      char roomy[32], tight[6]; glyphrom_font font; ui_open(&font);
      printf("%d %d %d|", texts_width(&font, TEXTS_HELLO), texts_width(&font, TEXTS_LANG_AR + TEXTS_HELLO), texts_width(&font, 4));
      printf("%s|", texts_copy(roomy, sizeof roomy, TEXTS_HARD));
      printf("%s|", texts_copy(roomy, sizeof roomy, TEXTS_LANG_AR + TEXTS_HELLO));
      printf("%s|", texts_copy(tight, sizeof tight, TEXTS_LANG_AR + TEXTS_HARD));
      printf("%s|", texts_copy(roomy, sizeof roomy, 4));
      return 0;
    }`;
  const [widths, hard, arabic, ...rest] = runC((await project()).files, { "main.c": main })
    .toString()
    .split("|");
  t.deepEqual([widths, hard, rest], ["40 24 0", STRINGS.hard.en, ["溫", "", ""]]);
  // From the left: meem, lam-alef and seen.
  t.is(arabic.normalize("NFKC"), "ملاس");
});
