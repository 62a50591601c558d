// On Windows, a virus scanner or an indexer holds a new file for a moment, and it cannot be renamed or removed.
import { renameSync, rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { errorCode } from "../disk.js";

const WAITS_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

export const isHeld = (caught: unknown): boolean => ["EPERM", "EBUSY", "EACCES"].includes(errorCode(caught) ?? "");

async function retry(change: () => void): Promise<void> {
  for (const wait of WAITS_MS) {
    try {
      return change();
    } catch (caught) {
      if (!isHeld(caught)) throw caught;
    }
    await setTimeout(wait);
  }
  change();
}

export const rename = (from: string, to: string): Promise<void> => retry(() => renameSync(from, to));
export const remove = (path: string): Promise<void> => retry(() => rmSync(path, { force: true }));

/** For our own scratch files. One that stays fails nothing, as the next build clears it up. */
export function discard(path: string): Promise<void> {
  return retry(() => rmSync(path, { recursive: true, force: true })).catch(() => undefined);
}
