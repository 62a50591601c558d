import test from "ava";
import { bdf, BEI } from "../support/fonts.js";
import { art, asset, big5Slot, hex, ink, refusal } from "../support/project.js";

const latin = (font, files, more) => asset({ type: "font", charset: "cp437", font, missing: "ignore", ...more }, files);
const slot = (data, i, size = 16) => hex(data.subarray(i * size, (i + 1) * size));

test("builtin is Unifont, dot for dot", async (t) => {
  const { data, entry, text } = await latin("builtin");
  t.is(slot(data, 0x41).replaceAll(" ", ""), "0000000018242442427E424242420000");
  t.deepEqual([data.length, text, entry.fonts[0].glyphs], [4096, "", 255]);
  t.regex(entry.fonts[0].licence, /Open Font License/);
});

test("the whole Big5 ROM", async (t) => {
  const { data, entry } = await asset({ type: "font", charset: "big5" });
  const glyph = (code) => art(data, big5Slot(code), 16);
  t.deepEqual([data.length, entry.missing, entry.clipped], [447136, [], []]);
  t.deepEqual([glyph(0xa2cc), glyph(0xa2ce)], [glyph(0xa451), glyph(0xa4ca)]);
  t.true(glyph(0xa451).some((row) => row.startsWith("#".repeat(15))));
  t.is(glyph(0xc6a1).join("").replaceAll(".", ""), "");
  const narrow = await latin("builtin");
  t.deepEqual(
    glyph(0xa1d3),
    art(narrow.data, 0xf1).map((row) => `....${row}....`),
    "± is centred",
  );
  t.deepEqual(ink(glyph(0xa277)), { top: 7, bottom: 7, left: 0, right: 15 }, "─ spans the cell");
  t.is(glyph(0xa269).join(""), "#".repeat(256));
});

test("soft hyphen, no-break space, controls and direction marks are never lettered boxes", async (t) => {
  const { data, text } = await asset({ type: "font", charset: "iso-8859-8" });
  t.is(slot(data, 0xad), slot(data, 0x2d));
  for (const byte of [0x01, 0x7f, 0x85, 0xa0, 0xfd, 0xfe]) t.is(slot(data, byte), hex(Buffer.alloc(16)));
  t.is(text, "");
});

test("8-dot cells get the 5x7 glyphs, in the T6963C's bits 4-0", async (t) => {
  const { data, text } = await asset({ type: "font", charset: "t6963c" });
  t.deepEqual([slot(data, 0x34, 8), text], ["1F 04 04 04 04 04 04 00", ""]);
  for (const charset of ["cp437", "cp866", "cp1252", "cp852"])
    t.is((await asset({ type: "font", charset, cell: "6x8" })).text, "", charset);
});

test("a BDF glyph sits by its box and the font's ascent", async (t) => {
  const glyphs = [
    { code: 0x21, box: "1 5 2 0", rows: ["80", "80", "80", "00", "80"] },
    { code: 0x2c, box: "2 2 0 -3", rows: ["40", "80"] },
    { code: 0x6a, box: "3 1 -1 0", rows: ["E0"] },
  ];
  const { data, text } = await latin("f.bdf", { "f.bdf": bdf(glyphs) });
  t.is(slot(data, 0x21), "00 00 00 00 00 00 00 20 20 20 00 20 00 00 00 00");
  t.is(slot(data, 0x2c), "00 00 00 00 00 00 00 00 00 00 00 00 00 40 80 00");
  t.deepEqual([data[0x6a * 16 + 11], text], [0xe0, ""]);
});

test("BDF ink outside the declared box is named, and the rest builds", async (t) => {
  const { data, text } = await latin("f.bdf", { "f.bdf": bdf([{ code: 0x41, box: "2 1 0 0", rows: ["F0"] }]) });
  t.regex(text, /^f.bdf:13:1: warning: glyph c65 has ink outside its BBX/);
  t.is(data[0x41 * 16 + 11], 0xc0);
});

test("glyphs that lose ink are listed", async (t) => {
  const glyphs = [
    { code: 0x41, box: "1 2 0 11", rows: ["80", "80"] },
    { code: 0x42, box: "10 1 0 0", rows: ["C0C0"], advance: 10 },
  ];
  const { data, entry, text } = await latin("f.bdf", { "f.bdf": bdf(glyphs) });
  t.deepEqual(entry.clipped, ["U+0041 A", "U+0042 B"]);
  t.regex(text, /2 glyphs of "a" lost ink/);
  t.is(data[0x42 * 16 + 11] & 0x81, 0x81, "both ends of the wide glyph survive");
});

test("Unifont HEX, without its boxes for unassigned code points", async (t) => {
  const box = "00007FFE" + "4182".repeat(5) + "7FFE7FFE" + "4182".repeat(5) + "7FFE0000";
  const font = `0041:0000000018242442427E424242420000\n0042:${box}\n`;
  const { data, entry } = await latin("u.hex", { "u.hex": font });
  t.is(slot(data, 0x41), "00 00 00 00 18 24 24 42 42 7E 42 42 42 42 00 00");
  t.true(entry.missing.includes("U+0042 B"));
  t.regex(
    await refusal({ type: "font", charset: "cp437", font: "u.hex" }, { "u.hex": `${font}0043:00\n` }),
    /^u.hex:3:1: error/,
  );
});

test("the first source wins, and the manifest counts what each gave", async (t) => {
  const fixes = `name: Fixes\nlicence: MIT\n\n# north\n北:\n${BEI.join("\n")}\n`;
  const { data, entry } = await asset(
    { type: "font", charset: "gb2312", font: ["f.glyphs", "builtin"] },
    { "f.glyphs": fixes },
  );
  t.deepEqual(art(data, 48640 / 32, 16), BEI);
  t.deepEqual(
    entry.fonts.map(({ name, glyphs }) => [name, glyphs]),
    [
      ["Fixes", 1],
      ["Unifont", 7444],
    ],
  );
  t.is(entry.fonts[0].licence, "MIT");
});

test("a stack never falls back to a font that it does not name", async (t) => {
  const files = { "f.glyphs": `A:\n${"########\n".repeat(16)}` };
  const { data, entry, text } = await asset({ type: "font", charset: "ascii", font: "f.glyphs" }, files);
  t.deepEqual([data.filter(Boolean).length, entry.missing.length], [16, 93]);
  t.regex(text, /warning: no font of "a" has 93 characters: ! \(U\+0021\)/);
  t.regex(
    await refusal({ type: "font", charset: "ascii", font: "f.glyphs", missing: "error" }, files),
    /error: no font/,
  );
  t.regex(await refusal({ type: "font", charset: "big5", font: "f.glyphs" }, files), /every glyph of "a" is blank/);
});

test("`chars` narrows a source, and `offset` moves it", async (t) => {
  const { data } = await latin([{ file: "builtin", chars: "A-B", offset: [1, -2] }]);
  t.is(slot(data, 0x41), "00 00 0C 12 12 21 21 3F 21 21 21 21 00 00 00 00");
  t.is(slot(data, 0x43), hex(Buffer.alloc(16)));
});

test("any character can label a glyph, and several can share one", async (t) => {
  const block = (row) => `${row}\n`.repeat(16);
  const { data, text } = await latin("f.glyphs", {
    "f.glyphs": `#:\n::\n${block("#.......")}\\:\nU+002E .:\n${block(".#......")}`,
  });
  t.deepEqual(
    [..."#:\\."].map((char) => data[char.charCodeAt(0) * 16]),
    [0x80, 0x80, 0x40, 0x40],
  );
  t.is(text, "");
});

test("faults in a .glyphs file are located", async (t) => {
  const text = await refusal(
    { type: "font", charset: "cp437", font: "f.glyphs" },
    { "f.glyphs": "A:\n##\n###\n\nAB:\n#\n\nU+0042 C:\n#\n\nD:\n#x\n#\n\n..\n\nD:\n#\n" },
  );
  t.deepEqual(
    text.split("\n").map((line) => line.split(" | ")[0]),
    [
      "f.glyphs:3:1: error: this row has 3 dots, but the first has 2",
      'f.glyphs:5:1: error: "AB" is not one character',
      'f.glyphs:8:1: error: the label says both B (U+0042) and "C"',
      "f.glyphs:12:1: error: expected a label or a row of dots",
      "f.glyphs:15:1: error: these dots have no label",
      "f.glyphs:17:1: error: D (U+0044) is already drawn at this size on line 11",
    ],
  );
});

test("an override of the wrong size is never dropped silently", async (t) => {
  const { text } = await latin(["f.glyphs", "builtin"], { "f.glyphs": `A:\n${"########\n".repeat(17)}` });
  t.regex(text, /^f.glyphs:1:1: warning: A \(U\+0041\) is drawn 8x17, so it is not used for the 8x16 cell/);
});

test("`invert` leaves padding bits and unassigned slots at zero", async (t) => {
  const { data } = await asset({ type: "font", charset: "ascii", cell: "6x8", invert: true });
  t.deepEqual([slot(data, 0x20, 8), slot(data, 0x80, 8)], [hex(Buffer.alloc(8, 0xfc)), hex(Buffer.alloc(8))]);
});
