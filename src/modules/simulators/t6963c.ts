import { findCharset } from "../../charsets/catalogue.js";
import { dotAt, generate, type Bitmap, type Size } from "../../core/bitmap.js";
import type { RomGlyphs, Simulator } from "../module.js";
import { connect, noise, reject } from "./bus.js";

const POWER_ON = { cursor: 0, offset: 0, pointer: 0, textHome: 0, textArea: 0, graphicHome: 0, graphicArea: 0 };

const REGISTERS = new Map<number, keyof typeof POWER_ON>([
  [0x21, "cursor"],
  [0x22, "offset"],
  [0x24, "pointer"],
  [0x40, "textHome"],
  [0x41, "textArea"],
  [0x42, "graphicHome"],
  [0x43, "graphicArea"],
]);

const [OR, XOR, AND, ATTRIBUTES] = [0, 1, 3, 4];

export function simulateT6963c(size: Size, fontWidth: number, glyphs: RomGlyphs): Simulator {
  const ram = noise(0x10000);
  const set = { ...POWER_ON };
  let [mode, display, cursorLines] = [OR, 0, 1];
  let auto: "write" | "read" | undefined;
  // The chip keeps the last two.
  let operands: number[] = [];
  const at = (address: number): number => ram[address & 0xffff];
  const move = (step: number): void => void (set.pointer = (set.pointer + step) & 0xffff);

  function command(value: number): void {
    const given = operands;
    operands = [];
    const register = REGISTERS.get(value);
    if (value === 0xb2 || value === 0xb3) auto = undefined;
    else if (auto) reject("only B2 or B3 is accepted in auto mode");
    else if (register) {
      if (given.length < 2) reject("this command needs two operands before it");
      if (register === "offset" && (given[0] > 0x1f || given[1] !== 0))
        reject("the offset has 5 bits, and its second operand is 00");
      if (register.endsWith("Area") && given[1] !== 0) reject("the second operand must be 00");
      set[register] = given[0] | (given[1] << 8);
    } else if (value >> 4 === 0x8)
      mode = [OR, XOR, AND, ATTRIBUTES].includes(value & 7) ? value & 15 : reject("there is no such mode");
    else if (value >> 4 === 0x9) display = value & 15;
    else if (value >> 3 === 0xa0 >> 3) cursorLines = (value & 7) + 1;
    else if (value === 0xb0 || value === 0xb1) auto = value === 0xb0 ? "write" : "read";
    else if (value >= 0xc0 && value <= 0xc5) {
      if (value % 2 === 0) ram[set.pointer] = given.at(-1) ?? reject("this command needs its data before it");
      move([1, -1, 0][(value & 7) >> 1]);
    } else if (value >= 0xf0)
      ram[set.pointer] = (ram[set.pointer] & ~(1 << (value & 7))) | (((value >> 3) & 1) << (value & 7));
    else if (value === 0xe8) reject("screen copy is not simulated");
    else if (value !== 0xe0) reject("there is no such command");
  }

  function data(value: number): void {
    if (auto === "read") reject("nothing can be written in auto read mode");
    if (auto === undefined) return void (operands = [...operands.slice(-1), value]);
    ram[set.pointer] = value;
    move(1);
  }

  function dots(blinkedOff = false): Bitmap {
    const romGlyphs: Bitmap[] = [];
    const cell = { width: fontWidth, height: 8, flushRight: true };
    return generate(size.width, size.height, (x, y) => {
      const [column, line, bit] = [Math.floor(x / fontWidth), y >> 3, fontWidth - 1 - (x % fontWidth)];
      const code = at(set.textHome + line * set.textArea + column);
      const shape =
        mode & 8 || code >= 0x80
          ? (at(set.offset * 0x800 + code * 8 + (y & 7)) >> bit) & 1
          : dotAt((romGlyphs[code] ??= glyphs(findCharset("t6963c").codePoints[code], cell)), x % fontWidth, y & 7);
      const isCursor =
        display & 2 &&
        set.cursor === (column | (line << 8)) &&
        (y & 7) >= 8 - cursorLines &&
        !(display & 1 && blinkedOff);
      const text = display & 4 ? shape | Number(isCursor) : 0;
      if (!(display & 8)) return text;
      if ((mode & 7) === ATTRIBUTES) {
        const attribute = at(set.graphicHome + line * set.graphicArea + column);
        if (!(display & 4) || (attribute & 7) === 3 || (attribute & 8 && blinkedOff)) return 0;
        return (attribute & 7) === 5 ? text ^ 1 : text;
      }
      const graphic = (at(set.graphicHome + y * set.graphicArea + column) >> bit) & 1;
      return !(display & 4)
        ? graphic
        : (mode & 7) === AND
          ? text & graphic
          : (mode & 7) === XOR
            ? text ^ graphic
            : text | graphic;
    });
  }

  return { write: connect("T6963C", [{ command, data }]), dots };
}
