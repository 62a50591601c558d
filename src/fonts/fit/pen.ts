// Step 6: strokes as dots. A row of dots is one number, with column 0 in bit 0.
import { X, Y } from "./stems.js";
import type { Stroke } from "./strokes.js";

/** Rows have a spare one above and below, so row y is at index y + 1. */
export type Rows = Int32Array;

export function popCount(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** One dot for each step along the longer side, following the stroke's bend as far as that keeps it smooth. */
export function drawStroke({ from, to, bend }: Stroke, scale: number, rows: Rows): void {
  const x0 = from.dot[X], y0 = from.dot[Y];
  const dx = to.dot[X] - x0, dy = to.dot[Y] - y0;
  const isLevel = Math.abs(dx) >= Math.abs(dy);
  const long = isLevel ? dx : dy, short = isLevel ? dy : dx;
  const steps = Math.abs(long), direction = Math.sign(long);
  const room = Math.min(Math.abs(short), steps - Math.abs(short)) / 4;
  const bulge = Math.max(-room, Math.min(room, (bend / scale) * (isLevel ? direction : -direction)));
  for (let i = 0; i <= steps; i++) {
    const t = i === 0 ? 0 : i / steps;
    const exact = short * t + 4 * bulge * t * (1 - t);
    const aside = exact < 0 ? -Math.round(-exact) : Math.round(exact);
    rows[y0 + 1 + (isLevel ? aside : i * direction)] |= 1 << (x0 + (isLevel ? i * direction : aside));
  }
}
