import type { Size } from "../core/bitmap.js";
import type { Grid } from "../core/model.js";
import { codePointOf, TWIN_OF } from "../core/unicode.js";

/** Slot `i` of a ROM holds the glyph of `codePoints[i]`, whose code is `codes[i]`. */
export interface Charset {
  readonly name: string;
  readonly cell: Size;
  readonly codes: Uint32Array;
  /** 0 for an unassigned slot. */
  readonly codePoints: Uint32Array;
  /** Absent for single-byte charsets. */
  readonly grid?: Grid;
  readonly readings: Readings;
  /** The code to use for a character: the right one of twins, and either reading of a disputed code. */
  encode(codePoint: number): number | undefined;
}

/** Characters that other tables give for a code, and those whose code is not the first slot that has them. */
export type Readings = Readonly<Record<string, number>>;

export function defineCharset(table: Omit<Charset, "encode" | "readings">, readings: Readings = {}): Charset {
  let reverse: Map<number, number> | undefined;
  const build = (): Map<number, number> => {
    const map = new Map<number, number>();
    for (let i = table.codes.length - 1; i >= 0; i--)
      if (table.codePoints[i]) map.set(table.codePoints[i], table.codes[i]);
    for (const [char, code] of Object.entries(readings)) map.set(codePointOf(char), code);
    return map;
  };
  return {
    ...table,
    readings,
    encode(codePoint) {
      reverse ??= build();
      return reverse.get(codePoint) ?? reverse.get(TWIN_OF.get(codePoint) ?? -1);
    },
  };
}

/** The slot of a code, or -1. */
export function slotOf(charset: Charset, code: number): number {
  let [low, high] = [0, charset.codes.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (charset.codes[middle] < code) low = middle + 1;
    else high = middle;
  }
  return charset.codes[low] === code ? low : -1;
}

/** The character of a code, or 0. */
export function charOf(charset: Charset, code: number): number {
  return charset.codePoints[slotOf(charset, code)] ?? 0;
}

/** Every character that has a code, in any of its spellings. */
export function charactersOf({ codePoints, readings, encode }: Charset): number[] {
  const all = new Set([...codePoints, ...Object.keys(readings).map(codePointOf), ...TWIN_OF.keys()]);
  return [...all].filter((codePoint) => codePoint !== 0 && encode(codePoint) !== undefined);
}
