// A screen with every kind of layer for each kind of controller. The layers share bytes, and those of dots overlap.
import { artPng, noise } from "../support/pictures.js";
import { dejavu } from "../support/project.js";

const ITEMS = ["one", "two", "three", "long", "title"];

const dots = (module) => ({
  type: "screen",
  module,
  strings: "texts",
  overflow: "clip",
  layers: [
    { file: "noise.png", at: [50, 3] },
    { box: "frame", at: [1, 1], size: "70x29" },
    { box: "fill", at: [0, 30], size: "33x1" },
    { string: "title", at: [3, 2], size: "30x9", invert: true, padding: 2 },
    { field: "left", at: [30, 5], size: "13x11", samples: ["AV.", "Too wide"], chars: "0-9" },
    { field: "right", at: [43, 5], size: "28x10", align: "right", invert: true, padding: 1, samples: "-8" },
    { list: "menu", items: ITEMS, at: [2, 11], size: "31x19", rowHeight: 9, typeface: "small" },
    { list: "dark", items: ITEMS, at: [72, 0], size: "12x32", invert: true, padding: 1 },
    { field: "note", at: [28, 13], size: "37x19", align: "center", typeface: "small", samples: "a b-c d e f" },
    { choice: "state", items: ITEMS, at: [40, 10], size: "41x22", align: "bottom" },
    { field: "mixed", at: [55, 15], size: "29x16", typeface: ["hanzi", "small"], samples: "溫a" },
    { bar: "level", at: [35, 24], size: "30x5", samples: [0, 77, 255] },
    { bar: "thin", at: [66, 2], size: "3x27", invert: true },
  ],
});

const cells = (module, strings, columns, rows, more = {}) => ({
  type: "screen",
  module,
  strings,
  overflow: "clip",
  layers: [
    { text: "é", size: "1x1" },
    { choice: "state", items: ITEMS, at: [1, 0], size: `4x${Math.min(2, rows)}`, ...more },
    { field: "middle", at: [5, 0], size: "5x1", align: "center", samples: ["1°", "°é4567"], ...more },
    { bar: "level", at: [10, 0], size: "3x1", samples: [0, 99, 255], ...more },
    { field: "last", at: [columns - 2, rows - 1], align: "right", samples: "7" },
    ...(rows > 1 ? [{ list: "menu", items: ITEMS, at: [6, 1], size: `7x${rows - 1}`, ...more }] : []),
  ],
});

const table = (second) =>
  Object.fromEntries(
    ITEMS.map((name, i) => [name, { en: ["One", "Two", "3", "To be or not", "Hi"][i], ...second(i) }]),
  );
const inCells = (module, language, words) => ({
  type: "strings",
  module,
  strings: table((i) => ({ [language]: words[i] })),
});
const POLISH = ["Łódź", "dwa", "ół", "ód ło\u00addzi", "ź"];
const marks = (module) => ({ type: "cgram", module, glyphs: { degree: "°", acute: "é", block: "█" } });

const GRAPHIC = {
  st7920: "st7920-128x64",
  st7920_two: "st7920-192x64",
  t6963c: "t6963c-128x64",
  t6963c_six: { name: "t6963c-240x64", fontWidth: 6 },
  sed1520: "sed1520-122x32",
  ks0108: "ks0108-128x64",
  ssd1306: "ssd1306-128x32",
  sh1106: "sh1106-128x64",
  st7565: "st7565-128x64",
  pcd8544: "pcd8544-84x48",
};
const HALVES = { name: "hd44780-16x1", halves: true };

export const config = {
  formats: ["bin", "h"],
  displays: { oled: { module: GRAPHIC.ssd1306 }, halves: { module: HALVES, subset: "a" } },
  assets: {
    ui: { type: "typeface", font: { file: dejavu("Sans"), size: 9 }, height: 11, twins: "ignore" },
    small: { type: "typeface", height: 8, font: ["builtin", dejavu("Sans")], missing: "ignore", subset: "a" },
    hanzi: { type: "font", charset: "unicode", subset: "溫" },
    texts: {
      type: "strings",
      typeface: "ui",
      strings: table((i) => ({ ar: ["واحد", "لا", "3", "نعم أو لا", "من"][i] })),
    },
    ...Object.fromEntries(Object.entries(GRAPHIC).map(([name, module]) => [name, dots(module)])),
    ssd1306: dots("oled"),
    marks_1: marks("halves"),
    marks_2: marks("hd44780-16x2"),
    marks_4: marks("hd44780-40x4"),
    texts_1: inCells("halves", "pl", POLISH),
    texts_2: inCells("hd44780-16x2", "pl", POLISH),
    texts_4: inCells("hd44780-40x4", "pl", POLISH),
    texts_sdec: inCells("sdec-sgs19232", "he", ["אחד", "Два", "3 €", "כן או לא", "#é"]),
    hd44780_1: cells("halves", "texts_1", 16, 1),
    hd44780_2: cells("hd44780-16x2", "texts_2", 16, 2),
    hd44780_4: cells("hd44780-40x4", "texts_4", 40, 4),
    sdec: cells("sdec-sgs19232", "texts_sdec", 24, 2, { invert: true }),
  },
};

export const files = { "noise.png": await artPng(noise(21, 13)) };
