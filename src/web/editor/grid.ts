// Paints the grid: the dots, the source's outline, the pen and the advance, and the keyboard's cursor.
import { crop, dotAt, fromArt, inkBox, type Bitmap, type Rect, type Size } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import type { OpenGlyph } from "../../core/editing.js";
import type { Sketch } from "./sketch.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The source's shape, and where it lies in dots from the pen. It is stretched over the source's own dots. */
export interface Backdrop {
  readonly shape: Bitmap;
  readonly box: Rect;
}

export function backdropOf({ source, outline }: OpenGlyph): Backdrop | undefined {
  const dots = source && fromArt(source.rows);
  const ink = dots && inkBox(dots);
  return ink && { shape: outline ? fromArt(outline) : crop(dots, ink), box: { ...ink, x: ink.x + source.left } };
}

function traceEdges(context: CanvasRenderingContext2D, { shape, box }: Backdrop, pen: number, pitch: number): void {
  const [across, down] = [(box.width * pitch) / shape.width, (box.height * pitch) / shape.height];
  const edge = (x: number, y: number, right: number, below: number): void => {
    context.moveTo((pen + box.x) * pitch + x * across, box.y * pitch + y * down);
    context.lineTo((pen + box.x) * pitch + (x + right) * across, box.y * pitch + (y + below) * down);
  };
  context.beginPath();
  for (let y = 0; y <= shape.height; y++) {
    for (let x = 0; x <= shape.width; x++) {
      if (dotAt(shape, x, y) !== dotAt(shape, x, y - 1)) edge(x, y, 1, 0);
      if (dotAt(shape, x, y) !== dotAt(shape, x - 1, y)) edge(x, y, 0, 1);
    }
  }
  context.stroke();
}

const LARGEST_SIDE = 352;

export function paintGrid(
  canvas: HTMLCanvasElement,
  { bitmap, pen, advance }: Sketch,
  backdrop: Backdrop | undefined,
  cursor: Point,
  hasMetrics: boolean,
): void {
  const side = clamp(Math.floor(LARGEST_SIDE / Math.max(bitmap.width, bitmap.height)), 3, 36);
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
  bitmap.dots.forEach((dot, i) => {
    const [x, y] = [i % bitmap.width, Math.floor(i / bitmap.width)];
    context.fillStyle = colour(dot ? "ink" : x < pen || x >= pen + advance ? "line" : "wash");
    context.fillRect(x * pitch, y * pitch, pitch - ratio, pitch - ratio);
  });
  [context.strokeStyle, context.lineWidth] = [colour("outline"), ratio];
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
