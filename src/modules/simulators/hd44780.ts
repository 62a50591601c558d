import type { Charset } from "../../charsets/charset.js";
import { HD44780_ROMS } from "../../charsets/hd44780.js";
import { blank, dotAt, generate, stamp, type Bitmap } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import { unpack } from "../../core/layouts.js";
import type { RomGlyphs, Simulator, Wiring } from "../module.js";
import { connect, noise, reject, type Chip } from "./bus.js";

const CELL = { width: 5, height: 8 };

function createChip(
  rom: Charset,
  glyphs: RomGlyphs,
): Chip & { cell(line: number, column: number): Bitmap | undefined } {
  const [ddram, cgram] = [new Uint8Array(128).fill(0x20), noise(64)];
  let [address, step, shift] = [0, 1, 0];
  let [isCgram, isOn, hasCursor, hasTwoLines, follows] = [false, false, false, false, false];
  const lineLength = (): number => (hasTwoLines ? 40 : 80);

  function advance(by: number): void {
    if (isCgram) return void (address = (address + by) & 0x3f);
    const position = ((hasTwoLines && address >= 0x40 ? address - 24 : address) + by + 80) % 80;
    address = hasTwoLines && position >= 40 ? position + 24 : position;
  }

  return {
    command(value) {
      if (value >= 0x80 && (value & (hasTwoLines ? 0x3f : 0x7f)) >= lineLength())
        reject("there is no such DDRAM address");
      if (value >= 0x40) [isCgram, address] = [value < 0x80, value & (value < 0x80 ? 0x3f : 0x7f)];
      else if (value >= 0x20) hasTwoLines = (value & 8) > 0;
      else if (value >= 0x18) shift += value & 4 ? -1 : 1;
      else if (value >= 0x10) advance(value & 4 ? 1 : -1);
      else if (value >= 0x08) [isOn, hasCursor] = [(value & 4) > 0, (value & 2) > 0];
      else if (value >= 0x04) [step, follows] = [value & 2 ? 1 : -1, (value & 1) > 0];
      else if (value === 0) reject("there is no such command");
      else [isCgram, address, shift] = [false, 0, 0];
      if (value !== 1) return;
      ddram.fill(0x20);
      step = 1;
    },
    data(value) {
      (isCgram ? cgram : ddram)[address] = value;
      advance(step);
      if (follows && !isCgram) shift += step;
    },
    cell(line, column) {
      if (!isOn || (line > 0 && !hasTwoLines)) return undefined;
      const at = 0x40 * line + ((((column + shift) % lineLength()) + lineLength()) % lineLength());
      const code = ddram[at];
      const cell =
        code < 0x10
          ? unpack(cgram.subarray(8 * (code & 7)), CELL, { order: "rows", dotsPerByte: 5 })
          : glyphs(rom.codePoints[code], CELL);
      const isCursor = hasCursor && !isCgram && at === address;
      return isCursor ? generate(CELL.width, CELL.height, (x, y) => y === 7 || dotAt(cell, x, y)) : cell;
    },
  };
}

/** Characters are one dot apart. The ROM is A00 unless the wiring says otherwise. */
export function simulateHd44780(
  { columns, rows, halves, rom = "a00" }: Pick<Wiring, "halves" | "rom"> & { columns: number; rows: number },
  glyphs: RomGlyphs,
): Simulator {
  const chips = range(0, columns * rows > 80 ? 1 : 0).map(() => createChip(HD44780_ROMS[rom], glyphs));
  function cellAt(row: number, column: number): Bitmap | undefined {
    if (halves) return chips[0].cell(column >> 3, column & 7);
    return chips.length > 1
      ? chips[row >> 1].cell(row & 1, column)
      : chips[0].cell(row & 1, column + columns * (row >> 1));
  }
  return {
    write: connect("HD44780", chips),
    dots() {
      const glass = blank(6 * columns - 1, 9 * rows - 1);
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const cell = cellAt(row, column);
          if (cell) stamp(glass, cell, 6 * column, 9 * row);
        }
      }
      return glass;
    },
  };
}
