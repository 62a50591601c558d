// Different characters that came out with the same dots. Those that the source itself draws alike are no twins.
import { latin1 } from "../core/bytes.js";
import { trim, type Glyph } from "../core/glyph.js";
import { pack, ROWS } from "../core/layouts.js";
import { SLOT_BASE, type Drawer } from "./glyph.js";
import { ABSENT, type Likeness, type Slots } from "./layer.js";

function nameOf(glyph: Glyph | undefined): string {
  if (!glyph) return "";
  const { bitmap, top } = trim(glyph);
  return `${bitmap.width} ${top} ${latin1(pack(bitmap, ROWS))}`;
}

/** Numbers are quick to compare for all of Big5, and only the few that repeat are looked at more closely. */
function hashesOf({ status, rows }: Slots): Int32Array {
  const bytes = rows.length / status.length;
  const hashes = new Int32Array(status.length);
  for (let i = 0, at = 0; i < status.length; i++) {
    let hash = 0;
    for (const end = at + bytes; at < end; at++) hash = Math.imul(hash ^ rows[at], 0x01000193) + 1;
    hashes[i] = hash;
  }
  return hashes;
}

export function findLikeness(
  slots: Slots,
  codePoints: Uint32Array,
  shapeOf: Drawer["shapeOf"],
  known?: Likeness,
): Likeness {
  const likeness = new Map(known);
  if (!shapeOf) return likeness;
  const hashes = hashesOf(slots);
  const repeated = new Set(hashes.toSorted().filter((hash, i, sorted) => hash === sorted[i - 1]));
  const part = (all: Uint8Array, i: number): string =>
    latin1(all, (i * all.length) / hashes.length, ((i + 1) * all.length) / hashes.length);
  for (let i = 0; i < hashes.length; i++) {
    const codePoint = codePoints[i];
    if (!repeated.has(hashes[i]) || slots.status[i] === ABSENT || codePoint >= SLOT_BASE || likeness.has(codePoint))
      continue;
    likeness.set(codePoint, { dots: part(slots.metrics, i) + part(slots.rows, i), shape: nameOf(shapeOf(codePoint)) });
  }
  return likeness;
}

export interface Suspect {
  readonly codePoint: number;
  /** Equal for glyphs of one source that have the same dots. */
  readonly dots: string;
  readonly shape: string;
}

/** Each group, and the groups, in the order of their code points. */
export function groupTwins(suspects: readonly Suspect[]): number[][] {
  const groups = new Map<string, Map<number, string>>();
  for (const { codePoint, dots, shape } of suspects)
    groups.set(dots, (groups.get(dots) ?? new Map()).set(codePoint, shape));
  return [...groups.values()]
    .filter((shapes) => new Set(shapes.values()).size > 1)
    .map((shapes) => [...shapes.keys()].sort((a, b) => a - b))
    .sort((a, b) => a[0] - b[0]);
}
