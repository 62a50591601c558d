// X bitmaps: C source, with the leftmost pixel in the lowest bit.
import { damaged, type InputFile } from "../../core/input.js";
import { checkPictureSize, type Picture } from "../picture.js";

export function readXbm(file: InputFile, text: string): Picture {
  const code = text.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, " ");
  const [width, height] = ["width", "height"].map((side) =>
    Number(
      new RegExp(`#define[ \\t]+\\S*${side}[ \\t]+(\\w+)`).exec(code)?.[1] ?? damaged(file, `it defines no ${side}`),
    ),
  );
  checkPictureSize(file, width, height);
  const [open, close] = [code.indexOf("{"), code.indexOf("}")];
  if (open < 0 || close < open) damaged(file, "it is cut short");
  if (code.includes("{", close)) damaged(file, "it holds more than one picture");
  // X10 bitmaps have 16 pixels to a number.
  const unit = /\bshort\b/.test(code.slice(0, open)) ? 16 : 8;
  const pitch = Math.ceil(width / unit);
  const values = new Uint16Array(Math.min(pitch * height, close - open));
  let count = 0;
  for (const [word] of code.slice(open + 1, close).matchAll(/[^\s,]+/g)) {
    values[count++] =
      /^(0x[0-9a-f]+|0|[1-9]\d*)$/i.test(word) && Number(word) < 2 ** unit
        ? Number(word)
        : damaged(file, `"${word.slice(0, 20)}" is not a number of ${unit} bits`);
  }
  if (count !== pitch * height)
    damaged(file, `it has ${count} numbers, and ${width}x${height} pixels take ${pitch * height}`);
  const luma = new Uint8Array(width * height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) luma[i++] = (values[y * pitch + Math.floor(x / unit)] >> (x % unit)) & 1 ? 0 : 255;
  }
  return { width, height, luma };
}
