// The report's script. It is bundled, and written into the page.
import { unpackRows } from "../core/layouts.js";
import { fromBase64, paint } from "./dom.js";
import { showFont } from "./font-browser.js";

function showScreen(canvas: HTMLCanvasElement): void {
  const [width, height, pitch] = (canvas.dataset.size ?? "").split(" ").map(Number);
  const bytes = fromBase64(canvas.dataset.dots ?? "");
  const delays = canvas.dataset.delays?.split(" ").map(Number) ?? [];
  const stride = (width + 7) >> 3;
  const draw = (frame: number): void => {
    paint(canvas, unpackRows(bytes, frame * height * stride, width, height, stride), pitch);
    if (delays.length > 1) setTimeout(draw, Math.max(20, delays[frame]), (frame + 1) % delays.length);
  };
  draw(0);
}

document.querySelectorAll<HTMLElement>("[data-font]").forEach(showFont);
// Of hundreds of screens, the later ones are drawn as they come into view, or for printing.
const screens = [...document.querySelectorAll<HTMLCanvasElement>("canvas[data-dots]")];
const waiting = new Set<Element>(screens);
const show = (canvas: Element): void => void (waiting.delete(canvas) && showScreen(canvas as HTMLCanvasElement));
const observer = new IntersectionObserver(
  (entries) => entries.forEach((entry) => entry.isIntersecting && show(entry.target)),
  { rootMargin: "600px" },
);
screens.forEach((canvas, i) => (i < 60 ? show(canvas) : observer.observe(canvas)));
addEventListener("beforeprint", () => screens.forEach(show));
