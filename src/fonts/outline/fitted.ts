// Ideographs through `fit`, and all else through another drawer.
import { fail } from "../../core/diagnostics.js";
import { isIdeograph } from "../../core/unicode.js";
import { createFitter, LARGEST_FIT, type Fitter, type Square } from "../fit/fitter.js";
import { isCell, widthOf, type Drawer, type Room, type Source } from "../glyph.js";
import { probeIdeographs, type SfntFont } from "./font.js";
import { outlineReader } from "./outlines.js";

/** Above this, FreeType has room enough, and keeps more of a typeface's character. */
const LARGEST_AUTO = 24;

function squareOf(font: SfntFont, probes: readonly number[]): Square {
  const boxes = probes.map(font.face.metrics).filter((box) => box.height > 0);
  const { unitsPerEm } = font.face;
  // A font of a few small ideographs must not have them blown up.
  const widen = (low: number, high: number): number[] => {
    const short = Math.max(0, 0.86 * unitsPerEm - (high - low)) / 2;
    return [low - short, high + short];
  };
  // Sideways it is centred on the advance, so that symmetric characters stay so.
  const middle = (boxes[0]?.advance ?? unitsPerEm) / 2;
  const half = Math.max(0, ...boxes.flatMap((box) => [middle - box.left, box.left + box.width - middle]));
  const [left, right] = widen(middle - half, middle + half);
  const [bottom, top] =
    boxes.length > 0
      ? widen(Math.min(...boxes.map((box) => box.top - box.height)), Math.max(...boxes.map((box) => box.top)))
      : [0, unitsPerEm];
  return { left, right, top, bottom };
}

export function fittedDrawer(font: SfntFont, room: Room, source: Source, rest: Drawer): Drawer {
  const size = source.size ?? Math.min(widthOf(room), room.height);
  const cell = { width: room.width ?? size, height: room.height };
  if (font.face.tricky) return rest;
  if (source.render === "fit" && size > LARGEST_FIT)
    fail(`\`render: fit\` draws up to ${LARGEST_FIT} dots, not ${size}`, "Use `autohint`: at this size it has room.");
  if (source.render !== "fit" && (size > LARGEST_AUTO || cell.width * 4 < cell.height * 3)) return rest;
  // The last column and row stay paper, to part a glyph from its neighbours. A low cell such as 16x15 needs all its rows.
  const isLow = source.size === undefined && cell.height < cell.width;
  const box = {
    width: Math.max(2, Math.min(isLow ? size : size - 1, cell.width - 1)),
    height: Math.max(2, Math.min(isLow ? size : size - 1, cell.height)),
  };
  const top = (rest.baseline ?? 0) - ((cell.height - box.height) >> 1);
  const advance = isCell(room) ? box.width : size;
  let tools: { read: ReturnType<typeof outlineReader>; fit: Fitter } | undefined;
  function prepare(): NonNullable<typeof tools> {
    const read = outlineReader(font.file, font.tables, font.weight);
    const probes = probeIdeographs(font);
    return { read, fit: createFitter(squareOf(font, probes), box, probes.map(read)) };
  }
  return {
    get info() {
      return rest.info;
    },
    baseline: rest.baseline,
    reach: rest.reach,
    needs: rest.needs,
    size: rest.size,
    shapeOf: rest.shapeOf,
    draw(codePoint) {
      const index = isIdeograph(codePoint) ? font.indexOf(codePoint) : undefined;
      if (index === undefined) return rest.draw(codePoint);
      tools ??= prepare();
      const { bitmap, flaw } = tools.fit(tools.read(index));
      // An outline too faint to have strokes still must not give an empty cell.
      return bitmap.dots.includes(1)
        ? { bitmap, left: 0, top, advance, anchor: "middle", floats: true, flaw }
        : rest.draw(codePoint);
    },
  };
}
