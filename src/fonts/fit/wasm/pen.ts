// Step 6: strokes as dots. A row of dots is one number, with column 0 in bit 0.
import { Stroke } from "./figure";

/** The most rows that a glyph has, with a spare one above and below: row y is at index y + 1. */
export const ROWS = 34;

/** The bits from `a` to `b`, in either order. Those that a row does not have are left out. */
export function span(a: i32, b: i32): i32 {
  return (-1 << max(0, min(a, b))) & (-1 >>> (31 - min(31, max(a, b))));
}

/**
 * One dot for each step along the longer side, following the stroke's bend as far as that keeps it smooth. It draws
 * into the ROWS entries of `rows` from `offset`.
 */
export function drawStroke(stroke: Stroke, scale: f64, rows: StaticArray<i32>, offset: i32): void {
  const x0 = stroke.from.column;
  const first = offset + stroke.from.row + 1;
  const dx = stroke.to.column - x0;
  const dy = stroke.to.row - stroke.from.row;
  if (dy === 0) {
    rows[first] |= span(x0, x0 + dx);
    return;
  }
  if (dx === 0) {
    for (let y = first + min(0, dy); y <= first + max(0, dy); y++) rows[y] |= 1 << x0;
    return;
  }
  const isLevel = abs(dx) >= abs(dy);
  const long = isLevel ? dx : dy;
  const short = isLevel ? dy : dx;
  const steps = abs(long);
  const direction = long < 0 ? -1 : 1;
  const room = min(abs(short), steps - abs(short)) / 4.0;
  const bulge = max(-room, min(room, (stroke.bend / scale) * (isLevel ? direction : -direction)));
  for (let i = 0; i <= steps; i++) {
    const t = f64(i) / steps;
    const exact = short * t + 4.0 * bulge * t * (1.0 - t);
    const aside = i32(exact + copysign(0.5, exact));
    rows[first + (isLevel ? aside : i * direction)] |= 1 << (x0 + (isLevel ? i * direction : aside));
  }
}
