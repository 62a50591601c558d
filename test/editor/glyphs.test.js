// Which glyph is where on the page, and what a save of it reaches.
import test from "ava";
import { decodeFace } from "../../dist/core/typeface/decode.js";
import { dejavu } from "../support/project.js";
import { editor, TINY } from "./support.js";

/** For each picture in an asset's section, its glyphs as "asset character x,y WxH". */
function placed({ sections }, name) {
  const { markup } = sections.find(({ id }) => id === name);
  return Array.from(markup.matchAll(/data-glyphs="([^"]*)"/g), ([, list]) =>
    JSON.parse(list.replace(/&quot;|&#34;/g, '"')).map(
      ({ asset, codePoint, box }) =>
        `${asset} ${String.fromCodePoint(codePoint)} ${box.x},${box.y} ${box.width}x${box.height}`,
    ),
  );
}

const inBin = (t, config, files) => editor(t, { formats: ["bin"], ...config }, files);

test("a picture's letter leads to the font that has the same dots, and to no other", async (t) => {
  const font = (stack) => ({ type: "font", charset: "unicode", cell: "16x16", subset: "台北", font: stack });
  const layers = [
    { text: "A台\n北", at: [4, 2], align: "left" },
    { text: "北", at: [60, 0], textSize: 24 },
    { text: "北", at: [90, 8], font: "builtin" },
  ];
  const { build, read } = await inBin(
    t,
    {
      formats: ["bin", "html"],
      fonts: { ui: ["f.glyphs", "builtin"] },
      assets: {
        plain: font("builtin"),
        mine: font("ui"),
        splash: { type: "image", module: "st7920-128x64", font: "ui", layers },
        sprite: { type: "image", module: "st7920-128x64", text: "台", at: [20, 3] },
      },
    },
    { "f.glyphs": "" },
  );
  const state = await build();
  t.deepEqual(placed(state, "splash"), [["mine 台 12,2 16x16", "mine 北 4,18 16x16", "plain 北 90,8 16x16"]]);
  t.deepEqual(placed(state, "sprite"), [["plain 台 20,3 16x16"]]);
  t.false(String(read("out/index.html")).includes("data-glyphs"));
});

test("the letters of a typeface's strings can be clicked", async (t) => {
  const assets = {
    ui: { type: "typeface", height: 4, font: "f.glyphs" },
    texts: { type: "strings", typeface: "ui", strings: { s: "AB\nB" } },
  };
  const { build } = await inBin(t, { assets }, { "f.glyphs": `A:\n${"##..\n".repeat(4)}\nB:\n${".#.\n".repeat(4)}` });
  t.deepEqual(placed(await build(), "texts"), [["ui A 0,0 3x4", "ui B 5,0 2x4", "ui B 1,4 2x4"]]);
});

test("on a text-only screen, the glyphs in CGRAM can be clicked", async (t) => {
  const module = "hd44780-16x2";
  const layers = [
    { string: "s", at: [2, 0] },
    { field: "f", at: [0, 1], size: "4x1", align: "right", samples: ["1Ж"] },
  ];
  const assets = {
    marks: { type: "cgram", module, glyphs: { zhe: { char: "Ж" } } },
    texts: { type: "strings", module, strings: { s: "aЯ" } },
    home: { type: "screen", module, strings: "texts", layers },
  };
  const { build } = await inBin(t, { assets });
  t.deepEqual(placed(await build(), "home"), [["texts Я 18,0 6x9", "marks Ж 18,9 6x9"]]);
});

test("the line beside a hanzi is a real text, with its half-width letters", async (t) => {
  const assets = {
    a: { type: "font", charset: "big5", subset: "北台" },
    sign: { type: "image", text: "台北 A" },
  };
  const { line } = await (await inBin(t, { assets })).open("北");
  t.deepEqual(
    line.map((each) => each?.advance),
    [16, undefined, 8, 8],
  );
});

const SANS = { type: "typeface", height: 16, font: ["f.glyphs", dejavu("Sans")] };

test("a typeface glyph's advance and overhang are saved, and no other glyph moves", async (t) => {
  const a = { ...SANS, subset: { text: "Hig" } };
  const { open, save, build, read } = await inBin(t, { assets: { a } }, { "f.glyphs": "" });
  const before = read("out/a.bin");
  const rows = [...Array(15).fill("..."), "###"];
  await save(await open("i"), rows, { drawing: { rows, left: -1, advance: 7 } });
  t.is(String(read("f.glyphs")), `U+0069 i:\nadvance: 7\nleft: -1\n${rows.map((row) => `${row}.....\n`).join("")}`);
  await build();
  const [old, now] = [before, read("out/a.bin")].map((bytes) => decodeFace(bytes));
  t.like(now.find(0x69), { advance: 7, left: -1, top: -15, bitmap: { width: 3, height: 1 } });
  for (const code of [0x48, 0x67]) t.deepEqual(now.find(code), old.find(code));
  await save(await open("i"));
  await build();
  t.deepEqual(read("out/a.bin"), before);
});

test("the user is told of kerning that a save loses, and of digits that share an advance", async (t) => {
  const assets = { a: { ...SANS, subset: { text: "TH1o" } }, b: { ...SANS, subset: { text: "1" }, digits: "own" } };
  const { open } = await inBin(t, { assets }, { "f.glyphs": "" });
  t.is((await open("o")).remark, "Once saved, this glyph loses its kerning with 1 character.");
  t.is(
    (await open("1")).remark,
    "All digits get the advance of the widest one, unless the typeface has `digits: own`.",
  );
  t.deepEqual([(await open("H")).remark, (await open("1", "b")).remark], [undefined, undefined]);
});

const SIZES = { a: { ...TINY, subset: "A", font: "ui" }, b: { ...TINY, cell: "5x4", subset: "A", font: "ui" } };
const BASE = "A:\n#..\n...\n\nA:\n#####\n.....\n.....\n.....\n";

test("a new file stays out of a stack that serves another size too", async (t) => {
  const config = { fonts: { ui: ["node_modules/base.glyphs"] }, assets: SIZES };
  const { open, save, read } = await inBin(t, config, { "node_modules/base.glyphs": BASE });
  t.like(await save(await open("A"), ["###", "..."]), {
    before: { a: "000080", b: "0000F8" },
    after: { a: "0000E0", b: "0000F8" },
  });
  t.like(JSON.parse(read("glyphrom.yaml")), {
    fonts: config.fonts,
    assets: { a: { font: ["fonts/fixes.glyphs", "ui"] } },
  });
});

test("the user is told when a larger font of the same file would take the drawing", async (t) => {
  const config = { fonts: { ui: ["f.glyphs", "base.glyphs"] }, assets: SIZES };
  const { open, save } = await inBin(t, config, { "f.glyphs": "", "base.glyphs": BASE });
  t.is(
    (await open("A")).remark,
    "A save also puts this smaller drawing into b, until you draw the character there too.",
  );
  const large = await open("A", "b");
  t.is(large.remark, undefined);
  await save(large, large.drawing.rows);
  t.is((await open("A")).remark, undefined);
  t.like(await save(await open("A"), ["###", "..."]), { after: { a: "0000E0", b: "0000F8" } });
});

test("an asset's remark counts its twins as the work list does", async (t) => {
  const a = { ...TINY, subset: "Il", cell: "3x5", twins: "warn", font: dejavu("Sans") };
  const { sections, lists } = await (await inBin(t, { assets: { a } })).build();
  t.is(lists.twins.length, 2);
  t.regex(sections[0].markup, /\b2 twins</);
});
