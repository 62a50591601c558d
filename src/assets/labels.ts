// Strings that a typeface draws.
import type { StringsConfig } from "../config/schema.js";
import { concat, utf8 } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { boxesOfLines, drawLines } from "../core/glyph.js";
import { previewTest, type LabelsAsset } from "../core/model.js";
import { keyOf, linked, type Context } from "./context.js";
import { paragraphsOf, setterOf } from "./setter.js";
import { readStringsTable } from "./table.js";

export async function compileLabels(config: StringsConfig, context: Context): Promise<LabelsAsset> {
  const idle = (["font", "firstSlot", "missing", "twins"] as const).find((key) => config[key] !== undefined);
  if (idle)
    fail(`\`${idle}\` does not apply to strings with a typeface`, "Move it to the typeface, or take it out.", {
      ...keyOf(context, idle),
      onKey: true,
    });
  if (config.overflow !== undefined)
    fail("strings with a typeface have no box to overflow", "Move `overflow` to the screen that shows them.", {
      ...keyOf(context, "overflow"),
      onKey: true,
    });
  const { languages, messages } = await readStringsTable(config, context);
  for (const { style, stylePlace } of messages) {
    const key = (["reverse", "blink", "command"] as const).find((each) => style[each]);
    if (key)
      fail(
        `\`${key}\` needs a module's text mode`,
        "Take it out. On a screen, a layer takes `invert`.",
        stylePlace(key),
      );
  }
  const typeface = linked(context, config.typeface ?? "", ["typeface"], keyOf(context, "typeface"));
  const { lettering, codesOf } = setterOf(typeface);
  const isPreviewed = previewTest(messages.length, languages.length);
  const parts: Uint8Array[] = [];
  let end = 0;
  const entries = messages.map(({ name, symbol, language, text }, i) => {
    const lines = paragraphsOf(text, context.report).map(({ words }) => codesOf(words));
    const bytes = utf8(`${lines.map((codes) => String.fromCodePoint(...codes)).join("\n")}\0`);
    parts.push(bytes);
    const [boxes, codes] = [isPreviewed(i) ? boxesOfLines(lines, lettering) : [], lines.flat()];
    return {
      name,
      symbol,
      language: languages.length > 0 ? language : undefined,
      text: text.text,
      offset: (end += bytes.length) - bytes.length,
      size: bytes.length - 1,
      view: isPreviewed(i) ? drawLines(lines, lettering) : undefined,
      glyphs: boxes.map((box, n) => ({ asset: typeface.name, codePoint: codes[n], box })),
    };
  });
  const { name, width, height } = typeface;
  return { type: "labels", name: context.name, width, height, data: concat(parts), typeface: name, entries, languages };
}
