// Slips that would otherwise build, or fail with the wrong cure.
import { readFileSync } from "node:fs";
import test from "ava";
import iconv from "iconv-lite";
import { asset, attempt, cli, project, put, refusal } from "../support/project.js";

const table = (module = "st7920-128x64", more = {}) => ({ type: "strings", module, file: "t.csv", ...more });

test("simplified hanzi on an ST7920 whose ROM is not named", async (t) => {
  const files = { "t.csv": "key,text\na,开始\n" };
  t.regex((await asset(table(), files)).text, /warning: .*Big5 ROM.*开.*charset: gb2312/);
  for (const charset of ["big5", "gb2312"])
    t.is((await asset(table({ name: "st7920-128x64", charset }), files)).text, "");
  t.is((await asset(table(), { "t.csv": "key,text\na,開始é\n" })).text, "");
  const full = await refusal(table(), { "t.csv": "key,text\na,开设连络语\n" });
  t.regex(full, /no CGRAM slot is left.*charset: gb2312/);
  t.notRegex(full, /firstSlot/);
  t.regex(
    await refusal(table(undefined, { charset: "gb2312" }), files),
    /unknown key "charset" \| It belongs to the module/,
  );
});

test("a printf conversion in a subset that lacks digits", async (t) => {
  const subset = (source, more, charset = "unicode") =>
    asset({ type: "font", charset, subset: { files: "m.c", ...more } }, { "m.c": source });
  t.regex((await subset('f("溫 %5.1f");')).text, /^m.c:1:6: warning: %5.1f prints digits/);
  t.is((await subset('f("溫 %d");', { ranges: ["0-9"] })).text, "");
  t.is((await subset('f("溫 100%% done, 5% full, %s");')).text, "");
  t.is((await subset('f("溫 %d");', {}, "big5")).text, "");
});

test("a ? that a spreadsheet left for a character", async (t) => {
  const csv = "key,text\na,??\nb,?置\nc,確定?\n";
  const { lines } = await asset(table(undefined, { encoding: "big5" }), { "t.csv": iconv.encode(csv, "big5") });
  t.deepEqual(
    lines.map((line) => line.split(" ", 2).join(" ")),
    ["t.csv:2:3: warning:", "t.csv:3:3: warning:", "t.csv:3:3: note:"],
  );
  t.notRegex((await asset(table(), { "t.csv": csv })).text, /warning/);
});

test("a heading that is no language", async (t) => {
  const files = { "t.csv": "key,en,max length\na,Go,16\n" };
  t.regex(await refusal(table(), files), /^t.csv:1:8: error: is the column "max length" a language\?/);
  t.is((await asset(table(undefined, { languages: ["en"] }), files)).text, "");
  t.is((await asset(table(), { "t.csv": "key,en,#max length\na,Go,16\n" })).text, "");
  t.regex(await refusal(table(), { "t.csv": "Key;English;中文（香港）\na;Go;去\n" }), /^t.csv:1:13: .*by its code/);
});

test("cures for slips in a table or a config", async (t) => {
  t.regex(await refusal(table(), { "t.csv": "key,text\nsize,Size\n" }), /named A_SIZE, which its header already uses/);
  t.notRegex(await refusal(table(), { "t.csv": "key,en\na,Go, now\n" }), /no strings/);
  t.regex(await refusal({ type: "font", charset: "unicode", cell: "12x12", subset: "溫" }), /Below 14 rows/);
  t.regex(await refusal({ type: "font", charset: "unicode", subset: "\ue662" }), /wrong `encoding`/);
  t.regex((await attempt("roms: { r: { size: 1K, checksum: crc32 } }")).text, /\{ algorithm: crc32 \}/);
  t.regex(
    (await attempt("assets: { a: { type: strings, module: hd44780-16x2, strings: { a: Hi, you } } }")).text,
    /has a comma/,
  );
});

test("the build prints a programmer's sum, and commands say what they take", (t) => {
  const dir = project({
    formats: ["bin", "h"],
    assets: { a: { type: "font", charset: "unicode", subset: "北" } },
    roms: { r: { size: 64, place: ["a"], checksum: { store: 61 } } },
  });
  const shown = /a programmer shows (\w+)/.exec(cli(dir, ["build"]).stdout)[1];
  t.is(cli(dir, ["checksum", "out/r.bin", "--expect", shown]).status, 0);
  t.regex(cli(dir, ["diff", "out/a.bin", "out"]).stderr, /is a file[^]*Name two output folders, or two files/);
  t.regex(cli(dir, ["show", "out/a.h"]).stderr, /Name the \.bin/);
  t.regex(cli(dir, ["show", "out/a.bin", "--glyph", "南"]).stderr, /`subset`/);
});

test("show --glyph prints what strings took from their font, as art that builds the same bytes", (t) => {
  const cases = [
    ["st7920-128x64", "銹é鑫", 16],
    ["t6963c-240x128", "é北ж南", 16],
    ["hd44780-16x2", "жé€ю", 5],
  ];
  for (const [module, text, width] of cases) {
    const config = (font) => ({
      formats: ["bin"],
      assets: { a: { type: "strings", module, font, strings: { a: `${text}A` } } },
    });
    const dir = project(config("builtin"));
    t.is(cli(dir, ["build"]).status, 0);
    const own = Object.keys(JSON.parse(readFileSync(`${dir}/out/manifest.json`)).assets.a.cgram.codes);
    t.true(own.length >= 3);
    const art = cli(dir, ["show", "out/a.bin", "--glyph", own.map((name) => name.at(-1)).join("")]).stdout;
    t.is(art.trim().split("\n").at(-1).length, width);
    const again = project(config("art.glyphs"), { "art.glyphs": art });
    t.is(cli(again, ["build"]).stderr, "");
    t.deepEqual(readFileSync(`${again}/out/a.bin`), readFileSync(`${dir}/out/a.bin`));
    t.regex(cli(dir, ["show", "out/a.bin", "--glyph", "A"]).stderr, /comes from the .*'s own ROM/);
    t.regex(cli(dir, ["show", "out/a.bin", "--glyph", "齾"]).stderr, /do not use/);
  }
});

test("diff names the CGRAM glyph behind a changed string", (t) => {
  const config = {
    formats: ["bin"],
    assets: { a: { type: "strings", module: "st7920-128x64", font: ["f.glyphs", "builtin"], strings: { a: "銹堃" } } },
  };
  const dir = project(config, { "f.glyphs": "" });
  cli(dir, ["build", "--out", "old"]);
  put(dir, { "f.glyphs": `堃:\n${"#...............\n".repeat(16)}` });
  cli(dir, ["build"]);
  t.deepEqual(cli(dir, ["diff", "old", "out"]).stdout.match(/changed .*CGRAM/g), ["changed 堃 (U+5803) in CGRAM"]);
});

test("a folder stands for its config, a display's name is found in out/, and a model's name gets its controller", (t) => {
  const dir = project("displays: { lcd: { module: hd44780-8x1 } }", { "bus.txt": "0 0 56\n0 0 12\n0 0 1\n" });
  t.is(cli(dir, ["build", "."]).status, 0);
  t.like(cli(dir, ["show", "bus.txt", "--trace", "--module", "lcd"]), { status: 0, stderr: "" });
  t.regex(cli(dir, ["init", "new", "--module", "SGS19232"]).stderr, /Did you mean "sdec-sgs19232"/);
});
