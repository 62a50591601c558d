// Finds, shows and sets the glyphs of a ROM, from its own bytes.
import { clamp, hex } from "../core/bytes.js";
import type { FontData } from "../core/font-data.js";
import { codePointsOf } from "../core/unicode.js";
import { createTracing, paint, part, trace } from "./dom.js";
import { openFont, type PageFont } from "./font.js";

/** Sent from a font's section, with the glyph's code point. The editor listens for it. */
export const GLYPH_PICKED = "glyphpicked";

/** Sent to a font's section, with a code point: its table turns to that glyph. */
export const GLYPH_WANTED = "glyphwanted";

function codeOf(font: PageFont, index: number): string {
  return hex(font.codes[index], font.codes[font.codes.length - 1] > 0xff ? 4 : 2);
}

/** Words are codes, code points like U+5317, or else characters. */
function search(font: PageFont, query: string): number[] {
  const found = query.split(/[\s,]+/).flatMap((word) => {
    const coded = /^(U\+|0x)?([0-9a-f]{2,6})$/i.exec(word);
    const value = parseInt(coded?.[2] ?? "", 16);
    const byCode = !coded ? -1 : /^u/i.test(word) ? (font.indices.get(value) ?? -1) : font.codes.indexOf(value);
    const isOnlyCode = byCode >= 0 || coded?.[1] !== undefined;
    return isOnlyCode ? [byCode] : Array.from(word, (char) => font.indices.get(char.codePointAt(0) ?? 0) ?? -1);
  });
  return [...new Set(found)].filter((index) => index >= 0);
}

function showGlyph(section: HTMLElement, font: PageFont, index: number): void {
  const [codePoint, { offset, bytes }, bitmap] = [font.codePoints[index], font.record(index), font.bitmap(index)];
  paint(part(section, "large"), bitmap, Math.max(1, Math.floor(160 / Math.max(bitmap.width, bitmap.height))));
  part(section, "char").textContent = codePoint
    ? `${String.fromCodePoint(codePoint)}  U+${hex(codePoint, 4)}`
    : "unassigned";
  part(section, "code").textContent = codeOf(font, index);
  part(section, "offset").textContent = `0x${hex(offset, 4)} (${offset})`;
  part(section, "source").textContent = font.source(index) ?? "none: the slot is blank";
  part(section, "bytes").textContent = Array.from(bytes, (byte) => hex(byte, 2)).join(" ");
  for (const tile of section.querySelectorAll<HTMLElement>(".tile")) {
    const isChosen = tile.dataset.index === String(index);
    Object.assign(tile, { ariaPressed: String(isChosen), tabIndex: isChosen ? 0 : -1 });
  }
}

function showLine(section: HTMLElement, font: PageFont, text: string): void {
  const chars = [...text];
  const indices = chars.map((char) => font.indices.get(char.codePointAt(0) ?? 0) ?? -1);
  const lacking = new Set(chars.filter((char, i) => char !== " " && (indices[i] < 0 || !font.source(indices[i]))));
  const line = font.line(codePointsOf(text));
  paint(part(section, "line"), line, line.width > 2000 ? 1 : 3);
  part(section, "lacking").textContent = lacking.size > 0 ? `Not in this ROM: ${[...lacking].join(" ")}` : "";
}

function createTile(section: HTMLElement, font: PageFont): HTMLElement {
  const tile = Object.assign(document.createElement("button"), {
    className: "tile",
    type: "button",
    onclick() {
      const index = Number(tile.dataset.index);
      showGlyph(section, font, index);
      section.dispatchEvent(new CustomEvent(GLYPH_PICKED, { bubbles: true, detail: font.codePoints[index] }));
    },
  });
  tile.append(createTracing(), "");
  return tile;
}

function fillTile(tile: HTMLElement, font: PageFont, index: number): void {
  tile.dataset.index = String(index);
  tile.ariaLabel = `${codeOf(font, index)} ${font.codePoints[index] ? String.fromCodePoint(font.codePoints[index]) : ""}`;
  trace(tile.children[0], font.bitmap(index), font.height > 24 ? 1 : font.height > 8 ? 2 : 4);
  (tile.lastChild as Text).data = codeOf(font, index);
}

/** Only one page of glyphs is ever in the document, which keeps all of Big5 quick. */
export function showFont(section: HTMLElement): void {
  const font = openFont(JSON.parse(part(section, "data").textContent ?? "") as FontData);
  const all = [...font.codes.keys()].filter((i) => font.codePoints[i] !== 0 || font.source(i));
  const perPage = 90;
  const table = part(section, "tiles");
  let [shown, page] = [all, 0];

  const isInked = (index: number): boolean => font.bitmap(index).dots.includes(1);

  function turnTo(wanted: number, chosen?: number): void {
    const pages = Math.ceil(shown.length / perPage);
    page = Math.max(0, Math.min(pages - 1, wanted));
    const here = shown.slice(page * perPage, (page + 1) * perPage);
    // The tiles are used again, which spares the browser most of a page's styling and layout.
    while (table.children.length > here.length) table.lastChild?.remove();
    while (table.children.length < here.length) table.append(createTile(section, font));
    here.forEach((index, i) => fillTile(table.children[i] as HTMLElement, font, index));
    part(section, "count").textContent =
      shown.length === 0
        ? "No glyph matches"
        : `${page * perPage + 1}–${page * perPage + here.length} of ${shown.length}`;
    part<HTMLButtonElement>(section, "back").disabled = page === 0;
    part<HTMLButtonElement>(section, "next").disabled = page >= pages - 1;
    Object.assign(part<HTMLInputElement>(section, "pages"), { max: pages - 1, value: page, disabled: pages < 2 });
    if (here.length > 0) showGlyph(section, font, chosen ?? here.find(isInked) ?? here[0]);
  }

  function choose(index: number | undefined): void {
    const place = shown.indexOf(index ?? -1);
    if (place < 0) return;
    if (Math.floor(place / perPage) === page) showGlyph(section, font, shown[place]);
    else turnTo(Math.floor(place / perPage), index);
  }

  // The table is one stop for Tab, and the arrows move in it.
  table.onkeydown = (event) => {
    const tiles = [...table.children] as HTMLElement[];
    const across = tiles.filter((tile) => tile.offsetTop === tiles[0].offsetTop).length;
    const steps = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -across,
      ArrowDown: across,
      PageUp: -perPage,
      PageDown: perPage,
    };
    const step: number | undefined = steps[event.key as keyof typeof steps];
    if (step === undefined) return;
    event.preventDefault();
    choose(shown[clamp(page * perPage + tiles.indexOf(event.target as HTMLElement) + step, 0, shown.length - 1)]);
    table.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  };
  section.addEventListener(GLYPH_WANTED, (event) => choose(font.indices.get((event as CustomEvent<number>).detail)));

  const [query, sample, slider] = ["search", "sample", "pages"].map((name) => part<HTMLInputElement>(section, name));
  const find = (): void => {
    shown = query.value.trim() === "" ? all : search(font, query.value);
    turnTo(0);
  };
  query.oninput = find;
  slider.oninput = () => turnTo(Number(slider.value));
  sample.oninput = () => showLine(section, font, sample.value);
  part(section, "back").onclick = () => turnTo(page - 1);
  part(section, "next").onclick = () => turnTo(page + 1);
  for (const button of section.querySelectorAll<HTMLElement>("[data-find]")) {
    button.onclick = () => {
      query.value = button.dataset.find ?? "";
      find();
    };
  }
  turnTo(0);
  showLine(section, font, sample.value);
}
