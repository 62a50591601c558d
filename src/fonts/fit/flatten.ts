// From an outline's curves to straight edges in pixels.
import type { Edges } from "./raster.js";
import { SPACE } from "./space.js";

const { UNIT } = SPACE;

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

/** A pixel is `units * zoom + shift`. */
export interface Transform {
  readonly zoomX: number;
  readonly zoomY: number;
  readonly shiftX: number;
  readonly shiftY: number;
}

const edges: Edges = { values: new Float64Array(4096), length: 0 };
/** The pen, and the start of its contour. */
const pen = new Float64Array(4);

function lineTo(x: number, y: number): void {
  if (x === pen[0] && y === pen[1]) return;
  const { values, length } = edges;
  values[length] = pen[0];
  values[length + 1] = pen[1];
  values[length + 2] = pen[0] = x;
  values[length + 3] = pen[1] = y;
  edges.length = length + 4;
}

const MOST_PARTS = 8;

/** The next call overwrites the result. */
export function flatten(outline: readonly Command[], { zoomX, zoomY, shiftX, shiftY }: Transform): Edges {
  const room = 4 * (MOST_PARTS * outline.length + 1);
  if (edges.values.length < room) edges.values = new Float64Array(2 * room);
  edges.length = 0;
  pen.fill(0);
  for (let n = 0; n < outline.length; n++) {
    const command = outline[n];
    const { type } = command;
    if (type === "M" || type === "Z") lineTo(pen[2], pen[3]);
    if (type === "Z") continue;
    const x = command.x * zoomX + shiftX,
      y = command.y * zoomY + shiftY;
    if (type === "M") {
      pen[0] = pen[2] = x;
      pen[1] = pen[3] = y;
    } else if (type !== "L") {
      const x0 = pen[0],
        y0 = pen[1],
        x1 = command.x1 * zoomX + shiftX,
        y1 = command.y1 * zoomY + shiftY;
      const x2 = type === "C" ? command.x2 * zoomX + shiftX : x1,
        y2 = type === "C" ? command.y2 * zoomY + shiftY : y1;
      const parts = Math.min(
        MOST_PARTS,
        Math.ceil((Math.abs(x1 - x0) + Math.abs(y1 - y0) + Math.abs(x - x1) + Math.abs(y - y1)) / (1.5 * UNIT)),
      );
      for (let i = 1; i < parts; i++) {
        const t = i / parts,
          s = 1 - t;
        const a = type === "C" ? s * s * s : s * s,
          d = type === "C" ? t * t * t : t * t;
        const b = (1 - a - d) * s,
          c = (1 - a - d) * t;
        lineTo(a * x0 + b * x1 + c * x2 + d * x, a * y0 + b * y1 + c * y2 + d * y);
      }
    }
    lineTo(x, y);
  }
  lineTo(pen[2], pen[3]);
  return edges;
}
