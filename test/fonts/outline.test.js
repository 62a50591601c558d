import { readFileSync } from "node:fs";
import test from "ava";
import freetype from "freetype2";
import opentype from "opentype.js";
import { BEI, squares, ttc, ttf, ttfTables } from "../support/fonts.js";
import { art, asset, big5Slot, dejavu, ink, noto, refusal } from "../support/project.js";

const rom = (charset, font, files, more) => asset({ type: "font", charset, font, missing: "ignore", ...more }, files);

function trim(rows) {
  const { top, bottom, left, right } = ink(rows);
  return rows.slice(top, bottom + 1).map((row) => row.slice(left, right + 1));
}

function freetypeArt(path, char, size, flags) {
  const face = freetype.NewMemoryFace(readFileSync(path));
  face.setPixelSizes(0, size);
  const { buffer, pitch, height } = face.loadChar(char.codePointAt(0), {
    render: true,
    monochrome: true,
    loadTarget: 2,
    ...flags,
  }).bitmap;
  return trim(art(buffer, 0, pitch * 8, height));
}

test("hinted and autohint are FreeType's dots", async (t) => {
  const mono = await rom("cp437", { file: dejavu("SansMono"), size: 13, render: "hinted" });
  for (const char of "Agx7&")
    t.deepEqual(trim(art(mono.data, char.charCodeAt(0))), freetypeArt(dejavu("SansMono"), char, 13));
  const hanzi = await rom("big5", { file: noto(), render: "autohint", chars: "北" });
  t.deepEqual(trim(art(hanzi.data, big5Slot(0xa55f), 16)), freetypeArt(noto(), "北", 16, { forceAutohint: true }));
});

for (const name of ["Sans", "Serif", "SansMono", "Sans-Bold"]) {
  test(`DejaVu ${name} in 8x16: one baseline, the largest size, centred or condensed`, async (t) => {
    const { data, entry } = await rom("iso-8859-1", dejavu(name));
    const box = (char) => ink(art(data, char.charCodeAt(0)));
    t.is(new Set([..."Å1iWHxmM"].map((char) => box(char).bottom)).size, 1);
    for (const char of "gjy") t.true(box(char).bottom >= box("H").bottom + 2, char);
    t.true(box("Å").top < box("H").top);
    t.true(box("H").bottom - box("H").top >= 7, "capitals are at least 8 dots tall");
    t.true(Math.abs(box("i").left - (7 - box("i").right)) <= 2);
    t.true(box("W").right - box("W").left >= 5);
    t.deepEqual(entry.clipped, []);
  });
}

test("a later font in the stack follows the first one's baseline", async (t) => {
  const { data } = await rom("cp437", [{ file: dejavu("SansMono"), chars: "a-z" }, "builtin"]);
  t.is(ink(art(data, 0x48)).bottom, ink(art(data, 0x78)).bottom);
});

test("box drawing and blocks reach the edges and join, one dot thick", async (t) => {
  const { data } = await rom("cp437", dejavu("Sans"));
  const line = (...bytes) => art(data, 0).map((_, y) => bytes.map((byte) => art(data, byte)[y]).join(""));
  t.deepEqual(line(0xc9, 0xcd, 0xcb, 0xbb).slice(5, 10), [
    "................................",
    "...###########################..",
    "...#.........................#..",
    "...#.###############.#######.#..",
    "...#.#.............#.#.....#.#..",
  ]);
  t.is(line(0xc9)[15], line(0xba)[0]);
  t.deepEqual(
    [0xb0, 0xb1, 0xb2, 0xdb].map((byte) => line(byte).join("").replaceAll(".", "").length),
    [32, 64, 96, 128],
  );
  const unifont = await rom("cp437", "builtin");
  for (let byte = 0xb3; byte <= 0xda; byte++)
    t.deepEqual(art(data, byte), art(unifont.data, byte), `they match Unifont's at ${byte.toString(16)}`);
});

for (const render of ["auto", "hinted", "autohint", "fit"]) {
  test(`strokes under half a dot thick survive with render: ${render}`, async (t) => {
    const bar = (y) => [80, y, 940, y + 20];
    const glyphs = [
      { code: 0x4e00, rectangles: [bar(390)] },
      { code: 0x4e09, rectangles: [bar(-60), bar(360), bar(770)] },
      { code: 0x91cf, rectangles: [...[-70, 70, 200, 335, 460, 600, 730].map(bar), [490, -70, 550, 460]] },
      { code: 0x3002, rectangles: [[500, 400, 506, 406]] },
    ];
    const { data } = await rom("big5", { file: "ming.ttf", render }, { "ming.ttf": ttf(glyphs) });
    const strokes = (code) => art(data, big5Slot(code), 16).filter((row) => row.includes("#".repeat(11))).length;
    t.deepEqual([0xa440, 0xa454, 0xb671].map(strokes), [1, 3, 7]);
    t.regex(art(data, big5Slot(0xa143), 16).join(""), /#/, "an inked outline never gives an empty cell");
  });
}

const PIXELS = {
  S: [".###", "#...", ".##.", "...#", "###."],
  O: [".##.", "#..#", "#..#", "#..#", ".##."],
  A: [".##.", "#..#", "####", "#..#", "#..#"],
};

test("a pixel font shipped as TTF or OTF gives its exact dots", async (t) => {
  const glyphs = Object.entries(PIXELS).map(([char, rows]) => ({
    code: char.charCodeAt(0),
    rectangles: squares(rows, 128),
    advance: 640,
  }));
  const toGlyph = ({ code, rectangles, advance }) => {
    const path = new opentype.Path();
    for (const [left, bottom, right, top] of rectangles) {
      path.moveTo(left, bottom);
      for (const [x, y] of [
        [right, bottom],
        [right, top],
        [left, top],
      ])
        path.lineTo(x, y);
      path.close();
    }
    return new opentype.Glyph({ name: `g${code}`, unicode: code, advanceWidth: advance, path });
  };
  const notdef = new opentype.Glyph({ name: ".notdef", advanceWidth: 640, path: new opentype.Path() });
  const otf = new opentype.Font({
    familyName: "P",
    styleName: "R",
    unitsPerEm: 1024,
    ascender: 896,
    descender: -128,
    glyphs: [notdef, ...glyphs.map(toGlyph)],
  });
  for (const font of [ttf(glyphs), Buffer.from(otf.toArrayBuffer())]) {
    const { data } = await rom("cp437", "p.font", { "p.font": font }, { cell: "6x8" });
    for (const [char, rows] of Object.entries(PIXELS)) t.deepEqual(trim(art(data, char.charCodeAt(0), 6, 8)), rows);
  }
});

test("embedded bitmaps are taken dot for dot, with or without outlines", async (t) => {
  for (const rectangles of [[], [[100, 0, 900, 800]]]) {
    const files = { "s.ttf": ttf([{ code: 0x5317, strike: BEI, rectangles }]) };
    for (const render of ["auto", "strike"])
      t.deepEqual(art((await rom("big5", { file: "s.ttf", render }, files)).data, big5Slot(0xa55f), 16), BEI);
  }
  t.regex(
    await refusal({ type: "font", charset: "cp437", font: { file: dejavu("Sans"), render: "strike" } }),
    /has no embedded bitmaps/,
  );
});

test("a collection's face is chosen by index or name, and never silently", async (t) => {
  const face = (name, strike) => ttfTables([{ code: 0x5317, strike }], { name });
  const files = { "c.ttc": ttc(face("One", BEI.toReversed()), face("Two", BEI)) };
  for (const choice of [1, "two"]) {
    const { data, entry } = await rom("big5", { file: "c.ttc", face: choice }, files);
    t.deepEqual(
      [art(data, big5Slot(0xa55f), 16), entry.fonts[0].name, entry.fonts[0].licence],
      [BEI, "Two", "Test licence"],
    );
  }
  t.regex(
    (await rom("big5", "c.ttc", files)).text,
    /warning: c.ttc has 2 faces, and the first is used \| .*0 "One", 1 "Two"/,
  );
  t.regex(await refusal({ type: "font", charset: "big5", font: { file: "c.ttc", face: 2 } }, files), /has no face 2/);
});
