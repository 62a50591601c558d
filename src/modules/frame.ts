// Between a picture of the glass and a controller's bytes.
import { blank, crop, intersect, stamp, type Bitmap, type Rect, type Size } from "../core/bitmap.js";
import { concat, range } from "../core/bytes.js";
import { pack, packedSize, PAGES, unpack } from "../core/layouts.js";
import { asCommands, fillIn, plus, type Pattern } from "../core/pattern.js";
import { send, zero, type Step } from "../core/sequence.js";
import { checkWiring, type Graphics } from "./module.js";

export function alignArea(graphics: Graphics, area: Rect): Rect {
  const { width, height } = graphics.unit;
  const [x, y] = [Math.floor(area.x / width) * width, Math.floor(area.y / height) * height];
  return {
    x,
    y,
    width: Math.ceil((area.x + area.width) / width) * width - x,
    height: Math.ceil((area.y + area.height) / height) * height - y,
  };
}

export function wholeFrame(graphics: Graphics, glass: Size): Rect {
  return alignArea(graphics, { x: 0, y: 0, width: graphics.ramWidth ?? glass.width, height: glass.height });
}

/** A part of the glass whose bytes are sent in one run. */
interface Block {
  readonly area: Rect;
  readonly chip: number;
  readonly column: number;
  readonly row: number;
  /** The address counter is already there. */
  readonly goesOn?: boolean;
}

/** The blocks that cover an aligned area, in the order in which they are sent. */
function blocksOf({ zones, unit, stride = 0, hasWindow, ramWidth }: Graphics, area: Rect): Block[] {
  const blocks = zones.flatMap((zone): Block[] => {
    const part = intersect(zone, area);
    if (!part) return [];
    const block = (y: number, height: number): Block => {
      const row = zone.row + (y - zone.y) / unit.height;
      const column = zone.column + row * stride + (part.x - zone.x) / unit.width;
      return { area: { ...part, y, height }, chip: zone.chip, column, row };
    };
    if (hasWindow || part.width === ramWidth) return [block(part.y, part.height)];
    return range(0, part.height / unit.height - 1).map((n) => block(part.y + n * unit.height, unit.height));
  });
  // Two halves of the glass may lie side by side in one chip's RAM. For a whole frame, one address then serves both.
  const [upper, lower] = zones;
  const isWholeFolded =
    upper.chip === lower?.chip && area.width === upper.width && area.height === upper.height + lower.height;
  if (!isWholeFolded) return blocks;
  return blocks.toSorted((a, b) => a.row - b.row).map((block, i) => ({ ...block, goesOn: i % 2 === 1 }));
}

export function frameBytes(graphics: Graphics, area: Rect): number {
  return packedSize(area, graphics.layout);
}

export function packFrame(graphics: Graphics, area: Rect, screen: Bitmap): Uint8Array {
  return concat(blocksOf(graphics, area).map((block) => pack(crop(screen, block.area), graphics.layout)));
}

export function unpackFrame(graphics: Graphics, area: Rect, bytes: Uint8Array, glass: Size): Bitmap {
  const screen = blank(glass.width, glass.height);
  let offset = 0;
  for (const block of blocksOf(graphics, area)) {
    stamp(screen, unpack(bytes.subarray(offset), block.area, graphics.layout), block.area.x, block.area.y);
    offset += frameBytes(graphics, block.area);
  }
  return screen;
}

function transfer(graphics: Graphics, area: Rect, run: typeof send): Step[] {
  const { point, end = [], unit } = graphics;
  const blocks = blocksOf(graphics, area).flatMap(({ area: part, chip, column, row, goesOn }) => {
    const last = { last_column: column + part.width / unit.width - 1, last_row: row + part.height / unit.height - 1 };
    const before = goesOn ? [] : fillIn(point, chip, { column, row, ...last });
    return [...before, run(chip, frameBytes(graphics, part)), ...fillIn(end, chip)];
  });
  return [...(graphics.before ?? []), ...blocks, ...(graphics.after ?? [])];
}

export const uploadSteps = (graphics: Graphics, area: Rect): Step[] => transfer(graphics, area, send);

/** Display RAM holds noise at power-on. */
export const clearSteps = (graphics: Graphics, glass: Size): Step[] =>
  transfer(graphics, wholeFrame(graphics, glass), zero);

/** Blanks the rows of RAM that lie below the glass. */
export function clearBelow(graphics: Graphics, ramRows: number): Step[] {
  const zones = graphics.zones.map((zone) => ({ ...zone, row: zone.height / graphics.unit.height }));
  return zones.flatMap((zone) => {
    const below = { ...zone, height: ramRows - zone.height };
    return below.height > 0 ? transfer({ ...graphics, zones: [below] }, below, zero) : [];
  });
}

/** For controllers that keep 8 dots of a column in a byte. The chips stand side by side, from the left. */
export function pagedGraphics(
  height: number,
  chips: readonly { readonly width: number; readonly column: number }[],
  point: Pattern,
): Graphics {
  let right = 0;
  const zones = chips.map(({ width, column }, chip) => ({
    x: (right += width) - width,
    y: 0,
    width,
    height,
    chip,
    column,
    row: 0,
  }));
  return { layout: PAGES, unit: { width: 1, height: 8 }, zones, point };
}

export function checkColumns(width: number, column: number, ramColumns: number): void {
  checkWiring(
    column + width <= ramColumns,
    `${width} columns from column ${column} run past the ${ramColumns} of the RAM`,
    "Lower `column`.",
  );
}

/** The page and column commands that the SH1106 and ST7565 share. Their RAM has 132 columns. */
export function nibbleAddressed({ width, height }: Size, column: number): Graphics {
  checkColumns(width, column, 132);
  const [setPage, setColumnHigh] = [0xb0, 0x10];
  const point = asCommands(
    plus(setPage, "row"),
    { base: setColumnHigh, operand: "column", shift: 4 },
    { base: 0, operand: "column", mask: 15 },
  );
  return pagedGraphics(height, [{ width, column }], point);
}
