// Sitronix ST7920, after its datasheet V4.0.
import { findCharset } from "../charsets/catalogue.js";
import type { Rect, Size } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import { describeChar, listSome } from "../core/diagnostics.js";
import { ROWS } from "../core/layouts.js";
import { commands, rewind, send, wait, type Step } from "../core/sequence.js";
import { isIdeograph } from "../core/unicode.js";
import { clearSteps } from "./frame.js";
import {
  GLASS,
  type Block,
  type Cgram,
  type Controller,
  type Graphics,
  type Icons,
  type Module,
  type Text,
} from "./module.js";
import { simulateSt7920 } from "./simulators/st7920.js";

const OP = {
  clear: 0x01,
  scrollOff: 0x02, // extended set, SR = 0: 40 + a addresses RAM, not the scroll offset
  entryIncrement: 0x06,
  displayOn: 0x0c,
  functionSet: 0x20,
  cgramAddress: 0x40, // the icon RAM, in the extended set
  address: 0x80,
};

/** Bits of the function set. Only one may change at a time. */
const [EIGHT_BIT, EXTENDED, GRAPHICS_ON] = [0x10, 0x04, 0x02];

/** Where a row of the glass lies. One chip drives 32 rows: 128x64 is folded, and 192x64 has two chips, top and bottom. */
function locateRow(size: Size, y: number): { chip: number; row: number; word: number } {
  const half = y >> 5;
  return size.width > 128 ? { chip: half, row: y & 31, word: 0 } : { chip: 0, row: y & 31, word: 8 * half };
}

const chipsOf = (size: Size): number[] => range(0, locateRow(size, size.height - 1).chip);

function gdramBlocks(size: Size, area: Rect): Block[] {
  const block = (y: number): Block => {
    const { chip, row, word } = locateRow(size, y);
    return {
      area: { ...area, y, height: 1 },
      chip,
      before: commands(chip, OP.address + row, OP.address + word + area.x / 16),
    };
  };
  const isWholeFolded = size.width === 128 && area.width === 128 && area.height === 64;
  // X runs on from the upper half into the lower, so one address serves both rows.
  if (isWholeFolded) return range(0, 31).flatMap((y) => [block(y), { ...block(y + 32), before: [] }]);
  return range(area.y, area.y + area.height - 1).map(block);
}

/** An address holds a word: one full-width character, two half-width ones, or a CGRAM glyph. */
function textMode(size: Size, fullWidthRom: string): Text {
  const halfWidth = (codePoint: number): number | undefined => findCharset("st7920-ascii").encode(codePoint);
  const fullWidth = (codePoint: number): number | undefined => findCharset(fullWidthRom).encode(codePoint);
  const lines = range(0, Math.floor(size.height / 16) - 1).map((line) => {
    const { chip, row, word } = locateRow(size, 16 * line);
    return { chip, address: OP.address + row + word };
  });
  return {
    screen: {
      lines,
      columns: Math.floor(size.width / 16),
      put: [
        { op: "addressCommand", chip: 0 },
        { op: "text", chip: 0 },
      ],
      padWords: true,
    },
    pitch: { width: 16, height: 16 },
    styles: [],
    has: (codePoint) => (halfWidth(codePoint) ?? fullWidth(codePoint)) !== undefined,
    encode(codePoints, _, user) {
      const bytes: number[] = [];
      let pads = 0;
      for (const codePoint of codePoints) {
        const half = halfWidth(codePoint);
        const word = half === undefined ? (fullWidth(codePoint) ?? user.get(codePoint)?.code ?? 0) : 0;
        // The pad is a space: 00 would select CGRAM.
        if (half === undefined && bytes.length % 2 === 1) {
          bytes.push(0x20);
          pads++;
        }
        bytes.push(...(half === undefined ? [word >> 8, word & 0xff] : [half]));
      }
      return { bytes, rows: 1, columns: Math.ceil(bytes.length / 2), pads };
    },
  };
}

function simplifiedCaution(lacking: readonly number[]): Module["caution"] {
  const simplified = lacking.filter(
    (each) =>
      isIdeograph(each) &&
      findCharset("gb2312").encode(each) !== undefined &&
      findCharset("big5").encode(each) === undefined,
  );
  if (simplified.length === 0) return undefined;
  return {
    message: `the ST7920 is taken to have the Big5 ROM, but the text is in GB2312: ${listSome(simplified, describeChar)}`,
    cure: "Say which it has, with `charset: gb2312` (ST7920-0B) or `charset: big5` (-0A) beside the module's `name`.",
  };
}

export const st7920: Controller = {
  name: "st7920",
  drives: "up to 256x32, 128x64, and 192x64 with two chips",
  examples: ["128x64", "144x32", "160x32", "192x32", "256x32", "192x64"],
  wiring: ["bus", "charset"],
  create(size, wiring) {
    const { width, height } = size;
    if (!(width <= 256 && height <= 32) && !(height === 64 && (width === 128 || width === 192))) return undefined;
    const basic = OP.functionSet + (wiring.bus === 4 ? 0 : EIGHT_BIT);
    const toAll = (...values: number[]): Step[] => chipsOf(size).flatMap((chip) => commands(chip, ...values));
    const before = toAll(basic + EXTENDED, basic + EXTENDED + GRAPHICS_ON);
    // Back to the basic set, where G has no effect: the picture stays.
    const after = toAll(basic + GRAPHICS_ON, basic);
    const graphics: Graphics = {
      layout: ROWS,
      unit: { width: 16, height: 1 },
      blocks: (area) => gdramBlocks(size, area),
      before,
      after,
      resume: [...before, ...after],
    };
    const init = [
      wait(50),
      ...[basic, basic, OP.displayOn].flatMap((value) => [...toAll(value), wait(1)]),
      ...toAll(OP.clear),
      wait(10),
      ...toAll(OP.entryIncrement),
      // Clear leaves GDRAM as it is, so it is zeroed before it is shown.
      ...clearSteps({ ...graphics, before: toAll(basic + EXTENDED), after: toAll(basic) }, size),
    ];
    const cgram: Cgram = {
      slots: 4,
      layout: ROWS,
      cells: [{ width: 16, height: 16 }],
      code: (slot) => 2 * slot,
      upload: (first, count) => [
        ...toAll(basic + EXTENDED, OP.scrollOff, basic),
        ...range(first, first + count - 1).flatMap((slot) =>
          chipsOf(size).flatMap((chip) => [
            ...commands(chip, OP.cgramAddress + 16 * slot),
            ...(chip > 0 ? [rewind(32)] : []),
            send(chip, 32),
          ]),
        ),
        ...toAll(OP.address),
      ],
    };
    const [enterIcons, leaveIcons] = [commands(0, basic + EXTENDED, OP.scrollOff), commands(0, basic)];
    const icons: Icons = {
      upload: (words) => [
        ...enterIcons,
        ...range(0, words - 1).flatMap((word) => [...commands(0, OP.cgramAddress + word), send(0, 2)]),
        ...leaveIcons,
      ],
      firstAddress: OP.cgramAddress,
      select: [...enterIcons, { op: "addressCommand", chip: 0 }],
      store: [{ op: "addressHigh", chip: 0 }, { op: "addressLow", chip: 0 }, ...leaveIcons],
    };
    const fullWidthRom = wiring.charset === "gb2312" ? "gb2312" : "big5-st7920";
    return {
      ...size,
      glass: height === 64 ? GLASS.yellowGreen : GLASS.grey,
      init,
      graphics,
      cgram,
      icons,
      text: { ...textMode(size, fullWidthRom), romCaution: wiring.charset ? undefined : simplifiedCaution },
      simulate: (glyphs) => simulateSt7920(size, wiring.bus ?? 8, fullWidthRom, glyphs),
    };
  },
};
