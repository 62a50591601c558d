// Brings the report's sections to life: their pictures, and their tables of glyphs.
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
    if (delays.length > 1 && canvas.isConnected)
      setTimeout(draw, Math.max(20, delays[frame]), (frame + 1) % delays.length);
  };
  draw(0);
}

const waiting = new Set<Element>();
const show = (canvas: Element): void => void (waiting.delete(canvas) && showScreen(canvas as HTMLCanvasElement));
const observer = new IntersectionObserver(
  (entries) => entries.forEach((entry) => entry.isIntersecting && show(entry.target)),
  { rootMargin: "600px" },
);
addEventListener("beforeprint", () => waiting.forEach(show));

const DRAWN_AT_ONCE = 60;

/** Of hundreds of pictures, the later ones are drawn as they come into view, or for printing. */
export function enliven(root: HTMLElement): void {
  for (const gone of waiting) if (!gone.isConnected && waiting.delete(gone)) observer.unobserve(gone);
  (root.matches("[data-font]") ? [root] : root.querySelectorAll<HTMLElement>("[data-font]")).forEach((each) =>
    showFont(each),
  );
  root.querySelectorAll("canvas[data-dots]").forEach((canvas, i) => {
    waiting.add(canvas);
    if (i < DRAWN_AT_ONCE) show(canvas);
    else observer.observe(canvas);
  });
}
