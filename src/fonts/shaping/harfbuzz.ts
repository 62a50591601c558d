// HarfBuzz, for outline fonts with their own tables and for fonts that have only glyphs.
import type * as HarfBuzz from "harfbuzzjs";
import type { Glyph } from "../../core/glyph.js";
import type { SfntFont } from "../outline/font.js";
import { writeTables } from "../outline/sfnt.js";

/** In dots, or in font units. `y` counts up. */
export interface Positioned {
  /** An outline font's glyph index, or else a code point. 0 where the font has none. */
  readonly glyph: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

export interface Shaper {
  /** Takes characters in typed order, and gives glyphs from left to right. */
  shape(codePoints: readonly number[], isRtl: boolean, start?: number, length?: number): Positioned[];
}

function shaperFor(hb: typeof HarfBuzz, font: HarfBuzz.Font, off: readonly string[] = []): Shaper {
  const buffer = new hb.Buffer();
  const features = off.map((tag) => new hb.Feature(tag, 0));
  return {
    shape(codePoints, isRtl, start = 0, length = codePoints.length) {
      buffer.reset();
      buffer.addCodePoints([...codePoints], start, length);
      buffer.setDirection(isRtl ? hb.Direction.RTL : hb.Direction.LTR);
      buffer.setFlags(hb.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
      // Left to itself, it would take the language from the machine's locale.
      buffer.setLanguage("und");
      buffer.guessSegmentProperties();
      hb.shape(font, buffer, features);
      const positions = buffer.getGlyphPositions();
      return buffer.getGlyphInfos().map(({ codepoint }, i) => {
        const { xAdvance, xOffset, yOffset } = positions[i];
        return { glyph: codepoint, advance: xAdvance, x: xOffset, y: yOffset };
      });
    },
  };
}

/** `scale` is the size of the em in the results. `off` names features to leave out. */
export async function outlineShaper(
  { tables, weight }: SfntFont,
  scale: number,
  off?: readonly string[],
): Promise<Shaper> {
  const hb = await import("harfbuzzjs");
  const font = new hb.Font(new hb.Face(new hb.Blob(writeTables(tables))));
  font.setScale(scale, scale);
  if (weight !== undefined) font.setVariations([new hb.Variation("wght", weight)]);
  return shaperFor(hb, font, off);
}

/** With no tables, HarfBuzz still reorders vowels and takes away marks' advances. */
export async function tablelessShaper(
  glyphOf: (codePoint: number) => Glyph | undefined,
  height: number,
): Promise<Shaper> {
  const hb = await import("harfbuzzjs");
  const maxp = Uint8Array.of(0, 0, 0x50, 0, 0xff, 0xff); // version 0.5, and every glyph number
  const font = new hb.Font(new hb.Face(new hb.Blob(writeTables(new Map([["maxp", maxp]])))));
  const functions = new hb.FontFuncs();
  functions.setNominalGlyphFunc((_, codePoint) => (glyphOf(codePoint) ? codePoint : undefined));
  functions.setGlyphHAdvanceFunc((_, codePoint) => glyphOf(codePoint)?.advance ?? 0);
  font.setFuncs(functions);
  font.setScale(height, height);
  return shaperFor(hb, font);
}
