import { chmodSync, existsSync, lstatSync, readdirSync, renameSync, statSync, symlinkSync } from "node:fs";
import test from "ava";
import { hex, put } from "../support/project.js";
import { editor, TINY } from "./support.js";

const NEW = ["###", "#.#"];
const BASE = "A:\n#..\n...\n\nB:\n.#.\n...\n\n北:\n..#\n...\n";
const withFixes = (t, fixes, { font = "f.glyphs", ...config } = {}) =>
  editor(
    t,
    { formats: ["bin"], assets: { a: { ...TINY, font: [font, "base.glyphs"] } }, ...config },
    { "f.glyphs": fixes, "base.glyphs": BASE },
  );

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const ENCODINGS = {
  "plain text": (text) => Buffer.from(text),
  "CRLF and a BOM": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "CR alone": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "no last line end": (text) => Buffer.from(text.trimEnd()),
  "UTF-16LE": (text) => utf16(text.replaceAll("\n", "\r\n")),
  "UTF-16BE": (text) => utf16(text).swap16(),
};
const FIXES = "// 修正  \nname: Mine\n\n北:\n#\n\n# Narrower.\nA:\n// Why.\n  @@.\n  ...\n\n// The end.\n";

for (const [name, encode] of Object.entries(ENCODINGS))
  test(`saving keeps the rest of a file in ${name}, and reverting gives its bytes back`, async (t) => {
    const { open, save, read } = await withFixes(t, encode(FIXES));
    t.like(await save(await open("北"), NEW), { status: 200, outcome: "writing" });
    t.deepEqual(read("f.glyphs"), encode(`${FIXES}\nU+5317 北:\n###\n#.#\n`));
    await save(await open("北"));
    t.deepEqual(read("f.glyphs"), encode(FIXES));
    await save(await open("A"), NEW);
    t.deepEqual(read("f.glyphs"), encode(FIXES.replace("  @@.\n  ...", "###\n#.#")));
  });

test("a file in Big5 gets a label that it can hold", async (t) => {
  const font = { file: "f.glyphs", encoding: "big5" };
  for (const old of ["// Plain.\n", "// \xa5\x5f\n"]) {
    const { open, save, read } = await withFixes(t, Buffer.from(old, "latin1"), { font });
    await save(await open("北"), NEW);
    t.is(read("f.glyphs").toString("latin1"), `${old}\nU+5317:\n###\n#.#\n`);
  }
});

test("characters that share a drawing keep it", async (t) => {
  const { open, save, read, build } = await withFixes(t, "A:\nB:\n##.\n...\n");
  t.like(await save(await open("A"), NEW), { before: { a: "0001A0" }, after: { a: "000260" } });
  t.is(String(read("f.glyphs")), "B:\n##.\n...\n\nU+0041 A:\n###\n#.#\n");
  t.like(await build(), { outcome: "written", checksums: { a: "000260" } });
  t.is(hex(read("out/a.bin")), "E0 A0 C0 00 20 00");
});

test("a file that changed on disk loses nothing, and the user is told", async (t) => {
  const { dir, open, save, read } = await withFixes(t, "// Old.\n");
  const glyph = await open("A");
  put(dir, { "f.glyphs": "// Theirs.\n" });
  t.deepEqual(await save(glyph, NEW), {
    status: 409,
    message: "f.glyphs has changed on disk since this glyph was opened, so nothing was saved",
  });
  t.is(String(read("f.glyphs")), "// Theirs.\n");
  await save(await open("A"), NEW);
  t.is(String(read("f.glyphs")), "// Theirs.\n\nU+0041 A:\n###\n#.#\n");
});

test("a save replaces the file whole, through its link, and minds its permissions", async (t) => {
  const { dir, open, save, read } = await withFixes(t, "");
  renameSync(`${dir}/f.glyphs`, `${dir}/real.glyphs`);
  symlinkSync("real.glyphs", `${dir}/f.glyphs`);
  chmodSync(`${dir}/real.glyphs`, 0o440);
  t.like(await save(await open("A"), NEW), { status: 422, message: "f.glyphs is read-only" });
  chmodSync(`${dir}/real.glyphs`, 0o640);
  const [{ ino }, names] = [statSync(`${dir}/real.glyphs`), readdirSync(dir)];
  await save(await open("A"), NEW);
  t.is(String(read("real.glyphs")), "U+0041 A:\n###\n#.#\n");
  t.true(lstatSync(`${dir}/f.glyphs`).isSymbolicLink());
  t.not(statSync(`${dir}/real.glyphs`).ino, ino);
  t.is(statSync(`${dir}/real.glyphs`).mode & 0o777, 0o640);
  t.deepEqual(readdirSync(dir), names);
});

test("a ROM with an approved checksum shows the new one, and its outputs stay", async (t) => {
  const roms = { chip: { size: 8, fill: 0, place: ["a"], checksum: { expect: "0000E0" } } };
  const { open, save, read, build } = await withFixes(t, "", { roms });
  t.like(await save(await open("A"), NEW), { outcome: "held", before: { chip: "0000E0" }, after: { chip: "0001E0" } });
  t.is((await build()).outcome, "held");
  t.is(hex(read("out/chip.bin")), "80 00 40 00 20 00 00 00");
  await save(await open("A"));
  t.is((await build()).outcome, "written");
});

test("the glyphs of a `keep` font stay in their places", async (t) => {
  const a = {
    ...TINY,
    subset: "AB",
    keep: "old.glyphs",
    font: ["old.glyphs", { file: "base.glyphs", offset: [0, 0] }],
  };
  const files = { "old.glyphs": "Z:\nY:\nX:\n##.\n...\n", "base.glyphs": BASE };
  const { open, save, read, build } = await editor(t, { formats: ["bin"], assets: { a } }, files);
  await save(await open("Y"), NEW);
  t.is(String(read("old.glyphs")), "Z:\n##.\n...\n\nY:\n###\n#.#\n\nX:\n##.\n...\n");
  t.like(await save(await open("Y")), { message: "taking this glyph out of old.glyphs would move those after it" });
  t.like(await open("B"), { file: "fonts/fixes.glyphs", mustAddFile: true });
  await save(await open("B"), ["...", "###"]);
  await build();
  t.is(hex(read("out/a.bin")), "C0 00 E0 A0 C0 00 80 00 00 E0");
});

const HEAD =
  "# Mine.\nformats: [bin]\nassets:\n  a:\n    type: font # Why.\n    charset: unicode\n    cell: 6x8\n    subset: A\n";
const FLOW = "formats: [bin]\nassets:\n  a: { type: font«», charset: unicode, cell: 6x8, subset: A } # Why.\n";
const JSON_HEAD =
  '{ "formats": ["bin"], "assets": { "a": { "charset": "unicode", "cell": "6x8", "subset": "A", "type": "font"';
const F = "fonts/fixes.glyphs";
/** What a save adds is «marked». */
const SPELLINGS = {
  "no font": HEAD.replace("Why.", `Why.«\n    font: [${F}, builtin]»`),
  "no font in braces": FLOW.replace("«»", `«, font: [${F}, builtin]»`),
  "a word": `${HEAD}    font: «[${F}, »builtin«]» # Plain.\n`,
  "a quoted word, in CRLF with a BOM": `\ufeff${HEAD}    font: «[${F}, »"builtin"«]»\n`.replaceAll("\n", "\r\n"),
  "a word on the next line": `${HEAD}    font:\n      «[${F}, »builtin«]»\n`,
  "a list": `${HEAD}    font: [«${F}, »builtin] # Plain.\n`,
  "a list on several lines": `${HEAD}    font: [«\n      ${F},»\n      builtin, # Plain.\n    ]\n`,
  "a block list": `${HEAD}    font:\n      # Plain.\n      «- ${F}\n      »- builtin # Last.\n`,
  "a block list with no indent": `${HEAD}    font:\n    «- ${F}\n    »- file: builtin\n      chars: A\n`,
  "a map": `${HEAD}    font: «[${F}, »{ file: builtin, chars: A }«]»\n`,
  "a block map": `${HEAD}    font:\n      «- ${F}\n      - »file: builtin # Plain.\n«  »      chars: A\n    twins: ignore\n`,
  "a named stack": `fonts:\n  ui: [«${F}, »builtin] # Shared.\n${HEAD}    font: ui\n`,
  "a named word": `fonts: { ui: «[${F}, »builtin«]» }\n${HEAD}    font: ui\n`,
  "a name in a list": `fonts: { ui: builtin }\n${HEAD}    font: [«${F}, »ui]\n`,
  "an anchor": `${HEAD}    font: &mine [«${F}, »builtin]\n`,
  "an anchored word": `${HEAD}    font: &mine «[${F}, »builtin«]»\n`,
  "an alias of a list": `fonts:\n  ui: &mine [«${F}, »builtin]\n${HEAD}    font: *mine\n`,
  "an alias of a block list": `fonts:\n  ui: &mine\n    «- ${F}\n    »- builtin\n${HEAD}    font: *mine\n`,
  "JSON with no font": `${JSON_HEAD}«, "font": ["${F}", "builtin"]» } } }`,
  "a JSON word": `${JSON_HEAD}, "font": «["${F}", »"builtin"«]» } } }`,
  "a JSON list": `${JSON_HEAD}, "font": [«\n  "${F}",»\n  "builtin"\n] } } }`,
  "a JSON map": `${JSON_HEAD}, "font": «["${F}", »{ "file": "builtin" }«]» } } }`,
};

for (const [name, marked] of Object.entries(SPELLINGS))
  test(`a stack with no .glyphs file gets one: ${name}`, async (t) => {
    const { open, save, read } = await editor(t, marked.replace(/«[^»]*»/g, ""));
    const glyph = await open("A");
    const rows = glyph.drawing.rows.map((row, y) => (y === 0 ? "#" : ".").padEnd(row.length, "."));
    t.like(await save(glyph, rows), { status: 200, message: undefined, after: { a: "000080" } });
    t.is(String(read("glyphrom.yaml")), marked.replace(/[«»]/g, ""));
    t.true(String(read(F)).endsWith(`\n\nU+0041 A:\n${rows.join("\n")}\n`));
  });

test("no file is added unasked, over another, or to a config that has changed", async (t) => {
  const { dir, open, save, read, build } = await editor(t, HEAD, { [F]: "// In no stack.\n" });
  const glyph = await open("A");
  const { rows } = glyph.drawing;
  t.like(await save(glyph, rows, { mayAddFile: false }), { cure: "Agree to add fonts/fixes-2.glyphs to it." });
  put(dir, { "glyphrom.yaml": `${HEAD}oops: 1\n` });
  t.is((await save(glyph, rows)).status, 409);
  await build();
  t.is((await save(glyph, rows)).message, "cannot add fonts/fixes-2.glyphs while the config has errors");
  t.false(existsSync(`${dir}/fonts/fixes-2.glyphs`));
  t.deepEqual([String(read("glyphrom.yaml")), String(read(F))], [`${HEAD}oops: 1\n`, "// In no stack.\n"]);
});
