import { resolveStack, type Project } from "../config/project.js";
import type { StackConfig } from "../config/schema.js";
import { formatSize, type Size } from "../core/bitmap.js";
import {
  describeChar,
  formatCount,
  InputError,
  listSome,
  plural,
  warning,
  type KeyPath,
  type Place,
  type Problem,
  type Report,
} from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import type { Provenance } from "../core/model.js";
import { isWide } from "../core/unicode.js";
import { builtinFile, SMALL_FONT } from "../fonts/builtin.js";
import { drawCells, type GlyphSet } from "../fonts/cell-set.js";
import type { Cell } from "../fonts/glyph.js";
import type { DrawLayer, StackJob } from "../fonts/stack.js";

/** All that an asset's compiler may ask of the world. Paths are relative to the config. */
export interface Context {
  readonly name: string;
  /** The asset's place in the config. */
  readonly path: KeyPath;
  readonly fonts: Project["fonts"];
  readonly report: Report;
  readonly drawLayer: DrawLayer;
  read(file: string): InputFile;
  /** The files that match the first pattern and none of the others, which start with `!`; in order. */
  glob(patterns: readonly string[]): Promise<readonly string[]>;
  /** How many of a module's CGRAM slots the project's `cgram` assets use. */
  slotsTaken(module: string): number;
}

/** The place of one of the asset's keys. */
export function keyOf(context: Pick<Context, "path">, ...keys: KeyPath): Place {
  return { path: [...context.path, ...keys] };
}

/** `keys` lead from the asset to the `font:` key. */
export function stackJob(context: Context, font: StackConfig | undefined, keys: KeyPath = ["font"]): StackJob {
  const stack = resolveStack(context.fonts, font, [...context.path, ...keys]);
  // The stack's own errors are already reported.
  if (!stack) throw new InputError([]);
  return { stack, drawLayer: context.drawLayer, report: context.report };
}

export function drawChars(
  context: Context,
  font: StackConfig | undefined,
  cell: Cell,
  codePoints: ArrayLike<number>,
  keys?: KeyPath,
): Promise<GlyphSet> {
  return drawCells(stackJob(context, font, keys), cell, Uint32Array.from(codePoints));
}

export type Missing = "error" | "warn" | "ignore";

const MOST_PLACES = 50;

/** Reports each character where the user typed it, as `missing:` says. */
export function reportEach(
  context: Context,
  policy: Missing,
  codePoints: readonly number[],
  describe: (codePoint: number) => Omit<Problem, "severity">,
): void {
  if (policy === "ignore") return;
  const severity = policy === "warn" ? "warning" : "error";
  for (const codePoint of codePoints.slice(0, MOST_PLACES)) context.report({ severity, ...describe(codePoint) });
  const rest = codePoints.slice(MOST_PLACES);
  if (rest.length > 0)
    context.report({
      severity,
      message: `"${context.name}" also lacks ${listSome(rest, describeChar)}`,
      cure: describe(rest[0]).cure,
    });
}

export function reportMissingAt(
  context: Context,
  policy: Missing,
  missing: readonly number[],
  placeOf: (codePoint: number) => Place,
  cell: Size,
): void {
  const cure = `Add a font that has it to the stack, or draw it ${formatSize(cell)} in a .glyphs file.`;
  const hint = (codePoint: number): string => {
    if (codePoint >= 0xe000 && codePoint <= 0xf8ff)
      return " A private-use character often comes of a wrong `encoding`.";
    return builtinFile(cell) === SMALL_FONT && isWide(codePoint)
      ? " Below 14 rows, `builtin` has only the 5x7 letters."
      : "";
  };
  reportEach(context, policy, missing, (codePoint) => ({
    message: `no font of "${context.name}" has ${describeChar(codePoint)}`,
    cure: cure + hint(codePoint),
    ...placeOf(codePoint),
  }));
}

export function reportMissing(context: Context, policy: Missing, missing: readonly number[]): void {
  if (policy === "ignore" || missing.length === 0) return;
  context.report({
    severity: policy === "warn" ? "warning" : "error",
    message: `no font of "${context.name}" has ${plural(missing.length, "character")}: ${listSome(missing, describeChar)}`,
    cure: "End the stack with a font that has them, such as `builtin`; `missing: ignore` accepts blank slots.",
    ...keyOf(context),
    onKey: true,
  });
}

export function reportClipped(context: Context, { clipped }: Provenance): void {
  if (clipped.length === 0) return;
  const count = `${formatCount(clipped.length)} ${clipped.length === 1 ? "glyph of" : "glyphs of"}`;
  const message = `${count} "${context.name}" lost ink to fit the cell: ${listSome(clipped, describeChar)}`;
  context.report(
    warning(message, "Check them in the PNG; change `size`, `offset` or `cell`, or redraw them in a .glyphs file.", {
      ...keyOf(context),
      onKey: true,
    }),
  );
}
