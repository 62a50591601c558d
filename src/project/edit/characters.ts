// The characters of a good build: which assets have glyphs for them, and which texts use them.
import type { ImageConfig } from "../../config/schema.js";
import { fail } from "../../core/diagnostics.js";
import type { GlyphName } from "../../core/editing.js";
import type { Asset } from "../../core/model.js";
import { decodeFace } from "../../core/typeface/decode.js";
import { splitChars } from "../../core/unicode.js";
import type { Room } from "../../fonts/glyph.js";
import { findModule } from "../../modules/catalogue.js";
import type { GoodBuild } from "./session.js";

/** What an asset's glyphs are drawn for, the smallest first. Empty for one that has no glyphs of its own. */
export function roomsOf(asset: Asset, { project }: GoodBuild): readonly Room[] {
  const { width, height } = asset;
  if (asset.type === "typeface") return [{ height }];
  if (asset.type === "font")
    return [{ width, height, flushRight: asset.charset === "t6963c" && height === 8, charset: asset.charset }];
  const config = project.assets.get(asset.name);
  const hasGlyphs = (asset.provenance?.fonts.length ?? 0) + (asset.provenance?.missing.length ?? 0) > 0;
  return hasGlyphs && (config?.type === "cgram" || config?.type === "strings") && config.module
    ? (findModule(config.module).cgram?.cells ?? [])
    : [];
}

/** Those that it has or lacks, in its own order. */
export function charactersIn(asset: Asset): readonly number[] {
  const own =
    asset.type === "font"
      ? [...asset.glyphs.codePoints]
      : asset.type === "typeface"
        ? decodeFace(asset.data).codes
        : (asset.type === "cgram" ? asset.entries : asset.type === "strings" ? asset.cgram.glyphs : []).map(
            ({ codePoint }) => codePoint ?? 0,
          );
  return [...own.filter(Boolean), ...(asset.provenance?.missing ?? [])];
}

/** `query` is a character, U+5317, or one of a ROM's codes in hex. `preferred` is looked in first. */
export function findGlyph(good: GoodBuild, preferred: string, query: string): GlyphName {
  const [, prefix, digits] = /^(U\+|0x)?([0-9a-f]{2,6})$/i.exec(query.trim()) ?? [];
  const assets = good.assets
    .filter((asset) => roomsOf(asset, good).length > 0)
    .sort((a, b) => Number(b.name === preferred) - Number(a.name === preferred));
  for (const asset of assets) {
    const code = parseInt(digits, 16);
    const byCode =
      asset.type === "font" && !/^u/i.test(prefix ?? "")
        ? asset.glyphs.codePoints[asset.glyphs.codes.indexOf(code)]
        : code;
    const codePoint = digits ? byCode : splitChars(query.trim() || query)[0]?.codePoint;
    if (charactersIn(asset).includes(codePoint)) return { asset: asset.name, codePoint };
  }
  return fail(
    `no asset has a glyph for "${query}"`,
    "Type a character, U+5317, or a ROM's code such as A55F. A new character goes into a `subset` first.",
  );
}

const textsOfImage = ({ text, layers = [] }: ImageConfig): string[] => [
  text ?? "",
  ...layers.map((layer) => layer.text ?? ""),
];

/** The project's real texts: strings, samples, and what pictures say. */
export function textsOf({ assets, project }: GoodBuild): string[] {
  const built = assets.flatMap((asset) => {
    if (asset.type === "strings" || asset.type === "labels") return asset.entries.map(({ text }) => text);
    return asset.type === "screen"
      ? asset.views.flatMap(({ values }) => Object.values(values).filter((value) => typeof value === "string"))
      : [];
  });
  const configs = [...project.assets.values()];
  const typed = configs.flatMap((config) =>
    config?.type === "image" || config?.type === "screen" ? textsOfImage(config as ImageConfig) : [],
  );
  // A subset may be only a list of characters, so it comes last.
  const subsets = configs.flatMap((config) => {
    const subset = config && "subset" in config ? config.subset : undefined;
    return [typeof subset === "string" ? subset : (subset?.text ?? [])].flat();
  });
  return [...built, ...typed, ...subsets].filter(Boolean);
}
