// What `import` does when it is unsure or stuck, dumps, and C arrays as font sources.
import { readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { showCommand } from "../../dist/cli/show.js";
import { asset, folder, refusal } from "../support/project.js";
import { ASCII, captured, glyphsOf, HANZI, imported, list, logo, pcToLcd } from "./old-files.js";

const glyphs = await glyphsOf(HANZI, { layout: "pages" });
const font = pcToLcd("hz", HANZI, glyphs);
const { data: cp437 } = await asset({ type: "font", charset: "cp437", layout: "rows" });
const { data: frame } = await asset({ type: "image", text: "溫度 Acme 2000\n設定 2000 xyz", module: "sed1520-122x32" });
const letters = Buffer.concat(await glyphsOf(ASCII, { cell: "6x8", layout: "pages" }));
const dumpOf = (bytes) => Buffer.concat([Buffer.alloc(0x400, 0xff), bytes, Buffer.alloc(0x400, 0xff)]);
const [bar] = await glyphsOf("一", { layout: "pages" });
const one = pcToLcd("one", "一", [bar]);
const ARROW = [0x10, 0x18, 0x1c, 0xfe, 0xfe, 0x1c, 0x18, 0x10];
const arrow = `const char arrow[] = {${list(ARROW)}};\n`;

test.serial("when unsure it shows candidates and writes nothing, until flags choose", async (t) => {
  const { text, problems, wroteNothing } = await imported(font + one);
  t.regex(text, /--pick one=2, or --(cell|size) \d+x\d+ --layout \w+ --bits [ml]sb/);
  t.is(problems[0].message, "cannot tell how one is stored, so nothing was written");
  t.regex(problems[0].cure, /--array hz\.$/);
  t.true(wroteNothing);
  for (const flags of [
    { pick: ["one=2"] },
    { cell: { width: 16, height: 16 }, layout: "pages", bits: "lsb", invert: false },
  ])
    t.deepEqual((await (await imported(one, flags)).build())("one.bin"), bar);
  t.deepEqual(readdirSync(`${(await imported(font + one, { array: ["hz"] })).out}/fonts`), ["hz.glyphs"]);
});

test.serial("a doubtful array follows the file's sure ones, and a table of arrays is passed over", async (t) => {
  const { text, problems } = await imported(`${font}${font.replace("hz", "hz2")}${one}T all[] = {{"一", one, 16}};`);
  t.deepEqual(problems, []);
  t.regex(text, /one .*16x16 in pages, lsb first; labelled 一; taken to be stored as the file's other arrays are/);
  t.notRegex(text, /\ball\b/);
});

test.serial("it says when the compiler would put zeros between the rows", async (t) => {
  t.regex((await imported(font.replace("[32]", "[64]"))).text, /declared as 64 numbers and list 32/);
});

test.serial("C that cannot be followed gets the line and the reason", async (t) => {
  for (const [value, message] of [
    ["ROW(3)};", /ROW is not defined in this file/],
    ["1 2};", /a comma may be missing/],
    ["1 / 0};", /divides by 0/],
    ["[9] = 1};", /cannot follow a \[place\] =/],
    ['#include "more.inc"\n};', /cannot follow an #include/],
    ["/* 1};", /this comment never ends/],
    ["1, 2", /this array does not end/],
  ]) {
    const { problems, wroteNothing } = await imported(`const char a[] = {\n1, 2, 3, 4, 5,\n${value}`);
    t.regex(problems[0].message, message);
    t.is(problems[0].line, 3, value);
    t.true(wroteNothing);
  }
});

test.serial("macros, casts and conditions are worked out", async (t) => {
  const source = `#define X(n) (1 << (n))\n#define BAR 0xFF & ~1\n#if 0\nbad\n#endif
    char a[] = { X(4), X(4) | X(3), 034, BAR, (uint8_t)-2, 0b11100, '\\x18', 16u };`;
  const { build } = await imported(source, { size: { width: 8, height: 8 }, layout: "rows", bits: "msb" });
  t.deepEqual([...(await build())("a.bin")], ARROW);
});

test.serial("nothing is overwritten", async (t) => {
  for (const name of ["glyphrom.yaml", "fonts/hz.glyphs", "fonts"]) {
    const out = folder({ [name]: "mine" });
    t.regex((await imported(font, { out })).problems[0].message, /would be overwritten, so nothing was written/);
    t.is(readFileSync(`${out}/${name}`, "utf8"), "mine");
    t.is(readdirSync(out).length, 1);
  }
});

test.serial("a size that would lose bits writes nothing", async (t) => {
  const flags = { size: { width: 5, height: 8 }, layout: "rows", bits: "msb" };
  const { text, wroteNothing } = await imported(arrow, flags);
  t.regex(text, /its 8 bytes cannot be read that way/);
  t.true(wroteNothing);
});

test.serial("a font in a dump is found, and a well-known ROM is known by its name", async (t) => {
  t.deepEqual((await (await imported(dumpOf(letters), {}, "flash.bin")).build())("font_0400.bin"), letters);
  const { text, build } = await imported(cp437, {}, "ASC16");
  t.regex(text, /(labelled|taken as) cp437/);
  t.deepEqual((await build())("ASC16.bin"), cp437);
});

test.serial("`show` tells what a foreign binary holds", async (t) => {
  const dir = folder({ "flash.bin": dumpOf(frame), "blank.bin": Buffer.alloc(512) });
  const { text } = await captured(() => showCommand(`${dir}/flash.bin`, {}));
  t.regex(text, /0x0400: a frame of the sed1520-122x32/);
  const { problems } = await captured(() => showCommand(`${dir}/blank.bin`, {}));
  t.regex(problems[0].message, /does not look like glyphs or pictures/);
});

test.serial("a C array is a font source", async (t) => {
  const config = (source) => ({ type: "font", charset: "unicode", subset: "度", layout: "rows", font: source });
  const [inRows] = await glyphsOf("度", { layout: "rows" });
  const files = { "old.c": `${font}char splash[] = {${list(await logo("rows"))}};` };
  const { data, text } = await asset(config({ file: "old.c", array: "hz" }), files);
  t.deepEqual(data, inRows);
  t.regex(text, /hz is read as cell: 16x16, layout: pages, bits: lsb, invert: false/);
  t.regex(await refusal(config("old.c"), files), /several arrays \| Choose one with `array:`: hz, splash/);
  t.regex(await refusal(config({ file: "old.c", array: "hx" }), files), /no array named "hx".*"hz"/);
  t.regex(await refusal(config("old.c"), { "old.c": arrow }), /cannot tell how arrow is stored/);
});
