// Every parser that we wrote, fed seeded damage: the outcome is a result or a diagnostic, never an exception.
// `npm run fuzz` runs many more rounds.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import test from "ava";
import { compile } from "glyphrom";
import { bmp, fnt, fon, pcf, psf } from "../support/binary.js";
import { bdf, BEI, rowBytes, ttc, ttf, ttfTables } from "../support/fonts.js";
import { make, project, put, random, ROOT } from "../support/project.js";
import { sheet as worksheet, workbook } from "../texts/workbook.js";

const ROUNDS = process.argv.includes("--long") ? 2500 : 50;

const picture = { assets: { a: { type: "image", file: "x" } } };
const font = (more, cell) => ({
  assets: { a: { type: "font", charset: "ascii", cell, font: { file: "x", ...more } } },
});
const table = { assets: { a: { type: "strings", module: "sdec-sgs19232", file: "x" } } };
const base = { roms: { r: { size: "1K", base: "./x" } } };
const glyphs = [0x41, 0x48].map((code) => ({ code, strike: BEI, rectangles: [[0, 0, 500, 700]] }));
const small = { width: 16, height: 16, palette: [255, 0] };
const sheet = (await make({ assets: { a: { type: "font", charset: "t6963c" } } })).files.get("a.png");
const variable = readFileSync(
  `${ROOT}/node_modules/@fontsource-variable/noto-sans-tc/files/noto-sans-tc-latin-wght-normal.woff2`,
);
const { default: decompress } = await import("woff2-encoder/decompress");
const { default: sharp } = await import("sharp");
const sheetPixels = await sharp(sheet).greyscale().raw().toBuffer({ resolveWithObject: true });

const SHEET = worksheet(
  [["Title"], ["key", "en", "ru"], ["ok", { t: "s", xml: "<v>0</v>" }], ["n", 1.5, { s: 1, xml: "<v>0.5</v>" }]],
  ["B3:C3"],
);
const withSheet = (xml) => workbook({ Menu: xml }, { shared: ["<r><t>O</t></r><r><t>K</t></r>"] });

/** A config, a sound file, its name, and what wraps the file after the damage. */
const SEEDS = {
  BMP: [picture, bmp({ ...small, depth: 1, rows: BEI.map(rowBytes) })],
  "BMP with runs": [
    picture,
    bmp({ ...small, depth: 4, compression: 2, data: Buffer.from([9, 1, 0, 0, 0, 3, 16, 16, 0, 2, 1, 1, 0, 1]) }),
  ],
  "BMP with masks": [
    picture,
    bmp({ width: 2, height: 1, depth: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f], rows: [[0, 0, 255, 255]] }),
  ],
  PGM: [picture, "P2\n# c\n3 2\n15\n0 1 15\n7 8 9\n"],
  PBM: [picture, Buffer.concat([Buffer.from("P4 16 16\n"), ...BEI.map(rowBytes)])],
  XBM: [picture, "#define a_width 9\n#define a_height 1\nstatic char a_bits[] = { 0x03, 0x01 };\n"],
  SVG: [
    picture,
    '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8" viewBox="0 0 4 4"><path d="M0 0h2v2z"/></svg>',
  ],
  BDF: [font(), bdf([{ code: 0x41, box: "8 2 0 0", rows: ["FF", "81"] }])],
  PCF: [font(), pcf(BEI, { compressed: false, pad: 4, unit: 2, msbBit: false })],
  gzip: [font(), gzipSync(pcf(BEI))],
  PSF1: [font(), psf(1, ["#......."], 0x41, "A")],
  PSF2: [font(), psf(2, ["#......."], 0x41, "A")],
  FON: [font(), fon(fnt(BEI, 0x41, 0))],
  HEX: [font(), "0041:0000000018242442427E424242420000\n"],
  glyphs: [font(), "format: 1\n// c\nA:\nU+0042 B:\n#.\n.#\n"],
  TTF: [font({}, "16x16"), ttf(glyphs, { cmap: [3, 0] })],
  TTC: [font({ face: 1, render: "hinted" }), ttc(ttfTables(glyphs), ttfTables(glyphs))],
  WOFF: [
    font({ chars: "A-C" }),
    readFileSync(`${ROOT}/node_modules/@fontsource/noto-sans-tc/files/noto-sans-tc-latin-400-normal.woff`),
  ],
  "variable TTF": [font({ chars: "A-C" }), (await decompress(variable)).slice()],
  ROM: [font({ chars: "AB", cell: "8x2" }), "abcd"],
  sheet: [
    font({ charset: "t6963c" }),
    Buffer.concat([Buffer.from(`P5 ${sheetPixels.info.width} ${sheetPixels.info.height} 255\n`), sheetPixels.data]),
  ],
  CSV: [table, 'Title\nkey;en;ru\nok;"Y;""s";Да\n'],
  JSON: [table, '{ "ok": { "en": "Yes", "ru": "Да", "reverse": true }, "bye": "x" }'],
  PO: [table, '#, fuzzy\nmsgctxt "k"\nmsgid "a"\nmsgstr ""\n"\\303\\251\\x41"\n'],
  "PO with plurals": [table, 'msgid "%d a"\nmsgid_plural "%d b"\nmsgstr[0] "x"\nmsgstr[1] "%d\\ny"\n'],
  xlsx: [table, withSheet(SHEET)],
  "sheet of an xlsx": [table, SHEET, "x", withSheet],
  Qt: [
    table,
    '<TS language="de"><context><name>A</name><message numerus="yes"><source>%n a</source><translation><numerusform>&#xe4;</numerusform></translation></message></context></TS>',
  ],
  Android: [
    table,
    '<resources><string name="a">"\\u00e9 "<b>x</b></string><string name="b">@string/a</string><plurals name="c"><item quantity="one">1</item></plurals></resources>',
  ],
  "C source": [
    { assets: { a: { type: "font", charset: "cp437", subset: { files: "x.c" } } } },
    '/* c */ f("\\xC3" "\\251\\u00e9", L\'\\x41\', R"x(a)x"); // "',
    "x.c",
  ],
  "Intel HEX": [base, ":020000040000FA\n:02000200AABB97\n:00000001FF\n"],
  "S-record": [base, "S1050002AABB93\nS5030001FB\nS9030000FC\n"],
  config: [
    undefined,
    "formats: [h]\nfonts: { f: &f [builtin] }\nassets:\n  a: { type: font, charset: t6963c, font: *f, cell: 6x8 }\n  b: { type: strings, module: { name: t6963c-40x16, fontWidth: 6 }, strings: { x: { en: é } } }\nroms:\n  r: { size: 2K, place: [a, { asset: b, at: 0x500 }], checksum: { store: 2000, exclude: [[1, 2]] } }\n",
  ],
};

const WORDS = [
  "-1",
  "0",
  "99999999999",
  "65535",
  "1e9",
  "NaN",
  '"',
  "\n",
  "\\",
  "{",
  "[",
  "null",
  "\0",
  "\xff\xff\xff\xff",
  "\x7f\xff",
];

function mutate(seed, next) {
  let bytes = Buffer.from(seed);
  for (let count = 1 + next(3); count > 0; count--) {
    // Half of the damage goes to the start, where the headers are.
    const at = next(Math.max(1, next(2) ? bytes.length : Math.min(bytes.length, 320)));
    const word = Buffer.from(WORDS[next(WORDS.length)], "latin1");
    const kind = next(8);
    if (kind < 2) bytes[at] = next(256);
    else if (kind < 4) bytes[at] ^= 1 << next(8);
    else if (kind === 4) word.copy(bytes, at);
    else
      bytes = Buffer.concat([
        bytes.subarray(0, at),
        ...[[], [word, bytes.subarray(at)], [bytes.subarray(at + 1 + next(8))]][kind - 5],
      ]);
  }
  return bytes;
}

for (const [name, [config, seed, file = config ? "x" : "glyphrom.yaml", wrap = (bytes) => bytes]] of Object.entries(
  SEEDS,
)) {
  test.serial(`damaged ${name}`, async (t) => {
    t.timeout(20 * 60_000);
    const dir = project({ formats: ["bin", "h"], ...config });
    const run = (content) => compile(`${put(dir, { [file]: wrap(content) })}/glyphrom.yaml`);
    t.deepEqual(
      (await run(seed)).diagnostics.filter((each) => each.severity === "error"),
      [],
      "the seed is sound",
    );
    const next = random(Buffer.from(name).reduce((sum, byte) => sum + byte));
    let refused = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const content = mutate(seed, next);
      const result = await run(content).catch((failure) =>
        t.fail(`round ${round}: ${failure.stack}\n${content.toString("hex", 0, 600)}`),
      );
      t.true(
        result.ok
          ? result.files.size > 0
          : result.diagnostics.some((each) => each.severity === "error" && each.cure && each.file),
        `round ${round}`,
      );
      refused += Number(!result.ok);
    }
    t.true(refused > 0);
  });
}
