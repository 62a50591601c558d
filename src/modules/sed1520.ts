// Epson SED1520 and its second source, the SBN1661.
import type { Size } from "../core/bitmap.js";
import { asCommands, onChips, plus, type Pattern, type Term } from "../core/pattern.js";
import { commands } from "../core/sequence.js";
import { power, scroll, standby } from "./controls.js";
import { clearBelow, clearSteps, pagedGraphics } from "./frame.js";
import { checkWiring, GLASS, type ChipWiring, type Controller, type Wiring } from "./module.js";
import { simulateSed1520 } from "./simulators/sed1520.js";

const OP = {
  adc: 0xa0, // + 1 reversed
  staticDrive: 0xa4, // + 1 on
  duty: 0xa8, // 1/16; + 1 for 1/32
  display: 0xae, // + 1 on
  page: 0xb8,
  startLine: 0xc0,
  reset: 0xe2,
  endModify: 0xee,
};

/** A chip has 80 columns of RAM and drives 61. With an extension driver beside it, it shows all 80. */
const [RAM_COLUMNS, SEGMENTS] = [80, 61];

function chipsOf(size: Size, wiring: Wiring): Required<ChipWiring>[] {
  const count = wiring.chips?.length ?? Math.ceil(size.width / SEGMENTS);
  const chips = Array.from({ length: count }, (_, chip) => {
    const share = Math.ceil(size.width / count);
    const { adc = "normal", width = Math.min(share, size.width - share * chip) } = wiring.chips?.[chip] ?? {};
    // Reversed, segment 0 shows column 79, so the dots in use are the last ones in RAM.
    const column = wiring.chips?.[chip].column ?? (adc === "reversed" ? RAM_COLUMNS - width : 0);
    checkWiring(
      width <= RAM_COLUMNS,
      `chip ${chip} would drive ${width} columns, and an SED1520 has ${RAM_COLUMNS}`,
      "List every chip under `chips`, from the left.",
    );
    checkWiring(
      column + width <= RAM_COLUMNS,
      `chip ${chip} would run past its ${RAM_COLUMNS} columns`,
      "Lower its `column` or `width`.",
    );
    return { adc, width, column };
  });
  const total = chips.reduce((sum, chip) => sum + chip.width, 0);
  checkWiring(
    total === size.width,
    `the chips are ${total} dots wide, and the module ${size.width}`,
    "Correct each chip's `width`.",
  );
  return chips;
}

export const sed1520: Controller = {
  name: "sed1520",
  drives: "up to 61x32 a chip, or 80x32 if `chips` says so, in whole pages of 8 rows, with up to four chips",
  examples: ["122x32", "120x32", "61x16"],
  wiring: ["chips"],
  create(size, wiring) {
    if (size.width > 4 * (wiring.chips ? RAM_COLUMNS : SEGMENTS) || size.height > 32 || size.height % 8 !== 0)
      return undefined;
    const chips = chipsOf(size, wiring);
    const graphics = pagedGraphics(size.height, chips, asCommands(plus(OP.page, "row"), plus(0, "column")));
    const clear = clearSteps(graphics, size);
    const duty = OP.duty + (size.height > 16 ? 1 : 0);
    const init = [
      ...chips.flatMap(({ adc }, chip) =>
        commands(
          chip,
          OP.reset,
          OP.endModify,
          OP.staticDrive,
          duty,
          OP.startLine,
          OP.adc + (adc === "reversed" ? 1 : 0),
        ),
      ),
      ...clear,
      ...chips.flatMap((_, chip) => commands(chip, OP.display + 1)),
    ];
    const toAll = (...values: (number | Term)[]): Pattern => onChips([...chips.keys()], asCommands(...values));
    const fewer = size.width / RAM_COLUMNS;
    const caution = {
      message: `this module is taken to have ${chips.length} chips, but one of this width often has ${fewer}, of 80 columns`,
      cure: `Say which, with the module's \`chips\`: [${Array(Math.ceil(fewer)).fill("{ width: 80 }").join(", ")}], say.`,
      isNote: true,
    };
    return {
      ...size,
      glass: GLASS.yellowGreen,
      init,
      graphics,
      clear,
      clearHidden: clearBelow(graphics, 32),
      controls: [
        power(toAll(OP.staticDrive, plus(OP.display, "on"))),
        standby(toAll(OP.display, OP.staticDrive + 1)),
        scroll(32, toAll(plus(OP.startLine, "line"))),
      ],
      caution: !wiring.chips && Number.isInteger(fewer) ? caution : undefined,
      simulate: () => simulateSed1520(size, chips),
    };
  },
};
