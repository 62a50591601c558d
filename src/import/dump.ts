// The fonts and frames of a binary dump, or of firmware with addresses.
import { address, hex } from "../core/bytes.js";
import { baseName, type ReadFile } from "../core/input.js";
import { scanDump } from "./detect/dump.js";
import type { Block, Finds } from "./find.js";

/** With `isWhole`, the user has said what it is, so nothing is searched for. */
export function findInDump(
  name: string,
  segments: readonly { address: number; bytes: Uint8Array }[],
  isWhole: boolean,
  read: ReadFile,
): Finds {
  const stem = baseName(name).replace(/\.\w+$/, "");
  const blocks = segments.flatMap(({ address: origin, bytes }): Block[] => {
    if (isWhole) return [{ name: stem, at: { file: name }, where: address(origin), clues: { bytes } }];
    return scanDump(bytes, read).map(({ at, length, reading, isSure, module }) => ({
      name: length === bytes.length && segments.length === 1 ? stem : `${reading.kind}_${hex(origin + at, 4)}`,
      at: { file: name },
      where: address(origin + at),
      clues: { bytes: bytes.subarray(at, at + length), kind: reading.kind },
      verdict: isSure || module ? { readings: [reading], isSure } : undefined,
      module,
    }));
  });
  return { blocks, fonts: [], unread: [] };
}
