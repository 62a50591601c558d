import test from "ava";
import { findCharset } from "../../dist/charsets/catalogue.js";
import { blank, generate, parseSize } from "../../dist/core/bitmap.js";
import { range } from "../../dist/core/bytes.js";
import { codePointsOf } from "../../dist/core/unicode.js";
import { detect } from "../../dist/import/detect/detect.js";
import { scanDump } from "../../dist/import/detect/dump.js";
import { nameGlyphs } from "../../dist/import/detect/names.js";
import { findModule } from "../../dist/modules/catalogue.js";
import { packFrame, wholeFrame } from "../../dist/modules/frame.js";
import { readShipped as read } from "../../dist/project/shipped.js";
import { BEI_QUADRANTS } from "../support/fonts.js";
import * as trials from "./trials.js";

const { dumpOf, fontTrial, isRight, MODES, openFace, packAll, seeded } = trials;
const ROWS = { layout: "rows", bits: "msb", isInverted: false };
const PAGES = { layout: "pages", bits: "lsb", isInverted: false };
const [MONO, NOTO] = [
  ["mono", "8x16", "latin"],
  ["noto", "16x16", "hanzi"],
];
const [mono, noto] = [await openFace(MONO), await openFace(NOTO)];
const ASCII = range(0x20, 0x7e);
const drawAll = (draw, codePoints) =>
  Array.from(codePoints, (each) => (each && draw(each)) || blank(draw(0x20).width, 16));

test("glyphs are read in all 16 scan modes, with labels and without", async (t) => {
  const random = seeded(11);
  const faces = [MONO, NOTO, ["galmuri7", "6x8", "latin", 8], ["mono", "12x24", "latin"], ["mono", "7x10", "latin"]];
  const draws = await Promise.all(faces.map(openFace));
  MODES.forEach((mode, i) => {
    const trial = fontTrial(random, faces[i % faces.length], draws[i % faces.length], mode);
    for (const labels of [trial.labels, undefined])
      t.true(isRight(trial, detect({ bytes: trial.bytes, labels }, read).readings[0]), JSON.stringify(mode));
  });
});

test("the T6963C datasheet's 北 is in quadrants", (t) => {
  const bytes = Uint8Array.from(BEI_QUADRANTS.split(" "), (byte) => parseInt(byte, 16));
  const [reading] = detect({ bytes, labels: codePointsOf("北") }, read).readings;
  t.deepEqual(reading, { kind: "font", width: 16, height: 16, ...ROWS, layout: "quadrants" });
});

test("padding is taken off, unless a bit is set in it", async (t) => {
  const bytes = packAll(codePointsOf("0123456789").map(await openFace(["mono", "12x24"])), ROWS);
  t.like(detect({ bytes }, read), { isSure: true, readings: [{ width: 12, height: 24, ...ROWS }] });
  bytes[21] |= 1;
  t.like(detect({ bytes }, read).readings[0], { width: 16, height: 24 });
  t.deepEqual(detect({ bytes, width: 12, height: 24, ...ROWS }, read).readings, []);
});

test("a clue holds even where the dots speak against it", (t) => {
  const { readings } = detect({ bytes: packAll(ASCII.map(mono), ROWS), bits: "lsb", glyphBytes: 8 }, read);
  t.true(readings.length > 0);
  t.true(readings.every(({ bits, width, height }) => bits === "lsb" && width * height <= 64));
});

test("glyphs that are their own mirror images leave it unsure", (t) => {
  const { readings, isSure } = detect({ bytes: packAll(codePointsOf("AHIMOTUVWXY").map(mono), ROWS) }, read);
  t.false(isSure);
  t.deepEqual(
    readings
      .slice(0, 2)
      .map(({ bits }) => bits)
      .sort(),
    ["lsb", "msb"],
  );
});

test("a picture's width is found, and a square one may be transposed", (t) => {
  const trial = trials.pictureTrial(seeded(12), "128x64", mono, PAGES);
  t.deepEqual(detect({ bytes: trial.bytes }, read).readings[0], { kind: "picture", width: 128, height: 64, ...PAGES });
  const disc = generate(96, 96, (x, y) => Math.hypot(x - 30, y - 50) < 25);
  t.false(detect({ bytes: packAll([disc], ROWS), width: 96, height: 96 }, read).isSure);
});

test("noise, code, text and tables give no reading", (t) => {
  for (const [name, bytes] of Object.entries({ ...trials.otherData(seeded(13), 512), empty: new Uint8Array() })) {
    t.deepEqual(detect({ bytes }, read), { readings: [], isSure: false }, name);
    t.deepEqual(scanDump(bytes, read), [], name);
  }
});

test("glyphs in a known order are named", (t) => {
  for (const codePoints of [ASCII, ASCII.slice(1), range(0x30, 0x39)])
    t.deepEqual(nameGlyphs(codePoints.map(mono), read), { codePoints });
  for (const charset of ["cp437", "cp866"])
    t.is(nameGlyphs(drawAll(mono, findCharset(charset).codePoints), read).charset, charset);
  const hanzi = [...findCharset("big5").codePoints.subarray(471, 671)];
  t.deepEqual(nameGlyphs(drawAll(noto, hanzi), read), { codePoints: hanzi.map((each) => noto(each) && each) });
});

test("a lone glyph is named rightly or not at all, and no name is given twice", (t) => {
  const codePoints = codePointsOf("溫度設定電壓時間錯誤北北");
  const names = nameGlyphs(codePoints.map(noto), read).codePoints;
  t.true(names.filter(Boolean).length >= 2);
  t.true(names.every((name, i) => name === undefined || name === codePoints[i]));
  t.deepEqual(names.slice(-2), [undefined, undefined]);
});

test("a dump's fonts and frames are found to the byte", (t) => {
  const random = seeded(14);
  const { graphics } = findModule("st7920-128x64");
  const glass = parseSize("128x64");
  const picture = generate(
    128,
    64,
    (x, y) => x % 127 === 0 || x === 2 * y || Math.abs(Math.hypot(x - 50, y - 30) - 22) < 3,
  );
  const things = [
    packAll(ASCII.map(mono), PAGES),
    trials.romFont(random, NOTO, noto, ROWS).bytes,
    packFrame(graphics, wholeFrame(graphics, glass), picture),
  ];
  const { bytes, places } = dumpOf(random, things);
  const regions = scanDump(bytes, read);
  t.deepEqual(
    regions.map(({ at, length }) => ({ at, length })),
    places,
  );
  t.like(regions, [
    { reading: { kind: "font", width: 8, height: 16, ...PAGES } },
    { reading: { kind: "font", width: 16, height: 16, ...ROWS } },
    { reading: glass, module: "st7920-128x64" },
  ]);
  t.like(scanDump(things[0], read), [{ at: 0, length: things[0].length }]);
});
