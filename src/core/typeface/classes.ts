// A typeface's kerning as classes, for formats that have those too.
import type { Face } from "./format.js";

export interface KerningTable {
  /** By code, a glyph's row and its column in the table, counting from 1. */
  readonly asLeft: ReadonlyMap<number, number>;
  readonly asRight: ReadonlyMap<number, number>;
  readonly columns: number;
  readonly dots: readonly number[];
}

/** Only narrow glyphs are kerned. */
export function kerningTable({ codes: all, kerning }: Face): KerningTable | undefined {
  const codes = all.filter((code) => code < 0x2e80);
  function classify(habitOf: (code: number) => number[]): { numbers: Map<number, number>; members: number[] } {
    const [numbers, habits, members] = [new Map<number, number>(), new Map<string, number>(), [] as number[]];
    for (const code of codes) {
      const habit = habitOf(code);
      if (!habit.some(Boolean)) continue;
      if (!habits.has(habit.join())) habits.set(habit.join(), members.push(code));
      numbers.set(code, habits.get(habit.join()) ?? 0);
    }
    return { numbers, members };
  }
  const rows = classify((left) => codes.map((right) => kerning(left, right)));
  if (rows.members.length === 0) return undefined;
  const columns = classify((right) => rows.members.map((left) => kerning(left, right)));
  const dots = rows.members.flatMap((left) => columns.members.map((right) => kerning(left, right)));
  return { asLeft: rows.numbers, asRight: columns.numbers, columns: columns.members.length, dots };
}
