// Fonts from npm, and short ways to draw with them.
import { join } from "node:path";
import { art, asset, ROOT } from "../support/project.js";

export const installed = (path) => join(ROOT, "node_modules", path);
export const fontsource = (name, subset = "latin") =>
  installed(`@fontsource/${name}/files/${name}-${subset}-400-normal.woff`);

export const subsetOf = (font, cell, subset, more) => ({
  type: "font",
  charset: "unicode",
  font,
  cell,
  subset,
  ...more,
});

/** Each character of `subset` as text art, in the order of their code points. */
export async function cells(font, cell, subset, files) {
  const { data, entry } = await asset(subsetOf(font, cell, subset), files);
  return [...subset].map((_, slot) => art(data, slot, entry.width, entry.height));
}

export async function drawText(text, font, textSize, files) {
  const { data, entry } = await asset({ type: "image", text, font, textSize }, files);
  return art(data, 0, entry.width, entry.height);
}

/** Without the paper around the ink. */
export function cropped(rows) {
  const inked = rows.filter((row) => row.includes("#"));
  const left = Math.min(...inked.map((row) => row.indexOf("#")));
  const right = Math.max(...inked.map((row) => row.lastIndexOf("#")));
  return rows
    .slice(rows.indexOf(inked[0]), rows.lastIndexOf(inked.at(-1)) + 1)
    .map((row) => row.slice(left, right + 1));
}
