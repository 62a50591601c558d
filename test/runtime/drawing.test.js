// Random scenes on every graphic controller, under ASan and UBSan, against pictures made without the C library.
import iconv from "iconv-lite";
import { createSimulator, toArt } from "glyphrom";
import { artPng } from "../support/pictures.js";
import { make, random } from "../support/project.js";
import { needs, runC, which } from "../support/tools.js";
import { inside, paint } from "./painter.js";
import { pick, randomScene, sceneSources, splitTraffic } from "./scenes.js";
import { bdf, cells, codesOf, kerned, proportional, randomRows } from "./sources.js";

const next = random(Number(process.env.SEED ?? 11));

/** Each module, and the dots to which its windows are widened. */
const DISPLAYS = [
  ["sed1520-122x32", 1, 8],
  [{ name: "sed1520-122x32", chips: [{ adc: "reversed" }, {}] }, 1, 8],
  [{ name: "sed1520-160x16", chips: [{ width: 80 }, { width: 80, adc: "reversed" }] }, 1, 8],
  ["st7920-128x64", 16, 1],
  ["st7920-192x64", 16, 1],
  [{ name: "st7920-122x30", bus: 4 }, 16, 1],
  ["t6963c-240x128", 8, 1],
  [{ name: "t6963c-128x64", fontWidth: 6, stride: 32, ram: "32K" }, 6, 1, 3],
  [{ name: "t6963c-240x64", home: 0x4000, ram: "32K" }, 8, 1, 3],
  ["ks0108-192x64", 1, 8],
  ["ssd1306-128x64", 1, 8],
  ["ssd1306-72x40", 1, 8],
  ["sh1106-128x32", 1, 8],
  [{ name: "st7565-128x64", column: 4, adc: "normal" }, 1, 8],
  ["pcd8544-84x48", 1, 8],
].map(([module, across, down, pages = 1], display) => {
  const [width, height] = /(\d+)x(\d+)/
    .exec(module.name ?? module)
    .slice(1)
    .map(Number);
  return { module, across, down, pages, display, width, height, frame: width * Math.ceil(height / 8) };
});

const LAYOUTS = ["rows", "pages", "columns", "quadrants"].flatMap((layout) =>
  ["msb", "lsb"].map((bits) => ({ layout, bits })),
);
const [LATIN, HANZI] = ["ABCWabcdefgh0123-.,!", "溫度設定許功一中人大"];
const ALPHABET = [...`${LATIN}${HANZI}é°。𠀀zZ`, ..."    \n"];

const [assets, files, flash, fonts, openers] = [{}, {}, [], [], ["open_memory"]];
const pictures = LAYOUTS.flatMap(() => [
  randomRows(next, 1 + next(16), 1 + next(16)),
  randomRows(next, 17 + next(40), 17 + next(30)),
]);
for (const [i, rows] of pictures.entries()) {
  files[`p${i}.png`] = await artPng(rows);
  assets[`p${i}`] = { type: "image", file: `p${i}.png`, ...LAYOUTS[i >> 1] };
}

const bytesIn = (coding, char) => [...(coding === "utf8" ? Buffer.from(char) : iconv.encode(char, coding))];
const codeIn = (coding, char) =>
  coding === "utf8" ? char.codePointAt(0) : bytesIn(coding, char).reduce((high, low) => (high << 8) | low);
const isIn = (coding, char) => coding === "utf8" || iconv.decode(iconv.encode(char, coding), coding) === char;

function addFont(name, config, glyphs, [width, height], coding = "utf8") {
  files[`${name}.bdf`] = bdf(glyphs, width, height);
  assets[name] = { font: `${name}.bdf`, missing: "ignore", ...config };
  const coded = new Map([...glyphs].map(([code, glyph]) => [codeIn(coding, String.fromCodePoint(code)), glyph]));
  const font = { glyphs: coded, height, coding, name };
  if (config.charset !== coding || coding === "cp437")
    fonts.push({ ...font, opener: openers.push(`${name}_open`) - 1 });
  fonts.push({ ...font, opener: openers.push(`${name}_open_external`) - 1, chip: flash.push(name) - 1 });
}

// Many glyphs of sparse dots, so that compressing them pays.
const FILLER = String.fromCodePoint(...Array.from({ length: 300 }, (_, i) => 0x6000 + 3 * i));
const withFiller = (glyphs) =>
  new Map([
    ...glyphs,
    ...codesOf(FILLER).map((code) => [code, { rows: Array(11).fill("#.........#"), x: 0, y: 1, advance: 12 }]),
  ]);
const TEXT = `${LATIN}${HANZI}é𠀀`;
addFont("plain", { type: "typeface", subset: TEXT }, proportional(next, TEXT, 19), [12, 19]);
addFont(
  "packed",
  { type: "typeface", subset: TEXT + FILLER, compress: true },
  withFiller(proportional(next, TEXT, 17)),
  [12, 17],
);
for (const isCompressed of [false, true]) {
  // This W is so large that its record has a long length.
  const glyphs = withFiller(proportional(next, "ABWabcd-.z°溫", 16, 255));
  const { data, pairs } = kerned(next, glyphs, 16, isCompressed);
  const font = { glyphs, pairs, height: 16, coding: "utf8", name: "packed", chip: flash.push(data) - 1 };
  fonts.push({ ...font, opener: 0 }, { ...font, opener: openers.indexOf("packed_open_external") });
}
function addRom(name, charset, text, size, layout, isSubset) {
  const glyphs = cells(next, text, ...size);
  if (charset === "cp437") glyphs.set(0x20, { rows: [], x: 0, y: 0, advance: size[0] });
  const config = { type: "font", charset, cell: size.join("x"), ...layout, subset: isSubset ? text : undefined };
  addFont(name, config, glyphs, size, isSubset ? "utf8" : charset);
}
addRom("big5", "big5", `${HANZI}。`, [16, 15], pick(next, LAYOUTS));
addRom("gb", "gb2312", "度定功一中。", [12, 12], pick(next, LAYOUTS));
addRom("few", "big5", "溫度許。", [24, 24], pick(next, LAYOUTS), true);
addRom("digits", "ascii", "0123A", [5, 8], pick(next, LAYOUTS), true);
LAYOUTS.forEach((layout, i) => addRom(`page${i}`, "cp437", "ABab01-.é°", [4 + next(22), 6 + next(20)], layout));

const displays = Object.fromEntries(DISPLAYS.map(({ module }, i) => [`d${i}`, { module }]));
const built = await make({ formats: ["bin", "h"], displays, assets }, files);
const chips = flash.map((each) => (typeof each === "string" ? built.bin(each) : each));

function randomChain() {
  const kinds = [...new Set(fonts.map(({ coding, name }) => (coding === "cp437" ? coding : name)))];
  const ofKind = (kind) =>
    pick(
      next,
      fonts.filter(({ coding, name }) => coding === kind || name === kind),
    );
  return Array.from({ length: 1 + next(3) }, () => ofKind(pick(next, kinds)));
}

function scene(display, size, chain = randomChain()) {
  const [{ coding }] = chain;
  const alphabet = ALPHABET.filter((char) => isIn(coding, char));
  function textOf() {
    const chars = Array.from({ length: next(15) }, () => pick(next, alphabet));
    return { codes: chars.map((char) => codeIn(coding, char)), bytes: chars.flatMap((char) => bytesIn(coding, char)) };
  }
  const drawn = randomScene(next, display, { pictures: pictures.length, textOf });
  return { ...drawn, display: display.display, size, chain, isRing: next(4) === 0, page: next(display.pages) };
}

/** On the first display, every size. On the others, each number of bands, a byte more and less, and some between. */
function sizesOf({ display, width, frame }) {
  if (display === 0) return Array.from({ length: frame + 3 }, (_, size) => size);
  const bands = Array.from({ length: frame / width }, (_, i) =>
    [-1, 0, 1, next(width)].map((more) => (i + 1) * width + more),
  );
  return [0, ...bands.flat(), ...Array.from({ length: 30 }, () => width + next(frame)), 32767];
}
const sound = DISPLAYS.flatMap((display) =>
  sizesOf(display).map((size, i) => ({ ...scene(display, size), isFirst: i === 0 })),
);

const DAMAGES = [
  (bytes) => bytes.fill(0xff),
  (bytes) => bytes.fill(0),
  (bytes) => bytes.fill(0xff, 20),
  (bytes) => bytes.fill(0, 20),
  (bytes) => bytes.map((byte, i) => (i < 20 ? byte : next(256))),
  (bytes) => bytes.map((byte, i) => (i < 20 && i > 0 && next(6) === 0 ? next(256) : byte)),
  ...[4, 10, 30, 100].map(
    (odds) => (bytes) => bytes.map((byte, i) => (i >= 20 && next(odds) === 0 ? next(256) : byte)),
  ),
];
const damagedFonts = fonts
  .filter(({ chip, name }) => chip !== undefined && !/^(page[1-7]|big5)/.test(name))
  .flatMap((font) =>
    DAMAGES.map((damage) => ({ ...font, chip: chips.push(damage(Uint8Array.from(chips[font.chip]))) - 1 })),
  );
const hostile = Array.from({ length: 2500 }, () => {
  const display = pick(next, DISPLAYS.slice(0, 4));
  const chain = Array.from({ length: 1 + next(3) }, () => pick(next, next(4) ? damagedFonts : fonts));
  const each = scene(display, display.width + next(display.frame), chain);
  const anyByte = () => (next(2) ? 1 + next(255) : pick(next, [0xa4, 0xe6, 0xf0, 0xf4, 0xff, 0x80, 0x20, 0x0a]));
  for (const op of each.ops) if (op.bytes && next(2)) op.bytes = Array.from({ length: next(30) }, anyByte);
  for (const op of each.ops) if (op.op === "line") op.op = "frame";
  for (const op of each.ops) if (next(6) === 0) op.at = op.at.map(() => next(0x10000) - 0x8000);
  return each;
});

function play() {
  const names = {
    headers: [
      "#define BIG5_NO_DATA",
      "#define GB_NO_DATA",
      ...Object.keys({ ...displays, ...assets }).map((name) => `#include "${name}.h"`),
    ],
    displays: Object.keys(displays),
    paged: DISPLAYS.flatMap(({ pages }, i) => (pages > 1 ? [`d${i}`] : [])),
    pictures: pictures.map((_, i) => `p${i}`),
    openers,
  };
  const data = Object.fromEntries(chips.map((bytes, i) => [`flash${i}`, bytes]));
  return splitTraffic(runC(built.files, { ...sceneSources(names, [...sound, ...hostile]), ...data }));
}

const played = which("gcc") && play();

function widened({ width, height, across, down }, [x, y, wide, tall] = [0, 0, width, height]) {
  const span = (from, length, side, unit) => {
    const [first, end] = [Math.max(0, from), Math.min(side, from + length)];
    return first < end ? [first - (first % unit), unit * Math.ceil(end / unit) - first + (first % unit)] : [0, 0];
  };
  const [[left, columns], [top, rows]] = [span(x, wide, width, across), span(y, tall, height, down)];
  return [left, top, columns, rows];
}

for (const display of DISPLAYS) {
  needs("gcc")(`the glass is what was drawn, with any buffer: ${JSON.stringify(display.module)}`, (t) => {
    const { width, height } = display;
    const simulator = createSimulator(display.module);
    const pages = Array.from({ length: display.pages }, () => new Uint8Array(width * height));
    let inked = 0;
    for (const [i, each] of sound.entries()) {
      if (each.display !== display.display) continue;
      const { writes, answers } = played[i];
      for (const write of writes) simulator.write(...write);
      const expected = paint(display, each, pictures);
      const area = each.size < width ? [0, 0, 0, 0] : widened(display, each.window);
      const dots = pages[each.page];
      for (let at = 0; at < dots.length; at++)
        if (inside(area, at % width, Math.floor(at / width))) dots[at] = expected.dots[at];
      // Showing a page takes three writes.
      if (area[2] * area[3] === 0 && !each.isFirst) t.is(writes.length, display.pages > 1 ? 3 : 0);
      const glass = simulator.dots();
      const about = () =>
        JSON.stringify({ ...each, chain: each.chain.map(({ opener, chip }) => [openers[opener], chip]) });
      if (!Buffer.from(glass.dots).equals(dots))
        return t.deepEqual(toArt(glass), toArt({ width, height, dots }), about());
      if (`${answers.slice(0, expected.answers.length)}` !== `${expected.answers}`)
        return t.deepEqual(answers, expected.answers, about());
      inked += Number(dots.includes(1));
    }
    t.true(inked > 15);
  });
}

needs("gcc")("any bytes, any coordinates, a ring of fonts and damaged flash give wrong dots at worst", (t) => {
  t.true(built.bin("packed")[8] > 0 && chips[3][8] > 0 && chips[3][9] > 0, "the fonts are compressed and kerned");
  t.true(chips.length < 256);
  const results = played.slice(sound.length);
  t.is(results.length, hostile.length);
  const whole = results.filter((_, i) => hostile[i].display === 0 && !hostile[i].window);
  t.deepEqual([...new Set(whole.map(({ writes }) => writes.length))], [488 + 16]);
});
