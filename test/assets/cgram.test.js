import test from "ava";
import { BEI, BEI_QUADRANTS, BEI_ROWS } from "../support/fonts.js";
import { artPng } from "../support/pictures.js";
import { asset, hex, refusal } from "../support/project.js";

const files = { "f.glyphs": `北:\n${BEI.join("\n")}\n`, "p.png": await artPng(BEI) };
const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`g${i}`, { art: "." }]));

test("a character, a picture and text art give the datasheet's 北", async (t) => {
  const glyphs = { one: { char: "北" }, two: { file: "p.png" }, three: { art: BEI.join("\n") } };
  const t6963c = await asset({ type: "cgram", module: "t6963c-240x128", font: "f.glyphs", glyphs }, files);
  t.is(hex(t6963c.data), Array(3).fill(BEI_QUADRANTS).join(" "));
  t.deepEqual(t6963c.entry.entries.two, { offset: 32, size: 32, code: 0x84 });
  const st7920 = await asset({ type: "cgram", module: "st7920-128x64", font: "f.glyphs", glyphs }, files);
  t.is(st7920.data.toString("hex").toUpperCase(), BEI_ROWS.replaceAll(" ", "").repeat(3));
  t.deepEqual(
    Object.values(st7920.entry.entries).map(({ code }) => code),
    [0, 2, 4],
  );
});

test("narrow glyphs use the low bits", async (t) => {
  const first = async (module, row) =>
    (await asset({ type: "cgram", module, glyphs: { a: { art: `${row}\n`.repeat(8) } } })).data[0];
  t.is(await first("hd44780-16x2", "#...."), 0x10);
  t.is(await first({ name: "t6963c-240x128", fontWidth: 6 }, "#....."), 0x20);
  t.is(await first("t6963c-240x128", "#......."), 0x80);
});

test("going over the limit is an error that gives it", async (t) => {
  for (const [module, limit] of [
    ["st7920-128x64", 4],
    ["hd44780-20x4", 8],
    ["t6963c-240x128", 128],
    [{ name: "t6963c-240x128", internalRom: false }, 256],
  ]) {
    t.is(Object.keys((await asset({ type: "cgram", module, glyphs: many(limit) })).entry.entries).length, limit);
    t.regex(
      await refusal({ type: "cgram", module, glyphs: many(limit + 1) }),
      new RegExp(`has ${limit + 1} glyphs; the limit of .* is ${limit} `),
    );
  }
});

test("user glyphs may not lie in the graphic area", async (t) => {
  t.regex(
    await refusal({ type: "cgram", module: { name: "t6963c-240x128", offset: 2 }, glyphs: many(1) }),
    /user glyphs at 0x1400-0x1407 overlap/,
  );
});

test("icons: bit 15 of word a is segment 16a, and the RAM's history gets a warning", async (t) => {
  const icons = {
    type: "icons",
    module: "st7920-144x32",
    segments: { battery: 0, bell: 17, off: 2 },
    lit: ["battery", "bell"],
  };
  const { data, text } = await asset(icons);
  t.is(hex(data), `80 00 40${" 00".repeat(27)}`);
  t.regex(text, /warning: .*256.*240 or none/);
  t.is((await asset({ ...icons, iconRam: 256 })).text, "");
  t.regex(await refusal({ ...icons, lit: ["bel"] }), /Did you mean "bell"/);
  t.regex(await refusal({ ...icons, segments: { a: 250 }, lit: [], iconRam: 240 }), /has no segment 250/);
});
