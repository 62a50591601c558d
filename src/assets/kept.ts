// Fonts that were taken over from old firmware: their glyphs keep their places, and new ones go after them.
import { charsetName } from "../charsets/catalogue.js";
import { decodeText } from "../charsets/text.js";
import type { FontConfig } from "../config/schema.js";
import { inkBox } from "../core/bitmap.js";
import { commonest, concat } from "../core/bytes.js";
import { fail, note, within } from "../core/diagnostics.js";
import { trim, type Glyph } from "../core/glyph.js";
import type { FontAsset, GlyphTable } from "../core/model.js";
import { isIdeograph } from "../core/unicode.js";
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

/** A new source is sized for the line, which is often higher than an old font's hanzi. */
export function noteUnlikeHanzi(
  kept: ReadonlyMap<number, Use>,
  glyphs: ReadonlyMap<number, Glyph>,
  context: Context,
): void {
  const [old, added] = [true, false].map((isKept) => {
    const hanzi = [...glyphs].flatMap(([code, glyph]) =>
      isIdeograph(code) && kept.has(code) === isKept ? [trim(glyph)] : [],
    );
    const advance = commonest(hanzi.map((glyph) => glyph.advance));
    const bottom = commonest(hanzi.map(({ top, bitmap }) => bitmap.height - top));
    return advance === undefined || bottom === undefined ? undefined : { advance, bottom };
  });
  if (!old || !added || (old.advance === added.advance && old.bottom === added.bottom)) return;
  const [difference, cure] =
    old.advance === added.advance
      ? [
          `end on row ${added.bottom}, and the old ones on row ${old.bottom}`,
          `Move their source's \`offset\` by [0, ${old.bottom - added.bottom}].`,
        ]
      : [
          `advance ${added.advance} dots, and the old ones ${old.advance}`,
          `Give them an outline font with \`size: ${old.advance}\`.`,
        ];
  context.report(note(`the new hanzi of "${context.name}" ${difference}`, cure, keyOf(context, "font")));
}
