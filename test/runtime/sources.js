// Fonts of random dots, as source files and as what painter.js takes.
import { encodeFace } from "../../dist/core/typeface/encode.js";

export const codesOf = (text) => Array.from(text, (char) => char.codePointAt(0));

/** Its corners are dark, so that it has no margin to lose. */
export function randomRows(next, width, height) {
  const isCorner = (x, y) => (x === 0 && y === 0) || (x === width - 1 && y === height - 1);
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (isCorner(x, y) || next(3) === 0 ? "#" : ".")).join(""),
  );
}

export const cells = (next, text, width, height) =>
  new Map(codesOf(text).map((code) => [code, { rows: randomRows(next, width, height), x: 0, y: 0, advance: width }]));

/** Hanzi share a box, and W is the widest. */
export function proportional(next, text, line, widest = 64) {
  const glyphs = codesOf(text).map((code) => {
    if (code >= 0x4e00 && code < 0xa000) return [code, { rows: randomRows(next, 11, 11), x: 0, y: 1, advance: 12 }];
    const [width, height] = code === 0x57 ? [widest, line] : [1 + next(19), 1 + next(line)];
    const advance = code >= 0x30 && code <= 0x39 ? 7 : next(14);
    return [code, { rows: randomRows(next, width, height), x: next(7) - 3, y: next(line - height + 1), advance }];
  });
  return new Map([...glyphs, [0x20, { rows: [], x: 0, y: 0, advance: 4 }]]);
}

export function bdf(glyphs, width, height) {
  const toHex = (row) =>
    row
      .padEnd(8 * Math.ceil(row.length / 8), ".")
      .replace(/..../g, (dots) => parseInt(dots.replaceAll("#", "1").replaceAll(".", "0"), 2).toString(16));
  const chars = [...glyphs].flatMap(([code, { rows, x, y, advance }]) => [
    `STARTCHAR c${code}\nENCODING ${code}\nDWIDTH ${advance} 0`,
    `BBX ${rows[0]?.length ?? 0} ${rows.length} ${x} ${height - y - rows.length}\nBITMAP`,
    ...rows.map(toHex),
    "ENDCHAR",
  ]);
  return `STARTFONT 2.1\nFONT test\nSIZE ${height} 72 72\nFONTBOUNDINGBOX ${width} ${height} 0 0
STARTPROPERTIES 4\nFONT_ASCENT ${height}\nFONT_DESCENT 0\nCHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\nENDPROPERTIES
CHARS ${glyphs.size}\n${chars.join("\n")}\nENDFONT\n`;
}

/** A BDF has no kerning, so this goes straight to the encoder. */
export function kerned(next, glyphs, height, isCompressed) {
  const codes = [...glyphs.keys()].filter((code) => code < 0x4e00).sort((a, b) => a - b);
  const pairs = codes.flatMap((left) =>
    codes.flatMap((right) => (left % 3 && next(3) === 0 ? [{ left, right, dots: next(9) - 6 }] : [])),
  );
  const toGlyph = ({ rows, x, y, advance }) => {
    const dots = Uint8Array.from(rows.join(""), (dot) => Number(dot === "#"));
    return { bitmap: { width: rows[0]?.length ?? 0, height: rows.length, dots }, left: x, top: -y, advance };
  };
  const face = new Map([...glyphs].map(([code, glyph]) => [code, toGlyph(glyph)]));
  return {
    data: encodeFace({ height, ascent: height, glyphs: face, pairs, isCompressed }),
    pairs: new Map(pairs.map(({ left, right, dots }) => [`${left} ${right}`, dots])),
  };
}
