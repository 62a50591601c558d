// The fonts and frames of a binary dump, or of firmware with addresses.
import { findCharset } from "../charsets/catalogue.js";
import { address, hex, range } from "../core/bytes.js";
import { note, plural, type Report } from "../core/diagnostics.js";
import { baseName, type ReadFile } from "../core/input.js";
import { packedSize } from "../core/layouts.js";
import { lengthOf, PRESETS, presetsOfLength } from "../fonts/formats/presets.js";
import { detect } from "./detect/detect.js";
import { fullEffort, scanDump } from "./detect/dump.js";
import type { Block, Finds } from "./find.js";

const PAGE = 256;

/** A well-known ROM file, such as HZK16, is known by its length. Its dots must agree, or else its name. */
function knownRom(
  name: string,
  all: Uint8Array,
  read: ReadFile,
): Pick<Block, "clues" | "verdict" | "charset" | "remark"> | undefined {
  const own = baseName(name)
    .toLowerCase()
    .replace(/\.bin$/, "");
  const presets = presetsOfLength(all.length);
  const isNamed = presets.includes(own);
  const shapes = presets.length > 0 ? PRESETS[isNamed ? own : presets[0]]() : [];
  const shape = shapes.find((each) => lengthOf(each) === all.length);
  // Every code page has the same length, and the same ASCII.
  if (!shape || (!isNamed && shape.codes.length <= PAGE)) return undefined;
  const { cell, codes, order = "rows" } = shape;
  const glyphBytes = packedSize(cell, { order });
  const count = Math.floor(all.length / glyphBytes);
  const charset = findCharset(shape.charset);
  const byCode = new Map(Array.from(charset.codes, (code, slot) => [code, charset.codePoints[slot] || undefined]));
  const bytes = all.subarray(0, count * glyphBytes);
  const labels = range(0, count - 1).map((i) => byCode.get(codes[i]));
  const clues = { bytes, kind: "font", ...cell, glyphBytes, labels } as const;
  const verdict = detect(clues, read);
  if (!verdict.isSure && !isNamed) return undefined;
  const stray = all.length - bytes.length;
  return {
    clues,
    verdict,
    charset: count === charset.codes.length && codes[0] === charset.codes[0] ? shape.charset : undefined,
    remark: stray > 0 ? `it leaves out ${plural(stray, "byte")} after the last glyph` : undefined,
  };
}

/** With `isWhole`, the user has said what it is, so nothing is searched for. */
export function findInDump(
  name: string,
  segments: readonly { address: number; bytes: Uint8Array }[],
  isWhole: boolean,
  read: ReadFile,
  report: Report,
): Finds {
  const [stem, effort] = [baseName(name).replace(/\.\w+$/, ""), fullEffort()];
  const blocks = segments.flatMap(({ address: origin, bytes }): Block[] => {
    const whole = isWhole ? { clues: { bytes } } : knownRom(name, bytes, read);
    if (whole) return [{ name: stem, at: { file: name }, where: address(origin), ...whole }];
    return scanDump(bytes, read, effort).map(({ at, length, reading, isSure, isGuess, module }) => {
      const isAll = length === bytes.length && segments.length === 1;
      const { kind, width, height } = reading;
      const clues = { bytes: bytes.subarray(at, at + length), kind };
      const others = isSure || module ? [] : detect({ ...clues, width, height }, read).readings;
      const rivals = others.filter(({ layout, bits }) => layout !== reading.layout || bits !== reading.bits);
      return {
        name: isAll ? stem : `${kind}_${hex(origin + at, 4)}`,
        at: { file: name },
        where: address(origin + at),
        clues,
        verdict: { readings: [reading, ...rivals.slice(0, isGuess ? 1 : undefined)], isSure },
        place: { at: origin + at, length, isGuess },
        module,
      };
    });
  });
  if (effort.isCutShort)
    report(
      note(
        `only the likeliest parts of ${name} were searched, so it may hold more`,
        "If you know where a font or a picture is, give --at and --length.",
      ),
    );
  return { blocks, fonts: [], unread: [] };
}
