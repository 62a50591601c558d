import { createRequire } from "node:module";
import type Sharp from "sharp";
import type { Size } from "../core/bitmap.js";
import { reasonOf } from "../core/diagnostics.js";
import { damaged, type InputFile } from "../core/input.js";
import { checkLimit, LIMITS } from "../core/limits.js";
import { loadNative } from "../host/native.js";
import { fromRgba, type Picture } from "./picture.js";

let loaded: typeof Sharp | undefined;

function sharp(): typeof Sharp {
  if (!loaded) {
    const cure = "Delete node_modules and run `npm install` on this machine, without --omit=optional.";
    loaded = loadNative("sharp", "reads and writes pictures", cure, (): typeof Sharp =>
      createRequire(import.meta.url)("sharp"),
    );
    loaded.cache(false);
  }
  return loaded;
}

async function guard<T>(file: InputFile, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (caught) {
    return damaged(
      file,
      reasonOf(caught)
        .split("\n")[0]
        .replace(/^Input buffer /, "it ")
        .replace(/:\s*$/, ""),
    );
  }
}

export interface Header extends Size {
  /** Milliseconds for each frame, if it is an animation. */
  readonly delays?: readonly number[];
  readonly pages: number;
}

/** The size is the upright one. */
export async function readHeader(file: InputFile): Promise<Header> {
  const {
    autoOrient,
    pages = 1,
    delay,
  } = await guard(file, sharp()(file.bytes, { limitInputPixels: false }).metadata());
  checkLimit("frames", pages, `${file.name} has`, "frames");
  return { ...autoOrient, pages, delays: pages > 1 ? delay : undefined };
}

/** All frames of an animation, one under another, or else the one page. The size is that of a frame. */
export async function readRgba(file: InputFile, pages: number | "all"): Promise<Size & { rgba: Uint8Array }> {
  const input = sharp()(file.bytes, {
    // A JPEG that is cut short is only a warning to its decoder.
    failOn: "warning",
    autoOrient: true,
    limitInputPixels: LIMITS.picturePixels,
    ...(pages === "all" ? { pages: -1 } : { page: pages }),
  });
  const { data, info } = await guard(
    file,
    input.toColourspace("srgb").ensureAlpha().raw({ depth: "uchar" }).toBuffer({ resolveWithObject: true }),
  );
  const height = pages === "all" ? (info.pageHeight ?? info.height) : info.height;
  return { rgba: data, width: info.width, height };
}

export async function readPixels(file: InputFile, pages: number | "all"): Promise<Picture[]> {
  const { rgba, width, height } = await readRgba(file, pages);
  const frameBytes = 4 * width * height;
  return Array.from({ length: rgba.length / frameBytes }, (_, frame) =>
    fromRgba(rgba.subarray(frame * frameBytes), width, height),
  );
}

/** Pixels are one grey byte each, or red, green, blue and perhaps alpha. */
export async function writePng(pixels: Uint8Array, size: Size, channels: 1 | 3 | 4): Promise<Uint8Array> {
  const image = sharp()(pixels, { raw: { width: size.width, height: size.height, channels }, limitInputPixels: false });
  return image
    .toColourspace(channels === 1 ? "b-w" : "srgb")
    .png({ compressionLevel: 6 })
    .toBuffer();
}
