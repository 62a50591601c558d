export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

/** One byte a dot, row by row: 1 is a driven (dark) dot, 0 is paper. */
export interface Bitmap extends Size {
  readonly dots: Uint8Array;
}

/** Small bitmaps are cut from a slab, as a buffer for each of thousands of glyphs is slow to make and to collect. */
const SLAB_BYTES = 1 << 15;
let slab = new ArrayBuffer(0);
let used = 0;

export function blank(width: number, height: number): Bitmap {
  const size = width * height;
  if (size > SLAB_BYTES / 16) return { width, height, dots: new Uint8Array(size) };
  if (used + size > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  return { width, height, dots: new Uint8Array(slab, (used += size) - size, size) };
}

export function generate(width: number, height: number, isOn: (x: number, y: number) => boolean | number): Bitmap {
  const bitmap = blank(width, height);
  for (let y = 0, i = 0; y < height; y++) for (let x = 0; x < width; x++) bitmap.dots[i++] = isOn(x, y) ? 1 : 0;
  return bitmap;
}

/** Everything outside the bitmap is paper. */
export function dotAt(bitmap: Bitmap, x: number, y: number): number {
  return x < 0 || y < 0 || x >= bitmap.width || y >= bitmap.height ? 0 : bitmap.dots[y * bitmap.width + x];
}

/** The area may reach outside the bitmap. */
export function crop(bitmap: Bitmap, area: Rect): Bitmap {
  const result = blank(area.width, area.height);
  stamp(result, bitmap, -area.x, -area.y);
  return result;
}

/** Adds the source's dark dots to a target that is still being drawn. Returns how many fell outside it. */
export function stamp(target: Bitmap, source: Bitmap, left: number, top: number): number {
  const { width, height, dots } = source;
  const fitsAcross = left >= 0 && left + width <= target.width;
  let lost = 0;
  for (let y = 0; y < height; y++) {
    const row = top + y;
    const inside = row >= 0 && row < target.height;
    if (inside && fitsAcross) {
      for (let i = y * width, end = i + width, at = row * target.width + left; i < end;) target.dots[at++] |= dots[i++];
      continue;
    }
    for (let x = 0, i = y * width; x < width; x++, i++) {
      if (dots[i] === 0) continue;
      const column = left + x;
      if (inside && column >= 0 && column < target.width) target.dots[row * target.width + column] = 1;
      else lost++;
    }
  }
  return lost;
}

/** The smallest rectangle around the dark dots, if there are any. */
export function inkBox({ width, height, dots }: Bitmap): Rect | undefined {
  let left = width;
  let right = -1;
  let top = -1;
  let bottom = -1;
  for (let y = 0; y < height; y++) {
    const row = y * width;
    let first = 0;
    while (first < width && dots[row + first] === 0) first++;
    if (first === width) continue;
    let last = width - 1;
    while (dots[row + last] === 0) last--;
    if (first < left) left = first;
    if (last > right) right = last;
    if (top < 0) top = y;
    bottom = y;
  }
  return top < 0 ? undefined : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

export function invert(bitmap: Bitmap): Bitmap {
  return { width: bitmap.width, height: bitmap.height, dots: bitmap.dots.map((dot) => dot ^ 1) };
}

export function transpose(bitmap: Bitmap): Bitmap {
  return generate(bitmap.height, bitmap.width, (x, y) => dotAt(bitmap, y, x));
}

/** Rows of text art: `#` or `@` is a dark dot. */
export function fromArt(rows: readonly string[]): Bitmap {
  return generate(rows[0]?.length ?? 0, rows.length, (x, y) => rows[y][x] === "#" || rows[y][x] === "@");
}

export function toArt(bitmap: Bitmap): string[] {
  return Array.from({ length: bitmap.height }, (_, y) =>
    Array.from({ length: bitmap.width }, (_, x) => (dotAt(bitmap, x, y) ? "#" : ".")).join(""),
  );
}

export function formatSize(size: Size): string {
  return `${size.width}x${size.height}`;
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

/** Reads `WxH`, which the caller has validated. */
export function parseSize(text: string): Size {
  const [width, height] = text.toLowerCase().split("x").map(Number);
  return { width, height };
}

export function intersect(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [Math.min(a.x + a.width, b.x + b.width) - x, Math.min(a.y + a.height, b.y + b.height) - y];
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
