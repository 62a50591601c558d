// Threads share a font's glyphs out in chunks, through memory that all of them see. A glyph does not depend on its
// neighbours or on who draws it, so the bytes are the same for any number of threads.
import type { InputFile } from "../../core/input.js";
import type { Cell, Drawer, Source } from "../../fonts/glyph.js";
import { drawCells, type Cells } from "../../fonts/layer.js";

export const CHUNK = 64;
export const [FREE, TAKEN, DONE] = [0, 1, 2];

export interface Work {
  readonly file: InputFile;
  readonly source: Source;
  readonly cell: Cell;
  readonly codePoints: Uint32Array;
  readonly cells: Cells;
  /** Each chunk's state. */
  readonly chunks: Int32Array;
}

export function drawChunk(drawer: Drawer, { cell, codePoints, cells, chunks }: Work, chunk: number): void {
  drawCells(drawer, cell, codePoints, cells, chunk * CHUNK, Math.min(codePoints.length, (chunk + 1) * CHUNK));
  Atomics.store(chunks, chunk, DONE);
}

export function drawFreeChunks(drawer: Drawer, work: Work, progress?: (fraction: number) => void): void {
  for (let chunk = 0; chunk < work.chunks.length; chunk++) {
    if (Atomics.compareExchange(work.chunks, chunk, FREE, TAKEN) !== FREE) continue;
    progress?.(chunk / work.chunks.length);
    drawChunk(drawer, work, chunk);
  }
}
