// Drawing on the grid, by pointer and by keys.
import { dotAt } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import type { Point } from "./edges.js";
import { dotUnder } from "./grid.js";
import { change, cleared, shifted, withAdvance, withDot, type Undoable } from "./sketch.js";

export interface Board {
  readonly history: Undoable;
  readonly glyph: { readonly isProportional: boolean };
  cursor: Point;
}

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** `current` is the glyph that is open. `refresh` is called after each change. */
export function listenToGrid(grid: HTMLElement, current: () => Board | undefined, refresh: () => void): void {
  /** While a button or Space is down: whether the stroke draws or erases. */
  let pen: boolean | undefined;

  function putDown({ history, cursor: { x, y } }: Board, erases = false): void {
    pen = !erases && !dotAt(history.now.bitmap, x, y);
    change(history, withDot(history.now, x, y, pen));
  }

  function moveTo(board: Board, to: Point): void {
    const { history, cursor: from } = board;
    const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
    const between = (start: number, end: number, n: number): number => Math.round(start + ((end - start) * n) / steps);
    if (pen !== undefined)
      for (let n = 1; n <= steps; n++)
        change(history, withDot(history.now, between(from.x, to.x, n), between(from.y, to.y, n), pen), true);
    board.cursor = to;
  }

  /** Returns whether the key means something on the grid. */
  function press({ key, shiftKey, repeat }: KeyboardEvent, board: Board): boolean {
    const { history, cursor, glyph } = board;
    const { now } = history;
    const arrow = ARROWS[key];
    if (arrow && shiftKey) change(history, shifted(now, ...arrow));
    else if (arrow)
      moveTo(board, {
        x: clamp(cursor.x + arrow[0], 0, now.bitmap.width - 1),
        y: clamp(cursor.y + arrow[1], 0, now.bitmap.height - 1),
      });
    else if (key === " ") {
      if (!repeat) putDown(board);
    } else if (key === "Delete" || key === "Backspace") change(history, cleared(now));
    else if ((key === "[" || key === "]") && glyph.isProportional)
      change(history, withAdvance(now, now.advance + (key === "]" ? 1 : -1)));
    else return false;
    return true;
  }

  const lift = (): void => void (pen = undefined);
  grid.onkeydown = (event) => {
    const board = current();
    // AltGr, which some keyboards need for [ and ], comes as Ctrl with Alt.
    if (!board || event.metaKey || (event.ctrlKey && !event.altKey) || !press(event, board)) return;
    event.preventDefault();
    refresh();
  };
  grid.onkeyup = ({ key }) => void (key === " " && lift());
  grid.onpointerdown = (event) => {
    const board = current();
    if (!board) return;
    board.cursor = dotUnder(event, grid, board.history.now.bitmap);
    grid.setPointerCapture(event.pointerId);
    putDown(board, event.button === 2);
    refresh();
  };
  grid.onpointermove = (event) => {
    const board = current();
    if (!board || !grid.hasPointerCapture(event.pointerId)) return;
    moveTo(board, dotUnder(event, grid, board.history.now.bitmap));
    refresh();
  };
  for (const name of ["lostpointercapture", "blur"]) grid.addEventListener(name, lift);
  grid.oncontextmenu = (event) => event.preventDefault();
}
