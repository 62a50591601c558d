// The editor's script: it keeps the report up to date, and opens a glyph wherever one is picked.
import { intersect, type Rect } from "../../core/bitmap.js";
import { codePointName, reasonOf } from "../../core/diagnostics.js";
import type { GlyphName, LiveState } from "../../core/editing.js";
import type { PlacedGlyph } from "../../core/screen.js";
import { part } from "../dom.js";
import { GLYPH_PICKED, GLYPH_WANTED } from "../font-browser.js";
import { enliven } from "../sections.js";
import { ask, token } from "./api.js";
import { byId, describeCodePoint, diagnosticItem, element, isTextBox, refill } from "./elements.js";
import { dotUnder } from "./grid.js";
import { followBuild, openName, openPanel, startPanel } from "./panel.js";
import { trialForm } from "./trials.js";
import { startWorkList } from "./work-list.js";

let state: LiveState | undefined;
const find = byId<HTMLInputElement>("find");
const shown = new Map<string, Readonly<{ markup: string; offer: string; node: HTMLElement }>>();

const NOT_A_GLYPH = "No glyph can be picked there. The letters in a module's own ROM cannot be changed.";

function tell(text: string): void {
  byId("told").textContent = text;
}

function open(asset: string, find: string): void {
  tell("");
  openPanel(asset, find).catch((caught: unknown) => tell(reasonOf(caught)));
}

const openNamed = ({ asset, codePoint }: GlyphName): void => open(asset, codePointName(codePoint));
const workList = startWorkList(openNamed);

/** Turns the asset's table to the glyph. */
function reveal(name: GlyphName | undefined): void {
  if (name) shown.get(name.asset)?.node.dispatchEvent(new CustomEvent(GLYPH_WANTED, { detail: name.codePoint }));
}

/** A section that has changed keeps what was typed in it, and its page of glyphs. */
function carryOver(from: HTMLElement, to: HTMLElement): void {
  for (const name of ["sample", "search", "pages"]) {
    const [old, now] = [part<HTMLInputElement | null>(from, name), part<HTMLInputElement | null>(to, name)];
    if (!old || !now || old.value === now.value) continue;
    now.value = old.value;
    now.dispatchEvent(new Event("input"));
  }
}

function showSections({ sections, trials }: LiveState): void {
  const main = byId("sections");
  for (const [id, { node }] of shown) {
    if (sections.some((section) => section.id === id)) continue;
    node.remove();
    shown.delete(id);
  }
  sections.forEach(({ id, markup }, place) => {
    const own = trials.filter(({ asset }) => asset === id);
    const [offer, old] = [JSON.stringify(own), shown.get(id)];
    if (old?.markup === markup && old.offer === offer) return;
    // The markup is the report's own, in which the server has escaped every text.
    const node = element("div", { innerHTML: markup }).firstElementChild as HTMLElement;
    // What is being tried stays, and is drawn again.
    const forms = old?.offer === offer ? [...old.node.querySelectorAll(".trial")] : own.map(trialForm);
    if (forms.length > 0) node.append(element("h3", {}, "Try other settings"), ...forms);
    for (const form of forms) form.dispatchEvent(new Event("toggle"));
    if (old) old.node.replaceWith(node);
    else main.insertBefore(node, main.children[place] ?? null);
    enliven(node);
    if (old) carryOver(old.node, node);
    shown.set(id, { markup, offer, node });
    if (id === openName()?.asset) reveal(openName());
  });
}

const STATUS = {
  writing: "Writing the outputs...",
  written: "Built and written",
  held: "Built, not written: a checksum is not the approved one",
  failed: "Not built: this is the last good build",
};

function showFindings({ diagnostics, outcome, sections }: LiveState): void {
  const [errors, others] = [true, false].map((isError) =>
    diagnostics.filter(({ severity }) => (severity === "error") === isError),
  );
  const textContent = sections.length > 0 ? STATUS[outcome] : "Not built";
  Object.assign(byId("status"), { textContent, className: outcome });
  byId("errors").replaceChildren(...errors.slice(0, 50).map(diagnosticItem));
  byId("findings").hidden = others.length === 0;
  byId("findings").replaceChildren(
    element("summary", {}, `Warnings and notes: ${others.length}`),
    ...others.slice(0, 200).map(diagnosticItem),
  );
}

async function follow(): Promise<void> {
  const next = await ask<LiveState>("/state");
  if (next.version <= (state?.version ?? -1)) return;
  state = next;
  showFindings(next);
  showSections(next);
  refill(
    byId("asset"),
    next.editable.map((name) => [name, name]),
    next.editable[0],
  );
  const hasGlyphs = next.editable.length > 0;
  for (const id of ["finder", "work", "hint"]) byId(id).hidden = !hasGlyphs;
  byId("plain").hidden = hasGlyphs || next.sections.length === 0;
  workList.show(next.lists);
  await followBuild();
}

function glyphUnder(event: MouseEvent): PlacedGlyph | undefined {
  const canvas = event.target;
  if (!(canvas instanceof HTMLCanvasElement) || !canvas.dataset.glyphs) return undefined;
  const [width, height] = (canvas.dataset.size ?? "").split(" ").map(Number);
  const dot = { ...dotUnder(event, canvas, { width, height }), width: 1, height: 1 };
  const glyphs = JSON.parse(canvas.dataset.glyphs) as PlacedGlyph[];
  const under = (area: Rect): PlacedGlyph | undefined => glyphs.findLast(({ box }) => intersect(box, area));
  // The paper beside a letter counts as that letter.
  const hit = under(dot) ?? under({ ...dot, x: dot.x - 2, width: 5 });
  canvas.classList.toggle("picking", hit !== undefined);
  canvas.title = hit ? `${describeCodePoint(hit.codePoint)} in ${hit.asset}` : "";
  return hit;
}

startPanel((name) => {
  workList.mark(name);
  reveal(name);
});
new ResizeObserver(() => document.documentElement.style.setProperty("--top", `${byId("top").offsetHeight}px`)).observe(
  byId("top"),
);
byId("sections").addEventListener(GLYPH_PICKED, (event) => {
  const [asset, codePoint] = [(event.target as HTMLElement).id, (event as CustomEvent<number>).detail];
  if (codePoint) openNamed({ asset, codePoint });
  else tell("This slot has no character, so a drawing of it could not be saved.");
});
byId("sections").onpointermove = glyphUnder;
byId("sections").onclick = (event) => {
  const hit = glyphUnder(event);
  if (hit) openNamed(hit);
  else if (event.target instanceof HTMLCanvasElement && event.target.dataset.dots) tell(NOT_A_GLYPH);
};
byId("finder").onsubmit = (event) => {
  event.preventDefault();
  open(byId<HTMLSelectElement>("asset").value, find.value);
};
find.onfocus = () => find.select();
addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || isTextBox(event.target)) return;
  const key = event.key.toLowerCase();
  if (key === "escape") tell("");
  if (key === "/") find.focus();
  else if (key === "n" || key === "p") workList.walk(key === "n" ? 1 : -1);
  else return;
  event.preventDefault();
});

const events = new EventSource("/events");
events.onopen = () => state && showFindings(state);
events.onmessage = ({ data }: MessageEvent<string>) => {
  // A new server on the same port has a new token.
  if (!token.startsWith(data.split(" ")[0])) return location.reload();
  follow().catch((caught: unknown) => tell(reasonOf(caught)));
};
events.onerror = () => Object.assign(byId("status"), { textContent: "The editor has stopped", className: "failed" });
