import type { Problem } from "../core/diagnostics.js";
import { drawCells, emptyCells, toLayer } from "../fonts/layer.js";
import type { DrawLayer } from "../fonts/stack.js";
import type { Inputs } from "./inputs.js";

const CHUNK = 256;

export function layerDrawer(inputs: Inputs, progress: (fraction: number) => void): DrawLayer {
  return async (source, cell, codePoints) => {
    const { openDrawer } = await import("../fonts/open.js");
    const problems: Problem[] = [];
    const drawer = await openDrawer(inputs.read(source.file), source, cell, (problem) => problems.push(problem));
    const cells = emptyCells(codePoints.length, cell);
    for (let start = 0; start < codePoints.length; start += CHUNK) {
      progress(start / codePoints.length);
      drawCells(drawer, cell, codePoints, cells, start, Math.min(codePoints.length, start + CHUNK));
    }
    return toLayer(drawer, codePoints, cells, problems);
  };
}
