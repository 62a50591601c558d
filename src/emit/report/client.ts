// The page's script. These functions are written into the page as they are, so they use nothing but one another and
// the browser.
import type { FontData } from "./data.js";

type Dots = (x: number, y: number) => number;

interface Font extends FontData {
  readonly bytes: Uint8Array;
  /** From a code point to a glyph's index. */
  readonly indices: ReadonlyMap<number, number>;
}

function fromBase64(text: string): Uint8Array {
  const chars = atob(text);
  const bytes = new Uint8Array(chars.length);
  for (let i = 0; i < chars.length; i++) bytes[i] = chars.charCodeAt(i);
  return bytes;
}

function toHex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

function part<T extends HTMLElement>(root: Element, name: string): T {
  return root.querySelector(`[data-part="${name}"]`) as T;
}

/** Each dot is a square of `pitch` pixels, with a hairline where there is room. The colours are the element's own. */
function paint(canvas: HTMLCanvasElement, width: number, height: number, pitch: number, dots: Dots): void {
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
      for (let x = 0; x < width; x++) if (dots(x, y) === state) context.fillRect(x * step, y * step, side, side);
  });
}

function showScreen(canvas: HTMLCanvasElement): void {
  const [width, height, pitch] = (canvas.dataset.size ?? "").split(" ").map(Number);
  const bytes = fromBase64(canvas.dataset.dots ?? "");
  const delays = canvas.dataset.delays?.split(" ").map(Number) ?? [];
  const stride = (width + 7) >> 3;
  const draw = (frame: number): void => {
    paint(
      canvas,
      width,
      height,
      pitch,
      (x, y) => (bytes[(frame * height + y) * stride + (x >> 3)] >> (7 - (x & 7))) & 1,
    );
    if (delays.length > 1) setTimeout(draw, Math.max(20, delays[frame]), (frame + 1) % delays.length);
  };
  draw(0);
}

function offsetOf(font: Font, index: number): number {
  return font.offsets?.[index] ?? index * font.glyphBytes;
}

function glyphDots(font: Font, index: number): Dots {
  const offset = offsetOf(font, index);
  return (x, y) =>
    (font.bytes[offset + ((font.columns[x] + font.rows[y]) >> 3)] >> ((font.columns[x] + font.rows[y]) & 7)) & 1;
}

function codeOf(font: Font, index: number): string {
  return toHex(font.codes[index], font.codes[font.codes.length - 1] > 0xff ? 4 : 2);
}

/** Words are codes, code points like U+5317, or else characters. */
function search(font: Font, query: string): number[] {
  const found = query.split(/[\s,]+/).flatMap((word) => {
    const coded = /^(U\+|0x)?([0-9a-f]{2,6})$/i.exec(word);
    const value = parseInt(coded?.[2] ?? "", 16);
    const byCode = !coded ? -1 : /^u/i.test(word) ? (font.indices.get(value) ?? -1) : font.codes.indexOf(value);
    const isOnlyCode = byCode >= 0 || coded?.[1] !== undefined;
    return isOnlyCode ? [byCode] : Array.from(word, (char) => font.indices.get(char.codePointAt(0) ?? 0) ?? -1);
  });
  return [...new Set(found)].filter((index) => index >= 0);
}

function showGlyph(section: HTMLElement, font: Font, index: number): void {
  const [codePoint, offset] = [font.codePoints[index], offsetOf(font, index)];
  paint(
    part(section, "large"),
    font.width,
    font.height,
    Math.max(1, Math.floor(160 / Math.max(font.width, font.height))),
    glyphDots(font, index),
  );
  part(section, "char").textContent = codePoint
    ? `${String.fromCodePoint(codePoint)}  U+${toHex(codePoint, 4)}`
    : "unassigned";
  part(section, "code").textContent = codeOf(font, index);
  part(section, "offset").textContent = `0x${toHex(offset, 4)} (${offset})`;
  part(section, "source").textContent = font.fontNames[font.fonts[index]] ?? "none: the slot is blank";
  part(section, "bytes").textContent = Array.from(font.bytes.subarray(offset, offset + font.glyphBytes), (byte) =>
    toHex(byte, 2),
  ).join(" ");
  for (const tile of section.querySelectorAll<HTMLElement>(".tile"))
    tile.ariaPressed = String(tile.dataset.index === String(index));
}

function setLine(section: HTMLElement, font: Font, text: string): void {
  const chars = [...text];
  const indices = chars.map((char) => font.indices.get(char.codePointAt(0) ?? 0) ?? -1);
  const glyphs = indices.map((index) => (index < 0 ? () => 0 : glyphDots(font, index)));
  const lacking = new Set(chars.filter((char, i) => char !== " " && (indices[i] < 0 || font.fonts[indices[i]] < 0)));
  const width = Math.max(1, chars.length) * font.width;
  paint(
    part(section, "line"),
    width,
    font.height,
    width > 2000 ? 1 : 3,
    (x, y) => glyphs[Math.floor(x / font.width)]?.(x % font.width, y) ?? 0,
  );
  part(section, "lacking").textContent = lacking.size > 0 ? `Not in this ROM: ${[...lacking].join(" ")}` : "";
}

function createTile(section: HTMLElement, font: Font, index: number): HTMLElement {
  const tile = Object.assign(document.createElement("button"), {
    className: "tile",
    type: "button",
    onclick: () => showGlyph(section, font, index),
  });
  tile.dataset.index = String(index);
  tile.ariaLabel = `${codeOf(font, index)} ${font.codePoints[index] ? String.fromCodePoint(font.codePoints[index]) : ""}`;
  tile.append(document.createElement("canvas"), codeOf(font, index));
  return tile;
}

/** Only one page of glyphs is ever in the document, which keeps all of Big5 quick. */
function showFont(section: HTMLElement): void {
  const data = JSON.parse(part(section, "data").textContent ?? "") as FontData;
  const indices = new Map<number, number>();
  for (let i = data.codes.length - 1; i >= 0; i--) if (data.codePoints[i]) indices.set(data.codePoints[i], i);
  for (const [codePoint, code] of data.readings)
    if (data.codes.includes(code)) indices.set(codePoint, data.codes.indexOf(code));
  const font: Font = { ...data, indices, bytes: fromBase64(data.data) };
  const all = data.codes.map((_, i) => i).filter((i) => data.codePoints[i] !== 0 || data.fonts[i] >= 0);
  const perPage = 90;
  let [shown, page] = [all, 0];

  const isInked = (index: number): boolean =>
    font.bytes.subarray(offsetOf(font, index)).subarray(0, font.glyphBytes).some(Boolean);

  function turnTo(wanted: number): void {
    const pages = Math.ceil(shown.length / perPage);
    page = Math.max(0, Math.min(pages - 1, wanted));
    const here = shown.slice(page * perPage, (page + 1) * perPage);
    const tiles = here.map((index) => createTile(section, font, index));
    part(section, "tiles").replaceChildren(...tiles);
    tiles.forEach((tile, i) =>
      paint(
        tile.firstChild as HTMLCanvasElement,
        font.width,
        font.height,
        font.height > 24 ? 1 : font.height > 8 ? 2 : 4,
        glyphDots(font, here[i]),
      ),
    );
    part(section, "count").textContent =
      shown.length === 0
        ? "No glyph matches"
        : `${page * perPage + 1}–${page * perPage + here.length} of ${shown.length}`;
    part<HTMLButtonElement>(section, "back").disabled = page === 0;
    part<HTMLButtonElement>(section, "next").disabled = page >= pages - 1;
    Object.assign(part<HTMLInputElement>(section, "pages"), { max: pages - 1, value: page, disabled: pages < 2 });
    if (here.length > 0) showGlyph(section, font, here.find(isInked) ?? here[0]);
  }

  const [query, sample, slider] = ["search", "sample", "pages"].map((name) => part<HTMLInputElement>(section, name));
  const find = (): void => {
    shown = query.value.trim() === "" ? all : search(font, query.value);
    turnTo(0);
  };
  query.oninput = find;
  slider.oninput = () => turnTo(Number(slider.value));
  sample.oninput = () => setLine(section, font, sample.value);
  part(section, "back").onclick = () => turnTo(page - 1);
  part(section, "next").onclick = () => turnTo(page + 1);
  for (const button of section.querySelectorAll<HTMLElement>("[data-find]")) {
    button.onclick = () => {
      query.value = button.dataset.find ?? "";
      find();
    };
  }
  turnTo(0);
  setLine(section, font, sample.value);
}

function start(): void {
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
}

const FUNCTIONS = [
  fromBase64,
  toHex,
  part,
  paint,
  showScreen,
  offsetOf,
  glyphDots,
  codeOf,
  search,
  showGlyph,
  setLine,
  createTile,
  showFont,
  start,
];

export const SCRIPT = `${FUNCTIONS.join("\n")}\nstart();`.replace(/\r?\n\s*/g, "\n");
