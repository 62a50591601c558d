// Grey pictures, and all arithmetic on them. It is integer throughout, so the dots are the same on every machine.
import type { Size } from "../core/bitmap.js";
import { damaged, type InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";

/** One byte a pixel, 0 black to 255 white, already on white paper. */
export interface Picture extends Size {
  readonly luma: Uint8Array;
}

/** Rec. 601 luma, over white. */
export function lumaOf(red: number, green: number, blue: number, alpha = 255): number {
  const luma = 299 * red + 587 * green + 114 * blue;
  return ((luma * alpha + 255_000 * (255 - alpha) + 127_500) / 255_000) | 0;
}

export function fromRgba(rgba: Uint8Array, width: number, height: number): Picture {
  const luma = new Uint8Array(width * height);
  for (let i = 0, at = 0; i < luma.length; i++, at += 4)
    luma[i] = lumaOf(rgba[at], rgba[at + 1], rgba[at + 2], rgba[at + 3]);
  return { width, height, luma };
}

export type Rotation = 0 | 90 | 180 | 270;
export type Flip = "horizontal" | "vertical" | "both";

export function rotatedSize({ width, height }: Size, rotate: Rotation): Size {
  return rotate % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** Turns clockwise, then flips. */
export function orient(picture: Picture, rotate: Rotation, flip: Flip | undefined): Picture {
  if (rotate === 0 && flip === undefined) return picture;
  const { width, height } = rotatedSize(picture, rotate);
  const reverseX = (flip === "horizontal" || flip === "both") !== (rotate === 90 || rotate === 180);
  const reverseY = (flip === "vertical" || flip === "both") !== (rotate === 180 || rotate === 270);
  const [stepX, stepY] = rotate % 180 === 0 ? [1, picture.width] : [picture.width, 1];
  const luma = new Uint8Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    const row = (reverseY ? height - 1 - y : y) * stepY;
    for (let x = 0; x < width; x++) luma[i++] = picture.luma[row + (reverseX ? width - 1 - x : x) * stepX];
  }
  return { width, height, luma };
}

/** For each of `count` target pixels from `start`: its first source pixel, and how much of each it covers. */
function overlaps(from: number, to: number, start: number, count: number): { first: number; weights: number[] }[] {
  return Array.from({ length: count }, (_, i) => {
    const [low, high] = [(start + i) * from, (start + i + 1) * from];
    const first = Math.floor(low / to);
    const weights: number[] = [];
    for (let pixel = first; pixel * to < high; pixel++)
      weights.push(Math.min(high, (pixel + 1) * to) - Math.max(low, pixel * to));
    return { first, weights };
  });
}

/**
 * The `window` of the picture as it would be at `size`. Each pixel is the mean of the area that it covers, so art at
 * a whole multiple of the size comes back dot for dot.
 */
export function resample(picture: Picture, size: Size, window: Size & { x: number; y: number }): Picture {
  const columns = overlaps(picture.width, size.width, window.x, window.width);
  const area = picture.width * picture.height;
  const luma = new Uint8Array(window.width * window.height);
  let i = 0;
  for (const rows of overlaps(picture.height, size.height, window.y, window.height)) {
    for (const { first, weights } of columns) {
      let sum = 0;
      for (let y = 0; y < rows.weights.length; y++) {
        const start = (rows.first + y) * picture.width + first;
        let rowSum = 0;
        for (let x = 0; x < weights.length; x++) rowSum += picture.luma[start + x] * weights[x];
        sum += rowSum * rows.weights[y];
      }
      luma[i++] = Math.floor((2 * sum + area) / (2 * area));
    }
  }
  return { width: window.width, height: window.height, luma };
}

export function checkPictureSize(file: InputFile, width: number, height: number): void {
  if (!(width >= 1 && height >= 1 && Number.isInteger(width * height)))
    damaged(file, `its size is given as ${width}x${height}`);
  checkLimit("picturePixels", width * height, `${file.name} has`, "pixels");
}
