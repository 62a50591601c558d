// Toshiba T6963C, after its 2002 datasheet.
import { findCharset } from "../charsets/catalogue.js";
import type { Size } from "../core/bitmap.js";
import { address, range } from "../core/bytes.js";
import { commands, data, send, zero, type Step } from "../core/sequence.js";
import { clearSteps } from "./frame.js";
import {
  checkWiring,
  GLASS,
  type Block,
  type Cgram,
  type Controller,
  type Graphics,
  type Module,
  type Text,
  type Wiring,
} from "./module.js";
import { simulateT6963c } from "./simulators/t6963c.js";

const OP = {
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

const MODE = { attributes: 0x04, externalCg: 0x08 };
const DISPLAY = { text: 0x04, graphics: 0x08 };
const ATTRIBUTE = { reverse: 0x05, blink: 0x08 };

/** Operands go first, low byte first. */
const withOperand = (opcode: number, operand: number): Step[] => [
  ...data(0, operand & 0xff, operand >> 8),
  ...commands(0, opcode),
];
const beginWrite = (at: number): Step[] => [...withOperand(OP.pointer, at), ...commands(0, OP.autoWrite)];
const END_WRITE = commands(0, OP.autoEnd);

interface MemoryMap extends Required<
  Pick<Wiring, "fontWidth" | "stride" | "home" | "textHome" | "offset" | "internalRom">
> {
  readonly textBytes: number;
  readonly graphicBytes: number;
}

const overlap = (a: number, aBytes: number, b: number, bBytes: number): boolean => a < b + bBytes && b < a + aBytes;
const span = (start: number, bytes: number): string => `${address(start)}-${address(start + bytes - 1)}`;

/** The defaults are the 240x128 module's own map: text at 0000, graphics at 0800, user glyphs from 1C00. */
function memoryMap(size: Size, wiring: Wiring): MemoryMap {
  const { fontWidth = 8, home = 0x800, offset = 3, internalRom = true } = wiring;
  const columns = Math.ceil(size.width / fontWidth);
  const { stride = columns } = wiring;
  checkWiring(
    stride >= columns,
    `a stride of ${stride} is less than the ${columns} bytes of a row`,
    `Use ${columns} or more.`,
  );
  const [textBytes, graphicBytes] = [(stride * size.height) / 8, stride * size.height];
  // Graphics at 0000 are common; the text then goes after them.
  const { textHome = home < textBytes ? home + graphicBytes : 0 } = wiring;
  checkWiring(
    Math.max(home + graphicBytes, textHome + textBytes) <= 0x10000,
    "the screen runs past the T6963C's 64 KiB",
    "Lower `home`, `textHome` or `stride`.",
  );
  checkWiring(
    !overlap(textHome, textBytes, home, graphicBytes),
    `the text at ${span(textHome, textBytes)} overlaps the graphics at ${span(home, graphicBytes)}`,
    "Move `textHome` or `home`.",
  );
  return { fontWidth, stride, home, textHome, offset, internalRom, textBytes, graphicBytes };
}

function graphicArea({ fontWidth, stride, home }: MemoryMap): Graphics {
  return {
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
}

function writeGlyphs(map: MemoryMap, code: number, bytes: number, run: typeof send): Step[] {
  const start = map.offset * 0x800 + code * 8;
  const isFree =
    !overlap(start, bytes, map.home, map.graphicBytes) && !overlap(start, bytes, map.textHome, map.textBytes);
  checkWiring(
    isFree,
    `the user glyphs at ${span(start, bytes)} overlap the text or graphics`,
    "Give the module another `offset` or `home`, within its RAM.",
  );
  return [...withOperand(OP.offset, map.offset), ...beginWrite(start), run(0, bytes), ...END_WRITE];
}

function userGlyphs(map: MemoryMap): Cgram {
  const firstCode = map.internalRom ? 0x80 : 0;
  const slot = { width: map.fontWidth, height: 8, flushRight: true };
  return {
    slots: 0x100 - firstCode,
    layout: { order: "rows", dotsPerByte: map.fontWidth },
    // Four codes make 16x16 only with the 8x8 font.
    cells: map.fontWidth === 8 ? [slot, { width: 16, height: 16 }] : [slot],
    code: (index) => firstCode + index,
    upload: (first, count) => writeGlyphs(map, firstCode + first, 8 * count, send),
    blankSlot: map.internalRom ? undefined : 0,
  };
}

function textArea(size: Size, map: MemoryMap, mode: number): Text {
  const inRom = (codePoint: number): number | undefined =>
    map.internalRom ? findCharset("t6963c").encode(codePoint) : undefined;
  const put: Step[] = [
    { op: "addressLow", chip: 0 },
    { op: "addressHigh", chip: 0 },
    ...commands(0, OP.pointer, OP.autoWrite),
    { op: "text", chip: 0 },
    ...END_WRITE,
  ];
  const lines = range(0, size.height / 8 - 1).map((line) => ({ chip: 0, address: map.textHome + line * map.stride }));
  return {
    screen: {
      lines,
      columns: Math.floor(size.width / map.fontWidth),
      put,
      attributeDistance: (map.home - map.textHome) & 0xffff,
    },
    pitch: { width: map.fontWidth, height: 8 },
    styles: ["reverse", "blink"],
    attributeMode: commands(0, mode + MODE.attributes),
    has: (codePoint) => inRom(codePoint) !== undefined,
    encode(codePoints, style, user) {
      const space = user.get(0x20)?.code ?? 0;
      const upper: number[] = [];
      const lower: number[] = [];
      for (const codePoint of codePoints) {
        const { code, height } = user.get(codePoint) ?? { code: inRom(codePoint) ?? space, height: 8 };
        upper.push(...(height === 16 ? [code, code + 2] : [space]));
        lower.push(...(height === 16 ? [code + 1, code + 3] : [code]));
      }
      const isTall = lower.length > codePoints.length;
      const bytes = isTall ? [...upper, ...lower] : lower;
      const attribute = (style.reverse ? ATTRIBUTE.reverse : 0) + (style.blink ? ATTRIBUTE.blink : 0);
      return { bytes, attributes: bytes.map(() => attribute), rows: isTall ? 2 : 1, columns: lower.length };
    },
  };
}

export const t6963c: Controller = {
  name: "t6963c",
  drives: "up to 640x128, in whole rows of 8",
  examples: ["240x128", "240x64", "160x128", "128x64"],
  wiring: ["fontWidth", "stride", "home", "textHome", "offset", "internalRom"],
  create(size, wiring) {
    if (size.width > 640 || size.height > 128 || size.height % 8 !== 0) return undefined;
    const map = memoryMap(size, wiring);
    const graphics = graphicArea(map);
    const mode = OP.mode + (map.internalRom ? 0 : MODE.externalCg);
    const init = [
      ...commands(0, OP.display),
      ...withOperand(OP.textHome, map.textHome),
      ...withOperand(OP.textArea, map.stride),
      ...withOperand(OP.graphicHome, map.home),
      ...withOperand(OP.graphicArea, map.stride),
      ...commands(0, mode),
      // Cleared text is code 00, which is a space only in the ROM.
      ...(map.internalRom ? withOperand(OP.offset, map.offset) : writeGlyphs(map, 0, 8, zero)),
      ...beginWrite(map.textHome),
      zero(0, map.textBytes),
      ...END_WRITE,
      ...clearSteps(graphics, size),
      ...commands(0, OP.display + DISPLAY.text + DISPLAY.graphics),
    ];
    const simulate: Module["simulate"] = (glyphs) => simulateT6963c(size, map.fontWidth, glyphs);
    return {
      ...size,
      glass: GLASS.grey,
      init,
      graphics,
      cgram: userGlyphs(map),
      text: textArea(size, map, mode),
      simulate,
    };
  },
};
