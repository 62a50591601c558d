// Pixel, icon, monospaced and tricky fonts, and the small built-in one.
import { readFileSync } from "node:fs";
import test from "ava";
import { sfnt, squares, ttf, ttfTables, u16, u32 } from "../support/fonts.js";
import { asset, ink, refusal } from "../support/project.js";
import { cells, cropped, drawText, fontsource, installed, subsetOf } from "./support.js";

const galmuri = (name) => installed(`galmuri/dist/Galmuri${name}`);
const dots = (hex, width) =>
  [...hex]
    .map((digit) => parseInt(digit, 16).toString(2).padStart(4, "0"))
    .join("")
    .slice(0, width)
    .replaceAll("0", ".")
    .replaceAll("1", "#");

function inBdf(name, char) {
  const text = readFileSync(galmuri(`${name}.bdf`), "latin1");
  const entry = text.slice(text.indexOf(`\nENCODING ${char.codePointAt(0)}\n`));
  const [, width, rows] = /BBX (\d+).*\nBITMAP\n([^]*?)\nENDCHAR/.exec(entry);
  return cropped(rows.split("\n").map((row) => dots(row, width)));
}
const doubled = (rows) => rows.flatMap((row) => Array(2).fill(row.replace(/./g, "$&$&")));

test("a pixel font whose em fits the cell keeps the dots of its BDF", async (t) => {
  const drawn = await cells(galmuri("11.ttf"), "12x12", "A日한");
  t.deepEqual(
    drawn.map(cropped),
    [..."A日한"].map((char) => inBdf(11, char)),
  );
  t.is(cropped(drawn[1])[0], "#########");
  t.deepEqual(cropped((await cells(galmuri("7.ttf"), "8x8", "日"))[0]), inBdf(7, "日"));
  t.deepEqual(cropped((await cells(galmuri("7.ttf"), "20x20", "日"))[0]), doubled(inBdf(7, "日")));
});

const PRESS_START = fontsource("press-start-2p");
const H = ["##...##", "##...##", "##...##", "#######", "##...##", "##...##", "##...##"];

test("a pixel font is refused off its grid, unless `render` asks for that", async (t) => {
  t.regex(await refusal(subsetOf(PRESS_START, "6x6", "H")), /pixel font of 8 dots, and cannot be drawn in 6 rows/);
  const font = { file: PRESS_START, size: 12 };
  t.regex(await refusal(subsetOf(font, "16x16", "H")), /cannot be drawn at size 12 \| Use a multiple of 8/);
  t.is((await asset(subsetOf({ ...font, render: "hinted" }, "16x16", "H"))).text, "");
});

test("a pixel font's text has its own dots and advances", async (t) => {
  const twice = H.map((row) => `${row}.${row}`);
  t.deepEqual(cropped(await drawText("HH", PRESS_START, 8)), twice);
  t.deepEqual(cropped(await drawText("HH", PRESS_START, 12)), twice);
  t.deepEqual(cropped(await drawText("HH", { file: PRESS_START, size: 16 }, 16)), doubled(twice));
});

test("a pixel font whose em is twice its letters is judged by its letters", async (t) => {
  const glyphs = [..."0HOSno"].map((char) => ({ code: char.codePointAt(0), rectangles: squares(H), advance: 512 }));
  t.deepEqual(
    cropped(await drawText("HH", "f.ttf", 8, { "f.ttf": ttf(glyphs) })),
    H.map((row) => `${row}.${row}`),
  );
});

// Its "stop" is the square from 6 to 18 on a grid of 24.
const [ICONS, STOP] = [fontsource("material-icons"), "\ue047"];

test("an icon font's em fills the cell", async (t) => {
  const box = async (cell) => ink((await cells(ICONS, cell, STOP))[0]);
  t.deepEqual(await box("24x24"), { left: 6, right: 17, top: 6, bottom: 17 });
  t.deepEqual(await box("48x48"), { left: 12, right: 35, top: 12, bottom: 35 });
  t.deepEqual(await box("16x24"), { left: 4, right: 11, top: 8, bottom: 15 });
});

test("in text an icon has its full width, and letters come from the next font", async (t) => {
  const rows = await drawText(`${STOP}A`, [ICONS, "builtin"], 16);
  t.deepEqual(ink(rows.map((row) => row.slice(0, 16))), { left: 4, right: 11, top: 4, bottom: 11 });
  t.deepEqual(
    rows.map((row) => row.slice(16)),
    await drawText("A"),
  );
});

for (const [name, cell] of [
  ["DSEG7-Classic/DSEG7Classic-Regular", "32x32"],
  ["DSEG7-Classic/DSEG7Classic-Bold", "24x48"],
  ["DSEG14-Classic/DSEG14Classic-Regular", "16x16"],
]) {
  test(`the 1 of ${name} in ${cell} ends in the same column as its 8`, async (t) => {
    const [one, eight] = (await cells(installed(`dseg/fonts/${name}.ttf`), cell, "18")).map(ink);
    t.is(one.right, eight.right);
    t.true(one.left > eight.left + 4);
  });
}

/** 二, whose two strokes lie on each other until its instructions lift the second by 6 dots. */
function assembled(name) {
  const stroke = [128, 128, 896, 192];
  const tables = ttfTables([{ code: 0x4e8c, rectangles: [stroke, stroke] }], { name });
  // SVTCA[y]; PUSHW points 4 to 7, 6 dots and a count; SLOOP; SHPIX.
  const program = Buffer.concat([Buffer.of(0x00, 0xbd), u16(4, 5, 6, 7, 6 * 64, 4), Buffer.of(0x17, 0x38)]);
  const glyf = Buffer.concat([tables.glyf.subarray(0, 14), u16(program.length), program, tables.glyf.subarray(16)]);
  const maxp = Buffer.concat([tables.maxp.subarray(0, 24), u16(16, program.length, 0, 0)]);
  return sfnt({ ...tables, glyf, maxp, loca: u32(0, 0, glyf.length) });
}

test("a font whose hints assemble its strokes is drawn through them", async (t) => {
  const strokes = async (name, render) => {
    const [rows] = await cells({ file: "f.ttf", render }, "16x16", "二", { "f.ttf": assembled(name) });
    return rows.flatMap((row, y) => (row.includes("#") ? [y - ink(rows).top] : []));
  };
  for (const [name, render] of [
    ["DFKai-SB", "auto"],
    ["DFKai-SB", "autohint"],
    ["MingLiU", "fit"],
  ])
    t.deepEqual(await strokes(name, render), [0, 6], `${name} ${render}`);
  t.deepEqual(await strokes("Plain", "fit"), [0]);
});

const EU_LETTERS =
  "áàâäãåāăąæćčçďđéèêëēėęěğģġħíìîïīįķĺľļłńňņñóòôöõőøœŕřśšşșťţțúùûüūůűųýÿźžżċ" +
  "αβγδεζηθικλμνξοπρστυφχψωάέήίόύώϊϋ" +
  "абвгдежзийклмнопрстуфхцчшщъьюяѝ";

for (const font of ["builtin", "builtin-2"]) {
  test(`${font} has every letter of the EU's languages in 6x8`, async (t) => {
    const { entry } = await asset(subsetOf(font, "6x8", `${EU_LETTERS}${EU_LETTERS.toUpperCase()}ßςΐΰ¿¡€`));
    t.deepEqual([entry.missing, entry.clipped], [[], []]);
    const [cedilla, comma] = await cells(font, "6x8", "şș");
    t.notDeepEqual(cedilla, comma);
  });
}

test("builtin-2 has tails below the baseline, and is otherwise builtin", async (t) => {
  const [old, next] = [await cells("builtin", "6x8", "9Agjpqy"), await cells("builtin-2", "6x8", "9Agjpqy")];
  const bottoms = (glyphs) => glyphs.map((rows) => ink(rows).bottom);
  t.deepEqual(bottoms(old), [6, 6, 6, 6, 6, 6, 6]);
  t.deepEqual(bottoms(next), [6, 6, 7, 7, 7, 7, 7]);
  t.deepEqual(next.slice(0, 2), old.slice(0, 2));
  t.deepEqual(await cells("builtin-2", "8x16", "g"), await cells("builtin", "8x16", "g"));
});
