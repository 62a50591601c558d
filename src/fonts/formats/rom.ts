// An existing ROM: bare glyphs, whose charset, cell and layout the user declares.
import { findCharset } from "../../charsets/catalogue.js";
import { ETEN_CELL, ETEN_FILES } from "../../charsets/eten.js";
import { formatSize, invert, parseSize, type Size } from "../../core/bitmap.js";
import { parseAmount } from "../../core/bytes.js";
import { fail, formatCount } from "../../core/diagnostics.js";
import { baseName, type InputFile } from "../../core/input.js";
import { addressDots, unpackFrom } from "../../core/layouts.js";
import { PRESETS, type Preset, type Source } from "../glyph.js";
import { declaredOrder, type CellFont } from "./cells.js";

interface Shape extends Pick<CellFont, "charset" | "codes"> {
  readonly cell: Size;
}

const SHAPES: Readonly<Record<Preset, () => Shape>> = {
  hzk16: () => ({ ...findCharset("gb2312"), charset: "gb2312" }),
  asc16: () => ({ ...findCharset("cp437"), charset: "cp437" }),
  "stdfont.15": () => ({ charset: "big5", cell: ETEN_CELL, codes: ETEN_FILES["STDFONT.15"]() }),
  "spcfont.15": () => ({ charset: "big5", cell: ETEN_CELL, codes: ETEN_FILES["SPCFONT.15"]() }),
};

/** A file that has a preset's own name needs no `preset:`. Its length is checked all the same. */
export function presetOf(file: InputFile, source: Source): Preset | undefined {
  const name = baseName(file.name).toLowerCase().replace(/\.gz$/, "");
  return source.preset ?? (source.charset === undefined ? PRESETS.find((preset) => preset === name) : undefined);
}

function shapeOf(file: InputFile, source: Source): Shape {
  const preset = presetOf(file, source);
  if (preset && (source.charset ?? source.cell) !== undefined)
    fail(`the preset ${preset} has its own charset and cell`, "Give either `preset`, or those two.");
  if (preset) return SHAPES[preset]();
  const order = declaredOrder(file, source);
  if (source.cell === undefined && order.charset === "unicode")
    fail(`${file.name} does not say how large its glyphs are`, "Add `cell: WxH`.");
  return { ...order, cell: source.cell === undefined ? findCharset(order.charset).cell : parseSize(source.cell) };
}

export function readRom(file: InputFile, source: Source): CellFont {
  const { charset, codes, cell } = shapeOf(file, source);
  const map = addressDots(cell, { order: source.layout ?? "rows", bits: source.bits });
  const [start, needed] = [parseAmount(source.at ?? 0), codes.length * map.bytes];
  const { length } = file.bytes;
  // The common HZK16 goes on past F7FE.
  const isLongHzk16 = charset === "gb2312" && map.bytes === 32 && length === 267_616;
  if (source.at === undefined ? length !== needed && !isLongHzk16 : length < start + needed) {
    fail(
      `${file.name} has ${formatCount(length)} bytes, but ${formatCount(codes.length)} glyphs of ${formatSize(cell)} take ${formatCount(needed)}${start > 0 ? ` from byte ${formatCount(start)}` : ""}`,
      length < start + needed
        ? "It may be cut short. Check its `cell`; for part of a charset, list the characters with `chars`."
        : "Check its `cell` and `charset`; in a larger dump, give the font's offset with `at`.",
    );
  }
  return {
    charset,
    codes,
    bitmap(index) {
      const bitmap = unpackFrom(file.bytes, start + index * map.bytes, map);
      return source.invert ? invert(bitmap) : bitmap;
    },
  };
}
