import sharp from "sharp";
import { random } from "./project.js";

/** `level(x, y)` is a grey value, or true for black. */
export function grey(width, height, level) {
  const pixels = Buffer.alloc(width * height);
  for (let i = 0; i < pixels.length; i++) {
    const value = level(i % width, Math.floor(i / width));
    pixels[i] = typeof value === "boolean" ? (value ? 0 : 255) : value;
  }
  return sharp(pixels, { raw: { width, height, channels: 1 } });
}

export const png = (width, height, level) => grey(width, height, level).png().toBuffer();
export const artPng = (rows) => png(rows[0].length, rows.length, (x, y) => rows[y][x] === "#");

export function noise(width, height, seed = 1) {
  const next = random(seed);
  return Array.from({ length: height }, () => Array.from({ length: width }, () => ".#"[next(2)]).join(""));
}
