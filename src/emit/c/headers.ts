import { formatSize } from "../../core/bitmap.js";
import { bigEndian, hex } from "../../core/bytes.js";
import { checksum } from "../../core/checksum.js";
import { bitOrder } from "../../core/layouts.js";
import { configType, type Asset, type IconsAsset, type ImageAsset } from "../../core/model.js";
import { entrySymbol } from "../../core/names.js";
import type { Step } from "../../core/sequence.js";
import type { EmitOptions, Writer } from "../formats.js";
import { player } from "./bytecode.js";
import { imageDrawers, labelFunctions, romOpeners, typefaceConstants, typefaceFunctions } from "./drawing.js";
import { fontConstants, fontFunctions } from "./font.js";
import { romHeader } from "./rom.js";
import { screenFunctions, screenIncludes } from "./screen.js";
import { numberStrings, stringConstants, stringLookups, stringShow } from "./strings.js";
import { cUnit, fontNotices, symbolOf, WITH_LIBRARY, WRITE, type CFiles, type Unit } from "./unit.js";

function about(asset: Asset): string {
  if (asset.module) return `${configType(asset.type)} for the ${asset.module.name}`;
  if (asset.type === "typeface") return `a typeface with a line of ${asset.height} dots`;
  if (asset.type === "labels") return `strings for the typeface ${asset.typeface}`;
  const layout = "layout" in asset ? `, in ${asset.layout.order}, ${bitOrder(asset.layout)} first` : "";
  return `${asset.type === "font" ? `${symbolOf(asset.charset)} glyphs` : asset.type} of ${formatSize(asset)}${layout}`;
}

function dataArray(unit: Unit, asset: Asset): void {
  const noData = unit.upper("no_data");
  unit.line("");
  unit.condition(`#ifndef ${noData}`);
  const perLine =
    asset.type === "font" && asset.glyphBytes <= 32 && asset.lookup.kind !== "sdec" ? asset.glyphBytes : 16;
  unit.table("data", asset.data, perLine, `use a subset, or define ${noData} and keep it in external flash`);
  unit.condition("#endif");
}

function imageConstants(unit: Unit, { stride, area, delays, data, prefix = 0 }: ImageAsset): void {
  unit.define("stride", stride);
  if (area) unit.define("x", area.x, "the sprite's corner, after alignment");
  if (area) unit.define("y", area.y);
  if (delays) unit.define("frames", delays.length);
  if (delays) unit.define("frame_bytes", (data.length - prefix) / delays.length);
}

function constants(unit: Unit, asset: Asset): void {
  if (asset.type === "font") fontConstants(unit, asset);
  else if (asset.type === "image") imageConstants(unit, asset);
  else if (asset.type === "strings") stringConstants(unit, asset);
  else if (asset.type === "icons")
    for (const { name, segment } of asset.entries) unit.define(entrySymbol(name), segment, "segment");
  else if (asset.type === "typeface") typefaceConstants(unit, asset);
  else if (asset.type === "labels") numberStrings(unit, asset);
  else if (asset.type === "cgram") {
    if (asset.entries.every(({ size }) => size === asset.entries[0].size))
      unit.define("glyph_bytes", asset.entries[0].size);
    for (const { name, code, view, size } of asset.entries) {
      const isWord = view.width === 16 && asset.module?.name.startsWith("st7920");
      unit.define(
        entrySymbol(name),
        `0x${hex(code, isWord ? 4 : 2)}`,
        size > 8 && !isWord ? "top left; + 1 bottom left, + 2 top right, + 3 bottom right" : "code",
      );
    }
  }
}

function iconSetter(unit: Unit, { select, store, firstAddress }: IconsAsset): void {
  const [playSelect, playStore] = [player(unit, "select", select), player(unit, "store", store)];
  const body = [
    "uint8_t bit = (uint8_t)(0x80 >> (segment & 7)), *word;",
    `if (segment >= ${unit.upper("width")}) return;`,
    "word = &lit[segment >> 4 << 1];",
    "lit[segment >> 3] = (uint8_t)(on ? lit[segment >> 3] | bit : lit[segment >> 3] & ~bit);",
    playSelect("0", `(uint16_t)(0x${hex(firstAddress)} + (segment >> 4))`),
    playStore("0", "(uint16_t)((uint16_t)word[0] << 8 | word[1])"),
  ];
  const comment = `Switches one segment. lit is your copy of the icon RAM: ${unit.upper("size")} bytes that start as ${unit.lower("data")}.`;
  unit.func("void", "set", `${WRITE}, uint8_t *lit, uint16_t segment, uint8_t on`, body, comment);
}

function delayLookup(unit: Unit, delays: readonly number[]): void {
  unit.line("");
  unit.table("delays", Uint8Array.from(delays.flatMap((delay) => bigEndian(delay, 4))));
  const body = [
    `return frame < ${unit.upper("frames")} ? glyphrom_number(&${unit.lower("delays")}[4 * frame], 4) : 0;`,
  ];
  unit.func("uint32_t", "delay", "uint16_t frame", body, "How long to show a frame, in milliseconds.");
}

const UPLOADS: Partial<Record<Asset["type"], string>> = {
  image: "the picture",
  cgram: "the glyphs",
  icons: "the icon RAM",
  strings: "the CGRAM glyphs that the strings need",
};

/** The functions that read the data, and so are left out with it. */
function senders(unit: Unit, asset: Asset, steps: readonly Step[]): void {
  unit.line("");
  unit.condition(`#ifndef ${unit.upper("no_data")}`);
  const upload = player(unit, "upload", steps);
  const what = UPLOADS[asset.type];
  unit.func(
    "void",
    "upload",
    WRITE,
    [upload(unit.lower("data") + (asset.type === "strings" ? ` + ${asset.cgram.offset}` : ""))],
    `Sends ${what}.`,
  );
  if (asset.type === "image" && asset.delays) {
    const body = [
      `if (frame < ${unit.upper("frames")}) ${upload(`&${unit.lower("data")}[(uint32_t)frame * ${unit.upper("frame_bytes")}]`)}`,
    ];
    unit.func("void", "upload_frame", `${WRITE}, uint16_t frame`, body, "Sends one frame, counting from 0.");
  }
  if (asset.type === "strings") stringShow(unit, asset);
  unit.condition("#endif");
}

function includesOf(asset: Asset, { draws }: EmitOptions): string[] | undefined {
  if (asset.type === "screen") return screenIncludes(asset);
  return draws && !asset.module ? WITH_LIBRARY : undefined;
}

function assetHeader(asset: Asset, options: EmitOptions): CFiles {
  const unit = cUnit(asset.name, about(asset), {
    split: options.split,
    notices: fontNotices(asset),
    includes: includesOf(asset, options),
  });
  unit.define("size", asset.data.length);
  unit.define("checksum", `0x${checksum(asset.data)}UL`, "the sum of its bytes, in 24 bits");
  unit.define("width", asset.width, asset.type === "typeface" ? "of its widest glyph" : undefined);
  unit.define("height", asset.height);
  constants(unit, asset);
  dataArray(unit, asset);
  if (asset.type === "font") fontFunctions(unit, asset);
  if (asset.type === "strings") stringLookups(unit, asset);
  if (asset.type === "icons") iconSetter(unit, asset);
  if (asset.type === "image" && asset.delays) delayLookup(unit, asset.delays);
  if (asset.type === "typeface") typefaceFunctions(unit, asset);
  if (asset.type === "labels") labelFunctions(unit, asset);
  if (asset.type === "font" && options.draws) romOpeners(unit, asset);
  if (asset.type === "image" && !asset.module && options.draws) imageDrawers(unit, asset);
  if (asset.type === "screen") screenFunctions(unit, asset);
  else if (asset.module)
    unit.func(
      "void",
      "init",
      WRITE,
      [player(unit, "init", asset.module.init)()],
      "Starts the module from power-on, with a blank screen.",
    );
  if (asset.type === "image" && asset.resume)
    unit.func(
      "void",
      "resume",
      WRITE,
      [player(unit, "resume", asset.resume)()],
      "Shows the picture again after CGRAM or an icon was written.",
    );
  if (asset.upload) senders(unit, asset, asset.upload);
  return unit.finish();
}

export const write: Writer = (subject, job) => {
  const { header, source, symbols } = subject.type === "rom" ? romHeader(subject, job) : assetHeader(subject, job);
  return { bytes: header, companions: source && { [`${subject.name}.c`]: source }, symbols };
};
