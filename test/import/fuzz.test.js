// The parsers of `import`, fed seeded damage: the outcome is a result or a diagnostic, never an exception.
// `npm run fuzz` runs many more rounds.
import test from "ava";
import iconv from "iconv-lite";
import { InputError } from "../../dist/core/diagnostics.js";
import { findInSource } from "../../dist/import/source.js";
import { make, random } from "../support/project.js";
import { glyphsOf, imported, list, pcToLcd } from "./old-files.js";

const ROUNDS = process.argv.includes("--long") ? 6000 : 200;
/** Every so many rounds run the whole command, which takes much longer than parsing. */
const WHOLE = 100;

const glyphs = await glyphsOf("温度", { layout: "rows" });
const { files, bin } = await make({
  assets: {
    a: { type: "typeface", subset: "AB", formats: ["gfx"] },
    b: { type: "typeface", subset: "Ag温", formats: ["u8g2"] },
    c: { type: "font", charset: "cp437", subset: "AB", formats: ["bin"] },
  },
});
const bare = (name) =>
  Buffer.from(files.get(name))
    .toString()
    .replace(/\/\*.*?\*\//g, "");

const SEEDS = {
  labels: iconv.encode(pcToLcd("a", "温度", glyphs), "gbk"),
  macros: `#define X(a, b) (a##b << 1)\n#define N 4\n#if defined(N) && N > 2\nchar a[2][N] = {{X(1, 2), ~1, 'a', B01},\n#ifdef Q\n{1},\n#else\n{N ? 1 : 2, (u8)3}\n#endif\n};\n#endif\n`,
  Waveshare: `CH_CN a[] = {{"温", ${list(glyphs[0])}}, {{0xB6, 0xC8}, {${list(glyphs[1])}}}};\ncFONT f = {a, 2, 8, 16, 16};`,
  Image2Lcd: `char gImage_a[38] = {0x00,0x01,0x10,0x00,0x10,0x00,${list(glyphs[0])}};`,
  "GLCD Font Creator": `//GLCD FontSize : 16 x 8\nshort a[] = {\n8,${list(bin("c").subarray(0, 16))} // Code for char A\n};`,
  u8x8: 'uint8_t u8x8_font_a[12] = "AA\\1\\1|\\22\\22|\\0\\0\\0";',
  gfx: bare("a.gfx.h"),
  u8g2: bare("b.u8g2.h"),
};

const WORDS = [
  ..."{}()[],;=\"'\\\n#*0",
  "/*",
  "-1",
  "255",
  "99999999999",
  "0xFFFF",
  "\n#if ",
  "\n#endif\n",
  "\xff",
  "a",
];

function mutate(seed, next) {
  let text = Buffer.from(seed).toString("latin1");
  for (let count = 1 + next(3); count > 0; count--) {
    const numbers = [...text.matchAll(/0x\w\w|\b\d+\b/g)];
    // Half of the damage leaves sound C, and so reaches the readers of the bytes.
    const number = next(2) ? numbers[next(numbers.length)] : undefined;
    const [at, length] = number ? [number.index, number[0].length] : [next(text.length + 1), next(2) * next(12)];
    const word = number ? [0, 1, 255, -200, 70000, next(256), next(256), next(9)][next(8)] : WORDS[next(WORDS.length)];
    text = text.slice(0, at) + word + text.slice(at + length);
  }
  return Buffer.from(text, "latin1");
}

function parse(bytes) {
  try {
    const { blocks, fonts, unread } = findInSource({ name: "old.h", bytes }, undefined, () => {});
    return { found: blocks.length + fonts.length, problems: unread.flatMap(({ problems }) => problems) };
  } catch (caught) {
    if (!(caught instanceof InputError)) throw caught;
    return { found: 0, problems: caught.problems };
  }
}

for (const [name, seed] of Object.entries(SEEDS)) {
  test.serial(`damaged ${name}`, async (t) => {
    t.timeout(20 * 60_000);
    t.is(parse(Buffer.from(seed)).found, 1, "the seed is sound");
    const next = random(Buffer.from(name).reduce((sum, byte) => sum + byte));
    let refused = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = mutate(seed, next);
      try {
        const { problems } = round % WHOLE === 0 ? await imported(bytes) : parse(bytes);
        if (!problems.every(({ cure }) => cure)) throw new Error("a problem has no cure");
        refused += Number(problems.length > 0);
      } catch (failure) {
        t.fail(`round ${round}: ${failure.stack}\n${bytes.toString("latin1")}`);
      }
    }
    t.true(refused > 0);
  });
}

test.serial("what would take for ever is refused, or read at once", (t) => {
  const doubling = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i},M${i}\n`).join("");
  const messageOf = (text) => parse(Buffer.from(text)).problems[0]?.message;
  t.regex(messageOf(`char a[] = {${"(".repeat(50_000)}1${")".repeat(50_000)}};`), /nested too deeply/);
  t.regex(messageOf(`#define A A,A\nchar a[] = {A};`), /A is not defined/);
  t.regex(messageOf(`#define F(x) x\nchar a[] = {${"F(".repeat(999)}1${")".repeat(999)}};`), /grows too large/);
  t.is(messageOf(`/*${"图像".repeat(100_000)}*/ char a[999999999] = {1,2,3,4,5};`), undefined);
  if (ROUNDS > 200) t.regex(messageOf(`${doubling}char a[] = {M40};`), /grows too large/);
});
