// Seeded arrays of glyphs and pictures whose reading is known, for the tests and the benchmark.
import { join } from "node:path";
import { blank, crop, generate, inkBox, invert, parseSize, stamp } from "../../dist/core/bitmap.js";
import { concat, range } from "../../dist/core/bytes.js";
import { ORDERS, pack, packedSize } from "../../dist/core/layouts.js";
import { codePointsOf } from "../../dist/core/unicode.js";
import { openDrawer } from "../../dist/fonts/open.js";
import { fitCell } from "../../dist/fonts/place.js";
import { commonHanzi } from "../../dist/import/detect/references.js";
import { readAs } from "../../dist/import/reading.js";
import { readInput } from "../../dist/project/disk.js";
import { packagePath } from "../../dist/project/shipped.js";

export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, pick: (list) => list[below(list.length)] };
}

export const MODES = ORDERS.flatMap((layout) =>
  ["msb", "lsb"].flatMap((bits) => [false, true].map((isInverted) => ({ layout, bits, isInverted }))),
);

export const FILES = {
  mono: "dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf",
  bold: "dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf",
  serif: "dejavu-fonts-ttf/ttf/DejaVuSerif.ttf",
  open: "@fontsource/open-sans/files/open-sans-latin-400-normal.woff",
  press: "@fontsource/press-start-2p/files/press-start-2p-latin-400-normal.woff",
  noto: "@fontsource/noto-sans-tc/files/noto-sans-tc-chinese-traditional-400-normal.woff",
  galmuri7: "galmuri/dist/GalmuriMono7.ttf",
  galmuri11: "galmuri/dist/GalmuriMono11.ttf",
};

/** A font, a cell, what it draws, and the font's size if the cell does not decide it. */
export const FACES = [
  ["galmuri7", "6x8", "latin", 8],
  ["galmuri7", "5x8", "latin", 8],
  ["mono", "6x8", "latin"],
  ["press", "8x8", "latin", 8],
  ["mono", "7x10", "latin"],
  ["galmuri11", "6x12", "latin", 12],
  ["mono", "8x16", "latin"],
  ["bold", "8x16", "latin"],
  ["open", "16x16", "latin"],
  ["press", "16x16", "latin", 16],
  ["mono", "12x24", "latin"],
  ["serif", "24x24", "latin"],
  ["bold", "16x32", "latin"],
  ["galmuri11", "12x12", "hanzi", 12],
  ["noto", "12x12", "hanzi"],
  ["noto", "16x15", "hanzi"],
  ["noto", "16x16", "hanzi"],
  ["noto", "24x24", "hanzi"],
  ["noto", "32x32", "hanzi"],
];

/** Returns a function from a code point to its cell, or to nothing if the font lacks it. */
export async function openFace([font, size, , em]) {
  const [cell, file] = [parseSize(size), FILES[font] ? packagePath(join("node_modules", FILES[font])) : font];
  const drawer = await openDrawer(readInput(file, font), { file, size: em }, cell, () => {});
  return (codePoint) => {
    if (codePoint === 0x20) return blank(cell.width, cell.height);
    const glyph = drawer.draw(codePoint);
    return glyph && fitCell(glyph, cell, drawer.baseline).bitmap;
  };
}

export const packAll = (bitmaps, { layout, bits, isInverted }) =>
  concat(bitmaps.map((bitmap) => pack(isInverted ? invert(bitmap) : bitmap, { order: layout, bits })));

const DIGITS = codePointsOf("0123456789");
const [CAPITALS, SMALL] = [range(0x41, 0x5a), range(0x61, 0x7a)];
const POOLS = { latin: [DIGITS, CAPITALS, SMALL, [...DIGITS, ...CAPITALS, ...SMALL], range(0x20, 0x7e)] };

/** From 8 to 24 different characters, in no order. */
export function fontTrial(random, face, draw, mode) {
  const pool = random.pick((POOLS[face[2]] ??= [commonHanzi()]));
  const count = Math.min(pool.length, random.pick([8, 8, 9, 10, 12, 16, 24]));
  const chosen = new Map();
  while (chosen.size < count) {
    const codePoint = random.pick(pool);
    const glyph = draw(codePoint);
    if (glyph) chosen.set(codePoint, glyph);
  }
  const bitmaps = [...chosen.values()];
  const glyphBytes = packedSize(bitmaps[0], { order: mode.layout });
  return { kind: "font", bitmaps, bytes: packAll(bitmaps, mode), labels: [...chosen.keys()], glyphBytes };
}

export const SCREENS = ["128x64", "128x32", "122x32", "84x48", "240x128", "64x64", "48x48", "100x40", "64x128"];

/** Discs, rings and bars, and in two of three a word. */
export function drawPicture(random, { width, height }, draw) {
  const picture = blank(width, height);
  for (let n = 2 + random.below(3); n > 0; n--) {
    const [cx, cy, radius] = [random.below(width), random.below(height), 5 + random.below(Math.min(width, height) / 4)];
    const shape = random.pick([
      (x, y) => Math.hypot(x, y) < radius,
      (x, y) => Math.abs(Math.hypot(x, y) - radius) < 1.2,
      (x, y) => Math.abs(x + y) < 2 && Math.abs(x) < 2 * radius,
      (x, y) => Math.abs(Math.max(Math.abs(x) / 2, Math.abs(y)) - radius) < 1,
    ]);
    stamp(
      picture,
      generate(width, height, (x, y) => shape(x - cx, y - cy)),
      0,
      0,
    );
  }
  let x = random.below(width / 4);
  const y = random.below(height - 16);
  for (const codePoint of codePointsOf(random.pick(["", "", "Ready 25%", "BATTERY", "Menu F4", "Volts 3.7"]))) {
    stamp(picture, draw(codePoint), x, y);
    x += draw(codePoint).width + 1;
  }
  return picture;
}

export function pictureTrial(random, size, draw, mode) {
  const bitmaps = [drawPicture(random, parseSize(size), draw)];
  return { kind: "picture", bitmaps, bytes: packAll(bitmaps, mode) };
}

/** Every dot is in its place. Blank padding at the right or the bottom cannot be told from a margin, and may differ. */
export function isRight({ kind, bitmaps, bytes }, reading) {
  if (reading?.kind !== kind) return false;
  const ink = (bitmap) => {
    const box = inkBox(bitmap);
    return box ? `${Object.values(box)} ${crop(bitmap, box).dots.join("")}` : "";
  };
  const read = readAs(bytes, reading);
  return read.length === bitmaps.length && read.every((bitmap, i) => ink(bitmap) === ink(bitmaps[i]));
}

/** Bytes that are no dots. `code` has the skewed opcodes and small operands of an 8051 program. */
export function otherData(random, length) {
  const bytesOf = (each) => Uint8Array.from({ length }, (_, i) => each(i));
  const repeat = (make) => concat(Array.from({ length }, () => Uint8Array.from(make()))).slice(0, length);
  const words = "the sensor is not ready please check cable and press any key to start Error: 25 温度 過高".split(" ");
  const instructions = [
    () => [0x12, random.below(16), random.below(256)],
    () => [0x90, random.below(4), random.below(256)],
    () => [0x75, 0x20 + random.below(96), random.below(16)],
    () => [random.pick([0x74, 0xe5, 0xf5, 0x60, 0x70, 0x80]), random.below(128)],
    () => [random.pick([0xe0, 0xf0, 0xa3, 0x22, 0xe4, 0xef, 0xff, 0xfe, 0xc3])],
  ];
  const crc = (value) => range(1, 8).reduce((sum) => (sum & 1 ? (sum >>> 1) ^ 0xedb88320 : sum >>> 1), value);
  const wave = (i, count) => Math.sin((2 * Math.PI * i) / count);
  return {
    noise: bytesOf(() => random.below(256)),
    code: repeat(() => random.pick(instructions)()),
    text: repeat(() => Buffer.from(random.pick(words) + random.pick("     \0"))),
    sine: bytesOf((i) => 128 + 127 * wave(i, length)),
    sine16: bytesOf((i) => Math.round(2047 * wave(i >> 1, length / 2)) >> (8 * (i & 1))),
    crc: bytesOf((i) => crc(i >> 2) >>> (8 * (i & 3))),
  };
}

/** Lays things out in a ROM, each between two of: code, text, erased flash. Returns the bytes and each one's place. */
export function dumpOf(random, things) {
  const filler = () => {
    const length = 300 + random.below(900);
    const { code, text } = otherData(random, length);
    return random.pick([code, text, new Uint8Array(length).fill(0xff)]);
  };
  const parts = [filler(), ...things.flatMap((thing) => [thing, filler()])];
  const places = things.map(({ length }, i) => ({ at: concat(parts.slice(0, 2 * i + 1)).length, length }));
  return { bytes: concat(parts), places };
}

/** A font as firmware keeps it: ASCII, or 48 hanzi. */
export function romFont(random, face, draw, mode) {
  const hanzi = () => range(1, 200).map(() => draw(random.pick((POOLS.hanzi ??= [commonHanzi()])[0])));
  const bitmaps = face[2] === "latin" ? range(0x20, 0x7e).map(draw) : hanzi().filter(Boolean).slice(0, 48);
  return { kind: "font", bitmaps, bytes: packAll(bitmaps, mode) };
}
