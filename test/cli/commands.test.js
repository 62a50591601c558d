import { cpSync, readdirSync, readFileSync } from "node:fs";
import test from "ava";
import sharp from "sharp";
import { CONTROLLERS, moduleNames } from "../../dist/modules/catalogue.js";
import { initCommand } from "../../dist/cli/init.js";
import { build } from "glyphrom";
import { BEI, rowBytes } from "../support/fonts.js";
import { artPng } from "../support/pictures.js";
import { asset, cli, dejavu, folder, project, put, ROOT } from "../support/project.js";
import { needs, runC } from "../support/tools.js";

const FILES = { "f.glyphs": `北:\n${BEI.join("\n")}\n`, "p.png": await artPng(["##.", ".#."]) };
const CONFIG = `assets:
  menu: { type: font, charset: big5, layout: columns, font: [f.glyphs, builtin], subset: 北南 }
  logo: { type: image, module: sed1520-122x32, file: p.png, align: top-left }
  text: { type: strings, module: t6963c-64x16, font: f.glyphs, strings: { ok: { text: 北, reverse: true }, bye: "*<b>|" } }
  marks: { type: cgram, module: t6963c-64x16, font: f.glyphs, glyphs: { north: 北 } }
  pos: { type: font, charset: sdec }
roms:
  flash: { size: 32K, place: [logo, menu] }
`;
const base = project(CONFIG, FILES);
await build(`${base}/glyphrom.yaml`);

/** The first framed picture in a command's output, as text art. */
function drawn(output) {
  const rows = [...output.matchAll(/^ *│([^│]*)│/gm)].map((match) => [...match[1]]);
  return rows.flatMap((row) =>
    ["▀█", "▄█"].map((marks) => row.map((char) => (marks.includes(char) ? "#" : ".")).join("")),
  );
}
const shown = (...args) => drawn(cli(base, ["show", ...args]).stdout);
const corner = (rows, width, height) => rows.slice(0, height).map((row) => row.slice(0, width));

test("show draws each kind of our binaries", (t) => {
  t.deepEqual(shown("out/menu.bin"), BEI);
  t.deepEqual(corner(shown("out/logo.bin"), 3, 2), ["##.", ".#."]);
  t.deepEqual(shown("out/marks.bin"), BEI);
  t.deepEqual(
    corner(shown("out/text.bin"), 16, 16),
    BEI.map((row) => row.replace(/./g, (dot) => (dot === "#" ? "." : "#"))),
  );
  t.regex(cli(base, ["show", "out/flash.hex"]).stdout, /^menu +0x01E8 +0x0227 +64$/m);
  t.deepEqual(
    shown("out/flash.bin", "--asset", "menu", "--text", "北 北"),
    BEI.map((row) => `${row}........${row}`),
  );
  t.is(shown("out/pos.bin", "--text", "Я€").length, 16);
  t.regex(cli(base, ["show", "out/menu.bin", "--text", "東"]).stderr, /this ROM has no 東 \(U\+6771\)/);
});

test("show draws foreign binaries, also as PNG", async (t) => {
  const hzk = Buffer.alloc(261696);
  Buffer.concat(BEI.map(rowBytes)).copy(hzk, 48640);
  const frame = Buffer.alloc(1024);
  frame[16] = 0x80;
  const dir = folder({ HZK16: hzk, "frame.bin": frame });
  t.deepEqual(
    drawn(cli(dir, ["show", "HZK16", "--charset", "gb2312", "--layout", "rows", "--text", "北"]).stdout),
    BEI,
  );
  t.is(
    drawn(cli(dir, ["show", "frame.bin", "--module", "st7920-128x64"]).stdout)
      .join("")
      .indexOf("#"),
    32 * 128,
  );
  t.is(cli(dir, ["show", "frame.bin", "--module", "st7920-128x64", "-o", "f.png"]).status, 0);
  t.like(await sharp(`${dir}/f.png`).metadata(), { width: 4 * 134, height: 4 * 70 });
  t.regex(cli(dir, ["show", "frame.bin", "--module", "st7920-144x32"]).stderr, /1,024 bytes, but a frame takes 576/);
  t.regex(cli(dir, ["show", "frame.bin"]).stderr, /no manifest beside frame.bin describes it/);
});

test("a glyph printed as art builds back to the same dots", async (t) => {
  const printed = ["北", "U+5317", "0xA55F"].map(
    (glyph) => cli(base, ["show", "out/menu.bin", "--glyph", glyph]).stdout,
  );
  t.deepEqual(printed, Array(3).fill(`\nU+5317 北:\n${BEI.join("\n")}\n`));
  t.deepEqual(
    (await asset({ type: "font", charset: "big5", subset: "北", font: "f.glyphs" }, { "f.glyphs": printed[0] })).data,
    Buffer.concat(BEI.map(rowBytes)),
  );
});

test("diff names and draws what changed, with both checksums", async (t) => {
  // Mirroring moves dots without changing the sum of a glyph in columns.
  const mirrored = BEI.map((row) => [...row].reverse().join(""));
  const changed = CONFIG.replace("北南", "北東")
    .replace("*<b>|", "_<i>|")
    .replace("top-left", "left")
    .replace(/ {2}pos.*\n/, "");
  const dir = project(changed, { ...FILES, "f.glyphs": `北:\n${mirrored.join("\n")}\n` });
  cpSync(`${base}/out`, `${dir}/old`, { recursive: true });
  const { manifest } = await build(`${dir}/glyphrom.yaml`);
  const old = JSON.parse(readFileSync(`${dir}/old/manifest.json`));
  const { status, stdout } = cli(dir, ["diff", "old", "out"]);
  t.is(status, 0);
  t.regex(stdout, new RegExp(`^flash +${old.roms.flash.checksum} +${manifest.roms.flash.checksum} `, "m"));
  for (const line of [
    /^menu .* 1 added, 1 removed, 1 changed$/m,
    /^pos .* removed$/m,
    /added 東 \(U\+6771\), code AA46/,
    /removed 南 \(U\+5357\), code AB6E/,
    /changed picture/,
  ])
    t.regex(stdout, line);
  const pair = stdout.slice(stdout.indexOf("changed 北 (U+5317), code A55F")).split("\n").slice(0, 12).join("\n");
  t.deepEqual([drawn(pair), drawn(pair.replace(/^ *│[^│]*│/gm, ""))], [BEI, mirrored]);
  const markdown = cli(dir, ["diff", "old", "out", "--markdown"]).stdout;
  t.regex(markdown, /^\| flash \| \w{6} \| \w{6} \| 32,768 \| 32,768 \| changed \|$/m);
  t.true(markdown.includes('- changed bye: "\\*\\<b\\>\\|" → "\\_\\<i\\>\\|"'));
  t.notRegex(cli(dir, ["diff", "out", "out"]).stdout, /changed|added|removed/);
  put(dir, { "old/menu.bin": "edited" });
  t.regex(cli(dir, ["diff", "old", "out"]).stderr, /is not the file that its manifest describes/);
  put(dir, { "old/manifest.json": '{ "format": 1, "assets": { "a": null } }' });
  t.regex(cli(dir, ["diff", "old", "out"]).stderr, /manifest.json is damaged/);
});

test("font and image need no config, and the extension picks the format", async (t) => {
  const dir = folder(FILES);
  t.regex(
    cli(dir, ["font", dejavu("SansMono"), "--charset", "CP866", "--layout", "pages", "-o", "a.bin"]).stdout,
    /^[0-9A-F]{6} {2}a.bin/,
  );
  t.deepEqual(
    readFileSync(`${dir}/a.bin`),
    (await asset({ type: "font", charset: "cp866", layout: "pages", font: dejavu("SansMono") })).data,
  );
  t.is(
    cli(dir, [
      "image",
      "p.png",
      "--module",
      "t6963c-240x128",
      "--font-width",
      "6",
      "--align",
      "top-left",
      "-o",
      "b.hex",
    ]).status,
    0,
  );
  t.regex(readFileSync(`${dir}/b.hex`, "utf8"), /^:100000003000/);
  const failures = [
    ["font", "--charset", "big6", "-o", "x.bin"],
    ["image", "p.png", "-o", "p.png"],
    ["font", "--charset", "big5", "-o", "x.txt"],
    ["font", "-o", "x.bin"],
  ];
  t.deepEqual(
    failures.map((args) => cli(dir, args).status),
    [1, 1, 2, 2],
  );
  t.deepEqual(readdirSync(dir), ["a.bin", "b.hex", "f.glyphs", "p.png"]);
});

needs("gcc")("a header from `image` stands alone", (t) => {
  const dir = folder(FILES);
  for (const name of ["one", "two"]) cli(dir, ["image", "p.png", "-o", `${name}.h`]);
  const main =
    '#include <stdio.h>\n#include "one.h"\n#include "two.h"\nint main(void) { printf("%X %X", one_data[0], two_data[1]); return 0; }\n';
  t.is(
    runC(new Map(["one.h", "two.h"].map((name) => [name, readFileSync(`${dir}/${name}`)])), {
      "main.c": main,
    }).toString(),
    "C0 40",
  );
});

test.serial("init gives a project that builds without a warning, for every listed module", async (t) => {
  const { write } = process.stdout;
  process.stdout.write = () => true;
  t.teardown(() => (process.stdout.write = write));
  for (const module of CONTROLLERS.flatMap(moduleNames)) {
    const dir = folder();
    await initCommand(dir, { module });
    t.like(await build(`${dir}/glyphrom.yaml`, { cache: false }), { ok: true, diagnostics: [] }, module);
  }
});

test("init overwrites nothing", (t) => {
  const dir = folder({ "assets/logo.svg": "mine" });
  const { status, stderr } = cli(dir, ["init"]);
  t.deepEqual([status, readdirSync(dir), readFileSync(`${dir}/assets/logo.svg`, "utf8")], [1, ["assets"], "mine"]);
  t.regex(stderr, /logo.svg would be overwritten/);
});

test("list, --help, --version and NO_COLOR", (t) => {
  t.regex(
    cli(base, ["list"]).stdout,
    /^st7920-128x64 +image, screen, cgram, icons, strings[^]*^sdec-sgs19232 +screen, strings[^]*^big5-st7920 /m,
  );
  t.regex(cli(base, ["show", "--help"]).stdout, /Examples:\n {2}glyphrom show/);
  t.is(cli(base, ["--version"]).stdout.trim(), JSON.parse(readFileSync(`${ROOT}/package.json`)).version);
  const colours = (env) => cli(base, ["build", "gone.yaml"], env).stderr.includes("\x1b[");
  t.deepEqual(
    [colours({ FORCE_COLOR: "1", NO_COLOR: "" }), colours({ FORCE_COLOR: "1", NO_COLOR: "1" }), colours({})],
    [true, false, false],
  );
});
