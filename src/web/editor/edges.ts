// The edges of a shape, as short lines. A dot is one unit square.
import { dotAt, type Bitmap } from "../../core/bitmap.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type Edge = readonly [from: Point, to: Point];

export function dotEdges(shape: Bitmap): Edge[] {
  const edges: Edge[] = [];
  for (let y = 0; y <= shape.height; y++) {
    for (let x = 0; x <= shape.width; x++) {
      const corner = { x, y };
      if (dotAt(shape, x, y) !== dotAt(shape, x, y - 1)) edges.push([corner, { x: x + 1, y }]);
      if (dotAt(shape, x, y) !== dotAt(shape, x - 1, y)) edges.push([corner, { x, y: y + 1 }]);
    }
  }
  return edges;
}

const HALF_INKED = 4.5;

/** Marching squares over the ink in each 3x3 block, which takes the stairs out of a curve. */
export function smoothEdges(shape: Bitmap): Edge[] {
  function sample(x: number, y: number): Point & { readonly ink: number } {
    let ink = 0;
    for (let i = 0; i < 9; i++) ink += dotAt(shape, x - 1 + (i % 3), y - 1 + Math.floor(i / 3));
    return { x: x + 0.5, y: y + 0.5, ink };
  }
  const rowAt = (y: number): ReturnType<typeof sample>[] =>
    Array.from({ length: shape.width + 2 }, (_, x) => sample(x - 1, y));
  const edges: Edge[] = [];
  for (let y = 0, above = rowAt(-1); y <= shape.height; y++) {
    const below = rowAt(y);
    for (let x = 0; x <= shape.width; x++) {
      const corners = [above[x], above[x + 1], below[x + 1], below[x]];
      const crossings = corners.flatMap((from, i) => {
        const to = corners[(i + 1) % 4];
        const part = (HALF_INKED - from.ink) / (to.ink - from.ink);
        return part > 0 && part < 1 ? [{ x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) }] : [];
      });
      for (let i = 0; i < crossings.length; i += 2) edges.push([crossings[i], crossings[i + 1]]);
    }
    above = below;
  }
  return edges;
}
