// Glyphs in a picture: a plain grid of cells, or a labelled sheet that glyphrom wrote.
import { charsetName } from "../../charsets/catalogue.js";
import { formatSize, generate, invert, parseSize, sameSize, type Bitmap, type Size } from "../../core/bitmap.js";
import { hex, range } from "../../core/bytes.js";
import { fail, warning, type Report } from "../../core/diagnostics.js";
import type { InputFile } from "../../core/input.js";
import { openPicture } from "../../images/decode.js";
import type { Picture } from "../../images/picture.js";
import type { Source } from "../glyph.js";
import { DIGIT, DIGITS, MARGIN, SHADES, tileSize } from "../sheet.js";
import { declaredOrder, type CellFont } from "./cells.js";

function readGrid(file: InputFile, picture: Picture, source: Source, report: Report): CellFont {
  const cell = parseSize(
    source.cell ?? fail(`${file.name} is a picture, and does not say how large its glyphs are`, "Add `cell: WxH`."),
  );
  const { gap = 0 } = source;
  const order = declaredOrder(file, source);
  // Grid lines may run around the outside too.
  const sides = ["width", "height"] as const;
  const border = [0, gap].find((edge) =>
    sides.every((side) => (picture[side] - 2 * edge + gap) % (cell[side] + gap) === 0),
  );
  if (border === undefined)
    fail(
      `${file.name} is ${formatSize(picture)}, which is no whole number of ${formatSize(cell)} cells`,
      "Correct `cell`, or give the width of the grid lines with `gap`.",
    );
  const [columns, rows] = sides.map((side) => (picture[side] - 2 * border + gap) / (cell[side] + gap));
  const bitmap = (index: number): Bitmap => {
    const corner =
      (border + Math.floor(index / columns) * (cell.height + gap)) * picture.width +
      border +
      (index % columns) * (cell.width + gap);
    return generate(
      cell.width,
      cell.height,
      (x, y) => picture.luma[corner + y * picture.width + x] < 128 !== (source.invert ?? false),
    );
  };
  const [count, listed] = [columns * rows, order.codes.length];
  let hasMore = false;
  for (let index = listed; index < count && !hasMore; index++) hasMore = bitmap(index).dots.includes(1);
  if (hasMore || (order.charset === "unicode" && count < listed)) {
    fail(
      `${file.name} has ${count} cells of ${formatSize(cell)}, for ${listed} characters`,
      "Correct `cell`, `charset` or `chars`. Light glyphs on dark need `invert: true`.",
    );
  }
  if (source.invert === undefined && picture.luma.filter((level) => level < 128).length > 0.6 * picture.luma.length) {
    report(
      warning(
        `${file.name} is mostly dark, and dark is read as ink`,
        "Set `invert: true` for light glyphs on dark, or `invert: false` to confirm.",
      ),
    );
  }
  return { charset: order.charset, codes: Array.from(order.codes).slice(0, count), bitmap };
}

/** Paint programs shift greys a little when they convert colours. */
const isNear = (level: number, shade: number): boolean => Math.abs(level - shade) <= 16;

function readLabelled(file: InputFile, picture: Picture, gutter: number, source: Source): CellFont | undefined {
  const isGutter = (x: number, y: number): boolean =>
    x < picture.width && y < picture.height && isNear(picture.luma[y * picture.width + x], gutter);
  let margin = 0;
  while (isGutter(margin, margin)) margin++;
  const scale = margin / MARGIN;
  if (!Number.isInteger(scale) || !range(0, picture.width - 1).every((x) => isGutter(x, 0))) return undefined;
  const spoilt = (cause: string): never =>
    fail(
      `${file.name} is a glyphrom sheet, but ${cause}`,
      "Paint whole dots, only inside the white cells, and keep the size and the format.",
    );
  const levelAt = (x: number, y: number): number => picture.luma[y * scale * picture.width + x * scale];
  const size: Size = { width: picture.width / scale, height: picture.height / scale };
  const run = (dx: number, dy: number): number =>
    range(0, 128).findIndex((i) => isGutter((MARGIN + i * dx) * scale, (MARGIN + i * dy) * scale));
  const cell = { width: run(1, 0), height: run(0, 1) };
  if (cell.width < 1 || cell.height < 1) return undefined;
  if (source.cell && !sameSize(cell, parseSize(source.cell)))
    fail(`the cells of ${file.name} are ${formatSize(cell)}`, "Take out `cell`.");

  function label(left: number, top: number, digits: number): number {
    const digitAt = (x: number): number =>
      DIGITS.findIndex(({ dots }) =>
        dots.every(
          (dot, i) =>
            dot ===
            Number(
              isNear(levelAt(x + (i % DIGIT.width), top + cell.height + 1 + Math.floor(i / DIGIT.width)), SHADES.label),
            ),
        ),
      );
    const found = range(0, digits - 1).map((n) => digitAt(left + n * DIGIT.pitch));
    return found.includes(-1) ? NaN : found.reduce((code, digit) => code * 16 + digit);
  }
  const digits =
    [6, 5, 4, 2].find(
      (count) => (size.width - MARGIN) % tileSize(cell, count).width === 0 && label(MARGIN, MARGIN, count) >= 0,
    ) ?? spoilt("its labels cannot be read");
  const tile = tileSize(cell, digits);
  if ((size.height - MARGIN) % tile.height !== 0) spoilt("it was cropped");

  const codes: number[] = [];
  const bitmaps: Bitmap[] = [];
  for (let top = MARGIN; top < size.height; top += tile.height) {
    for (let left = MARGIN; left < size.width; left += tile.width) {
      const code = label(left, top, digits);
      const isUsed = !isGutter(left * scale, top * scale);
      if (isUsed && Number.isNaN(code))
        spoilt(`the label under the cell at ${left * scale}, ${top * scale} cannot be read`);
      for (let y = 0; y < tile.height * scale; y++) {
        for (let x = 0; x < tile.width * scale; x++) {
          const level = picture.luma[(top * scale + y) * picture.width + left * scale + x];
          const isInside = isUsed && x < cell.width * scale && y < cell.height * scale;
          if (!isInside && level < SHADES.label / 2)
            spoilt(`there is ink outside the cells at ${left * scale + x}, ${top * scale + y}`);
          if (isInside && level < 128 !== levelAt(left + Math.floor(x / scale), top + Math.floor(y / scale)) < 128) {
            spoilt(`a dot of glyph ${hex(code)} is only partly painted (a dot is ${scale}x${scale} pixels)`);
          }
        }
      }
      if (!isUsed) continue;
      const bitmap = generate(cell.width, cell.height, (x, y) => levelAt(left + x, top + y) < 128);
      codes.push(code);
      bitmaps.push(gutter === SHADES.invertedGutter ? invert(bitmap) : bitmap);
    }
  }
  const charset =
    source.charset ??
    fail(
      `${file.name} is a glyphrom sheet, but does not say what its codes mean`,
      "Add the `charset:` that it was built with.",
    );
  return { charset: charsetName(charset), codes, bitmap: (index) => bitmaps[index] };
}

export async function readSheet(file: InputFile, source: Source, report: Report): Promise<CellFont> {
  const opened = await openPicture(file, 0, report);
  const [picture] = await opened.frames(opened);
  const gutter = [SHADES.gutter, SHADES.invertedGutter].find((shade) => isNear(picture.luma[0], shade));
  return (
    (gutter !== undefined && readLabelled(file, picture, gutter, source)) || readGrid(file, picture, source, report)
  );
}
