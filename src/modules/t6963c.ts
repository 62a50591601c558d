// Toshiba T6963C, after its 2002 datasheet.
import { findCharset } from "../charsets/catalogue.js";
import { charactersOf } from "../charsets/charset.js";
import type { Size } from "../core/bitmap.js";
import { address, parseAmount, range } from "../core/bytes.js";
import { formatCount } from "../core/diagnostics.js";
import { asCommands, asData, highByte, plus, type Control } from "../core/pattern.js";
import { commands, data, send, zero, type Step } from "../core/sequence.js";
import { cursor, power } from "./controls.js";
import { clearSteps } from "./frame.js";
import {
  checkWiring,
  GLASS,
  type Cgram,
  type Controller,
  type Graphics,
  type Module,
  type Text,
  type Wiring,
} from "./module.js";
import { simulateT6963c } from "./simulators/t6963c.js";

const OP = {
  cursor: 0x21,
  offset: 0x22,
  pointer: 0x24,
  textHome: 0x40,
  textArea: 0x41,
  graphicHome: 0x42,
  graphicArea: 0x43,
  mode: 0x80, // OR; + 1 XOR, + 3 AND, + 4 attributes
  display: 0x90,
  cursorHeight: 0xa0, // + the rows less one
  autoWrite: 0xb0,
  autoEnd: 0xb2,
};

const MODE = { or: 0, xor: 1, and: 3, attributes: 0x04, externalCg: 0x08 };
const DISPLAY = { blink: 0x01, cursor: 0x02, text: 0x04, graphics: 0x08 };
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
  /** Absent if the user has not said how much there is. */
  readonly ram?: number;
}

const overlap = (a: number, aBytes: number, b: number, bBytes: number): boolean => a < b + bBytes && b < a + aBytes;
const span = (start: number, bytes: number): string => `${address(start)}-${address(start + bytes - 1)}`;

/** The defaults are the 240x128 module's own map: text at 0000, graphics at 0800, user glyphs from 1C00. */
function memoryMap(size: Size, wiring: Wiring): MemoryMap {
  const { fontWidth = 8, home = 0x800, offset = 3, internalRom = true } = wiring;
  const columns = Math.ceil(size.width / fontWidth);
  checkWiring(
    columns <= 80,
    `${size.width} dots are ${columns} columns of ${fontWidth}, and the T6963C drives 80`,
    "Check the width and `fontWidth`.",
  );
  const { stride = columns } = wiring;
  const ram = wiring.ram === undefined ? undefined : parseAmount(wiring.ram);
  checkWiring(!(Number(ram) > 0x10000), "the T6963C addresses 64K of RAM", "Lower `ram`.");
  checkWiring(
    stride >= columns,
    `a stride of ${stride} is less than the ${columns} bytes of a row`,
    `Use ${columns} or more.`,
  );
  const [textBytes, graphicBytes] = [(stride * size.height) / 8, stride * size.height];
  // Graphics at 0000 are common; the text then goes after them.
  const { textHome = home < textBytes ? home + graphicBytes : 0 } = wiring;
  checkWiring(
    Math.max(home + graphicBytes, textHome + textBytes) <= (ram ?? 0x10000),
    `the screen runs past the ${formatCount(ram ?? 0x10000)} bytes of RAM`,
    "Lower `home`, `textHome` or `stride`.",
  );
  checkWiring(
    !overlap(textHome, textBytes, home, graphicBytes),
    `the text at ${span(textHome, textBytes)} overlaps the graphics at ${span(home, graphicBytes)}`,
    "Move `textHome` or `home`.",
  );
  return { fontWidth, stride, home, textHome, offset, internalRom, textBytes, graphicBytes, ram };
}

const MOST_PAGES = 16;

/** Where frames start: at `home`, then wherever the text and the user glyphs leave room. */
function pageHomes({ home, graphicBytes, textHome, textBytes, offset, ram = 0 }: MemoryMap): number[] {
  const homes = [home];
  const taken = [
    [home, graphicBytes],
    [textHome, textBytes],
    [offset * 0x800, 0x800],
  ];
  for (let at = 0; at + graphicBytes <= ram && homes.length < MOST_PAGES;) {
    const obstacle = taken.find(([start, bytes]) => overlap(at, graphicBytes, start, bytes));
    if (!obstacle) homes.push(at);
    at = obstacle ? obstacle[0] + obstacle[1] : at + graphicBytes;
  }
  return homes;
}

function graphicArea({ height }: Size, map: MemoryMap): Graphics {
  const { fontWidth, stride, home } = map;
  return {
    layout: { order: "rows", dotsPerByte: fontWidth },
    unit: { width: fontWidth, height: 1 },
    ramWidth: stride * fontWidth,
    zones: [{ x: 0, y: 0, width: stride * fontWidth, height, chip: 0, column: home, row: 0 }],
    stride,
    point: [...asData(plus(0, "column"), highByte("column")), ...asCommands(OP.pointer, OP.autoWrite)],
    end: asCommands(OP.autoEnd),
    pages: pageHomes(map).map((each) => (each - home) & 0xffff),
  };
}

function controlsOf(mode: number, pages: readonly number[]): Control[] {
  const shown = DISPLAY.text + DISPLAY.graphics;
  return [
    power(asCommands(plus(OP.display, "on", shown))),
    cursor([
      ...asData(plus(0, "column"), plus(0, "row")),
      ...asCommands(OP.cursor, plus(OP.display + shown, "on", DISPLAY.cursor + DISPLAY.blink)),
    ]),
    {
      name: "cursor_height",
      about: "Sets the cursor's height, from 1 to 8 rows.",
      parameters: [{ name: "rows", least: 1, most: 8 }],
      writes: asCommands(plus(OP.cursorHeight - 1, "rows")),
    },
    {
      name: "mode",
      about: "Says how text and graphics are combined.",
      parameters: [{ name: "mode", values: [MODE.or, MODE.xor, MODE.and] }],
      constants: { or: 0, xor: 1, and: 2 },
      writes: asCommands(plus(mode, "mode")),
    },
    {
      name: "show_page",
      about: "Shows one of the frames that the RAM holds, at once.",
      parameters: [{ name: "page", values: pages }],
      writes: [...asData(plus(0, "page"), highByte("page")), ...asCommands(OP.graphicHome)],
    },
  ];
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
  checkWiring(
    start + bytes <= (map.ram ?? 0x10000),
    `the user glyphs at ${span(start, bytes)} lie outside the RAM`,
    "Lower `offset`.",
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
    repertoire: () => (map.internalRom ? charactersOf(findCharset("t6963c")) : []),
    printer: "cells",
    printCode: (codePoint, own) => (own ? own.code + (own.height === 16 ? 0x100 : 0) : (inRom(codePoint) ?? 0)),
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
  drives: "up to 80 columns and 128 rows, in whole rows of 8",
  examples: ["240x128", "240x64", "160x128", "128x64"],
  wiring: ["fontWidth", "stride", "home", "textHome", "offset", "internalRom", "ram"],
  create(size, wiring) {
    if (size.width > 640 || size.height > 128 || size.height % 8 !== 0) return undefined;
    const map = memoryMap(size, wiring);
    const graphics = graphicArea(size, map);
    const clear = [...beginWrite(map.textHome), zero(0, map.textBytes), ...END_WRITE, ...clearSteps(graphics, size)];
    const pages = pageHomes(map);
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
      ...clear,
      ...commands(0, OP.display + DISPLAY.text + DISPLAY.graphics),
    ];
    const simulate: Module["simulate"] = (glyphs) => simulateT6963c(size, map.fontWidth, glyphs);
    return {
      ...size,
      glass: GLASS.grey,
      init,
      graphics,
      clear,
      clearHidden: pages.slice(1).flatMap((home) => [...beginWrite(home), zero(0, map.graphicBytes), ...END_WRITE]),
      controls: controlsOf(mode, pages),
      cgram: userGlyphs(map),
      text: textArea(size, map, mode),
      simulate,
    };
  },
};
