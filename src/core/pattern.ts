// Bus writes with operands: a small description that previews play, and that the C emitter spells out.
import { COMMAND, DATA, WAIT_MS, type Step } from "./sequence.js";

/** The byte `base + ((operand * times) >> shift & mask)`. */
export interface Term {
  readonly base: number;
  readonly operand?: string;
  readonly times?: number;
  readonly shift?: number;
  readonly mask?: number;
}

export interface Template extends Term {
  readonly kind: typeof COMMAND | typeof DATA | typeof WAIT_MS;
  /** Absent for the chip that is being addressed. */
  readonly chip?: number;
}

export type Pattern = readonly Template[];

const termOf = (value: number | Term): Term => (typeof value === "number" ? { base: value } : value);

export const plus = (base: number, operand: string, times?: number): Term => ({ base, operand, times });
export const highByte = (operand: string): Term => ({ base: 0, operand, shift: 8 });

export const asCommands = (...values: (number | Term)[]): Template[] =>
  values.map((value) => ({ ...termOf(value), kind: COMMAND }));
export const asData = (...values: (number | Term)[]): Template[] =>
  values.map((value) => ({ ...termOf(value), kind: DATA }));
export const pause = (milliseconds: number): Template => ({ base: milliseconds, kind: WAIT_MS, chip: 0 });

export function onChips(chips: readonly number[], pattern: Pattern): Template[] {
  return chips.flatMap((chip) => pattern.map((template) => ({ ...template, chip })));
}

export function fillIn(pattern: Pattern, chip: number, operands: Readonly<Record<string, number>> = {}): Step[] {
  return pattern.map(({ kind, base, operand = "", times = 1, shift = 0, mask = 0xff, ...own }) => ({
    op: (["command", "data", "wait"] as const)[kind],
    chip: own.chip ?? chip,
    value: (base + ((((operands[operand] ?? 0) * times) >> shift) & mask)) & 0xff,
  }));
}

/** A parameter is a byte, which is brought into its range; `on` is 0 or 1. */
export interface Parameter {
  readonly name: string;
  readonly least?: number;
  readonly most?: number;
  /** The operand of the same name is this list's entry. */
  readonly values?: readonly number[];
}

/** What firmware can ask of a controller besides dots and text. */
export interface Control {
  readonly name: string;
  readonly about: string;
  readonly parameters: readonly Parameter[];
  readonly writes: Pattern;
  /** Macros for a parameter's values. */
  readonly constants?: Readonly<Record<string, number>>;
  /** It takes `row` and `column` first. Their cell gives the operand `address`, and the chip that is addressed. */
  readonly isAtCell?: boolean;
}
