// Signing off a chip: a candidate, its checksum, and what changed.
import { copyFileSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import test from "ava";
import { build } from "glyphrom";
import { cli, folder, project, put } from "../support/project.js";

const config = (checksum) => `formats: [bin, hex]
assets:
  a: { type: font, charset: ascii, cell: 8x2, font: f.glyphs, subset: A }
roms:
  flash: { size: 8, origin: 0x100, place: [a], checksum: { ${checksum} } }
`;
const OLD = { "f.glyphs": "A:\n##......\n.......#\n" };
const NEW = { "f.glyphs": "A:\n#.......\n......##\n" };
const PANELS = /old +new +changed\n.*\n +│▀▀ {5}▄│ │▀ {5}▄▄│ │ ▀ {4}▄ │\n/;

async function built(checksum) {
  const dir = project(config(checksum), OLD);
  await build(`${dir}/glyphrom.yaml`);
  return dir;
}

test("a candidate is built beside the approved outputs, and diff marks its dots", async (t) => {
  // C0 + 01 + 6 * FF, and then 80 + 03 + 6 * FF.
  const dir = put(await built("expect: 0006BB"), NEW);
  t.regex((await build(`${dir}/glyphrom.yaml`)).diagnostics[0].cure, /build --candidate review/);
  const { status, stderr } = cli(dir, ["build", "--candidate", "review", "--strict"]);
  t.is(status, 0);
  t.regex(stderr, /glyphrom.yaml:5:\d+: note: the checksum of "flash" is 00067D, not the approved 0006BB/);
  t.is(readFileSync(`${dir}/out/a.bin`, "hex"), "c001");
  t.regex(cli(dir, ["diff", "out", "review", "--markdown"]).stdout, PANELS);
  const { stdout } = cli(dir, ["diff", "out/flash.hex", "review/flash.bin"]);
  t.regex(stdout, /^flash +0006BB +00067D/m);
  t.regex(stdout, PANELS);
});

test("a candidate never goes into the output folder, under any spelling", async (t) => {
  const dir = put(await built("expect: 0006BB"), NEW);
  symlinkSync("out", `${dir}/link`, "junction");
  for (const [name, out] of [["out/"], ["link"], ["OUT"], ["link/new"], ["out", `${dir}/b`], ["b", `${dir}/b`]]) {
    const { diagnostics } = await build(`${dir}/glyphrom.yaml`, { candidate: `${dir}/${name}`, out });
    t.regex(diagnostics[0].message, /cannot go into the output folder/, name);
  }
  t.is(readFileSync(`${dir}/out/a.bin`, "hex"), "c001");
  t.true((await build(`${dir}/glyphrom.yaml`, { candidate: `${dir}/review`, out: dir })).ok);
  t.true(existsSync(`${dir}/review/flash.bin`));
});

test("checksum follows the manifest's store and exclude, or the flags'", async (t) => {
  // C0 01 FF FF FF 00 02 BF: C0 + 01 + FF + FF without the third byte and the last three.
  const dir = await built("store: 0x105, exclude: [[0x102, 0x102]]");
  const sum = (line) => cli(dir, ["checksum", ...line.split(" ")]);
  t.like(sum("out/flash.hex --expect 2BF"), {
    status: 0,
    stdout:
      "0002BF  out/flash.hex  (sum24 of 0x0100-0x0107, without 0x0102-0x0102 and 0x0105-0x0107, as in its manifest)\n",
  });
  t.is(sum("out/flash.bin --expect 47F").status, 0);
  const plain = sum("out/flash.hex");
  t.is(plain.stdout, "00047F  out/flash.hex  (sum24 of 0x0100-0x0107)\n");
  t.regex(plain.stderr, /own checksum is 0002BF/);
  copyFileSync(`${dir}/out/flash.bin`, `${dir}/dump.bin`);
  t.like(sum("dump.bin --origin 0x100 --store 0x105 --exclude 0x102-0x102 --expect 2BF"), { status: 0, stderr: "" });
  t.regex(sum("dump.bin --store 6").stderr, /0x0006-0x0008 is not within the chip/);

  // As release 0.1 wrote it, with no ranges.
  const manifest = JSON.parse(readFileSync(`${dir}/out/manifest.json`));
  delete manifest.roms.flash.exclude;
  put(dir, { "out/manifest.json": JSON.stringify(manifest) });
  t.is(sum("out/flash.hex --expect 2BF").status, 0);
});

test("checksum finds damage in a chip that has a manifest, in its stored bytes too", async (t) => {
  const dir = await built("store: 0x105");
  const check = (bytes) =>
    cli(put(dir, { "out/flash.bin": Buffer.from(bytes, "hex") }), ["checksum", "out/flash.bin", "--expect", "3BE"]);
  t.regex(check("c101ffffff0003be").stderr, /is 0003BF, not 3BE\n.*has changed since it was built/);
  t.regex(check("c001ffffff0003bf").stderr, /does not hold its checksum 0003BE at 0x0105-0x0107/);
});

test("diff reads a dump by the other file's manifest, and lists bytes outside the assets", async (t) => {
  const dir = put(await built(""), { "dump.bin": Buffer.from("8003ffff00ffffff", "hex") });
  const { stdout } = cli(dir, ["diff", "out/flash.bin", "dump.bin"]);
  t.regex(stdout, PANELS);
  t.deepEqual(stdout.match(/changed 0x.*/g), ["changed 0x0104-0x0104 (1 byte): FF -> 00"]);
  t.regex(cli(dir, ["diff", "out", "dump.bin"]).stderr, /out is a folder, and dump.bin is a file/);
});

test("diff reads foreign binaries by its flags, or else as bytes", (t) => {
  const dir = folder({ "a.bin": Buffer.from("c001", "hex"), "b.bin": Buffer.from("8003", "hex"), c: "\x01\x01AB" });
  t.regex(cli(dir, ["diff", "a.bin", "b.bin", "--size", "8x2"]).stdout, PANELS);
  t.deepEqual(cli(dir, ["diff", "a.bin", "c"]).stdout.match(/\w+ 0x.*/g), [
    "changed 0x0000-0x0000 (1 byte): C0 -> 01",
    "added 0x0002-0x0003 (2 bytes): 41 42",
  ]);
});

test("diff takes a blank chip's dump, where the strings should be", async (t) => {
  const assets = { s: { type: "strings", module: "st7920-128x64", strings: { a: "Hi" } } };
  const dir = project({ assets, roms: { r: { size: 8, place: ["s"] } } }, { "dump.bin": Buffer.alloc(8, 0xff) });
  await build(`${dir}/glyphrom.yaml`);
  t.regex(cli(dir, ["diff", "out/r.bin", "dump.bin"]).stdout, /changed a: "Hi" -> bytes that the module refuses/);
});
