import { resolveStack, type Project } from "../config/project.js";
import type { StackConfig } from "../config/schema.js";
import { InputError, type KeyPath, type Place, type Report } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { drawCells, type GlyphSet } from "../fonts/cell-set.js";
import type { Cell } from "../fonts/glyph.js";
import type { ShapeJob } from "../fonts/shaping/shape.js";
import type { DrawLayer } from "../fonts/stack.js";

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
  /** The settings that some string of the project leaves changed, on the SDEC. */
  readonly unsettled: readonly string[];
}

/** The place of one of the asset's keys. */
export function keyOf(context: Pick<Context, "path">, ...keys: KeyPath): Place {
  return { path: [...context.path, ...keys] };
}

/** `keys` lead from the asset to the `font:` key. */
export function stackJob(context: Context, font: StackConfig | undefined, keys: KeyPath = ["font"]): ShapeJob {
  const stack = resolveStack(context.fonts, font, [...context.path, ...keys]);
  // The stack's own errors are already reported.
  if (!stack) throw new InputError([]);
  return { stack, drawLayer: context.drawLayer, report: context.report, read: context.read };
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
