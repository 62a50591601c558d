// The steps of `fit`, in AssemblyScript. ../fitter.ts calls these functions.
//
// Nothing is freed and nothing is kept: each glyph starts with an empty heap. So no constant may be made with `new`.
import { paint, thinBlots } from "./canvas";
import { embolden } from "./embolden";
import { flatten, Transform } from "./flatten";
import { hintAxis } from "./hint";
import { Ink } from "./ink";
import { rasterize } from "./raster";
import { openCounters } from "./reopen";
import { traceSkeleton } from "./skeleton";
import { Axis, Grid, SIDE, UNIT, X, Y } from "./space";
import { findStems } from "./stems";
import { toFigure } from "./strokes";
import { untangle } from "./untangle";

/** What each departure from the outline adds to a glyph's flaw. Crowding adds its own cost. */
const MERGED_FLAW = 12;
const COUNTER_FLAW = 14;
const BLOT_FLAW = 6;

/** Pixels of paper around the ideographs' square. */
const MARGIN = UNIT / 2.0;
/** Where that square starts. A pixel's number is its centre's place. */
const CORNER = MARGIN - 0.5;

@unmanaged
class Job {
  constructor(
    readonly outline: StaticArray<f64>,
    readonly width: i32,
    readonly height: i32,
    readonly scale: f64,
    readonly transform: Transform,
  ) {}
}

/** Forgets the last glyph, and returns room for the next outline. */
export function newOutline(length: i32): StaticArray<f64> {
  // @ts-expect-error: AssemblyScript has this, and its types do not.
  heap.reset();
  return new StaticArray<f64>(length);
}

/** The square from `left` to `bottom`, in font units, is to fill `width` by `height` dots. */
export function newJob(
  outline: StaticArray<f64>,
  width: i32,
  height: i32,
  left: f64,
  right: f64,
  top: f64,
  bottom: f64,
): Job {
  const scale = (SIDE - 2.0 * MARGIN) / max(width, height);
  const zoomX = (width * scale) / (right - left);
  const zoomY = (height * scale) / (bottom - top);
  return new Job(
    outline,
    width,
    height,
    scale,
    new Transform(zoomX, zoomY, CORNER - left * zoomX, CORNER - top * zoomY),
  );
}

/** How many stems the outline has on that axis, then the thickness of each, in dots. */
export function measureStems(job: Job, axis: Axis): StaticArray<f64> {
  const edges = flatten(job.outline, job.transform);
  const ink = new Ink();
  rasterize(ink, edges);
  const stems = findStems(ink, edges, axis);
  const result = new StaticArray<f64>(1 + stems.length);
  result[0] = stems.length;
  for (let i = 0; i < stems.length; i++) result[1 + i] = stems[i].thickness / job.scale;
  return result;
}

/** The glyph's flaw, then its dots row by row. Upright stems may be `extraX` dots thicker than one, level ones `extraY`. */
export function fit(job: Job, extraX: i32, extraY: i32): StaticArray<u8> {
  const grid = new Grid(job.width, job.height, job.scale, CORNER + job.scale / 2.0, extraX, extraY);
  const edges = flatten(job.outline, job.transform);
  const ink = new Ink();
  const counters = rasterize(ink, edges);
  const upright = findStems(ink, edges, X);
  const level = findStems(ink, edges, Y);
  const figure = toFigure(traceSkeleton(ink, upright, level), upright, level);
  const merged = hintAxis(ink, counters, figure, upright, X, grid) + hintAxis(ink, counters, figure, level, Y, grid);
  const crowding = untangle(figure, grid);
  const canvas = paint(figure, grid);
  const blots = thinBlots(canvas);
  const lost = openCounters(canvas, counters, figure, grid);
  if (extraX + extraY > 0) embolden(canvas, figure, grid);

  const result = new StaticArray<u8>(1 + grid.width * grid.height);
  result[0] = u8(min(255.0, Math.round(MERGED_FLAW * merged + COUNTER_FLAW * lost + BLOT_FLAW * blots + crowding)));
  for (let y = 0, at = 1; y < grid.height; y++)
    for (let x = 0; x < grid.width; x++) result[at++] = canvas.dots[canvas.at(x, y)];
  return result;
}
