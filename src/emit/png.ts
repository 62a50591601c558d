// Pictures for people: glyph sheets, and dots as the glass shows them.
import type { Bitmap, Size } from "../core/bitmap.js";
import { clamp, hex } from "../core/bytes.js";
import type { ReadFile } from "../core/input.js";
import { addressDots, unpackFrom } from "../core/layouts.js";
import { entryLabel, type Asset, type FontAsset, type Glass } from "../core/model.js";
import { decodeFace } from "../core/typeface/decode.js";
import { sheetOf } from "../core/typeface/view.js";
import { DIGIT, DIGITS, MARGIN, SHADES, tileSize } from "../fonts/sheet.js";
import { writePng } from "../images/sharp.js";
import { GLASS } from "../modules/module.js";
import type { Writer } from "./formats.js";

type SheetFont = Pick<FontAsset, "width" | "height" | "data" | "layout" | "inverted"> & {
  glyphs: Pick<FontAsset["glyphs"], "codes" | "offsets">;
};

export function sheetPng(font: SheetFont): Promise<Uint8Array> {
  const { codes, offsets } = font.glyphs;
  const highest = codes.reduce((most, code) => Math.max(most, code), 0);
  const digits = highest <= 0xff ? 2 : hex(highest, 4).length;
  const columns = Math.min(codes.length, codes.length <= 256 ? 16 : codes.length <= 1024 ? 32 : 64);
  const scale = codes.length <= 256 ? 3 : codes.length <= 1024 ? 2 : 1;
  const tile = tileSize(font, digits);
  const size = {
    width: (MARGIN + columns * tile.width) * scale,
    height: (MARGIN + Math.ceil(codes.length / columns) * tile.height) * scale,
  };
  const gutter = font.inverted ? SHADES.invertedGutter : SHADES.gutter;
  const pixels = new Uint8Array(size.width * size.height).fill(gutter);
  const paint = ({ width, height, dots }: Bitmap, left: number, top: number, on: number, off: number): void => {
    for (let y = 0; y < height * scale; y++) {
      const [from, to] = [((y / scale) | 0) * width, (top * scale + y) * size.width + left * scale];
      for (let x = 0; x < width * scale; x++) pixels[to + x] = dots[from + ((x / scale) | 0)] ? on : off;
    }
  };
  const map = addressDots(font, font.layout);
  codes.forEach((code, i) => {
    const [x, y] = [MARGIN + (i % columns) * tile.width, MARGIN + Math.floor(i / columns) * tile.height];
    paint(unpackFrom(font.data, offsets[i], map), x, y, SHADES.ink, SHADES.paper);
    for (let n = 0; n < digits; n++)
      paint(
        DIGITS[(code >> (4 * (digits - 1 - n))) & 15],
        x + n * DIGIT.pitch,
        y + font.height + 1,
        SHADES.label,
        gutter,
      );
  });
  return writePng(pixels, size, 1);
}

export interface Panel {
  readonly view: Bitmap;
  /** Drawn above it. */
  readonly caption?: Bitmap;
}

const BORDER = 3;
const MOST_PIXELS = 16_000_000;

/** Panels in rows, each dot a square with a hairline around it. */
export function glassPng(panels: readonly Panel[], glass: Glass, across?: number): Promise<Uint8Array> {
  const most = (measure: (panel: Panel) => number): number =>
    panels.reduce((largest, panel) => Math.max(largest, measure(panel)), 0);
  // Captions are drawn at half the size of the dots.
  const above = most(({ caption }) => (caption ? caption.height / 2 + 1 : 0));
  const tile: Size = {
    width: most(({ view, caption }) => Math.max(view.width, Math.ceil((caption?.width ?? 0) / 2))) + BORDER,
    height: most(({ view }) => view.height) + above + BORDER,
  };
  const columns = clamp(
    across ??
      Math.max(Math.floor(260 / tile.width), Math.round(Math.sqrt((panels.length * tile.height) / tile.width / 2))),
    1,
    panels.length,
  );
  const dots = {
    width: BORDER + columns * tile.width,
    height: BORDER + Math.ceil(panels.length / columns) * tile.height,
  };
  const scale = [4, 2].find((each) => dots.width * dots.height * each * each <= MOST_PIXELS) ?? 1;
  const size = { width: dots.width * scale, height: dots.height * scale };
  const pixels = Buffer.alloc(size.width * size.height * 3, Buffer.from(hex(glass.background, 6), "hex"));
  const paint = (bitmap: Bitmap, left: number, top: number, pitch: number, off: number): void => {
    // At a size that has room for it, the last row and column of a dot are its hairline.
    const side = pitch > 2 ? pitch - 1 : pitch;
    const faint = ((glass.on & 0xfefefe) + (glass.background & 0xfefefe)) >> 1;
    bitmap.dots.forEach((dot, i) => {
      const corner = (top + Math.floor(i / bitmap.width) * pitch) * size.width + left + (i % bitmap.width) * pitch;
      for (let y = 0; y < (dot ? pitch : side); y++) {
        for (let x = 0, at = (corner + y * size.width) * 3; x < (dot ? pitch : side); x++) {
          const colour = !dot ? off : x < side && y < side ? glass.on : faint;
          pixels[at++] = colour >> 16;
          pixels[at++] = colour >> 8;
          pixels[at++] = colour;
        }
      }
    });
  };
  panels.forEach(({ view, caption }, i) => {
    const [x, y] = [BORDER + (i % columns) * tile.width, BORDER + Math.floor(i / columns) * tile.height];
    if (caption && scale > 1) paint(caption, x * scale, y * scale, scale / 2, glass.background);
    paint(view, x * scale, (y + above) * scale, scale, glass.off);
  });
  return writePng(pixels, size, 3);
}

/** Undefined for an asset that has no dots. `read` serves the built-in font, for captions. */
async function assetPng(asset: Asset, read: ReadFile): Promise<Uint8Array | undefined> {
  if (asset.type === "icons") return undefined;
  if (asset.type === "font") return sheetPng(asset);
  if (asset.type === "typeface") return sheetPng(sheetOf(decodeFace(asset.data)));
  const glass = asset.module?.glass ?? GLASS.grey;
  if (asset.type === "image")
    return glassPng(
      asset.views.map((view) => ({ view })),
      glass,
    );
  const { caption } = await import("../fonts/rom-glyphs.js");
  if (asset.type === "screen")
    return glassPng(
      asset.views.map(({ view, language }) => ({ view, caption: language ? caption(language, read) : undefined })),
      glass,
      Math.max(1, asset.languages.length),
    );
  const label = (entry: (typeof asset.entries)[number]): string =>
    "code" in entry ? `${hex(entry.code)} ${entry.name}` : entryLabel(entry);
  return glassPng(
    asset.entries.flatMap(({ view }, i) =>
      view ? [{ view, caption: caption(label(asset.entries[i]).slice(0, 48), read) }] : [],
    ),
    glass,
  );
}

export const write: Writer = async (subject, { read }) => ({
  bytes: subject.type === "rom" ? undefined : await assetPng(subject, read),
});
