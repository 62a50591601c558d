// Step 8: the figure as single dots, with its blots thinned.
import { Figure } from "./figure";
import { drawStroke, ROWS } from "./pen";
import { Grid, X, Y } from "./space";
import { isSimple, neighbourhood } from "./topology";

/** Paper around the glyph, so that no dot's neighbour is out of bounds. */
export const RIM = 2;

/** A dot of a stem is worth more than any number of neighbours. */
const STEM_WORTH = 10;

@unmanaged
export class Canvas {
  constructor(
    readonly width: i32,
    readonly height: i32,
    /** Both hold 1 or 0. */
    public dots: StaticArray<u8>,
    readonly isOnStem: StaticArray<u8>,
  ) {}

  /** The index of one of the glyph's dots. */
  at(column: i32, row: i32): i32 {
    return (row + RIM) * this.width + column + RIM;
  }

  copy(): Canvas {
    return new Canvas(this.width, this.height, this.dots.slice<StaticArray<u8>>(), this.isOnStem);
  }
}

export function paint(figure: Figure, grid: Grid): Canvas {
  const stemRows = new StaticArray<i32>(ROWS);
  const otherRows = new StaticArray<i32>(ROWS);
  for (let i = 0; i < figure.joints.length; i++) otherRows[figure.joints[i].row + 1] |= 1 << figure.joints[i].column;
  for (let i = 0; i < figure.strokes.length; i++) {
    const stroke = figure.strokes[i];
    drawStroke(stroke, grid.scale, stroke.isOnStem(X) || stroke.isOnStem(Y) ? stemRows : otherRows, 0);
  }
  const width = grid.width + 2 * RIM;
  const height = grid.height + 2 * RIM;
  const canvas = new Canvas(width, height, new StaticArray<u8>(width * height), new StaticArray<u8>(width * height));
  for (let y = 0; y < grid.height; y++) {
    for (let x = 0, at = canvas.at(0, y); x < grid.width; x++, at++) {
      canvas.dots[at] = u8(((stemRows[y + 1] | otherRows[y + 1]) >> x) & 1);
      canvas.isOnStem[at] = u8((stemRows[y + 1] >> x) & 1);
    }
  }
  return canvas;
}

/** Takes the least important dot out of each 2x2 block, if that changes no connection. Returns the blocks that stay. */
export function thinBlots(canvas: Canvas): i32 {
  const width = canvas.width;
  const dots = canvas.dots;
  let left = 0;
  for (let at = width, stop = dots.length - 2 * width; at < stop; at++) {
    if ((dots[at] & dots[at + 1] & dots[at + width] & dots[at + width + 1]) === 0) continue;
    let best = -1;
    let least = i32.MAX_VALUE;
    for (let n = 0; n < 4; n++) {
      const corner = at + (n & 1) + (n >> 1) * width;
      const around = neighbourhood(dots, corner, width);
      const worth = STEM_WORTH * canvas.isOnStem[corner] + popcnt(around);
      if (!isSimple(around) || worth >= least) continue;
      best = corner;
      least = worth;
    }
    if (best >= 0) dots[best] = 0;
    else left++;
  }
  return left;
}
