import { spawnSync } from "node:child_process";
import test from "ava";
import { findCharset } from "../../dist/charsets/catalogue.js";
import { parseChars } from "../../dist/charsets/ranges.js";
import { sdecChar, sdecTables } from "../../dist/charsets/sdec.js";
import { needs } from "../support/tools.js";

const codesOf = (name, text) =>
  [...text].map((char) => findCharset(name).encode(char.codePointAt(0))?.toString(16).toUpperCase() ?? "-").join(" ");

test("slots, and how many are filled", (t) => {
  const count = (name) => [findCharset(name).codes.length, findCharset(name).codePoints.filter(Boolean).length];
  t.deepEqual(["big5", "big5-st7920", "gb2312", "st7920-ascii", "t6963c"].map(count), [
    [13973, 13503],
    [8510, 8039],
    [8178, 7445],
    [128, 126],
    [128, 127],
  ]);
});

test("Big5's twins, disputed symbols and gaps", (t) => {
  t.is(codesOf("big5", "十卅雄鐸"), "A451 A4CA B6AF C54D");
  t.is(codesOf("big5", "‧•￥¥"), "A145 A145 A244 A244");
  t.is(codesOf("big5", "\u5140\ufa0c\u55c0\ufa0d"), "A461 C94A DCD1 DDFC");
  t.is(codesOf("big5-st7920", "€莤龘"), "- D75F -");
  t.is(codesOf("gb2312", "啊北ⅰ"), "B0A1 B1B1 -");
});

test("the controllers' own codes", (t) => {
  t.is(codesOf("t6963c", "WELCOME!Çƒ"), "37 25 2C 23 2F 2D 25 1 60 7F");
  t.is(codesOf("st7920-ascii", "☻▼⌂☺"), "2 1F 7F -");
  t.is(codesOf("cp437", "☺\u03bc\u2126"), "1 E6 EA");
  t.is(codesOf("sdec-russia", "АяӘүЁ"), "80 EF F0 FE -");
  t.is(codesOf("si1507", "את₪"), "80 9A 9B");
  t.is(codesOf("sdec-slavonic", "Ř╔¬"), "FC - -");
});

test("SDEC's tables have the module's deviations", (t) => {
  const shown = (number, national, ...bytes) => {
    const table = sdecTables().find((each) => each.number === number);
    return bytes.map((byte) => String.fromCodePoint(sdecChar(table, national, byte) || 0x2d)).join("");
  };
  t.is(sdecTables().length, 17);
  t.is(shown(0x0a, 0, 0x80, 0xaa, 0x07), "-ª€");
  t.is(shown(0x11, 0, 0x80, 0x8d, 0xa1, 0xa2, 0xa8, 0xb8, 0xaa), "--ˇ˘¨¸Ŗ");
  t.is(shown(0x0d, 0, 0xaf, 0xfd, 0xdf), "‾-‗");
  t.is(shown(0x02, 7, 0xd5, 0x23, 0x5b, 0x5d, 0x41), "€₧¡¿A");
});

test("a charset goes by any of its usual names", (t) => {
  t.deepEqual(
    ["CP437", "ibm437", "Big5", "ISO8859_9", "Windows-1252"].map((name) => findCharset(name).name),
    ["cp437", "cp437", "big5", "iso-8859-9", "cp1252"],
  );
  for (const name of ["utf-8", "shift_jis", "hex", "constructor"])
    t.throws(() => findCharset(name), { message: /unknown charset/ });
});

test("ranges of characters", (t) => {
  t.deepEqual(parseChars(["A-Z", "U+4E00-4E01, 0x20", "éb"]), [
    [65, 90],
    [0x4e00, 0x4e01],
    [32, 32],
    [0xe9, 0xe9],
    [98, 98],
  ]);
  t.throws(() => parseChars("U+50-U+40"), { message: /not a range/ });
});

needs("iconv")("the tables agree with the C library's iconv", (t) => {
  for (const name of ["cp866", "cp852", "cp1253", "iso-8859-9", "koi8-r", "big5"]) {
    const { codes, codePoints } = findCharset(name);
    // Vendors differ on the symbols, so Big5 is compared on its hanzi.
    const slots = [...codes.keys()].filter(
      (i) => codePoints[i] && (name !== "big5" || (codes[i] >= 0xa440 && codes[i] <= 0xf9dc)),
    );
    const input = Buffer.from(slots.flatMap((i) => (codes[i] > 0xff ? [codes[i] >> 8, codes[i] & 0xff] : [codes[i]])));
    const theirs = spawnSync("iconv", ["-f", name, "-t", "utf-8"], { input }).stdout.toString();
    t.is(slots.map((i) => String.fromCodePoint(codePoints[i])).join(""), theirs, name);
  }
});
