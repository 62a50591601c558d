import { blank, type Bitmap, type Size } from "./bitmap.js";

export const ORDERS = ["rows", "pages", "columns", "quadrants"] as const;
export type Order = (typeof ORDERS)[number];

export interface Layout {
  readonly order: Order;
  /** Which end of a byte holds its first dot. The default is `msb` across a row and `lsb` down a column. */
  readonly bits?: "msb" | "lsb";
  /** Fewer than 8 for the T6963C's narrow font and the HD44780, which use the low bits. */
  readonly dotsPerByte?: number;
}

export const ROWS: Layout = { order: "rows" };
export const PAGES: Layout = { order: "pages" };

const isVertical = (layout: Layout): boolean => layout.order === "pages" || layout.order === "columns";

export function bitOrder(layout: Layout): "msb" | "lsb" {
  return layout.bits ?? (isVertical(layout) ? "lsb" : "msb");
}

export function packedSize(size: Size, layout: Layout): number {
  const perByte = layout.dotsPerByte ?? 8;
  return isVertical(layout)
    ? Math.ceil(size.height / perByte) * size.width
    : Math.ceil(size.width / perByte) * size.height;
}

/** Bytes from one row, page, column or strip to the next. */
export function strideOf(size: Size, layout: Layout): number {
  const perByte = layout.dotsPerByte ?? 8;
  const { width, height } = size;
  return { rows: Math.ceil(width / perByte), pages: width, columns: Math.ceil(height / perByte), quadrants: height }[
    layout.order
  ];
}

/** Where the dots of a bitmap go: dot (x, y) is bit `columns[x] + rows[y]`, counting 8 to a byte from bit 0. */
export interface DotAddresses extends Size {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  readonly bytes: number;
}

export function addressDots(size: Size, layout: Layout): DotAddresses {
  const perByte = layout.dotsPerByte ?? 8;
  const stride = strideOf(size, layout);
  const msb = bitOrder(layout) === "msb";
  const interleaved = layout.order === "pages" || layout.order === "quadrants";
  const along = (count: number): Int32Array =>
    new Int32Array(count).map(
      (_, i) =>
        Math.floor(i / perByte) * (interleaved ? stride : 1) * 8 + (msb ? perByte - 1 - (i % perByte) : i % perByte),
    );
  const across = (count: number): Int32Array => new Int32Array(count).map((_, i) => i * (interleaved ? 1 : stride) * 8);
  const { width, height } = size;
  const [columns, rows] = isVertical(layout) ? [across(width), along(height)] : [along(width), across(height)];
  return { width, height, columns, rows, bytes: packedSize(size, layout) };
}

/** The target bytes must be zero. */
export function packInto(bitmap: Bitmap, map: DotAddresses, target: Uint8Array, offset: number): void {
  const { width, height, columns, rows } = map;
  const { dots } = bitmap;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const bit = rows[y] + columns[x];
      target[offset + (bit >> 3)] |= dots[i++] << (bit & 7);
    }
  }
}

export function unpackFrom(bytes: Uint8Array, offset: number, map: DotAddresses): Bitmap {
  const { width, height, columns, rows } = map;
  const bitmap = blank(width, height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const bit = rows[y] + columns[x];
      bitmap.dots[i++] = (bytes[offset + (bit >> 3)] >> (bit & 7)) & 1;
    }
  }
  return bitmap;
}

export function pack(bitmap: Bitmap, layout: Layout): Uint8Array {
  const map = addressDots(bitmap, layout);
  const bytes = new Uint8Array(map.bytes);
  packInto(bitmap, map, bytes, 0);
  return bytes;
}

export function unpack(bytes: Uint8Array, size: Size, layout: Layout): Bitmap {
  return unpackFrom(bytes, 0, addressDots(size, layout));
}

/** Rows with the leftmost dot in the top bit, `pitch` bytes apart: what most font and picture files hold. */
export function unpackRows(bytes: Uint8Array, offset: number, width: number, height: number, pitch: number): Bitmap {
  const bitmap = blank(width, height);
  const { dots } = bitmap;
  for (let y = 0, i = 0; y < height; y++) {
    const row = offset + y * pitch;
    for (let x = 0; x < width; x++) dots[i++] = (bytes[row + (x >> 3)] >> (7 - (x & 7))) & 1;
  }
  return bitmap;
}
