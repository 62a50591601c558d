import type { Progress } from "../project/pipeline.js";
import { progressBar } from "./terminal.js";

/** Runs one build for a command, and shows its progress. */
export async function withProgress<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const bar = progressBar();
  const result = await work(bar.update);
  bar.clear();
  return result;
}
