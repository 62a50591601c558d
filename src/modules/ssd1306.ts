// Solomon SSD1306. On I2C, the user's `write` puts the control byte first: 00 for a command, 40 for data.
import { formatSize } from "../core/bitmap.js";
import { asCommands, plus } from "../core/pattern.js";
import { checkColumns, pagedGraphics } from "./frame.js";
import type { Controller } from "./module.js";
import { oledModule, usualPanel, type OledPanel } from "./oled.js";
import { simulateSsd1306 } from "./simulators/oled.js";

const OP = { columnWindow: 0x21, pageWindow: 0x22 };
const [CHARGE_PUMP_ON, HORIZONTAL_ADDRESSING, INTERNAL_REFERENCE] = [
  [0x8d, 0x14],
  [0x20, 0x00],
  [0xad, 0x30],
];

const PANELS: Readonly<Record<string, Partial<OledPanel>>> = {
  "96x16": { column: 0 },
  "96x40": { column: 0, commons: 0x02, contrast: 0xaf, vcom: 0x20 },
  "72x40": { more: INTERNAL_REFERENCE, contrast: 0xaf, precharge: 0x22, vcom: 0x20 },
  "64x48": {},
  "64x32": {},
};

export const ssd1306: Controller = {
  name: "ssd1306",
  drives: "up to 128x64, in whole pages of 8 rows, from 16",
  examples: ["128x64", "128x32", ...Object.keys(PANELS)],
  wiring: ["column", "contrast"],
  create(size, wiring) {
    const { width, height } = size;
    if (width > 128 || height > 64 || height < 16 || height % 8 !== 0) return undefined;
    const known = PANELS[formatSize(size)];
    const panel = { ...usualPanel(size, 128), ...known };
    const { column = panel.column, contrast = panel.contrast } = wiring;
    checkColumns(width, column, 128);
    const point = asCommands(
      OP.columnWindow,
      plus(0, "column"),
      plus(0, "last_column"),
      OP.pageWindow,
      plus(0, "row"),
      plus(0, "last_row"),
    );
    const graphics = { ...pagedGraphics(height, [{ width, column }], point), hasWindow: true };
    const caution = {
      message: `this panel is taken to start at column ${column} of the SSD1306's 128`,
      cure: "Confirm it with the module's `column`.",
      assumed: `column: ${column}`,
    };
    return {
      ...oledModule(size, { ...panel, contrast }, [...CHARGE_PUMP_ON, ...HORIZONTAL_ADDRESSING], graphics),
      caution: width < 128 && !known && wiring.column === undefined ? caution : undefined,
      simulate: () => simulateSsd1306({ ...size, column, offset: panel.offset }),
    };
  },
};
