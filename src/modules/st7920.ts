// Sitronix ST7920, after its datasheet V4.0.
import { findCharset } from "../charsets/catalogue.js";
import { charactersOf } from "../charsets/charset.js";
import type { Size } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import { describeChar, listSome } from "../core/diagnostics.js";
import type { Zone } from "../core/display.js";
import { ROWS } from "../core/layouts.js";
import { asCommands, onChips, plus, type Control, type Pattern, type Term } from "../core/pattern.js";
import { commands, rewind, send, wait, type Step } from "../core/sequence.js";
import { isIdeograph } from "../core/unicode.js";
import { cursor, power, scroll, standby } from "./controls.js";
import { clearBelow, clearSteps } from "./frame.js";
import { GLASS, type Cgram, type Controller, type Graphics, type Icons, type Module, type Text } from "./module.js";
import { simulateSt7920 } from "./simulators/st7920.js";

const OP = {
  clear: 0x01,
  standby: 0x01, // extended set
  scrollOff: 0x02, // extended set, SR = 0: 40 + a addresses RAM, not the scroll offset
  scrollOn: 0x03,
  reverseLine: 0x04, // extended set
  entryIncrement: 0x06,
  displayOff: 0x08,
  displayOn: 0x0c, // + 2 with the cursor
  functionSet: 0x20,
  cgramAddress: 0x40, // the icon RAM or the scroll offset, in the extended set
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

function gdramZones(size: Size): Zone[] {
  const width = 16 * Math.ceil(size.width / 16);
  return range(0, (size.height - 1) >> 5).map((half) => {
    const { chip, word } = locateRow(size, 32 * half);
    return { x: 0, y: 32 * half, width, height: Math.min(32, size.height), chip, column: word, row: 0 };
  });
}

/** `enter` and `leave` go around the commands of the extended set. */
function controlsOf(size: Size, enter: Pattern, leave: Pattern): Control[] {
  const toAll = (...values: (number | Term)[]): Pattern => onChips(chipsOf(size), asCommands(...values));
  const [enterAll, leaveAll] = [onChips(chipsOf(size), enter), onChips(chipsOf(size), leave)];
  return [
    // Any command ends standby, which is in the extended set.
    power([...leaveAll, ...toAll(plus(OP.displayOff, "on", OP.displayOn - OP.displayOff))]),
    standby([...toAll(OP.displayOff), ...enterAll, ...toAll(OP.standby)]),
    scroll(64, [...enterAll, ...toAll(OP.scrollOn, plus(OP.cgramAddress, "line")), ...leaveAll]),
    {
      name: "reverse_line",
      about:
        "Swaps dark and light in one of a chip's text lines, or swaps them back. On 128x64, line 0 is rows 0 and 2.",
      parameters: [{ name: "line", most: 3 }],
      writes: [...enterAll, ...toAll(plus(OP.reverseLine, "line")), ...leaveAll],
    },
    cursor([...toAll(OP.displayOn), ...asCommands(plus(0, "address"), plus(OP.displayOn, "on", 2))]),
  ];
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
    repertoire: () => ["st7920-ascii", fullWidthRom].flatMap((name) => charactersOf(findCharset(name))),
    printer: "words",
    printCode: (codePoint, own) => (own ? 0x100 + own.code : (halfWidth(codePoint) ?? fullWidth(codePoint) ?? 0x20)),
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
    // With G set beforehand, the picture does not blink off on the way into the extended set.
    const enter = asCommands(basic + GRAPHICS_ON, basic + EXTENDED + GRAPHICS_ON, basic + EXTENDED + GRAPHICS_ON);
    const leave = asCommands(basic + GRAPHICS_ON, basic);
    const graphics: Graphics = {
      layout: ROWS,
      unit: { width: 16, height: 1 },
      zones: gdramZones(size),
      point: asCommands(plus(OP.address, "row"), plus(OP.address, "column")),
      enter,
      leave,
      before,
      after,
      resume: [...before, ...after],
    };
    const unseen = { ...graphics, before: toAll(basic + EXTENDED), after: toAll(basic) };
    const init = [
      wait(50),
      ...[basic, basic, OP.displayOn].flatMap((value) => [...toAll(value), wait(1)]),
      ...toAll(OP.clear),
      wait(10),
      ...toAll(OP.entryIncrement),
      // Clear leaves GDRAM as it is, so it is zeroed before it is shown.
      ...clearSteps(unseen, size),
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
      clear: [...toAll(OP.clear), wait(10), ...clearSteps(unseen, size)],
      clearHidden: clearBelow(unseen, 64),
      controls: controlsOf(size, enter, leave),
      cgram,
      icons,
      text: { ...textMode(size, fullWidthRom), romCaution: wiring.charset ? undefined : simplifiedCaution },
      simulate: (glyphs) => simulateSt7920(size, fullWidthRom, glyphs),
    };
  },
};
