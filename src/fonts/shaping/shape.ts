// Shapes runs of text through a font stack. What comes out is plain glyphs, to be set from left to right.
import { blank } from "../../core/bitmap.js";
import { latin1 } from "../../core/bytes.js";
import { trim, wholeCell, type Glyph } from "../../core/glyph.js";
import type { ReadFile } from "../../core/input.js";
import type { Provenance } from "../../core/model.js";
import { isInvisible } from "../../core/unicode.js";
import { INDEX_BASE, type Line } from "../glyph.js";
import { glyphIn } from "../layer.js";
import { baselineOf, drawWhole, setupsOf } from "../line-set.js";
import { openOutline } from "../open.js";
import type { SfntFont } from "../outline/font.js";
import type { StackJob } from "../stack.js";
import { bitmapShaper, lacksForms, relatives, withJoining } from "./bitmap.js";
import { outlineShaper, type Shaper } from "./harfbuzz.js";

export interface Run {
  /** In typed order if it is shaped, and otherwise from left to right. */
  readonly codePoints: readonly number[];
  readonly isShaped: boolean;
  readonly isRtl: boolean;
}

export interface Shaped {
  /** For each run, its glyphs. Their bearings hold HarfBuzz's offsets, and `top` counts from the top of the line. */
  readonly runs: readonly (readonly Glyph[])[];
  readonly provenance: Provenance;
}

export interface ShapeJob extends StackJob {
  readonly read: ReadFile;
}

interface Piece {
  /** The source's place in the stack, or -1 for all those that have no tables. */
  readonly source: number;
  readonly start: number;
  length: number;
}

/** Whether its GSUB table has final forms. Many pixel fonts have only Unicode's presentation forms. */
function joinsArabic({ tables }: SfntFont): boolean {
  return latin1(tables.get("GSUB") ?? new Uint8Array()).includes("fina");
}

/** Marks, spaces and joiners stay with the letter before them, if its source has them. */
function piecesOf(
  { codePoints }: Run,
  sourceOf: (codePoint: number) => number,
  has: (source: number, codePoint: number) => boolean,
): Piece[] {
  const pieces: Piece[] = [];
  codePoints.forEach((codePoint, start) => {
    const last = pieces.at(-1);
    const follows = /[\p{M} ]/u.test(String.fromCodePoint(codePoint));
    const source =
      last && (isInvisible(codePoint) || (follows && has(last.source, codePoint))) ? last.source : sourceOf(codePoint);
    if (last?.source === source) last.length++;
    else pieces.push({ source, start, length: 1 });
  });
  return pieces;
}

export async function shapeRuns(job: ShapeJob, line: Line, runs: readonly Run[]): Promise<Shaped> {
  const typed = [...new Set(runs.flatMap((run) => run.codePoints))].filter((codePoint) => !isInvisible(codePoint));
  const set = await drawWhole(job, line, Uint32Array.from(typed));
  const setups = await setupsOf(job, line);
  const sources = new Map(typed.map((codePoint, i) => [codePoint, setups[set.sources[i]]?.size ? set.sources[i] : -1]));
  const outlines = new Map<number, { font: SfntFont; shaper: Shaper }>();
  for (const index of new Set(sources.values())) {
    if (index < 0) continue;
    const font = await openOutline(job.read(job.stack[index].source.file), job.stack[index].source, line);
    const shaper = await outlineShaper(font, setups[index].size ?? 0);
    const isDrawn = (codePoint: number): boolean => font.indexOf(codePoint) !== undefined;
    outlines.set(index, { font, shaper: joinsArabic(font) ? shaper : withJoining(shaper, isDrawn) });
  }

  const bare = new Map<number, Glyph | undefined>();
  let bareShaper: Shaper | undefined;
  if ([...sources.values()].includes(-1)) {
    const all = Uint32Array.from(new Set([...typed, ...relatives(typed)]));
    const stack = job.stack.filter((_, index) => !setups[index].size || index === set.leadIndex);
    const { glyphs } = await drawWhole({ ...job, stack, report: () => {} }, line, all);
    all.forEach((codePoint, i) => bare.set(codePoint, glyphs[i]));
    bareShaper = await bitmapShaper(bare, line.height);
  }

  const has = (source: number, codePoint: number): boolean =>
    (source < 0 ? bare.get(codePoint) : outlines.get(source)?.font.indexOf(codePoint)) !== undefined;
  const positioned = runs.map((run) => {
    const pieces = piecesOf(run, (codePoint) => sources.get(codePoint) ?? -1, has);
    return (run.isRtl ? pieces.reverse() : pieces).flatMap(({ source, start, length }) =>
      ((outlines.get(source)?.shaper ?? bareShaper)?.shape(run.codePoints, run.isRtl, start, length) ?? []).map(
        (each) => ({ ...each, source }),
      ),
    );
  });

  const drawn = new Map<number, ReadonlyMap<number, Glyph | undefined>>([[-1, bare]]);
  for (const index of outlines.keys()) {
    const ids = [
      ...new Set(positioned.flat().flatMap(({ source, glyph }) => (source === index && glyph > 0 ? [glyph] : []))),
    ];
    const { source } = job.stack[index];
    const layer = await job.drawLayer(
      source,
      line,
      Uint32Array.from(ids, (id) => INDEX_BASE + id),
    );
    const follows = index > (set.leadIndex ?? Infinity) && !source.offset;
    const baseline = baselineOf(layer, follows ? set.baseline : undefined, line);
    const inLine = (glyph: Glyph): Glyph => ({ ...glyph, top: glyph.top - baseline });
    drawn.set(index, new Map(ids.map((id, n) => [id, inLine(glyphIn(layer, n))])));
  }

  const gap: Glyph = { ...wholeCell(blank(0, 0)), advance: line.height >> 1 };
  const unjoined = typed.filter((codePoint) => {
    const source = sources.get(codePoint) ?? -1;
    const font = outlines.get(source)?.font;
    return !(font && joinsArabic(font)) && lacksForms(codePoint, (form) => has(source, form));
  });
  return {
    provenance: { ...set.provenance, missing: [...new Set([...set.provenance.missing, ...unjoined])] },
    runs: positioned.map((run) =>
      run.map(({ source, glyph: id, advance, x, y }) => {
        const glyph = drawn.get(source)?.get(id);
        return glyph ? trim({ ...glyph, left: glyph.left + x, top: glyph.top + y, advance }) : gap;
      }),
    ),
  };
}
