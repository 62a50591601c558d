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

/** Each dot is a square of `pitch` pixels, with a hairline where there is room. The colours are the element's own. */
export function paint(canvas: HTMLCanvasElement, { width, height, dots }: Bitmap, pitch: number): void {
  const ratio = Math.ceil(devicePixelRatio);
  const step = pitch * ratio;
  [canvas.width, canvas.height] = [width * step, height * step];
  canvas.style.width = `${width * pitch}px`;
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const side = pitch >= 3 ? step - Math.max(1, step / 10) * (step < 6 ? 0.6 : 1) : step;
  const style = getComputedStyle(canvas);
  [style.getPropertyValue("--off"), style.getPropertyValue("--on")].forEach((colour, state) => {
    context.fillStyle = colour;
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++)
        if (dots[y * width + x] === state) context.fillRect(x * step, y * step, side, side);
  });
}

const SVG = "http://www.w3.org/2000/svg";

export function createTracing(): SVGElement {
  const picture = document.createElementNS(SVG, "svg");
  picture.append(document.createElementNS(SVG, "path"));
  return picture;
}

/** Draws the dark dots as one path. A page of these costs a fraction of as many canvases. */
export function trace(picture: Element, { width, height, dots }: Bitmap, pitch: number): void {
  let runs = "";
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const start = x;
      while (x < width && dots[y * width + x]) x++;
      if (x > start) runs += `M${start * pitch} ${y * pitch}H${x * pitch}v${pitch}H${start * pitch}z`;
    }
  }
  // Setting a size lays the page out again, even if it is the same.
  for (const [name, side] of Object.entries({ width, height }))
    if (picture.getAttribute(name) !== String(side * pitch)) picture.setAttribute(name, String(side * pitch));
  picture.firstElementChild?.setAttribute("d", runs);
}
