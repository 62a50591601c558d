// PBM, PGM and PPM, as text (P1-P3) or binary (P4-P6).
import { damaged, reader, type InputFile } from "../../core/input.js";
import { checkPictureSize, lumaOf, type Picture } from "../picture.js";

const isBlank = (byte: number): boolean => byte === 0x20 || (byte >= 9 && byte <= 13);

export function readNetpbm(file: InputFile): Picture {
  const { bytes } = file;
  const kind = (bytes[1] - 0x31) % 3;
  const [isBitmap, channels, isText] = [kind === 0, kind === 2 ? 3 : 1, bytes[1] <= 0x33];
  let at = 2;

  function skipComment(): void {
    if (bytes[at] === 0x23) while (at < bytes.length && bytes[at] !== 0x0a && bytes[at] !== 0x0d) at++;
  }
  function skipBlanks(): void {
    for (skipComment(); isBlank(bytes[at]); skipComment()) at++;
  }
  function number(mostDigits = 10): number {
    skipBlanks();
    let [value, digits] = [0, 0];
    for (; digits < mostDigits && bytes[at] >= 0x30 && bytes[at] <= 0x39; digits++)
      value = value * 10 + bytes[at++] - 0x30;
    return digits > 0
      ? value
      : damaged(file, at >= bytes.length ? "it is cut short" : `a number should stand at byte ${at}`);
  }

  const [width, height, most] = [number(), number(), isBitmap ? 1 : number()];
  checkPictureSize(file, width, height);
  if (most < 1 || most > 0xffff) damaged(file, `its largest value is given as ${most}`);
  const sampleBytes = most > 0xff ? 2 : 1;
  const pitch = isBitmap ? (width + 7) >> 3 : width * channels * sampleBytes;
  if (!isText) {
    skipComment();
    // One blank ends the header. Windows tools write two, and only the length can tell.
    at += bytes[at] === 0x0d && bytes[at + 1] === 0x0a && bytes.length - at - 2 >= pitch * height ? 2 : 1;
  }
  const data = reader(file, "big").slice(at, isText ? width * height : pitch * height);

  let next = 0;
  function sample(): number {
    const value = isText
      ? number(isBitmap ? 1 : 10)
      : sampleBytes === 2
        ? (data[next++] << 8) | data[next++]
        : data[next++];
    if (value > most) damaged(file, `a pixel has the value ${value}, and the largest is given as ${most}`);
    return isBitmap ? 255 * (1 - value) : Math.floor((value * 510 + most) / (2 * most));
  }
  const luma = new Uint8Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (isBitmap && !isText) luma[i++] = (data[y * pitch + (x >> 3)] << (x & 7)) & 0x80 ? 0 : 255;
      else luma[i++] = channels === 3 ? lumaOf(sample(), sample(), sample()) : sample();
    }
  }
  if (!isText) at += pitch * height;
  skipBlanks();
  if (at < bytes.length) damaged(file, `it has more data than ${width}x${height} pixels`);
  return { width, height, luma };
}
