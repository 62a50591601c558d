// Wrapping, alignment and overflow. In builtin, a letter takes 8 dots and a hanzi 16.
import test from "ava";
import { attempt } from "../support/project.js";
import { drawText } from "../fonts/support.js";
import { negative, screen } from "../support/bus.js";
import { screenOf } from "./support.js";

/** Each piece is [x, y, text]. */
const expected = async (...pieces) =>
  screen(128, 64, ...(await Promise.all(pieces.map(async ([x, y, text]) => [x, y, await drawText(text)]))));

for (const [name, text, layer, ...pieces] of [
  ["at spaces and after hyphens", "to re-open it", { size: "48x64" }, [0, 0, "to re-"], [0, 16, "open"], [0, 32, "it"]],
  [
    "between hanzi, but not before a stop",
    "溫度高。請等",
    { size: "48x48" },
    [0, 0, "溫度"],
    [0, 16, "高。請"],
    [0, 32, "等"],
  ],
  [
    "at a soft hyphen, which shows only there",
    "Ein\u00adstel\u00adlung",
    { size: "64x32" },
    [0, 0, "Einstel-"],
    [0, 16, "lung"],
  ],
  ["not at a no-break space", "is 5\u00a0kg", { size: "48x32" }, [0, 0, "is"], [0, 16, "5 kg"]],
  ["at a zero-width space in Thai", "ตั้งค่า\u200bเวลา", { size: "48x32" }, [0, 0, "ตั้งค่า"], [0, 16, "เวลา"]],
  ["from the right in Hebrew", "אב גד 12 הו!", { size: "48x32" }, [8, 0, "אב גד"], [0, 16, "12 הו!"]],
  ["in each paragraph's own direction", "ab\nسلام", { size: "48x32" }, [0, 0, "ab"], [24, 16, "سلام"]],
  ["within its padding", "ab cd", { size: "48x32", padding: 5, align: "top-right" }, [27, 0, "ab"], [27, 16, "cd"]],
]) {
  test(`a text wraps ${name}`, async (t) => {
    const { text: problems, pictures } = await screenOf([{ string: "a", ...layer }], { strings: { a: text } });
    t.is(problems, "");
    t.deepEqual(pictures[0], await expected(...pieces));
  });
}

test("a text-only display wraps too, and shows a soft hyphen where it breaks", async (t) => {
  const draw = async (...layers) => (await screenOf(layers, { module: "hd44780-16x2" })).pictures;
  t.deepEqual(
    await draw({ text: "Ein\u00adstel\u00adlung", size: "8x2" }),
    await draw({ text: "Einstel-" }, { text: "lung", at: [0, 1] }),
  );
});

test("a list shows the page of its item, highlighted across its width", async (t) => {
  const strings = { a: "A", b: "B", c: "C" };
  const { pictures, views } = await screenOf([{ list: "m", items: ["a", "b", "c"], size: "24x32", padding: 2 }], {
    strings,
  });
  const marked = async (text) => negative(screen(24, 16, [2, 0, await drawText(text)]));
  t.deepEqual(
    views.map(({ values }) => values),
    [{ m: 0 }, { m: 2 }],
  );
  t.deepEqual(pictures, [
    screen(128, 64, [0, 0, await marked("A")], [2, 16, await drawText("B")]),
    screen(128, 64, [0, 0, await marked("C")]),
  ]);
});

test("boxes and bars have these dots", async (t) => {
  const { pictures } = await screenOf([
    { box: "frame", size: "4x4" },
    { box: "fill", at: [5, 1], size: "2x2" },
    { bar: "across", at: [8, 0], size: "6x4", samples: 128 },
    { bar: "up", at: [15, 0], size: "1x4", samples: 64 },
  ]);
  t.deepEqual(
    pictures[0],
    screen(128, 64, [0, 0, ["####....######..", "#..#.##.###..#..", "#..#.##.###..#..", "####....######.#"]]),
  );
});

const TABLE = { "t.csv": "key,en,de,he\nok,OK,OK,כן\ntitle,Setup,Einstellungen,הגדרות נוספות\n" };
const title = (more) => screenOf([{ string: "title", size: "96x16", ...more }], { file: "t.csv" }, TABLE);
const tooWide = (language) => `"title" in ${language} is 8 dots too wide for its box of 96x16 on "s"`;

test("an overflow is an error at the translator's line, and gives the dots", async (t) => {
  const cure = "Shorten it, or enlarge the box. `overflow: warn` cuts it off.";
  t.deepEqual((await title()).lines, [
    `t.csv:3:13: error: ${tooWide("de")} | ${cure}`,
    `t.csv:3:27: error: ${tooWide("he")} | ${cure}`,
  ]);
  t.is((await title({ size: "104x16" })).text, "");
  t.regex(
    (await title({ size: "104x16", padding: 1 })).text,
    /de is 2 dots too wide for its box of 104x16 with a padding of 1/,
  );
  t.regex((await screenOf([{ text: "溫度設", size: "16x40" }])).text, /"溫度設" is 8 dots too tall/);
  t.regex((await screenOf([{ field: "f", size: "30x16", samples: ["1", "1234"] }])).text, /"1234" is 2 dots too wide/);
  t.regex(
    (await screenOf([{ text: "abc d e", size: "2x2" }], { module: "hd44780-16x2" })).text,
    /1 cell too wide and 1 line too tall/,
  );
});

test("warn and clip cut off the text's end, and the manifest tells of both", async (t) => {
  const [warned, clipped] = [await title({ overflow: "warn" }), await title({ overflow: "clip" })];
  t.regex(warned.lines[0], /^t.csv:3:13: warning: .* so it is cut off/);
  t.is(clipped.text, "");
  t.deepEqual(warned.views, clipped.views);
  t.deepEqual(
    clipped.views.map(({ overflows }) => overflows),
    [[], [tooWide("de")], [tooWide("he")]],
  );
  t.deepEqual(clipped.pictures.slice(1), [
    await expected([0, 0, "Einstellunge"]),
    await expected([0, 0, "הגדרות נוספו"]),
  ]);
});

test("the report stops at eight pictures, but for those that overflow", async (t) => {
  const samples = [..."0123456789", "long"];
  const { views } = await screenOf([{ field: "f", size: "8x16", samples, overflow: "clip" }]);
  t.deepEqual(
    views.map(({ values }) => values.f),
    [..."01234567", "long"],
  );
});

test("a text for all languages is reported once", async (t) => {
  const { lines } = await screenOf([{ text: "ab\u2061c", size: "8x16" }], { file: "t.csv" }, TABLE);
  t.deepEqual(
    lines.map((line) => line.split(" ")[1]),
    ["error:", "warning:"],
  );
});

test("one digit in a sample brings all ten, and a field of letters none", async (t) => {
  const glyphsFor = async (samples) => (await screenOf([{ field: "f", samples }])).manifest.assets.ui.glyphs;
  // The space, and the A of the strings.
  t.deepEqual([await glyphsFor("-8"), await glyphsFor("-x")], [2 + 11, 2 + 2]);
});

test("an icon is shown by its name, alone or in a choice", async (t) => {
  const ui = { height: 8, icons: { dot: { art: "#" }, flame: { art: ".#.\n###" } } };
  const inked = ({ pictures }) =>
    pictures.map((rows) => rows.map((row) => row.slice(0, 3)).filter((row) => row.includes("#")));
  t.deepEqual(inked(await screenOf([{ icon: "flame" }], { ui })), [[".#.", "###"]]);
  t.deepEqual(inked(await screenOf([{ choice: "c", items: ["flame", "dot"] }], { ui })), [[".#.", "###"], ["#.."]]);
  t.regex(
    (await screenOf([{ icon: "flam" }], { ui })).text,
    /no typeface with the icon "flam" \| Did you mean "flame"/,
  );
});

test("a layer outside the glass is told of cells only on a text-only display", async (t) => {
  const cure = async (module, layer) =>
    (await attempt({ assets: { s: { type: "screen", module, layers: [{ ...layer, at: [200, 0] }] } } })).text;
  for (const layer of [{ bar: "b" }, { text: "a" }])
    t.regex(
      await cure("hd44780-16x2", layer),
      /Change its `at` or `size`\. On a text-only display they count cells\.$/,
    );
  t.regex(await cure("ssd1306-128x64", { bar: "b" }), /Change its `at` or `size`\.$/);
});
