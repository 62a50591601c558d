// Sitronix ST7920, after its datasheet V4.0.
import type { Rect, Size } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import { ROWS } from "../core/layouts.js";
import { commands, wait, type Step } from "../core/sequence.js";
import { clearSteps } from "./frame.js";
import { GLASS, type Block, type Controller, type Graphics } from "./module.js";

export const OP = {
  clear: 0x01,
  scrollOff: 0x02, // extended set, SR = 0: 40 + a addresses RAM, not the scroll offset
  entryIncrement: 0x06,
  displayOn: 0x0c,
  functionSet: 0x20,
  cgramAddress: 0x40, // the icon RAM, in the extended set
  address: 0x80,
};

/** Bits of the function set. Only one may change at a time. */
export const [EIGHT_BIT, EXTENDED, GRAPHICS_ON] = [0x10, 0x04, 0x02];

/** Where a row of the glass lies. One chip drives 32 rows: 128x64 is folded, and 192x64 has two chips, top and bottom. */
export function locateRow(size: Size, y: number): { chip: number; row: number; word: number } {
  const half = y >> 5;
  return size.width > 128 ? { chip: half, row: y & 31, word: 0 } : { chip: 0, row: y & 31, word: 8 * half };
}

export const chipsOf = (size: Size): number[] => range(0, locateRow(size, size.height - 1).chip);

function gdramBlocks(size: Size, area: Rect): Block[] {
  const block = (y: number): Block => {
    const { chip, row, word } = locateRow(size, y);
    return {
      area: { ...area, y, height: 1 },
      chip,
      before: commands(chip, OP.address + row, OP.address + word + area.x / 16),
    };
  };
  const isWholeFolded = size.width === 128 && area.width === 128 && area.height === 64;
  // X runs on from the upper half into the lower, so one address serves both rows.
  if (isWholeFolded) return range(0, 31).flatMap((y) => [block(y), { ...block(y + 32), before: [] }]);
  return range(area.y, area.y + area.height - 1).map(block);
}

export const st7920: Controller = {
  name: "st7920",
  drives: "up to 256x32, 128x64, and 192x64 with two chips",
  examples: ["128x64", "144x32", "160x32", "192x32", "256x32", "192x64"],
  wiring: ["bus", "charset"],
  create(size, wiring) {
    const { width, height } = size;
    if (!(width <= 256 && height <= 32) && !(height === 64 && (width === 128 || width === 192))) return undefined;
    const basic = OP.functionSet + (wiring.bus === 4 ? 0 : EIGHT_BIT);
    const toAll = (...values: number[]): Step[] => chipsOf(size).flatMap((chip) => commands(chip, ...values));
    const graphics: Graphics = {
      layout: ROWS,
      unit: { width: 16, height: 1 },
      blocks: (area) => gdramBlocks(size, area),
      before: toAll(basic + EXTENDED, basic + EXTENDED + GRAPHICS_ON),
      // Back to the basic set, where G has no effect: the picture stays.
      after: toAll(basic + GRAPHICS_ON, basic),
    };
    const init = [
      wait(50),
      ...[basic, basic, OP.displayOn].flatMap((value) => [...toAll(value), wait(1)]),
      ...toAll(OP.clear),
      wait(10),
      ...toAll(OP.entryIncrement),
      // Clear leaves GDRAM as it is, so it is zeroed before it is shown.
      ...clearSteps({ ...graphics, before: toAll(basic + EXTENDED), after: toAll(basic) }, size),
    ];
    return { width, height, glass: height === 64 ? GLASS.yellowGreen : GLASS.grey, init, graphics };
  },
};
