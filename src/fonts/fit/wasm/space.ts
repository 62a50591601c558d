// The two spaces of a glyph. Its outline is studied on a square of pixels. It is drawn on a grid of dots.

/** The square has this many pixels on a side, whatever the cell. */
export const SIDE = 96;
/** Ink lies from 1 to here, so that each of its pixels has eight neighbours. */
export const LAST = SIDE - 2;
/** Pixels in a sixteenth of the em: the measure of a shape. */
export const UNIT = 6.0;

/** A level stem has its place on Y, and an upright one on X. */
export type Axis = i32;
export const X = 0;
export const Y = 1;

/** A pixel's number is `y * SIDE + x`. */
export type Pixel = i32;

export function xOf(pixel: Pixel): i32 {
  return i32(u32(pixel) % SIDE);
}

export function yOf(pixel: Pixel): i32 {
  return i32(u32(pixel) / SIDE);
}

/** Its x on axis X, and its y on axis Y. */
export function placeOf(pixel: Pixel, axis: Axis): i32 {
  return axis === X ? xOf(pixel) : yOf(pixel);
}

/** What one step on the axis adds to a pixel's number. */
export function stepOf(axis: Axis): i32 {
  return axis === X ? 1 : SIDE;
}

export function crossing(axis: Axis): Axis {
  return 1 - axis;
}

/** Within 4% of the true length. */
export function lengthOf(dx: f64, dy: f64): f64 {
  const a = abs(dx);
  const b = abs(dy);
  return a > b ? 0.96 * a + 0.4 * b : 0.96 * b + 0.4 * a;
}

export function distanceOf(a: Pixel, b: Pixel): f64 {
  return lengthOf(xOf(a) - xOf(b), yOf(a) - yOf(b));
}

/** The dots that a glyph may use, and where they lie among the pixels. */
@unmanaged
export class Grid {
  constructor(
    readonly width: i32,
    readonly height: i32,
    /** Pixels from one dot to the next. */
    readonly scale: f64,
    /** The pixel at the middle of dot 0. */
    readonly origin: f64,
    /** Dots that an upright and a level stem may cover beyond their first. */
    readonly extraX: i32,
    readonly extraY: i32,
  ) {}

  last(axis: Axis): i32 {
    return (axis === X ? this.width : this.height) - 1;
  }

  extra(axis: Axis): i32 {
    return axis === X ? this.extraX : this.extraY;
  }
}
