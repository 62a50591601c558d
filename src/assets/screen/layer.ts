// What the two kinds of screen share: a layer's kind, its texts, and what an overflow causes.
import { fontsOf } from "../../config/links.js";
import type { ScreenConfig, ScreenLayer } from "../../config/schema.js";
import { formatSize, parseSize, type Rect, type Size } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import { error, fail, plural, warning, type KeyPath, type Place, type Report } from "../../core/diagnostics.js";
import type { Alignment, Overflow, Part, PlacedGlyph } from "../../core/screen.js";
import { suggest } from "../../core/suggest.js";
import { FIRST_ICON } from "../../core/typeface/format.js";
import { splitChars } from "../../core/unicode.js";
import type { Align } from "../../images/fit.js";
import type { Located } from "../../texts/line.js";
import { firstShaped, visualOrder } from "../../texts/runs.js";
import { keyOf, type Context } from "../context.js";
import { reportLacking } from "../findings.js";
import { fieldChars } from "../typeface/contents.js";
import { checkMember } from "./members.js";

const COMMON = ["at", "size", "invert"];
const LETTERED = [...COMMON, "align", "typeface", "padding", "overflow"];
const KEYS = {
  file: [...COMMON, "align", "fit", "threshold", "dither", "rotate", "flip", "frame"],
  box: COMMON,
  string: LETTERED,
  text: LETTERED,
  icon: LETTERED,
  field: [...LETTERED, "samples", "chars"],
  bar: [...COMMON, "samples"],
  list: [...LETTERED, "items", "rowHeight"],
  choice: [...LETTERED, "items"],
};
type Kind = keyof typeof KEYS;

/** A screen's strings, language by language. */
export interface Texts {
  readonly languages: readonly string[];
  readonly messages: readonly { readonly name: string; readonly text: Located }[];
}

/** One layer, with all that laying it out needs. */
export interface LayerJob {
  readonly layer: ScreenLayer;
  /** An icon is a text of one character. */
  readonly kind: Exclude<Kind, "icon">;
  /** The value of its `kind` key. */
  readonly name: string;
  readonly screen: ScreenConfig;
  readonly context: Context;
  /** One empty name if the strings have only one language. */
  readonly languages: readonly string[];
  placeOf(...keys: KeyPath): Place;
  /** A label's or an item's text in each language. */
  readonly texts: readonly (readonly Located[])[];
}

/** What one layer looks like in one of the report's pictures. */
export interface Look {
  readonly value?: string | number;
  readonly glyphs?: readonly PlacedGlyph[];
  /** In the units of its box. */
  readonly overflows: readonly Overflow[];
}

export const markedIn = (box: Rect, messages: readonly string[]): Overflow[] =>
  messages.map((message) => ({ box, message }));

export interface Variant {
  /** In some language. */
  readonly overflows: boolean;
}

/** `items` hold each one's look in every language, and `rows` of them are shown at once. */
export function variantsOf(items: readonly (readonly { overflows: readonly string[] }[])[], rows = 1): Variant[] {
  return range(0, Math.ceil(items.length / rows) - 1).map((page) => ({
    overflows: items
      .slice(page * rows, (page + 1) * rows)
      .flat()
      .some(({ overflows }) => overflows.length > 0),
  }));
}

export interface Laid<Canvas> {
  /** Its label numbers and offsets count from 0. */
  readonly part: Part;
  /** For each of its labels, the bytes in each language. */
  readonly labels?: readonly (readonly Uint8Array[])[];
  readonly picture?: Uint8Array;
  /** The pictures that show all that it can look like. */
  readonly variants: readonly Variant[];
  paint(canvas: Canvas, language: number, variant: number): Look;
}

export function layerJob(screen: ScreenConfig, index: number, table: Texts | undefined, context: Context): LayerJob {
  const layer = screen.layers[index];
  const placeOf = (...keys: KeyPath): Place => keyOf(context, "layers", index, ...keys);
  const [kind, ...others] = (Object.keys(KEYS) as Kind[]).filter((key) => layer[key] !== undefined);
  if (!kind || others.length > 0)
    fail(`a layer has one of ${Object.keys(KEYS).join(", ")}`, "Give exactly one.", placeOf());
  const idle = Object.keys(layer).find((key) => key !== kind && !KEYS[kind].includes(key));
  if (idle)
    fail(`\`${idle}\` does not apply to a ${kind}`, `It takes ${KEYS[kind].join(", ")}.`, {
      ...placeOf(idle),
      onKey: true,
    });
  const name = layer[kind] ?? "";
  if (["field", "bar", "list", "choice"].includes(kind)) checkMember(name, context, placeOf(kind));
  if (kind === "field" && [layer.samples ?? []].flat().length === 0)
    fail(
      "a field needs `samples`, so that it can be proven to fit",
      'Add its widest texts, like `samples: ["-88.8"]`.',
      placeOf(),
    );
  if ((kind === "list" || kind === "choice") && !layer.items)
    fail(`a ${kind} needs \`items\``, "List its strings by name, like `items: [heat, cool]`.", placeOf());

  const languages = table?.languages.length ? table.languages : [""];
  const typeface = context.assets.get(fontsOf(layer, screen, context.assets)[0] ?? "");
  const icons = Object.keys((typeface?.type === "typeface" && typeface.icons) || {});
  function icon(wanted: string, place: Place): Located[] {
    if (!icons.includes(wanted))
      fail(
        `this layer has no typeface with the icon "${wanted}"`,
        suggest(wanted, icons, "Add it to a typeface's `icons`."),
        place,
      );
    return languages.map(() => ({
      text: String.fromCodePoint(FIRST_ICON + icons.indexOf(wanted)),
      place: () => place,
    }));
  }
  function translations(string: string, place: Place): Located[] {
    if (kind !== "string" && icons.includes(string) && !table?.messages.some((message) => message.name === string))
      return icon(string, place);
    if (!table) fail("this screen names no strings", "Add `strings:` with the name of a strings asset.", place);
    const found = table.messages.filter((message) => message.name === string);
    if (found.length === 0)
      fail(
        `"${screen.strings}" has no string "${string}"`,
        suggest(string, [...new Set(table.messages.map((each) => each.name))]),
        place,
      );
    return found.map(({ text }) => text);
  }
  function ownTexts(): Located[][] {
    if (kind === "string") return [translations(name, placeOf("string"))];
    if (kind === "icon") return [icon(name, placeOf("icon"))];
    if (kind === "text")
      return [languages.map(() => ({ text: name, place: (needle) => ({ ...placeOf("text"), needle }) }))];
    return (layer.items ?? []).map((item, i) => translations(item, placeOf("items", i)));
  }
  return { layer, kind: kind === "icon" ? "text" : kind, name, screen, context, languages, placeOf, texts: ownTexts() };
}

export function samplesOf({ layer: { samples = [] }, placeOf }: LayerJob): Located[] {
  return [samples]
    .flat()
    .map((text, i) => ({ text, place: () => placeOf("samples", ...(Array.isArray(samples) ? [i] : [])) }));
}

const HALF_FULL = 128;

export function levelsOf(job: LayerJob): number[] {
  const levels = samplesOf(job).map(({ text, place }) =>
    /^\d+$/.test(text) && Number(text) <= 255
      ? Number(text)
      : fail(`"${text}" is not a level`, "A bar runs from 0 to 255.", place()),
  );
  return levels.length > 0 ? levels : [HALF_FULL];
}

/** How much of a bar's length a level fills. runtime/screen.c does the same. */
export const filled = (level: number, length: number): number => Math.floor((level * length + 127) / 255);

export function alignmentOf(align: Align | undefined, usual: Alignment): Alignment {
  return align === undefined ? usual : align.includes("left") ? "left" : align.includes("right") ? "right" : "center";
}

export const offsetIn = (spare: number, align: Alignment): number =>
  align === "left" ? 0 : align === "right" ? spare : spare >> 1;

/** `usual` is the size without `size`. Its width runs to the right edge. */
export function boxOf(
  { layer, placeOf }: LayerJob,
  glass: Size,
  usual: Partial<Size>,
  unit: "dot" | "cell" = "dot",
): Rect {
  const [x, y] = layer.at ?? [0, 0];
  const { width = glass.width - x, height = glass.height - y } = layer.size ? parseSize(layer.size) : usual;
  if (x < 0 || y < 0 || width < 1 || height < 1 || x + width > glass.width || y + height > glass.height)
    fail(
      `this layer${width > 0 && height > 0 ? ` of ${formatSize({ width, height })}` : ""} at ${x}, ${y} does not lie within ${formatSize(glass)}`,
      `Change its \`at\` or \`size\`${unit === "cell" ? ". On a text-only display they count cells" : ""}.`,
      layer.at ? placeOf("at") : layer.size ? placeOf("size") : placeOf(),
    );
  if (2 * (layer.padding ?? 0) >= width)
    fail(`this padding leaves no room in a box ${plural(width, "dot")} wide`, "Make it smaller.", placeOf("padding"));
  return { x, y, width, height };
}

/** Reports a text that is `excess` too large, and returns what the report says of it. */
export function reportOverflow(
  job: LayerJob,
  text: Located,
  what: string,
  box: Size,
  excess: Size,
  unit: string,
): string[] {
  const parts = [
    excess.width > 0 && `${plural(excess.width, unit)} too wide`,
    excess.height > 0 && `${plural(excess.height, unit === "dot" ? unit : "line")} too tall`,
  ];
  if (!parts.some(Boolean)) return [];
  const padded = job.layer.padding ? ` with a padding of ${job.layer.padding}` : "";
  const message = `${what} is ${parts.filter(Boolean).join(" and ")} for its box of ${formatSize(box)}${padded} on "${job.context.name}"`;
  const policy = job.layer.overflow ?? job.screen.overflow ?? "error";
  if (policy === "error")
    job.context.report(error(message, "Shorten it, or enlarge the box. `overflow: warn` cuts it off.", text.place()));
  if (policy === "warn")
    job.context.report(warning(`${message}, so it is cut off`, "Shorten it, or enlarge the box.", text.place()));
  return [message];
}

/** `"title" in de`. */
export function describeLabel({ layer, name, kind, languages }: LayerJob, item: number, language: number): string {
  return `"${layer.items?.[item] ?? name}"${languages[language] && kind !== "text" ? ` in ${languages[language]}` : ""}`;
}

/** The item that a variant of a list or a choice selects, and those that are then on the glass. */
export function pageOf(count: number, rows: number, variant: number): { selected: number; shown: number[] } {
  const selected = Math.min(variant, Math.ceil(count / rows) - 1) * rows;
  return { selected, shown: range(selected, Math.min(count, selected + rows) - 1) };
}

/** A sample's characters as firmware would give them. Nothing joins or reorders those, so a sample must not need it. */
export function sampleChars(sample: Located, report: Report): number[] {
  const typed = splitChars(sample.text).map(({ codePoint }) => codePoint);
  const shaped = firstShaped(typed);
  if (shaped !== undefined || visualOrder(typed).join() !== typed.join())
    report(
      warning(
        "this sample would need shaping or reordering, which text made at run time does not get",
        "Make it a string, and show it with a `choice`.",
        sample.place(),
      ),
    );
  return typed;
}

/** `lacks` starts the sentence. */
export function reportUndrawable(
  { layer, context, placeOf }: LayerJob,
  has: (codePoint: number) => boolean,
  lacks: string,
): void {
  const uses = new Map(fieldChars(layer, placeOf().path ?? []).reverse());
  const lacking = [...uses.keys()].filter((codePoint) => !has(codePoint)).reverse();
  reportLacking(
    context,
    "error",
    lacking,
    (codePoint) => uses.get(codePoint)?.place() ?? {},
    () => ({ lacks, cure: "Reword the text, or add the glyph." }),
  );
}
