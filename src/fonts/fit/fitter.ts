// The `fit` rasterizer. It does not sample the outline: it finds the strokes, gives them rows and columns, and draws
// them again with a pen of one dot. docs/fonts.md tells the steps.
//
// Its dots are the same on every platform: it uses only + - * / and rounding, which IEEE 754 specifies exactly.
// Users sign off checksums, so once released, any change to its dots needs a new `render` name.
import { crop, type Bitmap, type Size } from "../../core/bitmap.js";
import { createCanvas, embolden, openCounters, paint, RIM, thinBlots } from "./finish.js";
import { flatten, type Command, type Transform } from "./flatten.js";
import { hintAxis, type Grid } from "./hint.js";
import { rasterize } from "./raster.js";
import { traceSkeleton } from "./skeleton.js";
import { findStems } from "./stems.js";
import { toFigure } from "./strokes.js";
import { untangle } from "./untangle.js";
import { SPACE, type Axis } from "./space.js";

const { SIDE, UNIT, X, Y } = SPACE;

/** The ink box that a font's ideographs fill, in font units. */
export interface Square {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A row of dots is one 32-bit number. */
export const LARGEST_FIT = 32;

/** What each departure from the outline adds to a glyph's flaw. */
const FLAW = { merged: 12, counter: 14, blot: 6, crowding: 1 };

export type Fitter = (outline: readonly Command[]) => { bitmap: Bitmap; flaw: number };

/** `box` is the dots that a glyph may use. `samples` are typical glyphs, from which the font's weight is taken. */
export function createFitter(square: Square, box: Size, samples: readonly (readonly Command[])[]): Fitter {
  const margin = UNIT / 2;
  const scale = (SIDE - 2 * margin) / Math.max(box.width, box.height);
  const zoomX = (box.width * scale) / (square.right - square.left),
    zoomY = (box.height * scale) / (square.bottom - square.top);
  // A pixel's number is its centre's place.
  const corner = margin - 0.5;
  const transform: Transform = {
    zoomX,
    zoomY,
    shiftX: corner - square.left * zoomX,
    shiftY: corner - square.top * zoomY,
  };

  /** A font's strokes get a second dot from about two dots of thickness, so that a regular weight stays crisp. */
  function extraDots(axis: Axis): number {
    const thicknesses = samples.flatMap((outline) => {
      const edges = flatten(outline, transform);
      rasterize(edges);
      return findStems(edges, axis).map((stem) => stem.thickness / scale);
    });
    return Math.max(0, Math.floor((thicknesses.sort((a, b) => a - b)[(thicknesses.length * 3) >> 2] ?? 0) + 0.1) - 1);
  }
  const grid: Grid = {
    scale,
    origin: corner + scale / 2,
    last: [box.width - 1, box.height - 1],
    extra: [extraDots(X), extraDots(Y)],
  };
  const canvas = createCanvas(grid);
  const area = { x: RIM, y: RIM, width: box.width, height: box.height };

  return (outline) => {
    const edges = flatten(outline, transform);
    const counters = rasterize(edges);
    const upright = findStems(edges, X),
      level = findStems(edges, Y);
    const figure = toFigure(traceSkeleton([upright, level]), upright, level);
    const columns = hintAxis(counters, figure, upright, X, grid),
      rows = hintAxis(counters, figure, level, Y, grid);
    const crowding = untangle(figure, grid);
    paint(canvas, figure, grid);
    const blots = thinBlots(canvas);
    const lost = openCounters(canvas, counters, figure, grid);
    if (grid.extra[X] + grid.extra[Y] > 0) embolden(canvas, figure, grid, [columns.extras, rows.extras]);
    const flaw =
      FLAW.merged * (columns.merged + rows.merged) + FLAW.counter * lost + FLAW.blot * blots + FLAW.crowding * crowding;
    return { bitmap: crop(canvas, area), flaw: Math.min(255, Math.round(flaw)) };
  };
}
