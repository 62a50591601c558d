// A project that uses every asset type, module and renderer of release 0.1.0, and a program written against its headers.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import sharp from "sharp";
import { fnt, pcf, psf } from "../support/binary.js";
import { traffic } from "../support/bus.js";
import { bdf, BEI, squares, ttf } from "../support/fonts.js";
import { artPng, grey, noise } from "../support/pictures.js";
import { dejavu, noto, project, ROOT } from "../support/project.js";

const GRAPHIC = {
  st7920: "st7920-128x64",
  st7920_wide: { name: "st7920-144x32", bus: 4 },
  st7920_two: "st7920-192x64",
  t6963c: "t6963c-240x128",
  t6963c_narrow: { name: "t6963c-128x64", fontWidth: 6, stride: 32, home: 0, internalRom: false },
  sed1520: "sed1520-122x32",
  sed1520_melt: { name: "sed1520-122x32", chips: [{ adc: "reversed" }, {}] },
  sed1520_80: "sed1520-80x32",
  ks0108: "ks0108-192x64",
  ssd1306: "ssd1306-128x64",
  ssd1306_low: { name: "ssd1306-128x32", contrast: 0x40 },
  ssd1306_small: { name: "ssd1306-64x48", column: 32 },
  ssd1306_96: "ssd1306-96x16",
  sh1106: "sh1106-128x64",
  sh1106_low: "sh1106-128x32",
  st7565: { name: "st7565-128x64", column: 4, adc: "normal" },
  st7565_low: "st7565-132x32",
  pcd8544: "pcd8544-84x48",
};

const HANZI = "溫度設定濕風速一十目藍賣鑿Ag。";
const font = (source, more) => ({ type: "font", charset: "cp437", missing: "ignore", font: source, ...more });
const hanzi = (source, cell) => ({
  type: "font",
  charset: "unicode",
  subset: HANZI,
  cell,
  missing: "ignore",
  font: source,
});
const text = (more) => ({ type: "image", text: "Aig 溫度 23.5℃\nשלום (x) é", ...more });
const each = (list, make) => Object.fromEntries(list.flatMap(make));

const assets = {
  ...each(Object.entries(GRAPHIC), ([name, module]) => [
    [`frame_${name}`, { type: "image", module, file: "photo.png", fit: "cover", dither: "atkinson" }],
    [`sprite_${name}`, { type: "image", module, file: "noise.png", at: [39, 3] }],
  ]),
  ...each(
    ["big5", "big5-st7920", "gb2312", "cp437", "cp866", "sdec", "t6963c", "st7920-ascii", "si1507"],
    (charset) => [[`rom_${charset.replace("-", "_")}`, { type: "font", charset }]],
  ),
  ...each(["pages", "columns", "quadrants"], (layout) => [
    [`layout_${layout}`, font("builtin", { cell: "12x20", layout, bits: "msb", invert: true })],
  ]),
  ...each(["auto", "hinted", "autohint", "fit"], (render) => [
    [`sans_${render}`, font({ file: dejavu("Sans"), render })],
    [`mono_${render}`, font({ file: dejavu("SansMono"), render })],
    ...["12x12", "16x16", "24x24"].map((cell) => [`noto_${render}_${cell}`, hanzi({ file: noto(), render }, cell)]),
  ]),
  eten: { type: "font", charset: "big5", format: "eten" },
  small: font("builtin", { cell: "6x8" }),
  small_baltic: font("builtin", { cell: "6x8", charset: "cp1257" }),
  doubled: font("builtin", { cell: "16x32" }),
  serif: font([{ file: dejavu("Serif"), chars: "A-Z", size: 13, offset: [0, 1] }, "builtin"]),
  mono_small: font(dejavu("SansMono"), { cell: "6x8" }),
  mono_wide: font(dejavu("SansMono"), { cell: "16x16" }),
  noto_large: hanzi(noto(700, "woff2"), "32x32"),
  strike: font({ file: "strike.ttf", render: "strike" }, { cell: "16x16" }),
  pixel: font("pixel.ttf", { cell: "16x16" }),
  ...each(["bdf", "pcf", "psf", "fnt", "hex", "glyphs"], (format) => [
    [`from_${format}`, font([`f.${format}`, "builtin"])],
  ]),
  from_sheet: font({ file: "sheet.png", cell: "8x16", chars: "0-3" }),
  from_rom: font({ file: "old.bin", charset: "cp437", layout: "pages" }),
  few: { type: "font", charset: "big5", subset: { files: "main.c", text: "北" } },
  text_builtin: text(),
  text_small: text({ text: "Ag 23.5°C Ж", textSize: 8 }),
  text_outline: text({ font: [dejavu("Sans"), noto()], textSize: 24, align: "right" }),
  text_bdf: text({ text: "AA", font: "f.bdf" }),
  ...each(["floyd-steinberg", "bayer"], (dither) => [
    [`dither_${dither}`, { type: "image", file: "photo.png", size: "50x30", dither, rotate: 90, layout: "columns" }],
  ]),
  layered: {
    type: "image",
    module: "ssd1306-128x64",
    layers: [
      { file: "logo.svg", at: [1, 4] },
      { text: "READY", textSize: 8, at: [60, 50], size: "60x12", invert: true },
    ],
  },
  moving: { type: "image", module: "sed1520-122x32", file: "moving.gif", at: [58, 8] },
  ...each(["st7920-128x64", "t6963c-240x128", "hd44780-20x4"], (module) => [
    [`cgram_${module.split("-")[0]}`, { type: "cgram", module, glyphs: { degree: "°", dot: { art: "#.\n.#" } } }],
  ]),
  icons: { type: "icons", module: "st7920-144x32", segments: { bell: 17, lock: 3 }, lit: ["bell"], iconRam: 240 },
  say_st7920: { type: "strings", module: "st7920-128x64", file: "menu.csv" },
  say_gb: { type: "strings", module: { name: "st7920-192x32", charset: "gb2312" }, strings: { a: "A温度⚙" } },
  say_t6963c: { type: "strings", module: "t6963c-240x128", strings: { a: { text: "台北 12°C", reverse: true } } },
  say_hd44780: { type: "strings", module: "hd44780-20x4", file: ["en.json", "de.po"] },
  say_nibbles: { type: "strings", module: { name: "hd44780-40x4", bus: 4 }, strings: { a: "~é" } },
  say_sdec: {
    type: "strings",
    module: "sdec-sgs19232",
    strings: {
      a: "Итого 5 € Ευχαριστώ",
      b: { text: "עודף 12.50 ₪", reverse: true },
      c: { text: "Brötchen", command: "marquee-lower" },
      d: { text: "Да", command: "upper" },
      e: { text: "Да", command: "logo-upper" },
    },
  },
  say_marquee: { type: "strings", module: "sdec-sgs19232", strings: { a: { text: "Hot", command: "marquee-upper" } } },
};

const roms = each(["sum24", "sum16", "sum32", "crc16-ccitt", "crc32"], (algorithm) => [
  [
    `chip_${algorithm.split("-")[0]}`,
    {
      size: "32K",
      base: "firmware.hex",
      place: ["few", { asset: "rom_cp437", align: 256 }, { asset: "layered", at: 0x4000 }],
      checksum: { algorithm, store: 0x7ff0, exclude: ["0x10-0x1F"] },
      formats: ["bin", "hex", "srec", "h"],
    },
  ],
]);

async function sources() {
  const letter = noise(8, 16, 3);
  const frames = await Promise.all([1, 2].map((seed) => artPng(noise(8, 8, seed))));
  const shapes = [..."SOAg"].map((char, i) => ({ code: char.charCodeAt(0), rectangles: squares(noise(7, 9, i + 1)) }));
  return {
    "photo.png": await grey(200, 120, (x, y) => (x * x + 3 * y * y) % 256)
      .png()
      .toBuffer(),
    "noise.png": await artPng(noise(24, 11)),
    "sheet.png": await artPng(noise(32, 16)),
    "moving.gif": await sharp(frames, { join: { animated: true } })
      .gif({ delay: [100, 250] })
      .toBuffer(),
    ...each(["logo.svg", "menu.csv", "firmware.hex"], (name) => [[name, readFileSync(`${ROOT}/assets/${name}`)]]),
    "strike.ttf": ttf([{ code: 0x41, rectangles: squares(["#"]), strike: BEI }]),
    "pixel.ttf": ttf(shapes),
    "f.bdf": bdf([{ code: 0x41, box: "5 3 1 2", rows: ["F8", "88", "50"], advance: 7 }]),
    "f.pcf": pcf(letter),
    "f.psf": psf(2, letter, 1, "A"),
    "f.fnt": fnt(letter, 0x41, 0),
    "f.hex": `0041:${"3C42".repeat(8)}\n`,
    "f.glyphs": `A:\n${letter.join("\n")}\n`,
    "old.bin": Buffer.from(Array.from({ length: 4096 }, (_, i) => (i * i) >> 3)),
    "main.c": 'puts("溫度\\u8A2D"); // 不\n',
    "en.json": '{ "ok": "OK", "back": "Back" }',
    "de.po": 'msgid "ok"\nmsgstr "Gut"\n\nmsgid "back"\nmsgstr "Zurück"\n',
  };
}

/** What a firmware calls for an asset, through the writer `w` and the 32-bit printer `n`. */
function callsFor(name, { type, module, charset, subset, file }) {
  const [id, ID] = [name.replace("-", "_"), name.replace("-", "_").toUpperCase()];
  const calls = [`n(${ID}_SIZE); n(${ID}_WIDTH); n(${ID}_HEIGHT); n(glyphrom_byte(&${id}_data[0]));`];
  if (module) calls.push(`${id}_init(w); ${id}_upload(w);`);
  if (type === "image" && JSON.stringify(module)?.includes("st7920")) calls.push(`${id}_resume(w);`);
  if (file === "moving.gif") calls.push(`${id}_upload_frame(w, 1); n(${id}_delay(1)); n(${ID}_X); n(${ID}_FRAMES);`);
  if (type === "icons") calls.push(`{ uint8_t lit[${ID}_SIZE] = { 0 }; ${id}_set(w, lit, ${ID}_LOCK, 1); }`);
  if (type === "cgram") calls.push(`n(${ID}_DEGREE); n(${ID}_DOT);`);
  if (type === "strings")
    calls.push(`for (i = 0; i < 9; i++) { n(${id}_show(w, i, i & 1, 0)); n(${id}_offset(i)); n(${id}_length(i)); }`);
  if (charset === "sdec") calls.push(`for (i = 0; i < 256; i++) n(${id}_offset(9, 2, (uint8_t)i));`);
  else if (type === "font") calls.push(`for (i = 0; i < 0xFFFF; i += 997) n(${id}_offset(i));`);
  if (subset) calls.push(`{ const char *s = "溫A度北"; while (*s) n(${id}_next(&s)); }`);
  return calls.join(" ");
}

const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex").slice(0, 16);

/** Builds the project with a release's `compile`. */
export async function buildWith(compile) {
  const dir = project({ formats: ["bin", "h"], assets, roms }, await sources());
  const { files, diagnostics } = await compile(`${dir}/glyphrom.yaml`);
  if (files.size === 0) throw new Error(JSON.stringify(diagnostics.filter(({ severity }) => severity === "error")));
  return files;
}

export function binaryHashes(files) {
  return each([...files], ([name, bytes]) => (/\.(h|json)$/.test(name) ? [] : [[name, hashOf(bytes)]]));
}

export function trafficHashes(files) {
  const program = Object.entries(assets).map(([name, config]) => `${callsFor(name, config)} w(9, 9, 9);`);
  const printer = "\n#define n(value) { uint32_t v = (uint32_t)(value); w(v & 255, v >> 8 & 255, v >> 16 & 255); }\n";
  const sent = traffic(files, `uint32_t i; ${printer}${program.join("\n")}`, { flags: ["-Wno-conversion"] });
  const parts = sent.join(" ").split("9,9,9");
  return each(Object.keys(assets), (name, i) => [[name, hashOf(parts[i])]]);
}
