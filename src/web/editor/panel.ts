// The panel in which one glyph is edited.
import { dotAt, fromArt } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import { codePointName, reasonOf } from "../../core/diagnostics.js";
import type { GlyphName, OpenGlyph, Saved, SaveOrder } from "../../core/editing.js";
import { drawLine } from "../../core/glyph.js";
import { paint } from "../dom.js";
import { ask, askGlyph, Refused } from "./api.js";
import { byId, describeCodePoint, isTextBox } from "./elements.js";
import { backdropOf, paintGrid, type Backdrop } from "./grid.js";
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
  type Sketch,
} from "./sketch.js";
import { listenToGrid, type Board } from "./strokes.js";

interface Editing extends Board {
  glyph: OpenGlyph;
  backdrop?: Backdrop;
  /** As it is in the build. */
  saved: Sketch;
}

let editing: Editing | undefined;
let opener: HTMLElement | undefined;
/** Saves, and the questions that follow them, go one at a time: each needs the stamp that the last one left. */
let turn: Promise<unknown> = Promise.resolve();
/** The editor's own page hears of each glyph that is opened, and of none when the panel closes. */
let onOpen: (name?: GlyphName) => void;
const grid = byId<HTMLCanvasElement>("grid");
const outline = byId<HTMLInputElement>("outline");

function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = turn.then(work);
  turn = result.catch(() => {});
  return result;
}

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
  paintGrid(grid, history.now, outline.checked ? editing.backdrop : undefined, editing.cursor, glyph.isProportional);
  grid.ariaLabel = `Column ${editing.cursor.x}, row ${editing.cursor.y}: ${dotAt(bitmap, editing.cursor.x, editing.cursor.y) ? "dark" : "light"}`;
  const glyphs = glyph.line.map((each) =>
    each ? { ...each, bitmap: fromArt(each.rows), top: 0 } : glyphOfSketch(history.now),
  );
  const line = drawLine([...glyphs.keys()], { height: bitmap.height, glyph: (i) => glyphs[i] });
  const before = glyphs.slice(0, glyph.line.indexOf(null)).reduce((sum, each) => sum + each.advance, 0);
  for (const [id, pitch] of Object.entries({ true: 1, large: bitmap.height > 24 ? 2 : 3 })) {
    paint(byId(id), line, pitch);
    const glass = byId(id).parentElement as HTMLElement;
    glass.scrollLeft = (before + advance / 2) * pitch - glass.clientWidth / 2;
  }
  byId<HTMLInputElement>("advance").value = String(advance);
  const enabled = {
    undo: history.past.length > 0,
    redo: history.future.length > 0,
    save: hasUnsaved(),
    revert: glyph.canRevert || hasUnsaved(),
  };
  for (const [id, isEnabled] of Object.entries(enabled)) byId(id).ariaDisabled = String(!isEnabled);
  byId("save").textContent = glyph.mustAddFile ? "Add and save" : "Save";
  byId("home").textContent = glyph.mustAddFile
    ? `This stack has no .glyphs file to save in. Saving adds ${glyph.file} to it, in the config.`
    : `Saves go into ${glyph.file}.`;
}

/** Takes the glyph as the build has it now. */
function adopt(current: Editing, glyph: OpenGlyph): void {
  Object.assign(current, { glyph, backdrop: backdropOf(glyph), saved: sketchOf(glyph.drawing, glyph.isProportional) });
}

function edit(next: (now: Sketch, glyph: OpenGlyph) => Sketch): void {
  if (editing) change(editing.history, next(editing.history.now, editing.glyph));
  refresh();
}

const mayLeave = (): boolean => !hasUnsaved() || confirm("This glyph has changes that are not saved. Leave them?");

export const openPanel = (asset: string, find: string): Promise<void> => inTurn(() => show(asset, find));

async function show(asset: string, find: string): Promise<void> {
  const glyph = await askGlyph(asset, find);
  if (!mayLeave()) return;
  const saved = sketchOf(glyph.drawing, glyph.isProportional);
  if (!byId("panel").contains(document.activeElement)) opener = document.activeElement as HTMLElement;
  const history = { now: saved, past: [], future: [] };
  editing = { glyph, backdrop: backdropOf(glyph), saved, history, cursor: { x: saved.pen, y: 0 } };
  byId("title").textContent = `${describeCodePoint(glyph.codePoint)} in ${glyph.asset}`;
  [byId("panel").hidden, byId("metrics").hidden] = [false, !glyph.isProportional];
  say(glyph.remark ?? "", true);
  grid.focus();
  refresh();
  onOpen(glyph);
}

function close(): void {
  if (!editing || !mayLeave()) return;
  // A build may have replaced the table that the glyph was picked in.
  const tile = document.getElementById(editing.glyph.asset)?.querySelector<HTMLElement>('.tile[tabindex="0"]');
  [editing, byId("panel").hidden] = [undefined, true];
  (opener?.isConnected ? opener : tile)?.focus({ preventScroll: true });
  onOpen();
}

const fetchAgain = ({ asset, codePoint }: GlyphName): Promise<OpenGlyph> => askGlyph(asset, codePointName(codePoint));

/** After a build. Unsaved dots stay, and so does their stamp: saving them will then say that the file has changed. */
export const followBuild = (): Promise<void> => inTurn(catchUp);

async function catchUp(): Promise<void> {
  const current = editing;
  const glyph = current && !hasUnsaved() ? await fetchAgain(current.glyph).catch(() => undefined) : undefined;
  if (!current || !glyph || current !== editing || hasUnsaved()) return;
  adopt(current, glyph);
  if (!looksAlike(current.saved, current.history.now)) change(current.history, current.saved);
  refresh();
}

const OUTCOMES = {
  writing: "",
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
    const { before, after, outcome } = await ask<Saved>("/save", order);
    const changes = Object.keys(after).flatMap((name) =>
      before[name] === after[name] ? [] : [`${name}: ${before[name] ?? "none"} → ${after[name]}`],
    );
    say(
      `${isRevert ? "Reverted" : "Saved"}. ${changes.length > 0 ? `Checksums:\n${changes.join("\n")}` : "No checksum has changed."}${OUTCOMES[outcome]}`,
      OUTCOMES[outcome] !== "",
    );
    if (!isRevert) current.saved = sketch;
    adopt(current, await fetchAgain(current.glyph));
    if (current.history.now === sketch && !looksAlike(current.saved, sketch)) change(current.history, current.saved);
  } catch (caught) {
    if (!(caught instanceof Refused) || caught.status !== 409) throw caught;
    const seen = current.saved;
    adopt(current, await fetchAgain(current.glyph));
    const isSameGlyph = looksAlike(seen, current.saved);
    // Undo leads to the version on disk, so that neither is lost.
    if (!isSameGlyph) current.history.past.push(current.saved);
    say(
      `${caught.message}${isSameGlyph ? "Your dots are still here. Save again to add them to the file as it is now." : "This glyph has changed there too: Undo shows that version, and saving again replaces it with yours."}`,
      true,
    );
  }
  refresh();
}

/** Trouble goes to the panel's own line. */
const guarded = (work: () => Promise<unknown> | void) => (): void =>
  void inTurn(async () => work()).catch((caught: unknown) => say(reasonOf(caught), true));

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
  close: guarded(close),
  save: guarded(() => (hasUnsaved() ? store(false) : undefined)),
  revert: guarded(() => (editing?.glyph.canRevert ? store(true) : edit((now) => editing?.saved ?? now))),
};

export function startPanel(listener: typeof onOpen): void {
  onOpen = listener;
  for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
  listenToGrid(grid, () => editing, refresh);
  grid.onfocus = grid.onblur = outline.onchange = refresh;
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
    const isTyping = isTextBox(event.target);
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
    else if (event.key.toLowerCase() === "o" && !chord && !isTyping) outline.click();
    else return;
    event.preventDefault();
  });
  addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
  addEventListener("resize", refresh);
  matchMedia("(prefers-color-scheme: dark)").onchange = refresh;
}
