import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import test from "ava";
import { fnt, fon, pcf, psf } from "../support/binary.js";
import { bdf, BEI, BEI_ROWS, ttf } from "../support/fonts.js";
import { art, asset, big5Slot, noto, refusal, ROOT } from "../support/project.js";

const rom = (charset, font, content, more) =>
  asset(
    { type: "font", charset, cell: "16x16", missing: "ignore", font: { file: "f", ...font }, ...more },
    content && { f: content },
  );
const glyph = async (charset, slot, content, font) => art((await rom(charset, font, content)).data, slot, 16);

test("PCF in every byte order, bit order, padding and scan unit", async (t) => {
  for (const msbByte of [true, false]) {
    for (const msbBit of [true, false]) {
      for (const [pad, unit] of [
        [1, 1],
        [2, 1],
        [2, 2],
        [4, 1],
        [4, 2],
        [4, 4],
        [8, 4],
      ]) {
        const options = { msbByte, msbBit, pad, unit, compressed: pad !== 2 };
        t.deepEqual(await glyph("ascii", 0x41, pcf(BEI, options)), BEI, JSON.stringify(options));
      }
    }
  }
  t.deepEqual(await glyph("ascii", 0x41, gzipSync(pcf(BEI))), BEI);
});

test("PSF 1 and 2 follow their Unicode table, but not its sequences", async (t) => {
  const narrow = BEI.map((row) => row.slice(0, 8));
  const { data, entry } = await rom("cp866", {}, psf(1, narrow, 3, "AЯ"), { cell: "8x16" });
  t.deepEqual([art(data, 0x41), art(data, 0x9f), entry.fonts[0].glyphs], [narrow, narrow, 2]);
  t.deepEqual(await glyph("cp866", 0x9f, psf(2, BEI, 3, "Я")), BEI);
  t.regex((await rom("cp437", {}, psf(2, BEI, 0x80))).text, /has no Unicode table, so it is read as cp437/);
  t.deepEqual(await glyph("koi8-r", 0xe1, psf(2, BEI, 0x80), { encoding: "cp866" }), BEI);
});

test("a Windows FON gives the face that fits, in its own code page", async (t) => {
  const library = fon(fnt(BEI.slice(0, 8), 0xdf, 204), fnt(BEI, 0xdf, 204), fnt([...BEI, ...BEI], 0xdf, 204));
  t.deepEqual(await glyph("cp866", 0x9f, library), BEI);
  t.deepEqual((await glyph("cp866", 0x9f, library, { face: 0 })).slice(4, 12), BEI.slice(0, 8));
  t.deepEqual(await glyph("cp1252", 0xe9, fnt(BEI, 0xe9, 0)), BEI);
});

test("a bitmap font's declared charset is honoured, and `encoding` overrides it", async (t) => {
  const font = (code, registry, encoding) =>
    bdf([{ code, box: "16 16 0 -4", rows: BEI_ROWS.split(" "), advance: 16 }], { registry, encoding });
  const north = big5Slot(0xa55f);
  t.deepEqual(await glyph("gb2312", 1520, font(0xa55f, "BIG5.ETen", "0")), BEI);
  t.deepEqual(await glyph("big5", north, font(0x3131, "GB2312.1980", "0")), BEI);
  t.deepEqual(await glyph("big5", north, font(0x4b4c, "JISX0208.1983", "0")), BEI);
  t.deepEqual(await glyph("cp866", 0x9f, font(0xf1, "KOI8", "R")), BEI);
  t.deepEqual(await glyph("cp1252", 0xe9, font(0x82, "IBM", "CP437")), BEI);
  t.deepEqual(await glyph("cp866", 0x9f, font(0xdf, "ISO8859", "1"), { encoding: "CP1251" }), BEI);
  t.regex(
    await refusal({ type: "font", charset: "cp437", font: "./f" }, { f: font(0x80, "Mystery", "7") }),
    /is coded in "Mystery-7".*`encoding:`/,
  );
});

test("a symbol font gives its glyphs by their low byte, and a Big5 charmap is followed", async (t) => {
  const symbols = ttf(
    [0xf041, 0xf0e0].map((code) => ({ code, strike: BEI })),
    { cmap: [3, 0] },
  );
  for (const charset of ["cp437", "iso-8859-1"])
    for (const slot of [0x41, 0xe0]) t.deepEqual(await glyph(charset, slot, symbols), BEI);
  t.deepEqual(await glyph("gb2312", 1520, ttf([{ code: 0xa55f, strike: BEI }], { cmap: [3, 4] })), BEI);
});

test("WOFF2 and gzip give the dots of the WOFF", async (t) => {
  const some = async (content) => (await rom("big5", { chars: "U+5000-U+5100", render: "autohint" }, content)).data;
  const woff = readFileSync(noto());
  const expected = await some(woff);
  t.true(expected.filter(Boolean).length > 1000);
  t.true(expected.equals(await some(readFileSync(noto(400, "woff2")))));
  t.true(expected.equals(await some(gzipSync(woff))));
});

test("a variable font whose default is weight 100 is drawn at 400, with no holes where contours overlap", async (t) => {
  const file = `${ROOT}/node_modules/@fontsource-variable/noto-sans-tc/files/noto-sans-tc-latin-wght-normal.woff2`;
  const plus = async (font) =>
    art(
      (await rom("ascii", { file, size: 48, chars: "+#t", ...font }, undefined, { cell: "64x64" })).data,
      0x2b,
      64,
      64,
    );
  const inkOf = (rows) => rows.join("").replaceAll(".", "").length;
  const [usual, regular, thin, black] = [
    await plus({}),
    await plus({ weight: 400 }),
    await plus({ weight: 100 }),
    await plus({ weight: 900 }),
  ];
  t.deepEqual(usual, regular);
  t.true(inkOf(thin) * 1.5 < inkOf(regular) && inkOf(regular) * 1.5 < inkOf(black));
  for (const row of black) t.notRegex(row, /#\.+#/);
  t.regex(
    await refusal({ type: "font", charset: "ascii", font: { file, weight: 950 } }),
    /has no weight 950 \| Use 100 to 900/,
  );
  const cross = ttf([
    {
      code: 0x2b,
      rectangles: [
        [100, 300, 900, 500],
        [400, 0, 600, 800],
      ],
    },
  ]);
  for (const row of await glyph("ascii", 0x2b, cross, { render: "hinted" })) t.notRegex(row, /#\.+#/);
});

test("a key that cannot apply gets a warning", async (t) => {
  t.regex((await rom("ascii", { weight: 700 }, pcf(BEI))).text, /warning: `weight` has no effect on f/);
});
