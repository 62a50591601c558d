import { resolveStack, type Project } from "../config/project.js";
import type { StackConfig } from "../config/schema.js";
import { fail, InputError, type KeyPath, type Place, type Report } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { configType, type Asset } from "../core/model.js";
import { suggest } from "../core/suggest.js";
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
  /** The display that its `module` names. */
  readonly display?: string;
  /** The project's assets. The cache knows only of those that config/links.ts names. */
  readonly assets: Project["assets"];
  /** Undefined if that asset has errors. */
  built(name: string): Asset | undefined;
}

/** For reading what another asset reads. That one reports what is wrong with it. */
export function asOther(context: Context, name: string): Context {
  return { ...context, name, path: ["assets", name], report: () => {} };
}

/** The asset that a key names, which must be of one of these types. */
export function linked<Type extends Asset["type"]>(
  context: Context,
  name: string,
  types: readonly Type[],
  place: Place,
): Extract<Asset, { type: Type }> {
  const wanted = types.map(configType);
  const names = [...context.assets].flatMap(([each, config]) =>
    !config || wanted.includes(config.type) ? [each] : [],
  );
  if (!names.includes(name))
    fail(
      `no ${wanted[0]} asset is named "${name}"`,
      names.length > 0 ? suggest(name, names) : `Add one, with \`type: ${wanted[0]}\`.`,
      place,
    );
  const asset = context.built(name);
  // Its own errors are already reported.
  if (!asset) throw new InputError([]);
  return asset as Extract<Asset, { type: Type }>;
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
