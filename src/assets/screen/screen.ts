import type { ScreenConfig } from "../../config/schema.js";
import { blank, type Bitmap, type Rect, type Size } from "../../core/bitmap.js";
import { bigEndian, concat, latin1, range } from "../../core/bytes.js";
import { fail, formatCount, InputError, problemsOf } from "../../core/diagnostics.js";
import type { Display } from "../../core/display.js";
import type { LabelsAsset, StringsAsset } from "../../core/model.js";
import { INDEX_BYTES, type Part, type ScreenAsset, type ScreenView } from "../../core/screen.js";
import { findModule } from "../../modules/catalogue.js";
import { checkEntryNames } from "../../texts/symbols.js";
import { asOther, keyOf, linked, type Context } from "../context.js";
import { compileDisplay } from "../display.js";
import { describeModule } from "../module.js";
import { readStringsTable } from "../table.js";
import { cellScreen, gapsOf, layCells } from "./cells.js";
import { layDots } from "./dots.js";
import { layerJob, type Laid, type LayerJob, type Look, type Texts } from "./layer.js";

/** The report shows so many samples, choices and pages of a list, and any later ones that overflow. */
const MOST_VARIANTS = 8;
/** Each has a bit of `update`'s mask. */
const MOST_VALUES = 32;
/** The C numbers them in 16 bits. */
const MOST_LABELS = 0x10000;

async function layAll<Canvas>(
  config: ScreenConfig,
  table: Texts | undefined,
  context: Context,
  lay: (job: LayerJob) => Laid<Canvas> | Promise<Laid<Canvas>>,
): Promise<Laid<Canvas>[]> {
  const laid: Laid<Canvas>[] = [];
  for (const index of config.layers.keys()) {
    try {
      laid.push(await lay(layerJob(config, index, table, context)));
    } catch (caught) {
      problemsOf(caught, keyOf(context, "layers", index)).forEach(context.report);
    }
  }
  if (laid.length < config.layers.length) throw new InputError([]);
  const named = laid.flatMap(({ part }, i) =>
    "name" in part ? [[part.name, () => keyOf(context, "layers", i, part.kind)] as const] : [],
  );
  checkEntryNames(named, context.report);
  if (named.length > MOST_VALUES)
    fail(
      `a screen holds ${MOST_VALUES} fields, bars, lists and choices`,
      "Split it into two.",
      named[MOST_VALUES][1](),
    );
  return laid;
}

/** The index of the labels, the labels with each distinct one once, then the pictures. */
function link(laid: readonly Pick<Laid<never>, "part" | "labels" | "picture">[]): Pick<ScreenAsset, "data" | "parts"> {
  const labels = laid.flatMap((each) => each.labels?.flat() ?? []);
  if (labels.length > MOST_LABELS)
    fail(
      `this screen has ${formatCount(labels.length)} texts in all its languages, and holds ${formatCount(MOST_LABELS)}`,
      "Split it into two.",
    );
  const [stored, offsets] = [[] as Uint8Array[], new Map<string, number>()];
  let [end, label] = [INDEX_BYTES * labels.length, 0];
  function store(bytes: Uint8Array): number {
    if (!offsets.has(latin1(bytes))) {
      offsets.set(latin1(bytes), end);
      stored.push(bytes);
      end += bytes.length;
    }
    return offsets.get(latin1(bytes)) ?? 0;
  }
  const index = labels.flatMap((bytes) => bigEndian(store(bytes), INDEX_BYTES));
  const parts = laid.map(({ part, picture, labels: own = [] }): Part => {
    if (part.kind === "picture" && picture) return { ...part, offset: store(picture) };
    return "label" in part ? { ...part, label: (label += own.length) - own.length } : part;
  });
  // An empty file would pass for a damaged one.
  return { parts, data: end > 0 ? concat([Uint8Array.from(index), ...stored]) : Uint8Array.of(0) };
}

/** `pitch` is the dots in a unit of the boxes. */
function viewsOf<Canvas>(
  laid: readonly Laid<Canvas>[],
  languages: readonly string[],
  pitch: Size,
  preview: (paint: (canvas: Canvas) => void) => Bitmap,
): ScreenView[] {
  const variants = range(0, Math.max(...laid.map((each) => each.variants.length)) - 1).filter(
    (variant) => variant < MOST_VARIANTS || laid.some((each) => each.variants[variant]?.overflows),
  );
  return variants.flatMap((variant) =>
    (languages.length > 0 ? languages : [""]).map((language, n) => {
      let looks: Look[] = [];
      const view = preview((canvas) => (looks = laid.map((each) => each.paint(canvas, n, variant))));
      const values = laid.flatMap(({ part }, i) => ("name" in part ? [[part.name, looks[i].value ?? 0] as const] : []));
      const inDots = <T extends { readonly box: Rect }>(item: T): T => ({
        ...item,
        box: {
          x: item.box.x * pitch.width,
          y: item.box.y * pitch.height,
          width: item.box.width * pitch.width,
          height: item.box.height * pitch.height,
        },
      });
      return {
        language,
        view,
        overflows: looks.flatMap(({ overflows }) => overflows.map(inDots)),
        glyphs: looks.flatMap(({ glyphs = [] }) => glyphs.map(inDots)),
        values: Object.fromEntries(values),
      };
    }),
  );
}

/** A screen of dots prints nothing, and SDCC would keep the ST7920's 32K table for that. */
async function ownDisplay(config: ScreenConfig, context: Context): Promise<Display> {
  const display = await compileDisplay({ module: config.module }, [config], context);
  if (!display.graphics) return display;
  return { ...display, text: undefined, controls: display.controls.filter(({ isAtCell }) => !isAtCell) };
}

async function layScreen(
  config: ScreenConfig,
  strings: StringsAsset | LabelsAsset | undefined,
  table: Texts | undefined,
  context: Context,
): Promise<ScreenAsset> {
  const module = findModule(config.module);
  const { width, height, text, graphics } = module;
  const languages = table?.languages ?? [];
  const common = {
    type: "screen",
    name: context.name,
    width,
    height,
    module: describeModule(module),
    display: context.display ?? (await ownDisplay(config, context)),
    strings: config.strings,
    languages,
    languageStep: (strings?.entries.length ?? 1) / Math.max(1, languages.length),
  } as const;

  if (graphics || !text) {
    const laid = await layAll(config, table, context, (job) => layDots(job, module));
    const preview = (paint: (canvas: Bitmap) => void): Bitmap => {
      const glass = blank(width, height);
      paint(glass);
      return glass;
    };
    return { ...common, ...link(laid), views: viewsOf(laid, languages, { width: 1, height: 1 }, preview) };
  }
  if (config.typeface !== undefined)
    fail(`the ${module.name} shows only text, so it takes no \`typeface\``, "Take it out.", {
      ...keyOf(context, "typeface"),
      onKey: true,
    });
  if (strings && strings.module?.name !== module.name)
    fail(
      `the ${module.name} shows only text, and "${strings.name}" is not for it`,
      "Give those strings the same `module`.",
      keyOf(context, "strings"),
    );
  const own = strings?.type === "strings" ? strings : undefined;
  const screen = cellScreen({ ...module, text }, config.module, own, context);
  const laid = await layAll(config, table, context, (job) => layCells(job, screen));
  const gaps = gapsOf(
    laid.map(({ part }) => part.box),
    screen.size,
    (index) => keyOf(context, "layers", index),
  );
  return {
    ...common,
    ...link(laid),
    cells: { printer: text.printer, gaps, block: screen.block, uploads: screen.uploads },
    views: viewsOf(laid, languages, text.pitch, screen.preview),
  };
}

export async function compileScreen(config: ScreenConfig, context: Context): Promise<ScreenAsset> {
  const stringsConfig = context.assets.get(config.strings ?? "");
  const strings =
    config.strings === undefined
      ? undefined
      : linked(context, config.strings, ["strings", "labels"], keyOf(context, "strings"));
  if (!strings || stringsConfig?.type !== "strings") return layScreen(config, undefined, undefined, context);

  // A large table is slow to read again, and only a problem needs it, to point at the translator's line.
  const named = new Set(config.layers.flatMap(({ string, items }) => string ?? items ?? []));
  const messages = strings.entries
    .filter(({ name }) => named.has(name))
    .map(({ name, text }) => ({ name, text: { text, place: () => ({}) } }));
  let isSound = true;
  try {
    const quiet = { ...context, report: () => void (isSound = false) };
    const screen = await layScreen(config, strings, { languages: strings.languages, messages }, quiet);
    if (isSound) return screen;
  } catch (caught) {
    if (!(caught instanceof InputError)) throw caught;
  }
  return layScreen(config, strings, await readStringsTable(stringsConfig, asOther(context, strings.name)), context);
}
