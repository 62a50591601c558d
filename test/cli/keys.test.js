// `font` and `image` take the config's keys as flags.
import { readFileSync } from "node:fs";
import test from "ava";
import { stack } from "../../dist/config/keys.js";
import { ASSETS } from "../../dist/config/schema.js";
import { asset, cli, folder } from "../support/project.js";

const shapeOf = (schema) => schema.shape ?? schema.options?.map(shapeOf).find(Boolean);
const source = Object.keys(shapeOf(stack));
/** The command, its argument and `-o` say the first four; the others are maps or lists of maps. */
const NOT_FLAGS = new Set(["type", "file", "font", "formats", "c", "layers"]);

for (const type of ["font", "image"]) {
  test(`every key of ${type} assets and their source is a flag`, (t) => {
    const flags = new Set(cli(".", [type, "--help"]).stdout.match(/(?<=^ {2}--)[\w-]+/gm));
    const own = Object.keys(ASSETS[type].shape);
    const wanted = [...own, ...source.map((key) => (own.includes(key) ? `source-${key}` : key))]
      .filter((key) => !NOT_FLAGS.has(key) && key !== "source-file")
      .map((key) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
    t.true(wanted.length > 20);
    t.deepEqual(
      wanted.filter((key) => !flags.has(key)),
      [],
    );
  });
}

const FILES = { "f.glyphs": "A:\n.#......\n........\n", "rom.bin": Buffer.from([9, 1, 2, 3, 4]) };
function output(line) {
  const dir = folder(FILES);
  const { status, stderr } = cli(dir, [...line.split(" "), "-o", "x.bin"]);
  return status === 0 ? readFileSync(`${dir}/x.bin`, "hex") : stderr;
}

test("a font's flags reach the asset, its subset and its source", (t) => {
  const font = "font --charset ascii --cell 8x2";
  t.is(output(`${font} f.glyphs --subset AB --missing ignore --offset -1,1`), "00800000");
  t.is(output(`${font} --source-invert rom.bin --source-cell 8x2 --at 1 --chars AB --ranges A-B`), "fefdfcfb");
  t.regex(output(`${font} f.glyphs --subset A --missing wran`), /`missing` cannot be "wran"\n.*"warn"/);
});

test("an image's flags set text, as its keys do", async (t) => {
  const module = { name: "sh1106-128x64", column: 0 };
  const { data } = await asset({ type: "image", text: "Hi", textSize: 8, size: "16x8", at: [1, 8], module });
  t.is(
    output(`image --text Hi --text-size 8 --size 16x8 --at 1,8 --module ${module.name} --module-column 0`),
    data.toString("hex"),
  );
});

test("a list of numbers is one flag", (t) => {
  t.regex(output("image --text I --prefix 0x22,1"), /^2201[0-9a-f]{32}$/);
});
