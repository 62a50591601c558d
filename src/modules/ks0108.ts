// Samsung KS0108: one chip for each 64 columns.
import { range } from "../core/bytes.js";
import { commands, type Step } from "../core/sequence.js";
import { clearSteps, pagedGraphics } from "./frame.js";
import { GLASS, type Controller } from "./module.js";

const OP = { displayOn: 0x3f, column: 0x40, page: 0xb8, startLine: 0xc0 };

export const ks0108: Controller = {
  name: "ks0108",
  drives: "64 columns a chip for up to four chips, and up to 64 rows in whole pages of 8",
  examples: ["128x64", "192x64"],
  wiring: [],
  create(size) {
    if (size.width % 64 !== 0 || size.width > 256 || size.height > 64 || size.height % 8 !== 0) return undefined;
    const chips = range(0, size.width / 64 - 1);
    const graphics = pagedGraphics(
      chips.map(() => 64),
      (chip, page, column) => commands(chip, OP.page + page, OP.column + column),
    );
    const toAll = (value: number): Step[] => chips.flatMap((chip) => commands(chip, value));
    return {
      ...size,
      glass: GLASS.blue,
      graphics,
      init: [...toAll(OP.startLine), ...clearSteps(graphics, size), ...toAll(OP.displayOn)],
    };
  },
};
