// Sets lines of text for pictures: in half-width and full-width cells, and shaped where a script needs that.
import type { LayerConfig, StackConfig } from "../config/schema.js";
import { blank, type Bitmap } from "../core/bitmap.js";
import { plural, warning, type KeyPath } from "../core/diagnostics.js";
import { setLine, stampLine, wholeCell, type Glyph, type SetLine } from "../core/glyph.js";
import { checkLimit } from "../core/limits.js";
import type { Provenance } from "../core/model.js";
import type { Letter } from "../core/screen.js";
import { codePointsOf, isWide, needsShaping } from "../core/unicode.js";
import { drawCells } from "../fonts/cell-set.js";
import { drawWhole } from "../fonts/line-set.js";
import type { Run } from "../fonts/shaping/shape.js";
import { mergeProvenance, type StackJob } from "../fonts/stack.js";
import { alignIn } from "../images/fit.js";
import { placeOfChar, splitLines, typedLine, type Located } from "../texts/line.js";
import { firstShaped, runsOf, visualOrder } from "../texts/runs.js";
import { stackJob, type Context } from "./context.js";
import { reportMissingAt, type Missing } from "./findings.js";

export interface TextStyle extends Pick<LayerConfig, "textSize" | "align"> {
  readonly font?: StackConfig;
  /** From the asset to the `font:` key. */
  readonly fontKeys: KeyPath;
  readonly missing?: Missing;
}

/** Characters that stand alone go in cells. Icons and cramped pixel fonts keep their own advances. */
async function drawPlain(
  job: StackJob,
  height: number,
  codePoints: readonly number[],
  glyphs: Map<number, Glyph>,
): Promise<Provenance[]> {
  const cramped = new Set<number>();
  async function draw(width: number, those: number[]): Promise<Provenance> {
    if (those.length === 0) return mergeProvenance([]);
    const set = await drawCells(job, { width, height }, Uint32Array.from(those));
    those.forEach((codePoint, i) => glyphs.set(codePoint, wholeCell(set.bitmap(i))));
    for (const codePoint of set.cramped) cramped.add(codePoint);
    const { clipped, twins } = set.provenance;
    return {
      ...set.provenance,
      clipped: clipped.filter((each) => !cramped.has(each)),
      twins: twins.filter((group) => !group.some((each) => cramped.has(each))),
    };
  }
  // The 5x7 letters need 6 columns. A symbol that does not fit a half-width cell gets a full one.
  const narrow = await draw(
    Math.max(6, Math.ceil(height / 2)),
    codePoints.filter((codePoint) => !isWide(codePoint)),
  );
  const wide = await draw(Math.max(6, height), [...codePoints.filter(isWide), ...narrow.clipped]);
  if (cramped.size > 0) {
    const own = await drawWhole(job, { height }, Uint32Array.from(cramped));
    [...cramped].forEach((codePoint, i) => own.glyphs[i] && glyphs.set(codePoint, own.glyphs[i]));
  }
  return [{ ...narrow, clipped: [] }, wide];
}

/** The line made wide enough for ink that lies before its first pen position, or after its last. */
function withOverhang(line: SetLine): SetLine {
  const left = Math.min(0, ...line.placed.map(({ x }) => x));
  const right = Math.max(line.width, ...line.placed.map(({ x, bitmap }) => x + bitmap.width));
  return { ...line, width: right - left, placed: line.placed.map((each) => ({ ...each, x: each.x - left })) };
}

export async function typeset(
  text: Located,
  style: TextStyle,
  context: Context,
): Promise<{ bitmap: Bitmap; provenance: Provenance; letters: Letter[] }> {
  const { textSize: height = 16 } = style;
  const job = stackJob(context, style.font, style.fontKeys);
  const lines = splitLines(text).map((line): Run[] => {
    const isShaped = codePointsOf(line.text.normalize("NFC")).some(needsShaping);
    const typed = typedLine(line, context.report, isShaped);
    checkLimit("imageSide", typed.length, "this line has", "characters");
    return firstShaped(typed) === undefined
      ? [{ codePoints: visualOrder(typed), isShaped: false, isRtl: false }]
      : runsOf(typed);
  });
  const glyphs = new Map<number, Glyph>();
  const plain = lines.flat().flatMap((run) => (run.isShaped ? [] : run.codePoints));
  const parts = await drawPlain(job, height, [...new Set(plain)], glyphs);
  const toShape = lines.flat().filter((run) => run.isShaped);
  const shaped =
    toShape.length > 0
      ? await (await import("../fonts/shaping/shape.js")).shapeRuns(job, { height }, toShape)
      : undefined;
  const provenance = mergeProvenance([...parts, ...(shaped ? [shaped.provenance] : [])]);
  reportMissingAt(context, style.missing ?? "error", provenance.missing, (codePoint) => placeOfChar(text, codePoint), {
    width: height,
    height,
  });

  const rows = lines.map((runs) => {
    const all = runs.flatMap((run) =>
      run.isShaped
        ? (shaped?.runs[toShape.indexOf(run)] ?? [])
        : run.codePoints.flatMap((each) => glyphs.get(each) ?? []),
    );
    return withOverhang(setLine([...all.keys()], { height, glyph: (i) => all[i] }));
  });
  const size = { width: rows.reduce((most, { width }) => Math.max(most, width), 1), height: rows.length * height };
  checkLimit("imageSide", Math.max(size.width, size.height), "this text has a side of", "dots");
  const bitmap = blank(size.width, size.height);
  const lost = rows.reduce(
    (sum, row, line) => sum + stampLine(bitmap, row, alignIn(row, size, style.align ?? "center").x, line * height),
    0,
  );
  if (lost > 0) {
    const cure = "Raise `textSize`, or give the font a smaller `size`.";
    context.report(warning(`this text loses ${plural(lost, "dot")} above or below its line`, cure, text.place()));
  }
  const codePointOf = new Map([...glyphs].map(([codePoint, glyph]) => [glyph.bitmap, codePoint]));
  const letters = rows.flatMap((row, line) =>
    row.placed.flatMap(({ bitmap: cell, x }) => {
      const codePoint = codePointOf.get(cell);
      const left = alignIn(row, size, style.align ?? "center").x + x;
      return codePoint ? [{ codePoint, box: { x: left, y: line * height, width: cell.width, height } }] : [];
    }),
  );
  return { bitmap, provenance, letters };
}
