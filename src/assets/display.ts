// A display: its start-up, its controls, and the tables that `print` needs.
import { needsOf } from "../config/links.js";
import type { DisplayConfig, ScreenConfig } from "../config/schema.js";
import { range } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import type { Display, TextMode } from "../core/display.js";
import type { CgramAsset } from "../core/model.js";
import { findModule } from "../modules/catalogue.js";
import type { UserGlyph } from "../modules/module.js";
import type { TextModule } from "../modules/preview.js";
import { keyOf, type Context } from "./context.js";
import { reportLacking } from "./findings.js";
import { reportCaution } from "./module.js";
import { collectUses } from "./subset.js";
import { fieldChars } from "./typeface/contents.js";

/** By code point, the glyphs that the project's `cgram` sets for this module made from a `char`. The first wins. */
export function ownGlyphs(
  module: DisplayConfig["module"],
  context: Context,
): Map<number, UserGlyph & { readonly set: CgramAsset }> {
  const sets = needsOf({ module }, context.assets).map(context.built);
  const entries = sets.flatMap((set) =>
    set?.type !== "cgram"
      ? []
      : set.entries.flatMap(({ codePoint, code, view: { width, height } }) =>
          codePoint === undefined ? [] : [[codePoint, { code, width, height, set }] as const],
        ),
  );
  return new Map(entries.reverse());
}

/** A screen's bars are made of it. */
const FULL_BLOCK = 0x2588;

async function textModeOf(
  { name, text }: TextModule,
  config: DisplayConfig,
  fields: readonly number[],
  context: Context,
): Promise<TextMode> {
  const own = ownGlyphs(config.module, context);
  const has = (codePoint: number): boolean => text.has(codePoint) || own.has(codePoint);
  let wanted: readonly number[] | undefined;
  if (config.subset !== undefined) {
    const uses = await collectUses(config, "unicode", context);
    const typed = [...uses].flatMap(([codePoint, { kind }]) => (kind === "text" || kind === "file" ? [codePoint] : []));
    const cure = "Reword the text, or add it as a `char` to a `cgram` asset. Until then, print leaves a blank.";
    // Source files hold other text too, such as a log's.
    reportLacking(
      context,
      "warn",
      typed.filter((each) => !has(each) && (each > 0x7e || uses.get(each)?.kind === "text")),
      (each) => uses.get(each)?.place() ?? {},
      () => ({ lacks: `the ${name} has no`, cure }),
    );
    wanted = [...uses.keys(), ...range(0x20, 0x7e), ...fields, FULL_BLOCK];
  }
  const all = [...new Set([0x20, ...(wanted ?? text.repertoire()), ...own.keys()])].filter(
    (each) => has(each) || each === 0x20,
  );
  const codeOf = (codePoint: number): number => text.printCode(codePoint, own.get(codePoint));
  return {
    screen: text.screen,
    printer: text.printer,
    codes: all.sort((a, b) => a - b).map((codePoint) => [codePoint, codeOf(codePoint)]),
    space: codeOf(0x20) & 0xff,
  };
}

/** `screens` are those that name it: their fields' characters are needed too. */
export async function compileDisplay(
  config: DisplayConfig,
  screens: readonly ScreenConfig[],
  context: Context,
): Promise<Display> {
  const module = findModule(config.module);
  const { name, width, height, init, clear, clearHidden = [], controls, graphics, text } = module;
  reportCaution(module, context);
  const hasText = text !== undefined && text.screen.lines.length > 0 && text.screen.columns > 0;
  if (config.subset !== undefined && !hasText)
    fail(`the ${name} has no text mode, so there is nothing to limit`, "Give the subset to a typeface.", {
      ...keyOf(context, "subset"),
      onKey: true,
    });
  const fields = screens.flatMap(({ layers }) =>
    layers.flatMap((layer) => (layer.field ? fieldChars(layer, []).map(([codePoint]) => codePoint) : [])),
  );
  return {
    type: "display",
    name: context.name,
    module: name,
    width,
    height,
    init: [...init, ...clearHidden],
    clear,
    controls: controls.filter(({ isAtCell }) => hasText || !isAtCell),
    graphics,
    text: hasText ? await textModeOf({ ...module, text }, config, fields, context) : undefined,
  };
}
