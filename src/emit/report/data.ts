// What the page's script needs to know of a font: its real bytes, and how to find and draw a glyph in them.
import { findCharset } from "../../charsets/catalogue.js";
import { view } from "../../core/bytes.js";
import { mapBits } from "../../core/layouts.js";
import type { FontAsset } from "../../core/model.js";
import { codePointsOf, TWIN_OF } from "../../core/unicode.js";

export interface FontData {
  readonly width: number;
  readonly height: number;
  readonly glyphBytes: number;
  /** Dot (x, y) is bit `columns[x] + rows[y]` of a glyph. */
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  /** The binary, in base64. */
  readonly data: string;
  /** These have an entry for each glyph. `offsets` is absent where glyphs follow one another. */
  readonly codes: readonly number[];
  readonly codePoints: readonly number[];
  readonly offsets?: readonly number[];
  readonly fonts: readonly number[];
  readonly fontNames: readonly string[];
  /** Characters whose glyph is not the first that has them, each with its code. */
  readonly readings: readonly (readonly [number, number])[];
}

export function fontData(font: FontAsset): FontData {
  const { width, height, glyphBytes, glyphs, charset } = font;
  const { columns, rows } = mapBits(font, font.layout);
  const table = charset === "unicode" || charset === "sdec" ? undefined : findCharset(charset);
  const special = [...TWIN_OF.keys(), ...codePointsOf(Object.keys(table?.readings ?? {}).join(""))];
  return {
    width,
    height,
    glyphBytes,
    columns: [...columns],
    rows: [...rows],
    data: view(font.data).toString("base64"),
    codes: [...glyphs.codes],
    codePoints: [...glyphs.codePoints],
    offsets: font.lookup.kind === "sdec" ? [...glyphs.offsets] : undefined,
    fonts: [...glyphs.fonts],
    fontNames: font.provenance.fonts.map(({ name, file }) => (name === file ? name : `${name} (${file})`)),
    readings: special.flatMap((codePoint) => {
      const code = table?.encode(codePoint);
      return code === undefined ? [] : [[codePoint, code] as const];
    }),
  };
}
