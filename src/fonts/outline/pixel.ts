// Pixel fonts as outlines: squares on a grid. They are drawn at whole multiples of that grid, or not at all.
import { inkBox } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import { fail } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import { extent } from "../bitmap-drawer.js";
import { isCell, widthOf, type Room } from "../glyph.js";
import { probe, probeIdeographs, probeLetters, type SfntFont } from "./font.js";

const PROBES = "SOAgaw2Hjy&";
const GRIDS = { least: 4, most: 64 };

const inkWidth = (glyph: Glyph): number => inkBox(glyph.bitmap)?.width ?? 0;

/** The smallest size at which its squares are whole dots. Undefined for any other font. */
function findGrid({ face }: SfntFont, glyphs: readonly number[]): number | undefined {
  const inked = glyphs.filter((index) => face.metrics(index).height > 0);
  // A few plain rectangles are whole dots at some size in any font, and hairlines are no dots at all.
  if (inked.length < 3) return undefined;
  return range(GRIDS.least, GRIDS.most).find((size) =>
    inked.every((index) => face.isExact(index, size) && inkWidth(face.render(index, "unhinted", size, size)) > 0),
  );
}

/** The largest size at which its squares are whole dots, and its letters fit the room. */
function largestFitting(font: SfntFont, glyphs: readonly number[], room: Room): number | undefined {
  for (let size = room.height * 2; size >= GRIDS.least; size--) {
    if (!glyphs.every((index) => font.face.isExact(index, size))) continue;
    const draw = (index: number): Glyph => font.face.render(index, "unhinted", size, size);
    const drawn = [...glyphs, ...probeIdeographs(font)].map(draw);
    const ink = extent(drawn);
    const narrowest = Math.min(...drawn.map(inkWidth).filter(Boolean));
    const widths = probe(font, "0no").map(draw).map(inkWidth);
    if (ink && ink.above + ink.below <= room.height && Math.max(narrowest, ...widths) <= widthOf(room)) return size;
  }
  return undefined;
}

export interface PixelSize {
  readonly size: number;
  /** Even at its smallest, some of its letters are too large for the room. */
  readonly isCramped?: boolean;
}

/** Undefined if it is no pixel font. */
export function pixelSize(font: SfntFont, room: Room, wanted: number | undefined): PixelSize | undefined {
  const glyphs = probeLetters(font, PROBES);
  if (glyphs.length === 0) return undefined;
  if (wanted !== undefined && glyphs.every((index) => font.face.isExact(index, wanted))) return { size: wanted };
  const isNatural = !isCell(room) && room.isNatural;
  const fitting = wanted === undefined && !isNatural ? largestFitting(font, glyphs, room) : undefined;
  if (fitting !== undefined) return { size: fitting };
  const grid = findGrid(font, glyphs);
  if (grid === undefined) return undefined;
  // Some have an em of 16 dots around letters of 7.
  const ink = extent(glyphs.map((index) => font.face.render(index, "unhinted", grid, grid)));
  const rows = Math.min(grid, ink ? ink.above + ink.below : grid);
  if (wanted === undefined && (isNatural || rows <= room.height)) return { size: grid, isCramped: true };
  return fail(
    `${font.file.name} is a pixel font of ${grid} dots, and cannot be drawn ${wanted === undefined ? `in ${room.height} rows` : `at size ${wanted}`}`,
    `${wanted === undefined ? `Give it ${rows} rows or more, or use a smaller font` : `Use a multiple of ${grid}`}. \`render: hinted\` resamples it, which distorts its glyphs.`,
  );
}
