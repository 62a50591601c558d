import { readFileSync } from "node:fs";
import test from "ava";
import { decodeFace, isTypeface } from "../../dist/core/typeface/decode.js";
import { encodeFace } from "../../dist/core/typeface/encode.js";
import { build, compile, toArt } from "glyphrom";
import { asset, attempt, dejavu, hex, make, noto, project, put, ROOT } from "../support/project.js";
import { needs, run } from "../support/tools.js";

const faceOf = async (config, files) => decodeFace((await asset({ type: "typeface", ...config }, files)).data);
const code = (char) => char.codePointAt(0);

function glyph(rows, advance, left = 0, top = 0) {
  const dots = Uint8Array.from(rows.join(""), (dot) => Number(dot === "#"));
  return { bitmap: { width: rows[0].length, height: rows.length, dots }, left, top, advance };
}

test("the format is the manual's, byte for byte", (t) => {
  const glyphs = new Map([
    [0x41, glyph([".#.", "###", "#.#"], 4, 0, -1)],
    [0x56, glyph(["#.#", "#.#", ".#."], 4, 0, -1)],
    [0x4e00, glyph(["####"], 5, 0, -2)],
  ]);
  const data = encodeFace({ height: 5, ascent: 4, glyphs, pairs: [{ left: 0x41, right: 0x56, dots: -1 }] });
  const expected = [
    "01 05 04 04 01 80 82 05 00 01 00 02 00 00 3E 00 00 3F 5C 0E",
    "00 00 41 00 00 20",
    "00 4E 00 00 00 38",
    "95 0A 03 03 80 81 04 00 01 06 03 06",
    "80 0A 03 03 80 81 04 01 00 03 04 03",
    "00 04 01 01 01 01",
    "7F",
  ];
  t.is(hex(data), expected.join(" "));
  const manual = readFileSync(`${ROOT}/docs/typeface-format.md`, "utf8");
  for (const line of expected) t.true(manual.includes(line), line);
  for (let i = 0; i < 20; i++) t.false(isTypeface(data.with(i, data[i] ^ 0x10)));
  t.false(isTypeface(data.with(15, 1).with(17, data[17] - 1)), "damage that leaves the plain sum as it was");
});

test("so is a compressed glyph", (t) => {
  const bars = glyph(Array(16).fill("#..#..#..#..#..#"), 16);
  const glyphs = new Map(Array.from({ length: 4 }, (_, i) => [0x30 + i, bars]));
  const data = encodeFace({ height: 16, ascent: 16, glyphs, pairs: [], isCompressed: true });
  const head = "01 10 10 10 10 80 80 10 04 00 00 01 00 00 42 00 00 42 8B 9B 00 00 30 00 00 1A";
  const odds = "EE 01 01 FF 01 01 FF FF 01 01 01 01 01 01 01 01";
  t.is(hex(data), `${head} ${"01 04 F3 5E 96 48 ".repeat(3)}00 04 F3 5E 96 48 ${odds}`);
  t.deepEqual(toArt(decodeFace(data).find(0x33).bitmap), toArt(bars.bitmap));
});

needs("hb-shape")("kerning is HarfBuzz's, in whole dots", async (t) => {
  const [size, letters] = [64, [..."AVTLWYPFavory.,-ГТАд"]];
  const face = await faceOf({ font: { file: dejavu("Sans"), size }, subset: letters.join("") });
  // Two scripts are not kerned together, and the bars of these would meet.
  const isLeftOut = (pair) => (/[a-z]/i.test(pair) && /[А-я]/.test(pair)) || /TT|ТТ/.test(pair);
  const pairs = letters.flatMap((left) => letters.map((right) => left + right)).filter((pair) => !isLeftOut(pair));
  const advances = (features) =>
    run(put(project(""), { text: pairs.join("\n") }), "hb-shape", [
      dejavu("Sans"),
      "--text-file=text",
      "-O",
      "json",
      `--features=${features}`,
    ])
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)[0].ax);
  const [kerned, plain] = [advances("kern"), advances("-kern")];
  const dots = (units) => Math.sign(units) * Math.round((Math.abs(units) * size) / 2048) || 0;
  const expected = pairs.map((pair, i) => `${pair} ${dots(kerned[i] - plain[i])}`);
  t.deepEqual(
    pairs.map((pair) => `${pair} ${face.kerning(code(pair[0]), code(pair[1]))}`),
    expected,
  );
  t.is(face.kerning(code("T"), code("T")), 0);
  t.true(expected.filter((each) => !each.endsWith(" 0")).length > 60);
  const unkerned = await faceOf({ font: { file: dejavu("Sans"), size }, subset: "AV", kerning: false });
  t.is(unkerned.kerning(code("A"), code("V")), 0);
});

test("digits share the width of the widest, whichever of them the subset has", async (t) => {
  const files = { "f.glyphs": "1:\n#.\n#.\n#.\n#.\n\n8:\n#####.\n#...#.\n#####.\n#####.\n" };
  const one = (await faceOf({ font: "f.glyphs", subset: "1" }, files)).find(code("1"));
  t.deepEqual([one.advance, one.left], [6, 2]);
});

test("large digits keep their font's weight", async (t) => {
  const file = `${ROOT}/node_modules/dseg/fonts/DSEG7-Classic/DSEG7Classic-Bold.ttf`;
  const face = await faceOf({ font: { file, size: 24 }, subset: "0." });
  t.is(face.height, 24);
  t.regex(toArt(face.find(code("0")).bitmap)[6], /^#{3,4}\.{8,}#{3,4}$/);
  t.is(face.find(code(".")).advance, 0);
});

test("an icon keeps its code when others are added after it", async (t) => {
  const icons = { wifi: { art: "#.#\n.#." }, heart: { char: "♥" } };
  const ui = (more) => ({ type: "typeface", subset: "a", icons: { ...icons, ...more } });
  for (const more of [{}, { aaa: { art: "##" } }]) {
    const { files, bin } = await make({ assets: { ui: ui(more) } });
    t.regex(
      Buffer.from(files.get("ui.h")).toString(),
      /UI_WIFI "\\356\\200\\200".*\n#define UI_HEART "\\356\\200\\201"/,
    );
    t.deepEqual(toArt(decodeFace(bin("ui")).find(0xe000).bitmap), ["#.#", ".#."]);
  }
});

test("ranges have names, and `builtin` keeps Unifont's cells", async (t) => {
  const face = await faceOf({ subset: { ranges: ["digits", "Cyrillic"], text: "溫" } });
  t.deepEqual([face.codes.length, face.codes[1], face.codes[11]], [1 + 10 + 99 + 1, 0x30, 0x400]);
  t.deepEqual([face.height, face.find(code("Ж")).advance, face.find(code("溫")).advance], [16, 8, 16]);
});

test("a mistake gives its file, line, cause and cure", async (t) => {
  const typeface = (keys) => `assets:\n  ui:\n    type: typeface\n    ${keys}\n`;
  const cases = [
    [typeface("subset: { ranges: cyrilic }"), /:4:\d+: error: no range is named "cyrilic" \| .*cyrillic/],
    [typeface("height: 200"), /:4:\d+: error: `height` is too large \| Use 128 at most/],
    [typeface("icons: { a: lost.svg }"), /:4:\d+: error: .*lost.svg.* \| \w/],
    [typeface("icons: { a: { char: ab } }"), /:4:\d+: error: "ab" is not one character \| Write it like/],
    [typeface('icons: { 7: { art: "#" } }'), /:4:\d+: error: an icon cannot be named "7" \| Start with a letter/],
    [typeface(`icons: { a: { art: "${"#".repeat(256)}" } }`), /:\d:\d+: error: .*(too large|limit).* \| \w/],
    [typeface(`font: ${dejavu("Sans")}\n    subset: a溫`), /:5:\d+: error: .*溫.* \| \w/],
    ["displays:\n  lcd: { module: sed1520-122x33 }\n", /:2:\d+: error: the SED1520 does not drive 122x33 \| It drives/],
    [
      "displays:\n  lcd: { module: ks0108-128x64, subset: a }\n",
      /:2:\d+: error: .* has no text mode.* \| Give the subset/,
    ],
    [
      "c: { usedBy: lost.c }\ndisplays:\n  lcd: { module: ks0108-128x64 }\n",
      /:1:\d+: error: no file matches "lost.c" \| \w/,
    ],
  ];
  for (const [config, expected] of cases) {
    const { ok, text } = await attempt(config);
    t.false(ok, config);
    t.regex(text, new RegExp(`^glyphrom.yaml${expected.source}`));
  }
});

test("the cache rebuilds what depends on a change", async (t) => {
  const config = ({
    displays = "displays: { lcd: { module: hd44780-16x2, subset: { files: main.c } } }",
    char = "é",
  }) =>
    `formats: [bin, h]\nc: { usedBy: main.c }\n${displays}\nassets:
  own: { type: cgram, module: hd44780-16x2, glyphs: { a: ${char} } }
  rom: { type: font, charset: ascii, subset: a }
  ${displays && "ui: { type: typeface, subset: { files: main.c }, icons: { a: icon.pbm } }"}\n`;
  const dir = project(config({}), { "main.c": 'lcd_print("a"); ui_open(); rom_offset();', "icon.pbm": "P1 2 1 1 0" });
  let before;
  for (const edit of [
    {},
    { "icon.pbm": "P1 2 1 1 1" },
    { "main.c": 'lcd_print("a°"); ui_open(); rom_open(); lcd_power();' },
    { "glyphrom.yaml": config({ char: "ñ" }) },
    { "glyphrom.yaml": config({ displays: "" }) },
  ]) {
    const path = `${put(dir, edit)}/glyphrom.yaml`;
    t.true((await build(path)).ok);
    const fresh = [...(await compile(path)).files].filter(([name]) => /\.(h|bin)$/.test(name));
    for (const [name, bytes] of fresh) t.true(readFileSync(`${dir}/out/${name}`).equals(bytes), name);
    t.notDeepEqual(fresh, before);
    before = fresh;
  }
});

test("builtin says when it cannot fill the line", async (t) => {
  const notesAt = async (height) => (await asset({ type: "typeface", height, subset: "1" })).text;
  t.regex(await notesAt(24), /note: `builtin` grows only in steps of 16, so its glyphs are 16 dots high/);
  t.deepEqual([await notesAt(20), await notesAt(32)], ["", ""]);
});

test("new hanzi that are unlike the kept ones get the keys that mend them", async (t) => {
  const old = `北:\n${`${"#".repeat(11)}.\n`.repeat(11)}${`${".".repeat(12)}\n`.repeat(2)}`;
  const notesFor = async (keys) => {
    const font = ["old.glyphs", { file: noto(), ...keys }];
    return (
      await asset({ type: "typeface", height: 13, font, keep: "old.glyphs", subset: "警" }, { "old.glyphs": old })
    ).text;
  };
  t.regex(await notesFor({}), /note: the new hanzi of "a" advance 13 dots, and the old ones 12 .*`size: 12`/);
  t.regex(await notesFor({ size: 12 }), /end on row 12, and the old ones on row 11 .*by \[0, -1\]/);
  t.is(await notesFor({ size: 12, offset: [0, -1] }), "");
});
