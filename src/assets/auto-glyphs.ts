// Draws the characters that a module's ROM lacks into its free CGRAM slots.
import type { StringsConfig } from "../config/schema.js";
import type { Bitmap } from "../core/bitmap.js";
import { describeChar, fail, listSome, type Place } from "../core/diagnostics.js";
import type { Provenance } from "../core/model.js";
import { isWide } from "../core/unicode.js";
import { mergeProvenance } from "../fonts/stack.js";
import type { Cgram, Module, UserGlyph } from "../modules/module.js";
import { drawChars, type Context } from "./context.js";
import { reportLacking, reportMissingAt, reportQuality } from "./findings.js";
import { loadSlots, slotsFor, type Loaded } from "./slots.js";

export interface AutoGlyphs extends Pick<Loaded, "data" | "upload"> {
  /** A character that is missing, and allowed to be, is not here. */
  readonly user: ReadonlyMap<number, UserGlyph>;
  readonly firstSlot: number;
  readonly provenance: Provenance;
}

/** Each character takes the smallest cell in which the stack has it; a full-width one takes the largest. */
async function drawAll(
  codePoints: readonly number[],
  cgram: Cgram,
  config: StringsConfig,
  context: Context,
): Promise<{ bitmaps: Map<number, Bitmap>; provenance: Provenance }> {
  const bitmaps = new Map<number, Bitmap>();
  const parts: Provenance[] = [];
  for (const cell of cgram.cells) {
    const asked = codePoints.filter(
      (codePoint) => !bitmaps.has(codePoint) && (!isWide(codePoint) || cell === cgram.cells.at(-1)),
    );
    if (asked.length === 0) continue;
    const set = await drawChars(context, config.font, cell, asked);
    parts.push(set.provenance);
    const missing = new Set(set.provenance.missing);
    asked.forEach((codePoint, i) => missing.has(codePoint) || bitmaps.set(codePoint, set.bitmap(i)));
  }
  return {
    bitmaps,
    provenance: { ...mergeProvenance(parts), missing: codePoints.filter((codePoint) => !bitmaps.has(codePoint)) },
  };
}

export async function autoGlyphs(
  lacking: readonly number[],
  module: Module,
  config: StringsConfig,
  context: Context,
  placeOf: (codePoint: number) => Place,
): Promise<AutoGlyphs> {
  const { cgram } = module;
  const policy = config.missing ?? "error";
  if (!cgram) {
    const cure = "Reword the text: this module takes no user glyphs.";
    reportLacking(context, policy, lacking, placeOf, () => ({ lacks: `the ${module.name} has no`, cure }));
    return {
      data: new Uint8Array(),
      upload: [],
      firstSlot: 0,
      user: new Map(),
      provenance: { ...mergeProvenance([]), missing: lacking },
    };
  }
  // With no ROM, the space comes first: code 00 fills a cleared screen.
  const wanted = cgram.blankSlot === undefined ? lacking : [...new Set([0x20, ...lacking])];
  const { bitmaps, provenance } = await drawAll(wanted, cgram, config, context);
  reportMissingAt(context, policy, provenance.missing, placeOf, cgram.cells[cgram.cells.length - 1]);
  reportQuality(context, provenance, config.twins);

  const drawn = wanted.flatMap((codePoint) =>
    bitmaps.has(codePoint) ? [{ codePoint, bitmap: bitmaps.get(codePoint) as Bitmap }] : [],
  );
  const firstSlot = config.firstSlot ?? context.slotsTaken(module.name);
  let end = firstSlot;
  const excess = drawn.find(({ bitmap }) => (end += slotsFor(cgram, [bitmap])) > cgram.slots);
  if (excess) {
    const taken = firstSlot > 0 ? `, of which the first ${firstSlot} are kept for other glyphs` : "";
    const cure =
      module.text?.romCaution?.(lacking)?.cure ??
      `Reword, or make one asset for each language or screen${firstSlot > 0 ? ", or lower `firstSlot`" : ""}.`;
    fail(
      `no CGRAM slot is left for ${describeChar(excess.codePoint)}: the limit of the ${module.name} is ${cgram.slots}${taken}`,
      `Its ROM lacks ${listSome(drawn, ({ codePoint }) => String.fromCodePoint(codePoint), 12)}. ${cure}`,
      placeOf(excess.codePoint),
    );
  }
  const { data, upload, glyphs } = loadSlots(
    cgram,
    drawn.map(({ bitmap }) => bitmap),
    firstSlot,
  );
  const user = new Map(
    glyphs.map(({ code, view }, i) => [drawn[i].codePoint, { code, width: view.width, height: view.height }]),
  );
  return { data, upload, firstSlot, user, provenance };
}
