import { gzipSync } from "node:zlib";
import test from "ava";
import { bmp } from "../support/binary.js";
import { rowBytes } from "../support/fonts.js";
import { artPng } from "../support/pictures.js";
import { art, asset, refusal } from "../support/project.js";

const ART = ["##......#", ".#.......", "........."];
const size = { width: 9, height: 3 };
const pixels = (dark, light) => ART.map((row) => [...row].flatMap((dot) => (dot === "#" ? dark : light)));
const text = (dark, light) =>
  pixels(dark, light)
    .map((row) => row.join(" "))
    .join("\n");
const raw = (header, rows) => Buffer.concat([Buffer.from(header), ...rows.map((row) => Buffer.from(row))]);
const XBM =
  "/* a {comment} */\n#define a_width 9\n#define a_height 3\nstatic char a_bits[] = { 0x03, 0x01, 0x02, 0, 0x00, 0x00, };\n";

const FILES = {
  "BMP, 1 bit": bmp({ ...size, depth: 1, palette: [255, 0], rows: ART.map(rowBytes) }),
  "BMP, 1 bit with the palette swapped": bmp({
    ...size,
    depth: 1,
    palette: [0, 255],
    rows: ART.map((row) => rowBytes(row).map((byte) => ~byte)),
  }),
  "BMP, OS/2": bmp({ ...size, header: 12, depth: 8, palette: [200, 30], rows: pixels(1, 0) }),
  "BMP, 24 bits from the top": bmp({ ...size, depth: 24, topDown: true, rows: pixels([255, 0, 0], [0, 255, 255]) }),
  "BMP, 555": bmp({ ...size, depth: 16, rows: pixels([0x00, 0x7c], [0xe0, 0x03]) }),
  "BMP, 565": bmp({
    ...size,
    depth: 16,
    compression: 3,
    masks: [0xf800, 0x7e0, 0x1f],
    rows: pixels([0xe0, 0x03], [0xe0, 0x07]),
  }),
  "BMP, 32 bits with an unused byte": bmp({ ...size, depth: 32, rows: pixels([0, 0, 0, 0], [255, 255, 255, 0]) }),
  "BMP, 32 bits with alpha": bmp({
    ...size,
    depth: 32,
    header: 124,
    compression: 3,
    masks: [0xff0000, 0xff00, 0xff, 0xff000000],
    rows: pixels([0, 0, 0, 255], [0, 0, 0, 0]),
  }),
  "BMP, RLE8": bmp({
    ...size,
    depth: 8,
    compression: 1,
    palette: [255, 0],
    data: Buffer.from([9, 0, 0, 0, 0, 3, 0, 1, 0, 0, 0, 0, 2, 1, 0, 2, 6, 0, 1, 1, 0, 1]),
  }),
  "BMP, RLE4": bmp({
    ...size,
    depth: 4,
    compression: 2,
    palette: [255, 0],
    data: Buffer.from([0, 2, 0, 1, 2, 0x01, 0, 0, 0, 9, 0x11, 0, 0, 0, 0x10, 0, 0, 1]),
  }),
  P1: `P1\n# made by hand\n9 3\n${text(1, 0).replaceAll(" ", "")}\n`,
  P2: `P2 9 3 15\r\n${text(7, 8)}`,
  P3: `\ufeffP3 9 3 255\n${text([255, 0, 0], [0, 255, 0])}`,
  P4: raw("P4\n9 3\n", ART.map(rowBytes)),
  "P5, starting with a byte that is a blank": raw("P5 9 3 255\n", pixels(10, 200)),
  "P5, with CRLF": raw("P5\r\n9 3\r\n255\r\n", pixels(10, 200)),
  "P6, 16 bits": raw("P6 9 3 65535\n", pixels([0, 255, 0, 255, 0, 255], [255, 0, 255, 0, 255, 0])),
  XBM,
  "XBM in UTF-16": Buffer.from(`\ufeff${XBM}`, "utf16le"),
  "XBM of X10": "#define a_width 9\n#define a_height 3\nstatic short a_bits[] = { 0x0103, 0x0002, 0x0000 };",
  "gzipped XBM": gzipSync(XBM),
};

for (const [name, content] of Object.entries(FILES)) {
  test(`${name} is read by content, whatever its name`, async (t) => {
    t.deepEqual(art((await asset({ type: "image", file: "p.png" }, { "p.png": content })).data, 0, 9, 3), ART);
  });
}

test("the top left dot, as PNG and as XBM, on each controller", async (t) => {
  const files = { png: await artPng(["#."]), xbm: "#define a_width 2\n#define a_height 1\nchar a_bits[] = {0x01};" };
  for (const [module, first] of [
    ["st7920-128x64", 0x80],
    ["t6963c-240x128", 0x80],
    [{ name: "t6963c-240x128", fontWidth: 6 }, 0x20],
    ["sed1520-122x32", 0x01],
  ]) {
    const [one, two] = await Promise.all(
      ["png", "xbm"].map(async (file) => (await asset({ type: "image", module, file, align: "top-left" }, files)).data),
    );
    t.deepEqual([one[0], one], [first, two]);
  }
});

test("an SVG cannot pull in other files or addresses", async (t) => {
  const svg = (body, prolog = "") =>
    `${prolog}<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" width="8" height="8">${body}</svg>`;
  const outside = [
    svg('<image href="other.png" width="8" height="8"/>'),
    svg("<use x:href='other.svg#a'/>"),
    svg('<image id="a>b" href="other.png"/>'),
    svg('<rect style="fill: url( other.svg#a)"/>'),
    svg('<style>@import "other.css";</style>'),
    svg('<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="other.svg"/>'),
    svg("&e;", '<!DOCTYPE svg [<!ENTITY e SYSTEM "other.txt">]>'),
  ];
  for (const content of [...outside, gzipSync(outside[0])])
    t.regex(
      await refusal({ type: "image", file: "p" }, { p: content }),
      /^p:1:\d+: error: p refers to another file or address/,
    );
  const embedded = `data:image/png;base64,${(await artPng(["#"])).toString("base64")}`;
  const inside = svg(
    `<defs><rect id="a" width="1" height="8"/></defs><use href="#a"/><image x="4" width="4" height="8" preserveAspectRatio="none" href="${embedded}"/>`,
  );
  t.is((await asset({ type: "image", file: "p" }, { p: inside })).data[4], 0x8f);
});
