// What a build says about twins and missing characters.
import { readFileSync } from "node:fs";
import test from "ava";
import { bdf } from "../support/fonts.js";
import { asset, attempt, cli, dejavu, make, noto, project, refusal } from "../support/project.js";
import { cells, fontsource, subsetOf } from "./support.js";

const MONO = dejavu("SansMono");
const twinsOf = async (...args) => (await asset(subsetOf(...args))).entry.twins;

test("characters that came out with the same dots are twins", async (t) => {
  const [capital, umlaut] = await cells(MONO, "6x8", "Uü");
  t.deepEqual(capital, umlaut);
  t.deepEqual(await twinsOf(MONO, "6x8", "AUü"), [["U", "ü"]]);
  t.deepEqual(await twinsOf(MONO, "8x16", "AUü"), []);
  t.deepEqual(await twinsOf(fontsource("open-sans"), "8x8", "eéèx"), [["e", "è", "é"]]);
  t.deepEqual((await asset({ type: "image", text: "Uü", textSize: 8, font: MONO })).entry.twins, [["U", "ü"]]);
});

test("ideographs that `fit` cannot keep apart are twins", async (t) => {
  const subset = "己已巳千干于土士末未曰日鳥烏兔免間問閒";
  const drawn = await cells(noto(), "8x8", subset);
  const groups = new Map();
  [...subset].sort().forEach((char, i) => groups.set(`${drawn[i]}`, [...(groups.get(`${drawn[i]}`) ?? []), char]));
  const expected = [...groups.values()].filter((group) => group.length > 1);
  t.true(expected.length > 0);
  t.deepEqual(await twinsOf(noto(), "8x8", subset), expected);
});

test("characters that the source itself draws alike are no twins", async (t) => {
  // Latin, Greek and Cyrillic.
  for (const [font, cell] of [
    [MONO, "8x16"],
    ["builtin", "8x16"],
    ["builtin", "6x8"],
  ])
    t.deepEqual(await twinsOf(font, cell, "A\u0391\u0410 \u00a0"), []);
  const glyph = (code, top) => ({ code, box: "8 3 0 0", rows: [top, "81", "FF"] });
  const files = { "f.bdf": bdf([glyph(65, "FF"), glyph(66, "FF"), glyph(67, "18")]) };
  t.deepEqual((await asset(subsetOf("f.bdf", "8x16", "ABC"), files)).entry.twins, []);
});

test("twins are a note that names letters first, and `twins` makes it more or less", async (t) => {
  const build = (twins) => attempt({ assets: { a: subsetOf(MONO, "6x8", "=≈Uü", { twins }) } });
  const noted = await build();
  t.regex(noted.text, /note: different characters of "a" have the same dots: U = ü, = = ≈ \|/);
  t.regex(Buffer.from(noted.files.get("index.html")).toString(), /4 glyphs with a twin[^]*U = ü/);
  const [warned, failed, ignored] = [await build("warn"), await build("error"), await build("ignore")];
  t.deepEqual(
    [warned, failed, ignored].map(({ ok, diagnostics }) => [ok, ...diagnostics.map(({ severity }) => severity)]),
    [[true, "warning"], [false, "error"], [true]],
  );
  t.deepEqual(ignored.manifest.assets.a.twins, noted.manifest.assets.a.twins);
});

test("--strict passes a note, and a twin is found when its other half comes from the cache", (t) => {
  const config = (subset, twins) => ({ formats: ["bin"], assets: { a: subsetOf(MONO, "6x8", subset, { twins }) } });
  const dir = project(config("U"), {
    "both.yaml": JSON.stringify(config("Uü")),
    "warn.yaml": JSON.stringify(config("Uü", "warn")),
  });
  t.is(cli(dir, ["build", "--strict"]).status, 0);
  t.is(cli(dir, ["build", "both.yaml", "--strict"]).status, 0);
  t.deepEqual(JSON.parse(readFileSync(`${dir}/out/manifest.json`)).assets.a.twins, [["U", "ü"]]);
  t.is(cli(dir, ["build", "warn.yaml", "--strict"]).status, 1);
});

test("missing characters are reported together, once for each file", async (t) => {
  const once = /^[^\n]*error: no font of "a" has 北 \(U\+5317\), 度 \(U\+5EA6\), 溫 \(U\+6EAB\) \| Add a font[^\n]*$/;
  t.regex(await refusal(subsetOf(MONO, "16x16", "A北度溫")), once);
  t.regex(await refusal({ type: "image", text: "A北度\n溫北", font: MONO }), once);
  const files = { "a.c": '"A北度"', "b.c": '\n"溫設"' };
  const { lines } = await make(
    { assets: { a: subsetOf(MONO, "16x16", { files: ["*.c"] }, { missing: "warn" }) } },
    files,
  );
  t.deepEqual(
    lines.map((line) => line.replace(/ \(U.*?\)| \|.*/g, "")),
    ['a.c:1:3: warning: no font of "a" has 北, 度', 'b.c:2:2: warning: no font of "a" has 溫, 設'],
  );
});

test("a subset that gets no glyph at all is an error, whatever `missing` says", async (t) => {
  t.regex(await refusal(subsetOf(MONO, "16x16", "溫度", { missing: "warn" })), /error: no font of "a" has/);
  t.regex(await refusal(subsetOf("builtin", "8x8", "溫 度", { missing: "ignore" })), /only the 5x7 letters/);
  t.regex(await refusal({ type: "font", charset: "cp437", subset: "溫", missing: "warn" }), /error: cp437 has no 溫/);
  t.regex((await asset(subsetOf(MONO, "16x16", "A溫", { missing: "warn" }))).text, /warning: no font/);
});
