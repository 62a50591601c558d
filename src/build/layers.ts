import type { DrawLayer } from "../fonts/stack.js";
import type { Inputs } from "./inputs.js";
import type { Drawing } from "./threads.js";

export function layerDrawer(inputs: Inputs, drawing: Drawing): DrawLayer {
  return async (source, cell, codePoints) =>
    (await import("./threads.js")).drawInThreads(inputs.read(source.file), source, cell, codePoints, drawing);
}
