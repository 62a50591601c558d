import { findCharset } from "../../charsets/catalogue.js";
import type { FontData } from "../../core/font-data.js";
import type { FontAsset } from "../../core/model.js";
import { codePointsOf, TWIN_OF } from "../../core/unicode.js";
import { view } from "../../host/buffer.js";

export function fontData(font: FontAsset): FontData {
  const { width, height, glyphBytes, glyphs, charset } = font;
  const table = charset === "unicode" || charset === "sdec" ? undefined : findCharset(charset);
  const special = [...TWIN_OF.keys(), ...codePointsOf(Object.keys(table?.readings ?? {}).join(""))];
  return {
    width,
    height,
    glyphBytes,
    layout: font.layout,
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
