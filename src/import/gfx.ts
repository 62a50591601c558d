// Reads Adafruit GFX's font format: a struct that names an array of bitmaps and one of glyphs.
import { generate } from "../core/bitmap.js";
import { codePointName, fail, InputError } from "../core/diagnostics.js";
import type { Glyph } from "../core/glyph.js";
import type { Declaration } from "./c/arrays.js";
import type { MetricFont } from "./find.js";

const numbersOf = ({ items }: Declaration): number[] =>
  items.flatMap((item) => (item.kind === "number" ? [item.value] : []));

/** Undefined if the struct is not such a font. `arrays` are the two that it names. */
export function readGfx(
  font: Declaration,
  all: readonly Declaration[],
): (Pick<MetricFont, "glyphs" | "height"> & { arrays: Declaration[] }) | undefined {
  if (!/\bGFXfont\b/.test(font.type)) return undefined;
  const arrays = font.items.flatMap((item) => {
    if (item.kind !== "name") return [];
    return (
      all.find(({ name }) => name === item.text) ??
      fail(`${item.text} is not in this file`, "Put the font's three parts in one file.", font.at)
    );
  });
  const [first, last, height] = numbersOf(font);
  if (arrays.some(({ problems }) => problems.length > 0))
    throw new InputError(arrays.flatMap(({ problems }) => problems));
  const [bitmaps, fields] = arrays.map(numbersOf);
  if (arrays.length !== 2 || !(first >= 0 && last >= first && last <= 0xffff) || fields.length < 6 * (last - first + 1))
    fail(
      "this GFXfont does not have six numbers for each code from its first to its last",
      "Check that the file is whole.",
      font.at,
    );
  const glyphs = new Map<number, Glyph>();
  for (let code = first; code <= last; code++) {
    const [offset, width, rows, advance, left, down] = fields.slice(6 * (code - first), 6 * (code - first + 1));
    if (
      Math.min(offset, width, rows) < 0 ||
      Math.max(width, rows) > 0xff ||
      8 * offset + width * rows > 8 * bitmaps.length + (width * rows > 0 ? 0 : Infinity)
    )
      fail(
        `the glyph of ${codePointName(code)} lies outside ${arrays[0].name}`,
        "Check that the file is whole.",
        arrays[1].at,
      );
    const bitmap = generate(
      width,
      rows,
      (x, y) => (bitmaps[offset + ((y * width + x) >> 3)] >> (7 - ((y * width + x) & 7))) & 1,
    );
    if (advance > 0 || bitmap.dots.includes(1)) glyphs.set(code, { bitmap, left, top: 1 - down, advance });
  }
  return { glyphs, height, arrays };
}
