import { createRequire } from "node:module";

let isTuned = false;

/**
 * Settings for drawing thousands of glyphs. They hold for the whole process, so the library leaves them alone. They
 * come only once drawing has begun, as changing any makes V8 discard Node's precompiled start-up code.
 */
export function tuneEngine(): void {
  // A V8 that has dropped a setting would complain on stderr.
  if (isTuned || parseInt(process.versions.v8) > 13) return;
  isTuned = true;
  const { setFlagsFromString } = createRequire(import.meta.url)("node:v8") as typeof import("node:v8");
  // Optimizing opentype.js's charstring interpreter takes a second in each thread, and saves next to nothing.
  setFlagsFromString("--max-optimized-bytecode-size=4000");
  // Its garbage would otherwise double the heap before it is collected.
  setFlagsFromString("--heap-growing-percent=15");
  // V8 would take its path commands for long-lived, and make them where they are slow to collect.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // The work is over before deep inlining has paid for its compiling.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=400");
}

const WORTH_COLLECTING = 12 << 20;
let settled = 0;

/** Between assets. V8 does not weigh memory that threads share or FreeType holds, so finished fonts would pile up. */
export function releaseMemory(): void {
  if (!isTuned || process.memoryUsage.rss() - settled < WORTH_COLLECTING) return;
  const require = createRequire(import.meta.url);
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString("--expose-gc");
  ((require("node:vm") as typeof import("node:vm")).runInNewContext("gc") as () => void)();
  settled = process.memoryUsage.rss();
}
