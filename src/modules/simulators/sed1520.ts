import type { Size } from "../../core/bitmap.js";
import type { ChipWiring, Simulator } from "../module.js";
import { connect, reject, type Chip } from "./bus.js";
import { pagedChip, pagedGlass, store, switchFlag, type PagedChip } from "./paged.js";

function bus(chip: PagedChip, wiring: ChipWiring): Chip {
  const setAdc = (isReversed: boolean): void => void (chip.isMirrored = isReversed !== (wiring.adc === "reversed"));
  let columnBeforeModify: number | undefined;
  setAdc(false);
  chip.page = 3;
  return {
    command(value) {
      if (switchFlag(chip, value, { 0xa4: "isAllOn", 0xae: "isOn" })) return;
      if (value < 0x80) chip.column = value < 80 ? value : reject("columns end at 4F");
      else if (value === 0xa0 || value === 0xa1) setAdc(value === 0xa1);
      else if (value === 0xa8 || value === 0xa9) chip.rows = value === 0xa8 ? 16 : 32;
      else if (value >= 0xb8 && value <= 0xbb) chip.page = value & 3;
      else if (value >= 0xc0 && value <= 0xdf) chip.startLine = value & 31;
      else if (value === 0xe0) columnBeforeModify = chip.column;
      else if (value === 0xee) [chip.column, columnBeforeModify] = [columnBeforeModify ?? chip.column, undefined];
      else if (value === 0xe2) [chip.page, chip.startLine] = [3, 0];
      else reject("there is no such command");
    },
    data: (value) => store(chip, value),
  };
}

export function simulateSed1520({ height }: Size, wiring: readonly Required<ChipWiring>[]): Simulator {
  const chips = wiring.map(() => pagedChip(80, 4));
  const panels = wiring.map(({ width, column }) => ({ width, height, column }));
  return {
    write: connect(
      "SED1520",
      chips.map((chip, i) => bus(chip, wiring[i])),
    ),
    dots: () => pagedGlass(chips, panels),
  };
}
