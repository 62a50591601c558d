// What a typeface must hold: its subset and charset, and whatever its strings and screens use.
import { findCharset } from "../../charsets/catalogue.js";
import { expandRange } from "../../charsets/named.js";
import { parseChars } from "../../charsets/ranges.js";
import { fontsOf, readsOf } from "../../config/links.js";
import type { ScreenLayer, TypefaceConfig } from "../../config/schema.js";
import { range } from "../../core/bytes.js";
import { problemsOf, within, type KeyPath } from "../../core/diagnostics.js";
import { isControl, isInvisible, splitChars } from "../../core/unicode.js";
import type { Run } from "../../fonts/shaping/shape.js";
import { placeOfChar, type Located } from "../../texts/line.js";
import { wordKey } from "../../texts/runs.js";
import type { Message } from "../../texts/table.js";
import { asOther, keyOf, type Context } from "../context.js";
import { keptUses } from "../kept.js";
import { paragraphsOf, plainCodes } from "../setter.js";
import { collectUses, type Use } from "../subset.js";
import { readStringsTable } from "../table.js";

export const DIGITS = range(0x30, 0x39);

export interface Contents {
  readonly uses: ReadonlyMap<number, Use>;
  /** The characters of the `keep` file. */
  readonly kept?: ReadonlyMap<number, Use>;
  /** By key, each word that needs shaping. */
  readonly words: ReadonlyMap<string, Run>;
  /** Where a character of those words was typed. */
  readonly shapedUses: ReadonlyMap<number, Use>;
}

async function messagesOf(name: string, context: Context): Promise<readonly Message[]> {
  const config = context.assets.get(name);
  try {
    return config?.type === "strings" ? (await readStringsTable(config, asOther(context, name))).messages : [];
  } catch (caught) {
    // The strings asset reports these itself.
    problemsOf(caught);
    return [];
  }
}

/** The characters that a field may show, each with its place. They are made at run time, so they are not shaped. */
export function fieldChars({ samples = [], chars = [] }: ScreenLayer, path: KeyPath): [number, Use][] {
  const useAt = (key: string, needle?: string): Use => ({
    kind: "text",
    place: () => ({ path: [...path, key], needle }),
  });
  return [
    ...splitChars([samples].flat().join("")).map(({ codePoint, typed }): [number, Use] => [
      codePoint,
      useAt("samples", typed),
    ]),
    ...parseChars(chars).flatMap((span) =>
      range(...span).map((codePoint): [number, Use] => [codePoint, useAt("chars")]),
    ),
  ].filter(([codePoint]) => !isControl(codePoint));
}

export async function contentsOf(config: TypefaceConfig, context: Context): Promise<Contents> {
  const [uses, shapedUses, words] = [new Map<number, Use>(), new Map<number, Use>(), new Map<string, Run>()];
  const addUse = (codePoint: number, use: Use, to = uses): void => void (to.has(codePoint) || to.set(codePoint, use));
  function addText(text: Located): void {
    for (const word of paragraphsOf(text, () => {}).flatMap((each) => each.words)) {
      if (word.isShaped) words.set(wordKey(word), word);
      for (const codePoint of word.isShaped ? word.codePoints : plainCodes(word, true))
        addUse(
          codePoint,
          { kind: "text", place: () => placeOfChar(text, codePoint) },
          word.isShaped ? shapedUses : uses,
        );
    }
  }
  let digitUse: Use | undefined;
  const users = readsOf(context.name, config, context.assets);
  for (const name of users) {
    const user = context.assets.get(name);
    if (user?.type === "strings" && user.typeface === context.name)
      for (const { text } of await messagesOf(name, context)) addText(text);
    if (user?.type !== "screen") continue;
    const layers = [...user.layers.entries()].filter(
      ([, layer]) => fontsOf(layer, user, context.assets)[0] === context.name,
    );
    const named = new Set(layers.flatMap(([, { string, items }]) => string ?? items ?? []));
    const strings = context.assets.get(user.strings ?? "");
    if (named.size > 0 && strings?.type === "strings" && strings.typeface !== context.name)
      for (const message of await messagesOf(user.strings ?? "", context))
        if (named.has(message.name)) addText(message.text);
    for (const [i, layer] of layers) {
      const path = ["assets", name, "layers", i];
      if (layer.text !== undefined)
        addText({ text: layer.text, place: (needle) => ({ path: [...path, "text"], needle }) });
      // A chain's fonts share a field's characters between them, so there each lists its own.
      if (layer.field === undefined || fontsOf(layer, user, context.assets).length !== 1) continue;
      const chars = fieldChars(layer, path);
      for (const [codePoint, use] of chars) addUse(codePoint, use);
      digitUse ??= chars.find(([codePoint]) => DIGITS.includes(codePoint))?.[1];
    }
  }
  const kept = config.keep === undefined ? undefined : keptUses(config.keep, context);
  for (const [codePoint, use] of kept ?? []) addUse(codePoint, use);
  await collectUses(config, "unicode", context, uses);
  const isUnsaid = users.length === 0 && !config.subset && !config.icons && !config.keep;
  if (config.charset !== undefined || isUnsaid) {
    const own =
      config.charset === undefined
        ? []
        : within(keyOf(context, "charset"), () => [...findCharset(config.charset ?? "").codePoints].filter(Boolean));
    const use: Use = { kind: "range", place: () => keyOf(context, "charset") };
    for (const codePoint of [...expandRange("ascii"), ...own]) if (!isInvisible(codePoint)) addUse(codePoint, use);
  }
  // A field that shows one digit will show the others.
  if (digitUse) for (const codePoint of DIGITS) addUse(codePoint, { ...digitUse, kind: "named" });
  addUse(0x20, { kind: "named", place: () => keyOf(context) });
  return { uses, kept, words, shapedUses };
}
