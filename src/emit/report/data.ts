import { findCharset } from "../../charsets/catalogue.js";
import type { FontData } from "../../core/font-data.js";
import type { FontAsset, TypefaceAsset } from "../../core/model.js";
import { codePointsOf, TWIN_OF } from "../../core/unicode.js";
import { view } from "../../host/buffer.js";

export function fontData(font: FontAsset | TypefaceAsset): FontData {
  const data = view(font.data).toString("base64");
  const fontNames = font.provenance.fonts.map(({ name, file }) => (name === file ? name : `${name} (${file})`));
  if (font.type === "typeface")
    return {
      type: "typeface",
      data,
      fontNames,
      fonts: [...font.fonts],
      icons: Object.fromEntries(font.icons.map(({ name, code }) => [code, name])),
    };
  const { width, height, glyphBytes, glyphs, charset } = font;
  const table = charset === "unicode" || charset === "sdec" ? undefined : findCharset(charset);
  const special = [...TWIN_OF.keys(), ...codePointsOf(Object.keys(table?.readings ?? {}).join(""))];
  return {
    type: "font",
    width,
    height,
    glyphBytes,
    layout: font.layout,
    data,
    codes: [...glyphs.codes],
    codePoints: [...glyphs.codePoints],
    offsets: font.lookup.kind === "sdec" || font.extras ? [...glyphs.offsets] : undefined,
    fonts: [...glyphs.fonts],
    fontNames,
    readings: special.flatMap((codePoint) => {
      const code = table?.encode(codePoint);
      return code === undefined ? [] : [[codePoint, code] as const];
    }),
  };
}
