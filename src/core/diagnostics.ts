import { hex } from "./bytes.js";

export type KeyPath = readonly (string | number)[];

export interface Position {
  readonly file?: string;
  /** Lines and columns count from 1. */
  readonly line?: number;
  readonly column?: number;
  /** How many UTF-16 units to underline. */
  readonly length?: number;
  /** The text of that line. */
  readonly source?: string;
}

export interface Diagnostic extends Position {
  /** A strict build fails on a warning, but never on a note. */
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  readonly cure?: string;
}

/** A position in a file, or a config key that the pipeline turns into one: cached results then outlive edits above them. */
export interface Place extends Position {
  readonly path?: KeyPath;
  /** Point at the key, not at its value. */
  readonly onKey?: boolean;
  /** Point at this text within the value. */
  readonly needle?: string;
}

export type Problem = Diagnostic & Place;
export type Report = (problem: Problem) => void;

/** Bad input, as opposed to a fault in glyphrom. */
export class InputError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems.map((problem) => problem.message).join("\n"));
    this.name = "InputError";
  }
}

export function error(message: string, cure: string, place: Place = {}): Problem {
  return { severity: "error", message, cure, ...place };
}

export function warning(message: string, cure: string, place: Place = {}): Problem {
  return { severity: "warning", message, cure, ...place };
}

export function note(message: string, cure: string, place: Place = {}): Problem {
  return { severity: "note", message, cure, ...place };
}

export function fail(message: string, cure: string, place: Place = {}): never {
  throw new InputError([error(message, cure, place)]);
}

export function hasErrors(problems: readonly Diagnostic[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}

export function withPlace(problem: Problem, place: Place): Problem {
  return problem.file === undefined && problem.path === undefined ? { ...problem, ...place } : problem;
}

/** The problems in a caught InputError, given `place` where they have none. Anything else is thrown on. */
export function problemsOf(caught: unknown, place: Place = {}): Problem[] {
  if (!(caught instanceof InputError)) throw caught;
  return caught.problems.map((problem) => withPlace(problem, place));
}

export function within<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (caught) {
    throw new InputError(problemsOf(caught, place));
  }
}

export async function withinAsync<T>(place: Place, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (caught) {
    throw new InputError(problemsOf(caught, place));
  }
}

export function reasonOf(caught: unknown): string {
  return caught instanceof Error ? caught.message : String(caught);
}

/** Returns a function from an offset in `text` to its position. */
export function locator(file: string, text: string): (offset: number, length?: number) => Position {
  let starts: number[] | undefined;
  return (offset, length = 1) => {
    starts ??= [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const source = text.slice(starts[low], (starts[low + 1] ?? text.length + 1) - 1);
    const column = offset - starts[low] + 1;
    return { file, line: low + 1, column, length: Math.max(1, Math.min(length, source.length - column + 1)), source };
  };
}

export function wholeLine(file: string, index: number, source: string): Position {
  return { file, line: index + 1, column: 1, length: Math.max(1, source.length), source };
}

export function codePointName(codePoint: number): string {
  return `U+${hex(codePoint, 4)}`;
}

/** `北 (U+5317)`, or only the code point for a character that prints as nothing. */
export function describeChar(codePoint: number): string {
  const char = String.fromCodePoint(codePoint);
  return /[\p{C}\p{Z}]/u.test(char) ? codePointName(codePoint) : `${char} (${codePointName(codePoint)})`;
}

/** `e = é = è`. */
export function describeTwins(codePoints: readonly number[]): string {
  return codePoints.map((codePoint) => String.fromCodePoint(codePoint)).join(" = ");
}

export function listSome<T>(items: readonly T[], describe: (item: T) => string, most = 6): string {
  const shown = items.slice(0, most).map(describe).join(", ");
  return items.length > most ? `${shown} and ${formatCount(items.length - most)} more` : shown;
}

/** Thousands separators that do not follow the locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
