// A glyph as joints, and the strokes between them. Steps 5 to 8 work on this.
import { List } from "./list";
import { Item } from "./solver";
import { Axis, X } from "./space";
import { Stem } from "./stems";

@unmanaged
export class Joint {
  /** In dots, once it is placed. */
  column: i32 = 0;
  row: i32 = 0;
  readonly strokes: List<Stroke> = new List<Stroke>(4);
  /** Its place on the axis that is being solved. */
  item: Item | null = null;
  /** While untangling: the joint that it was last found near. */
  nearTo: Joint | null = null;

  constructor(
    /** In pixels. */
    public x: f64,
    public y: f64,
    /** The upright and the level stem that fix it. */
    public upright: Stem | null,
    public level: Stem | null,
  ) {}

  place(axis: Axis): f64 {
    return axis === X ? this.x : this.y;
  }

  stem(axis: Axis): Stem | null {
    return axis === X ? this.upright : this.level;
  }

  /** Whether it could lie on that stem too. */
  accepts(axis: Axis, stem: Stem | null): bool {
    return stem === null || this.stem(axis) === null || this.stem(axis) === stem;
  }

  setStem(axis: Axis, stem: Stem | null): void {
    if (stem === null) return;
    if (axis === X) this.upright = stem;
    else this.level = stem;
  }
}

@unmanaged
export class Stroke {
  constructor(
    readonly index: i32,
    readonly from: Joint,
    readonly to: Joint,
    /** How far its middle lies from the straight line, in pixels, to the right of its direction. */
    readonly bend: f64,
  ) {}

  otherEnd(joint: Joint): Joint {
    return this.from === joint ? this.to : this.from;
  }

  /** Whether it lies along a stem of that axis. */
  isOnStem(axis: Axis): bool {
    return this.from.stem(axis) !== null && this.from.stem(axis) === this.to.stem(axis);
  }
}

@unmanaged
export class Figure {
  readonly joints: List<Joint> = new List<Joint>(64);
  readonly strokes: List<Stroke> = new List<Stroke>(64);

  addStroke(from: Joint, to: Joint, bend: f64): void {
    if (from === to) return;
    const stroke = new Stroke(this.strokes.length, from, to, bend);
    this.strokes.push(stroke);
    from.strokes.push(stroke);
    to.strokes.push(stroke);
  }
}
