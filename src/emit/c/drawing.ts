// The functions that hand an asset to the drawing library.
import { codingOf, spacesOf } from "../../charsets/rom-coding.js";
import { bigEndian, hex, utf8 } from "../../core/bytes.js";
import { codePointName } from "../../core/diagnostics.js";
import { bitOrder, type Layout } from "../../core/layouts.js";
import type { FontAsset, ImageAsset, LabelsAsset, TypefaceAsset } from "../../core/model.js";
import { entrySymbol } from "../../core/names.js";
import { HEAD } from "../../core/typeface/format.js";
import { unicodeLookup } from "./font.js";
import { CANVAS, type Unit } from "./unit.js";

const FONT = "glyphrom_font *font";
const AT = "int16_t x, int16_t y";

function withData(unit: Unit, emit: () => void): void {
  unit.line(`\n#ifndef ${unit.upper("no_data")}`);
  emit();
  unit.line("#endif");
}

/** A C string of octal escapes, which no character after them can lengthen. */
export function stringLiteral(text: string): string {
  return `"${Array.from(utf8(text), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("")}"`;
}

function layoutFlags(layout: Layout): string {
  const flags = {
    GLYPHROM_DOWN: layout.order === "pages" || layout.order === "columns",
    GLYPHROM_MSB: bitOrder(layout) === "msb",
    GLYPHROM_BY_LINE: layout.order === "rows" || layout.order === "columns",
  };
  return (
    Object.entries(flags)
      .flatMap(([name, isSet]) => (isSet ? [name] : []))
      .join(" | ") || "0"
  );
}

/** `size` is how far `read` may be asked to go. `finish` gives the statement that opens the font. */
function openers(unit: Unit, size: string, finish: (isExternal: boolean) => string, fails: string): void {
  withData(unit, () => {
    const body = [`glyphrom_locate(&font->source, ${unit.lower("data")}, ${unit.upper("size")});`, finish(false)];
    unit.func("uint8_t", "open", FONT, body, "Sets up a font that draws from program memory. Returns 1.");
  });
  const body = [`glyphrom_locate_external(&font->source, read, address, ${size});`, finish(true)];
  unit.func(
    "uint8_t",
    "open_external",
    `${FONT}, glyphrom_read read, uint32_t address`,
    body,
    `Sets up a font that draws from external flash. ${fails}`,
  );
}

export function typefaceConstants(unit: Unit, { data, icons }: TypefaceAsset): void {
  unit.define("ascent", data[HEAD.ascent], "rows above the baseline");
  for (const { name, code } of icons)
    unit.define(entrySymbol(name), stringLiteral(String.fromCodePoint(code)), codePointName(code));
}

export function typefaceFunctions(unit: Unit, { data, mayCompress }: TypefaceAsset): void {
  const finish = (isExternal: boolean): string =>
    `return glyphrom_open_typeface(font, ${(isExternal ? mayCompress : data[HEAD.context] > 0) ? "glyphrom_unpack" : "0"}, ${unit.upper("height")});`;
  openers(unit, "0xFFFFFFUL", finish, "Returns 0 if there is no typeface that it can read.");
}

export function romOpeners(unit: Unit, font: FontAsset): void {
  const { lookup, layout, width, height } = font;
  const own = lookup.kind === "sdec" || (lookup.kind === "sorted" && lookup.unicode);
  if (lookup.kind === "sdec")
    unit.func(
      "int32_t",
      "lookup",
      "uint32_t code",
      [`return code > 0xFF ? -1 : ${unit.lower("offset")}(0, 0, (uint8_t)code);`],
      "A byte's glyph in the power-on tables.",
    );
  else if (own)
    unit.func(
      "int32_t",
      "lookup",
      "uint32_t code",
      unicodeLookup(unit, font, "code"),
      "The offset of a code point's glyph, or -1.",
    );
  const spaces = spacesOf(font)
    .map((code) => `0x${hex(code)}`)
    .join(", ");
  const open = `glyphrom_open_cells(font, ${unit.lower(own ? "lookup" : "offset")}, GLYPHROM_${codingOf(font)}, ${layoutFlags(layout)}, ${width}, ${height}, ${spaces});`;
  openers(unit, unit.upper("size"), () => `${open}\n  return 1;`, "Returns 1.");
}

export function imageDrawers(unit: Unit, { layout, delays, data, prefix = 0 }: ImageAsset): void {
  const first = `${unit.lower("data")}${prefix > 0 ? ` + ${prefix}` : ""}`;
  const size = (data.length - prefix) / (delays?.length ?? 1);
  const draw = (from: string): string =>
    `glyphrom_picture(canvas, ${from}, ${size}UL, ${layoutFlags(layout)}, x, y, ${unit.upper("width")}, ${unit.upper("height")});`;
  withData(unit, () => {
    unit.func(
      "void",
      "draw",
      `${CANVAS}, ${AT}`,
      [draw(first)],
      "Inks its dark dots, with its top left corner at x, y.",
    );
    if (!delays) return;
    const body = [`if (frame < ${unit.upper("frames")}) ${draw(`${first} + (size_t)frame * ${size}U`)}`];
    unit.func(
      "void",
      "draw_frame",
      `${CANVAS}, ${AT}, uint16_t frame`,
      body,
      "The same for one frame, counting from 0.",
    );
  });
}

export function labelFunctions(unit: Unit, { entries, data, name }: LabelsAsset): void {
  const bytes = data.length > 0xffff ? 4 : 2;
  unit.line("");
  unit.table(
    "index",
    Uint8Array.from(
      [...entries.map(({ offset }) => offset), data.length].flatMap((offset) => bigEndian(offset, bytes)),
    ),
  );
  const start = (string: string): string =>
    `glyphrom_number(&${unit.lower("index")}[${bytes} * (size_t)${string}], ${bytes})`;
  const isKnown = `string < ${entries.length}`;
  unit.func(
    "int32_t",
    "offset",
    "uint32_t string",
    [`return ${isKnown} ? (int32_t)${start("string")} : -1;`],
    `A string's offset in ${name}.bin, or -1.`,
  );
  unit.func(
    "uint16_t",
    "length",
    "uint32_t string",
    [`return (uint16_t)(${isKnown} ? ${start("(string + 1)")} - ${start("string")} - 1 : 0);`],
    "Its bytes, less the 00 that ends it.",
  );
  withData(unit, () => {
    // The last byte ends the last string, so it serves as an empty one.
    const text = `&${unit.lower("data")}[(size_t)(${isKnown} ? ${start("string")} : ${data.length - 1}UL)]`;
    unit.func(
      "void",
      "draw",
      `${CANVAS}, const ${FONT}, ${AT}, uint32_t string`,
      [`glyphrom_stored_text(canvas, font, x, y, ${text});`],
      "Draws a string, with y at its first line's top.",
    );
    unit.func(
      "int16_t",
      "width",
      `const ${FONT}, uint32_t string`,
      [`return glyphrom_stored_text(0, font, 0, 0, ${text});`],
      "Of its widest line, in dots.",
    );
    unit.func(
      "char *",
      "copy",
      "char *to, size_t size, uint32_t string",
      [`return glyphrom_copy_text(to, size, ${text});`],
      "Copies its UTF-8, shaped and from left to right, to RAM. Returns `to`.",
    );
  });
}
