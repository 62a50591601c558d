// What the page is told of a good build.
import type { ScreenLayer } from "../../config/schema.js";
import { checksum } from "../../core/checksum.js";
import { WORK_LISTS, type LiveState, type Trial } from "../../core/editing.js";
import type { Asset } from "../../core/model.js";
import { codePointsOf } from "../../core/unicode.js";
import { reportSections } from "../../emit/report/page.js";
import { roomsOf, textsOf } from "./characters.js";
import type { GoodBuild } from "./session.js";
import { pictureGlyphs } from "./sharing.js";

const MOST_LISTED = 2000;

function workLists(good: GoodBuild, editable: readonly Asset[]): LiveState["lists"] {
  // A subset of cells may have come from source files, whose texts are not kept.
  const subsets = good.assets.flatMap((asset) =>
    asset.type === "font" && asset.lookup.kind === "sorted" && asset.glyphs.codes.length < MOST_LISTED
      ? [...asset.glyphs.codePoints]
      : [],
  );
  const used = new Set([...codePointsOf(textsOf(good).join("")), ...subsets]);
  const listOf = (list: (typeof WORK_LISTS)[number]): LiveState["lists"]["worst"] =>
    editable
      .flatMap(({ name, provenance }) =>
        (provenance?.[list] ?? []).flat().map((codePoint) => ({ asset: name, codePoint, isUsed: used.has(codePoint) })),
      )
      .sort((a, b) => Number(b.isUsed) - Number(a.isUsed))
      .slice(0, MOST_LISTED);
  return { missing: listOf("missing"), clipped: listOf("clipped"), twins: listOf("twins"), worst: listOf("worst") };
}

function trialsOf({ project }: GoodBuild): Trial[] {
  return [...project.assets].flatMap(([asset, config]) => {
    if (config?.type !== "image" && config?.type !== "screen") return [];
    const layers: (Pick<ScreenLayer, "file" | "threshold" | "dither" | "field" | "samples"> & { layer?: number })[] =
      config.layers?.map((each, layer) => ({ ...each, layer })) ?? (config.type === "image" ? [config] : []);
    return layers.flatMap(({ layer, file, threshold = 128, dither = "none", field, samples = [] }): Trial[] => {
      if (file !== undefined) return [{ asset, layer, label: file, keys: { threshold, dither } }];
      return field === undefined ? [] : [{ asset, layer, label: field, keys: { samples: [samples].flat()[0] ?? "" } }];
    });
  });
}

export function overview(good: GoodBuild): Omit<LiveState, "version" | "diagnostics" | "outcome"> {
  const { assets, roms } = good;
  const editable = assets.filter((asset) => roomsOf(asset, good).length > 0);
  return {
    sections: reportSections(assets, roms, (picture) => pictureGlyphs(good, picture)).map(({ id, html }) => ({
      id,
      markup: html.markup,
    })),
    checksums: Object.fromEntries([
      ...roms.map((rom) => [rom.name, rom.checksum]),
      ...assets.map(({ name, data }) => [name, checksum(data)]),
    ]),
    editable: editable.map(({ name }) => name),
    lists: workLists(good, editable),
    trials: trialsOf(good),
  };
}
