// An existing ROM: bare glyphs, whose charset, cell and layout the user declares.
import { findCharset } from "../../charsets/catalogue.js";
import { decode } from "../../charsets/iconv.js";
import { markedEncoding } from "../../charsets/text.js";
import { crop, formatSize, invert, parseSize, sameSize } from "../../core/bitmap.js";
import { parseAmount } from "../../core/bytes.js";
import { fail, formatCount } from "../../core/diagnostics.js";
import { baseName, type InputFile } from "../../core/input.js";
import { addressDots, unpackFrom } from "../../core/layouts.js";
import type { Source } from "../glyph.js";
import { declaredOrder, type CellFont } from "./cells.js";
import { lengthOf, PRESETS, presetsOfLength, type Shape } from "./presets.js";

/** A file that has a preset's own name needs no `preset:`. Its length is checked all the same. */
export function presetOf(file: InputFile, source: Source): string | undefined {
  const name = baseName(file.name).toLowerCase().replace(/\.gz$/, "");
  return source.preset ?? (source.charset === undefined && Object.hasOwn(PRESETS, name) ? name : undefined);
}

function shapeOf(file: InputFile, source: Source): Shape {
  const preset = presetOf(file, source);
  if (preset && (source.charset ?? source.cell) !== undefined)
    fail(`the preset ${preset} has its own charset and cell`, "Give either `preset`, or those two.");
  if (preset) {
    const shapes = PRESETS[preset]();
    const found = shapes.find((shape) => source.at === undefined && lengthOf(shape) === file.bytes.length);
    if (!found && shapes.some((shape) => shape.order !== shapes[0].order))
      fail(
        `${file.name} has ${formatCount(file.bytes.length)} bytes, and only its length tells the two kinds of ${preset} apart`,
        `Use the whole file alone: ${shapes.map((shape) => formatCount(lengthOf(shape))).join(" or ")} bytes.`,
      );
    return found ?? shapes[0];
  }
  const order = declaredOrder(file, source);
  if (source.cell === undefined && order.charset === "unicode")
    fail(`${file.name} does not say how large its glyphs are`, "Add `cell: WxH`.");
  return { ...order, cell: source.cell === undefined ? findCharset(order.charset).cell : parseSize(source.cell) };
}

const LINES_OF_A_TEXT = 3;

/** No glyph ROM is lines of printable characters. */
function refuseText(file: InputFile): void {
  const text = decode(file.bytes.subarray(0, 1 << 16), markedEncoding(file.bytes) ?? "latin1");
  if (/[\0-\x08\x0e-\x19]/.test(text)) return;
  if (/(\b0x[0-9a-f]{1,8}|\b0?b[01]{8}|\b\d{1,3})\s*,\s*\w+\s*,|#\s*(define|include)\b|\]\s*\w*\s*=\s*[{"]/i.test(text))
    fail(
      `${file.name} is C source, not the bytes of a ROM`,
      `\`glyphrom import ${file.name}\` turns its arrays into sources.`,
    );
  if (/^\s*(:|S\d|@)[0-9a-f]{4,}\s/i.test(text))
    fail(`${file.name} is a text of addresses and bytes, not a bare ROM`, "Convert it to a binary first.");
  if (/^\s*STARTFONT\s|^[0-9a-f]{4,6}:[0-9a-f]{32}|:\s*\n\s*[.#@]+\s*\n/i.test(text))
    fail(`${file.name} is a font of its own, not a bare ROM`, "Take out `charset`, `cell` and `at`.");
  if ((text.match(/^[\t -~]{16,}\r?\n/gm)?.length ?? 0) >= LINES_OF_A_TEXT)
    fail(
      `${file.name} is text, not the bytes of a ROM`,
      `If it lists glyphs in C, \`glyphrom import ${file.name}\` reads them. Otherwise convert it to a binary first.`,
    );
}

export function readRom(file: InputFile, source: Source): CellFont {
  refuseText(file);
  const shape = shapeOf(file, source);
  const { charset, codes, cell, inkWidth = cell.width } = shape;
  const map = addressDots(cell, {
    order: source.layout ?? shape.order ?? "rows",
    bits: source.bits ?? (shape.order && "msb"),
  });
  const [start, needed] = [parseAmount(source.at ?? 0), codes.length * map.bytes];
  const { length } = file.bytes;
  const known = length === needed || length === shape.length ? [] : presetsOfLength(length);
  // The common HZK16 goes on past F7FE.
  const isWhole =
    length === needed ||
    length === shape.length ||
    (known.includes("hzk16") && charset === "gb2312" && map.bytes === 32);
  // `at: 0` says that the font is only the start of the file. In a known file of another shape, it is not.
  const isKnownOther =
    !isWhole && start === 0 && known.length > 0 && length > 100_000 && !startsKnownFile(length, shape, source);
  if (isKnownOther || (source.at === undefined ? !isWhole : length < start + needed)) {
    fail(
      `${file.name} has ${formatCount(length)} bytes, but ${formatCount(codes.length)} glyphs of ${formatSize(cell)} take ${formatCount(needed)}${start > 0 ? ` from byte ${formatCount(start)}` : ""}`,
      isKnownOther
        ? `That is the length of ${known[0].toUpperCase()}: if it is that file, give only \`preset: ${known[0]}\`.`
        : length < start + needed
          ? "It may be cut short. Check its `cell`; for part of a charset, list the characters with `chars`."
          : `Check its \`cell\` and \`charset\`. \`glyphrom import ${file.name}\` finds the fonts in a larger dump, and the offset to give as \`at\`.`,
    );
  }
  return {
    charset,
    codes,
    bitmap(index) {
      const bitmap = crop(unpackFrom(file.bytes, start + index * map.bytes, map), {
        x: 0,
        y: 0,
        width: inkWidth,
        height: cell.height,
      });
      return source.invert ? invert(bitmap) : bitmap;
    },
  };
}

/** Whether the declared glyphs are the first ones of a well-known file of this length. */
function startsKnownFile(length: number, declared: Shape, source: Source): boolean {
  return Object.values(PRESETS)
    .flatMap((shapes) => shapes())
    .some(
      (shape) =>
        lengthOf(shape) === length &&
        sameSize(shape.cell, declared.cell) &&
        (shape.order ?? "rows") === (source.layout ?? declared.order ?? "rows") &&
        (declared.charset === "unicode" || shape.codes[0] === declared.codes[0]),
    );
}
