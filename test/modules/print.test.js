// Text made at run time, in a controller's own codes.
import { createSimulator } from "glyphrom";
import { findModule } from "../../dist/modules/catalogue.js";
import { glass, spell, traffic } from "../support/bus.js";
import { make, random } from "../support/project.js";
import { needs, which } from "../support/tools.js";

const next = random(3);
const MODULES = {
  st: "st7920-128x64",
  gb: { name: "st7920-192x64", charset: "gb2312" },
  tos: "t6963c-240x64",
  hd: { name: "hd44780-40x4", rom: "a02" },
  half: { name: "hd44780-16x1", halves: true },
  till: "sdec-sgs19232",
};
const LANGUAGES = ["abcXYZ 019#$@[\\]^`{|}~€£¥", "aäöüßéèçñ¿åøÆ§°#[", "ałęśżčřőűğışāėų", "абвгдеёжЩЯїєӘҚ", "αβγδέώΩΣ"];

/** Random texts that fit a line; for the SDEC, in each language and in a mix of all that it has. */
function textsOf(module) {
  const { text } = findModule(module);
  // The SDEC has two look-alikes for each of ¯, µ and μ, and the strings compiler takes whichever saves a switch.
  const all = String.fromCodePoint(...text.repertoire()).replace(/[¯µμ\p{Script=Hebrew}\p{M}\p{C}\u2000-\u200a]/gu, "");
  const alphabets =
    module === MODULES.till
      ? [...LANGUAGES, all, all, all]
      : [all, `${all.slice(0, 95)}${[...all].slice(-40).join("")}`];
  const sample = ([...chars]) => Array.from({ length: 1 + next(text.screen.columns) }, () => chars[next(chars.length)]);
  return alphabets.flatMap((chars) =>
    Array.from({ length: 8 }, () => sample(chars).join("").normalize().trim() || "a"),
  );
}
const TEXTS = Object.entries(MODULES).flatMap(([name, module]) =>
  textsOf(module).map((text, i) => ({
    name,
    text,
    key: `s${i}`,
    row: next(findModule(module).text.screen.lines.length),
  })),
);
// The strings compiler reorders Hebrew, and firmware does that itself.
TEXTS.push({ name: "till", text: "שלום₪", printed: "₪םולש", key: "hebrew", row: 0 });

const stringsOf = (name) =>
  Object.fromEntries(TEXTS.flatMap((each) => (each.name === name ? [[each.key, each.text]] : [])));
const { files } = await make({
  formats: ["h"],
  displays: {
    ...Object.fromEntries(Object.entries(MODULES).map(([name, module]) => [name, { module }])),
    few: { module: "st7920-144x32", subset: "溫" },
  },
  assets: {
    ...Object.fromEntries(
      Object.keys(MODULES).map((name) => [`${name}_s`, { type: "strings", module: name, strings: stringsOf(name) }]),
    ),
    st_own: { type: "cgram", module: "st", glyphs: { a: "한", b: "글" } },
    tos_own: { type: "cgram", module: "tos", glyphs: { a: "Ж", b: { char: "北", cell: "16x16" } } },
    hd_own: { type: "cgram", module: "hd", glyphs: { a: "ő" } },
  },
});

/** A display, a row, a column and a text; then what is sent, and what print returns. */
const CASES = [
  ["st", 2, 0, "雄鐸", "C88 DB6 DAF DC5 D4D", 0],
  ["st", 1, 3, "a1雄", "C91 D20 D61 D31 D20 DB6 DAF", 0],
  ["st", 0, 12, "abc雄", "C86 D61 D62 D63 D20", 0],
  ["st", 3, 0, "글한ก", "C98 D00 D02 D00 D00 D20 D20", 1],
  ["st", 4, 0, "a", "", 0],
  ["few", 0, 0, "溫度a", "C80 DB7 DC5 D20 D61", 1],
  ["gb", 2, 22, "北a", "1:C8B 1:DB1 1:DB1", 0],
  ["tos", 1, 22, "WELCOME!?", "D34 D00 C24 CB0 D37 D25 D2C D23 D2F D2D D25 D01 CB2", 0],
  ["tos", 0, 0, "Ж北ก", "D00 D00 C24 CB0 D00 D81 D83 D00 CB2 D1E D00 C24 CB0 D80 D82 D84 D00 CB2", 1],
  ["tos", 7, 0, "北", "DD2 D00 C24 CB0 D00 CB2", 1],
  ["hd", 3, 37, "ő北ab", "1:CE5 1:D00 1:D20 1:D61", 1],
  ["half", 0, 7, "ab", "C87 D61 CC0 D62", 0],
  ["till", 1, 21, "Ж€北a", "D1F D24 D16 D02 D1B D74 D09 D86 D07 D20 D1B D74 D00", 1],
];

const print = (name, row, column, text) =>
  `w(0, 3, ${name}_print(w, ${row}, ${column}, "${Array.from(Buffer.from(text), (byte) => `\\x${byte.toString(16)}`).join("")}"));`;
const noise = () => Uint8Array.from({ length: next(60) }, () => (next(3) ? 1 + next(255) : 0xe5));
const NOISE = Object.keys(MODULES).flatMap((name) =>
  Array.from({ length: 30 }, () => [name, next(5), next(42), noise()]),
);
const PARTS = [
  ...Object.keys(MODULES).map((name) => `${name}_init(w); w(0, 3, 0);`),
  ...CASES.map((each) => print(...each)),
  ...TEXTS.flatMap(({ name, row, key, text, printed = text }) => [
    print(name, row, 0, printed),
    `${name}_s_show(w, ${name.toUpperCase()}_S_${key.toUpperCase()}, ${row}, 0); w(0, 3, 0);`,
  ]),
  ...NOISE.map((each) => print(...each)),
];
const results = [{ writes: [] }];
for (const write of which("gcc") ? traffic(files, PARTS.join("\n")) : []) {
  if (write[1] === 3) results.at(-1).returned = write[2];
  if (write[1] === 3) results.push({ writes: [] });
  else results.at(-1).writes.push(write);
}
const inits = Object.fromEntries(Object.keys(MODULES).map((name) => [name, results.shift()?.writes]));
const [cases, texts, noises] = [CASES.length, 2 * TEXTS.length, NOISE.length].map((count) => results.splice(0, count));

needs("gcc")("print sends the datasheets' codes, stops at the line's end, and counts what it lacks", (t) => {
  t.deepEqual(
    cases.map(({ writes, returned }) => [spell(writes), returned]),
    CASES.map((each) => each.slice(4)),
  );
});

needs("gcc")("random text shows as the strings compiler's does", (t) => {
  for (const [i, { name, text }] of TEXTS.entries()) {
    const [printed, shown] = [0, 1].map((n) => glass(MODULES[name], [...inits[name], ...texts[2 * i + n].writes]));
    t.deepEqual(printed, shown, `${name}: ${text}`);
    t.is(texts[2 * i].returned, 0, text);
  }
});

needs("gcc")("any bytes give traffic that the controller accepts", (t) => {
  for (const [name, module] of Object.entries(MODULES)) {
    const simulator = createSimulator(module);
    const writes = noises.flatMap((each, i) => (NOISE[i][0] === name ? each.writes : []));
    t.true(writes.length > 0, name);
    t.notThrows(() => [...inits[name], ...writes].forEach((write) => simulator.write(...write)));
  }
});
