import { NATIONAL_BYTES, NATIONAL_SETS, sdecTables } from "../../charsets/sdec.js";
import { bigEndian, hex } from "../../core/bytes.js";
import { strideOf } from "../../core/layouts.js";
import type { FontAsset, Grid } from "../../core/model.js";
import { symbolOf, type Unit } from "./unit.js";

export function fontConstants(unit: Unit, font: FontAsset): void {
  unit.define("stride", strideOf(font, font.layout));
  unit.define("glyph_bytes", font.glyphBytes);
  const indexBytes = font.lookup.kind === "sdec" ? font.lookup.indexBytes : 0;
  unit.define(
    "count",
    font.extras ? font.glyphs.codes.length : (font.data.length - indexBytes) / font.glyphBytes,
    "glyph slots",
  );
}

function gridBody({ trails, lastCode }: Grid, glyphBytes: string): string[] {
  const body = [
    "uint8_t trail = (uint8_t)(code & 0xFF);",
    "int32_t slot;",
    `if (code < 0xA100 || code > 0x${hex(lastCode)}) return -1;`,
  ];
  let slots = 0;
  for (const [first, last] of trails) {
    body.push(
      `${slots > 0 ? "else " : ""}if (trail >= 0x${hex(first)} && trail <= 0x${hex(last)}) slot = trail - 0x${hex(first - slots)};`,
    );
    slots += last - first + 1;
  }
  return [...body, "else return -1;", `return (((int32_t)(code >> 8) - 0xA1) * ${slots} + slot) * ${glyphBytes};`];
}

function sdecLookup(unit: Unit, font: FontAsset, indexBytes: number): void {
  const numbers = sdecTables().map((table) => table.number);
  const last = Math.max(...numbers);
  const gaps = Array.from({ length: last }, (_, number) => number).filter((number) => !numbers.includes(number));
  const variants = NATIONAL_BYTES.length;
  unit.line(
    "\n/* The index is the start of the binary. With the glyphs in external flash, a copy of it stays here. */",
  );
  unit.condition(`#ifdef ${unit.upper("no_data")}`);
  unit.table("index", font.data.subarray(0, indexBytes));
  unit.condition("#endif");
  const body = [
    "uint32_t entry = byte, glyph;",
    `if (table > 0x${hex(last)} || ${gaps.map((gap) => `table == 0x${hex(gap)}`).join(" || ")} || national >= ${NATIONAL_SETS.length}) return -1;`,
    `if (byte >= 0x80) entry += ${variants * NATIONAL_SETS.length} + 128U * (uint8_t)(table - ${gaps.map((gap) => `(table > 0x${hex(gap)})`).join(" - ")});`,
    "switch (byte) {",
    ...NATIONAL_BYTES.map((byte, i) => `  case 0x${hex(byte)}: entry = ${128 + i} + ${variants}U * national; break;`),
    "  default: break;",
    "}",
    `#ifdef ${unit.upper("no_data")}`,
    `glyph = glyphrom_number(&${unit.lower("index")}[2 * entry], 2);`,
    "#else",
    `glyph = glyphrom_number(&${unit.lower("data")}[2 * entry], 2);`,
    "#endif",
    `return glyph == 0xFFFF ? -1 : ${indexBytes} + (int32_t)glyph * ${unit.upper("glyph_bytes")};`,
  ];
  unit.func(
    "int32_t",
    "offset",
    "uint8_t table, uint8_t national, uint8_t byte",
    body,
    "The glyph that a byte shows after ESC t table and ESC R national: its offset, or -1.",
  );
}

const bytesFor = (most: number): number => (most > 0xffff ? 3 : most > 0xff ? 2 : 1);

/** Statements that return the offset of a code point's glyph, for a subset whose codes are not Unicode's. */
export function unicodeLookup(unit: Unit, { lookup, glyphs: { codes } }: FontAsset, codePoint: string): string[] {
  const unicode = (lookup.kind === "sorted" && lookup.unicode) || [];
  const [keyBytes, codeBytes] = [bytesFor(unicode.at(-1)?.[0] ?? 0), bytesFor(codes[codes.length - 1])];
  const record = keyBytes + codeBytes;
  return [
    `int32_t i = glyphrom_find(${unit.lower("unicode")}, ${unicode.length}, ${record}, ${keyBytes}, ${codePoint});`,
    `return i < 0 ? -1 : ${unit.lower("offset")}(glyphrom_number(&${unit.lower("unicode")}[i * ${record} + ${keyBytes}], ${codeBytes}));`,
  ];
}

const NEXT =
  "Reads one character of UTF-8 text, steps past it, and returns its glyph's offset or -1. Loop while **text.";
const SMALLER = "make the subset smaller, or build the whole charset, which needs no index";

function sortedLookup(unit: Unit, font: FontAsset, unicode: readonly (readonly [number, number])[] | undefined): void {
  const {
    glyphs: { codes },
    charset,
    name,
  } = font;
  const codeBytes = bytesFor(codes[codes.length - 1]);
  unit.line("\n/* The glyphs' codes, in order, big-endian. */");
  unit.table("codes", Uint8Array.from([...codes].flatMap((code) => bigEndian(code, codeBytes))), 12, SMALLER);
  const find = [
    `int32_t glyph = glyphrom_find(${unit.lower("codes")}, ${unit.upper("count")}, ${codeBytes}, ${codeBytes}, code);`,
    `return glyph < 0 ? -1 : glyph * ${unit.upper("glyph_bytes")};`,
  ];
  unit.func(
    "int32_t",
    "offset",
    "uint32_t code",
    find,
    `The offset in ${name}.bin of the glyph with this ${symbolOf(charset)} code, or -1.`,
  );

  let next = [`return ${unit.lower("offset")}(glyphrom_utf8(text));`];
  if (unicode) {
    const keyBytes = bytesFor(unicode[unicode.length - 1][0]);
    unit.line("\n/* Each character's code point and code. */");
    unit.table(
      "unicode",
      Uint8Array.from(
        unicode.flatMap(([codePoint, code]) => [...bigEndian(codePoint, keyBytes), ...bigEndian(code, codeBytes)]),
      ),
      12,
      SMALLER,
    );
    next = unicodeLookup(unit, font, "glyphrom_utf8(text)");
  }
  unit.func("int32_t", "next", "const char **text", next, NEXT);
}

function listedLookup(
  unit: Unit,
  { glyphs: { codes }, glyphBytes, extras = { prefix: 0, lead: 0 }, name }: FontAsset,
): void {
  const places = Array.from(codes, (code, slot) => [code, slot]).sort(([a], [b]) => a - b);
  const [codeBytes, slotBytes] = [bytesFor(places[places.length - 1][0]), bytesFor(codes.length - 1)];
  const record = codeBytes + slotBytes;
  unit.line("\n/* Each character's code point, in order, and its glyph's place. */");
  unit.table(
    "codes",
    Uint8Array.from(places.flatMap(([code, slot]) => [...bigEndian(code, codeBytes), ...bigEndian(slot, slotBytes)])),
    12,
    SMALLER,
  );
  const body = [
    `int32_t i = glyphrom_find(${unit.lower("codes")}, ${unit.upper("count")}, ${record}, ${codeBytes}, code);`,
    `return i < 0 ? -1 : (int32_t)glyphrom_number(&${unit.lower("codes")}[i * ${record} + ${codeBytes}], ${slotBytes}) * ${extras.lead + glyphBytes} + ${extras.prefix + extras.lead};`,
  ];
  unit.func(
    "int32_t",
    "offset",
    "uint32_t code",
    body,
    `The offset in ${name}.bin of the dots of a code point's glyph, or -1.`,
  );
  unit.func("int32_t", "next", "const char **text", [`return ${unit.lower("offset")}(glyphrom_utf8(text));`], NEXT);
}

export function fontFunctions(unit: Unit, font: FontAsset): void {
  const { lookup } = font;
  if (lookup.kind === "sdec") return sdecLookup(unit, font, lookup.indexBytes);
  if (lookup.kind === "sorted" && lookup.isListed) return listedLookup(unit, font);
  if (lookup.kind === "sorted") return sortedLookup(unit, font, lookup.unicode);
  const glyphBytes = unit.upper("glyph_bytes");
  const body =
    lookup.kind === "grid"
      ? gridBody(lookup, glyphBytes)
      : [`return code < ${unit.upper("count")} ? (int32_t)code * ${glyphBytes} : -1;`];
  unit.func("int32_t", "offset", "uint32_t code", body, `The offset in ${font.name}.bin of a code's glyph, or -1.`);
}
