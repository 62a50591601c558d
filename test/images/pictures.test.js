import test from "ava";
import sharp from "sharp";
import { artPng, grey, noise, png } from "../support/pictures.js";
import { art, asset, hex, ink, refusal } from "../support/project.js";

const image = async (content, options) => asset({ type: "image", file: "p", ...options }, { p: await content });
const bytes = async (content, options) => hex((await image(content, options)).data);
const dots = async (content, options) => {
  const { data, entry } = await image(content, options);
  return art(data, 0, entry.width, entry.height);
};
const dot = (width, height, atX, atY) => png(width, height, (x, y) => x === atX && y === atY);
const rgba = (width, pixels) => sharp(Buffer.from(pixels), { raw: { width, height: 1, channels: 4 } });

test("padding bits are zero, also under invert", async (t) => {
  const expected = Array(13).fill("FF FF 80").join(" ");
  t.is(await bytes(png(17, 13, () => true)), expected);
  t.is(
    await bytes(
      png(17, 13, () => false),
      { invert: true },
    ),
    expected,
  );
  t.is(
    await bytes(
      png(3, 12, () => true),
      { layout: "pages" },
    ),
    "FF FF FF 0F 0F 0F",
  );
});

test("where one dot lands in each controller's frame", async (t) => {
  const cases = [
    ["st7920-128x64", 128, 64, 0, 0, 1024, 0, 0x80],
    ["st7920-128x64", 128, 64, 0, 32, 1024, 16, 0x80],
    ["st7920-128x64", 128, 64, 9, 1, 1024, 33, 0x40],
    ["st7920-144x32", 144, 32, 143, 1, 576, 35, 0x01],
    ["st7920-192x32", 192, 32, 0, 31, 768, 744, 0x80],
    ["st7920-192x64", 192, 64, 0, 32, 1536, 768, 0x80],
    ["t6963c-240x128", 240, 128, 0, 0, 3840, 0, 0x80],
    [{ name: "t6963c-240x128", fontWidth: 6 }, 240, 128, 0, 0, 5120, 0, 0x20],
    [{ name: "t6963c-240x64", stride: 32 }, 240, 64, 0, 1, 2048, 32, 0x80],
    ["sed1520-122x32", 122, 32, 0, 0, 488, 0, 0x01],
    ["sed1520-122x32", 122, 32, 61, 0, 488, 244, 0x01],
    ["sed1520-122x32", 122, 32, 60, 15, 488, 121, 0x80],
  ];
  for (const [module, width, height, x, y, size, index, value] of cases) {
    const expected = Buffer.alloc(size);
    expected[index] = value;
    t.deepEqual((await image(dot(width, height, x, y), { module })).data, expected, JSON.stringify([module, x, y]));
  }
});

test("a black row of 160 on a T6963C with 6 dots a byte", async (t) => {
  const { data } = await image(
    png(160, 128, (_, y) => y === 0),
    { module: { name: "t6963c-160x128", fontWidth: 6 } },
  );
  t.is(hex(data.subarray(0, 28)), `${"3F ".repeat(26)}3C 00`);
});

test("transparent is paper, and luma under 128 is dark", async (t) => {
  t.is(await bytes(rgba(2, [0, 0, 0, 255, 0, 0, 0, 0]).png().toBuffer()), "80");
  t.is(await bytes(png(2, 1, (x) => 127 + x)), "80");
  t.is(
    await bytes(
      png(2, 1, (x) => 199 + x),
      { threshold: 200 },
    ),
    "80",
  );
  t.is(await bytes(rgba(3, [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255]).png().toBuffer()), "A0");
});

test("a flat result gets a warning with the likely cure", async (t) => {
  t.regex((await image(png(2, 1, (x) => 180 + 40 * x))).text, /comes out all blank \| .*threshold: 200/);
  t.regex((await image(png(2, 1, () => 0))).text, /comes out all dark/);
  t.regex(
    (await image(rgba(2, [255, 255, 255, 255, 0, 0, 0, 0]).png().toBuffer())).text,
    /white on a transparent background/,
  );
});

test("every format is read by content, upright, on white paper", async (t) => {
  const half = () => grey(32, 16, (x) => x < 16);
  const expected = Array(16).fill("#".repeat(16) + ".".repeat(16));
  for (const format of ["jpeg", "gif", "webp", "tiff"])
    t.deepEqual(await dots(half().toFormat(format).toBuffer()), expected, format);
  t.deepEqual(await dots(half().toColourspace("cmyk").jpeg().toBuffer()), expected);
  t.deepEqual(
    await dots(
      grey(16, 32, (_, y) => y >= 16)
        .withMetadata({ orientation: 6 })
        .jpeg()
        .toBuffer(),
    ),
    expected,
  );
  t.is(await bytes(rgba(2, [0, 0, 0, 255, 0, 0, 0, 0]).toColourspace("rgb16").png().toBuffer()), "80");
});

test("pixel art at 2 or 4 times the size comes back dot for dot", async (t) => {
  const rows = noise(144, 32);
  for (const times of [2, 4]) {
    const large = png(144 * times, 32 * times, (x, y) => rows[Math.floor(y / times)][Math.floor(x / times)] === "#");
    t.deepEqual(await dots(large, { module: "st7920-144x32", dither: "floyd-steinberg" }), rows);
  }
});

test("fit and align", async (t) => {
  const box = async (width, height, options) =>
    Object.values(
      ink(
        await dots(
          png(width, height, () => true),
          { module: "st7920-144x32", ...options },
        ),
      ),
    );
  t.deepEqual(await box(10, 10), [11, 20, 67, 76]);
  t.deepEqual(await box(64, 64), [0, 31, 56, 87]);
  t.deepEqual(await box(10, 10, { align: "bottom-right" }), [22, 31, 134, 143]);
  t.deepEqual(await box(10, 10, { fit: "contain", align: "left" }), [0, 31, 0, 31]);
  t.deepEqual(await box(10, 10, { fit: "cover" }), [0, 31, 0, 143]);
  t.deepEqual(await dots(artPng(["#."]), { size: "4x1", fit: "stretch" }), ["##.."]);
  t.deepEqual(await dots(artPng(["##.#"]), { size: "2x1", fit: "none", align: "right" }), [".#"]);
});

test("rotate is clockwise, and flip follows it", async (t) => {
  const shape = (options) => dots(artPng(["##.", "..."]), options);
  t.deepEqual(await shape({ rotate: 90 }), [".#", ".#", ".."]);
  t.deepEqual(await shape({ rotate: 180 }), ["...", ".##"]);
  t.deepEqual(await shape({ rotate: 270 }), ["..", "#.", "#."]);
  t.deepEqual(await shape({ flip: "horizontal" }), [".##", "..."]);
  t.deepEqual(await shape({ rotate: 90, flip: "vertical" }), ["..", ".#", ".#"]);
});

test("dithering keeps the tone", async (t) => {
  const share = async (dither, level) =>
    (
      await dots(
        png(64, 64, () => level),
        { dither },
      )
    )
      .join("")
      .replaceAll(".", "").length / 4096;
  for (const level of [0, 64, 128, 192, 255]) {
    for (const [dither, margin] of [
      ["floyd-steinberg", 0.02],
      ["bayer", 0.02],
      ["atkinson", 0.1],
    ]) {
      t.true(
        Math.abs((await share(dither, level)) - (1 - level / 255)) <= (level % 255 === 0 ? 0 : margin),
        `${dither} at ${level}`,
      );
    }
  }
  t.deepEqual(
    await dots(
      png(4, 2, () => 128),
      { dither: "bayer" },
    ),
    [".#.#", "#.#."],
  );
});

const svg = (size, body) => `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`;

test("an SVG in millimetres is drawn at the target size", async (t) => {
  const stripes = svg(
    'width="9mm" height="2mm" viewBox="0 0 144 32"',
    '<rect x="3" width="1" height="32"/><rect x="5" width="1" height="32"/>',
  );
  t.deepEqual(await dots(stripes, { module: "st7920-144x32" }), Array(32).fill("...#.#".padEnd(144, ".")));
  t.regex(await refusal({ type: "image", file: "p" }, { p: stripes }), /does not give its size in pixels/);
});

test("text in an SVG gets a warning", async (t) => {
  t.regex(
    (await image(svg('width="8" height="8"', '<rect width="4" height="4"/>\n<text>A</text>'))).text,
    /^p:2:1: warning: .* depends on this machine's fonts/,
  );
});

test("a solid shape that the default threshold loses gets a warning, whose cure brings it back", async (t) => {
  const svg = (paper, shape) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="48" height="24"><path d="M0 0h48v24H0z" fill="#fff"/>
      <path d="M2 2h44v20H2z" fill="${paper}"/><path d="M0 0h1v1H0z"/><path d="M8.5 8.5h20v6h-20z" fill="${shape}"/></svg>`;
  const orange = svg("#fff", "#f80");
  t.regex((await image(orange)).text, /loses a shape: .* 156 and 255 .* the same \| `threshold: 206`/);
  t.is((await dots(orange, { threshold: 206 }))[11].slice(7, 30), `.${"#".repeat(21)}.`);
  t.regex((await image(svg("#000", "#f00"))).text, / 0 and 76 .* the same/);
  // White in orange on black: the threshold that brings the white back would lose the orange.
  const nested = png(30, 30, (x, y) => [255, 156, 0][Math.floor(Math.max(Math.abs(x - 14.5), Math.abs(y - 14.5)) / 5)]);
  t.regex((await image(nested)).text, /156 and 255 .*\| No threshold keeps every shape/);
  // The advice holds for all of the shapes, not only for the largest.
  t.regex(
    (await image(png(40, 16, (x, y) => (x < 8 ? 156 : x > 32 && y < 8 ? 220 : x === 20)))).text,
    /`threshold: 238`/,
  );
  t.is((await image(png(20, 16, (x) => (x === 10 ? 0 : x < 10 ? 156 : 255)))).text, "");
  for (const choice of [{ threshold: 128 }, { dither: "bayer" }]) t.is((await image(orange, choice)).text, "");
  // Two dark colours apart on white, an off-white ground, and a ramp all keep their shapes.
  for (const kept of [svg("#fff", "#f00"), svg("#f4f4f4", "#000"), png(64, 16, (x) => 16 * (x >> 2))])
    t.is((await image(kept)).text, "");
});

test("an inverted layer of the picture's own shape leaves the rest of the frame clear", async (t) => {
  const lightOnDark = await png(16, 4, (x, y) => !(x === 2 && y === 1));
  const layers = [{ file: "p", size: "16x4", invert: true }];
  const { data } = await asset({ type: "image", size: "16x8", layers }, { p: lightOnDark });
  t.is(hex(data), "00 00 00 00 00 00 20 00 00 00 00 00 00 00 00 00");
});
