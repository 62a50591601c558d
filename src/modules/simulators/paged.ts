// The RAM and the glass of every controller that keeps 8 dots of a column in a byte.
import { generate, type Bitmap, type Size } from "../../core/bitmap.js";
import { hex, range } from "../../core/bytes.js";
import { noise, reject, type Chip } from "./bus.js";

/** The part of a chip's outputs that a panel is wired to. */
export interface Panel extends Size {
  /** The RAM column of the leftmost dot, when the picture is the right way round. */
  readonly column: number;
  /** The display offset at which its top row shows the start line. */
  readonly offset?: number;
}

export interface PagedChip {
  readonly columns: number;
  readonly pages: number;
  readonly ram: Uint8Array;
  page: number;
  column: number;
  startLine: number;
  offset: number;
  /** The rows that it drives. */
  rows: number;
  isOn: boolean;
  isInverted: boolean;
  isAllOn: boolean;
  /** Against the way in which the panel is wired. */
  isMirrored: boolean;
  isUpsideDown: boolean;
}

export function pagedChip(columns: number, pages: number): PagedChip {
  const flags = { isOn: false, isInverted: false, isAllOn: false, isMirrored: false, isUpsideDown: false };
  return {
    columns,
    pages,
    ram: noise(columns * pages),
    page: 0,
    column: 0,
    startLine: 0,
    offset: 0,
    rows: 8 * pages,
    ...flags,
  };
}

/** Stores a byte, and leaves the counter past it. */
export function store(chip: PagedChip, value: number): void {
  if (chip.column >= chip.columns) reject("the column counter has stopped at the end of the page");
  chip.ram[chip.columns * chip.page + chip.column++] = value;
}

/** Sets or clears the flag that the command's low bit switches. Returns whether it is such a command. */
export function switchFlag(
  chip: PagedChip,
  value: number,
  flags: Readonly<Record<number, "isOn" | "isInverted" | "isAllOn">>,
): boolean {
  const flag = flags[value & ~1];
  if (flag) chip[flag] = (value & 1) === 1;
  return flag !== undefined;
}

function dotOf(chip: PagedChip, panel: Panel, x: number, y: number): boolean | number {
  const row = chip.isUpsideDown ? panel.height - 1 - y : y;
  if (!chip.isOn || row >= chip.rows) return false;
  const column = chip.isMirrored ? chip.columns - 1 - panel.column - x : panel.column + x;
  const lines = 8 * chip.pages;
  const line = (row + chip.startLine + chip.offset - (panel.offset ?? 0) + lines) % lines;
  return chip.isAllOn || ((chip.ram[chip.columns * (line >> 3) + column] >> (line & 7)) & 1) ^ Number(chip.isInverted);
}

/** The chips stand side by side, from the left. */
export function pagedGlass(chips: readonly PagedChip[], panels: readonly Panel[]): Bitmap {
  const owners = panels.flatMap(({ width }, i) => range(0, width - 1).map((x) => [i, x]));
  return generate(owners.length, panels[0].height, (x, y) =>
    dotOf(chips[owners[x][0]], panels[owners[x][0]], owners[x][1], y),
  );
}

/** For commands whose operands are commands too. `counts` says how many follow each. */
export function withOperands(
  counts: Readonly<Record<number, number>>,
  run: (value: number, operands: readonly number[]) => void,
  data: Chip["data"],
): Chip {
  let pending: number[] = [];
  return {
    command(value) {
      const [first, ...operands] = [...pending, value];
      pending = operands.length < (counts[first] ?? 0) ? [first, ...operands] : [];
      if (pending.length === 0) run(first, operands);
    },
    data: (value) => (pending.length > 0 ? reject(`command ${hex(pending[0])} still lacks an operand`) : data(value)),
  };
}

/** The page, column and start line commands of the SSD1306, SH1106 and ST7565. Returns whether it was one. */
export function pointByNibbles(chip: PagedChip, value: number): boolean {
  if (value < 0x10) chip.column = (chip.column & 0xf0) | value;
  else if (value < 0x20) chip.column = ((value & 15) << 4) | (chip.column & 15);
  else if (value >> 6 === 1) chip.startLine = value & 63;
  else if (value >> 4 === 0xb) chip.page = (value & 15) < chip.pages ? value & 15 : reject("there is no such page");
  else return false;
  return true;
}
