// Fonts that were taken over from old firmware: their glyphs keep their places, and new ones go after them.
import { charsetName } from "../charsets/catalogue.js";
import { decodeText } from "../charsets/text.js";
import type { FontConfig } from "../config/schema.js";
import { inkBox } from "../core/bitmap.js";
import { concat } from "../core/bytes.js";
import { fail, within } from "../core/diagnostics.js";
import type { FontAsset, GlyphTable } from "../core/model.js";
import type { GlyphSet } from "../fonts/cell-set.js";
import { readGlyphs, type ArtFont } from "../fonts/formats/glyphs.js";
import { keyOf, type Context } from "./context.js";
import { collectUses, type Subset, type Use } from "./subset.js";

/** The glyphs of the `keep` file, in its order. */
export function keptGlyphs(keep: string, context: Context): ArtFont["glyphs"] {
  return within(keyOf(context, "keep"), () => {
    const file = context.read(keep);
    return readGlyphs(file, decodeText(file)).glyphs;
  });
}

export function keptUses(keep: string, context: Context): Map<number, Use> {
  return new Map(
    [...keptGlyphs(keep, context)].map(([codePoint, [{ at }]]) => [codePoint, { kind: "text", place: () => at }]),
  );
}

export async function keptSubset(config: FontConfig & { keep: string }, context: Context): Promise<Subset> {
  if (charsetName(config.charset) !== "unicode")
    fail(
      "`keep` sets the order itself, so it takes no other charset",
      "Use `charset: unicode`.",
      keyOf(context, "charset"),
    );
  const uses = await collectUses(config, "unicode", context, keptUses(config.keep, context));
  if (uses.size === 0) fail(`${config.keep} has no glyphs`, "Check the path.", keyOf(context, "keep"));
  const codes = Uint32Array.from(uses.keys());
  return {
    codes,
    codePoints: codes,
    lookup: { kind: "sorted", isListed: true },
    outside: [],
    placeOf: (codePoint) => uses.get(codePoint)?.place() ?? {},
  };
}

/** Adds `prefix` and `lead`. A new glyph's width is that of its ink, from the cell's left edge. */
export function withOldHeaders(
  config: FontConfig,
  packed: Uint8Array,
  glyphs: GlyphTable,
  set: GlyphSet,
  context: Context,
): Pick<FontAsset, "data" | "glyphs" | "extras"> {
  const { prefix = [], keep } = config;
  if (keep === undefined)
    fail("`prefix` and `lead` are for a font with `keep`", "Take them out.", {
      ...keyOf(context, config.lead ? "lead" : "prefix"),
      onKey: true,
    });
  const [kept, lead, glyphBytes] = [
    keptGlyphs(keep, context),
    config.lead ? 1 : 0,
    packed.length / glyphs.codes.length,
  ];
  const parts = Array.from(glyphs.codePoints).flatMap((codePoint, i) => {
    const [art, ink] = [kept.get(codePoint)?.[0], inkBox(set.bitmap(i))];
    const width = art ? (art.advance ?? art.bitmap.width) : ink ? ink.x + ink.width : set.bitmap(i).width >> 1;
    return [new Uint8Array(lead).fill(width), packed.subarray(i * glyphBytes, (i + 1) * glyphBytes)];
  });
  const offsets = glyphs.offsets.map((_, i) => prefix.length + i * (lead + glyphBytes) + lead);
  return {
    data: concat([Uint8Array.from(prefix), ...parts]),
    glyphs: { ...glyphs, offsets },
    extras: { prefix: prefix.length, lead },
  };
}
