// The SDEC's sheet lists its commands and little else. Inferred here: a character keeps the glyph that it had when it
// was written, and the cursor wraps from each line's end to the other line. A marquee is drawn at its start.
import { NATIONAL_SETS, sdecChar, sdecTables, type SdecTable } from "../../charsets/sdec.js";
import { blank, invert, stamp } from "../../core/bitmap.js";
import { hex } from "../../core/bytes.js";
import type { RomGlyphs, Simulator } from "../module.js";
import { connect, reject } from "./bus.js";

const [COLUMNS, CELLS] = [24, 48];

interface Cell {
  readonly codePoint: number;
  readonly reversed: boolean;
}

/** Reads a command by yielding for each of its bytes. */
type Reading<T = void> = Generator<void, T, number>;

const findTable = (number: number): SdecTable =>
  sdecTables().find((table) => table.number === number) ?? reject(`there is no code table ${hex(number)}`);
const findSet = (number: number): number =>
  number < NATIONAL_SETS.length ? number : reject(`there is no national set ${hex(number)}`);
const within = (value: number, least: number, most: number): number =>
  value >= least && value <= most ? value : reject(`this operand must be ${hex(least)} to ${hex(most)}`);

export function simulateSdec(glyphs: RomGlyphs): Simulator {
  let cells: Cell[] = [];
  const logo: Cell[] = [];
  let [table, national, reversed, cursor] = [findTable(0), 0, false, 0];

  const reset = (): void => void ([cells, table, national, reversed, cursor] = [[], findTable(0), 0, false, 0]);
  const move = (by: number): void => void (cursor = (cursor + by + CELLS) % CELLS);

  function toCell(byte: number, fromTable: SdecTable, fromSet: number): Cell {
    if (byte < 0x20 && byte !== 0x07) reject("this is neither a character nor a command that can come here");
    return { codePoint: sdecChar(fromTable, fromSet, byte), reversed };
  }

  function* line(target: Cell[], row: number, length: number, fromTable: SdecTable, fromSet: number): Reading {
    for (let i = 0; i < length; i++) {
      const cell = toCell(yield, fromTable, fromSet);
      if (i < COLUMNS) target[COLUMNS * row + i] = cell;
    }
  }

  function* cursorTo(): Reading {
    const x = within(yield, 1, COLUMNS);
    cursor = COLUMNS * (within(yield, 1, 2) - 1) + x - 1;
  }

  function* escape(): Reading {
    const letter = String.fromCharCode(yield);
    if (letter === "@") reset();
    else if (letter === "t") table = findTable(yield);
    else if (letter === "R") national = findSet(yield);
    else if (letter === "_") within(yield, 0, 1);
    else if (letter === "l") yield* cursorTo();
    else if (letter === "Q") {
      const kind = "ABJK".indexOf(String.fromCharCode(yield));
      if (kind < 0) reject("ESC Q takes A, B, J or K");
      yield* line(cells, kind & 1, kind < 2 ? COLUMNS : 40, table, national);
      if ((yield) !== 0x0d) reject("the string must end with 0D here");
    } else if (letter === "s") {
      const row = within(yield, 1, 2) - 1;
      const setting = yield;
      yield* line(logo, row, COLUMNS, findTable(within(setting >> 4, 0, 0x0c)), findSet(setting & 15));
    } else reject("there is no such ESC command");
  }

  function* unitSeparator(): Reading {
    const letter = String.fromCharCode(yield);
    if (letter === "\n") move(-COLUMNS);
    else if (letter === "\r") move(COLUMNS - 1 - (cursor % COLUMNS));
    else if (letter === "B") cursor = CELLS - 1;
    else if (letter === "$") yield* cursorTo();
    else if (letter === "r") reversed = within(yield, 0, 1) === 1;
    else if (letter === "C") within(yield, 0, 1);
    else if (letter === "X") within(yield, 1, 10);
    else if (letter === "A") within(yield, 0, 0);
    else if (letter !== "F" && letter !== "G") reject("there is no such US command");
  }

  function* stream(): Reading {
    for (;;) {
      const byte = yield;
      if (byte === 0x1b) yield* escape();
      else if (byte === 0x1f) yield* unitSeparator();
      else if (byte === 0x0c) [cells, cursor] = [[], 0];
      else if (byte === 0x0d) move(-(cursor % COLUMNS));
      else if (byte >= 0x08 && byte <= 0x0b) move([-1, 1, COLUMNS, -cursor][byte - 0x08]);
      else {
        cells[cursor] = toCell(byte, table, national);
        move(1);
      }
    }
  }

  let reading: Reading | undefined;
  function data(value: number): void {
    const current = reading ?? stream();
    if (!reading) current.next();
    // A rejected byte ends the generator, so the next byte starts a new one.
    reading = undefined;
    current.next(value);
    reading = current;
  }

  return {
    write: connect("SDEC", [
      { data, command: () => reject("a serial line has no command pin: send every byte as data") },
    ]),
    dots() {
      const glass = blank(8 * COLUMNS, 32);
      cells.forEach((cell, i) => {
        const glyph = glyphs(cell.codePoint, { width: 8, height: 16 });
        stamp(glass, cell.reversed ? invert(glyph) : glyph, 8 * (i % COLUMNS), 16 * Math.floor(i / COLUMNS));
      });
      return glass;
    },
    restart() {
      reset();
      [cells, reading] = [logo.slice(), undefined];
    },
  };
}
