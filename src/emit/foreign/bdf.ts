// BDF 2.1, in the order that bdftopcf wants.
import { hex, range, utf8 } from "../../core/bytes.js";
import { codePointName, describeChar, listSome, note } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import { pack, ROWS } from "../../core/layouts.js";
import { BANNER, commentText } from "../c/unit.js";
import type { Writer } from "../formats.js";
import { noteKerning, plainFont } from "./model.js";

const DPI = 72;

export const write: Writer = (subject, { report }) => {
  if (subject.type !== "font" && subject.type !== "typeface") return {};
  const font = plainFont(subject);
  const { name, height, ascent, glyphs, notices } = font;
  noteKerning(font, "bdf", report);
  const beyond = glyphs.filter(({ codePoint }) => codePoint > 0xffff);
  if (beyond.length > 0)
    report(
      note(
        `bdftopcf and bdfconv drop ${listSome(beyond, ({ codePoint }) => describeChar(codePoint))}, as their codes end at U+FFFF`,
        "The BDF has them, for other programs.",
      ),
    );
  const most = (start: number, measure: (glyph: Glyph) => number): number =>
    glyphs.reduce((far, glyph) => Math.max(far, measure(glyph)), start);
  const [left, below] = [
    -most(0, (glyph) => -glyph.left),
    most(height - ascent, ({ top, bitmap }) => bitmap.height - top),
  ];
  const [right, above] = [
    most(1, (glyph) => Math.max(glyph.advance, glyph.left + glyph.bitmap.width)),
    most(ascent, ({ top }) => top),
  ];
  const spacing = glyphs.every(({ advance }) => advance === glyphs[0].advance) ? "M" : "P";
  const average = Math.round((10 * glyphs.reduce((sum, { advance }) => sum + advance, 0)) / glyphs.length);
  const properties = {
    FAMILY_NAME: `"${name}"`,
    PIXEL_SIZE: height,
    POINT_SIZE: 10 * height,
    RESOLUTION_X: DPI,
    RESOLUTION_Y: DPI,
    SPACING: `"${spacing}"`,
    AVERAGE_WIDTH: average,
    CHARSET_REGISTRY: '"ISO10646"',
    CHARSET_ENCODING: '"1"',
    FONT_ASCENT: ascent,
    FONT_DESCENT: height - ascent,
    // bdftopcf reads lines of up to 1,024 bytes.
    ...(notices.length > 0 && {
      COPYRIGHT: `"${commentText(notices.join("; ")).slice(0, 480).replaceAll('"', '""')}"`,
    }),
  };
  const lines = [
    "STARTFONT 2.1",
    `COMMENT ${BANNER}; edits will be overwritten.`,
    `FONT -glyphrom-${name}-Medium-R-Normal--${height}-${10 * height}-${DPI}-${DPI}-${spacing}-${average}-ISO10646-1`,
    `SIZE ${height} ${DPI} ${DPI}`,
    `FONTBOUNDINGBOX ${right - left} ${above + below} ${left} ${-below}`,
    `STARTPROPERTIES ${Object.keys(properties).length}`,
    ...Object.entries(properties).map(([key, value]) => `${key} ${value}`),
    "ENDPROPERTIES",
    `CHARS ${glyphs.length}`,
    ...glyphs.flatMap(({ codePoint, bitmap, advance, left: x, top }) => {
      const [rows, stride] = [pack(bitmap, ROWS), (bitmap.width + 7) >> 3];
      return [
        `STARTCHAR ${codePointName(codePoint)}\nENCODING ${codePoint}`,
        `SWIDTH ${Math.round((1000 * advance) / height)} 0\nDWIDTH ${advance} 0`,
        `BBX ${bitmap.width} ${bitmap.height} ${x} ${top - bitmap.height}\nBITMAP`,
        ...range(0, bitmap.height - 1).map((y) =>
          Array.from(rows.subarray(y * stride, (y + 1) * stride), (byte) => hex(byte)).join(""),
        ),
        "ENDCHAR",
      ];
    }),
    "ENDFONT\n",
  ];
  return { bytes: utf8(lines.join("\n")) };
};
