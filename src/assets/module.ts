import { fail, note, warning } from "../core/diagnostics.js";
import type { Asset } from "../core/model.js";
import { findModule, type ModuleSpec } from "../modules/catalogue.js";
import type { Module } from "../modules/module.js";
import { keyOf, type Context } from "./context.js";

const LACKS = {
  graphics: ["shows only text", "Use a `strings` asset."],
  cgram: ["has no user glyphs", "The ST7920, T6963C and HD44780 have; elsewhere use an `image` or a `font`."],
  icons: ["has no icon RAM", "Only the ST7920 has."],
  text: ["has no text mode", "Give the strings a `typeface` in place of `module`."],
};

export function reportCaution({ caution }: Module, context: Context): void {
  if (caution && context.display === undefined)
    context.report((caution.isNote ? note : warning)(caution.message, caution.cure, keyOf(context, "module")));
}

/** The asset's module, which must have the feature. */
export function moduleWith<Feature extends keyof typeof LACKS>(
  feature: Feature,
  spec: ModuleSpec,
  context: Context,
): Module & Required<Pick<Module, Feature>> {
  const module = findModule(spec);
  const place = keyOf(context, "module");
  if (!module[feature]) fail(`the ${module.name} ${LACKS[feature][0]}`, LACKS[feature][1], place);
  reportCaution(module, context);
  return module as Module & Required<Pick<Module, Feature>>;
}

/** What the emitters need to know of it, as plain data. */
export function describeModule({ name, glass, init }: Module): NonNullable<Asset["module"]> {
  return { name, glass, init };
}
