// Sitronix ST7565. Bias, booster and contrast differ between modules; these are the EA DOGM128's and DOGM132's.
import { asCommands, plus } from "../core/pattern.js";
import { commands, wait } from "../core/sequence.js";
import { contrastLevel, inverse, power, scroll, standby } from "./controls.js";
import { clearBelow, clearSteps, nibbleAddressed } from "./frame.js";
import { checkWiring, GLASS, type Controller } from "./module.js";
import { simulateSt7565 } from "./simulators/st7565.js";

const OP = {
  startLine: 0x40,
  contrast: 0x81,
  allOn: 0xa4,
  invert: 0xa6,
  display: 0xae /* each of these three: + 1 on */,
  reset: 0xe2,
};

export const st7565: Controller = {
  name: "st7565",
  drives: "up to 132x64, in whole pages of 8 rows",
  examples: ["128x64", "132x32"],
  wiring: ["column", "adc", "contrast"],
  create(size, wiring) {
    // Half the rows need a lower voltage.
    const usual = size.height <= 32 ? { ratio: 0x23, contrast: 0x1f } : { ratio: 0x27, contrast: 0x18 };
    const { column = 0, adc = "reversed", contrast = usual.contrast } = wiring;
    if (size.width > 132 || size.height > 64 || size.height % 8 !== 0) return undefined;
    checkWiring(contrast <= 0x3f, `the ST7565 has no contrast ${contrast}`, "Use 0 to 63.");
    const graphics = nibbleAddressed(size, column);
    const setup = [
      [OP.display, OP.startLine],
      [adc === "reversed" ? 0xa1 : 0xa0, 0xc0], // segment direction; commons in order
      [OP.invert, 0xa2], // not inverted, bias 1/9
      [0x2f], // booster, regulator and follower on
      [0xf8, 0x00], // booster 4x
      [usual.ratio], // regulator ratio
      [OP.contrast, contrast],
      [OP.allOn], // show the RAM
    ];
    const [reset, clear, displayOn] = [commands(0, OP.reset), clearSteps(graphics, size), commands(0, OP.display + 1)];
    return {
      ...size,
      glass: GLASS.grey,
      graphics,
      init: [...reset, wait(1), ...commands(0, ...setup.flat()), ...clear, ...displayOn],
      clear,
      clearHidden: clearBelow(graphics, 64),
      controls: [
        power(asCommands(OP.allOn, plus(OP.display, "on"))),
        standby(asCommands(OP.display, OP.allOn + 1)),
        contrastLevel(0, 0x3f, asCommands(OP.contrast, plus(0, "level"))),
        inverse(asCommands(plus(OP.invert, "on"))),
        scroll(64, asCommands(plus(OP.startLine, "line"))),
      ],
      simulate: () => simulateSt7565({ ...size, column }, adc === "reversed"),
    };
  },
};
