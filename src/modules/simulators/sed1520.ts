import { blank, generate, stamp, type Bitmap, type Size } from "../../core/bitmap.js";
import type { ChipWiring, Simulator } from "../module.js";
import { connect, noise, reject, type Chip } from "./bus.js";

function createChip(wiring: Required<ChipWiring>, height: number): Chip & { dots(): Bitmap } {
  const ram = noise(4 * 80);
  const flags = { reversed: false, staticDrive: false, fullDuty: true, on: false };
  const FLAGS = new Map<number, keyof typeof flags>([
    [0xa0, "reversed"],
    [0xa4, "staticDrive"],
    [0xa8, "fullDuty"],
    [0xae, "on"],
  ]);
  let [page, column, startLine] = [3, 0, 0];
  let columnBeforeModify: number | undefined;
  return {
    command(value) {
      const flag = FLAGS.get(value & ~1);
      if (flag) flags[flag] = (value & 1) === 1;
      else if (value < 0x80) column = value < 80 ? value : reject("columns end at 4F");
      else if (value >= 0xb8 && value <= 0xbb) page = value & 3;
      else if (value >= 0xc0 && value <= 0xdf) startLine = value & 31;
      else if (value === 0xe0) columnBeforeModify = column;
      else if (value === 0xee) [column, columnBeforeModify] = [columnBeforeModify ?? column, undefined];
      else if (value === 0xe2) [page, startLine] = [3, 0];
      else reject("there is no such command");
    },
    data(value) {
      if (column >= 80) reject("the column counter has stopped at the end of the page");
      ram[80 * page + column++] = value;
    },
    dots: () =>
      generate(wiring.width, height, (x, y) => {
        if (!flags.on || (!flags.fullDuty && y >= 16)) return false;
        // The wiring says which column is leftmost under the right ADC setting; the other setting mirrors the RAM.
        const at = flags.reversed === (wiring.adc === "reversed") ? wiring.column + x : 79 - wiring.column - x;
        const line = (y + startLine) & 31;
        return flags.staticDrive || (ram[80 * (line >> 3) + at] >> (line & 7)) & 1;
      }),
  };
}

export function simulateSed1520(size: Size, wiring: readonly Required<ChipWiring>[]): Simulator {
  const chips = wiring.map((each) => createChip(each, size.height));
  return {
    write: connect("SED1520", chips),
    dots() {
      const glass = blank(size.width, size.height);
      let left = 0;
      for (const part of chips.map((chip) => chip.dots())) {
        stamp(glass, part, left, 0);
        left += part.width;
      }
      return glass;
    },
  };
}
