// Philips PCD8544, the controller of the Nokia 5110's display.
import { asCommands, plus } from "../core/pattern.js";
import { commands } from "../core/sequence.js";
import { contrastLevel, inverse, power, standby } from "./controls.js";
import { clearSteps, pagedGraphics } from "./frame.js";
import { checkWiring, GLASS, type Controller } from "./module.js";
import { simulatePcd8544 } from "./simulators/pcd8544.js";

const OP = {
  basicSet: 0x20,
  extendedSet: 0x21,
  powerDown: 0x24,
  displayBlank: 0x08,
  displayNormal: 0x0c /* + 1 inverted */,
  page: 0x40,
  column: 0x80,
};
const EXTENDED = { temperatureCoefficient2: 0x06, bias1in48: 0x13, contrast: 0x80 };

export const pcd8544: Controller = {
  name: "pcd8544",
  drives: "84x48",
  examples: ["84x48"],
  wiring: ["contrast"],
  create(size, { contrast = 0x40 }) {
    if (size.width !== 84 || size.height !== 48) return undefined;
    checkWiring(contrast <= 0x7f, `the PCD8544 has no contrast ${contrast}`, "Use 0 to 127.");
    const point = asCommands(plus(OP.column, "column"), plus(OP.page, "row"));
    const pages = pagedGraphics(size.height, [{ width: size.width, column: 0 }], point);
    const graphics = { ...pages, before: commands(0, OP.basicSet) };
    const clear = clearSteps(graphics, size);
    const setup = commands(
      0,
      OP.extendedSet,
      EXTENDED.temperatureCoefficient2,
      EXTENDED.bias1in48,
      EXTENDED.contrast + contrast,
    );
    return {
      ...size,
      glass: GLASS.grey,
      graphics,
      init: [...setup, ...clear, ...commands(0, OP.displayNormal)],
      clear,
      controls: [
        power(asCommands(OP.basicSet, plus(OP.displayBlank, "on", OP.displayNormal - OP.displayBlank))),
        standby(asCommands(OP.powerDown)),
        contrastLevel(0, 0x7f, asCommands(OP.extendedSet, plus(EXTENDED.contrast, "level"), OP.basicSet)),
        inverse(asCommands(plus(OP.displayNormal, "on"))),
      ],
      simulate: simulatePcd8544,
    };
  },
};
