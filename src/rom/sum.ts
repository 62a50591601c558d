// The checksum of a chip, of which some ranges do not count.
import { concat, parseAmount } from "../core/bytes.js";
import { checksum, type Algorithm } from "../core/checksum.js";
import type { Region } from "../core/model.js";

export type Span = Pick<Region, "address" | "size">;

export const endOf = (span: Span): number => span.address + span.size;

/** `0x100-0x1FF`, or the two ends. Both are included. */
export function parseSpan(range: string | readonly (string | number)[]): Span | undefined {
  const ends = typeof range === "string" ? range.split(/\s*(?:-|\.\.)\s*/) : range;
  const [first, last] = ends.map(parseAmount);
  return ends.length === 2 && first <= last ? { address: first, size: last - first + 1 } : undefined;
}

export const isWithin = (span: Span, chip: Span): boolean => span.address >= chip.address && endOf(span) <= endOf(chip);

export function sumWithout(data: Uint8Array, origin: number, spans: readonly Span[], algorithm: Algorithm): string {
  const parts: Uint8Array[] = [];
  let next = 0;
  for (const span of [...spans].sort((a, b) => a.address - b.address)) {
    parts.push(data.subarray(next, Math.max(next, span.address - origin)));
    next = Math.max(next, endOf(span) - origin);
  }
  return checksum(spans.length === 0 ? data : concat([...parts, data.subarray(next)]), algorithm);
}
