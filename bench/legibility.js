// Blots and lost counters on Big5 level 1, for `fit` beside FreeType. With --picture, redraws the docs' comparison.
import sharp from "sharp";
import { findCharset } from "../dist/charsets/catalogue.js";
import { compile } from "../dist/index.js";
import { FONTS, printTable, requireFonts } from "./fonts.js";
import { blots, counters, glyphOf, outlineCounters } from "./measures.js";

requireFonts();
const big5 = findCharset("big5");
const LEVEL_1 = [...big5.codes.keys()].filter((slot) => big5.codes[slot] >= 0xa440 && big5.codes[slot] <= 0xc67e);
const TARGETS = { noto: 2.1, wqy: 3.6, uming: 1.3 };
const MOST_BLOTS = 0.5;

async function draw(font) {
  const { files } = await compile({ formats: ["bin"], assets: { a: { type: "font", charset: "big5", font } } });
  return (slot) => glyphOf(files.get("a.bin"), 32 * slot, 16, 16);
}

function measure(glyphs, expected) {
  const sum = (score) =>
    LEVEL_1.reduce((total, slot, i) => total + score(glyphs(slot), expected[i]), 0) / LEVEL_1.length;
  const result = {
    blots: sum(blots),
    lost: 100 * sum((glyph, count) => counters(glyph) < count),
    gained: 100 * sum((glyph, count) => counters(glyph) > count),
  };
  return { ...result, text: `${result.blots.toFixed(2)}, ${result.lost.toFixed(1)}%, ${result.gained.toFixed(0)}%` };
}

const rows = [["font", "FreeType autohint: blots, lost, gained", "`fit`", "target: blots, lost"]];
const strips = [];
for (const [key, { name, file, face }] of Object.entries(FONTS)) {
  const expected = LEVEL_1.map((slot) => big5.codePoints[slot]).map(outlineCounters(file, face));
  const drawn = [await draw({ file, face, render: "autohint" }), await draw({ file, face, render: "fit" })];
  const [freetype, fit] = drawn.map((glyphs) => measure(glyphs, expected));
  const isMet = fit.blots <= MOST_BLOTS && fit.lost <= TARGETS[key];
  rows.push([
    name,
    freetype.text,
    fit.text,
    key in TARGETS ? `${MOST_BLOTS}, ${TARGETS[key]}%: ${isMet ? "met" : "MISSED"}` : "",
  ]);
  if (key === "uming")
    rows.push([
      "UMing's own drawn strike",
      measure(await draw({ file, face, render: "strike" }), expected).text,
      "",
      "",
    ]);
  if (key in TARGETS) strips.push(...drawn);
  if (key in TARGETS && !isMet) process.exitCode = 1;
}
printTable(rows);

if (process.argv.includes("--picture")) {
  strips.push(await draw("builtin"));
  const slots = [..."雄鐸歡迎光臨總計溫度警告設定電量選單確認"].map((char) =>
    big5.codePoints.indexOf(char.codePointAt(0)),
  );
  const [width, height] = [slots.length * 17 + 1, strips.length * 18 + 12];
  const pixels = Buffer.alloc(width * height, 255);
  strips.forEach((glyphs, row) => {
    slots.map(glyphs).forEach(({ at }, column) => {
      for (let i = 0; i < 256; i++)
        if (at(i & 15, i >> 4))
          pixels[(1 + 18 * row + 4 * (row >> 1) + (i >> 4)) * width + 1 + 17 * column + (i & 15)] = 0;
    });
  });
  const picture = sharp(pixels, { raw: { width, height, channels: 1 } }).resize(3 * width, 3 * height, {
    kernel: "nearest",
  });
  await picture.toColourspace("b-w").toFile("docs/legibility.png");
}
