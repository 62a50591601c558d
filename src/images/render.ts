// From a picture file to dots.
import { formatSize, type Bitmap, type Size } from "../core/bitmap.js";
import { fail, warning, type Report } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { openPicture } from "./decode.js";
import { toDots, type Dither } from "./dither.js";
import { alignIn, fittedSize, type Align, type Fit } from "./fit.js";
import { allOneTone, mergedColours } from "./lost-detail.js";
import { orient, resample, rotatedSize, type Flip, type Rotation } from "./picture.js";

export interface PictureOptions {
  readonly fit?: Fit;
  readonly align?: Align;
  readonly threshold?: number;
  readonly dither?: Dither;
  readonly rotate?: Rotation;
  readonly flip?: Flip;
  readonly frame?: number;
}

/** The part of the picture that lies in its box, and where. */
export interface Rendered {
  readonly frames: readonly Bitmap[];
  readonly x: number;
  readonly y: number;
  readonly delays?: readonly number[];
}

const THRESHOLD = 128;

/** With no `box`, the picture keeps its size. */
export async function renderPicture(
  file: InputFile,
  box: Size | undefined,
  options: PictureOptions,
  report: Report,
): Promise<Rendered> {
  const { rotate = 0, fit = "auto" } = options;
  const opened = await openPicture(file, options.frame, report);
  if (opened.isSizeless && (!box || fit === "none")) {
    fail(`${file.name} does not give its size in pixels`, "Say how large to draw it with `size: WxH`.");
  }
  const own = rotatedSize(opened, rotate);
  const frame = box ?? own;
  checkLimit("imageSide", Math.max(frame.width, frame.height), `${file.name} would have a side of`, "dots");
  checkLimit(
    "picturePixels",
    frame.width * frame.height * (opened.delays?.length ?? 1),
    `${file.name} would have`,
    "dots",
  );
  const size = fittedSize(own, frame, opened.isSizeless && fit === "auto" ? "contain" : fit);
  if (fit === "none" && (size.width > frame.width || size.height > frame.height) && options.align === undefined) {
    report(
      warning(
        `${file.name} is ${formatSize(size)}, so it is cropped to ${formatSize(frame)}`,
        "Say which part to keep with `align:`.",
      ),
    );
  }
  const { x, y } = alignIn(size, frame, options.align ?? "center");
  const window = {
    x: Math.max(0, -x),
    y: Math.max(0, -y),
    width: Math.min(size.width, frame.width),
    height: Math.min(size.height, frame.height),
  };
  const pictures = (await opened.frames(rotatedSize(size, rotate))).map((picture) =>
    resample(orient(picture, rotate, options.flip), size, window),
  );
  const frames = pictures.map((picture) => toDots(picture, options.dither ?? "none", options.threshold ?? THRESHOLD));
  const isDefault = options.dither === undefined && options.threshold === undefined;
  const loss =
    allOneTone(file.name, pictures[0], frames) ?? (isDefault && mergedColours(file.name, pictures[0], THRESHOLD));
  if (loss) report(loss);
  return { frames, x: Math.max(0, x), y: Math.max(0, y), delays: opened.delays };
}
