// The panel in which one glyph is edited.
import { dotAt, fromArt } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import { codePointName, reasonOf } from "../../core/diagnostics.js";
import type { GlyphName, LiveState, OpenGlyph, SaveOrder } from "../../core/editing.js";
import { drawLine } from "../../core/glyph.js";
import { paint } from "../dom.js";
import { ask, askGlyph, Refused } from "./api.js";
import { byId, describeCodePoint } from "./elements.js";
import { backdropOf, dotUnder, paintGrid, type Point } from "./grid.js";
import {
  change,
  cleared,
  copied,
  drawingOfSketch,
  glyphOfSketch,
  looksAlike,
  shifted,
  sketchOf,
  step,
  withAdvance,
  withDot,
  type Sketch,
  type Undoable,
} from "./sketch.js";

interface Editing {
  glyph: OpenGlyph;
  /** As it is in the build. */
  saved: Sketch;
  readonly history: Undoable;
  cursor: Point;
}

let editing: Editing | undefined;
let opener: HTMLElement | undefined;
const grid = byId<HTMLCanvasElement>("grid");

export const hasUnsaved = (): boolean => editing !== undefined && !looksAlike(editing.history.now, editing.saved);
export const openName = (): GlyphName | undefined => editing?.glyph;

function say(text: string, isTrouble = false): void {
  Object.assign(byId("said"), { textContent: text, className: isTrouble ? "warn text" : "text" });
}

function refresh(): void {
  if (!editing) return;
  const { glyph, history, cursor } = editing;
  const { bitmap, advance } = history.now;
  editing.cursor = { x: clamp(cursor.x, 0, bitmap.width - 1), y: clamp(cursor.y, 0, bitmap.height - 1) };
  paintGrid(grid, history.now, backdropOf(glyph), editing.cursor, glyph.isProportional);
  grid.ariaLabel = `Column ${editing.cursor.x}, row ${editing.cursor.y}: ${dotAt(bitmap, editing.cursor.x, editing.cursor.y) ? "dark" : "light"}`;
  const glyphs = glyph.line.map((each) =>
    each ? { ...each, bitmap: fromArt(each.rows), top: 0 } : glyphOfSketch(history.now),
  );
  const line = drawLine([...glyphs.keys()], { height: bitmap.height, glyph: (i) => glyphs[i] });
  paint(byId("true"), line, 1);
  paint(byId("large"), line, bitmap.height > 24 ? 1 : 3);
  byId<HTMLInputElement>("advance").value = String(advance);
  const enabled = {
    undo: history.past.length > 0,
    redo: history.future.length > 0,
    save: hasUnsaved(),
    revert: glyph.canRevert || hasUnsaved(),
  };
  for (const [id, isEnabled] of Object.entries(enabled)) byId(id).ariaDisabled = String(!isEnabled);
  byId("save").textContent = glyph.mustAddFile ? `Add ${glyph.file} and save` : "Save";
  byId("home").textContent = glyph.mustAddFile
    ? "This stack has no .glyphs file that would win. Saving makes one, and puts it first in the config."
    : `Saved in ${glyph.file}`;
}

function edit(next: (now: Sketch, glyph: OpenGlyph) => Sketch, isSameStroke = false): void {
  if (editing) change(editing.history, next(editing.history.now, editing.glyph), isSameStroke);
  refresh();
}

const mayLeave = (): boolean => !hasUnsaved() || confirm("This glyph has changes that are not saved. Leave them?");

/** Returns whether it opened. */
export async function openPanel(asset: string, find: string): Promise<boolean> {
  if (!mayLeave()) return false;
  const glyph = await askGlyph(asset, find);
  const saved = sketchOf(glyph.drawing, glyph.isProportional);
  if (!editing) opener = document.activeElement as HTMLElement;
  editing = { glyph, saved, history: { now: saved, past: [], future: [] }, cursor: { x: saved.pen, y: 0 } };
  byId("title").textContent = `${describeCodePoint(glyph.codePoint)} in ${glyph.asset}`;
  [byId("panel").hidden, byId("metrics").hidden] = [false, !glyph.isProportional];
  say(glyph.remark ?? "", true);
  grid.focus();
  refresh();
  return true;
}

function close(): void {
  if (!mayLeave()) return;
  [editing, byId("panel").hidden] = [undefined, true];
  opener?.focus();
}

const fetchAgain = ({ asset, codePoint }: GlyphName): Promise<OpenGlyph> => askGlyph(asset, codePointName(codePoint));

/** After a build. Unsaved dots stay, and so does their stamp: saving them will then say that the file has changed. */
export async function followBuild(): Promise<void> {
  const current = editing;
  const glyph = current && !hasUnsaved() ? await fetchAgain(current.glyph).catch(() => undefined) : undefined;
  if (!current || !glyph || current !== editing || hasUnsaved()) return;
  const saved = sketchOf(glyph.drawing, glyph.isProportional);
  if (!looksAlike(saved, current.history.now)) change(current.history, saved);
  Object.assign(current, { glyph, saved });
  refresh();
}

const OUTCOMES = {
  written: "",
  held: "\nNot written to the output folder: the config's `expect` has the approved checksum.",
  failed: "\nThe build has errors, so the outputs are the old ones.",
};

async function store(isRevert: boolean): Promise<void> {
  const current = editing;
  if (!current) return;
  const { asset, codePoint, stamp, mustAddFile } = current.glyph;
  const sketch = current.history.now;
  const order: SaveOrder = {
    asset,
    codePoint,
    stamp,
    mayAddFile: mustAddFile,
    drawing: isRevert ? null : drawingOfSketch(sketch),
  };
  say("Saving...");
  try {
    const { before, after, outcome } = await ask<
      Record<"before" | "after", LiveState["checksums"]> & Pick<LiveState, "outcome">
    >("/save", order);
    const changes = Object.keys(after).flatMap((name) =>
      before[name] === after[name] ? [] : [`${name}: ${before[name] ?? "none"} → ${after[name]}`],
    );
    current.glyph = await fetchAgain(current.glyph);
    current.saved = sketchOf(current.glyph.drawing, current.glyph.isProportional);
    if (isRevert && !looksAlike(current.saved, current.history.now)) change(current.history, current.saved);
    say(
      `${isRevert ? "Reverted" : "Saved"}. ${changes.length > 0 ? `Checksums:\n${changes.join("\n")}` : "No checksum has changed."}${OUTCOMES[outcome]}`,
      outcome !== "written",
    );
  } catch (caught) {
    if (!(caught instanceof Refused) || caught.status !== 409) throw caught;
    const now = await fetchAgain(current.glyph);
    const theirs = sketchOf(now.drawing, now.isProportional);
    const isSameGlyph = looksAlike(theirs, current.saved);
    // Undo leads to the version on disk, so that neither is lost.
    if (!isSameGlyph) current.history.past.push(theirs);
    Object.assign(current, { glyph: now, saved: theirs });
    say(
      `${caught.message}${isSameGlyph ? "Your dots are still here. Save again to add them to the file as it is now." : "This glyph has changed there too: Undo shows that version, and saving again replaces it with yours."}`,
      true,
    );
  }
  refresh();
}

/** Trouble goes to the panel's own line. */
const guarded = (work: () => Promise<unknown> | void) => (): void =>
  void (async () => work())().catch((caught: unknown) => say(reasonOf(caught), true));

const travel = (way: "undo" | "redo") => (): void => {
  if (editing) step(editing.history, way);
  refresh();
};
const shift = (right: number, down: number) => (): void => edit((now) => shifted(now, right, down));

const ACTIONS: Readonly<Record<string, () => void>> = {
  undo: travel("undo"),
  redo: travel("redo"),
  clear: () => edit(cleared),
  left: shift(-1, 0),
  right: shift(1, 0),
  up: shift(0, -1),
  down: shift(0, 1),
  close,
  save: guarded(() => (hasUnsaved() ? store(false) : undefined)),
  revert: guarded(() => (editing?.glyph.canRevert ? store(true) : edit((now) => editing?.saved ?? now))),
};

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Returns whether the key means something on the grid. */
function pressOnGrid({ key, shiftKey }: KeyboardEvent, current: Editing): boolean {
  const { x, y } = current.cursor;
  const arrow = ARROWS[key];
  if (arrow && shiftKey) shift(...arrow)();
  else if (arrow) current.cursor = { x: x + arrow[0], y: y + arrow[1] };
  else if (key === " " || key === "Enter") edit((now) => withDot(now, x, y, !dotAt(now.bitmap, x, y)));
  else if (key === "Delete" || key === "Backspace") ACTIONS.clear();
  else if ("[]".includes(key) && current.glyph.isProportional)
    edit((now) => withAdvance(now, now.advance + (key === "]" ? 1 : -1)));
  else return false;
  refresh();
  return true;
}

function drawByPointer(first: PointerEvent): void {
  if (!editing) return;
  const { bitmap } = editing.history.now;
  let last = dotUnder(first, grid, bitmap);
  const isOn = first.button !== 2 && !dotAt(bitmap, last.x, last.y);
  editing.cursor = last;
  grid.setPointerCapture(first.pointerId);
  edit((now) => withDot(now, last.x, last.y, isOn));
  grid.onpointermove = (event) => {
    const next = dotUnder(event, grid, bitmap);
    const steps = Math.max(Math.abs(next.x - last.x), Math.abs(next.y - last.y));
    const between = (from: number, to: number, n: number): number => Math.round(from + ((to - from) * n) / steps);
    for (let n = 1; n <= steps; n++)
      edit((now) => withDot(now, between(last.x, next.x, n), between(last.y, next.y, n), isOn), true);
    last = next;
  };
}

export function startPanel(): void {
  for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
  Object.assign(grid, { onpointerdown: drawByPointer, onfocus: refresh, onblur: refresh });
  grid.addEventListener("lostpointercapture", () => (grid.onpointermove = null));
  grid.oncontextmenu = (event) => event.preventDefault();
  byId("advance").onchange = () =>
    edit((now) => withAdvance(now, Math.round(Number(byId<HTMLInputElement>("advance").value))));
  const copy = guarded(async () => {
    const other = await askGlyph(editing?.glyph.asset ?? "", byId<HTMLInputElement>("other").value);
    edit((now, { isProportional }) => copied(now, other.drawing, isProportional));
    grid.focus();
  });
  byId("copy").onsubmit = (event) => (event.preventDefault(), copy());
  addEventListener("keydown", (event) => {
    if (!editing) return;
    const isTyping = event.target instanceof HTMLInputElement;
    const chord = event.ctrlKey || event.metaKey ? `${event.shiftKey ? "shift " : ""}${event.key.toLowerCase()}` : "";
    const name =
      event.key === "Escape"
        ? "close"
        : chord === "s"
          ? "save"
          : isTyping
            ? undefined
            : { z: "undo", y: "redo", "shift z": "redo" }[chord];
    if (name) ACTIONS[name]();
    if (name || (event.target === grid && !chord && !event.altKey && pressOnGrid(event, editing)))
      event.preventDefault();
  });
  addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
  matchMedia("(prefers-color-scheme: dark)").onchange = refresh;
}
