// Windows and OS/2 bitmaps.
import { fail } from "../../core/diagnostics.js";
import { damaged, reader, type InputFile, type Reader } from "../../core/input.js";
import { checkPictureSize, lumaOf, type Picture } from "../picture.js";

const [BI_RGB, BI_RLE8, BI_RLE4, BI_BITFIELDS, BI_ALPHABITFIELDS] = [0, 1, 2, 3, 6];

/** Returns a function from a pixel to the 0-255 value of the channel under `mask`. */
function channel(mask: number): (pixel: number) => number {
  if (mask === 0) return () => 0;
  const shift = 31 - Math.clz32(mask & -mask);
  const most = mask >>> shift;
  return (pixel) => Math.floor((((pixel & mask) >>> shift) * 510 + most) / (2 * most));
}

function unpackRuns(
  bmp: Reader,
  start: number,
  depth: number,
  height: number,
  put: (x: number, row: number, index: number) => void,
): void {
  const indexIn = (byte: number, i: number): number => (depth === 8 ? byte : i & 1 ? byte & 15 : byte >> 4);
  for (let [at, x, row] = [start, 0, 0]; row < height;) {
    const [count, value] = [bmp.u8(at++), bmp.u8(at++)];
    if (count > 0) for (let i = 0; i < count; i++) put(x++, row, indexIn(value, i));
    else if (value === 0) [x, row] = [0, row + 1];
    else if (value === 1) return;
    else if (value === 2) [x, row] = [x + bmp.u8(at++), row + bmp.u8(at++)];
    else {
      for (let i = 0; i < value; i++) put(x++, row, indexIn(bmp.u8(at + ((i * depth) >> 3)), i));
      at += ((value * depth + 15) >> 4) * 2;
    }
  }
}

export function readBmp(file: InputFile): Picture {
  const bmp = reader(file, "little");
  const [start, headerBytes] = [bmp.u32(10), bmp.u32(14)];
  const isOs2 = headerBytes === 12;
  const [width, signedHeight, depth] = isOs2
    ? [bmp.u16(18), bmp.u16(20), bmp.u16(24)]
    : [bmp.i32(18), bmp.i32(22), bmp.u16(28)];
  const compression = headerBytes >= 20 ? bmp.u32(30) : BI_RGB;
  const height = Math.abs(signedHeight);
  checkPictureSize(file, width, height);
  const hasMasks =
    (compression === BI_BITFIELDS || compression === BI_ALPHABITFIELDS) && (depth === 16 || depth === 32);
  const isRle = (compression === BI_RLE8 && depth === 8) || (compression === BI_RLE4 && depth === 4);
  if (!hasMasks && !isRle && !(compression === BI_RGB && [1, 2, 4, 8, 16, 24, 32].includes(depth))) {
    fail(
      `${file.name} is a BMP of a kind that glyphrom does not read (${depth} bits, compression ${compression})`,
      "Save it as PNG, or as an uncompressed BMP.",
    );
  }
  if (start < 14 + headerBytes) damaged(file, "its pixels start inside its header");

  const entryBytes = isOs2 ? 3 : 4;
  const colours =
    depth > 8
      ? 0
      : Math.min(
          (headerBytes >= 36 && bmp.u32(46)) || 1 << depth,
          1 << depth,
          Math.floor((start - 14 - headerBytes) / entryBytes),
        );
  const palette = Array.from({ length: colours }, (_, i) => {
    const [blue, green, red] = bmp.slice(14 + headerBytes + i * entryBytes, 3);
    return lumaOf(red, green, blue);
  });
  const fromPalette = (index: number): number =>
    palette[index] ?? damaged(file, `a pixel has colour ${index}, and its palette has ${colours}`);
  const rowStart = (row: number): number => (signedHeight < 0 ? row : height - 1 - row) * width;
  const pitch = Math.ceil((width * depth) / 32) * 4;
  // Some programs leave out the last row's padding.
  const data = bmp.slice(start, isRle ? 0 : pitch * (height - 1) + Math.ceil((width * depth) / 8));
  // What a run-length picture skips is transparent, so paper.
  const luma = new Uint8Array(width * height).fill(255);
  if (isRle) {
    unpackRuns(bmp, start, depth, height, (x, row, index) => {
      if (x >= (pitch * 8) / depth) damaged(file, "a run goes past the end of its row");
      if (x < width) luma[rowStart(row) + x] = fromPalette(index);
    });
    return { width, height, luma };
  }

  const alphaMask = hasMasks && (headerBytes >= 56 || compression === BI_ALPHABITFIELDS) ? bmp.u32(66) : 0;
  const masks = hasMasks ? [54, 58, 62].map(bmp.u32) : depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const [red, green, blue, alpha] = [...masks, alphaMask].map(channel);
  for (let row = 0; row < height; row++) {
    for (let x = 0, to = rowStart(row); x < width; x++) {
      const at = row * pitch + ((x * depth) >> 3);
      if (depth <= 8) luma[to++] = fromPalette((data[at] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1));
      else {
        const pixel =
          data[at] |
          (data[at + 1] << 8) |
          (depth > 16 ? data[at + 2] << 16 : 0) |
          (depth > 24 ? data[at + 3] << 24 : 0);
        luma[to++] = lumaOf(red(pixel), green(pixel), blue(pixel), alphaMask ? alpha(pixel) : 255);
      }
    }
  }
  return { width, height, luma };
}
