// Hitachi HD44780 and its clones. The size in a module's name counts characters.
import { charactersOf } from "../charsets/charset.js";
import { HD44780_ROMS } from "../charsets/hd44780.js";
import { range } from "../core/bytes.js";
import { asCommands, onChips, plus } from "../core/pattern.js";
import { commands, rewind, send, wait, type Step } from "../core/sequence.js";
import { cursor, power } from "./controls.js";
import { checkWiring, GLASS, type Controller } from "./module.js";
import { simulateHd44780 } from "./simulators/hd44780.js";

const OP = {
  clear: 0x01,
  entryIncrement: 0x06,
  displayOff: 0x08,
  displayOn: 0x0c, // + 2 with the cursor
  functionSet: 0x20,
  cgramAddress: 0x40,
  address: 0x80,
};
const [EIGHT_BIT, TWO_LINES] = [0x10, 0x08];

/** A 16x1 module is often one line of 8 characters beside another. */
const HALF_LINE = { column: 8, address: OP.address + 0x40 };

export const hd44780: Controller = {
  name: "hd44780",
  drives: "up to 40x1, 40x2 and 20x4 characters, and 40x4 with two chips",
  examples: ["16x2", "20x4", "8x2", "40x4"],
  wiring: ["bus", "rom", "halves"],
  create({ width: columns, height: rows }, { bus = 8, rom, halves }) {
    const hasTwoChips = columns === 40 && rows === 4;
    if (columns > 40 || ![1, 2, 4].includes(rows) || (rows === 4 && columns > 20 && !hasTwoChips)) return undefined;
    const mayFold = columns === 16 && rows === 1;
    checkWiring(mayFold || halves === undefined, "`halves` applies only to the hd44780-16x1", "Take it out.");
    const characters = HD44780_ROMS[rom ?? "common"];
    const inRom = characters.encode;
    const chips = hasTwoChips ? [0, 1] : [0];
    const toAll = (...values: number[]): Step[] => chips.flatMap((chip) => commands(chip, ...values));
    // Lines 3 and 4 of one chip continue lines 1 and 2.
    const lines = range(0, rows - 1).map((row) => ({
      chip: hasTwoChips ? row >> 1 : 0,
      address: OP.address + 0x40 * (row & 1) + (hasTwoChips ? 0 : columns * (row >> 1)),
    }));
    // From any state: the nibble 3 three times, and then 2 for a 4-bit bus. There `write` sends two nibbles,
    // so each goes behind a harmless 0, and gets its wait.
    const wake = (bus === 4 ? [0x03, 0x03, 0x03, 0x02] : [0x30, 0x30, 0x30]).flatMap((value) => [
      ...toAll(value),
      wait(5),
    ]);
    const functionSet = OP.functionSet + (bus === 8 ? EIGHT_BIT : 0) + (rows > 1 || halves ? TWO_LINES : 0);
    const size = { width: 6 * columns - 1, height: 9 * rows - 1 };
    const caution = {
      message: "many 16x1 modules are wired as 8x2, and this one is taken to be a single line",
      cure: "Say which, with `halves: true` or `halves: false` beside the module's `name`.",
      assumed: "halves: false",
    };
    return {
      ...size,
      glass: GLASS.yellowGreen,
      init: [
        wait(50),
        ...wake,
        ...toAll(functionSet, OP.displayOff, OP.clear),
        wait(5),
        ...toAll(OP.entryIncrement, OP.displayOn),
      ],
      clear: [...toAll(OP.clear), wait(5)],
      controls: [
        power(onChips(chips, asCommands(plus(OP.displayOff, "on", OP.displayOn - OP.displayOff)))),
        cursor([
          ...onChips(chips, asCommands(OP.displayOn)),
          ...asCommands(plus(0, "address"), plus(OP.displayOn, "on", 2)),
        ]),
      ],
      cgram: {
        slots: 8,
        layout: { order: "rows", dotsPerByte: 5 },
        cells: [{ width: 5, height: 8 }],
        code: (slot) => slot,
        upload: (first, count) =>
          chips.flatMap((chip) => [
            ...(chip > 0 ? [rewind(8 * count)] : []),
            ...commands(chip, OP.cgramAddress + 8 * first),
            send(chip, 8 * count),
            ...commands(chip, OP.address),
          ]),
      },
      text: {
        screen: {
          lines,
          columns,
          fold: halves ? HALF_LINE : undefined,
          put: [
            { op: "addressCommand", chip: 0 },
            { op: "text", chip: 0 },
          ],
        },
        pitch: { width: 6, height: 9 },
        styles: [],
        has: (codePoint) => inRom(codePoint) !== undefined,
        repertoire: () => charactersOf(characters),
        printer: "cells",
        printCode: (codePoint, own) => own?.code ?? inRom(codePoint) ?? 0x20,
        encode: (codePoints, _, user) => ({
          bytes: codePoints.map((codePoint) => inRom(codePoint) ?? user.get(codePoint)?.code ?? 0x20),
          rows: 1,
          columns: codePoints.length,
        }),
      },
      caution: mayFold && halves === undefined ? caution : undefined,
      simulate: (glyphs) => simulateHd44780({ columns, rows, halves, rom }, glyphs),
    };
  },
};
