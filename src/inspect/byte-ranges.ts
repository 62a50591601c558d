// Where two binaries differ, for when nothing says what they hold.
import { address, hex } from "../core/bytes.js";
import { plural } from "../core/diagnostics.js";
import type { Segment } from "../rom/segment.js";

const SHOWN_BYTES = 8;

function byteAt(segments: readonly Segment[]): (at: number) => number | undefined {
  let index = 0;
  // Addresses are asked for in rising order.
  return (at) => {
    while (index < segments.length && at >= segments[index].address + segments[index].bytes.length) index++;
    return segments[index]?.bytes[at - segments[index].address];
  };
}

interface Run {
  readonly kind: "changed" | "added" | "removed";
  readonly first: number;
  size: number;
  /** The first few bytes of each side. */
  readonly bytes: [number[], number[]];
}

function describe({ kind, first, size, bytes }: Run): string {
  const sides = bytes
    .filter((side) => side.length > 0)
    .map((side) => side.map((byte) => hex(byte)).join(" ") + (size > SHOWN_BYTES ? " ..." : ""));
  return `${kind} ${address(first)}-${address(first + size - 1)} (${plural(size, "byte")}): ${sides.join(" -> ")}`;
}

/** One line for each of the first `limit` runs of bytes that differ, and one for the rest. */
export function byteRanges(
  old: readonly Segment[],
  next: readonly Segment[],
  limit: number,
  isIgnored: (at: number) => boolean = () => false,
): string[] {
  const [wasAt, isAt] = [byteAt(old), byteAt(next)];
  const lines: string[] = [];
  let run: Run | undefined;
  let [at, count] = [0, 0];
  const close = (): void => void (run && count++ < limit && lines.push(describe(run)));
  for (const { address: start, bytes } of [...old, ...next].sort((a, b) => a.address - b.address)) {
    for (at = Math.max(at, start); at < start + bytes.length; at++) {
      const was = wasAt(at);
      const is = isAt(at);
      if (was === is || isIgnored(at)) continue;
      const kind = was === undefined ? "added" : is === undefined ? "removed" : "changed";
      if (run?.kind !== kind || run.first + run.size !== at) {
        close();
        run = { kind, first: at, size: 0, bytes: [[], []] };
      }
      if (run.size++ >= SHOWN_BYTES) continue;
      if (was !== undefined) run.bytes[0].push(was);
      if (is !== undefined) run.bytes[1].push(is);
    }
  }
  close();
  return count > limit ? [...lines, `${plural(count - limit, "more range")}; a higher --limit lists them`] : lines;
}
