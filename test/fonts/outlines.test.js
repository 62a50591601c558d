// Our own readers of outlines and names, against opentype.js.
import { readFileSync } from "node:fs";
import test from "ava";
import opentype from "opentype.js";
import { readInfo } from "../../dist/fonts/outline/names.js";
import { opentypeReader } from "../../dist/fonts/outline/opentype.js";
import { directReader, outlineReader } from "../../dist/fonts/outline/outlines.js";
import { readTables } from "../../dist/fonts/outline/sfnt.js";
import { be, sfnt, ttfTables, u16, u32 } from "../support/fonts.js";
import { dejavu, noto, random, ROOT } from "../support/project.js";

function open(bytes) {
  const file = { name: "a.ttf", bytes };
  return [file, readTables(file, 0)];
}

for (const [title, path, step] of [
  ["DejaVu Sans, with its composite glyphs,", dejavu("Sans"), 3],
  ["Noto Sans TC", noto(), 17],
]) {
  test(`${title} has the outlines that opentype.js reads`, (t) => {
    const [file, tables] = open(readFileSync(path));
    const [direct, general] = [directReader(file, tables), opentypeReader(file, tables)];
    const count = Buffer.from(tables.get("maxp")).readUInt16BE(4);
    const indices = Array.from({ length: count / step }, (_, i) => i * step);
    t.true(indices.length > 300);
    t.deepEqual(
      indices.filter((index) => direct(index)?.join() !== general(index).join()),
      [],
    );
  });
}

test("names, licences and copyrights are those that opentype.js reads", (t) => {
  const fonts = [
    "dseg/fonts/DSEG7-Classic/DSEG7Classic-Bold.ttf",
    "@fontsource/open-sans/files/open-sans-latin-400-normal.woff",
  ];
  for (const path of [dejavu("Serif"), ...fonts.map((name) => `${ROOT}/node_modules/${name}`)]) {
    const { windows: names } = opentype.parse(readFileSync(path), { lowMemory: true }).names;
    const text = (name) => name?.en.replaceAll("\r\n", "\n").trim();
    t.deepEqual(readInfo(...open(readFileSync(path))), {
      name: text(names.fullName),
      licence: text(names.license ?? names.licenseURL),
      copyright: text(names.copyright),
    });
  }
});

test("a name is taken in English, else in the first language, else from the Macintosh record", (t) => {
  const nameOf = (...records) => {
    const texts = records.map(([platform, , text]) => (platform === 3 ? Buffer.from(text, "utf16le").swap16() : text));
    const heads = records.map(([platform, language], i) =>
      u16(platform, platform >> 1, language, 4, texts[i].length, Buffer.concat(texts.slice(0, i)).length),
    );
    const name = Buffer.concat([u16(0, records.length, 6 + 12 * records.length), ...heads, ...texts]);
    return readInfo({ name: "fonts/a.ttf" }, new Map([["name", name]])).name;
  };
  const [mac, chinese, english] = [
    [1, 0, Buffer.of(0x43, 0x8e)],
    [3, 0x404, "明體"],
    [3, 0x409, "Ming"],
  ];
  t.deepEqual(
    [nameOf(mac, chinese, english), nameOf(mac, chinese), nameOf(mac), nameOf()],
    ["Ming", "明體", "Cé", "a.ttf"],
  );
});

const WITH_GLYPHS = { ...ttfTables([{ code: 65, rectangles: [[0, 0, 100, 200]] }, { code: 66 }]) };

/** Glyph 2 is made of these components. */
function composite(...words) {
  const added = u16(-1, 0, 0, 0, 0, ...words);
  const { length } = WITH_GLYPHS.glyf;
  const tables = { glyf: Buffer.concat([WITH_GLYPHS.glyf, added]), loca: u32(0, 0, length, length + added.length) };
  return open(sfnt({ ...WITH_GLYPHS, ...tables, post: Buffer.concat([u32(0x30000), Buffer.alloc(28)]) }));
}

test("components are scaled, turned, and placed by their points; one that names itself is refused", (t) => {
  const corners = (...words) =>
    outlineReader(...composite(...words))(2)
      .slice(-12)
      .filter((_, i) => i % 3);
  t.deepEqual(corners(0x0b, 1, 10, -20, 0x2000), [10, -20, 10, 80, 60, 80, 60, -20]);
  t.deepEqual(corners(0x83, 1, 1, 1, 0, 0x4000, -0x4000, 0), [1, 1, -199, 1, -199, 101, 1, 101]);
  t.deepEqual(corners(0x23, 1, 0, 0, 0x01, 1, 2, 0), [100, 200, 100, 400, 200, 400, 200, 200]);
  t.throws(() => corners(0x03, 2, 0, 0), { message: /a.ttf is damaged: a glyph has more than 256 components/ });
});

function index(items) {
  const offsets = items.reduce((all, item) => [...all, all.at(-1) + item.length], [1]);
  return items.length === 0 ? u16(0) : Buffer.concat([u16(items.length), Buffer.of(4), u32(...offsets), ...items]);
}

/** A CID-keyed font. Glyph 0 has a font DICT with no subroutines, and the others one with `local`. */
function otf(glyphs, local = [], global = []) {
  const int = (value) => be([1, 29], [4, value]);
  const entry = (operator, ...values) => Buffer.concat([...values.map(int), Buffer.of(...operator)]);
  const all = [Buffer.of(14), ...glyphs];
  const lay = ([charset, select, strings, fonts, own]) => [
    Buffer.concat([
      Buffer.of(1, 0, 4, 4),
      index([Buffer.from("T")]),
      index([
        Buffer.concat([
          entry([12, 30], 1, 1, 0),
          Buffer.of(30, 0xe2, 0xa2, 0x5f, 12, 3), // an underline at -2.25
          ...[
            [[15], charset],
            [[12, 37], select],
            [[17], strings],
            [[12, 36], fonts],
          ].map((each) => entry(...each)),
        ]),
      ]),
      index([]),
      index(global),
    ]),
    be([1, 2], [2, 1], [2, all.length - 2]),
    be([1, 3], [2, 2], [2, 0], [1, 0], [2, 1], [1, 1], [2, all.length]),
    index(all),
    index([entry([18], 0, own), entry([18], 6, own)]),
    Buffer.concat([entry([19], 6), index(local)]),
  ];
  const starts = lay([0, 0, 0, 0, 0]).map((_, i, parts) => Buffer.concat(parts.slice(0, i + 1)).length);
  const { glyf: _, loca: __, ...rest } = ttfTables(glyphs.map((_, i) => ({ code: 65 + i })));
  return open(sfnt({ ...rest, "CFF ": Buffer.concat(lay(starts)) }));
}

function number(value) {
  const size = Math.abs(value);
  if (!Number.isInteger(value)) return be([1, 255], [4, value * 0x10000]);
  if (size <= 107) return Buffer.of(value + 139);
  return size <= 1131 ? u16((value > 0 ? 0xf700 : 0xfb00) + size - 108) : be([1, 28], [2, value]);
}
const op = (operator, ...operands) => Buffer.concat([...operands.map(number), Buffer.of(...[operator].flat())]);

test("random charstrings, with hints and subroutines, give the outlines that opentype.js reads", (t) => {
  const next = random(15);
  const values = (count) => Array.from({ length: count }, () => (next(5001) - 2500) / [1, 1, 16][next(3)] + 0);
  // By operator: its operands are `fixed`, any number of `repeated`, and perhaps one more.
  const SHAPES = [
    [5, 2, 2],
    [6, 1, 1],
    [7, 1, 1],
    [8, 6, 6],
    [24, 8, 6],
    [25, 8, 2],
    [21, 2, 0],
    [22, 1, 0],
    [4, 1, 0],
  ];
  const CURVES = [26, 27, 30, 31].map((operator) => [operator, 4, 4, 2]);
  const path = () => {
    const [operator, fixed, repeated, odd = 1] = [...SHAPES, ...CURVES][next(13)];
    return op(operator, ...values(fixed + repeated * next(4) + next(odd)));
  };
  const global = Array.from({ length: 1300 }, () => Buffer.concat([path(), op(11)]));
  const local = Array.from({ length: 9 }, () => Buffer.concat([path(), op(29, next(1300) - 1131), op(11)]));
  const glyphs = Array.from({ length: 300 }, () => {
    const [level, upright, width] = [next(9), next(9), next(2)];
    const mask = [19 + next(2), ...Array.from({ length: (level + upright + 7) >> 3 }, () => next(256))];
    const start = level
      ? [op(18, ...values(width + 2 * level)), op(mask, ...values(2 * upright)), op(21, ...values(2))]
      : [op(21, ...values(2 + width))];
    const steps = Array.from({ length: 8 }, () => [path(), op(10, next(9) - 107), level ? op(mask) : path()][next(3)]);
    return Buffer.concat([...start, ...steps, op(14)]);
  });
  const font = otf(glyphs, local, global);
  const [direct, general] = [directReader(...font), opentypeReader(...font)];
  t.deepEqual(direct(0), []);
  for (let i = 1; i <= glyphs.length; i++) t.is(direct(i)?.join(), general(i).join(), `glyph ${i}`);
});

test("flex goes to opentype.js, and subroutines that would not end are refused", (t) => {
  const flex = Buffer.concat([op(21, 1, 2), op([12, 34], 10, 10, 5, 10, 10, 10, 10), op(14)]);
  const calls = (next) => Buffer.concat([...Array(40).fill(op(10, next - 107)), op(11)]);
  const local = [...Array.from({ length: 8 }, (_, i) => calls(i + 1)), op(11)];
  const read = outlineReader(...otf([flex, calls(0)], local));
  t.deepEqual(read(1), [0, 1, 2, 3, 11, 2, 21, 7, 31, 7, 3, 41, 7, 51, 2, 61, 2]);
  t.throws(() => read(2), { message: /a.ttf is damaged: one of its glyphs does not end/ });
});
