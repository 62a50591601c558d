import { readFileSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import test from "ava";
import { LIMITS } from "../../dist/core/limits.js";
import { bmp, fnt, fon, pcf, psf } from "../support/binary.js";
import { bdf, BEI, rowBytes } from "../support/fonts.js";
import { grey, noise } from "../support/pictures.js";
import { attempt, cli, dejavu, noto, project, refusal, ROOT } from "../support/project.js";

const rows = noise(64, 64);
const picture = (format) =>
  grey(64, 64, (x, y) => rows[y][x] === "#")
    .toFormat(format)
    .toBuffer();
const PICTURES = {
  ...Object.fromEntries(
    await Promise.all(["png", "jpeg", "gif", "webp", "tiff"].map(async (format) => [format, await picture(format)])),
  ),
  bmp: bmp({ width: 64, height: 64, depth: 1, palette: [255, 0], rows: rows.map(rowBytes) }),
  pbm: Buffer.concat([Buffer.from("P4 64 64\n"), ...rows.map(rowBytes)]),
  xbm: Buffer.from(`#define a_width 8\n#define a_height 40\nchar a[] = {${"0x55,".repeat(40)}};`),
  svg: readFileSync(`${ROOT}/assets/logo.svg`),
};
const FONTS = {
  ttf: readFileSync(dejavu("SansMono")),
  woff: readFileSync(noto()),
  woff2: readFileSync(noto(400, "woff2")),
  bdf: Buffer.from(bdf([0x41, 0x42, 0x43].map((code) => ({ code, box: "8 1 0 0", rows: ["FF"] })))),
  pcf: pcf(BEI),
  "pcf.gz": gzipSync(pcf(BEI)),
  psf: psf(2, BEI, 0, "A"),
  fon: fon(fnt(BEI, 0x41, 0)).subarray(0, 414),
};
const POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n";
const asPicture = (file) => ({ type: "image", file });
const asFont = (font) => ({ type: "font", charset: "ascii", font });

for (const [config, files] of [
  [asPicture, PICTURES],
  [asFont, FONTS],
]) {
  for (const [format, bytes] of Object.entries(files)) {
    test(`a ${format} file that is cut short is named`, async (t) => {
      for (const share of [0.1, 0.5, 0.9]) {
        const text = await refusal(config("./cut"), { cut: bytes.subarray(0, Math.floor(bytes.length * share)) });
        t.regex(text, /^cut:\d+|cut (is|has) /, `at ${share}`);
      }
    });
  }
}

test("an empty file, a Git LFS pointer and a folder are named for what they are", async (t) => {
  for (const config of [asPicture("./x"), asFont("./x"), { type: "strings", module: "hd44780-16x2", file: "./x" }]) {
    t.regex(await refusal(config, { x: "" }), /x is empty/);
    t.regex(await refusal(config, { x: POINTER }), /x is a Git LFS pointer, not the file itself \| Run `git lfs pull`/);
    t.regex(await refusal(config, { "x/y": "" }), /x is a folder/);
  }
});

test("each limit is refused before its memory is taken", async (t) => {
  const bomb = gzipSync(Buffer.alloc(1 << 25));
  t.regex(
    await refusal(asFont("./x"), { x: Buffer.concat([bomb.subarray(0, -4), Buffer.from("ffffff7f", "hex")]) }),
    /unpacks to more than the limit/,
  );
  t.regex(
    await refusal(asFont("./x"), { x: Buffer.concat([bomb.subarray(0, -4), Buffer.from("01000000", "hex")]) }),
    /unpacks to more than it declares/,
  );
  const woff2 = Buffer.from(FONTS.woff2);
  woff2.writeUInt32BE(2 ** 31, 16);
  t.regex(await refusal(asFont("./x"), { x: woff2 }), /unpacks to 2,147,483,648 bytes; the limit is/);
  const gif = Buffer.from(PICTURES.gif);
  for (const at of [6, 8, gif.indexOf("\x2c\0\0\0\0") + 5, gif.indexOf("\x2c\0\0\0\0") + 7])
    gif.writeUInt16LE(20000, at);
  for (const x of [
    "P4 99999 99999\n",
    bmp({ width: 50000, height: 50000, depth: 8, compression: 1, data: Buffer.of(0, 1) }),
    gif,
  ]) {
    t.regex(await refusal(asPicture("x"), { x }), /pixels; the limit is 67,108,864/);
  }
  t.regex(
    await refusal(asPicture("x"), { x: '<svg xmlns="http://www.w3.org/2000/svg" width="99999" height="9"/>' }),
    /99,999 dots; the limit is 4,096/,
  );
  const frame = "\x21\xf9\x04\0\x01\0\0\0\x2c\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0";
  t.regex(
    await refusal(asPicture("x"), {
      x: Buffer.from(`GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff${frame.repeat(1025)};`, "latin1"),
    }),
    /1,025 frames; the limit is 1,024/,
  );
  t.regex(await refusal({ type: "font", charset: "big5", cell: "999x999" }), /999 dots; the limit is 128/);
  t.regex((await attempt("roms: { r: { size: 4000M } }")).text, /the limit is 67,108,864/);
});

test("a file over the size limit is not read", (t) => {
  const dir = project({ assets: { a: asPicture("x") } }, { x: "" });
  truncateSync(`${dir}/x`, LIMITS.fileBytes + 1);
  t.regex(cli(dir, ["build"]).stderr, /x has 268,435,457 bytes; the limit is 268,435,456/);
});

test("YAML that expands or nests without end is refused", async (t) => {
  const laughs = Array.from({ length: 12 }, (_, i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`)}]`);
  t.regex((await attempt(["k0: &k0 x", ...laughs].join("\n"))).text, /aliases expand to more than 100,000/);
  t.regex((await attempt("a: &a [*a]")).text, /nested more than 32 levels/);
  for (const deep of ["[".repeat(50000), `a: ${"[".repeat(900)}${"]".repeat(900)}`, "- ".repeat(50000)])
    t.regex((await attempt(deep)).text, /^glyphrom.yaml:1:\d+: error: this is nested more than 32 levels/);
});

test("docs/limits.md states every limit", (t) => {
  const doc = readFileSync(`${ROOT}/docs/limits.md`, "utf8");
  const stated = Array.from(
    doc.matchAll(/^\| [^|]+ \| ([\d,]+)( Mi)?[^|]* \|$/gm),
    ([, digits, mebi]) => digits.replaceAll(",", "") * (mebi ? 2 ** 20 : 1),
  );
  t.deepEqual(stated, Object.values(LIMITS));
});
