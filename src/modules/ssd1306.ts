// Solomon SSD1306. On I2C, the user's `write` puts the control byte first: 00 for a command, 40 for data.
import { PAGES } from "../core/layouts.js";
import { commands } from "../core/sequence.js";
import { clearSteps } from "./frame.js";
import { checkWiring, GLASS, type Controller, type Graphics } from "./module.js";

export const ssd1306: Controller = {
  name: "ssd1306",
  drives: "up to 128x64, in whole pages of 8 rows, from 16",
  examples: ["128x64", "128x32"],
  wiring: ["column", "contrast"],
  create(size, wiring) {
    const { width, height } = size;
    if (width > 128 || height > 64 || height < 16 || height % 8 !== 0) return undefined;
    const { column = (128 - width) >> 1, contrast = 0xcf } = wiring;
    checkWiring(
      column + width <= 128,
      `${width} columns from column ${column} run past the 128 of the RAM`,
      "Lower `column`.",
    );
    const graphics: Graphics = {
      layout: PAGES,
      unit: { width: 1, height: 8 },
      blocks(area) {
        const columnWindow = [0x21, column + area.x, column + area.x + area.width - 1];
        const pageWindow = [0x22, area.y / 8, (area.y + area.height) / 8 - 1];
        return [{ area, chip: 0, before: commands(0, ...columnWindow, ...pageWindow) }];
      },
    };
    const setup = [
      [0xae], // display off
      [0xd5, 0x80], // clock
      [0xa8, height - 1], // multiplex ratio
      [0xd3, 0x00, 0x40], // no display offset, start line 0
      [0x8d, 0x14], // charge pump on
      [0x20, 0x00], // horizontal addressing
      [0xa1, 0xc8], // segments and commons reversed
      [0xda, height <= 32 && width >= 96 ? 0x02 : 0x12], // commons in sequence, or alternating
      [0x81, contrast],
      [0xd9, 0xf1], // precharge
      [0xdb, 0x40], // VCOMH
      [0xa4, 0xa6], // show the RAM, not inverted
    ];
    const init = [...commands(0, ...setup.flat()), ...clearSteps(graphics, size), ...commands(0, 0xaf)];
    const caution = {
      message: `this panel is taken to start at column ${column} of the SSD1306's 128`,
      cure: "Confirm it with the module's `column`.",
    };
    return {
      ...size,
      glass: GLASS.oled,
      graphics,
      init,
      caution: width < 128 && wiring.column === undefined ? caution : undefined,
    };
  },
};
