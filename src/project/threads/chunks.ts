// Threads share a font's glyphs out in chunks, through memory that all of them see. A glyph does not depend on its
// neighbours or on who draws it, so the bytes are the same for any number of threads.
import type { InputFile } from "../../core/input.js";
import type { Drawer } from "../../fonts/glyph.js";
import { fillSlots, type LayerOrder, type Slots } from "../../fonts/layer.js";

export const CHUNK = 64;
export const [FREE, TAKEN, DONE] = [0, 1, 2];

export interface Work extends LayerOrder {
  readonly file: InputFile;
  readonly slots: Slots;
  /** Each chunk's state. */
  readonly chunks: Int32Array;
}

export function drawChunk(drawer: Drawer, work: Work, chunk: number): void {
  fillSlots(drawer, work, work.slots, chunk * CHUNK, Math.min(work.codePoints.length, (chunk + 1) * CHUNK));
  Atomics.store(work.chunks, chunk, DONE);
}

export function drawFreeChunks(drawer: Drawer, work: Work, progress?: (fraction: number) => void): void {
  for (let chunk = 0; chunk < work.chunks.length; chunk++) {
    if (Atomics.compareExchange(work.chunks, chunk, FREE, TAKEN) !== FREE) continue;
    progress?.(chunk / work.chunks.length);
    drawChunk(drawer, work, chunk);
  }
}
