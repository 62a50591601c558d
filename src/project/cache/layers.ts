// Each source's glyphs are cached one by one, so a new override or a new word draws only what is new.
import { concat } from "../../core/bytes.js";
import { fail, type Problem } from "../../core/diagnostics.js";
import type { InputFile } from "../../core/input.js";
import type { Source } from "../../fonts/glyph.js";
import { SLOT_PARTS, type Layer } from "../../fonts/layer.js";
import type { DrawLayer } from "../../fonts/stack.js";
import { findLikeness } from "../../fonts/twins.js";
import { view } from "../../host/buffer.js";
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
  const [status, flaws, metrics, rows] = SLOT_PARTS.map((part) => concat([old[part], added[part]]));
  return { ...added, codePoints, status, flaws, metrics, rows, notes: new Map([...old.notes, ...added.notes]) };
}

const bytesOf = ({ buffer, byteOffset, byteLength }: Uint32Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

function indicesOf({ codePoints }: Pick<Stored, "codePoints">): Map<number, number> {
  const indices = new Map<number, number>();
  for (let i = 0; i < codePoints.length; i++) indices.set(codePoints[i], i);
  return indices;
}

function select(stored: Stored, indices: ReadonlyMap<number, number>, codePoints: Uint32Array): Layer {
  const picks = codePoints.map((codePoint) => indices.get(codePoint) ?? 0);
  const [status, flaws, metrics, rows] = SLOT_PARTS.map((part) => {
    const [from, bytes] = [stored[part], stored[part].length / stored.codePoints.length];
    const to = new Uint8Array(picks.length * bytes);
    for (let i = 0; i < picks.length; i++)
      for (let byte = 0; byte < bytes; byte++) to[i * bytes + byte] = from[picks[i] * bytes + byte];
    return to;
  });
  return { ...stored, status, flaws, metrics, rows };
}

/** With `at`, the user takes the file for a ROM, which is refused with its own reason. */
const isArray = ({ file, at }: Source): boolean => /\.(c|h|cc|cpp|hpp|ino|inc)$/i.test(file) && at === undefined;

async function readArray(
  source: Source,
  reader: Recorder,
  note: (file: InputFile) => void,
): Promise<{ order: { source: Source; read(): InputFile; meanwhile(): void }; problems: Problem[] }> {
  const [file, problems] = [reader.readUnnoted(source.file), [] as Problem[]];
  note(file);
  const { arrayAsFont } = await import("../../import/as-font.js");
  const converted = arrayAsFont(file, source, reader.readUnnoted, (problem) => problems.push(problem));
  return { order: { source: converted.source, read: () => converted.file, meanwhile: () => {} }, problems };
}

export function layerDrawer(reader: Recorder, cache: Cache | undefined, drawing: Drawing): DrawLayer {
  return async (source, room, codePoints) => {
    const slot = ["layer", source, room];
    // A font that is all in the cache is only hashed, never held in memory.
    const known = cache?.has(slot) ? reader.hash(source.file) : undefined;
    const old = known === undefined ? undefined : cache?.get<Stored>(slot, known);
    if (old && view(bytesOf(old.codePoints)).equals(bytesOf(codePoints))) return old;
    const indices = old ? indicesOf(old) : new Map<number, number>();
    const wanted = old ? codePoints.filter((codePoint) => !indices.has(codePoint)) : codePoints;
    if (old && wanted.length === 0) return select(old, indices, codePoints);

    let hash = "";
    const meanwhile = (file: InputFile): void => void (hash = reader.note(file));
    const { drawInThreads } = await import("../threads/threads.js");
    const array = isArray(source) ? await readArray(source, reader, meanwhile) : undefined;
    const order = array?.order ?? { source, read: () => reader.readUnnoted(source.file), meanwhile };
    const { layer: drawn, shapeOf } = await drawInThreads({ ...order, room, codePoints: wanted }, drawing);
    // The lines of the .glyphs text that an array is drawn through are in no file.
    const unplaced = [...drawn.notes].map(
      ([code, { severity, message, cure }]) => [code, { severity, message, cure }] as const,
    );
    const layer = array ? { ...drawn, problems: array.problems, notes: new Map(unplaced) } : drawn;
    if (old && hash !== known) fail(`${source.file} changed during the build`, "Build again.");
    const joined = join(old, { ...layer, codePoints: wanted });
    const stored = { ...joined, likeness: findLikeness(joined, joined.codePoints, shapeOf, old?.likeness) };
    cache?.set(slot, hash, stored);
    return old ? select(stored, indicesOf(stored), codePoints) : stored;
  };
}
