// u8x8's font format: whole tiles of 8x8, for every byte from the first code to the last.
import { formatSize, sameSize } from "../../core/bitmap.js";
import { concat, range } from "../../core/bytes.js";
import { fail, formatCount, note } from "../../core/diagnostics.js";
import { pack, packedSize, PAGES } from "../../core/layouts.js";
import type { Writer } from "../formats.js";
import { equalCells, inCell, plainFont, refuseGlyphs } from "./model.js";
import { byteList, cHeader, standIn } from "./source.js";

export const write: Writer = (subject, { report }) => {
  if (subject.type !== "font" && subject.type !== "typeface") return {};
  const font = plainFont(subject);
  refuseGlyphs(
    font,
    ({ code }) => code > 0xff,
    "u8x8",
    "its codes are bytes",
    "Build a whole code page that has them, or use `u8g2`.",
  );
  const own = equalCells(font, "u8x8");
  const cell = { width: 8 * Math.ceil(own.width / 8), height: 8 * Math.ceil(own.height / 8) };
  if (!sameSize(cell, own))
    report(
      note(
        `u8x8 has only whole tiles, so cells of ${formatSize(own)} are padded to ${formatSize(cell)}`,
        `With \`cell: ${formatSize(cell)}\`, the report shows the same.`,
      ),
    );
  const glyphs = new Map(font.glyphs.map((glyph) => [glyph.code, pack(inCell(glyph, font, cell), PAGES)]));
  const [first, last] = [Math.min(...glyphs.keys()), Math.max(...glyphs.keys())];
  const gap = new Uint8Array(packedSize(cell, PAGES));
  const data = concat([
    Uint8Array.of(first, last, cell.width / 8, cell.height / 8),
    ...range(first, last).map((code) => glyphs.get(code) ?? gap),
  ]);
  if (data.length > 0x10000)
    fail(
      `u8x8 holds 64 KiB, and this font has ${formatCount(data.length)} bytes`,
      "Make the cell or the subset smaller.",
    );
  const symbol = `u8x8_font_${font.name}`;
  const body = `/* Include u8x8.h or U8x8lib.h first. */\n${standIn(symbol)}static const uint8_t ${symbol}[${data.length}] U8X8_FONT_SECTION("${symbol}") = {\n${byteList(data)}};\n`;
  return {
    bytes: cHeader(font.name, "u8x8", `${subject.name}: a font for u8x8`, font.notices, body),
    symbols: [symbol],
  };
};
