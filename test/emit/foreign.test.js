// Other people's formats: their literal bytes, and each thing that they cannot hold.
import { readFileSync } from "node:fs";
import test from "ava";
import { toArt } from "../../dist/core/bitmap.js";
import { readU8g2 } from "../../dist/import/u8g2.js";
import { decodeFace } from "../../dist/core/typeface/decode.js";
import { artPng, noise } from "../support/pictures.js";
import { attempt, cli, folder, hex, make } from "../support/project.js";

/** The A of X11's 5x7, whose bytes in each format are known. */
const A = "ascent: 6\n\nA:\n.##..\n#..#.\n#..#.\n####.\n#..#.\n#..#.\n.....\n" + `\nU+0020:\n${".....\n".repeat(7)}`;
const dot = { "dot.png": await artPng(["..........", ".#.......#"]) };
const letter = { type: "typeface", font: "a.glyphs", subset: "A" };

async function written(config, format, files = { "a.glyphs": A }, name = "a") {
  const result = await make({ formats: [], assets: { [name]: { ...config, formats: [format] } } }, files);
  const [, bytes] = [...result.files].find(([file]) => file.startsWith(`${name}.${format}`));
  return Buffer.from(bytes).toString("latin1");
}
const bytesIn = (text) =>
  Buffer.from(
    /[{[]\n( +0x[^}\]]*)/
      .exec(text)[1]
      .match(/0x\w\w/g)
      .map(Number),
  );

test("u8g2: the header, a record and the least jump table", async (t) => {
  const text = await written(letter, "u8g2");
  t.regex(text, /const uint8_t u8g2_font_a\[\d+\] U8G2_FONT_SECTION\("u8g2_font_a"\)/);
  const header = "02 00 02 02 03 03 01 01 04 04 06 00 00 06 FF 06 FF 00 04 00 0C 00 0E";
  t.is(hex(bytesIn(text)), `${header} 20 04 C0 0D 41 08 F4 9D 8A 86 29 03 00 00 00 04 FF FF 00 00`);
  const { bitmap, ...metrics } = readU8g2(bytesIn(text)).get(0x41);
  t.deepEqual(toArt(bitmap), [".##.", "#..#", "#..#", "####", "#..#", "#..#"]);
  t.deepEqual(metrics, { left: 0, top: 6, advance: 5 });
});

test("a font that is named like one of u8g2's own stands in for it", async (t) => {
  t.regex(await written(letter, "u8g2", undefined, "helvR08_tf"), /#define u8g2_font_helvR08_tf glyphrom_/);
  t.notRegex(await written(letter, "u8g2"), /#define u8g2_/);
});

test("u8g2: the level-1 hanzi are smaller than bdfconv's best, and the jump table finds each", async (t) => {
  const config = { type: "typeface", subset: { ranges: ["big5-1"] }, formats: ["u8g2", "bin"] };
  const { files, bin } = await make({ formats: [], assets: { a: config } });
  const font = bytesIn(Buffer.from(files.get("a.u8g2.h")).toString());
  t.true(font.length <= 220_774, `${font.length} bytes`);
  const [glyphs, face] = [readU8g2(font), decodeFace(bin("a"))];
  t.is(glyphs.size, 5401 + 1, "and a space");
  const isFound = (code) => {
    let [entry, at] = Array(2).fill(23 + font.readUInt16BE(21));
    do [at, entry] = [at + font.readUInt16BE(entry), entry + 4];
    while (font.readUInt16BE(entry - 2) < code);
    while (font.readUInt16BE(at) !== code && font.readUInt16BE(at) !== 0) at += font[at + 2];
    return font.readUInt16BE(at) === code;
  };
  const isSame = (code) => Buffer.compare(glyphs.get(code).bitmap.dots, face.find(code).bitmap.dots) === 0;
  t.deepEqual(
    face.codes.filter((code) => code > 0xff && !(isFound(code) && isSame(code))),
    [],
  );
});

test("u8x8: tiles in pages", async (t) => {
  const raised = A.replace("ascent: 6", "ascent: 7").replaceAll(":\n", ":\n.....\n");
  const font = bytesIn(await written(letter, "u8x8", { "a.glyphs": raised }));
  t.is(hex(font), `20 41 01 01 ${"00 ".repeat(33 * 8)}7C 12 12 7C 00 00 00 00`);
});

test("gfx: a bit stream, and offsets from the pen", async (t) => {
  const text = await written(letter, "gfx");
  t.is(hex(bytesIn(text)), "69 9F 99");
  t.regex(text, /\{0,4,6,5,0,-5\},\n\};[^]*0x20, 0x41, 7,/);
});

test("gfx: Adafruit GFX, which reads only the low byte of `last`, still finds the codes up to FF", async (t) => {
  t.regex(await written({ type: "typeface", subset: "zЖ" }, "gfx"), /0x20, 0x4FF, 16,/);
});

test("lvgl: unscii's A", async (t) => {
  const art = "ascent: 7\n\nA:\n...##...\n..####..\n.##..##.\n.##..##.\n.######.\n.##..##.\n.##..##.\n........\n";
  const text = await written(letter, "lvgl", { "a.glyphs": art });
  t.is(hex(bytesIn(text)), "31 EC F3 FF 3C C0");
  t.regex(text, /\.bitmap_index = 0, \.adv_w = 128, \.box_w = 6, \.box_h = 7, \.ofs_x = 1, \.ofs_y = 0/);
  t.regex(text, /\.line_height = 8, \.base_line = 1/);
});

test("rs: a sheet, with a box for unknown characters", async (t) => {
  const text = await written(letter, "rs");
  t.regex(text, /Size::new\(5, 7\)[^]*baseline: 5,[^]*StrGlyphMapping::new\(" A", 2\)[^]*\], 15\)/);
  t.is(hex(bytesIn(text)), "03 00 04 BC 04 A4 07 A4 04 A4 04 BC 00 00");
});

test("a picture in each format's own bit order", async (t) => {
  const bytesOf = async (format) => hex(bytesIn(await written({ type: "image", file: "dot.png" }, format, dot)));
  t.is(await bytesOf("xbm"), "00 00 02 02");
  t.is(await bytesOf("gfx"), "00 00 40 40");
  t.is(await bytesOf("rs"), "00 00 40 40");
  t.is(await bytesOf("lvgl"), "00 00 00 00 00 00 00 FF 00 00 40 40");
  t.regex(await written({ type: "image", text: "A", size: "2048x16" }, "lvgl"), /#else\n#error .*up to 2047 dots/);
});

test("icons and shaped strings carry over", async (t) => {
  const { files } = await make(
    {
      formats: ["u8g2", "lvgl"],
      assets: {
        ui: { type: "typeface", subset: "A", icons: { dot: "dot.png" } },
        texts: { type: "strings", typeface: "ui", strings: { hello: "سلام" } },
      },
    },
    dot,
  );
  const text = (name) => Buffer.from(files.get(name)).toString();
  for (const name of ["ui.u8g2.h", "ui.lvgl.h"]) t.true(text(name).includes('#define UI_DOT "\\356\\200\\200"'));
  // Meem alone, lam with alef, then seen: from left to right.
  t.true(text("texts.u8g2.h").includes('"\\331\\205\\357\\273\\274\\357\\272\\263"'));
  const codes = [...readU8g2(bytesIn(text("ui.u8g2.h"))).keys()];
  t.true([0xe000, 0xfefc, 0xfeb3].every((code) => codes.includes(code)));
});

test("a .glyphs file's `ascent`, `advance` and `left` reach the export, and wrong ones are refused", async (t) => {
  const j = "ascent: 4\n\nj:\nadvance: 2\nleft: -1\n.#\n..\n.#\n.#\n#.\n";
  const config = { ...letter, subset: "j" };
  t.regex(
    await written(config, "bdf", { "a.glyphs": j }),
    /ENCODING 106\n.*\nDWIDTH 2 0\nBBX 2 5 -1 -1\nBITMAP\n40\n00\n/,
  );
  for (const [wrong, message] of [
    [j.replace("-1", "-129"), /a\.glyphs:5:1: error: "-129" is no `left`/],
    [`advance: 2\n${j}`, /a\.glyphs:1:1: error: this `advance` belongs to no glyph/],
    [j.replace("4", "high"), /a\.glyphs:1:1: error: "high" is no `ascent`/],
  ])
    t.regex((await attempt({ assets: { a: config } }, { "a.glyphs": wrong })).text, message);
});

test("without a config, the output's ending picks the format and its name the symbol", (t) => {
  const dir = folder();
  t.is(cli(dir, ["typeface", "--text", "A", "-o", "ui.u8g2.h"]).status, 0);
  t.regex(readFileSync(`${dir}/ui.u8g2.h`, "utf8"), /uint8_t u8g2_font_ui\[/);
});

const drawn = (label, rows, lines = "") => ({ "a.glyphs": `${label}:\n${lines}${rows.join("\n")}\n` });
const mixed = { type: "typeface", subset: "A溫" };
const astral = [{ ...letter, subset: "😀" }, drawn("😀", noise(8, 8))];

/** A format, the message, an asset and its files. */
const REFUSALS = [
  ["u8g2", /U\+1F600.*its codes end at U\+FFFD/, ...astral],
  ["u8g2", /U\+0041.*up to 127 dots/, letter, drawn("A", noise(8, 8), "advance: 128\n")],
  ["u8g2", /U\+0041.*up to 255 bytes/, letter, drawn("A", noise(64, 64))],
  ["u8x8", /U\+6EAB.*its codes are bytes/, mixed],
  ["u8x8", /holds 64 KiB, and this font has 73,444 bytes/, { type: "font", charset: "cp437", cell: "48x48" }],
  ["gfx", /U\+1F600.*its codes end at U\+FFFF/, ...astral],
  ["gfx", /holds 64 KiB of dots/, { type: "typeface", subset: { ranges: ["U+4E00-U+5800"] } }],
  ["psf", /U\+0041.*its glyphs have one width, here 16/, mixed],
  ["rs", /U\+0041.*they reach out of their cells/, letter, { "a.glyphs": A.replace("A:\n", "A:\nleft: -2\n") }],
  ["py", /U\+0041.*they lie on another glyph/, letter, drawn("A", noise(8, 8), "advance: 0\n")],
  ["xbm", /cannot hold this typeface \| These can: u8g2/, mixed],
  ["bdf", /cannot hold this image/, { type: "image", text: "A" }],
];

for (const [format, message, config, files] of REFUSALS) {
  test(`${format} refuses, and never truncates: ${message.source}`, async (t) => {
    const result = await attempt({ formats: [], assets: { a: { ...config, formats: [format] } } }, files);
    t.false(result.ok);
    t.regex(result.text, message);
  });
}
