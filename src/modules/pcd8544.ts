// Philips PCD8544, the controller of the Nokia 5110's display.
import { commands } from "../core/sequence.js";
import { clearSteps, pagedGraphics } from "./frame.js";
import { checkWiring, GLASS, type Controller } from "./module.js";

const OP = { basicSet: 0x20, extendedSet: 0x21, displayNormal: 0x0c, page: 0x40, column: 0x80 };
const EXTENDED = { temperatureCoefficient2: 0x06, bias1in48: 0x13, contrast: 0x80 };

export const pcd8544: Controller = {
  name: "pcd8544",
  drives: "84x48",
  examples: ["84x48"],
  wiring: ["contrast"],
  create(size, { contrast = 0x40 }) {
    if (size.width !== 84 || size.height !== 48) return undefined;
    checkWiring(contrast <= 0x7f, `the PCD8544 has no contrast ${contrast}`, "Use 0 to 127.");
    const pages = pagedGraphics([size.width], (_, page, column) => commands(0, OP.column + column, OP.page + page));
    const graphics = { ...pages, before: commands(0, OP.basicSet) };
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
      init: [...setup, ...clearSteps(graphics, size), ...commands(0, OP.displayNormal)],
    };
  },
};
