// Opens the file that `import` is given, and takes the part of it that the flags name.
import { address } from "../core/bytes.js";
import { fail, formatCount, plural, type Report } from "../core/diagnostics.js";
import { checkPresent } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { blank } from "../core/bitmap.js";
import { isSourceText } from "../import/c/encoding.js";
import { findInDump } from "../import/dump.js";
import type { Block, Finds } from "../import/find.js";
import { findInSource } from "../import/source.js";
import { findModule } from "../modules/catalogue.js";
import { packFrame, wholeFrame } from "../modules/frame.js";
import { readInput } from "../project/disk.js";
import { readShipped } from "../project/shipped.js";
import { readFirmware } from "../rom/firmware.js";
import type { ImportFlags } from "./import.js";
import { printDiagnostics } from "./terminal.js";

const report: Report = (problem) => printDiagnostics([problem]);

export function findAll(path: string, flags: ImportFlags): Finds {
  const file = readInput(path, path);
  checkPresent(file);
  const { isAddressed, segments } = /\.(c|h|cc|cpp|hpp|ino|inc|xbm|bin)$/i.test(path)
    ? { isAddressed: false, segments: [{ address: 0, bytes: file.bytes }] }
    : readFirmware(file);
  const { length, at = length === undefined ? undefined : segments[0]?.address } = flags;
  if (!isAddressed && !/\.bin$/i.test(path) && isSourceText(file)) {
    if (at !== undefined) fail(`${path} is C source, and --at and --length are for a dump`, "Use --array NAME.");
    return findInSource(file, flags.encoding, report);
  }
  checkLimit("romBytes", file.bytes.length, `${path} has`, "bytes");
  const isDescribed = (flags.cell ?? flags.size ?? flags.charset ?? flags.chars ?? flags.module) !== undefined;
  if (at === undefined) {
    if (isDescribed && segments.length > 1)
      fail(`${path} has gaps between its addresses`, "Say which part you mean, with --at and --length.");
    return findInDump(path, segments, isDescribed, readShipped, report);
  }
  const home = segments.find(({ address: start, bytes }) => at >= start && at + (length ?? 1) <= start + bytes.length);
  if (!home)
    fail(
      `${path} has no ${length === undefined ? "byte" : plural(length, "byte")} at ${address(at)}`,
      "Correct --at or --length.",
    );
  const bytes = home.bytes.subarray(at - home.address).subarray(0, length);
  return findInDump(path, [{ address: at, bytes }], isDescribed || length !== undefined, readShipped, report);
}

/** For `--module`. */
export function asFrame(block: Block, name: string): Block {
  const module = findModule(name);
  const { graphics, width, height } = module;
  if (!graphics) fail(`the ${module.name} shows no pictures`, "Name a graphic module, or give --cell for glyphs.");
  const { length } = packFrame(graphics, wholeFrame(graphics, module), blank(width, height));
  if (block.clues.bytes.length !== length)
    fail(
      `${block.name} has ${plural(block.clues.bytes.length, "byte")}, and a frame of the ${module.name} has ${formatCount(length)}`,
      block.at.line === undefined ? "Correct --length." : "Take only the frames, with --array.",
    );
  const reading = { kind: "picture", width, height, layout: "rows", bits: "msb", isInverted: false } as const;
  return { ...block, module: module.name, verdict: { readings: [reading], isSure: true } };
}
