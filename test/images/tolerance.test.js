// Pictures as they come: animated PNG, pictures inside an SVG, and JPEGs that viewers mend.
import { deflateSync } from "node:zlib";
import test from "ava";
import { u16, u32 } from "../support/fonts.js";
import { grey, noise } from "../support/pictures.js";
import { art, asset, refusal } from "../support/project.js";

const image = (more) => ({ type: "image", file: "p", ...more });

async function framesOf(p, more) {
  const { data, entry } = await asset(image(more), { p });
  const count = data.length / (entry.height * Math.ceil(entry.width / 8));
  return { entry, frames: Array.from({ length: count }, (_, n) => art(data, n, entry.width, entry.height)) };
}
const dotsOf = async (p) => (await framesOf(p)).frames[0];

function chunk(type, ...parts) {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  let crc = ~0;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return Buffer.concat([u32(body.length - 4), body, u32(~crc >>> 0)]);
}

/** One row of 8 pixels from a palette: `#` is black, `.` white and a space transparent. */
function apng(frames, poster) {
  const pixels = (row) => deflateSync(Buffer.from([0, ...[...row].map((dot) => " .#".indexOf(dot))]));
  let sequence = 0;
  const chunks = frames.flatMap(({ row, x = 0, delay = [1, 10], dispose = 0, blend = 0 }, n) => [
    chunk("fcTL", u32(sequence++, row.length, 1, x, 0), u16(...delay), Buffer.of(dispose, blend)),
    n === 0 && !poster ? chunk("IDAT", pixels(row)) : chunk("fdAT", u32(sequence++), pixels(row)),
  ]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", u32(8, 1), Buffer.of(8, 3, 0, 0, 0)),
    chunk("acTL", u32(frames.length, 0)),
    chunk("PLTE", Buffer.of(0, 0, 0, 255, 255, 255, 0, 0, 0)),
    chunk("tRNS", Buffer.of(0)),
    ...(poster ? [chunk("IDAT", pixels(poster))] : []),
    ...chunks,
    chunk("IEND"),
  ]);
}

const [BACKGROUND, PREVIOUS, OVER] = [1, 2, 1];
const ANIMATION = apng([
  { row: "####...." },
  { row: ". ##", x: 2, blend: OVER, dispose: PREVIOUS, delay: [1, 4] },
  { row: " #", x: 1, dispose: BACKGROUND, delay: [7, 0] },
  { row: "#", x: 7, delay: [1, 30] },
]);

test("an animated PNG gives all its frames and delays, blended and disposed of as it says", async (t) => {
  const { frames, entry } = await framesOf(ANIMATION);
  t.deepEqual(frames.flat(), ["####....", "##.###..", "#.##....", "#..#...#"]);
  t.deepEqual(entry.delays, [100, 250, 70, 33]);
  t.deepEqual((await framesOf(ANIMATION, { frame: 3 })).frames, [["#..#...#"]]);
});

test("an animated PNG's still picture is no frame, and one that is cut short is refused", async (t) => {
  const { frames } = await framesOf(apng([{ row: "#......." }, { row: ".#......" }], "########"));
  t.deepEqual(frames.flat(), ["#.......", ".#......"]);
  t.regex(await refusal(image(), { p: ANIMATION.subarray(0, -40) }), /p is damaged/);
  t.regex(await refusal(image({ frame: 4 }), { p: ANIMATION }), /Its frames count from 0 to 3/);
});

const ROWS = noise(16, 16);
const picture = () => grey(16, 16, (x, y) => ROWS[y][x] === "#");
const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const svg = (body) => `<svg ${NAMESPACES} width="16" height="16">${body}</svg>`;
const embed = (type, payload) => `<image width="16" height="16" xlink:href="data:image/${type};base64,${payload}"/>`;

test("a GIF or WebP inside an SVG is drawn", async (t) => {
  const gif = (await picture().gif().toBuffer()).toString("base64");
  const webp = (await picture().webp({ lossless: true }).toBuffer()).toString("base64");
  const escaped = gif.replace(/.{40}/g, "$&&#10;").replaceAll("A", "&#x41;");
  for (const body of [
    embed("gif", gif),
    embed("webp", webp),
    embed("png", webp),
    embed("gif", escaped),
    `<!-- ${embed("png", "...")} -->${embed("gif", gif)}`,
  ])
    t.deepEqual(await dotsOf(svg(body)), ROWS, body.slice(0, 90));
  t.regex(await refusal(image(), { p: svg(embed("gif", gif.slice(0, 24))) }), /a picture in p is damaged/);
});

test("an SVG may have a namespace prefix", async (t) => {
  const prefixed = (name, head = "") =>
    `${head}<${name}:svg xmlns:${name}="http://www.w3.org/2000/svg" width="8" height="2">
      <${name}:g><${name}:rect x="2" width="3" height="1"/></${name}:g></${name}:svg>`;
  for (const text of [prefixed("svg"), prefixed("ns0", "<?xml version='1.0' encoding='utf-8'?>\n"), prefixed("s")])
    t.deepEqual(await dotsOf(text), ["..###...", "........"]);
});

for (const progressive of [false, true]) {
  test(`a ${progressive ? "progressive" : "baseline"} JPEG is read if its picture is whole`, async (t) => {
    const whole = await picture().jpeg({ quality: 100, progressive }).toBuffer();
    const insert = (at, bytes) => Buffer.concat([whole.subarray(0, at), Buffer.from(bytes), whole.subarray(at)]);
    const [table, lastScan] = [whole.indexOf("ffc4", "hex"), whole.lastIndexOf("ffda", undefined, "hex")];
    for (const [what, bytes] of Object.entries({
      "stray bytes": insert(table, [1, 2, 3]),
      "no end marker": whole.subarray(0, -2),
      "half an end marker": whole.subarray(0, -1),
      ...(!progressive && { "padding before the end marker": insert(whole.length - 2, Array(40).fill(0)) }),
      "bytes after the end marker": insert(whole.length, Array(40).fill(7)),
    }))
      t.deepEqual(await dotsOf(bytes).catch(({ message }) => message), ROWS, what);
    for (const end of [whole.length - 12, lastScan])
      t.regex(await refusal(image(), { p: whole.subarray(0, end) }), /damaged/);
  });
}
