import test from "ava";
import iconv from "iconv-lite";
import { artPng } from "../support/pictures.js";
import { asset, make } from "../support/project.js";
import { needs, runC } from "../support/tools.js";

const assets = {
  big5: { type: "font", charset: "big5" },
  gb: { type: "font", charset: "gb2312", layout: "pages" },
  latin: { type: "font", charset: "cp437" },
  pos: { type: "font", charset: "sdec" },
  "my-logo": { type: "image", module: "st7920-128x64", file: "p.png" },
};
const config = {
  formats: ["bin", "h"],
  assets,
  roms: { flash: { size: "1M", place: ["latin", { asset: "big5", at: 0x70000 }] } },
};
const files = { "p.png": await artPng(["#.", ".#"]) };
const built = await make(config, files);
const includes = ["stdio", ...Object.keys(assets), "flash", "big5"].map((name) => `#include "${name}.h"\n`).join("");
const NAMES = ["big5", "gb", "latin", "pos", "my_logo"];
const DUMP = `${includes}int main(void) { ${NAMES.map((name) => `fwrite(${name}_data, 1, ${name.toUpperCase()}_SIZE, stdout);`).join(" ")} return 0; }\n`;

for (const compiler of ["gcc", "g++"]) {
  for (const split of [false, true]) {
    needs(compiler)(
      `${compiler} compiles the headers${split ? ", split," : ""} in two files, to the bytes of the .bin`,
      async (t) => {
        const result = split ? await make({ ...config, c: { split } }, files) : built;
        t.is(result.files.has("big5.c"), split);
        const printed = runC(result.files, { "main.c": DUMP, "other.c": includes }, { compiler });
        t.true(printed.equals(Buffer.concat(Object.keys(assets).map(built.bin))));
      },
    );
  }
}

function evaluate(expressions, flags) {
  const main = `${includes}int main(void) {\n${expressions.map((each) => `printf("%ld\\n", (long)(${each}));`).join("\n")}\nreturn 0; }\n`;
  return runC(built.files, { "main.c": main }, { flags }).toString().trim().split("\n").map(Number);
}

needs("gcc")("offsets and constants", (t) => {
  const expected = {
    "big5_offset(0xA140)": 0,
    "big5_offset(0xA1A1)": 63 * 32,
    "big5_offset(0xA440)": 471 * 32,
    "big5_offset(0xF9FE)": 447136 - 32,
    "big5_offset(0xA17F) & big5_offset(0xA13F) & big5_offset(0xFA40) & big5_offset(0x41) & big5_offset(0x1A440)": -1,
    "gb_offset(0xB0A1)": 45120,
    "gb_offset(0xB1B1)": 48640,
    "gb_offset(0xB140)": -1,
    "latin_offset(0)": 0,
    "latin_offset(255)": 4080,
    "latin_offset(256)": -1,
    "pos_offset(1, 0, 0x41) & pos_offset(0x10, 0, 0x80) & pos_offset(0, 13, 0x41) & pos_offset(0x0A, 0, 0x80)": -1,
    MY_LOGO_STRIDE: 16,
    BIG5_GLYPH_BYTES: 32,
    FLASH_BIG5_ADDRESS: 0x70000,
    FLASH_CHECKSUM: built.bin("flash").reduce((sum, byte) => sum + byte) % 2 ** 24,
  };
  t.deepEqual(evaluate(Object.keys(expected)), Object.values(expected));
});

needs("gcc")("the SDEC bank leads to the same glyphs as the plain code pages, with or without its data", async (t) => {
  const pages = { 0x00: "cp437", 0x06: "sdec-russia", 0x09: "cp866", 0x0e: "iso-8859-9", 0x12: "cp1252" };
  const latin = (await asset({ type: "font", charset: "cp1252" })).data;
  const glyphAt = (data, offset) => (offset < 0 ? Buffer.alloc(16) : data.subarray(offset, offset + 16));
  const cases = [..."€Äß"].map((char, i) => [
    `pos_offset(9, 2, ${[7, 0x5b, 0x7e][i]})`,
    glyphAt(latin, 16 * iconv.encode(char, "cp1252")[0]),
  ]);
  for (const [table, charset] of Object.entries(pages)) {
    const { data } = await asset({ type: "font", charset });
    for (let byte = 0x20; byte <= 0xff; byte++)
      if (byte !== 0x7f) cases.push([`pos_offset(${table}, 0, ${byte})`, glyphAt(data, 16 * byte)]);
  }
  for (const flags of [[], ["-DPOS_NO_DATA"]]) {
    const offsets = evaluate(
      cases.map(([call]) => call),
      flags,
    );
    t.deepEqual(
      offsets.map((offset) => glyphAt(built.bin("pos"), offset)),
      cases.map(([, glyph]) => glyph),
    );
  }
});

test("the SDEC bank fits 16 KiB and stores each glyph once", (t) => {
  const bank = built.bin("pos");
  const glyphs = bank.subarray(4920).toString("hex").match(/.{32}/g);
  t.true(bank.length <= 16384);
  t.is(new Set(glyphs).size, glyphs.length);
});

test("headers are pure ASCII", (t) => {
  for (const [name, content] of built.files)
    if (name.endsWith(".h"))
      t.true(
        content.every((byte) => byte < 0x7f),
        name,
      );
});
