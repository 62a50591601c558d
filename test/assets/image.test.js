import test from "ava";
import { beside, negative, screen } from "../support/bus.js";
import { BEI } from "../support/fonts.js";
import { artPng } from "../support/pictures.js";
import { art, asset, hex, refusal } from "../support/project.js";

const files = { "f.glyphs": `北:\n${BEI.join("\n")}\n`, "p.png": await artPng(["##", "#."]) };
const image = (options) => ({ type: "image", module: "st7920-144x32", font: "f.glyphs", ...options });
const shown = async (options) => art((await asset(image(options), files)).data, 0, 144, 32);

test("text is centred unless it is aligned, line by line", async (t) => {
  t.deepEqual(await shown({ text: "北" }), screen(144, 32, [64, 8, BEI]));
  t.deepEqual(
    await shown({ text: "北 北\n北", align: "right" }),
    screen(144, 32, [104, 0, BEI], [128, 0, BEI], [128, 16, BEI]),
  );
});

test("layers put pictures and text on one screen", async (t) => {
  const layers = [
    { file: "p.png", at: [3, 4] },
    { text: "北北", align: "bottom-right" },
    { file: "p.png", at: [40, 0] },
    { text: "北", at: [40, 0], invert: true },
  ];
  t.deepEqual(
    await shown({ layers }),
    screen(144, 32, [3, 4, ["##", "#."]], [112, 16, beside(BEI, BEI)], [40, 0, negative(BEI)]),
  );
});

test("a sprite is its own rectangle, widened to the controller's alignment", async (t) => {
  const sprite = async (module, more) => {
    const { data, entry } = await asset({ type: "image", module, file: "p.png", at: [15, 7], ...more }, files);
    return [hex(data), Object.values(entry.area)];
  };
  t.deepEqual(await sprite("st7920-128x64"), ["00 01 80 00 00 01 00 00", [0, 7, 32, 2]]);
  t.deepEqual(await sprite({ name: "t6963c-240x64", fontWidth: 6 }), ["06 04", [12, 7, 6, 2]]);
  t.deepEqual(await sprite("sed1520-122x32", { invert: true }), ["00 00 00 01", [15, 0, 2, 16]]);
});

test("nothing is cut off or ignored without a word", async (t) => {
  const refused = (options) => refusal(image({ font: undefined, ...options }), files);
  t.regex(await refused({ text: "北".repeat(10) }), /this text is 160x16 dots, and has room for 144x32/);
  t.regex(await refused({ file: "p.png", at: [143, 0] }), /2x2 at 143, 0 does not lie within 144x32/);
  t.regex(await refused({ text: "南", font: "f.glyphs" }), /no font of "a" has 南 \(U\+5357\)/);
  t.regex(await refused({ file: "p.png", text: "x" }), /one of `file`, `text` and `layers`/);
  t.regex(await refused({ file: "p.png", layout: "pages" }), /a module decides the order/);
  t.regex(await refused({ layers: [{ file: "p.png" }], dither: "bayer" }), /`dither` does not apply/);
  t.regex(await refused({ file: "p.png", module: "hd44780-16x2" }), /shows only text/);
});
