// Well-known ROM files, and files that are no ROM.
import test from "ava";
import { noise } from "../support/pictures.js";
import { refusal } from "../support/project.js";
import { cells, subsetOf } from "./support.js";

const byte = (dots) => parseInt(dots.padEnd(8, ".").replaceAll("#", "1").replaceAll(".", "0"), 2);
const inRows = (rows) => rows.flatMap((row) => row.match(/.{1,8}/g).map(byte));
const inColumns = (rows) => inRows([...rows[0]].map((_, x) => rows.map((row) => row[x]).join("")));

// 北 is B1B1 in GB2312 and A55F in Big5, and ， is A3AC and A141.
const [GB, FROM_HANZI] = [16 * 94 + 16, 94 + 16];
for (const [name, length, side, char, index, order = inRows] of [
  ["HZK12", 196_272, 12, "北", GB],
  ["HZK14", 228_984, 14, "北", GB],
  ["HZK24S", 498_528, 24, "北", 7920 / 72, inColumns],
  ["HZK24K", 600_048, 24, "北", GB],
  ["HZK24T", 101_520, 24, "，", 2 * 94 + 11, inColumns],
  ["HZK32", 1_046_790, 32, "北", GB],
  ["HZK40", 1_635_600, 40, "北", GB],
  ["HZK40S", 1_353_600, 40, "北", FROM_HANZI],
  ["HZK48", 2_355_264, 48, "北", GB],
  ["HZK48S", 1_949_184, 48, "北", FROM_HANZI],
  ["STDFONT.24", 942_768, 24, "北", 4 * 157 + 31 - 471],
  ["STDFONT.24", 942_768, 24, "乂", 40 * 157 - 879],
  ["SPCFONT.24", 29_376, 24, "，", 1],
]) {
  test(`${name} has ${char} as glyph ${index}`, async (t) => {
    const rows = noise(side, side);
    const file = Buffer.alloc(length);
    file.set(order(rows), index * order(rows).length);
    t.deepEqual(await cells(`./${name}`, `${side}x${side}`, char, { [name]: file }), [rows]);
  });
}

test("ASCFONT.24 uses the left 12 of its 16 columns", async (t) => {
  const rows = noise(12, 24);
  const file = Buffer.alloc(12_288);
  file.set(inRows(rows), 0x41 * 48);
  t.deepEqual(await cells({ file: "x", preset: "ascfont.24" }, "12x24", "A", { x: file }), [rows]);
});

test("a well-known file that is declared in another shape is refused, even with `at: 0`", async (t) => {
  const declared = (charset, cell, length, at) =>
    refusal(subsetOf({ file: "x", charset, cell, at }, cell, "北"), { x: Buffer.alloc(length, 1) });
  t.regex(await declared("gb2312", "24x24", 498_528), /give only `preset: hzk24s`/);
  t.regex(await declared("gb2312", "16x16", 498_528, 0), /give only `preset: hzk24s`/);
  t.regex(await declared("big5", "16x16", 942_768, 0), /give only `preset: stdfont.24`/);
});

test("source text is refused as a ROM", async (t) => {
  const read = (x) => refusal(subsetOf({ file: "x", charset: "cp437", at: 0 }, "8x16", "A"), { x });
  const header = `const char font[] = {\n${"  0x00, 0x18, 0x3c, 0x66,\n".repeat(400)}};\n`;
  for (const text of [header, Buffer.from(`\ufeff${header}`, "utf16le")])
    t.regex(await read(text), /x is C source, not the bytes of a ROM \| `glyphrom import x`/);
  t.regex(await read(":1000000000183C6600183C6600183C6600183C6608\n".repeat(200)), /addresses and bytes/);
  t.regex(await read("DB 00H,18H,3CH,66H,7EH,66H,66H,00H\r\n".repeat(200)), /x is text, not the bytes of a ROM/);
  t.regex(await read("b'\\x00\\x18\\x3c\\x66\\x7e'\\\n".repeat(200)), /x is text, not the bytes of a ROM/);
});
