// Sino Wealth SH1106: like the SSD1306, but written page by page, with the panel in the middle of 132 columns.
import { formatSize } from "../core/bitmap.js";
import { nibbleAddressed } from "./frame.js";
import type { Controller } from "./module.js";
import { oledModule, usualPanel, type OledPanel } from "./oled.js";
import { simulateSh1106 } from "./simulators/oled.js";

const [CONVERTER_ON, PUMP_AT_9_VOLTS] = [[0xad, 0x8b], [0x33]];

const SMALL = { commons: 0x12, more: PUMP_AT_9_VOLTS, contrast: 0x80, precharge: 0x22, vcom: 0x28 };
const PANELS: Readonly<Record<string, Partial<OledPanel>>> = {
  "128x32": { ...SMALL, offset: 0x10, clock: 0x91, contrast: 0xaf, precharge: 0x1f, vcom: 0x25 },
  "72x40": { ...SMALL, offset: 0x0c },
  "64x32": { ...SMALL, column: 32 },
};

export const sh1106: Controller = {
  name: "sh1106",
  drives: "up to 132x64, in whole pages of 8 rows",
  examples: ["128x64", ...Object.keys(PANELS)],
  wiring: ["column", "contrast"],
  create(size, wiring) {
    if (size.width > 132 || size.height > 64 || size.height % 8 !== 0) return undefined;
    const known = PANELS[formatSize(size)];
    const panel = { ...usualPanel(size, 132), ...known };
    const { column = panel.column, contrast = panel.contrast } = wiring;
    const caution = {
      message: "glyphrom does not know this panel, so its offset and COM pins are assumed",
      cure: "If rows are shifted or interleaved, give the module its maker's `init`.",
      isNote: true,
    };
    return {
      ...oledModule(size, { ...panel, contrast }, CONVERTER_ON, nibbleAddressed(size, column)),
      caution: size.height < 64 && !known && !wiring.init ? caution : undefined,
      simulate: () => simulateSh1106({ ...size, column, offset: panel.offset }),
    };
  },
};
