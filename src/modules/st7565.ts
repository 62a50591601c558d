// Sitronix ST7565. Bias, booster and contrast differ between modules; these are the EA DOGM128's.
import { commands, wait } from "../core/sequence.js";
import { clearSteps, nibbleAddressed } from "./frame.js";
import { checkWiring, GLASS, type Controller } from "./module.js";

export const st7565: Controller = {
  name: "st7565",
  drives: "up to 132x64, in whole pages of 8 rows",
  examples: ["128x64", "132x32"],
  wiring: ["column", "adc", "contrast"],
  create(size, { column = 0, adc = "reversed", contrast = 0x18 }) {
    if (size.width > 132 || size.height > 64 || size.height % 8 !== 0) return undefined;
    checkWiring(contrast <= 0x3f, `the ST7565 has no contrast ${contrast}`, "Use 0 to 63.");
    const graphics = nibbleAddressed(size, column);
    const setup = [
      [0xae, 0x40], // display off, start line 0
      [adc === "reversed" ? 0xa1 : 0xa0, 0xc0], // segment direction; commons in order
      [0xa6, 0xa2], // not inverted, bias 1/9
      [0x2f], // booster, regulator and follower on
      [0xf8, 0x00], // booster 4x
      [0x27], // regulator ratio
      [0x81, contrast],
      [0xa4], // show the RAM
    ];
    const [reset, displayOn] = [commands(0, 0xe2), commands(0, 0xaf)];
    return {
      ...size,
      glass: GLASS.grey,
      graphics,
      init: [...reset, wait(1), ...commands(0, ...setup.flat()), ...clearSteps(graphics, size), ...displayOn],
    };
  },
};
