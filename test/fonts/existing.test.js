// Glyph sheets and existing ROMs as sources.
import test from "ava";
import sharp from "sharp";
import { beside, negative } from "../support/bus.js";
import { BEI, rowBytes } from "../support/fonts.js";
import { artPng, noise } from "../support/pictures.js";
import { art, asset, big5Slot, make, random, refusal } from "../support/project.js";

const dump = (length) => {
  const next = random(length);
  return Buffer.from(Array.from({ length }, () => next(256)));
};
const FIX = { "f.glyphs": `北:\n${BEI.join("\n")}\n` };
const BEI_BYTES = Buffer.concat(BEI.map(rowBytes));

test("one glyph of a ROM changes, and every other byte stays, also in unassigned and twin slots", async (t) => {
  for (const layout of ["rows", "pages"]) {
    const old = dump(447136);
    const { data } = await asset(
      { type: "font", charset: "big5", layout, font: ["f.glyphs", { file: "old", charset: "big5", layout }] },
      { old, ...FIX },
    );
    const changed = new Set([...data.keys()].filter((i) => data[i] !== old[i]).map((i) => i >> 5));
    t.deepEqual([...changed], [big5Slot(0xa55f)]);
  }
});

test("the presets find the documented offsets", async (t) => {
  const hzk = Buffer.alloc(267616);
  BEI_BYTES.copy(hzk, 48640);
  const std = Buffer.alloc(392820);
  for (const offset of [0, 5640, 87090, 162030, 228900]) BEI_BYTES.copy(std, offset, 0, 30);
  const filled = async (font, files) => {
    const { data } = await asset({ type: "font", charset: "big5", missing: "ignore", font }, files);
    return Array.from({ length: 13973 }, (_, slot) => slot).filter((slot) =>
      data.subarray(32 * slot, 32 * slot + 32).equals(BEI_BYTES),
    );
  };
  t.deepEqual(await filled({ file: "x", preset: "HZK16" }, { x: hzk }), [big5Slot(0xa55f)]);
  t.deepEqual(
    await filled("STDFONT.15", { "STDFONT.15": std }),
    [0xa440, 0xa55f, 0xb6af, 0xc940, 0xd75f].map(big5Slot),
  );
  const asc = dump(4096);
  t.deepEqual((await asset({ type: "font", charset: "cp437", font: "./ASC16" }, { ASC16: asc })).data, asc);
});

test("`format: eten` writes the pair of files, which read back", async (t) => {
  const short = { "f.glyphs": `北:\n，:\n${BEI.slice(0, 15).join("\n")}\n` };
  const { files, data } = await asset(
    { type: "font", charset: "big5", format: "eten", missing: "ignore", font: "f.glyphs" },
    short,
  );
  const [std, spc] = ["STDFONT.15", "SPCFONT.15"].map((name) => Buffer.from(files.get(name)));
  t.deepEqual(
    [std.length, spc.length, std.subarray(5640, 5670), spc.subarray(30, 60)],
    [392820, 12240, BEI_BYTES.subarray(0, 30), BEI_BYTES.subarray(0, 30)],
  );
  const back = await asset(
    { type: "font", charset: "big5", cell: "16x15", missing: "ignore", font: ["STDFONT.15", "SPCFONT.15"] },
    { "STDFONT.15": std, "SPCFONT.15": spc },
  );
  t.true(back.data.equals(data));
  t.regex(await refusal({ type: "font", charset: "gb2312", format: "eten" }), /ETen's files hold all of big5/);
});

test("a ROM of the wrong length is refused, unless `at` says where the font is", async (t) => {
  const config = (more) => ({ type: "font", charset: "cp437", font: { file: "x", charset: "cp437", ...more } });
  t.regex(
    await refusal(config(), { x: dump(4000) }),
    /x has 4,000 bytes, but 256 glyphs of 8x16 take 4,096 \| It may be cut short/,
  );
  t.regex(await refusal(config(), { x: dump(8192) }), /`glyphrom import x` finds .* the offset to give as `at`/);
  t.deepEqual((await asset(config({ at: "1K" }), { x: dump(8192) })).data, dump(8192).subarray(1024, 5120));
});

test("a plain sheet, by a list of characters or a charset, with or without grid lines", async (t) => {
  const [a, b, c] = [1, 2, 3].map((seed) => noise(8, 16, seed));
  const read = async (rows, source, ...slots) => {
    const { data } = await asset(
      { type: "font", charset: "cp437", missing: "ignore", font: { file: "s", cell: "8x16", ...source } },
      { s: await artPng(rows) },
    );
    return slots.map((slot) => art(data, slot));
  };
  const empty = Array(16).fill("........");
  t.deepEqual(await read([...beside(a, b), ...beside(c, empty)], { chars: "éZ1" }, 0x82, 0x5a, 0x31), [a, b, c]);
  t.deepEqual(await read(negative(beside(a, b, c)), { charset: "t6963c", invert: true }, 0x21, 0x22), [b, c]);
  const line = Array(16).fill("#");
  t.deepEqual(
    await read(
      ["#".repeat(19), ...beside(line, a, line, b, line), "#".repeat(19)],
      { chars: "0-1", gap: 1 },
      0x30,
      0x31,
    ),
    [a, b],
  );
  await t.throwsAsync(read(beside(a, b, c), { chars: "AB" }), { message: /has 3 cells of 8x16, for 2 characters/ });
  await t.throwsAsync(read(beside(a, line), { chars: "A" }), {
    message: /9x16, which is no whole number of 8x16 cells/,
  });
});

/** As a paint program would: new pixels, no metadata, another colour type. */
async function repaint(png, left, top, side) {
  const square = { input: { create: { width: side, height: side, channels: 3, background: "#000" } }, left, top };
  return sharp(png).toColourspace("srgb").composite([square]).ensureAlpha().png().toBuffer();
}

for (const options of [
  { charset: "cp437" },
  { charset: "big5" },
  { charset: "sdec" },
  { charset: "t6963c", cell: "6x8", layout: "pages", invert: true },
]) {
  test(`our own sheet of ${options.charset} reads back`, async (t) => {
    const first = await make({ assets: { a: { type: "font", ...options } } });
    const again = await asset(
      { type: "font", ...options, font: { file: "s.png", charset: options.charset } },
      { "s.png": first.files.get("a.png") },
    );
    t.true(again.data.equals(first.bin("a")));
    t.is(again.text, "");
  });
}

test("an edit to our sheet changes that dot, and a slip of the brush is named", async (t) => {
  const first = await make({ assets: { a: { type: "font", charset: "cp437" } } });
  const config = { type: "font", charset: "cp437", font: { file: "s.png", charset: "cp437" } };
  const edited = async (...at) => ({ "s.png": await repaint(first.files.get("a.png"), ...at) });
  const expected = first.bin("a");
  expected[0x41 * 16] = 0x80;
  t.deepEqual((await asset(config, await edited(3 * 12, 3 * 98, 3))).data, expected);
  t.regex(await refusal(config, await edited(3 * 12, 3 * 98, 1)), /a dot of glyph 41 is only partly painted/);
  t.regex(await refusal(config, await edited(3 * 10, 3 * 98, 3)), /ink outside the cells at 30, 294/);
});
