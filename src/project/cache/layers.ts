// Each source's glyphs are cached one by one, so a new override or a new word draws only what is new.
import { concat } from "../../core/bytes.js";
import { fail } from "../../core/diagnostics.js";
import type { InputFile } from "../../core/input.js";
import type { Cell } from "../../fonts/glyph.js";
import { emptyCells, type Layer } from "../../fonts/layer.js";
import type { DrawLayer } from "../../fonts/stack.js";
import type { Recorder } from "../inputs.js";
import type { Drawing } from "../threads/threads.js";
import type { Cache } from "./cache.js";

interface Stored extends Layer {
  readonly codePoints: Uint32Array;
}

function join(old: Stored | undefined, added: Stored): Stored {
  if (!old) return added;
  const codePoints = new Uint32Array(old.codePoints.length + added.codePoints.length);
  codePoints.set(old.codePoints);
  codePoints.set(added.codePoints, old.codePoints.length);
  const [status, flaws, rows] = (["status", "flaws", "rows"] as const).map((part) => concat([old[part], added[part]]));
  return { ...added, codePoints, status, flaws, rows, notes: new Map([...old.notes, ...added.notes]) };
}

function indicesOf({ codePoints }: Pick<Stored, "codePoints">): Map<number, number> {
  const indices = new Map<number, number>();
  for (let i = 0; i < codePoints.length; i++) indices.set(codePoints[i], i);
  return indices;
}

function select(stored: Stored, indices: ReadonlyMap<number, number>, codePoints: Uint32Array, cell: Cell): Layer {
  const cells = emptyCells(codePoints.length, cell);
  const bytes = cells.rows.length / codePoints.length;
  for (let i = 0; i < codePoints.length; i++) {
    const from = indices.get(codePoints[i]) ?? 0;
    cells.status[i] = stored.status[from];
    cells.flaws[i] = stored.flaws[from];
    for (let byte = 0; byte < bytes; byte++) cells.rows[i * bytes + byte] = stored.rows[from * bytes + byte];
  }
  return { ...stored, ...cells };
}

export function layerDrawer(reader: Recorder, cache: Cache | undefined, drawing: Drawing): DrawLayer {
  return async (source, cell, codePoints) => {
    const slot = ["layer", source, cell];
    // A font that is all in the cache is only hashed, never held in memory.
    const known = cache?.has(slot) ? reader.hash(source.file) : undefined;
    const old = known === undefined ? undefined : cache?.get<Stored>(slot, known);
    const indices = old ? indicesOf(old) : new Map<number, number>();
    const wanted = old ? codePoints.filter((codePoint) => !indices.has(codePoint)) : codePoints;
    if (old && wanted.length === 0) return select(old, indices, codePoints, cell);

    let hash = "";
    const meanwhile = (file: InputFile): void => void (hash = reader.note(file));
    const { drawInThreads } = await import("../threads/threads.js");
    const drawn = await drawInThreads(
      { source, cell, codePoints: wanted, read: () => reader.readUnnoted(source.file), meanwhile },
      drawing,
    );
    if (old && hash !== known) fail(`${source.file} changed during the build`, "Build again.");
    const stored = join(old, { ...drawn, codePoints: wanted });
    cache?.set(slot, hash, stored);
    return old ? select(stored, indicesOf(stored), codePoints, cell) : stored;
  };
}
