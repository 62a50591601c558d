// A font stack: the first source that has a character wins.
import { parseChars } from "../charsets/ranges.js";
import { crop, inkBox, type Bitmap } from "../core/bitmap.js";
import { clamp } from "../core/bytes.js";
import { withinAsync, withPlace, type KeyPath, type Report } from "../core/diagnostics.js";
import { baseName } from "../core/input.js";
import { addressDots, packInto, ROWS, unpackFrom, type DotAddresses } from "../core/layouts.js";
import type { FontUse, Provenance } from "../core/model.js";
import { isBoxArt, isSpace, isWide, TWIN_OF } from "../core/unicode.js";
import { BUILTIN, builtinFile } from "./builtin.js";
import type { Cell, Source } from "./glyph.js";
import { ABSENT, CLIPPED, emptyCells, isUndrawable, SLOT_BASE, SOFT_HYPHEN, type Layer } from "./layer.js";

export interface StackEntry {
  readonly source: Source;
  /** Where the config gives it. */
  readonly path: KeyPath;
}

/** The build supplies this, adding files, threads and a cache. */
export type DrawLayer = (source: Source, cell: Cell, codePoints: Uint32Array) => Promise<Layer>;

/** Entry `i` belongs to the `i`th character that was asked for. */
export interface GlyphSet {
  readonly rows: Uint8Array;
  /** An index into `provenance.fonts`, or -1 for a blank. */
  readonly fonts: Int16Array;
  readonly provenance: Provenance;
  bitmap(i: number): Bitmap;
}

/** A glyph whose flaw is at least this is worth a look; at most so many are listed. */
const WORST = { flaw: 24, count: 50 };
const LATIN_PROBE = 0x78;

/** What is drawn for a character that no source has. Unlike a fallback font, these are the same character. */
const STAND_INS: ReadonlyMap<number, number> = new Map([
  ...TWIN_OF,
  [SOFT_HYPHEN, 0x2d],
  [0xfa0c, 0x5140],
  [0xfa0d, 0x55c0],
]);

function allows(source: Source): (codePoint: number) => boolean {
  if (source.chars === undefined) return () => true;
  const ranges = parseChars(source.chars);
  return (codePoint) => ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}

/** Moves a letter down by `rows`, or as far as its ink allows. */
function shift(rows: Uint8Array, offset: number, map: DotAddresses, distance: number): void {
  const bitmap = unpackFrom(rows, offset, map);
  const ink = inkBox(bitmap);
  if (!ink || ink.height === map.height) return;
  const y = -clamp(distance, -ink.y, map.height - ink.y - ink.height);
  packInto(
    crop(bitmap, { x: 0, y, width: map.width, height: map.height }),
    map,
    rows.fill(0, offset, offset + map.bytes),
    offset,
  );
}

/** No path of the building machine may reach an output. */
function shownPath(file: string): string {
  return /^([a-z]:)?[\\/]/i.test(file) ? baseName(file) : file.replaceAll("\\", "/");
}

/** `codePoints` may repeat, and 0 asks for nothing. */
export async function drawStack(
  stack: readonly StackEntry[],
  cell: Cell,
  codePoints: Uint32Array,
  drawLayer: DrawLayer,
  report: Report,
): Promise<GlyphSet> {
  const map = addressDots(cell, ROWS);
  const { status, flaws, rows } = emptyCells(codePoints.length, cell);
  const winners = new Int16Array(codePoints.length).fill(-1);
  const infos: (Layer["info"] | undefined)[] = [];
  // The first source with Latin letters sets the baseline, and later ones follow it.
  let lead: { index: number; baseline: number } | undefined;

  async function pass(wanted: Uint32Array): Promise<void> {
    for (const [index, { source, path }] of stack.entries()) {
      const isAllowed = allows(source);
      const open: number[] = [];
      for (let i = 0; i < wanted.length; i++) {
        if (wanted[i] === 0 || winners[i] >= 0 || !isAllowed(wanted[i])) continue;
        if (source.file !== BUILTIN || !(isUndrawable(wanted[i]) || wanted[i] >= SLOT_BASE)) open.push(i);
      }
      const setsBaseline = !lead && index < stack.length - 1 && isAllowed(LATIN_PROBE);
      if (open.length === 0 && (source.file === BUILTIN || infos[index])) continue;
      const asked = new Uint32Array(open.length + 1).map((_, n) => wanted[open[n]] ?? LATIN_PROBE);
      const file = source.file === BUILTIN ? builtinFile(cell) : source.file;
      const layer = await withinAsync({ path }, () => drawLayer({ ...source, file }, cell, asked));
      if (!infos[index]) for (const problem of layer.problems) report(withPlace(problem, { path }));
      infos[index] = layer.info;
      if (setsBaseline && layer.status[open.length] !== ABSENT && layer.baseline !== undefined)
        lead = { index, baseline: layer.baseline };
      const follows = lead && index > lead.index && layer.baseline !== undefined && !source.offset;
      const distance = follows ? (lead?.baseline ?? 0) - (layer.baseline ?? 0) : 0;
      open.forEach((i, n) => {
        const note = layer.notes.get(wanted[i]);
        if (note) report(note);
        if (layer.status[n] === ABSENT) return;
        winners[i] = index;
        status[i] = layer.status[n];
        flaws[i] = layer.flaws[n];
        for (let byte = 0; byte < map.bytes; byte++) rows[i * map.bytes + byte] = layer.rows[n * map.bytes + byte];
        const isLetter = (cell.width < cell.height || wanted[i] < 0x2000) && !isWide(wanted[i]) && !isBoxArt(wanted[i]);
        if (distance !== 0 && isLetter) shift(rows, i * map.bytes, map, distance);
      });
    }
  }

  await pass(codePoints);
  await pass(codePoints.map((codePoint, i) => (winners[i] < 0 ? (STAND_INS.get(codePoint) ?? 0) : 0)));

  const fonts: FontUse[] = [];
  const fontOf = stack.map(({ source }, index) => {
    const info = infos[index];
    const glyphs = new Set(codePoints.filter((codePoint, i) => winners[i] === index && codePoint < SLOT_BASE)).size;
    return info && winners.includes(index) ? fonts.push({ ...info, file: shownPath(source.file), glyphs }) - 1 : -1;
  });
  const those = (test: (i: number) => boolean): number[] => {
    const found: number[] = [];
    for (let i = 0; i < codePoints.length; i++)
      if (test(i) && codePoints[i] !== 0 && codePoints[i] < SLOT_BASE) found.push(i);
    return found;
  };
  const chars = (indices: number[]): number[] => [...new Set(indices.map((i) => codePoints[i]))];
  const isBlank = (codePoint: number): boolean =>
    isSpace(codePoint) || (isUndrawable(codePoint) && codePoint !== SOFT_HYPHEN);
  return {
    rows,
    fonts: winners.map((index) => fontOf[index] ?? -1),
    bitmap: (i) => unpackFrom(rows, i * map.bytes, map),
    provenance: {
      fonts,
      missing: chars(those((i) => winners[i] < 0 && !isBlank(codePoints[i]))),
      clipped: chars(those((i) => status[i] === CLIPPED)),
      worst: chars(those((i) => flaws[i] >= WORST.flaw).sort((a, b) => flaws[b] - flaws[a])).slice(0, WORST.count),
    },
  };
}

/** Joins what one stack gave for several cells. */
export function mergeProvenance(parts: readonly Provenance[]): Provenance {
  const fonts = new Map<string, FontUse>();
  for (const font of parts.flatMap((part) => part.fonts)) {
    const key = `${font.file}\n${font.name}`;
    fonts.set(key, { ...font, glyphs: font.glyphs + (fonts.get(key)?.glyphs ?? 0) });
  }
  const all = (list: "missing" | "clipped" | "worst"): number[] => [...new Set(parts.flatMap((part) => part[list]))];
  return { fonts: [...fonts.values()], missing: all("missing"), clipped: all("clipped"), worst: all("worst") };
}
