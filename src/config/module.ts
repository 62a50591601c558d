// The `module` key: a name, or a map of the wiring.
import { findModule } from "../modules/catalogue.js";
import { amount, checked, map, whole, word, z } from "./fields.js";

const byte = whole(0, 255);
const initItem = z.union([
  byte,
  map({
    command: byte.optional(),
    data: byte.optional(),
    wait: whole(0, 10_000).optional(),
    chip: whole(0, 3).optional(),
  }),
]);

const adc = word(["normal", "reversed"]).optional();
export const moduleKey = checked(
  z.union([
    z.string(),
    map({
      name: z.string(),
      bus: z.literal([4, 8]).optional().describe("ST7920, HD44780: data lines; the serial bus counts as 8"),
      charset: word(["big5", "gb2312"]).optional().describe("ST7920: big5 for the -0A, gb2312 for the -0B"),
      fontWidth: z.literal([6, 8]).optional().describe("T6963C: what the FS pin selects"),
      stride: whole(1, 255).optional().describe("T6963C: bytes from one row to the next"),
      home: whole(0, 0xffff).optional().describe("T6963C: the graphic home address"),
      textHome: whole(0, 0xffff).optional().describe("T6963C: the text home address"),
      offset: whole(0, 31).optional().describe("T6963C: the CGRAM offset register"),
      internalRom: z.boolean().optional().describe("T6963C: false takes all 256 codes from CGRAM"),
      chips: z
        .array(map({ adc, column: whole(0, 79).optional(), width: whole(1, 80).optional() }))
        .min(1)
        .max(4)
        .optional()
        .describe("SED1520: each chip, from the left"),
      column: whole(0, 131).optional().describe("SSD1306, SH1106, ST7565: the RAM column of the leftmost dot"),
      adc: adc.describe("ST7565: the segment direction"),
      contrast: whole(0, 255).optional().describe("SSD1306, SH1106, ST7565, PCD8544"),
      ram: amount.optional().describe("T6963C: the size of the module's RAM, like 32K"),
      rom: word(["a00", "a02", "cyrillic"]).optional().describe("HD44780: its character ROM"),
      halves: z.boolean().optional().describe("HD44780 16x1: it is wired as two lines of 8"),
      init: z.array(initItem).optional().describe("Start-up commands in place of ours, like [0xAE, { wait: 10 }]"),
    }),
  ]),
  findModule,
).describe("A display's name, CONTROLLER-WxH, or a map with `name` and the wiring");
