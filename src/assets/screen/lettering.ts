// A field's fonts, as the C library follows them.
import { findCharset } from "../../charsets/catalogue.js";
import { charOf } from "../../charsets/charset.js";
import { codingOf, spacesOf, type FontCoding } from "../../charsets/rom-coding.js";
import { wholeCell, type Lettering } from "../../core/glyph.js";
import { unpack } from "../../core/layouts.js";
import type { FontAsset, TypefaceAsset } from "../../core/model.js";
import type { PlacedGlyph } from "../../core/screen.js";
import { decodeFace } from "../../core/typeface/decode.js";
import { emptyBox, type Face } from "../../core/typeface/format.js";

export interface FieldFont extends Lettering {
  readonly isUnicode: boolean;
  /** The asset that draws a code, and its character there. */
  nameOf(code: number): Omit<PlacedGlyph, "box">;
  /** The code that firmware must give for a character, if one of the fonts can draw it. */
  codeOf(codePoint: number): number | undefined;
}

interface Link extends Pick<Face, "height" | "find" | "kerning"> {
  readonly coding: FontCoding;
}

function romLink(font: FontAsset): Link {
  const { data, glyphs, lookup, height } = font;
  const coding = codingOf(font);
  const offsets = new Map(Array.from(glyphs.codes, (code, i) => [code, glyphs.offsets[i]]));
  const codes = new Map(lookup.kind === "sorted" ? lookup.unicode : undefined);
  const spaces = spacesOf(font);
  return {
    coding,
    height,
    kerning: () => 0,
    find(code) {
      const offset = offsets.get(codes.size > 0 ? (codes.get(code) ?? -1) : code);
      const bitmap = offset === undefined ? undefined : unpack(data.subarray(offset), font, font.layout);
      return bitmap && (coding === "UTF8" || spaces.includes(code) || bitmap.dots.includes(1))
        ? wholeCell(bitmap)
        : undefined;
    },
  };
}

export function fieldFont(assets: readonly (TypefaceAsset | FontAsset)[]): FieldFont {
  const links = assets.map((asset): Link =>
    asset.type === "font" ? romLink(asset) : { ...decodeFace(asset.data), coding: "UTF8" },
  );
  const [[{ coding, height }], [first]] = [links, assets];
  const passes = (link: Link, code: number): boolean =>
    link.coding === coding || (code < 0x80 && ![link.coding, coding].includes("OWN_CODES"));
  const ownerOf = (code: number): Link | undefined => links.find((link) => passes(link, code) && link.find(code));
  return {
    height,
    isUnicode: coding === "UTF8",
    glyph: (code) => ownerOf(code)?.find(code) ?? emptyBox(height),
    kerning: (left, right) => (ownerOf(left) === ownerOf(right) ? (ownerOf(left)?.kerning(left, right) ?? 0) : 0),
    nameOf(code) {
      const asset = assets[links.findIndex((link) => link === ownerOf(code))] ?? first;
      const isCoded = asset.type === "font" && codingOf(asset) !== "UTF8";
      return { asset: asset.name, codePoint: isCoded ? charOf(findCharset(asset.charset), code) : code };
    },
    codeOf(codePoint) {
      const isAsIs = coding === "UTF8" || first.type !== "font" || (codePoint < 0x80 && coding !== "OWN_CODES");
      const code = isAsIs ? codePoint : findCharset(first.charset).encode(codePoint);
      return code !== undefined && ownerOf(code) ? code : undefined;
    },
  };
}
