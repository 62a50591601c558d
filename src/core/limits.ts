import { fail, formatCount } from "./diagnostics.js";

const MiB = 1024 * 1024;

/** Each is checked before the memory is taken. docs/limits.md lists them, and a test holds it to this table. */
export const LIMITS = {
  fileBytes: 256 * MiB,
  unpackedBytes: 256 * MiB,
  configBytes: 4 * MiB,
  tableBytes: 16 * MiB,
  sourceBytes: 32 * MiB,
  sheetBytes: 64 * MiB,
  sheetCells: 1_000_000,
  picturePixels: 64 * MiB,
  imageSide: 4096,
  cellSide: 128,
  frames: 1024,
  romBytes: 64 * MiB,
  yamlAliasNodes: 100_000,
  nesting: 32,
} as const;

/** `what` completes a sentence that the amount follows, such as "logo.png has". */
export function checkLimit(limit: keyof typeof LIMITS, amount: number, what: string, unit: string): void {
  if (amount <= LIMITS[limit]) return;
  fail(
    `${what} ${formatCount(amount)} ${unit}; the limit is ${formatCount(LIMITS[limit])}`,
    "Check that this is what you meant to use, and make it smaller.",
  );
}
