// Each panel's own values, as its maker and public drivers give them.
import test from "ava";
import { BusError, createSimulator, toArt } from "glyphrom";
import { glass, replay, screen, spell, traffic, writes } from "../support/bus.js";
import { artPng, noise } from "../support/pictures.js";
import { asset, attempt, hex, make, refusal } from "../support/project.js";
import { needs } from "../support/tools.js";

const STARTS = {
  "ssd1306-96x16": ["CA8 C0F", "CDA C02", "C21 C00 C5F C22 C00 C01"],
  "ssd1306-96x40": ["CA8 C27", "CDA C02", "C21 C00 C5F C22 C00 C04"],
  "ssd1306-72x40": ["CAD C30", "CDA C12", "C21 C1C C63"],
  "ssd1306-64x48": ["CA8 C2F", "CDA C12", "C21 C20 C5F"],
  "sh1106-128x32": ["CD3 C10", "CDA C12", "CB0 C10 C02"],
  "sh1106-72x40": ["CD3 C0C", "CDA C12", "CB0 C11 C0E"],
  "sh1106-64x32": ["CD3 C00", "CDA C12", "CB0 C12 C00"],
  "st7565-132x32": ["CF8 C00 C23 C81 C1F"],
  "st7565-128x32": ["C23 C81 C1F"],
};

needs("gcc")("each small panel starts with its own values, and shows its picture", async (t) => {
  const names = Object.keys(STARTS);
  const arts = names.map((name) => noise(...name.split("-")[1].split("x").map(Number)));
  const { files, diagnostics } = await make(
    {
      formats: ["h"],
      assets: Object.fromEntries(names.map((module, i) => [`a${i}`, { type: "image", module, file: `${i}.png` }])),
    },
    Object.fromEntries(await Promise.all(arts.map(async (art, i) => [`${i}.png`, await artPng(art)]))),
  );
  t.deepEqual(diagnostics, []);
  const all = traffic(files, names.map((_, i) => `w(9, 9, 9); a${i}_init(w); a${i}_upload(w);`).join(""));
  const starts = all.flatMap(([chip], i) => (chip === 9 ? [i] : []));
  names.forEach((name, i) => {
    const sent = all.slice(starts[i] + 1, starts[i + 1]);
    for (const part of STARTS[name]) t.true(spell(sent).includes(part), `${name}: ${part}`);
    t.deepEqual(glass(name, sent), arts[i], name);
  });
});

needs("gcc")("an SED1520 can be one chip of 80 columns", async (t) => {
  const [module, art] = [{ name: "sed1520-80x32", chips: [{ width: 80 }] }, noise(80, 32)];
  const { files } = await make(
    { assets: { a: { type: "image", module, file: "a.png" } } },
    { "a.png": await artPng(art) },
  );
  const sent = traffic(files, "a_init(w); a_upload(w);");
  t.deepEqual(
    sent.filter(([chip]) => chip > 0),
    [],
  );
  t.deepEqual(glass(module, sent), art);
});

test("a width that is often chips of 80 columns gets a note, until `chips` says", async (t) => {
  const image = (module) => asset({ type: "image", module, text: "A" });
  t.regex((await image("sed1520-160x32")).text, /note: .* 3 chips, but .* has 2, .*\[{ width: 80 }, { width: 80 }\]/);
  t.is((await image({ name: "sed1520-160x32", chips: [{}, {}] })).text, "");
});

test("the T6963C drives 80 columns, within its RAM", async (t) => {
  const image = (module) => ({ type: "image", module, text: "A" });
  t.regex(await refusal(image({ name: "t6963c-640x64", fontWidth: 6 })), /107 columns of 6, and the T6963C drives 80/);
  t.regex(await refusal(image("t6963c-648x64")), /does not drive 648x64/);
  t.is((await asset(image({ name: "t6963c-480x64", fontWidth: 6 }))).data.length, 80 * 64);
  t.regex(await refusal(image({ name: "t6963c-240x128", ram: "4K" })), /runs past the 4,096 bytes of RAM/);
});

needs("gcc")("on 4 bits, each of the HD44780's wake-up nibbles is followed by the datasheet's wait", async (t) => {
  const module = { name: "hd44780-16x2", bus: 4 };
  const { files } = await make({ assets: { a: { type: "strings", module, strings: { x: "A" } } } });
  const pairs = traffic(files, "a_init(w);").map(([, kind, value]) => (kind === 2 ? `${value}ms` : hex([value])));
  t.is(pairs.slice(0, 10).join(" "), "50ms 03 5ms 03 5ms 03 5ms 02 5ms 28");
});

test("`rom` gives the HD44780's own characters, and spares its CGRAM", async (t) => {
  const bytes = async (rom, x) =>
    hex((await asset({ type: "strings", module: { name: "hd44780-16x2", rom }, strings: { x } })).data);
  t.is(await bytes("a00", "°äöüµ¥→ｱΩ"), "DF E1 EF F5 E4 5C 7E B1 F4");
  t.is(await bytes("a02", "°äöüµ\\~ЖАß"), "B0 E4 F6 FC B5 5C 7E 82 41 DF");
  t.is(await bytes("cyrillic", "Привет Дёщ"), "A8 70 B8 B3 65 BF 20 E0 B5 E6");
  t.regex(await bytes("a00", "\\"), /^00( ..){8}$/);
});

needs("gcc")("a 16x1 that is wired as 8x2 takes 16 characters", async (t) => {
  const strings = { all: "ABCDEFGHIJKLMNOP", few: "xyz" };
  const build = (halves) =>
    attempt({ assets: { a: { type: "strings", module: { name: "hd44780-16x1", halves }, strings } } });
  const [folded, straight] = [await build(true), await build(false)];
  t.regex((await build()).text, /warning: many 16x1 .* `halves: true`/);
  t.regex(spell(traffic(folded.files, "a_init(w); a_show(w, A_FEW, 0, 6);")), /C38 .* C86 D78 D79 CC0 D7A$/);
  const body =
    "a_init(w); a_show(w, A_ALL, 0, 0); a_show(w, A_FEW, 0, 1); a_show(w, A_FEW, 0, 7); a_show(w, A_FEW, 0, 13);";
  t.deepEqual(
    glass({ name: "hd44780-16x1", halves: true }, traffic(folded.files, body)),
    glass("hd44780-16x1", traffic(straight.files, body)),
  );
  t.deepEqual(folded.files.get("a.png"), straight.files.get("a.png"));
});

test("the simulators accept the T6963C's B3, and DL = 0 on the ST7920's serial bus", (t) => {
  const start = "D00 D00 C42 D01 D00 C43 C80 C98 D00 D00 C24 CB0";
  t.deepEqual(glass("t6963c-8x8", writes(`${start} DF0 ${"D00 ".repeat(7)}CB3 C98`)), screen(8, 8, [0, 0, ["####"]]));
  const word = (functionSet) => glass("st7920-128x64", writes(`${functionSet} C0C C01 C80 D48 D69`));
  t.deepEqual(word("C20"), word("C30"));
});

test("the paged simulators follow their datasheets", (t) => {
  const blankPages = (count, pages, point) =>
    Array.from({ length: pages }, (_, page) => `${point(page)}${" D00".repeat(count)}`).join(" ");
  const corner = (module, text) =>
    toArt(replay(module, writes(text)).dots())
      .slice(0, 3)
      .map((row) => row.slice(0, 4));
  const oled = `CA1 CC8 CAF ${blankPages(128, 8, (page) => `CB${page} C00 C10`)}`;
  t.deepEqual(corner("ssd1306-128x64", `${oled} CB0 C01 C10 D01 D06`), [".#..", "..#.", "..#."]);
  t.deepEqual(corner("ssd1306-128x64", `${oled} CB0 C01 C10 D01 D06 C41 CA7`), ["##.#", "##.#", "####"]);
  t.deepEqual(corner("ssd1306-128x64", `${oled} C20 C01 C21 C00 C7F C22 C00 C01 D01 D00 D02`), [
    "#...",
    ".#..",
    "....",
  ]);
  t.deepEqual(corner("ssd1306-128x64", `${oled} CA0 CB0 C0F C17 D02`), ["....", "#...", "...."]);
  t.deepEqual(
    corner("sh1106-128x64", `CA1 CC8 CAF ${blankPages(132, 8, (page) => `CB${page} C00 C10`)} CB0 C02 C10 D04`),
    ["....", "....", "#..."],
  );
  t.deepEqual(corner("ks0108-64x64", `C3F CB8 C40${" D00".repeat(64)} D03`), ["#...", "#...", "...."]);
  t.deepEqual(corner("pcd8544-84x48", `C20 C0C C80 C40${" D00".repeat(504)} D00 D05`), [".#..", "....", ".#.."]);
  t.deepEqual(corner("st7565-128x64", "CAF CA5"), ["....", "....", "...."]);
  t.deepEqual(corner("st7565-128x64", "C2F CAF CA5"), ["####", "####", "####"]);
  for (const [module, text] of [
    ["ssd1306-128x64", "C81 D00"],
    ["sh1106-128x64", "C21"],
    ["pcd8544-84x48", "C46"],
    ["ks0108-128x64", "C00"],
  ]) {
    const simulator = createSimulator(module);
    t.throws(() => writes(text).forEach((write) => simulator.write(...write)), { instanceOf: BusError }, module);
  }
});
