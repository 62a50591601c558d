// PC Screen Font 2, with a table of characters.
import { bigEndian, concat, range, utf8 } from "../../core/bytes.js";
import { formatCount, note } from "../../core/diagnostics.js";
import { pack, packedSize, ROWS } from "../../core/layouts.js";
import type { Writer } from "../formats.js";
import { equalCells, inCell, plainFont } from "./model.js";

const [MAGIC, HEADER_BYTES, HAS_TABLE, END_OF_ENTRY] = [0x864ab572, 32, 1, 0xff];
const CONSOLE_GLYPHS = 512;

export const write: Writer = (subject, { report }) => {
  if (subject.type !== "font" && subject.type !== "typeface") return {};
  const font = plainFont(subject);
  const cell = equalCells(font, "psf");
  // A code page keeps its slots, for programs that read no table.
  const isPage = subject.type === "font" && subject.lookup.kind === "byte";
  const slots = isPage ? range(0, 255).map((code) => font.glyphs.find((glyph) => glyph.code === code)) : font.glyphs;
  if (slots.length > CONSOLE_GLYPHS)
    report(
      note(
        `the Linux console takes ${CONSOLE_GLYPHS} glyphs, and this font has ${formatCount(slots.length)}`,
        "The file has them all, for other programs.",
      ),
    );
  const glyphBytes = packedSize(cell, ROWS);
  const header = [MAGIC, 0, HEADER_BYTES, HAS_TABLE, slots.length, glyphBytes, cell.height, cell.width];
  return {
    bytes: concat([
      Uint8Array.from(header.flatMap((value) => bigEndian(value, 4).reverse())),
      ...slots.map((glyph) => (glyph ? pack(inCell(glyph, font, cell), ROWS) : new Uint8Array(glyphBytes))),
      ...slots.map((glyph) =>
        Uint8Array.of(...(glyph ? utf8(String.fromCodePoint(glyph.codePoint)) : []), END_OF_ENTRY),
      ),
    ]),
  };
};
