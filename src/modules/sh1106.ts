// Sino Wealth SH1106: like the SSD1306, but written page by page, with the panel in the middle of 132 columns.
import { commands } from "../core/sequence.js";
import { clearSteps, nibbleAddressed } from "./frame.js";
import { GLASS, type Controller } from "./module.js";

export const sh1106: Controller = {
  name: "sh1106",
  drives: "up to 132x64, in whole pages of 8 rows",
  examples: ["128x64"],
  wiring: ["column", "contrast"],
  create(size, { column = (132 - size.width) >> 1, contrast = 0xcf }) {
    if (size.width > 132 || size.height > 64 || size.height % 8 !== 0) return undefined;
    const graphics = nibbleAddressed(size, column);
    const setup = [
      [0xae], // display off
      [0xd5, 0x80], // clock
      [0xa8, size.height - 1], // multiplex ratio
      [0xd3, 0x00, 0x40], // no display offset, start line 0
      [0xad, 0x8b], // DC-DC converter on
      [0xa1, 0xc8], // segments and commons reversed
      [0xda, size.height <= 32 && size.width >= 96 ? 0x02 : 0x12], // commons in sequence, or alternating
      [0x81, contrast],
      [0xd9, 0xf1], // precharge
      [0xdb, 0x40], // VCOM
      [0xa4, 0xa6], // show the RAM, not inverted
    ];
    return {
      ...size,
      glass: GLASS.oled,
      graphics,
      init: [...commands(0, ...setup.flat()), ...clearSteps(graphics, size), ...commands(0, 0xaf)],
    };
  },
};
