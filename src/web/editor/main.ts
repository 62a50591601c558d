// The editor's script: it keeps the report up to date, and opens a glyph wherever one is picked.
import { intersect } from "../../core/bitmap.js";
import { codePointName, reasonOf } from "../../core/diagnostics.js";
import { WORK_LISTS, type GlyphName, type LiveState } from "../../core/editing.js";
import type { PlacedGlyph } from "../../core/screen.js";
import { part } from "../dom.js";
import { GLYPH_PICKED } from "../font-browser.js";
import { enliven } from "../sections.js";
import { ask, token } from "./api.js";
import { byId, describeCodePoint, diagnosticItem, element } from "./elements.js";
import { dotUnder } from "./grid.js";
import { followBuild, openName, openPanel, startPanel } from "./panel.js";
import { trialForm } from "./trials.js";

let state: LiveState | undefined;
const shown = new Map<string, { readonly key: string; readonly node: HTMLElement }>();

function tell(text: string): void {
  byId("told").textContent = text;
}

function open(asset: string, find: string): Promise<boolean> {
  tell("");
  return openPanel(asset, find).catch((caught: unknown) => (tell(reasonOf(caught)), false));
}

const openNamed = ({ asset, codePoint }: GlyphName): Promise<boolean> => open(asset, codePointName(codePoint));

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
    const [key, old] = [markup + JSON.stringify(own), shown.get(id)];
    if (old?.key === key) return;
    // The markup is the report's own, in which the server has escaped every text.
    const node = element("div", { innerHTML: markup }).firstElementChild as HTMLElement;
    node.append(...own.map(trialForm));
    if (old) old.node.replaceWith(node);
    else main.insertBefore(node, main.children[place] ?? null);
    enliven(node);
    if (old) carryOver(old.node, node);
    shown.set(id, { key, node });
  });
}

const STATUS = {
  written: "Built and written",
  held: "Built, not written: a checksum is not the approved one",
  failed: "Not built: this is the last good build",
};

function showFindings({ diagnostics, outcome }: LiveState): void {
  const [errors, others] = [true, false].map((isError) =>
    diagnostics.filter(({ severity }) => (severity === "error") === isError),
  );
  Object.assign(byId("status"), { textContent: STATUS[outcome], className: outcome });
  byId("errors").replaceChildren(...errors.slice(0, 50).map(diagnosticItem));
  byId("findings").hidden = others.length === 0;
  byId("findings").replaceChildren(
    element("summary", {}, `Warnings and notes: ${others.length}`),
    ...others.slice(0, 200).map(diagnosticItem),
  );
}

const listChoice = byId<HTMLSelectElement>("list");
const currentList = (): LiveState["lists"]["worst"] => state?.lists[listChoice.value as keyof LiveState["lists"]] ?? [];
const LIST_NAMES = { missing: "Missing", clipped: "Clipped", twins: "Twins", worst: "Worst fitted" };
const MOST_CHIPS = 120;
let place = -1;

function showList(): void {
  const chips = currentList()
    .slice(0, MOST_CHIPS)
    .map((item, i) => {
      const title = `${describeCodePoint(item.codePoint)} in ${item.asset}${item.isUsed ? ", used by your texts" : ""}`;
      return element(
        "button",
        { type: "button", className: item.isUsed ? "used" : "", title, ariaLabel: title, onclick: () => goTo(i) },
        describeCodePoint(item.codePoint).split(" ")[0],
      );
    });
  byId("chips").replaceChildren(...chips);
  for (const id of ["previous", "next"]) byId<HTMLButtonElement>(id).disabled = chips.length === 0;
}

async function goTo(index: number): Promise<void> {
  if (await openNamed(currentList()[index])) place = index;
}

/** A glyph that was mended has left its list, and the one after it has taken its place. */
function walk(by: 1 | -1): void {
  const [list, now] = [currentList(), openName()];
  const at = list.findIndex(({ asset, codePoint }) => asset === now?.asset && codePoint === now.codePoint);
  if (list.length > 0)
    void goTo(((at >= 0 ? at + by : by > 0 ? Math.max(0, place) : place - 1) + 2 * list.length) % list.length);
}

function refill(
  select: HTMLSelectElement,
  options: readonly (readonly [value: string, text: string])[],
  usual: string,
): void {
  const chosen = options.some(([value]) => value === select.value) ? select.value : usual;
  select.replaceChildren(
    ...options.map(([value, text]) => element("option", { value, selected: value === chosen }, text)),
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
  refill(
    listChoice,
    WORK_LISTS.map((list) => [list, `${LIST_NAMES[list]} (${next.lists[list].length})`]),
    WORK_LISTS.find((list) => next.lists[list].length > 0) ?? "missing",
  );
  showList();
  await followBuild();
}

function pickOnScreen(event: MouseEvent): void {
  const canvas = event.target;
  if (!(canvas instanceof HTMLCanvasElement) || !canvas.dataset.glyphs) return;
  const [width, height] = (canvas.dataset.size ?? "").split(" ").map(Number);
  const { x, y } = dotUnder(event, canvas, { width, height });
  const hit = (JSON.parse(canvas.dataset.glyphs) as PlacedGlyph[]).findLast(({ box }) =>
    intersect(box, { x, y, width: 1, height: 1 }),
  );
  if (hit) void openNamed(hit);
}

startPanel();
byId("sections").addEventListener(GLYPH_PICKED, (event) => {
  const codePoint = (event as CustomEvent<number>).detail;
  if (codePoint) void openNamed({ asset: (event.target as HTMLElement).id, codePoint });
});
byId("sections").addEventListener("click", pickOnScreen);
byId("finder").onsubmit = (event) => {
  event.preventDefault();
  void open(byId<HTMLSelectElement>("asset").value, byId<HTMLInputElement>("find").value);
};
listChoice.onchange = () => ((place = -1), showList());
byId("previous").onclick = () => walk(-1);
byId("next").onclick = () => walk(1);
addEventListener("keydown", (event) => {
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.target instanceof HTMLInputElement ||
    event.target instanceof HTMLSelectElement
  )
    return;
  if (event.key === "/") byId<HTMLInputElement>("find").select();
  else if (event.key === "n" || event.key === "p") walk(event.key === "n" ? 1 : -1);
  else return;
  event.preventDefault();
});

const events = new EventSource("/events");
events.onmessage = ({ data }: MessageEvent<string>) => {
  // A new server on the same port has a new token.
  if (!token.startsWith(data.split(" ")[0])) return location.reload();
  if (state) showFindings(state);
  follow().catch((caught: unknown) => tell(reasonOf(caught)));
};
events.onerror = () => Object.assign(byId("status"), { textContent: "The editor has stopped", className: "failed" });
