// Draws one source's glyphs, with helper threads if there are many.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { latin1 } from "../../core/bytes.js";
import type { Problem } from "../../core/diagnostics.js";
import type { InputFile } from "../../core/input.js";
import type { Drawer } from "../../fonts/glyph.js";
import { emptySlots, toLayer, type Layer, type LayerOrder } from "../../fonts/layer.js";
import { SFNT_SIGNATURES } from "../../fonts/outline/sfnt.js";
import { hideFreeTypeSettings } from "../../host/native.js";
import { CHUNK, DONE, drawChunk, drawFreeChunks, FREE, TAKEN, type Work } from "./chunks.js";

/** Fewer glyphs are done before a thread has started. */
const WORTH_A_THREAD = 3000;

/** Each thread holds its own parsed copy of the font, so more of them would cost more memory than time is worth. */
const DEFAULT_THREADS = 2;

const OUTLINE_NAME = /\.(tt[cf]|ot[cf]|woff2?)$/i;

export interface Drawing {
  readonly threads?: number;
  progress(fraction: number): void;
}

const shared = (length: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(length));

function share(bytes: Uint8Array): Uint8Array {
  if (bytes.buffer instanceof SharedArrayBuffer) return bytes;
  const copy = shared(bytes.length);
  copy.set(bytes);
  return copy;
}

interface Helper {
  readonly worker: Worker;
  readonly stopped: Promise<unknown>;
}

function startHelper(): Helper {
  const worker = new Worker(
    new URL(import.meta.url.endsWith(".cjs") ? "./worker.cjs" : "./worker.js", import.meta.url),
    {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    },
  );
  return {
    worker,
    stopped: new Promise((resolve) => worker.on("message", resolve).on("error", resolve).on("exit", resolve)),
  };
}

export interface Request extends LayerOrder {
  read(): InputFile;
  /** Work on the file that need not hold up the helpers. */
  meanwhile?(file: InputFile): void;
}

export interface Drafted extends Pick<Drawer, "shapeOf"> {
  readonly layer: Layer;
}

async function draw(
  { source, room, codePoints, read, meanwhile }: Request,
  hire: () => readonly Helper[],
  drawing: Drawing,
): Promise<Drafted> {
  // Helpers take about as long to start as a large font takes to read, so they go first where its name promises one.
  if (OUTLINE_NAME.test(source.file)) hire();
  const input = read();
  // Bitmap fonts spend their time on being read, which every thread would repeat.
  const helpers = SFNT_SIGNATURES.includes(latin1(input.bytes, 0, 4)) ? hire() : [];
  const file = helpers.length > 0 ? { name: input.name, bytes: share(input.bytes) } : input;
  const chunks = new Int32Array(new SharedArrayBuffer(4 * Math.ceil(codePoints.length / CHUNK)));
  const work: Work = {
    file,
    source,
    room,
    codePoints,
    chunks,
    slots: emptySlots(codePoints.length, room, source, helpers.length > 0 ? shared : undefined),
  };
  for (const { worker } of helpers) worker.postMessage(work);

  const problems: Problem[] = [];
  let drawer: Drawer;
  let layer: Layer;
  try {
    meanwhile?.(input);
    const { openDrawer } = await import("../../fonts/open.js");
    drawer = await openDrawer(file, source, room, (problem) => problems.push(problem));
    layer = toLayer(drawer, codePoints, work.slots, problems);
    drawFreeChunks(drawer, work, drawing.progress);
  } finally {
    // Ending a thread while it is inside FreeType aborts the process, so each must come to a stop by itself.
    chunks.forEach((_, chunk) => Atomics.compareExchange(chunks, chunk, FREE, TAKEN));
    await Promise.all(helpers.map((helper) => helper.stopped));
  }
  // A helper that met a damaged glyph has stopped there. Drawing it here gives the diagnostic.
  for (let chunk = 0; chunk < chunks.length; chunk++)
    if (Atomics.load(chunks, chunk) !== DONE) drawChunk(drawer, work, chunk);
  return { layer, shapeOf: drawer.shapeOf };
}

/** The last font's helpers give back their memory before the next ones start. */
let ending: Promise<unknown> | undefined;

export async function drawInThreads(request: Request, drawing: Drawing): Promise<Drafted> {
  const threads =
    request.codePoints.length < WORTH_A_THREAD
      ? 1
      : (drawing.threads ?? Math.min(DEFAULT_THREADS, availableParallelism()));
  await ending;
  const restore = hideFreeTypeSettings();
  const helpers: Helper[] = [];
  function hire(): Helper[] {
    while (helpers.length < threads - 1) helpers.push(startHelper());
    return helpers;
  }
  try {
    return await draw(request, hire, drawing);
  } finally {
    restore();
    ending = Promise.all(helpers.map(({ worker }) => worker.terminate()));
  }
}
