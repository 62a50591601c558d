// The `fit` rasterizer. It does not sample the outline: it finds the strokes, gives them rows and columns, and draws
// them again with a pen of one dot. docs/fonts.md tells the steps.
//
// Its dots are the same on every platform: it uses only + - * / and rounding, which IEEE 754 specifies exactly.
// Users sign off checksums, so once released, any change to its dots needs a new `render` name.
import { crop, type Bitmap, type Size } from "../../core/bitmap.js";
import { embolden, openCounters, paint, RIM, thinBlots } from "./finish.js";
import { hintAxis, type Grid } from "./hint.js";
import { rasterizer, type Edges } from "./raster.js";
import { skeletonTracer } from "./skeleton.js";
import { findStems, markStems, X, Y } from "./stems.js";
import { toFigure } from "./strokes.js";
import { untangle } from "./untangle.js";

/** A drawing command in font units, y upward: M, L, Q, C or Z. */
export interface Command {
  readonly type: string;
  readonly x: number;
  readonly y: number;
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

/** The ink box that a font's ideographs fill, in font units. */
export interface Square {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A row of dots is one 32-bit number. */
export const LARGEST_FIT = 32;

/** About how many pixels across the outline is analysed. */
const PIXELS = 96;

/** What each departure from the outline adds to a glyph's flaw. */
const FLAW = { merged: 12, counter: 14, blot: 6, crowding: 1 };

export type Fitter = (outline: readonly Command[]) => { bitmap: Bitmap; flaw: number };

/** `box` is the dots that a glyph may use. `samples` are typical glyphs, from which the font's weight is taken. */
export function createFitter(square: Square, box: Size, samples: readonly (readonly Command[])[]): Fitter {
  const scale = Math.round(PIXELS / (Math.max(box.width, box.height) + 1));
  const origin = 2 * scale + 2;
  const [width, height] = [box.width, box.height].map((side) => (side - 1) * scale + 2 * origin + 1);
  const unit = (scale * (Math.min(box.width, box.height) + 1)) / 16;
  const rasterize = rasterizer(width, height, unit);
  const trace = skeletonTracer(width, height);
  const marks = [X, Y].map(() => new Uint8Array(width * height));
  const zoomX = (box.width * scale) / (square.right - square.left), zoomY = (box.height * scale) / (square.top - square.bottom);

  function flatten(outline: readonly Command[]): Edges {
    const edges: Edges = [];
    let x = 0, y = 0, startX = 0, startY = 0;
    const pixelX = (units: number): number => origin - scale / 2 + (units - square.left) * zoomX;
    const pixelY = (units: number): number => origin - scale / 2 + (square.top - units) * zoomY;
    const lineTo = (toX: number, toY: number): void => {
      if (toX !== x || toY !== y) edges.push(x, y, toX, toY);
      x = toX;
      y = toY;
    };
    for (const command of outline) {
      const { type } = command;
      if (type === "M" || type === "Z") lineTo(startX, startY);
      if (type === "Z") continue;
      const endX = pixelX(command.x), endY = pixelY(command.y);
      if (type === "M") {
        x = startX = endX;
        y = startY = endY;
      } else if (type !== "L") {
        const x0 = x, y0 = y, x1 = pixelX(command.x1), y1 = pixelY(command.y1);
        const x2 = type === "C" ? pixelX(command.x2) : x1, y2 = type === "C" ? pixelY(command.y2) : y1;
        const parts = Math.min(8, Math.ceil((Math.abs(x1 - x0) + Math.abs(y1 - y0) + Math.abs(endX - x1) + Math.abs(endY - y1)) / (1.5 * unit)));
        for (let i = 1; i < parts; i++) {
          const t = i / parts, s = 1 - t;
          if (type === "Q") lineTo(s * s * x0 + 2 * s * t * x1 + t * t * endX, s * s * y0 + 2 * s * t * y1 + t * t * endY);
          else lineTo(s * s * s * x0 + 3 * s * t * (s * x1 + t * x2) + t * t * t * endX, s * s * s * y0 + 3 * s * t * (s * y1 + t * y2) + t * t * t * endY);
        }
      }
      lineTo(endX, endY);
    }
    lineTo(startX, startY);
    return edges;
  }

  /** A font's strokes get a second dot from two dots of thickness, so that a regular weight stays crisp. */
  function extraDots(axis: typeof X | typeof Y): number {
    const thicknesses = samples.map(flatten).flatMap((edges) => findStems(rasterize(edges), edges, axis).map((stem) => stem.thickness / scale));
    return Math.max(0, Math.floor((thicknesses.sort((a, b) => a - b)[(thicknesses.length * 3) >> 2] ?? 0) + 0.1) - 1);
  }
  const grid: Grid = { scale, origin, last: [box.width - 1, box.height - 1], extra: [extraDots(X), extraDots(Y)] };

  return (outline) => {
    const edges = flatten(outline);
    const raster = rasterize(edges);
    const stems = [findStems(raster, edges, X), findStems(raster, edges, Y)];
    markStems(raster, stems[X], X, marks[X]);
    markStems(raster, stems[Y], Y, marks[Y]);
    const figure = toFigure(raster, trace(raster), stems, marks);
    const columns = hintAxis(raster, figure, stems[X], X, grid), rows = hintAxis(raster, figure, stems[Y], Y, grid);
    const crowding = untangle(figure, grid);
    const canvas = paint(figure, grid);
    const blots = thinBlots(canvas);
    const lost = openCounters(canvas, raster.counters, figure, grid);
    if (grid.extra[X] + grid.extra[Y] > 0) embolden(canvas, figure, grid, [columns.extras, rows.extras]);
    const flaw = FLAW.merged * (columns.merged + rows.merged) + FLAW.counter * lost + FLAW.blot * blots + FLAW.crowding * crowding;
    return { bitmap: crop(canvas, { x: RIM, y: RIM, ...box }), flaw: Math.min(255, Math.round(flaw)) };
  };
}
