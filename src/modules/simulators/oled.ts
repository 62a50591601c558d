// The SSD1306 and SH1106, with the panel wired for A1 and C8. The layout of the COM pins is not simulated.
import type { Simulator } from "../module.js";
import { connect, reject } from "./bus.js";
import {
  pagedChip,
  pagedGlass,
  pointByNibbles,
  store,
  switchFlag,
  withOperands,
  type PagedChip,
  type Panel,
} from "./paged.js";

/** Clock, precharge, VCOM, COM pins, contrast and power each take one operand, as do the multiplex ratio and offset. */
const SHARED_OPERANDS = { 0x81: 1, 0xa8: 1, 0xad: 1, 0xd3: 1, 0xd5: 1, 0xd9: 1, 0xda: 1, 0xdb: 1 };
const NO_OPERATION = 0xe3;

function oledChip(columns: number): PagedChip {
  return { ...pagedChip(columns, 8), isMirrored: true, isUpsideDown: true };
}

function shared(chip: PagedChip, value: number, [operand]: readonly number[]): void {
  if (pointByNibbles(chip, value) || switchFlag(chip, value, { 0xa4: "isAllOn", 0xa6: "isInverted", 0xae: "isOn" }))
    return;
  if (value === 0xa0 || value === 0xa1) chip.isMirrored = value === 0xa0;
  else if (value >> 4 === 0xc) chip.isUpsideDown = (value & 8) === 0;
  else if (value === 0xa8) chip.rows = (operand & 63) + 1;
  else if (value === 0xd3) chip.offset = operand & 63;
  else if (!(value in SHARED_OPERANDS) && value !== NO_OPERATION) reject("there is no such command");
}

export function simulateSh1106(panel: Panel): Simulator {
  const chip = oledChip(132);
  const isPumpVoltage = (value: number): boolean => value >> 2 === 0x30 >> 2;
  const bus = withOperands(
    SHARED_OPERANDS,
    (value, operands) => void (isPumpVoltage(value) || shared(chip, value, operands)),
    (value) => store(chip, value),
  );
  return { write: connect("SH1106", [bus]), dots: () => pagedGlass([chip], [panel]) };
}

const [HORIZONTAL, VERTICAL, BY_PAGE] = [0, 1, 2];
const [CHARGE_PUMP, SCROLL_OFF, SCROLL_ON] = [0x8d, 0x2e, 0x2f];
const SCROLL_SETUP = { 0x26: 6, 0x27: 6, 0x29: 5, 0x2a: 5, 0xa3: 2 };

export function simulateSsd1306(panel: Panel): Simulator {
  const chip = oledChip(128);
  const windows = { column: [0, 127], page: [0, 7] };
  let mode = BY_PAGE;
  function command(value: number, operands: readonly number[]): void {
    if (value === 0x20) mode = operands[0] <= BY_PAGE ? operands[0] : reject("there is no such addressing mode");
    else if (value === 0x21 || value === 0x22) {
      const [axis, mask] = value === 0x21 ? (["column", 127] as const) : (["page", 7] as const);
      windows[axis] = operands.map((each) => each & mask);
      [chip[axis]] = windows[axis];
    } else if (value === SCROLL_ON) reject("continuous scrolling is not simulated");
    else if (value !== CHARGE_PUMP && value !== SCROLL_OFF && !(value in SCROLL_SETUP)) shared(chip, value, operands);
  }
  /** Returns whether the counter came round. */
  function step(axis: "column" | "page"): boolean {
    const [first, last] = mode === BY_PAGE ? [0, 127] : windows[axis];
    const isLast = chip[axis] >= last;
    chip[axis] = isLast ? first : chip[axis] + 1;
    return isLast;
  }
  function data(value: number): void {
    store(chip, value);
    chip.column--;
    if (mode === VERTICAL) void (step("page") && step("column"));
    else if (step("column") && mode === HORIZONTAL) step("page");
  }
  const counts = { ...SHARED_OPERANDS, ...SCROLL_SETUP, [CHARGE_PUMP]: 1, 0x20: 1, 0x21: 2, 0x22: 2 };
  return { write: connect("SSD1306", [withOperands(counts, command, data)]), dots: () => pagedGlass([chip], [panel]) };
}
