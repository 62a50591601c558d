// A stack's glyphs with their own metrics, for a line. Every `top` here counts from the top of the line.
import { clamp } from "../core/bytes.js";
import { withinAsync } from "../core/diagnostics.js";
import type { Glyph } from "../core/glyph.js";
import { isBoxArt, isWide, needsShaping } from "../core/unicode.js";
import type { Line, Setup } from "./glyph.js";
import { FLOATS, glyphIn, type Layer } from "./layer.js";
import { chooseGlyphs, LATIN_PROBE, sourceFor, type Choice, type StackJob } from "./stack.js";

export interface LineSet extends Choice {
  /** Entry `i` belongs to the `i`th character that was asked for. */
  readonly glyphs: readonly (Glyph | undefined)[];
  /** The place in the stack of each one's source, or -1. */
  readonly sources: Int16Array;
}

/** What each source says of itself in a line. */
export async function setupsOf({ stack, drawLayer }: StackJob, line: Line): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const { source, path } of stack)
    layers.push(
      await withinAsync({ path }, () => drawLayer(sourceFor(source, line), line, Uint32Array.of(LATIN_PROBE))),
    );
  return layers;
}

const USUAL_HEIGHT = 16;

/** What the sources' `size` or own dots need. Drawings only count if no font says, as they are often a font's fixes. */
export async function naturalLine(job: StackJob): Promise<Line> {
  const setups = await setupsOf(job, { height: USUAL_HEIGHT, isNatural: true });
  const sized = setups.flatMap(({ needs, isArt }) => (needs && !isArt ? [needs] : []));
  const others = setups.map(({ needs, isArt }) => needs ?? (isArt ? 0 : USUAL_HEIGHT));
  return { height: Math.max(...(sized.length > 0 ? sized : others)) || USUAL_HEIGHT, isNatural: true };
}

/** A source follows the lead's baseline as far as its plain letters stay in the line. */
export function baselineOf({ baseline = 0, reach }: Setup, lead: number | undefined, line: Line): number {
  if (lead === undefined) return baseline;
  if (!reach) return lead;
  return clamp(lead, Math.min(baseline, reach.above), Math.max(baseline, line.height - reach.below));
}

export async function drawWhole(job: StackJob, line: Line, codePoints: Uint32Array): Promise<LineSet> {
  const glyphs = Array<Glyph | undefined>(codePoints.length).fill(undefined);
  const sources = new Int16Array(codePoints.length).fill(-1);
  const choice = await chooseGlyphs(job, line, codePoints, (i, { index, layer, slot, codePoint, leadBaseline }) => {
    const glyph = glyphIn(layer, slot);
    const floats = (layer.status[slot] & FLOATS) > 0;
    const keepsPlace = floats || isWide(codePoint) || isBoxArt(codePoint);
    const spare = line.height - glyph.bitmap.height;
    let y = baselineOf(layer, keepsPlace ? undefined : leadBaseline, line) - glyph.top;
    // Marks and joining letters must keep their places among their own kind.
    const mayMove = floats || (leadBaseline !== undefined && !needsShaping(codePoint));
    if (mayMove && spare >= 0 && !job.stack[index].source.offset) y = clamp(y, 0, spare);
    glyphs[i] = { ...glyph, top: glyph.bitmap.height > 0 ? -y : 0 };
    sources[i] = index;
  });
  return { ...choice, glyphs, sources };
}
