import type { StringsConfig } from "../config/schema.js";
import { concat } from "../core/bytes.js";
import {
  describeChar,
  fail,
  InputError,
  plural,
  problemsOf,
  warning,
  within,
  type Place,
} from "../core/diagnostics.js";
import { baseName } from "../core/input.js";
import type { StringsAsset } from "../core/model.js";
import { romGlyphs } from "../fonts/rom-glyphs.js";
import type { Encoded, UserGlyph } from "../modules/module.js";
import { previewer, textMode, type TextModule } from "../modules/preview.js";
import { placeOfChar, toLine } from "../texts/line.js";
import { readTable } from "../texts/read.js";
import { joinCells, type Cell, type Message } from "../texts/table.js";
import { readStrings } from "../texts/tree.js";
import { autoGlyphs } from "./auto-glyphs.js";
import { keyOf, type Context } from "./context.js";
import { describeModule, moduleWith } from "./module.js";

function readCells(config: StringsConfig, context: Context): Cell[] {
  if (config.file === undefined && config.strings === undefined)
    fail("`strings` or `file` is missing", "Give the strings here, or name a CSV, JSON or PO table.");
  const files = [config.file ?? []].flat();
  const fromFiles = files.flatMap((file, i) => {
    // Among several files, one that names no language is named after it: de.json.
    const options = {
      encoding: config.encoding,
      languages: config.languages,
      language: files.length > 1 ? baseName(file).replace(/\.\w+$/, "") : "",
    };
    return within(keyOf(context, "file", ...(Array.isArray(config.file) ? [i] : [])), () =>
      readTable(context.read(file), options, context.report),
    );
  });
  return [...fromFiles, ...readStrings(config.strings ?? {}, [...context.path, "strings"], "", (place) => place)];
}

function encodeMessage(
  { name, style, text }: Message,
  line: readonly number[],
  module: TextModule,
  user: ReadonlyMap<number, UserGlyph>,
  context: Context,
): Encoded {
  const { screen, styles, has, encode } = module.text;
  const unsupported = (["reverse", "blink", "command"] as const).find((key) => style[key] && !styles.includes(key));
  if (unsupported) fail(`the ${module.name} has no \`${unsupported}\` for a string`, "Take it out.");
  const tooWide = (dots: number): never => {
    const unit = screen.padWords ? 2 : 1;
    const cure = screen.padWords
      ? "Shorten it. A full-width character or one from CGRAM takes two, and starts at an even one."
      : "Shorten it.";
    return fail(
      `"${name}" takes ${plural(dots * unit, "column")}, and a line of the ${module.name} has ${screen.columns * unit}`,
      cure,
    );
  };
  if (line.length > 1000) tooWide(screen.padWords ? line.length >> 1 : line.length);
  const encoded = encode(
    line.map((codePoint) => (has(codePoint) || user.has(codePoint) ? codePoint : 0x20)),
    style,
    user,
  );
  if (encoded.columns > screen.columns) tooWide(screen.padWords ? encoded.bytes.length / 2 : encoded.columns);
  if (encoded.rows > screen.lines.length)
    fail(
      `"${name}" takes ${plural(encoded.rows, "line")}, and the ${module.name} has ${screen.lines.length}`,
      "Use a taller module.",
    );
  for (const [codePoint, where] of encoded.doubts ?? []) {
    const message = `${describeChar(codePoint)} is only in ${where}, where its code is inferred`;
    context.report(warning(message, "Check it on a real module.", placeOfChar(text, codePoint)));
  }
  return encoded;
}

export async function compileStrings(config: StringsConfig, context: Context): Promise<StringsAsset> {
  const module = moduleWith("text", config.module, context);
  let isFaulty = false;
  const cells = readCells(config, {
    ...context,
    report: (problem) => ((isFaulty ||= problem.severity === "error"), context.report(problem)),
  });
  // A table whose every row has an error is not also empty.
  if (isFaulty && cells.length === 0) throw new InputError([]);
  const { languages, messages } = joinCells(cells, config.languages, context.report);
  const lines = messages.map((message) => toLine(message.text, context.report));
  const lacking = [...new Set(lines.flat())].filter((codePoint) => !module.text.has(codePoint));
  const placeOf = (codePoint: number): Place => {
    const message = messages[lines.findIndex((line) => line.includes(codePoint))];
    return message ? placeOfChar(message.text, codePoint) : keyOf(context);
  };
  const caution = module.text.romCaution?.(lacking);
  if (caution) context.report(warning(caution.message, caution.cure, keyOf(context, "module")));
  const auto = await autoGlyphs(lacking, module, config, context, placeOf);
  const encoded = messages.flatMap((message, i) => {
    try {
      return [encodeMessage(message, lines[i], module, auto.user, context)];
    } catch (caught) {
      problemsOf(caught, message.text.place()).forEach(context.report);
      return [];
    }
  });
  if (encoded.length < messages.length) throw new InputError([]);

  const hasAttributes = encoded.some((each) => each.attributes?.some(Boolean));
  const { screen, init } = textMode(module, hasAttributes);
  const preview = previewer(module, hasAttributes, auto, romGlyphs(context.read));
  const parts = encoded.map(({ bytes, attributes = [] }) =>
    Uint8Array.from(hasAttributes ? [...bytes, ...attributes] : bytes),
  );
  let end = 0;
  const entries = messages.map((message, i) => {
    const shape = {
      size: parts[i].length,
      rows: encoded[i].rows,
      columns: encoded[i].columns,
      command: message.style.command,
    };
    const language = languages.length > 0 ? message.language : undefined;
    return {
      name: message.name,
      language,
      text: message.text.text,
      offset: (end += shape.size) - shape.size,
      ...shape,
      view: preview(shape, parts[i]),
    };
  });
  return {
    type: "strings",
    name: context.name,
    width: module.width,
    height: module.height,
    data: concat([...parts, auto.data]),
    module: { ...describeModule(module), init },
    upload: auto.upload,
    provenance: auto.provenance,
    entries,
    languages,
    screen,
    cgram: {
      offset: end,
      firstSlot: auto.firstSlot,
      glyphs: [...auto.user].map(([codePoint, { code }]) => ({ codePoint, code })),
    },
  };
}
