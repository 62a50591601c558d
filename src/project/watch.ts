// Polling sees what file events miss: editors that save by renaming, network drives, and files that do not exist yet.
import { statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

const INTERVAL_MS = 200;

function stateOf(path: string): { text: string; changed: number } {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return { text: [ino, size, mtimeMs, ctimeMs].join(), changed: ctimeMs };
  } catch {
    return { text: "", changed: 0 };
  }
}

/** Calls `work`, which returns the paths that it read, and again whenever one of them changes. It never returns. */
export async function watch(work: () => Promise<readonly string[]>): Promise<never> {
  for (;;) {
    const started = Date.now();
    const paths = await work();
    const snapshot = (): string => paths.map((path) => stateOf(path).text).join("\n");
    let seen = snapshot();
    // A file that was saved during the build may have been read before that.
    let isStale = paths.some((path) => stateOf(path).changed >= started - 20 && stateOf(path).changed <= Date.now());
    // Once something has changed, the build waits for one quiet interval, so that it reads no half-saved file.
    for (let isQuiet = false; !(isStale && isQuiet);) {
      await setTimeout(INTERVAL_MS);
      const now = snapshot();
      isQuiet = now === seen;
      isStale ||= !isQuiet;
      seen = now;
    }
  }
}
