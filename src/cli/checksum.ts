import { address, hex } from "../core/bytes.js";
import { CHECKSUM_BYTES, matchesChecksum, type Algorithm } from "../core/checksum.js";
import { fail, note, plural, warning } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { readInput } from "../project/disk.js";
import { leftOut, readRecord, romChecksum } from "../project/read-record.js";
import { readFirmware } from "../rom/firmware.js";
import { endOf, isWithin, sumWithout, type Span } from "../rom/sum.js";
import { print, printable, printDiagnostics } from "./terminal.js";

export interface ChecksumFlags {
  readonly size?: number;
  readonly origin?: number;
  readonly fill?: number;
  readonly algorithm?: Algorithm;
  readonly expect?: string;
  readonly store?: number;
  readonly exclude?: readonly Span[];
}

interface Chip extends Span {
  readonly data: Uint8Array;
  /** How many bytes the file does not give. */
  readonly filled: number;
}

interface Sum {
  readonly value: string;
  /** What was summed, and how. */
  readonly about: string;
  /** For when it is not the one expected. */
  readonly cure: string;
}

const formatSpan = (span: Span): string => `${address(span.address)}-${address(endOf(span) - 1)}`;
const without = (spans: readonly Span[]): string =>
  spans.length > 0 ? `, without ${spans.map(formatSpan).join(" and ")}` : "";

function loadChip(file: InputFile, flags: ChecksumFlags): Chip {
  const { isAddressed, segments } = readFirmware(file);
  const { fill = 0xff } = flags;
  // A binary has no addresses, so its `--origin` matters only to other addresses.
  const shift = !isAddressed && (flags.store ?? flags.exclude) !== undefined ? (flags.origin ?? 0) : 0;
  const last = segments[segments.length - 1];
  const [first, end] = [segments[0].address, last.address + last.bytes.length];
  const origin = isAddressed ? (flags.origin ?? (flags.size === undefined ? first : 0)) : 0;
  const size = flags.size ?? end - origin;
  if (first < origin || end > origin + size) {
    fail(
      `${file.name} has data at ${address(first)}-${address(end - 1)}, outside the chip (${address(origin)}-${address(Math.max(origin, origin + size - 1))})`,
      "Correct --size or --origin.",
    );
  }
  checkLimit("romBytes", size, `${file.name} spans`, "bytes");
  const data = new Uint8Array(size).fill(fill);
  for (const segment of segments) data.set(segment.bytes, segment.address - origin);
  const filled = segments.reduce((rest, segment) => rest - segment.bytes.length, size);
  if (filled > 0 && flags.size === undefined) {
    printDiagnostics([
      warning(
        `${file.name} has gaps, which are counted as ${hex(fill)}`,
        "A programmer sums the whole chip: give its --size to get the same value.",
      ),
    ]);
  }
  return { address: origin + shift, size, data, filled };
}

function sumByFlags(chip: Chip, { algorithm = "sum24", fill = 0xff, store, exclude = [] }: ChecksumFlags): Sum {
  const stored = store === undefined ? [] : [{ address: store, size: CHECKSUM_BYTES[algorithm] }];
  const spans = [...exclude, ...stored];
  for (const span of spans)
    if (!isWithin(span, chip))
      fail(
        `${formatSpan(span)} is not within the chip (${formatSpan(chip)})`,
        "Correct --store or --exclude, or give the chip's --size and --origin.",
      );
  const value = sumWithout(chip.data, chip.address, spans, algorithm);
  for (const span of stored) {
    const held = Buffer.from(chip.data.subarray(span.address - chip.address, endOf(span) - chip.address));
    if (!matchesChecksum(value, held.toString("hex")))
      printDiagnostics([
        warning(
          `${formatSpan(span)} holds ${held.toString("hex").toUpperCase()}, not the checksum`,
          "Check --store, --exclude and --algorithm. A stored checksum is big-endian.",
        ),
      ]);
  }
  const filling = chip.filled > 0 ? `, ${plural(chip.filled, "byte")} of fill ${hex(fill)}` : "";
  return {
    value,
    about: `${algorithm} of ${formatSpan(chip)}${filling}${without(spans)}`,
    cure: "Check that --size, --fill and --algorithm are those of the chip, and give any --store and --exclude.",
  };
}

/** Undefined unless the manifest beside the file has it as a ROM, and no flag says otherwise. */
function sumByManifest(file: InputFile, chip: Chip, flags: ChecksumFlags): Sum | undefined {
  if ((flags.store ?? flags.exclude) !== undefined || chip.filled > 0) return undefined;
  const { rom, isIntact = false } = readRecord(file, chip.size) ?? {};
  if (!rom || (flags.algorithm ?? rom.algorithm) !== rom.algorithm) return undefined;
  if (flags.expect === undefined && rom.chipChecksum === undefined) return undefined;
  const spans = leftOut(rom);
  const value = romChecksum(rom, chip.data, isIntact);
  const stored = rom.regions.find((region) => region.kind === "checksum");
  const held = stored && chip.data.subarray(stored.address - rom.origin, endOf(stored) - rom.origin);
  // The stored bytes are outside the sum, so damage to them would otherwise pass.
  if (held && value === rom.checksum && flags.expect !== undefined && !Buffer.from(value, "hex").equals(held))
    if (matchesChecksum(value, flags.expect))
      fail(`${file.name} does not hold its checksum ${value} at ${formatSpan(stored)}`, "Build or fetch it again.");
  const isTold = value === sumWithout(chip.data, rom.origin, spans, rom.algorithm);
  return {
    value,
    about: `${rom.algorithm} of ${formatSpan({ address: rom.origin, size: rom.size })}${isTold ? without(spans) : ", without some ranges"}, as in its manifest`,
    cure: isIntact
      ? "This is another build than the one expected: `glyphrom diff` shows what changed."
      : "The file has changed since it was built: build or fetch it again.",
  };
}

export function checksumCommand(path: string, flags: ChecksumFlags): void {
  const file = readInput(path, path);
  const chip = loadChip(file, flags);
  const { expect } = flags;
  const plain = sumByFlags(chip, flags);
  // What a programmer shows is always a right answer, and it is the one that scripts read.
  const own =
    expect !== undefined && matchesChecksum(plain.value, expect) ? undefined : sumByManifest(file, chip, flags);
  const differs = own && own.value !== plain.value;
  const { value, about, cure } = differs && expect !== undefined ? own : { ...plain, cure: (own ?? plain).cure };
  print(`${value}  ${printable(path)}  (${about})`);
  if (expect !== undefined && !matchesChecksum(value, expect)) fail(`the checksum is ${value}, not ${expect}`, cure);
  if (differs && expect === undefined)
    printDiagnostics([
      note(`that covers every byte; the ROM's own checksum is ${own.value} (${own.about})`, "--expect takes either."),
    ]);
}
