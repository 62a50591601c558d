import test from "ava";
import sharp from "sharp";
import { artPng, noise } from "../support/pictures.js";
import { make } from "../support/project.js";

test("a frame's PNG shows the source picture", async (t) => {
  for (const [module, width, height] of [
    ["st7920-128x64", 128, 64],
    ["sed1520-122x32", 122, 32],
  ]) {
    const rows = noise(width, height);
    const { files } = await make(
      { assets: { a: { type: "image", module, file: "p.png" } } },
      { "p.png": await artPng(rows) },
    );
    const { data, info } = await sharp(files.get("a.png")).greyscale().raw().toBuffer({ resolveWithObject: true });
    const isDark = (x, y) => data[(4 * (y + 3) + 1) * info.width + 4 * (x + 3) + 1] < 100;
    t.deepEqual(
      rows.map((row, y) => [...row].map((_, x) => (isDark(x, y) ? "#" : ".")).join("")),
      rows,
    );
  }
});
