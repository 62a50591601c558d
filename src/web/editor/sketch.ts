// A glyph while it is being drawn, with its history.
import { crop, dotAt, fromArt, generate, toArt, type Bitmap } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import type { Drawing } from "../../core/editing.js";
import { trim, type Glyph } from "../../core/glyph.js";

export interface Sketch {
  readonly bitmap: Bitmap;
  /** The column of the pen. */
  readonly pen: number;
  readonly advance: number;
}

/** Columns on each side of a glyph of a typeface, for ink that hangs over. */
const MARGIN = 3;

export function sketchOf({ rows, left, advance }: Drawing, isProportional: boolean): Sketch {
  const bitmap = fromArt(rows);
  if (!isProportional) return { bitmap, pen: 0, advance };
  return {
    bitmap: crop(bitmap, { x: -MARGIN, y: 0, width: bitmap.width + 2 * MARGIN, height: bitmap.height }),
    pen: MARGIN - left,
    advance,
  };
}

export const drawingOfSketch = ({ bitmap, pen, advance }: Sketch): Drawing => ({
  rows: toArt(bitmap),
  left: -pen,
  advance,
});

export const glyphOfSketch = ({ bitmap, pen, advance }: Sketch): Glyph => ({ bitmap, left: -pen, top: 0, advance });

/** The same dots in the same places, whatever paper is around them. */
export function looksAlike(a: Sketch, b: Sketch): boolean {
  const [first, second] = [a, b]
    .map((sketch) => trim(glyphOfSketch(sketch)))
    .map(({ bitmap, ...metrics }) => JSON.stringify([toArt(bitmap), metrics]));
  return first === second;
}

function redrawn(sketch: Sketch, isOn: (x: number, y: number) => number | boolean): Sketch {
  return { ...sketch, bitmap: generate(sketch.bitmap.width, sketch.bitmap.height, isOn) };
}

export const withDot = (sketch: Sketch, atX: number, atY: number, isOn: boolean): Sketch =>
  redrawn(sketch, (x, y) => (x === atX && y === atY ? isOn : dotAt(sketch.bitmap, x, y)));

export const cleared = (sketch: Sketch): Sketch => redrawn(sketch, () => false);

/** What leaves on one side comes back on the other, so that no dot is lost. */
export function shifted(sketch: Sketch, right: number, down: number): Sketch {
  const { width, height } = sketch.bitmap;
  return redrawn(sketch, (x, y) => dotAt(sketch.bitmap, (x - right + width) % width, (y - down + height) % height));
}

export function withAdvance(sketch: Sketch, wanted: number): Sketch {
  const advance = clamp(wanted, 0, 120);
  const width = Math.max(sketch.bitmap.width, sketch.pen + advance + MARGIN);
  return { ...sketch, advance, bitmap: crop(sketch.bitmap, { x: 0, y: 0, width, height: sketch.bitmap.height }) };
}

/** Another glyph's dots, which may come from a font of another size. */
export function copied(sketch: Sketch, from: Drawing, isProportional: boolean): Sketch {
  const other = sketchOf(from, isProportional);
  const { width, height } = {
    width: isProportional ? other.bitmap.width : sketch.bitmap.width,
    height: sketch.bitmap.height,
  };
  const bitmap = crop(other.bitmap, {
    x: (other.bitmap.width - width) >> 1,
    y: (other.bitmap.height - height) >> 1,
    width,
    height,
  });
  return { ...(isProportional ? other : sketch), bitmap };
}

export interface Undoable {
  now: Sketch;
  readonly past: Sketch[];
  readonly future: Sketch[];
}

/** `isSameStroke` joins it to the change before, for one undo. */
export function change(history: Undoable, next: Sketch, isSameStroke = false): void {
  if (!isSameStroke) history.past.push(history.now);
  history.future.length = 0;
  history.now = next;
}

export function step(history: Undoable, way: "undo" | "redo"): void {
  const [from, to] = way === "undo" ? [history.past, history.future] : [history.future, history.past];
  const next = from.pop();
  if (!next) return;
  to.push(history.now);
  history.now = next;
}
