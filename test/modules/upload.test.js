// The generated C, compiled and run, against the simulators.
import iconv from "iconv-lite";
import sharp from "sharp";
import { toArt } from "glyphrom";
import { beside, glass, negative, replay, screen, spell, traffic } from "../support/bus.js";
import { BEI } from "../support/fonts.js";
import { artPng, noise } from "../support/pictures.js";
import { art, asset, big5Slot, make } from "../support/project.js";
import { needs } from "../support/tools.js";

const withC = needs("gcc");
const build = async (assets, files) => (await make({ formats: ["bin", "h"], assets }, files)).files;
const BEI_FONT = { "f.glyphs": `北:\n${BEI.join("\n")}\n⚙:\n${BEI.join("\n")}\n` };

const [big5, latin, cyrillic, small] = await Promise.all(
  ["big5", "cp437", "cp866", "t6963c"].map(async (charset) => (await asset({ type: "font", charset })).data),
);

const GRAPHIC = [
  ["st7920-128x64", 128, 64],
  ["st7920-144x32", 144, 32],
  [{ name: "st7920-192x64", bus: 4 }, 192, 64],
  ["t6963c-240x128", 240, 128],
  [{ name: "t6963c-128x64", fontWidth: 6, stride: 32, home: 0, internalRom: false }, 128, 64],
  ["sed1520-122x32", 122, 32],
  ["ks0108-192x64", 192, 64],
  [{ name: "st7565-128x64", column: 4, adc: "normal" }, 128, 64],
  ["pcd8544-84x48", 84, 48],
  [{ name: "sed1520-122x32", chips: [{ adc: "reversed" }, {}] }, 122, 32],
];

for (const [module, width, height] of GRAPHIC) {
  withC(`${JSON.stringify(module)}: init clears the glass, and a frame and a sprite show their sources`, async (t) => {
    const [frame, sprite] = [noise(width, height), noise(21, 11, 2)];
    const files = await build(
      {
        a: { type: "image", module, file: "a.png" },
        b: { type: "image", module, file: "b.png", at: [53, height / 2 - 5] },
      },
      { "a.png": await artPng(frame), "b.png": await artPng(sprite) },
    );
    const all = traffic(files, "a_init(w); w(9, 9, 9); a_upload(w); w(9, 9, 9); b_upload(w);");
    const [first, second] = all.flatMap(([chip], i) => (chip === 9 ? [i] : []));
    const init = all.slice(0, first);
    t.deepEqual(glass(module, init), screen(width, height));
    t.deepEqual(glass(module, [...init, ...all.slice(first + 1, second)]), frame);
    t.deepEqual(
      glass(module, [...init, ...all.slice(second + 1)]),
      screen(width, height, [53, height / 2 - 5, sprite]),
    );
  });
}

const hanzi = (char) => art(big5, big5Slot(iconv.encode(char, "cp950").readUInt16BE()), 16);
const letters = (text) => [...text].map((char) => art(latin, char.charCodeAt(0)));
const tiny = (text, width = 8) =>
  [...text].map((char) => art(small, char.charCodeAt(0) - 0x20, 8, 8).map((row) => row.slice(8 - width)));

for (const [module, width, height, row] of [
  ["st7920-128x64", 128, 64, 3],
  ["st7920-144x32", 144, 32, 1],
  ["st7920-192x64", 192, 64, 2],
]) {
  withC(`${module} shows text with ROM and CGRAM characters, in each language`, async (t) => {
    const strings = { hello: { en: "Hi!", zh: "A雄鐸⚙" } };
    const files = await build({ a: { type: "strings", module, strings, font: "f.glyphs" } }, BEI_FONT);
    const body = `a_init(w); a_upload(w); a_show(w, A_LANG_ZH + A_HELLO, 0, 0); a_show(w, A_HELLO, 0, 0); a_show(w, A_LANG_ZH + A_HELLO, ${row}, 2);
      if (a_show(w, A_HELLO, A_ROWS, 0) || a_show(w, A_HELLO, 0, A_COLUMNS - 1) || a_show(w, 2, 0, 0)) return 1;`;
    const [top, other] = [
      beside(...letters("Hi! "), hanzi("鐸"), BEI),
      beside(...letters("A "), hanzi("雄"), hanzi("鐸"), BEI),
    ];
    t.deepEqual(
      glass(module, traffic(files, body, { compiler: "g++" })),
      screen(width, height, [0, 0, top], [32, 16 * row, other]),
    );
  });
}

withC("the T6963C shows text, hanzi over two rows, and attributes", async (t) => {
  const module = "t6963c-240x128";
  const strings = { name: { text: "A北", reverse: true }, alarm: { text: "HOT", blink: true } };
  const files = await build({ a: { type: "strings", module, strings, font: "f.glyphs" } }, BEI_FONT);
  const simulator = replay(
    module,
    traffic(files, "a_init(w); a_upload(w); a_show(w, A_NAME, 14, 27); a_show(w, A_ALARM, 1, 2);"),
  );
  const name = [216, 112, negative(beside([...tiny(" ")[0], ...tiny("A")[0]], BEI))];
  t.deepEqual(toArt(simulator.dots()), screen(240, 128, name, [16, 8, beside(...tiny("HOT"))]));
  t.deepEqual(toArt(simulator.dots(true)), screen(240, 128, name));
});

withC("the T6963C with its ROM off takes every letter from CGRAM, over a picture", async (t) => {
  const module = { name: "t6963c-240x64", fontWidth: 6, internalRom: false };
  const assets = {
    a: { type: "strings", module, strings: { x: "OK 1" } },
    b: { type: "image", module, file: "p.png", at: [0, 0] },
  };
  const files = await build(assets, { "p.png": await artPng(["#.#"]) });
  t.deepEqual(
    glass(module, traffic(files, "a_init(w); a_upload(w); b_upload(w); a_show(w, A_X, 7, 3);")),
    screen(240, 64, [0, 0, ["#.#"]], [18, 56, beside(...tiny("OK 1", 6))]),
  );
});

withC("the SDEC shows text, and is back at its power-on tables after each string", async (t) => {
  const module = "sdec-sgs19232";
  const strings = { total: "Итого", cafe: { text: "é", reverse: true }, line: { text: "Да", command: "lower" } };
  const files = await build({ a: { type: "strings", module, strings } });
  const russian = (text) => [...iconv.encode(text, "cp866")].map((byte) => art(cyrillic, byte));
  const shown = glass(
    module,
    traffic(files, "a_init(w); a_show(w, A_LINE, 0, 0); a_show(w, A_TOTAL, 0, 19); a_show(w, A_CAFE, 0, 1);"),
  );
  t.deepEqual(
    shown,
    screen(
      192,
      32,
      [152, 0, beside(...russian("Итого"))],
      [8, 0, negative(art(latin, 0x82))],
      [0, 16, beside(...russian("Да"))],
    ),
  );
});

withC("the HD44780 shows ASCII and CGRAM on every line", async (t) => {
  const shape = noise(5, 8);
  for (const [module, width] of [
    ["hd44780-20x4", 119],
    [{ name: "hd44780-40x4", bus: 4 }, 239],
  ]) {
    const files = await build(
      { a: { type: "strings", module, strings: { x: "Té" }, font: "f.glyphs" } },
      { "f.glyphs": `é:\n${shape.join("\n")}` },
    );
    const pieces = [0, 1, 2, 3].flatMap((row) => [
      [6 * row, 9 * row, tiny("T", 5)[0]],
      [6 * row + 6, 9 * row, shape],
    ]);
    t.deepEqual(
      glass(module, traffic(files, "uint8_t i; a_init(w); a_upload(w); for (i = 0; i < 4; i++) a_show(w, A_X, i, i);")),
      screen(width, 35, ...pieces),
    );
  }
});

withC(
  "CGRAM uploads follow the datasheets: 1C00 for code 80 at offset 03, and the ST7920's safe sequence",
  async (t) => {
    const glyphs = { north: { art: BEI.join("\n") }, south: { art: BEI.join("\n") } };
    const files = await build({
      a: { type: "cgram", module: "t6963c-240x128", glyphs },
      b: { type: "cgram", module: "st7920-128x64", glyphs },
    });
    t.regex(
      spell(traffic(files, "a_upload(w); w(0, 1, A_NORTH); w(0, 1, A_SOUTH);")),
      /^D03 D00 C22 D00 D1C C24 CB0 D04 (D.. ){63}CB2 D80 D84$/,
    );
    t.regex(
      spell(traffic(files, "b_upload(w); w(0, 1, B_NORTH); w(0, 1, B_SOUTH);")),
      /^C34 C02 C30 C40 D04 D80 (D.. ){30}C50 (D.. ){32}C80 D00 D02$/,
    );
  },
);

withC("icons are lit by name, and switched one at a time", async (t) => {
  const module = "st7920-144x32";
  const files = await build({
    a: { type: "icons", module, segments: { battery: 0, bell: 17, lock: 31 }, lit: ["battery", "bell"] },
  });
  const icons = (body) => replay(module, traffic(files, `a_init(w); a_upload(w); ${body}`)).icons();
  t.deepEqual(icons(""), [0, 17]);
  t.deepEqual(
    icons("{ uint8_t lit[A_SIZE] = { 0x80, 0, 0x40 }; a_set(w, lit, A_LOCK, 1); a_set(w, lit, A_BATTERY, 0); }"),
    [17, 31],
  );
});

withC("resume brings back the picture that setting an icon has hidden", async (t) => {
  const [module, art] = ["st7920-128x64", noise(128, 64)];
  const files = await build(
    { a: { type: "icons", module, segments: { lock: 31 } }, p: { type: "image", module, file: "p.png" } },
    { "p.png": await artPng(art) },
  );
  const start = "uint8_t lit[A_SIZE] = { 0 }; p_init(w); p_upload(w); a_set(w, lit, A_LOCK, 1);";
  t.deepEqual(glass(module, traffic(files, start)), screen(128, 64));
  t.deepEqual(glass(module, traffic(files, `${start} p_resume(w);`)), art);
});

withC("an animated GIF gives its frames and delays", async (t) => {
  const module = "sed1520-122x32";
  const frames = [1, 2, 3].map((seed) => noise(8, 8, seed));
  const gif = await sharp(await Promise.all(frames.map(artPng)), { join: { animated: true } })
    .gif({ delay: [100, 250, 40] })
    .toBuffer();
  const files = await build({ a: { type: "image", module, file: "a.gif", at: [0, 8] } }, { "a.gif": gif });
  t.deepEqual(JSON.parse(Buffer.from(files.get("manifest.json"))).assets.a.delays, [100, 250, 40]);
  const body =
    "a_init(w); a_upload_frame(w, 2); a_upload_frame(w, A_FRAMES); if (a_delay(1) != 250 || A_FRAME_BYTES != 8) return 1;";
  t.deepEqual(glass(module, traffic(files, body)), screen(122, 32, [0, 8, frames[2]]));
});

withC("the serial and 4-bit helpers give the datasheet's bytes", async (t) => {
  const files = await build({ a: { type: "font", charset: "t6963c" } });
  const body = `uint8_t out[8], i; glyphrom_st7920_serial(GLYPHROM_COMMAND, 0x30, out); glyphrom_st7920_serial(GLYPHROM_DATA, 0xB6, out + 3);
    glyphrom_nibbles(0xB6, out + 6); for (i = 0; i < 8; i++) w(0, 1, out[i]);`;
  t.is(spell(traffic(files, body)), "DF8 D30 D00 DFA DB0 D60 D0B D06");
});

// A simulator can share a mistake with its controller, so the traffic is held to the documented bytes too: the start-up less its clearing, and a sprite.
const PAGED = {
  "ks0108-128x64": ["CC0 1:CC0 CB8", "C3F 1:C3F", "CB9 C7F D01 1:CB9 1:C40 1:D02"],
  "ssd1306-128x64": [
    "CAE CD5 C80 CA8 C3F CD3 C00 C40 C8D C14 C20 C00 CA1 CC8 CDA C12 C81 CCF CD9 CF1 CDB C40 CA4 CA6 C21 C00 C7F C22 C00 C07 D00",
    "CAF",
    "C21 C3F C40 C22 C01 C01 D01 D02",
  ],
  "ssd1306-128x32": [
    "CAE CD5 C80 CA8 C1F CD3 C00 C40 C8D C14 C20 C00 CA1 CC8 CDA C02",
    "CAF",
    "C21 C3F C40 C22 C01 C01 D01 D02",
  ],
  "sh1106-128x64": ["CAE CD5 C80 CA8 C3F", "CAF", "CB1 C14 C01 D01 D02"],
  "st7565-128x64": ["CE2 CAE C40 CA1 CC0 CA6 CA2 C2F CF8 C00 C27 C81 C18 CA4 CB0", "CAF", "CB1 C13 C0F D01 D02"],
  "pcd8544-84x48": ["C21 C06 C13 CC0 C20 C80 C40 D00", "C0C", "C20 CBF C41 D01 D02"],
  "sed1520-122x32": ["CE2 CEE CA4 CA9 CC0 CA0 1:CE2", "CAF 1:CAF", "1:CB9 1:C02 1:D01 1:D02"],
};

for (const [module, [start, end, sprite]] of Object.entries(PAGED)) {
  withC(`${module} starts and is addressed as documented`, async (t) => {
    const files = await build(
      { a: { type: "image", module, file: "p.png", at: [63, 8] } },
      { "p.png": await artPng(["#.", ".#"]) },
    );
    const sent = spell(traffic(files, "a_init(w); a_upload(w);"));
    const [width, height] = module.split("-")[1].split("x");
    t.is(sent.slice(0, start.length), start);
    t.true(sent.endsWith(`D00 ${end} ${sprite}`), sent.slice(-80));
    t.is(sent.match(/D00\b/g).length, (width * height) / 8);
  });
}
