import type { Simulator } from "../module.js";
import { connect, reject } from "./bus.js";
import { pagedChip, pagedGlass } from "./paged.js";

const [COLUMNS, PAGES] = [84, 6];

export function simulatePcd8544(): Simulator {
  const chip = pagedChip(COLUMNS, PAGES);
  let [isExtended, isVertical, isDown] = [false, false, true];
  function command(value: number): void {
    if (value === 0) return;
    if (value >> 3 === 0x20 >> 3)
      [isExtended, isVertical, isDown] = [(value & 1) > 0, (value & 2) > 0, (value & 4) > 0];
    else if (isExtended) {
      // Contrast, temperature coefficient and bias change no dot.
      if (value < 0x80 && value >> 2 !== 1 && value >> 3 !== 2) reject("the extended set has no such command");
    } else if (value >= 0x80) chip.column = value - 0x80 < COLUMNS ? value - 0x80 : reject("columns end at 53");
    else if (value >= 0x40) chip.page = value - 0x40 < PAGES ? value - 0x40 : reject("pages end at 5");
    else if ((value & ~5) === 8)
      Object.assign(chip, { isOn: value !== 8, isAllOn: value === 9, isInverted: value === 0x0d });
    else reject("there is no such command");
  }
  function data(value: number): void {
    chip.ram[COLUMNS * chip.page + chip.column] = value;
    const next = (isVertical ? PAGES * chip.column + chip.page : COLUMNS * chip.page + chip.column) + 1;
    chip.column = (isVertical ? Math.floor(next / PAGES) : next) % COLUMNS;
    chip.page = (isVertical ? next : Math.floor(next / COLUMNS)) % PAGES;
  }
  return {
    write: connect("PCD8544", [{ command, data }]),
    dots: () =>
      pagedGlass([{ ...chip, isOn: chip.isOn && !isDown }], [{ width: COLUMNS, height: 8 * PAGES, column: 0 }]),
  };
}
