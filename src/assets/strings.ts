import type { StringsConfig } from "../config/schema.js";
import { concat } from "../core/bytes.js";
import {
  describeChar,
  fail,
  InputError,
  listSome,
  note,
  plural,
  problemsOf,
  warning,
  type Place,
  type Report,
} from "../core/diagnostics.js";
import { previewTest, type StringsAsset } from "../core/model.js";
import { romGlyphs } from "../fonts/rom-glyphs.js";
import type { ModuleSpec } from "../modules/catalogue.js";
import type { Encoded } from "../modules/module.js";
import { previewer, textMode } from "../modules/preview.js";
import { placeOfChar } from "../texts/line.js";
import { visualOrder } from "../texts/runs.js";
import type { Message } from "../texts/table.js";
import { autoGlyphs } from "./auto-glyphs.js";
import { keyOf, type Context } from "./context.js";
import { cellLines, cellsOf, clipLine, encodeBlock, encodeLine, type Encoder, type Overflow } from "./encode-text.js";
import { describeModule, moduleWith } from "./module.js";
import { readStringsTable } from "./table.js";

/** Half-width cells. */
const lineCells = ({ module: { text } }: Encoder): number => text.screen.columns * (text.screen.padWords ? 2 : 1);

/** Returns the lines that are kept. */
function fitLines(
  { name, text }: Message,
  lines: readonly number[][],
  encoder: Encoder,
  overflow: Overflow,
  report: Report,
): readonly number[][] {
  const {
    name: module,
    text: { screen },
  } = encoder.module;
  const cells = lineCells(encoder);
  const measured = lines.map((line) => (line.length > 1000 ? undefined : encodeLine(encoder, visualOrder(line), {})));
  const widest = Math.max(...measured.map((each, i) => (each ? cellsOf(encoder, each) : lines[i].length)));
  let rows = 0;
  const kept = lines.filter((_, i) => (rows += measured[i]?.rows ?? 1) <= screen.lines.length);
  if (widest <= cells && kept.length === lines.length) return lines;
  const message =
    widest > cells
      ? `"${name}" takes ${plural(widest, "column")}, and a line of the ${module} has ${cells}`
      : `"${name}" takes ${plural(rows, "line")}, and the ${module} has ${screen.lines.length}`;
  const wide =
    screen.padWords && widest > cells
      ? " A full-width character or one from CGRAM takes two, and starts at an even one."
      : "";
  if (overflow === "error" || kept.length === 0) fail(message, `Shorten it.${wide} \`overflow: warn\` cuts it off.`);
  if (overflow === "warn") report(warning(`${message}, so it is cut off`, `Shorten it.${wide}`, text.place()));
  return kept.map((line) => clipLine(encoder, line, cells));
}

function encodeMessage(
  message: Message,
  lines: readonly number[][],
  encoder: Encoder,
  overflow: Overflow,
  report: Report,
): Encoded {
  const { style, text } = message;
  const { module } = encoder;
  const unsupported = (["reverse", "blink", "command"] as const).find(
    (key) => style[key] && !module.text.styles.includes(key),
  );
  if (unsupported)
    fail(`the ${module.name} has no \`${unsupported}\` for a string`, "Take it out.", message.stylePlace(unsupported));
  if (style.command && lines.length > 1)
    fail(`\`${style.command}\` takes one line`, "Make each line a string of its own.");
  const encode = (kept: readonly number[][]): Encoded => encodeBlock(encoder, kept.map(visualOrder), style);
  const { screen } = module.text;
  // Nearly every text is one line that fits, and so is encoded only once.
  const whole =
    style.command || (lines.length === 1 && lines[0].length <= lineCells(encoder)) ? encode(lines) : undefined;
  const encoded =
    whole && (style.command || (cellsOf(encoder, whole) <= lineCells(encoder) && whole.rows <= screen.lines.length))
      ? whole
      : encode(fitLines(message, lines, encoder, overflow, report));
  for (const [codePoint, where] of encoded.doubts ?? []) {
    const doubt = `${describeChar(codePoint)} is only in ${where}, where its code is inferred`;
    report(warning(doubt, "Check it on a real module.", placeOfChar(text, codePoint)));
  }
  return encoded;
}

function reportPads(messages: readonly Message[], encoded: readonly Encoded[], report: Report): void {
  const padded = messages.filter((_, i) => encoded[i].pads);
  if (padded.length === 0) return;
  report(
    note(
      `a space is put before a full-width character in ${listSome(padded, ({ name, language }) => `"${name}"${language && ` (${language})`}`)}, which moves the rest half a cell to the right`,
      "The ST7920 starts such a character on a whole word. Give it an even number of half-width characters before it.",
      padded[0].text.place(),
    ),
  );
}

export async function compileStrings(
  config: StringsConfig & { module: ModuleSpec },
  context: Context,
): Promise<StringsAsset> {
  const found = moduleWith("text", config.module, context);
  const module = { ...found, text: found.text.after?.(context.unsettled) ?? found.text };
  const { languages, messages } = await readStringsTable(config, context, module.text.screen.lines.length);
  const lines = messages.map((message) => cellLines(message.text, context.report));
  const firstUses = new Map<number, Message>();
  lines.forEach((each, i) => {
    for (const line of each)
      for (const codePoint of visualOrder(line)) if (!firstUses.has(codePoint)) firstUses.set(codePoint, messages[i]);
  });
  const lacking = [...firstUses.keys()].filter((codePoint) => !module.text.has(codePoint));
  const placeOf = (codePoint: number): Place => {
    const message = firstUses.get(codePoint);
    return message ? placeOfChar(message.text, codePoint) : keyOf(context);
  };
  const caution = module.text.romCaution?.(lacking);
  if (caution) context.report(warning(caution.message, caution.cure, keyOf(context, "module")));
  const auto = await autoGlyphs(lacking, module, config, context, placeOf);
  const encoded = messages.flatMap((message, i) => {
    try {
      return [
        encodeMessage(message, lines[i], { module, user: auto.user }, config.overflow ?? "error", context.report),
      ];
    } catch (caught) {
      problemsOf(caught, message.text.place()).forEach(context.report);
      return [];
    }
  });
  if (encoded.length < messages.length) throw new InputError([]);

  reportPads(messages, encoded, context.report);

  const hasAttributes = encoded.some((each) => each.attributes?.some(Boolean));
  const { screen, init } = textMode(module, hasAttributes);
  const preview = previewer(module, hasAttributes, auto, romGlyphs(context.read));
  const parts = encoded.map(({ bytes, attributes = [] }) =>
    Uint8Array.from(hasAttributes ? [...bytes, ...attributes] : bytes),
  );
  const isPreviewed = previewTest(messages.length, languages.length);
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
      symbol: message.symbol,
      language,
      text: message.text.text,
      offset: (end += shape.size) - shape.size,
      ...shape,
      view: isPreviewed(i) ? preview(shape, parts[i]) : undefined,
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
    unsettled: [...new Set(encoded.flatMap((each) => each.unsettled ?? []))],
    cgram: {
      offset: end,
      firstSlot: auto.firstSlot,
      glyphs: [...auto.user].map(([codePoint, { code }]) => ({ codePoint, code })),
    },
  };
}
