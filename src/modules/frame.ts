// Between a picture of the glass and a controller's bytes.
import { blank, crop, stamp, type Bitmap, type Rect, type Size } from "../core/bitmap.js";
import { concat, range } from "../core/bytes.js";
import { pack, packedSize, PAGES, unpack } from "../core/layouts.js";
import { commands, send, zero, type Step } from "../core/sequence.js";
import { checkWiring, type Block, type Graphics } from "./module.js";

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

export function frameBytes(graphics: Graphics, area: Rect): number {
  return packedSize(area, graphics.layout);
}

export function packFrame(graphics: Graphics, area: Rect, screen: Bitmap): Uint8Array {
  return concat(graphics.blocks(area).map((block) => pack(crop(screen, block.area), graphics.layout)));
}

export function unpackFrame(graphics: Graphics, area: Rect, bytes: Uint8Array, glass: Size): Bitmap {
  const screen = blank(glass.width, glass.height);
  let offset = 0;
  for (const block of graphics.blocks(area)) {
    stamp(screen, unpack(bytes.subarray(offset), block.area, graphics.layout), block.area.x, block.area.y);
    offset += frameBytes(graphics, block.area);
  }
  return screen;
}

function transfer(graphics: Graphics, area: Rect, run: typeof send): Step[] {
  const blocks = graphics
    .blocks(area)
    .flatMap((block) => [...block.before, run(block.chip, frameBytes(graphics, block.area)), ...(block.after ?? [])]);
  return [...(graphics.before ?? []), ...blocks, ...(graphics.after ?? [])];
}

export const uploadSteps = (graphics: Graphics, area: Rect): Step[] => transfer(graphics, area, send);

/** Display RAM holds noise at power-on. */
export const clearSteps = (graphics: Graphics, glass: Size): Step[] =>
  transfer(graphics, wholeFrame(graphics, glass), zero);

/**
 * For controllers that keep 8 dots of a column in a byte. `widths` are the chips', from the left; `address` points a
 * chip at a page and at a column counted from its own left edge.
 */
export function pagedGraphics(
  widths: readonly number[],
  address: (chip: number, page: number, column: number) => Step[],
): Graphics {
  return {
    layout: PAGES,
    unit: { width: 1, height: 8 },
    blocks: (area) =>
      widths.flatMap((width, chip): Block[] => {
        const edge = widths.slice(0, chip).reduce((sum, each) => sum + each, 0);
        const [left, right] = [Math.max(area.x, edge), Math.min(area.x + area.width, edge + width)];
        if (left >= right) return [];
        return range(area.y / 8, (area.y + area.height) / 8 - 1).map((page) => ({
          area: { x: left, y: page * 8, width: right - left, height: 8 },
          chip,
          before: address(chip, page, left - edge),
        }));
      }),
  };
}

/** The page and column commands that the SH1106 and ST7565 share. Their RAM has 132 columns. */
export function nibbleAddressed(size: Size, firstColumn: number): Graphics {
  checkWiring(
    firstColumn + size.width <= 132,
    `${size.width} columns from column ${firstColumn} run past the 132 of the RAM`,
    "Lower `column`.",
  );
  const [setPage, setColumnHigh] = [0xb0, 0x10];
  return pagedGraphics([size.width], (_, page, x) =>
    commands(0, setPage + page, setColumnHigh + ((firstColumn + x) >> 4), (firstColumn + x) & 15),
  );
}
