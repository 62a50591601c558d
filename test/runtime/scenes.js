// Random scenes, and the C that plays them.
import { readFileSync } from "node:fs";

const OPS = ["end", "fill", "frame", "line", "picture", "text", "box"];
const EXTREMES = [-32768, -32767, -32700, -20000, -256, -129, 255, 256, 20000, 32640, 32766, 32767];

export const pick = (next, items) => items[next(items.length)];

/** `textOf` gives the `bytes` of a random text, and whatever else its caller needs. */
export function randomScene(next, { width, height }, { pictures, textOf, wildness = 12 }) {
  const near = (side) => (next(wildness) === 0 ? pick(next, EXTREMES) : next(side + 40) - 24);
  function rectangle() {
    const [x, y] = [near(width), near(height)];
    // From far away, some reach the glass again.
    const side = (from, most) => (from < -200 && next(2) ? Math.min(32767, next(most) - from) : near(most));
    return [x, y, side(x, width), side(y, height)];
  }
  const ops = Array.from({ length: 1 + next(6) }, () => {
    const op = pick(next, ["fill", "frame", "line", "picture", "picture", "text", "text", "text", "box", "box"]);
    const text = op === "text" || op === "box" ? textOf() : {};
    return {
      op,
      ink: pick(next, [0, 0, 1, 2, 2]),
      at: rectangle(),
      choice: next(op === "box" ? 3 : pictures),
      ...text,
    };
  });
  return { ops, window: next(3) === 0 ? rectangle() : undefined };
}

const words = (...values) => [0, 1, 2, 3, 4].flatMap((i) => [(values[i] >> 8) & 0xff, values[i] & 0xff]);

const encode = ({ display, chain, isRing, size, isFirst, page, window, ops }) => [
  ...[display, chain.length, ...chain.flatMap(({ opener, chip = 0 }) => [opener, chip]), Number(isRing ?? 0)],
  ...words(size, isFirst, page),
  ...words(...(window ? [...window, 1] : [])),
  ...ops.flatMap(({ op, ink, at, choice, bytes = [] }) => [OPS.indexOf(op), ink, ...words(...at, choice), ...bytes, 0]),
  0,
];

const array = (name, bytes) =>
  `static GLYPHROM_CONST uint8_t ${name}[] GLYPHROM_FLASH = {${[...bytes].join().replace(/(\d+,){32}/g, "$&\n")}};`;

/** A macro whose first argument picks one of the calls. */
const choice = (head, calls) =>
  `#define ${head} (${calls.map((call, i) => `k == ${i} ? ${call} : `).join("")}${calls[0]})`;

/** `displays`, `pictures` and `openers` are C names. With `firstChip`, it prints a hash for each scene,
 * and then runs the statements in `finale`. */
export function sceneSources({ headers, displays, paged = [], pictures, openers, firstChip, finale }, scenes) {
  const each = (call) => displays.map(call);
  const page = (name) => (paged.includes(name) ? `, ${name}_page(&paper, p), ${name}_show_page(bus, p)` : "");
  const open = (name) =>
    `(void)${name}(font${name.endsWith("_open") ? "" : name.endsWith("_external") ? ", read_flash, at" : ", at"})`;
  const setup = [
    ...headers,
    choice(
      "INIT(k)",
      each((name) => `${name}_init(bus)`),
    ),
    choice(
      "BEGIN(k, b, s, p)",
      each((name) => `(${name}_begin(&paper, bus, b, s)${page(name)})`),
    ),
    choice(
      "WINDOW(k)",
      each((name) => `${name}_window(&paper, n[0], n[1], n[2], n[3])`),
    ),
    choice(
      "NEXT(k)",
      each((name) => `${name}_next(&paper)`),
    ),
    choice(
      "PICTURE(k, x, y)",
      pictures.map((name) => `${name}_draw(&paper, x, y)`),
    ),
    `static void OPEN(uint8_t k, glyphrom_font *font, uint32_t at) GLYPHROM_REENTRANT {`,
    ...openers.map((name, i) => `  if (k == ${i}) ${open(name)};`),
    "}",
    array("script", [...scenes.flatMap(encode), 0xff]),
    ...(firstChip ? [array("first_chip", firstChip), `static void finale(void) {\n${finale}\n}`] : []),
  ];
  const main = readFileSync(new URL("scenes.c", import.meta.url), "utf8");
  return { "main.c": `${firstChip ? "#define HASHED\n" : ""}${main}`, "setup.h": `${setup.join("\n")}\n` };
}

/** For each scene, its writes and the results of its calls. */
export function splitTraffic(output) {
  const scenes = [{ writes: [], answers: [] }];
  for (let i = 0; i < output.length; i += 3) {
    const [chip, kind, value] = [output[i], output[i + 1], output[i + 2]];
    if (kind === 0xff) scenes.push({ writes: [], answers: [] });
    else if (kind === 3) scenes.at(-1).answers.push((((chip << 8) | value) << 16) >> 16);
    else scenes.at(-1).writes.push([chip, kind, value]);
  }
  return scenes.slice(0, -1);
}
