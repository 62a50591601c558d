// TrueType outlines, read straight from the `glyf` table. Where a contour starts can decide a dot of `fit`, so this
// keeps to opentype.js's choice, which libraries differ in.
import { damaged, reader, type InputFile, type Reader } from "../../core/input.js";
import { LINE, MOVE, QUADRATIC, type Outline } from "../fit/outline.js";

/** A point's flags. Those of y are one bit above those of x. */
const [ON_CURVE, X_SHORT, REPEAT, X_SAME_OR_POSITIVE] = [0x01, 0x02, 0x08, 0x10];
/** A component's flags. */
const [ARGS_ARE_WORDS, ARGS_ARE_XY, HAS_SCALE, MORE_COMPONENTS, HAS_XY_SCALE, HAS_TWO_BY_TWO] = [1, 2, 8, 32, 64, 128];

const HEADER = 10;
const LOCA_FORMAT = 50;
/** No real glyph comes near. A damaged one could name itself, or multiply without end. */
const MOST_COMPONENTS = 256;

interface Point {
  x: number;
  y: number;
  readonly flags: number;
}

type Contour = Point[];

function readContours(glyf: Reader, start: number, count: number): Contour[] {
  const ends = start + HEADER;
  let at = ends + 2 * count + 2 + glyf.u16(ends + 2 * count);
  const points: Point[] = [];
  for (const total = glyf.u16(ends + 2 * count - 2) + 1; points.length < total;) {
    const flags = glyf.u8(at++);
    for (let left = flags & REPEAT ? glyf.u8(at++) : 0; left >= 0; left--) points.push({ x: 0, y: 0, flags });
  }
  function readStep(flags: number): number {
    if (flags & X_SHORT) return flags & X_SAME_OR_POSITIVE ? glyf.u8(at++) : -glyf.u8(at++);
    return flags & X_SAME_OR_POSITIVE ? 0 : glyf.i16((at += 2) - 2);
  }
  for (let i = 0, x = 0; i < points.length; i++) points[i].x = x += readStep(points[i].flags);
  for (let i = 0, y = 0; i < points.length; i++) points[i].y = y += readStep(points[i].flags >> 1);
  const contours: Contour[] = [];
  for (let i = 0, first = 0; i < count; i++) contours.push(points.slice(first, (first = glyf.u16(ends + 2 * i) + 1)));
  return contours;
}

/** Between two points off the curve, one on it is implied. */
function toOutline(contours: readonly Contour[]): Outline {
  const outline: number[] = [];
  for (const contour of contours) {
    if (contour.length === 0) continue;
    const [first, last] = [contour[0], contour[contour.length - 1]];
    if (last.flags & ON_CURVE) outline.push(MOVE, last.x, last.y);
    else if (first.flags & ON_CURVE) outline.push(MOVE, first.x, first.y);
    else outline.push(MOVE, (last.x + first.x) / 2, (last.y + first.y) / 2);
    for (let i = 0; i < contour.length; i++) {
      const { x, y, flags } = contour[i];
      const next = i + 1 < contour.length ? contour[i + 1] : first;
      if (flags & ON_CURVE) outline.push(LINE, x, y);
      else if (next.flags & ON_CURVE) outline.push(QUADRATIC, x, y, next.x, next.y);
      else outline.push(QUADRATIC, x, y, (x + next.x) / 2, (y + next.y) / 2);
    }
  }
  return outline;
}

/** Returns a function from a glyph's index to its outline. It gives none for components that are placed by their points. */
export function glyfReader(
  file: InputFile,
  tables: Readonly<Record<"head" | "loca" | "glyf", Uint8Array>>,
): (index: number) => Outline | undefined {
  const [head, loca, glyf] = [tables.head, tables.loca, tables.glyf].map((bytes) => reader({ ...file, bytes }, "big"));
  const isShort = head.u16(LOCA_FORMAT) === 0;
  const offsetOf = (index: number): number => (isShort ? 2 * loca.u16(2 * index) : loca.u32(4 * index));
  let components = 0;

  function readComposite(start: number): Contour[] | undefined {
    const contours: Contour[] = [];
    let at = start + HEADER;
    const word = (): number => glyf.i16((at += 2) - 2);
    const byte = (): number => (glyf.u8(at++) << 24) >> 24;
    const fraction = (): number => word() / 0x4000;
    for (let flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
      if (++components > MOST_COMPONENTS) damaged(file, `a glyph has more than ${MOST_COMPONENTS} components`);
      flags = word();
      const parts = flags & ARGS_ARE_XY ? readGlyph(word() & 0xffff) : undefined;
      if (!parts) return undefined;
      const [dx, dy] = flags & ARGS_ARE_WORDS ? [word(), word()] : [byte(), byte()];
      let [xx, xy, yx, yy] = [1, 0, 0, 1];
      if (flags & HAS_SCALE) xx = yy = fraction();
      else if (flags & HAS_XY_SCALE) [xx, yy] = [fraction(), fraction()];
      else if (flags & HAS_TWO_BY_TWO) [xx, xy, yx, yy] = [fraction(), fraction(), fraction(), fraction()];
      for (const part of parts)
        contours.push(part.map(({ x, y, flags }) => ({ x: xx * x + yx * y + dx, y: xy * x + yy * y + dy, flags })));
    }
    return contours;
  }

  function readGlyph(index: number): Contour[] | undefined {
    const start = offsetOf(index);
    const count = start === offsetOf(index + 1) ? 0 : glyf.i16(start);
    return count < 0 ? readComposite(start) : count > 0 ? readContours(glyf, start, count) : [];
  }

  return (index) => {
    components = 0;
    const contours = readGlyph(index);
    return contours && toOutline(contours);
  };
}
