// Paints the grid: the dots, the source's outline, the pen and the advance, and the keyboard's cursor.
import { crop, fromArt, inkBox, type Rect, type Size } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import type { OpenGlyph } from "../../core/editing.js";
import { dotEdges, smoothEdges, type Edge, type Point } from "./edges.js";
import type { Sketch } from "./sketch.js";

/** The source's shape, and where it lies in dots from the pen. It is stretched over the source's own dots. */
export interface Backdrop {
  readonly size: Size;
  readonly edges: readonly Edge[];
  readonly box: Rect;
}

export function backdropOf({ source, outline }: OpenGlyph): Backdrop | undefined {
  const dots = source && fromArt(source.rows);
  const ink = dots && inkBox(dots);
  if (!ink) return undefined;
  const size = outline ? fromArt(outline) : crop(dots, ink);
  return { size, edges: (outline ? smoothEdges : dotEdges)(size), box: { ...ink, x: ink.x + source.left } };
}

function traceEdges(context: CanvasRenderingContext2D, backdrop: Backdrop, pen: number, pitch: number): void {
  const { size, edges, box } = backdrop;
  const across = (x: number): number => (pen + box.x + (x * box.width) / size.width) * pitch;
  const down = (y: number): number => (box.y + (y * box.height) / size.height) * pitch;
  context.beginPath();
  for (const [from, to] of edges) {
    context.moveTo(across(from.x), down(from.y));
    context.lineTo(across(to.x), down(to.y));
  }
  context.stroke();
}

const LARGEST_SIDE = 352;
/** What the rest of the panel needs, down to its checksums. */
const PANEL_REST = 440;

export function paintGrid(
  canvas: HTMLCanvasElement,
  { bitmap, pen, advance }: Sketch,
  backdrop: Backdrop | undefined,
  cursor: Point,
  hasMetrics: boolean,
): void {
  const tallest = clamp(innerHeight - PANEL_REST, LARGEST_SIDE * 0.7, LARGEST_SIDE * 1.5);
  const side = clamp(Math.floor(Math.min(LARGEST_SIDE / bitmap.width, tallest / bitmap.height)), 3, 36);
  const ratio = Math.ceil(devicePixelRatio);
  const pitch = side * ratio;
  [canvas.width, canvas.height, canvas.style.width] = [
    bitmap.width * pitch,
    bitmap.height * pitch,
    `${bitmap.width * side}px`,
  ];
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const style = getComputedStyle(canvas);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`);
  context.fillStyle = colour("line");
  context.fillRect(0, 0, canvas.width, canvas.height);
  bitmap.dots.forEach((dot, i) => {
    const [x, y] = [i % bitmap.width, Math.floor(i / bitmap.width)];
    context.fillStyle = colour(dot ? "ink" : x < pen || x >= pen + advance ? "chosen" : "paper");
    context.fillRect(x * pitch, y * pitch, pitch - ratio, pitch - ratio);
  });
  [context.strokeStyle, context.lineWidth] = [colour("outline"), 1.25 * ratio];
  if (backdrop) traceEdges(context, backdrop, pen, pitch);
  [context.fillStyle, context.strokeStyle, context.lineWidth] = [colour("accent"), colour("accent"), 2 * ratio];
  for (const x of hasMetrics ? [pen, pen + advance] : []) context.fillRect(x * pitch - ratio, 0, ratio, canvas.height);
  if (canvas === document.activeElement)
    context.strokeRect(cursor.x * pitch + ratio, cursor.y * pitch + ratio, pitch - 3 * ratio, pitch - 3 * ratio);
}

export function dotUnder({ clientX, clientY }: MouseEvent, canvas: HTMLElement, { width, height }: Size): Point {
  const box = canvas.getBoundingClientRect();
  return {
    x: Math.floor(((clientX - box.left) / box.width) * width),
    y: Math.floor(((clientY - box.top) / box.height) * height),
  };
}
