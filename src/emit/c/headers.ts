import { formatSize } from "../../core/bitmap.js";
import { hex } from "../../core/bytes.js";
import { checksum } from "../../core/checksum.js";
import { bitOrder } from "../../core/layouts.js";
import type { Asset, Rom } from "../../core/model.js";
import { fontConstants, fontFunctions } from "./font.js";
import { cUnit, symbolOf, type CFiles, type Unit, type UnitOptions } from "./unit.js";

function about(asset: Asset): string {
  if (asset.module) return `${asset.type} for the ${asset.module.name}`;
  const layout = "layout" in asset ? `, in ${asset.layout.order}, ${bitOrder(asset.layout)} first` : "";
  return `${asset.type === "font" ? `${symbolOf(asset.charset)} glyphs` : asset.type} of ${formatSize(asset)}${layout}`;
}

function dataArray(unit: Unit, asset: Asset): void {
  const noData = unit.upper("no_data");
  unit.line("");
  unit.condition(`#ifndef ${noData}`);
  unit.condition(`#if defined(GLYPHROM_MAX_ARRAY) && ${unit.upper("size")} > GLYPHROM_MAX_ARRAY`);
  unit.line(
    `#error "${unit.lower("data")} is too large for this processor: use a subset, or define ${noData} and keep it in external flash"`,
  );
  unit.condition("#else");
  unit.table(
    "data",
    asset.data,
    asset.type === "font" && asset.glyphBytes <= 32 && asset.lookup.kind !== "sdec" ? asset.glyphBytes : 16,
  );
  unit.condition("#endif");
  unit.condition("#endif");
}

export function assetHeader(asset: Asset, options: UnitOptions): CFiles {
  const unit = cUnit(asset.name, about(asset), options);
  unit.define("size", asset.data.length);
  unit.define("checksum", `0x${checksum(asset.data)}UL`, "the sum of its bytes, in 24 bits");
  unit.define("width", asset.width);
  unit.define("height", asset.height);
  if (asset.type === "font") fontConstants(unit, asset);
  if (asset.type === "image") unit.define("stride", asset.stride);
  dataArray(unit, asset);
  if (asset.type === "font") fontFunctions(unit, asset);
  return unit.finish();
}

export function romHeader(rom: Rom): CFiles {
  const unit = cUnit(rom.name, "the addresses in the chip image", {});
  const address = (value: number): string => `0x${hex(value, 6)}UL`;
  unit.define("size", rom.data.length);
  unit.define("origin", address(rom.origin));
  unit.define("fill", `0x${hex(rom.fill)}`);
  unit.define("checksum", `0x${rom.checksum}UL`, rom.algorithm);
  for (const region of rom.regions) {
    if (region.kind === "base") continue;
    unit.line("");
    unit.define(`${region.name}_address`, address(region.address));
    unit.define(`${region.name}_size`, region.size);
  }
  return unit.finish();
}
