// Shaped text. hb-shape says which glyphs go where, and FreeType what their dots are.
import { readFileSync } from "node:fs";
import freetype from "freetype2";
import test from "ava";
import { readTables, writeTables } from "../../dist/fonts/outline/sfnt.js";
import { bdf, squares, ttf } from "../support/fonts.js";
import { asset, dejavu, folder, ink, refusal } from "../support/project.js";
import { needs, run } from "../support/tools.js";
import { cropped, drawText, fontsource } from "./support.js";

const ARABIC = fontsource("noto-naskh-arabic", "arabic");
const HEBREW = fontsource("noto-sans-hebrew", "hebrew");
const THAI = fontsource("noto-sans-thai", "thai");
const DEVANAGARI = fontsource("noto-sans-devanagari", "devanagari");
const [SIZE, LINE] = [20, 40];

function reference(file, text) {
  // hb-shape does not read WOFF.
  const bytes = writeTables(readTables({ name: file, bytes: readFileSync(file) }, 0));
  const flags = [`--font-size=${SIZE}`, "--no-glyph-names", "--remove-default-ignorables", "--output-format=json"];
  const codes = [...text].map((char) => char.codePointAt(0).toString(16));
  const glyphs = JSON.parse(run(folder({ f: bytes }), "hb-shape", [...flags, "--language=und", "-u", `${codes}`, "f"]));
  const face = freetype.NewMemoryFace(readFileSync(file));
  face.setPixelSizes(SIZE, SIZE);
  const page = Array.from({ length: 3 * LINE }, () => Array(400).fill("."));
  let pen = LINE;
  for (const { g, dx, dy, ax } of glyphs) {
    const { bitmap, bitmapLeft, bitmapTop } = face.loadGlyph(g, { render: true, monochrome: true, loadTarget: 2 });
    for (let y = 0; y < (bitmap?.height ?? 0); y++)
      for (let x = 0; x < bitmap.width; x++)
        if (bitmap.buffer[y * bitmap.pitch + (x >> 3)] & (0x80 >> (x & 7)))
          page[2 * LINE - dy - bitmapTop + y][pen + dx + bitmapLeft + x] = "#";
    pen += ax;
  }
  return cropped(page.map((row) => row.join("")));
}

const sized = (file) => ({ file, size: SIZE });

for (const [name, file, ...texts] of [
  ["Arabic", ARABIC, "سلام", "السلام عليكم", "مُحَمَّد"],
  ["Persian", ARABIC, "می\u200cخواهم", "پنج گربه"],
  ["Hebrew with points", HEBREW, "שָׁלוֹם עוֹלָם", "בְּרֵאשִׁית"],
  ["Thai", THAI, "ที่นี่", "น้ำ ผู้ใหญ่ ป่า"],
  ["Devanagari", DEVANAGARI, "हिन्दी", "क्षत्रिय धर्म"],
  ["a letter with combining marks", dejavu("Sans"), "q\u0301", "x\u0323\u0302"],
]) {
  needs("hb-shape")(`${name} has hb-shape's glyphs and positions`, async (t) => {
    for (const text of texts)
      t.deepEqual(cropped(await drawText(text, sized(file), LINE)), reference(file, text), text);
  });
}

/** The parts of a line that wide gaps set apart. */
function words(rows, gap) {
  const columns = [...rows[0]].map((_, x) => (rows.some((row) => row[x] === "#") ? "#" : ".")).join("");
  return Array.from(columns.matchAll(new RegExp(`#+(\\.{1,${gap - 1}}#+)*`, "g")), ({ index, 0: word }) =>
    cropped(rows.map((row) => row.slice(index, index + word.length))),
  );
}

needs("hb-shape")("a stack sets mixed directions, and numbers read from the left", async (t) => {
  const stack = [sized(ARABIC), sized(HEBREW), { file: "builtin", size: 32 }];
  const number = cropped(await drawText("25", stack, LINE));
  t.deepEqual(words(await drawText("سلام 25 שָׁלוֹם", stack, LINE), 16), [
    reference(HEBREW, "שָׁלוֹם"),
    number,
    reference(ARABIC, "سلام"),
  ]);
  const [letter, ...rest] = words(await drawText("T سلام 25", stack, LINE), 16);
  t.deepEqual([letter, rest], [cropped(await drawText("T", stack, LINE)), [number, reference(ARABIC, "سلام")]]);
});

test("a font with no Latin fills its line with its own letters", async (t) => {
  const { top, bottom } = ink(await drawText("ألج", ARABIC, 16));
  t.true(top <= 1 && bottom >= 13, `rows ${top} to ${bottom}`);
  for (const textSize of [16, 24])
    t.is((await asset({ type: "image", text: "שָׁלוֹם", font: HEBREW, textSize })).text, "", "and its points fit");
});

// The forms of سلام from the left: meem alone, final lam-alef and initial seen.
const FORMS = [0xfee1, 0xfefc, 0xfeb3];

test("builtin joins Arabic through its presentation forms", async (t) => {
  const forms = await Promise.all(FORMS.map((code) => drawText(String.fromCodePoint(code))));
  t.deepEqual(
    await drawText("سلام"),
    forms[0].map((_, y) => forms.map((rows) => rows[y]).join("")),
  );
});

/** Each glyph shows the low byte of its code, over a full row. */
const tagOf = (code) => (code & 0xff).toString(2).padStart(8, "0").replaceAll("0", ".").replaceAll("1", "#");
const tagged = (codes) =>
  bdf(codes.map((code) => ({ code, box: "8 2 0 0", rows: [(code & 0xff).toString(16).padStart(2, "0"), "FF"] })));
const taggedOutlines = (codes) =>
  ttf(codes.map((code) => ({ code, rectangles: squares([tagOf(code), "########"]), advance: 512 })));
const LETTERS = [0x627, 0x633, 0x644, 0x645];
const ALL_FORMS = Array.from({ length: 125 }, (_, i) => 0xfe80 + i);

for (const [kind, write, scale] of [
  ["a BDF", tagged, 1],
  ["a TTF with no GSUB", taggedOutlines, 2],
]) {
  test(`${kind} joins Arabic if it has the forms, and is refused if not`, async (t) => {
    const [tags] = cropped(await drawText("سلام", "./f", 16, { f: write([...LETTERS, ...ALL_FORMS]) }));
    t.is(tags, FORMS.map(tagOf).join("").replaceAll(/./g, "$&".repeat(scale)));
    t.regex(await refusal({ type: "image", text: "سلام", font: "./f" }, { f: write(LETTERS) }), /no font of "a" has س/);
  });
}

test("a BDF's marks go on their letter, and a second one goes on the first", async (t) => {
  const f = bdf([
    { code: 0x71, box: "4 4 2 0", rows: ["F0", "90", "90", "F0"] },
    { code: 0x301, box: "2 1 4 5", rows: ["C0"] },
    { code: 0x302, box: "4 1 2 5", rows: ["90"] },
  ]);
  const letter = ["....", "####", "#..#", "#..#", "####"];
  t.deepEqual(cropped(await drawText("q\u0301", "./f", 16, { f })), ["..##", ...letter]);
  t.deepEqual(cropped(await drawText("q\u0302\u0301", "./f", 16, { f })), ["..##", "#..#", ...letter]);
});

const count = (rows) => rows.join("").replaceAll(".", "").length;

test("builtin's marks take no cell, and lose no dot under one another", async (t) => {
  t.is((await drawText("ที่นี่"))[0].length, 16);
  t.is((await drawText("שָׁלוֹם"))[0].length, 32);
  const [bare, tone, vowel, both] = await Promise.all(["น", "น้", "นำ", "น้ำ"].map((text) => drawText(text)));
  t.is(count(both), count(tone) + count(vowel) - count(bare));
});

test("character cells refuse text that must be shaped", async (t) => {
  for (const text of ["سلام", "ที่นี่", "हिन्दी"])
    t.regex(
      await refusal({ type: "strings", module: "st7920-128x64", strings: { a: text } }),
      /must be joined to its neighbour or set on it/,
    );
});

test("an emoji, like any symbol, leaves Hebrew right to left", async (t) => {
  const draw = async (text) => (await asset({ type: "image", text, font: dejavu("Sans") })).data;
  for (const symbol of ["😀", "☺", "🂡"])
    t.deepEqual(await draw(`${symbol} שלום עולם`), await draw(`\u202dםלוע םולש ${symbol}`), symbol);
});
