// One writer at a time in an output folder. A writer makes a staging folder of its own and then looks for others, so
// there is no shared lock to take over, and a killed build holds nobody up.
import { randomBytes, randomInt } from "node:crypto";
import { mkdirSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { errorCode, listFolder, sha256 } from "../disk.js";
import { discard } from "./retry.js";

export const STAGING = /^\.glyphrom-([0-9a-f]{8})-(\d+)-[0-9a-f]{8}$/;

/** Writing takes moments. This ends the claim of a process that we cannot ask, or whose number was reused. */
const ABANDONED_MS = 60_000;

function isAlive(path: string, isLocal: boolean, pid: number): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || Math.abs(Date.now() - stats.mtimeMs) > ABANDONED_MS) return false;
  try {
    return !isLocal || process.kill(pid, 0);
  } catch (caught) {
    return errorCode(caught) === "EPERM";
  }
}

export async function withStaging<T>(folder: string, work: (staging: string) => T | Promise<T>): Promise<T> {
  const host = sha256(hostname()).slice(0, 8);
  for (;;) {
    const own = `.glyphrom-${host}-${process.pid}-${randomBytes(4).toString("hex")}`;
    mkdirSync(join(folder, own), { recursive: true });
    try {
      let hasRival = false;
      for (const name of listFolder(folder)) {
        const match = name === own ? null : STAGING.exec(name);
        if (match && isAlive(join(folder, name), match[1] === host, Number(match[2]))) hasRival = true;
        else if (match) await discard(join(folder, name));
      }
      if (!hasRival) return await work(join(folder, own));
    } finally {
      await discard(join(folder, own));
    }
    await setTimeout(randomInt(10, 100));
  }
}
