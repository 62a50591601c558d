// When a ROM is rebuilt from itself, slots with no character and the second slots of twins keep their own bytes.
import { findCharset } from "../charsets/catalogue.js";
import type { GlyphSet } from "../fonts/cell-set.js";
import { SLOT_BASE } from "../fonts/glyph.js";

/** The slots that no character leads to. */
export function spareSlots(charset: string): number[] {
  const { codes, codePoints } = findCharset(charset);
  // By code point: its first slot, from 1. Every charset lies in Unicode's first plane.
  const seen = new Uint16Array(0x10000);
  const twins: number[] = [];
  const spare: number[] = [];
  for (let slot = 0; slot < codes.length; slot++) {
    const codePoint = codePoints[slot];
    if (codePoint === 0) spare.push(slot);
    else if (seen[codePoint]) twins.push(seen[codePoint] - 1, slot);
    else seen[codePoint] = slot + 1;
  }
  return [...spare, ...twins];
}

export function withSlotRequests(codes: Uint32Array, codePoints: Uint32Array, spare: readonly number[]): Uint32Array {
  const all = new Uint32Array(codePoints.length + spare.length);
  all.set(codePoints);
  spare.forEach((slot, i) => (all[codePoints.length + i] = SLOT_BASE + codes[slot]));
  return all;
}

/** Moves the answers into their slots, unless an earlier source of the stack has the character. */
export function applySlots(set: GlyphSet, count: number, spare: readonly number[]): GlyphSet {
  const bytes = set.rows.length / (count + spare.length);
  spare.forEach((slot, i) => {
    const answer = count + i;
    const isInked = set.rows.subarray(answer * bytes, (answer + 1) * bytes).some(Boolean);
    if (set.fonts[answer] < 0 || (set.fonts[slot] < 0 ? !isInked : set.fonts[slot] !== set.fonts[answer])) return;
    set.rows.copyWithin(slot * bytes, answer * bytes, (answer + 1) * bytes);
    set.fonts[slot] = set.fonts[answer];
  });
  return { ...set, rows: set.rows.subarray(0, count * bytes), fonts: set.fonts.subarray(0, count) };
}
