// Step 6: strokes as dots. A row of dots is one number, with column 0 in bit 0.
import type { Stroke } from "./strokes.js";

/** One dot for each step along the longer side, following the stroke's bend as far as that keeps it smooth. */
export function drawStroke({ from, to, bend }: Stroke, scale: number, rows: Int32Array, offset: number): void {
  const x0 = from.column,
    first = offset + from.row + 1;
  const dx = to.column - x0,
    dy = to.row - from.row;
  if (dy === 0) {
    rows[first] |= (-1 >>> (31 - Math.abs(dx))) << Math.min(x0, to.column);
    return;
  }
  const isLevel = Math.abs(dx) >= Math.abs(dy);
  const long = isLevel ? dx : dy,
    short = isLevel ? dy : dx;
  const steps = Math.abs(long),
    direction = long < 0 ? -1 : 1;
  const room = Math.min(Math.abs(short), steps - Math.abs(short)) / 4;
  const bulge = Math.max(-room, Math.min(room, (bend / scale) * (isLevel ? direction : -direction)));
  for (let i = 0; i <= steps; i++) {
    const t = i / steps;
    const exact = short * t + 4 * bulge * t * (1 - t);
    const aside = (exact < 0 ? exact - 0.5 : exact + 0.5) | 0;
    rows[first + (isLevel ? aside : i * direction)] |= 1 << (x0 + (isLevel ? i * direction : aside));
  }
}
