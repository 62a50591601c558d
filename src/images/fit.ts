import type { Size } from "../core/bitmap.js";

export const FITS = ["auto", "contain", "cover", "stretch", "none"] as const;
export type Fit = (typeof FITS)[number];

// prettier-ignore
export const ALIGNS = ["center", "left", "right", "top", "bottom", "top-left", "top-right", "bottom-left", "bottom-right"] as const;
export type Align = (typeof ALIGNS)[number];

/** `auto` only ever scales down. */
export function fittedSize(size: Size, box: Size, fit: Fit): Size {
  if (fit === "stretch") return { width: box.width, height: box.height };
  if (fit === "none" || (fit === "auto" && size.width <= box.width && size.height <= box.height))
    return { width: size.width, height: size.height };
  const isWider = size.width * box.height >= size.height * box.width;
  return isWider === (fit !== "cover")
    ? { width: box.width, height: Math.max(1, Math.round((size.height * box.width) / size.width)) }
    : { width: Math.max(1, Math.round((size.width * box.height) / size.height)), height: box.height };
}

export function alignIn(size: Size, box: Size, align: Align): { x: number; y: number } {
  const along = (spare: number, start: string, end: string): number =>
    align.includes(start) ? 0 : align.includes(end) ? spare : spare >> 1;
  return { x: along(box.width - size.width, "left", "right"), y: along(box.height - size.height, "top", "bottom") };
}
