// A cache for work beside the build. It reads the build's, and keeps what it adds in memory.
import type { Cache } from "../cache/cache.js";

export type Scratch = Map<string, { readonly key: string; readonly value: unknown }>;

export function scratchCache(scratch: Scratch, build: Cache): Cache {
  return {
    has: (slot) => scratch.has(JSON.stringify(slot)) || build.has(slot),
    get<T>(slot: unknown, key: unknown): T | undefined {
      const entry = scratch.get(JSON.stringify(slot));
      return entry?.key === JSON.stringify(key) ? (entry.value as T) : build.get<T>(slot, key);
    },
    set: (slot, key, value) => void scratch.set(JSON.stringify(slot), { key: JSON.stringify(key), value }),
  };
}
