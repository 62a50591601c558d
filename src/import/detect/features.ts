// A glyph's shape as numbers that change little from one font or size to another: which way its edges run, and where.
import { inkBox, type Bitmap } from "../../core/bitmap.js";

const GRID = 8;
const COARSE_GRID = GRID / 2;
const [UPRIGHT, LEVEL, RISING, FALLING, DIRECTIONS] = [0, 1, 2, 3, 4];
/** How far an edge is felt, in squares of the grid. */
const BLUR = 0.7;

export interface Features {
  readonly fine: Float32Array;
  /** A quarter as many numbers, for a first pass over thousands of glyphs. */
  readonly coarse: Float32Array;
  /** The length of the outline, in dots. */
  readonly outline: number;
  /** The logarithm of the outline over the ink's width and height: high for many strokes. */
  readonly intricacy: number;
}

const kernels = new Map<string, Float32Array>();

/** What each corner along one side of the ink adds to each square. A short side is only partly stretched. */
function kernel(length: number, longest: number): Float32Array {
  const key = `${length} ${longest}`;
  let weights = kernels.get(key);
  if (weights) return weights;
  const span = Math.sqrt(Math.sin((Math.PI / 2) * (length / longest)));
  weights = new Float32Array((length + 1) * GRID).map((_, i) => {
    const place = (GRID - 1) * (0.5 + span * (Math.floor(i / GRID) / length - 0.5));
    return Math.exp(-((place - (i % GRID)) ** 2) / (2 * BLUR ** 2));
  });
  kernels.set(key, weights);
  return weights;
}

/** Roots keep long strokes from drowning short ones. With mean 0 and length 1, a dot product is a correlation. */
function standardise(values: Float32Array): Float32Array {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    squares += values[i];
    sum += values[i] = Math.sqrt(values[i]);
  }
  const mean = sum / values.length;
  const scale = 1 / Math.sqrt(squares - sum * mean);
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - mean) * scale;
  return values;
}

/** A blank glyph has none. */
export function featuresOf(bitmap: Bitmap): Features | undefined {
  const box = inkBox(bitmap);
  if (!box) return undefined;
  const { width, height } = box;
  const longest = Math.max(width, height);
  const [across, down] = [kernel(width, longest), kernel(height, longest)];
  const fine = new Float32Array(GRID * GRID * DIRECTIONS);
  const line = new Float32Array(GRID * DIRECTIONS);
  let outline = 0;
  for (let y = 0; y <= height; y++) {
    line.fill(0);
    const row = (box.y + y) * bitmap.width + box.x;
    for (let x = 0, upLeft = 0, left = 0; x <= width; x++) {
      const up = y > 0 && x < width ? bitmap.dots[row + x - bitmap.width] : 0;
      const here = y < height && x < width ? bitmap.dots[row + x] : 0;
      const dx = up + here - upLeft - left;
      const dy = left + here - upLeft - up;
      const isCrossing = dx === 0 && dy === 0 && here !== up;
      upLeft = up;
      left = here;
      if (dx === 0 && dy === 0 && !isCrossing) continue;
      const isRising = isCrossing ? up === 1 : dx === dy;
      const direction = dx !== 0 && dy === 0 ? UPRIGHT : dy !== 0 && dx === 0 ? LEVEL : isRising ? RISING : FALLING;
      const length = direction >= RISING && !isCrossing ? Math.SQRT1_2 : 1;
      outline += length;
      for (let i = 0; i < GRID; i++) line[i * DIRECTIONS + direction] += length * across[x * GRID + i];
    }
    for (let j = 0; j < GRID; j++) {
      const weight = down[y * GRID + j];
      if (weight > 0.01) for (let i = 0; i < line.length; i++) fine[j * line.length + i] += weight * line[i];
    }
  }
  const coarse = new Float32Array(fine.length / 4);
  for (let y = 0, i = 0; y < GRID; y++) {
    for (let x = 0; x < GRID; x++) {
      for (let d = 0; d < DIRECTIONS; d++) coarse[((y >> 1) * COARSE_GRID + (x >> 1)) * DIRECTIONS + d] += fine[i++];
    }
  }
  return {
    fine: standardise(fine),
    coarse: standardise(coarse),
    outline,
    intricacy: Math.log(outline / (width + height)),
  };
}

/** 1 for the same shape. `b` may hold many shapes, end to end. */
export function correlate(a: Float32Array, b: Float32Array, offset = 0): number {
  let sum = 0;
  for (let i = 0, j = offset; i < a.length; i += 4, j += 4)
    sum += a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] + a[i + 3] * b[j + 3];
  return sum;
}
