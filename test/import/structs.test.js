// The keys of a struct's records, and C that only looks like an array of bytes.
import test from "ava";
import iconv from "iconv-lite";
import { findInSource } from "../../dist/import/source.js";
import { hex } from "../support/project.js";
import { imported, list, logo } from "./old-files.js";

const DOTS = [0x10, 0x18, 0x1c, 0xfe, 0xfe, 0x1c, 0x18, 0x10];
const find = (text) => findInSource({ name: "old.h", bytes: Buffer.from(text) }, undefined, () => {});
const code = (encoding) => (char) => `0x${iconv.encode(char, encoding).toString("hex")}`;
const escaped = (encoding) => (char) => `"${iconv.encode(char, encoding).toString("hex").replace(/../g, "\\x$&")}"`;
const listed = (encoding) => (char) => `{${list(iconv.encode(char, encoding))}}`;

// In GB2312, 时 and 压 are valid UTF-8 as well. In Big5, 功 ends in a backslash.
for (const [encoding, chars, spellings] of [
  ["gbk", "温时压A", [code, escaped, listed]],
  ["big5", "溫度功A", [code, escaped, listed]],
  ["utf-8", "温Ж°A", [escaped, listed]],
  ["utf-16be", "温度한A", [code]],
]) {
  test(`keys in ${encoding}, as numbers, escapes or lists`, (t) => {
    const records = spellings.map((spell) => (char) => `{${spell(encoding)(char)}, {${list(DOTS)}}}`);
    if (spellings.includes(code)) records.push((char) => `{${code(encoding)(char)}, ${list(DOTS)}}`);
    for (const record of records) {
      const [{ clues }] = find(`const GLYPH a[] = {${[...chars].map(record)}};`).blocks;
      t.is(String.fromCodePoint(...clues.labels), chars, record(chars[0]));
      t.is(hex(clues.bytes), hex([...chars].flatMap(() => DOTS)));
    }
  });
}

test("a number that is too large for its byte gets its line, and wider types keep theirs", (t) => {
  const values = `a[] = {1, 2, 3, 4,\n0x1FF};`;
  t.like(find(`const uint8_t ${values}`).unread[0].problems, [
    { line: 2, message: "this number is too large for a byte" },
  ]);
  t.is(hex(find(`const uint16_t ${values}`).blocks[0].clues.bytes), "00 01 00 02 00 03 00 04 01 FF");
});

test("C++ needs no = before the braces", (t) => {
  const { blocks } = find(`constexpr uint8_t a[] {${list(DOTS)}};\nvoid f() { g([]{ return 1; }); }`);
  t.deepEqual(
    blocks.map(({ name, clues }) => [name, ...clues.bytes]),
    [["a", ...DOTS]],
  );
});

test.serial("a tool's bare output gets the cure", async (t) => {
  for (const line of [`{${list(DOTS)}},/*"温",0*/`, 'DB 10H 18H 1CH 0FEH 0FEH 1CH 18H 10H;"温",0']) {
    const { problems } = await imported(` 温(0)\r\n\r\n${line}\r\n`, {}, "old.TXT");
    t.like(problems, [{ line: 3, message: "these numbers are in no C array" }]);
  }
});

test.serial("frames and arrays never share a name", async (t) => {
  const bytes = await logo("pages", "lsb");
  const source = `char a[][320] = {{${list(bytes)}}, {${list(bytes)}}}; char a_0[] = {${list(bytes)}};`;
  const flags = { size: { width: 80, height: 32 }, layout: "pages", bits: "lsb" };
  const file = await (await imported(source, flags)).build();
  for (const name of ["a_0", "a_1", "a_0_2"]) t.deepEqual(file(`${name}.bin`), bytes);
  t.is((await imported(source, { pick: ["a"] })).problems[0].message, "--pick a names no candidate");
});

test("Image2Lcd's grey pictures are refused, and never read as twice the dots", (t) => {
  const { blocks, unread } = find(
    `const unsigned char gImage_a[8] = { /* 0X00,0X02,0X08,0X00,0X04,0X00, */ ${list(DOTS)}};`,
  );
  t.deepEqual(blocks, []);
  t.like(unread[0].problems, [{ line: 1, message: "gImage_a is a grey or colour picture, of 2 bits a dot" }]);
});
