import { readFileSync } from "node:fs";
import test from "ava";
import { artPng } from "../support/pictures.js";
import { attempt, cli, folder, hex, make, random } from "../support/project.js";
import { needs, run } from "../support/tools.js";

const files = { "a.png": await artPng([".......#......#."]), "b.png": await artPng(["....####"]) };
const ASSETS = "assets:\n  a: { type: image, file: a.png }\n  b: { type: image, file: b.png }\n";
const link = (rom, more) => attempt(`${ASSETS}roms:\n  r: { ${rom} }\n`, { ...files, ...more });
const CODE = ":02000200AABB97\n:00000001FF\n";

test("assets follow one another, aligned, on fill", async (t) => {
  const result = await link("size: 8, place: [b, { asset: a, align: 4 }]");
  t.is(hex(result.bin("r")), "0F FF FF FF 01 02 FF FF");
  t.like(result.manifest.roms.r, { size: 8, checksum: "00050D", placed: { b: 0, a: 4 } });
  t.is(hex((await link("size: 4, fill: 0, place: [{ asset: b, at: 1 }, a]")).bin("r")), "00 0F 01 02");
});

test("assets step over the base, in each of its formats", async (t) => {
  for (const base of [CODE, "S1050002AABB93\nS9030000FC\n"])
    t.is(hex((await link("size: 7, base: ./f, place: [b, a]", { f: base })).bin("r")), "0F FF AA BB 01 02 FF");
  t.is(hex((await link("size: 4, base: f.bin, place: [b]", { "f.bin": ":S" })).bin("r")), "3A 53 0F FF");
});

test("overlap and overflow give the addresses", async (t) => {
  t.regex((await link("size: 8, place: [a, { asset: b, at: 7 }, { asset: a, at: 7 }]")).text, /"a" is placed twice/);
  t.regex(
    (await link("size: 8, place: [{ asset: a, at: 2 }, { asset: b, at: 3 }]")).text,
    /"b" \(0x0003-0x0003\) overlaps "a" \(0x0002-0x0003\) at 0x0003-0x0003/,
  );
  t.regex(
    (await link("size: 8, base: f.hex, place: [{ asset: a, at: 1 }]", { "f.hex": CODE })).text,
    /the base \(0x0002-0x0003\) overlaps "a" \(0x0001-0x0002\)/,
  );
  t.regex(
    (await link("size: 2, place: [b, a]")).text,
    /"a" \(0x0001-0x0002\) overflows the ROM \(0x0000-0x0001\) by 1 byte/,
  );
  t.regex(
    (await link("size: 8, place: [{ asset: a, at: 0 }], checksum: { store: 1 }")).text,
    /the checksum \(0x0001-0x0003\) overlaps "a"/,
  );
  t.regex(
    (await link("size: 8, base: f.hex, checksum: { store: 2 }", { "f.hex": CODE })).text,
    /would overwrite code of the base/,
  );
});

test("`store` is big-endian and outside the sum, as is `exclude`", async (t) => {
  t.is(hex((await link("size: 7, place: [a], checksum: { store: 4 }")).bin("r")), "01 02 FF FF 00 02 01");
  for (const range of ["[1, 2]", "0x1-0x2", "{ from: 1, to: 2 }"]) {
    t.is(
      (await link(`size: 4, place: [a], checksum: { exclude: [${range}, [2, 2]] }`)).manifest.roms.r.checksum,
      "000100",
    );
  }
});

test("`expect` is the hex digits as typed, and never forces a value", async (t) => {
  for (const digits of ["935283", "91E430", "000100"]) {
    const sum = parseInt(digits, 16);
    const base = Buffer.concat([Buffer.alloc(Math.floor(sum / 255), 255), Buffer.of(sum % 255)]);
    t.is((await link(`size: 64K, fill: 0, base: f.bin, checksum: { expect: ${digits} }`, { "f.bin": base })).text, "");
  }
  const wrong = await link("size: 1, checksum: { expect: 91B43A }");
  t.regex(wrong.text, /:5:37: error: the checksum of "r" is 0000FF, not 91B43A/);
  t.is(wrong.files.size, 0);
});

const next = random(7);
const CHIP = Buffer.from(Array.from({ length: 70001 }, () => next(256)));

needs("srec_cat")("SRecord reads our HEX and S-records back to the same bytes and sum", async (t) => {
  const result = await make(
    { roms: { r: { size: "128K", base: "f.bin", formats: ["bin", "hex", "srec"] } } },
    { "f.bin": CHIP },
  );
  const dir = folder(Object.fromEntries(result.files));
  t.regex(readFileSync(`${dir}/r.hex`, "utf8"), /:10FFF000\w+\n:020000040001F9\n:10000000/);
  t.deepEqual(run(dir, "srec_cat", ["r.hex", "-intel", "-o", "-", "-binary"]), result.bin("r"));
  t.deepEqual(run(dir, "srec_cat", ["r.srec", "-o", "-", "-binary"]), result.bin("r"));
  const summed = run(dir, "srec_cat", [
    "r.hex",
    "-intel",
    "-checksum-positive-big-endian",
    "0x20000",
    "3",
    "1",
    "-o",
    "-",
    "-binary",
  ]);
  t.is(summed.subarray(0x20000).toString("hex").toUpperCase(), result.manifest.roms.r.checksum);
});

needs("srec_cat")("we read what SRecord writes", async (t) => {
  const dir = folder({ "f.bin": CHIP });
  for (const [origin, ...format] of [
    [0x08000000, "-intel"],
    [0x10000, "-intel", "-address-length=3"],
    [0x08000000, "-motorola"],
    [0, "-motorola"],
  ]) {
    const text = run(dir, "srec_cat", ["f.bin", "-binary", "-offset", String(origin), "-o", "-", ...format]);
    t.deepEqual((await make({ roms: { r: { size: CHIP.length, origin, base: "./f" } } }, { f: text })).bin("r"), CHIP);
  }
});

test("a damaged base is named, with its line", async (t) => {
  const text = async (content) => (await link("size: 8, base: f.hex", { "f.hex": content })).text;
  t.regex(await text(CODE.replace("97", "98")), /^f.hex:1:1: error: this record's sum is 98, but its bytes give 97/);
  t.regex(await text(CODE.split("\n")[0]), /cut short: it has no end record/);
  t.regex(await text(`:0100030000FC\n${CODE}`), /two records give different bytes for 0x0003/);
  t.regex(await text("hello"), /starts with a colon/);
});

test("the checksum command", (t) => {
  const dir = folder({ "f.hex": CODE, "f.bin": "123456789" });
  const sum = (...args) => {
    const { status, stdout } = cli(dir, ["checksum", ...args]);
    return [status, stdout.split(" ")[0]];
  };
  t.deepEqual(sum("f.bin", "--algorithm", "crc32"), [0, "CBF43926"]);
  t.deepEqual(sum("f.hex"), [0, "000165"]);
  t.deepEqual(sum("f.hex", "--size", "1K"), [0, "03FB67"]);
  t.deepEqual(sum("f.hex", "--size", "1K", "--fill", "0", "--expect", "0x165"), [0, "000165"]);
  t.deepEqual(sum("f.hex", "--expect", "91B43A"), [1, "000165"]);
  t.deepEqual(sum("f.hex", "--size", "2"), [1, ""]);
  t.deepEqual(sum("f.hex", "--algorithm", "md5"), [2, ""]);
});
