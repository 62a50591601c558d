// The fonts and frames of a binary dump, or of firmware with addresses.
import { findCharset } from "../charsets/catalogue.js";
import { address, hex } from "../core/bytes.js";
import { baseName, type ReadFile } from "../core/input.js";
import { packedSize } from "../core/layouts.js";
import { lengthOf, PRESETS } from "../fonts/formats/presets.js";
import { scanDump } from "./detect/dump.js";
import type { Block, Finds } from "./find.js";

/** A well-known ROM file, such as HZK16, is known by its name and length. */
function knownRom(name: string, bytes: Uint8Array): Pick<Block, "clues" | "verdict" | "charset"> | undefined {
  const preset = baseName(name)
    .toLowerCase()
    .replace(/\.bin$/, "");
  const shape = Object.hasOwn(PRESETS, preset) && PRESETS[preset]().find((each) => lengthOf(each) === bytes.length);
  if (!shape) return undefined;
  const { cell, codes, order = "rows" } = shape;
  const count = bytes.length / packedSize(cell, { order });
  if (!Number.isInteger(count)) return undefined;
  const charset = findCharset(shape.charset);
  const byCode = new Map(Array.from(charset.codes, (code, slot) => [code, charset.codePoints[slot] || undefined]));
  return {
    clues: { bytes, kind: "font", labels: Array.from({ length: count }, (_, i) => byCode.get(codes[i])) },
    verdict: { readings: [{ kind: "font", ...cell, layout: order, bits: "msb", isInverted: false }], isSure: true },
    charset: count === charset.codes.length && codes[0] === charset.codes[0] ? shape.charset : undefined,
  };
}

/** With `isWhole`, the user has said what it is, so nothing is searched for. */
export function findInDump(
  name: string,
  segments: readonly { address: number; bytes: Uint8Array }[],
  isWhole: boolean,
  read: ReadFile,
): Finds {
  const stem = baseName(name).replace(/\.\w+$/, "");
  const blocks = segments.flatMap(({ address: origin, bytes }): Block[] => {
    const whole = isWhole ? { clues: { bytes } } : knownRom(name, bytes);
    if (whole) return [{ name: stem, at: { file: name }, where: address(origin), ...whole }];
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
