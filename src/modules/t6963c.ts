// Toshiba T6963C, after its 2002 datasheet.
import type { Size } from "../core/bitmap.js";
import { address, range } from "../core/bytes.js";
import { commands, data, zero, type Step } from "../core/sequence.js";
import { clearSteps } from "./frame.js";
import { checkWiring, GLASS, type Block, type Controller, type Graphics, type Wiring } from "./module.js";

export const OP = {
  cursor: 0x21,
  offset: 0x22,
  pointer: 0x24,
  textHome: 0x40,
  textArea: 0x41,
  graphicHome: 0x42,
  graphicArea: 0x43,
  mode: 0x80, // OR; + 1 XOR, + 3 AND, + 4 attributes
  display: 0x90,
  autoWrite: 0xb0,
  autoEnd: 0xb2,
};

export const MODE = { attributes: 0x04, externalCg: 0x08 };
export const DISPLAY = { text: 0x04, graphics: 0x08 };

/** Operands go first, low byte first. */
const withOperand = (opcode: number, operand: number): Step[] => [
  ...data(0, operand & 0xff, operand >> 8),
  ...commands(0, opcode),
];
const beginWrite = (at: number): Step[] => [...withOperand(OP.pointer, at), ...commands(0, OP.autoWrite)];
const END_WRITE = commands(0, OP.autoEnd);

/** The defaults are the 240x128 module's own map: text at 0000, graphics at 0800, user glyphs from 1C00. */
function memoryMap(
  size: Size,
  wiring: Wiring,
): Required<Pick<Wiring, "fontWidth" | "stride" | "home" | "textHome">> & { textBytes: number } {
  const { fontWidth = 8, textHome = 0 } = wiring;
  const columns = Math.ceil(size.width / fontWidth);
  const { stride = columns, home = 0x800 } = wiring;
  checkWiring(
    stride >= columns,
    `a stride of ${stride} is less than the ${columns} bytes of a row`,
    `Use ${columns} or more.`,
  );
  const [textBytes, graphicBytes] = [(stride * size.height) / 8, stride * size.height];
  checkWiring(
    Math.max(home + graphicBytes, textHome + textBytes) <= 0x10000,
    "the screen runs past the T6963C's 64 KiB",
    "Lower `home`, `textHome` or `stride`.",
  );
  return { fontWidth, stride, home, textHome, textBytes };
}

export const t6963c: Controller = {
  name: "t6963c",
  drives: "up to 640x128, in whole rows of 8",
  examples: ["240x128", "240x64", "160x128", "128x64"],
  wiring: ["fontWidth", "stride", "home", "textHome", "offset", "internalRom"],
  create(size, wiring) {
    if (size.width > 640 || size.height > 128 || size.height % 8 !== 0) return undefined;
    const { fontWidth, stride, home, textHome: wanted, textBytes } = memoryMap(size, wiring);
    const graphicsEnd = home + stride * size.height;
    const collides = (at: number): boolean => at < graphicsEnd && home < at + textBytes;
    // Graphics at 0000 are common; the text then goes after them.
    const textHome = wiring.textHome === undefined && collides(wanted) ? graphicsEnd : wanted;
    checkWiring(
      !collides(textHome),
      `the text at ${address(textHome)} overlaps the graphics at ${address(home)}-${address(graphicsEnd - 1)}`,
      "Move `textHome` or `home`.",
    );
    const graphics: Graphics = {
      layout: { order: "rows", dotsPerByte: fontWidth },
      unit: { width: fontWidth, height: 1 },
      ramWidth: stride * fontWidth,
      blocks(area) {
        const block = (y: number, height: number): Block => ({
          area: { ...area, y, height },
          chip: 0,
          before: beginWrite(home + y * stride + area.x / fontWidth),
          after: END_WRITE,
        });
        return area.width === stride * fontWidth
          ? [block(area.y, area.height)]
          : range(area.y, area.y + area.height - 1).map((y) => block(y, 1));
      },
    };
    const init = [
      ...commands(0, OP.display),
      ...withOperand(OP.textHome, textHome),
      ...withOperand(OP.textArea, stride),
      ...withOperand(OP.graphicHome, home),
      ...withOperand(OP.graphicArea, stride),
      ...commands(0, OP.mode),
      ...beginWrite(textHome),
      zero(0, textBytes),
      ...END_WRITE,
      ...clearSteps(graphics, size),
      ...commands(0, OP.display + DISPLAY.text + DISPLAY.graphics),
    ];
    return { ...size, glass: GLASS.grey, init, graphics };
  },
};
