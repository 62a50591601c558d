// Which assets are built from which.
import { BUILTIN } from "../fonts/builtin.js";
import type { ModuleSpec } from "../modules/catalogue.js";
import type { Project } from "./project.js";
import type { AssetConfig, DisplayConfig, ScreenConfig, ScreenLayer } from "./schema.js";

type Assets = Project["assets"];

/** The typeface or the fonts that a screen's layer is drawn with, if the config says. */
export function fontsOf(layer: ScreenLayer, screen: ScreenConfig, assets: Assets): string[] {
  const strings = assets.get(screen.strings ?? "");
  const named = layer.typeface ?? screen.typeface ?? (strings?.type === "strings" ? strings.typeface : undefined);
  // A font has one `next`, so it can be in a chain only once.
  return [...new Set([named ?? []].flat())];
}

function cgramSets(module: ModuleSpec, assets: Assets): string[] {
  const nameOf = (spec: ModuleSpec): string => (typeof spec === "string" ? spec : spec.name).toLowerCase();
  return [...assets].flatMap(([name, each]) =>
    each?.type === "cgram" && nameOf(each.module) === nameOf(module) ? [name] : [],
  );
}

/** The assets whose results it reads. */
export function needsOf(config: AssetConfig | DisplayConfig, assets: Assets): string[] {
  if (!("type" in config)) return cgramSets(config.module, assets);
  if (config.type === "strings") return [config.typeface ?? []].flat();
  if (config.type !== "screen") return [];
  const fonts = config.layers.flatMap((layer) => fontsOf(layer, config, assets));
  return [...new Set([config.strings ?? [], fonts, cgramSets(config.module, assets)].flat())];
}

/** The assets whose configs it reads: a typeface holds the glyphs of its strings and screens. */
export function readsOf(name: string, config: AssetConfig, assets: Assets): string[] {
  if (config.type === "screen") return needsOf(config, assets);
  if (config.type !== "typeface") return [];
  const users = [...assets].filter(([, each]) => each && needsOf(each, assets).includes(name));
  return [
    ...new Set(
      users.flatMap(([user, each]) => [user, ...(each?.type === "screen" && each.strings ? [each.strings] : [])]),
    ),
  ];
}

/** Sets come before strings, which take the CGRAM slots that they leave; and each asset after those that it needs. */
export const BUILD_ORDER: Readonly<Record<AssetConfig["type"], number>> = {
  cgram: 0,
  typeface: 1,
  font: 2,
  image: 2,
  icons: 2,
  strings: 2,
  screen: 3,
};

/** Its headers get the drawing library, and the functions that need it. */
export function drawsAtRunTime({ displays, assets }: Project): boolean {
  return displays.size > 0 || [...assets.values()].some((each) => each?.type === "typeface" || each?.type === "screen");
}

/** The named stacks that an asset can reach. Any text in its config that is a stack's name counts. */
export function stacksOf(config: AssetConfig, fonts: Project["fonts"]): unknown[] {
  const reached = new Map<string, unknown>();
  function visit(value: unknown): void {
    if (typeof value === "object" && value !== null) Object.values(value).forEach(visit);
    else if (typeof value === "string" && fonts.has(value) && !reached.has(value))
      visit(reached.set(value, fonts.get(value)).get(value));
  }
  visit([config, BUILTIN]);
  return [...reached];
}
