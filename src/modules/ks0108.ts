// Samsung KS0108: one chip for each 64 columns.
import { range } from "../core/bytes.js";
import { asCommands, onChips, plus } from "../core/pattern.js";
import { commands, type Step } from "../core/sequence.js";
import { power, scroll } from "./controls.js";
import { clearBelow, clearSteps, pagedGraphics } from "./frame.js";
import { GLASS, type Controller } from "./module.js";
import { simulateKs0108 } from "./simulators/ks0108.js";

const OP = { display: 0x3e /* + 1 on */, column: 0x40, page: 0xb8, startLine: 0xc0 };

export const ks0108: Controller = {
  name: "ks0108",
  drives: "64 columns a chip for up to four chips, and up to 64 rows in whole pages of 8",
  examples: ["128x64", "192x64"],
  wiring: [],
  create(size) {
    if (size.width % 64 !== 0 || size.width > 256 || size.height > 64 || size.height % 8 !== 0) return undefined;
    const chips = range(0, size.width / 64 - 1);
    const graphics = pagedGraphics(
      size.height,
      chips.map(() => ({ width: 64, column: 0 })),
      asCommands(plus(OP.page, "row"), plus(OP.column, "column")),
    );
    const toAll = (value: number): Step[] => chips.flatMap((chip) => commands(chip, value));
    const clear = clearSteps(graphics, size);
    return {
      ...size,
      glass: GLASS.blue,
      graphics,
      init: [...toAll(OP.startLine), ...clear, ...toAll(OP.display + 1)],
      clear,
      clearHidden: clearBelow(graphics, 64),
      controls: [
        power(onChips(chips, asCommands(plus(OP.display, "on")))),
        scroll(64, onChips(chips, asCommands(plus(OP.startLine, "line")))),
      ],
      simulate: () => simulateKs0108(size),
    };
  },
};
