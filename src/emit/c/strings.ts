import { bigEndian, hex } from "../../core/bytes.js";
import type { LabelsAsset, StringsAsset } from "../../core/model.js";
import { entrySymbol } from "../../core/names.js";
import { bytecode } from "./bytecode.js";
import type { Unit } from "./unit.js";

/** A string's record in the index: offset (4 bytes), length (2), rows and columns. */
const RECORD = 8;

export function numberStrings(unit: Unit, { type, entries, languages }: StringsAsset | LabelsAsset): void {
  const count = entries.length / Math.max(1, languages.length);
  unit.define("count", count, "strings in a language");
  if (languages.length > 0) unit.line("\n/* Add one of these to a string's number. */");
  languages.forEach((language, i) => unit.define(`lang_${entrySymbol(language)}`, i * count));
  unit.line(
    `\n/* Each string's number.${type === "strings" ? " Codes can be 00, so a string has a length and no terminator." : ""} */`,
  );
  for (const [i, { symbol, offset, size }] of entries.slice(0, count).entries()) {
    unit.define(symbol, i);
    if (languages.length > 0) continue;
    unit.define(`${symbol}_offset`, offset);
    unit.define(`${symbol}_length`, size);
  }
}

export function stringConstants(unit: Unit, asset: StringsAsset): void {
  const { screen } = asset;
  unit.define("rows", screen.lines.length);
  unit.define(
    "columns",
    screen.columns,
    screen.padWords ? "of 16 dots: one full-width character, or two half-width" : undefined,
  );
  screen.lines.forEach(({ address }, row) =>
    unit.define(`line_${row}`, `0x${hex(address)}`, row === 0 ? "each line's address" : undefined),
  );
  numberStrings(unit, asset);
}

export function stringLookups(unit: Unit, { entries, name }: StringsAsset): void {
  unit.line("");
  unit.table(
    "index",
    Uint8Array.from(
      entries.flatMap(({ offset, size, rows, columns }) => [
        ...bigEndian(offset, 4),
        ...bigEndian(size, 2),
        rows,
        columns,
      ]),
    ),
    RECORD,
  );
  const field = (at: number, bytes: number): string =>
    `glyphrom_number(&${unit.lower("index")}[${RECORD}UL * string + ${at}], ${bytes})`;
  unit.func(
    "int32_t",
    "offset",
    "uint32_t string",
    [`return string < ${entries.length} ? (int32_t)${field(0, 4)} : -1;`],
    `A string's offset in ${name}.bin, or -1.`,
  );
  unit.func(
    "uint16_t",
    "length",
    "uint32_t string",
    [`return (uint16_t)(string < ${entries.length} ? ${field(4, 2)} : 0);`],
    "A string's length in bytes.",
  );
}

export function stringShow(unit: Unit, { entries, screen }: StringsAsset): void {
  const { lines, attributeDistance, padWords, fold } = screen;
  unit.line("");
  unit.table("lines", Uint8Array.from(lines.flatMap(({ chip, address }) => [chip, ...bigEndian(address, 2)])), 3);
  unit.table("put_steps", bytecode(screen.put));
  const put = (at: string): string =>
    `glyphrom_play(write, ${unit.lower("put_steps")}, bytes${at}, glyphrom_byte(line), address, length);`;
  const body = [
    "GLYPHROM_CONST uint8_t *bytes, *line;",
    "uint16_t length, address;",
    "uint8_t rows, i;",
    `if (string >= ${entries.length}) return 0;`,
    `bytes = &${unit.lower("data")}[${unit.lower("offset")}(string)];`,
    `length = ${unit.lower("length")}(string);`,
    `line = &${unit.lower("index")}[${RECORD}UL * string + 6];`,
    "rows = glyphrom_byte(line);",
    ...(entries.some((entry) => entry.rows === 0)
      ? [
          "if (rows == 0) { /* a command that places itself */",
          "  for (; length > 0; length--, bytes++) write(0, GLYPHROM_DATA, glyphrom_byte(bytes));",
          "  return 1;",
          "}",
        ]
      : []),
    `if (row + rows > ${unit.upper("rows")} || column + glyphrom_byte(line + 1) > ${unit.upper("columns")}) return 0;`,
    "if (length == 0) return 1;",
    `length = (uint16_t)(length / rows${attributeDistance === undefined ? "" : " / 2"});`,
    "for (i = 0; i < rows; i++, bytes += length) {",
    `  line = &${unit.lower("lines")}[3 * (row + i)];`,
    "  address = (uint16_t)(glyphrom_number(line + 1, 2) + column);",
    ...(fold
      ? [
          `  if (column < ${fold.column}) { /* the right half has addresses of its own */`,
          `    uint8_t left = (uint8_t)(column + length < ${fold.column} ? length : ${fold.column}U - column);`,
          `    glyphrom_play(write, ${unit.lower("put_steps")}, bytes, 0, address, left);`,
          `    bytes += left, length = (uint16_t)(length - left), column = ${fold.column};`,
          "  }",
          `  address = (uint16_t)(0x${hex(fold.address - fold.column)} + column);`,
        ]
      : []),
    `  ${put("")}`,
    ...(padWords ? ["  if (length & 1) write(glyphrom_byte(line), GLYPHROM_DATA, 0x20);"] : []),
    ...(attributeDistance === undefined
      ? []
      : [
          `  address = (uint16_t)(address + 0x${hex(attributeDistance, 4)}U); /* its attributes */`,
          `  ${put(" + rows * length")}`,
        ]),
    "}",
    "return 1;",
  ];
  unit.func(
    "uint8_t",
    "show",
    "glyphrom_write write, uint32_t string, uint8_t row, uint8_t column",
    body,
    "Shows a string; rows and columns count from 0. Returns 0, and sends nothing, if it does not fit there.",
  );
}
