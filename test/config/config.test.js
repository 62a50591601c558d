import { readFileSync } from "node:fs";
import test from "ava";
import { compile } from "glyphrom";
import { attempt, cli, make, project, ROOT } from "../support/project.js";

test("one run finds every error, each with its place and a cure", async (t) => {
  const { lines } = await attempt(`fonts:
  ui: [builtin]
assets:
  a: { type: font, charset: big6, layuot: rows }
  b: { type: imgae }
  c: { type: image, module: st7920-128x63, file: x.png, dither: atkison }
  d: { type: font, charset: cp437, font: iu }
  e: { type: image, file: gone.png }
  f:
    type: font
    cell: 8 by 16
roms:
  r: { size: 1K, fill: FF }
  s: { size: 1K, place: [ee] }
`);
  t.deepEqual(lines, [
    'glyphrom.yaml:4:29: error: unknown charset "big6" | Did you mean "big5"?',
    'glyphrom.yaml:4:35: error: unknown key "layuot" | Did you mean "layout"?',
    'glyphrom.yaml:5:14: error: unknown asset type "imgae" | Did you mean "image"?',
    "glyphrom.yaml:6:29: error: the ST7920 does not drive 128x63 | It drives up to 256x32, 128x64, and 192x64 with two chips.",
    'glyphrom.yaml:6:65: error: `dither` cannot be "atkison" | Did you mean "atkinson"?',
    'glyphrom.yaml:7:42: error: no font stack is named "iu" | Use one of: ui, builtin, builtin-2. For a file, write its path, like ./iu: installed fonts are not looked up by name.',
    "glyphrom.yaml:8:27: error: gone.png does not exist | Paths are relative to the config.",
    "glyphrom.yaml:9:3: error: `charset` is missing | Add `charset` here.",
    'glyphrom.yaml:11:11: error: "8 by 16" is not a size | Write the width and height like 8x16.',
    'glyphrom.yaml:13:24: error: `fill` must be a number, not "FF" | Write hex as 0xFF, and numbers without quotes.',
    'glyphrom.yaml:14:26: error: no asset is named "ee" | Did you mean "e"?',
  ]);
});

test("the terminal underlines the source, also after wide characters", (t) => {
  const { status, stdout, stderr } = cli(
    project("assets:\n  a: { type: font, font: { file: builtin, chars: 溫度 }, charset: big6 }\n"),
    ["build"],
  );
  t.deepEqual([status, stdout], [1, ""]);
  t.deepEqual(stderr.split("\n").slice(0, 4), [
    'glyphrom.yaml:2:65: error: unknown charset "big6"',
    "  2 |   a: { type: font, font: { file: builtin, chars: 溫度 }, charset: big6 }",
    `    | ${" ".repeat(66)}^~~~`,
    '  Did you mean "big5"?',
  ]);
});

test("YAML's own faults are located", async (t) => {
  t.regex((await attempt("assets:\n\ta: 1\n")).text, /^glyphrom.yaml:2:1: error: .*Indent with spaces/);
  t.regex((await attempt("out: a\nout: b\n")).text, /glyphrom.yaml:2:1: error: the key "out" is already taken/);
  t.regex((await attempt("roms: { r: { size: 070000 } }")).text, /070000 could be decimal or hex/);
  t.regex((await attempt("")).text, /nothing to build/);
  t.regex((await attempt("- a")).text, /the config must be a map, not a list/);
});

test("anchors and merge keys work", async (t) => {
  const result = await make(
    "assets:\n  a: &small { type: font, charset: t6963c }\n  b: { <<: *small, invert: true }\n",
  );
  t.is(result.bin("a")[8] ^ result.bin("b")[8], 0xff);
});

test("names must suit C and every file system", async (t) => {
  const outcome = async (...names) =>
    (await attempt({ assets: Object.fromEntries(names.map((name) => [name, { type: "font", charset: "t6963c" }])) }))
      .text;
  for (const name of ["1logo", "溫度", "../x"])
    t.regex(await outcome(name), /cannot name files and C symbols \| Start with a letter/);
  for (const name of ["int", "CON", "glyphrom", "stdint"])
    t.regex(await outcome(name), /is a name that C, Windows or glyphrom uses/);
  t.regex(await outcome("a-b", "a_b"), /"a_b" and "a-b" would give the same/);
  t.regex(await outcome("logo", "Logo"), /would give the same/);
  t.is(await outcome("a-b", "constructor"), "");
});

test("a stack may use another, but not itself", async (t) => {
  const assets = { a: { type: "font", charset: "t6963c", font: "one" } };
  t.true((await attempt({ fonts: { one: ["two"], two: "builtin" }, assets })).ok);
  t.regex((await attempt({ fonts: { one: ["two"], two: "one" }, assets })).text, /contains itself/);
});

test("a config object's errors name their key", async (t) => {
  const { ok, diagnostics } = await compile({ assets: { a: { type: "font", charset: "big6" } } });
  t.deepEqual([ok, diagnostics[0].message], [false, 'assets.a.charset: unknown charset "big6"']);
});

test("the JSON Schema is shipped, and refuses unknown keys", (t) => {
  const schema = JSON.parse(readFileSync(`${ROOT}/dist/schema.json`));
  t.false(schema.additionalProperties);
  t.deepEqual(Object.keys(schema.properties).sort(), [
    "$schema",
    "assets",
    "c",
    "displays",
    "fonts",
    "formats",
    "out",
    "roms",
  ]);
  t.regex(JSON.stringify(schema), /"floyd-steinberg"/);
});
