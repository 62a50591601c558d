// What an asset tells the user about its glyphs.
import {
  describeChar,
  describeTwins,
  formatCount,
  listSome,
  plural,
  warning,
  type Place,
} from "../core/diagnostics.js";
import type { Provenance } from "../core/model.js";
import { isPrivate, isWide } from "../core/unicode.js";
import { builtinFile, SMALL_FONT } from "../fonts/builtin.js";
import { describeRoom, type Room } from "../fonts/glyph.js";
import { keyOf, type Context } from "./context.js";

export type Missing = "error" | "warn" | "ignore";

const MOST_NAMED = 24;

/** One finding for each file, where the first of them was typed. `lacks` starts the sentence: "big5 has no". */
export function reportLacking(
  context: Context,
  policy: Missing,
  codePoints: readonly number[],
  placeOf: (codePoint: number) => Place,
  describe: (codePoints: readonly number[]) => { lacks: string; cure: string },
): void {
  if (policy === "ignore") return;
  const byFile = new Map<string | undefined, number[]>();
  // Finding a place can mean a search, so the thousands that a wrong font lacks go with the last one found.
  let file: string | undefined;
  codePoints.forEach((codePoint, i) => {
    if (i < 10 * MOST_NAMED) file = placeOf(codePoint).file;
    if (!byFile.has(file)) byFile.set(file, []);
    byFile.get(file)?.push(codePoint);
  });
  for (const group of byFile.values()) {
    const { lacks, cure } = describe(group);
    context.report({
      severity: policy === "warn" ? "warning" : "error",
      message: `${lacks} ${listSome(group, describeChar, MOST_NAMED)}`,
      cure,
      ...placeOf(group[0]),
    });
  }
}

export function reportMissingAt(
  context: Context,
  policy: Missing,
  missing: readonly number[],
  placeOf: (codePoint: number) => Place,
  room: Room,
): void {
  reportLacking(context, policy, missing, placeOf, (group) => {
    const it = group.length > 1 ? "them" : "it";
    const hints = [
      `Add a font that has ${it} to the stack, or draw ${it} ${describeRoom(room)} in a .glyphs file.`,
      group.some(isPrivate) && "A private-use character often comes of a wrong `encoding`.",
      builtinFile(room) === SMALL_FONT && group.some(isWide) && "Below 14 rows, `builtin` has only the 5x7 letters.",
    ];
    return { lacks: `no font of "${context.name}" has`, cure: hints.filter(Boolean).join(" ") };
  });
}

export function reportMissing(context: Context, policy: Missing | "note", missing: readonly number[]): void {
  if (policy === "ignore" || missing.length === 0) return;
  context.report({
    severity: policy === "warn" ? "warning" : policy,
    message: `no font of "${context.name}" has ${plural(missing.length, "character")}: ${listSome(missing, describeChar)}`,
    cure: "End the stack with a font that has them, such as `builtin`; `missing: ignore` accepts blank slots.",
    ...keyOf(context),
    onKey: true,
  });
}

function reportClipped(context: Context, clipped: readonly number[]): void {
  if (clipped.length === 0) return;
  const count = `${formatCount(clipped.length)} ${clipped.length === 1 ? "glyph of" : "glyphs of"}`;
  const message = `${count} "${context.name}" lost ink to fit the cell: ${listSome(clipped, describeChar)}`;
  context.report(
    warning(message, "Check them in the PNG; change `size`, `offset` or `cell`, or redraw them in a .glyphs file.", {
      ...keyOf(context),
      onKey: true,
    }),
  );
}

export type TwinsPolicy = Missing | "note";

/** Mistaking a letter or digit does the most harm, and more so the more of them look alike. */
function harmOf(group: readonly number[]): number {
  const chars = group.map((codePoint) => String.fromCodePoint(codePoint));
  const readable = chars.filter((char) => /[\p{L}\p{N}]/u.test(char));
  return 2 * readable.length + Number(readable.some((char) => char < "\x7f"));
}

export function reportQuality(context: Context, { clipped, twins }: Provenance, policy: TwinsPolicy = "note"): void {
  reportClipped(context, clipped);
  if (twins.length === 0 || policy === "ignore") return;
  const worst = twins.toSorted((a, b) => harmOf(b) - harmOf(a));
  context.report({
    severity: policy === "warn" ? "warning" : policy,
    message: `different characters of "${context.name}" have the same dots: ${listSome(worst, (group) => describeTwins(group.slice(0, 8)))}`,
    cure: "The report lists them all. Redraw those that you use in a .glyphs file, or give them more room; `twins: ignore` accepts them.",
    ...keyOf(context),
    onKey: true,
  });
}
