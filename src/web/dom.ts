// What the parts of the page share.
import type { Bitmap } from "../core/bitmap.js";

export function fromBase64(text: string): Uint8Array {
  const chars = atob(text);
  const bytes = new Uint8Array(chars.length);
  for (let i = 0; i < chars.length; i++) bytes[i] = chars.charCodeAt(i);
  return bytes;
}

export function part<T extends HTMLElement | null = HTMLElement>(root: Element, name: string): T {
  return root.querySelector(`[data-part="${name}"]`) as T;
}

/** Of a dot that is off, and of one that is on. Asking makes the browser lay out its styles, so ask once for many. */
export function coloursOf(element: Element): readonly string[] {
  const style = getComputedStyle(element);
  return [style.getPropertyValue("--off"), style.getPropertyValue("--on")];
}

/** Each dot is a square of `pitch` pixels, with a hairline where there is room. The colours are the element's own. */
export function paint(
  canvas: HTMLCanvasElement,
  { width, height, dots }: Bitmap,
  pitch: number,
  colours = coloursOf(canvas),
): void {
  const ratio = Math.ceil(devicePixelRatio);
  const step = pitch * ratio;
  [canvas.width, canvas.height] = [width * step, height * step];
  canvas.style.width = `${width * pitch}px`;
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const side = pitch >= 3 ? step - Math.max(1, step / 10) * (step < 6 ? 0.6 : 1) : step;
  colours.forEach((colour, state) => {
    if (colour === "transparent") return;
    context.fillStyle = colour;
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++)
        if (dots[y * width + x] === state) context.fillRect(x * step, y * step, side, side);
  });
}
