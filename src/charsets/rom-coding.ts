// How firmware's text leads to the glyphs of a `font` asset.
import type { FontAsset } from "../core/model.js";
import { isSpace } from "../core/unicode.js";
import { findCharset } from "./catalogue.js";

/** As in glyphrom_draw.h. */
export type FontCoding = "UTF8" | "BYTES" | "PAIRS" | "OWN_CODES";

export function codingOf({ lookup, charset }: FontAsset): FontCoding {
  if (lookup.kind === "sorted") return "UTF8";
  if (lookup.kind === "grid") return "PAIRS";
  return lookup.kind === "sdec" || findCharset(charset).encode(0x41) === 0x41 ? "BYTES" : "OWN_CODES";
}

/** The two codes whose blank cells are spaces. Any other blank cell is a glyph that the ROM lacks. */
export function spacesOf({ lookup, charset }: FontAsset): number[] {
  if (lookup.kind === "sorted" || lookup.kind === "sdec") return [0x20, 0xff];
  const { codes, codePoints } = findCharset(charset);
  const [first = 0x20, second = first] = codes.filter((_, i) => isSpace(codePoints[i]));
  return [first, second];
}
