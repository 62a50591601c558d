// From an outline's curves to straight edges in pixels.
import { List } from "./list";
import { UNIT } from "./space";

/** As in ../outline.ts. Each is followed by that many points, but MOVE by one. */
const MOVE = 0;
const LINE = 1;
const CUBIC = 3;

/** A curve is cut into parts of about this length. */
const PART_LENGTH = 1.5 * UNIT;
const MOST_PARTS = 8.0;

/** A pixel's place is `units * zoom + shift`. */
@unmanaged
export class Transform {
  constructor(
    readonly zoomX: f64,
    readonly zoomY: f64,
    readonly shiftX: f64,
    readonly shiftY: f64,
  ) {}
}

@unmanaged
export class Edge {
  constructor(
    readonly x0: f64,
    readonly y0: f64,
    readonly x1: f64,
    readonly y1: f64,
  ) {}
}

@unmanaged
class Pen {
  readonly edges: List<Edge> = new List<Edge>(256);
  x: f64 = 0;
  y: f64 = 0;
  startX: f64 = 0;
  startY: f64 = 0;

  lineTo(x: f64, y: f64): void {
    if (x === this.x && y === this.y) return;
    this.edges.push(new Edge(this.x, this.y, x, y));
    this.x = x;
    this.y = y;
  }

  close(): void {
    this.lineTo(this.startX, this.startY);
  }

  moveTo(x: f64, y: f64): void {
    this.close();
    this.x = this.startX = x;
    this.y = this.startY = y;
  }

  /** A quadratic curve gives its one control point twice. */
  curveTo(x1: f64, y1: f64, x2: f64, y2: f64, x: f64, y: f64, isCubic: bool): void {
    const x0 = this.x;
    const y0 = this.y;
    const length = abs(x1 - x0) + abs(y1 - y0) + abs(x - x1) + abs(y - y1);
    const parts = min(MOST_PARTS, ceil(length / PART_LENGTH));
    for (let i = 1.0; i < parts; i++) {
      const t = i / parts;
      const s = 1.0 - t;
      // The weights of the four points.
      const a = isCubic ? s * s * s : s * s;
      const d = isCubic ? t * t * t : t * t;
      const b = (1.0 - a - d) * s;
      const c = (1.0 - a - d) * t;
      this.lineTo(a * x0 + b * x1 + c * x2 + d * x, a * y0 + b * y1 + c * y2 + d * y);
    }
    this.lineTo(x, y);
  }
}

export function flatten(outline: StaticArray<f64>, transform: Transform): List<Edge> {
  const pen = new Pen();
  const zoomX = transform.zoomX;
  const zoomY = transform.zoomY;
  const shiftX = transform.shiftX;
  const shiftY = transform.shiftY;
  for (let at = 0; at < outline.length;) {
    const verb = i32(outline[at]);
    const end = at + 1 + 2 * max(1, verb);
    const x = outline[end - 2] * zoomX + shiftX;
    const y = outline[end - 1] * zoomY + shiftY;
    if (verb === MOVE) pen.moveTo(x, y);
    else if (verb === LINE) pen.lineTo(x, y);
    else {
      const x1 = outline[at + 1] * zoomX + shiftX;
      const y1 = outline[at + 2] * zoomY + shiftY;
      pen.curveTo(x1, y1, outline[end - 4] * zoomX + shiftX, outline[end - 3] * zoomY + shiftY, x, y, verb === CUBIC);
    }
    at = end;
  }
  pen.close();
  return pen.edges;
}
