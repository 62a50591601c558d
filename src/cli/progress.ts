import type { Progress } from "../project/pipeline.js";
import { releaseMemory, tuneEngine } from "./engine.js";
import { progressBar } from "./terminal.js";

/** Runs one build for a command: it shows the progress, and tends V8 as the work goes on. */
export async function withProgress<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const bar = progressBar();
  let current = 0;
  const result = await work((progress) => {
    if (progress.fraction > 0) tuneEngine();
    else if (progress.index > current) releaseMemory();
    current = progress.index;
    bar.update(progress);
  });
  bar.clear();
  return result;
}
