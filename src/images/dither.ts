import { blank, generate, type Bitmap } from "../core/bitmap.js";
import type { Picture } from "./picture.js";

export const DITHERS = ["none", "floyd-steinberg", "atkinson", "bayer"] as const;
export type Dither = (typeof DITHERS)[number];

/** Each share is [dx, dy, sixteenths of the error]. Atkinson passes on only three quarters, which keeps highlights clean. */
// prettier-ignore
const SHARES = {
  "floyd-steinberg": [[1, 0, 7], [-1, 1, 3], [0, 1, 5], [1, 1, 1]],
  atkinson: [[1, 0, 2], [2, 0, 2], [-1, 1, 2], [0, 1, 2], [1, 1, 2], [0, 2, 2]],
};

function diffuse({ width, height, luma }: Picture, shares: number[][], threshold: number): Bitmap {
  const bitmap = blank(width, height);
  const sixteenths = new Int32Array(width * (height + 2));
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const level = luma[i] + ((sixteenths[i] + 8) >> 4);
      bitmap.dots[i] = level < threshold ? 1 : 0;
      const error = level < threshold ? level : level - 255;
      for (const [dx, dy, share] of shares)
        if (x + dx >= 0 && x + dx < width) sixteenths[i + dy * width + dx] += error * share;
    }
  }
  return bitmap;
}

/** The 8x8 Bayer matrix: 0-63. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return rank;
}

/** Luma under `threshold` is dark. */
export function toDots(picture: Picture, dither: Dither, threshold: number): Bitmap {
  const { width, height, luma } = picture;
  if (dither === "none") return generate(width, height, (x, y) => luma[y * width + x] < threshold);
  if (dither === "bayer")
    return generate(width, height, (x, y) => luma[y * width + x] < threshold - 126 + 4 * bayer(x, y));
  return diffuse(picture, SHARES[dither], threshold);
}
