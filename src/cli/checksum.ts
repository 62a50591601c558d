import { address, hex } from "../core/bytes.js";
import { checksum, matchesChecksum, type Algorithm } from "../core/checksum.js";
import { fail, plural, warning } from "../core/diagnostics.js";
import { checkLimit } from "../core/limits.js";
import { readInput } from "../project/disk.js";
import { readFirmware } from "../rom/firmware.js";
import { print, printable, printDiagnostics } from "./terminal.js";

export interface ChecksumFlags {
  readonly size?: number;
  readonly origin?: number;
  readonly fill?: number;
  readonly algorithm: Algorithm;
  readonly expect?: string;
}

export function checksumCommand(file: string, flags: ChecksumFlags): void {
  const { isAddressed, segments } = readFirmware(readInput(file, file));
  const { fill = 0xff, algorithm, expect } = flags;
  const last = segments[segments.length - 1];
  const [first, end] = [segments[0].address, last.address + last.bytes.length];
  const origin = isAddressed ? (flags.origin ?? (flags.size === undefined ? first : 0)) : 0;
  const size = flags.size ?? end - origin;
  if (first < origin || end > origin + size) {
    fail(
      `${file} has data at ${address(first)}-${address(end - 1)}, outside the chip (${address(origin)}-${address(Math.max(origin, origin + size - 1))})`,
      "Correct --size or --origin.",
    );
  }
  checkLimit("romBytes", size, `${file} spans`, "bytes");
  const chip = new Uint8Array(size).fill(fill);
  for (const segment of segments) chip.set(segment.bytes, segment.address - origin);
  const filled = segments.reduce((rest, segment) => rest - segment.bytes.length, size);
  if (filled > 0 && flags.size === undefined) {
    printDiagnostics([
      warning(
        `${file} has gaps, which are counted as ${hex(fill)}`,
        "A programmer sums the whole chip: give its --size to get the same value.",
      ),
    ]);
  }
  const value = checksum(chip, algorithm);
  print(
    `${value}  ${printable(file)}  (${algorithm} of ${address(origin)}-${address(origin + size - 1)}${filled > 0 ? `, ${plural(filled, "byte")} of fill ${hex(fill)}` : ""})`,
  );
  if (expect !== undefined && !matchesChecksum(value, expect))
    fail(`the checksum is ${value}, not ${expect}`, "Check that --size, --fill and --algorithm are those of the chip.");
}
