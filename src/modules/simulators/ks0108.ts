import type { Size } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import type { Simulator } from "../module.js";
import { connect, reject, type Chip } from "./bus.js";
import { pagedChip, pagedGlass, store, switchFlag, type PagedChip } from "./paged.js";

function bus(chip: PagedChip): Chip {
  return {
    command(value) {
      if (switchFlag(chip, value, { 0x3e: "isOn" })) return;
      if (value >> 6 === 1) chip.column = value & 63;
      else if (value >> 3 === 0xb8 >> 3) chip.page = value & 7;
      else if (value >= 0xc0) chip.startLine = value & 63;
      else reject("there is no such command");
    },
    data(value) {
      store(chip, value);
      chip.column &= 63;
    },
  };
}

export function simulateKs0108({ width, height }: Size): Simulator {
  const chips = range(1, width / 64).map(() => pagedChip(64, 8));
  const panels = chips.map(() => ({ width: 64, height, column: 0 }));
  return { write: connect("KS0108", chips.map(bus)), dots: () => pagedGlass(chips, panels) };
}
