import { findCharset } from "../../charsets/catalogue.js";
import { charOf } from "../../charsets/charset.js";
import { blank, dotAt, generate, stamp, type Bitmap, type Size } from "../../core/bitmap.js";
import { hex, range } from "../../core/bytes.js";
import { unpackRows } from "../../core/layouts.js";
import type { RomGlyphs, Simulator } from "../module.js";
import { connect, noise, reject, type Chip } from "./bus.js";

interface St7920 extends Chip {
  /** The 256x32 dots that the chip drives. */
  plane(blinkedOff: boolean): Bitmap;
  icons(): number[];
}

function createChip(fullWidthRom: string, glyphs: RomGlyphs): St7920 {
  const rams = {
    ddram: new Uint8Array(128).fill(0x20),
    cgram: noise(128),
    gdram: noise(64 * 32),
    iram: new Uint8Array(32),
  };
  const mode = {
    extended: false,
    graphics: false,
    scrolling: false,
    on: false,
    cursor: false,
    blink: false,
    step: 1,
    follow: false,
  };
  const inverted = [false, false, false, false];
  let target: keyof typeof rams = "ddram";
  let [word, shift, scroll] = [0, 0, 0];
  let isLowByte = false;
  let pendingRow: number | undefined;

  const point = (ram: typeof target, address: number): void => void ([target, word, isLowByte] = [ram, address, false]);

  function basic(value: number): void {
    if (value >= 0xc0) reject("DDRAM addresses end at BF");
    else if (value >= 0x80) point("ddram", value - 0x80);
    else if (value >= 0x40)
      point("cgram", mode.scrolling ? reject("CGRAM cannot be addressed while SR is 1") : value - 0x40);
    else if (value >= 0x18) shift += value & 4 ? -1 : 1;
    else if (value >= 0x10) point("ddram", (word + (value & 4 ? 1 : -1)) & 0x3f);
    else if (value >= 0x08)
      Object.assign(mode, { on: (value & 4) > 0, cursor: (value & 2) > 0, blink: (value & 1) > 0 });
    else if (value >= 0x04) Object.assign(mode, { step: value & 2 ? 1 : -1, follow: (value & 1) > 0 });
    else if (value === 0) reject("there is no such command");
    else {
      if (value === 1) {
        rams.ddram.fill(0x20);
        mode.step = 1;
      }
      shift = 0;
      point("ddram", 0);
    }
  }

  function extended(value: number): void {
    if (value >= 0x80 && pendingRow === undefined)
      pendingRow = value < 0xc0 ? value - 0x80 : reject("GDRAM rows end at 3F");
    else if (value >= 0x80) {
      point("gdram", 16 * (pendingRow ?? 0) + (value < 0x90 ? value - 0x80 : reject("GDRAM words end at 0F")));
      pendingRow = undefined;
    } else if (value >= 0x40 && mode.scrolling) scroll = value - 0x40;
    else if (value >= 0x40) point("iram", value < 0x50 ? value - 0x40 : reject("icon RAM ends at word 0F"));
    else if (value >= 0x10 || value === 0) reject("the extended set has no such command");
    else if (value >= 0x04 && value < 0x08) inverted[value & 3] = !inverted[value & 3];
    else if (value === 2 || value === 3) mode.scrolling = value === 3;
    // That leaves standby and the older chips' sleep command, which change no RAM.
  }

  function checkWord(high: number, low: number): void {
    const code = (high << 8) | low;
    if (high < 0x80 && low >= 0x80)
      reject("a full-width character must start on the high byte of a word; pad with 20 before it");
    if (high > 0 && high < 0x80 && low === 0)
      reject("a CGRAM code must start on the high byte of a word, and the pad is 20, never 00");
    if (high >= 0x80 && charOf(findCharset(fullWidthRom), code) === 0)
      reject(`the ${fullWidthRom} ROM has no character ${hex(code, 4)}`);
  }

  function cellAt(address: number): Bitmap {
    const [high, low] = rams.ddram.subarray(2 * address);
    if (high === 0 && low < 0x10) return unpackRows(rams.cgram, 16 * (low & 6), 16, 16, 2);
    const cell = blank(16, 16);
    if (high >= 0x80) stamp(cell, glyphs(charOf(findCharset(fullWidthRom), (high << 8) | low), cell), 0, 0);
    else
      [high, low].forEach((byte, half) =>
        stamp(cell, glyphs(charOf(findCharset("st7920-ascii"), byte), { width: 8, height: 16 }), 8 * half, 0),
      );
    return cell;
  }

  return {
    command(value) {
      if (isLowByte && target !== "ddram")
        reject(`${target.toUpperCase()} takes whole words, and the last one lacks its low byte`);
      if (pendingRow !== undefined && value < 0x80) reject("a GDRAM row address must be followed by its word address");
      if (value >> 5 !== 1) return mode.extended ? extended(value) : basic(value);
      // DL means nothing on the serial bus, so either value is accepted.
      mode.extended = (value & 4) > 0;
      if (mode.extended) mode.graphics = (value & 2) > 0;
    },
    data(value) {
      if (pendingRow !== undefined) reject("a GDRAM row address must be followed by its word address");
      if (target === "ddram" && isLowByte) checkWord(rams.ddram[2 * word], value);
      rams[target][2 * word + Number(isLowByte)] = value;
      isLowByte = !isLowByte;
      if (isLowByte) return;
      // In GDRAM only X advances, and it wraps within the row.
      word = target === "gdram" ? (word & ~15) | ((word + 1) & 15) : (word + mode.step) & (rams[target].length / 2 - 1);
      if (target === "ddram" && mode.follow) shift += mode.step;
    },
    plane(blinkedOff) {
      const cells: Bitmap[] = [];
      return generate(256, 32, (x, y) => {
        const row = (y + (mode.scrolling ? scroll : 0)) & 63;
        const address = (row & 0x30) | (((x >> 4) + shift) & 15);
        const isCursor = target === "ddram" && address === word;
        const character =
          dotAt((cells[address] ??= cellAt(address)), x & 15, row & 15) |
          Number(isCursor && mode.cursor && (row & 15) === 15);
        const text = character ^ Number(inverted[row >> 4]) ^ Number(isCursor && mode.blink && blinkedOff);
        const graphic = mode.graphics ? (rams.gdram[32 * row + (x >> 3)] >> (7 - (x & 7))) & 1 : 0;
        return mode.on && text ^ graphic;
      });
    },
    icons: () => range(0, 255).filter((segment) => rams.iram[segment >> 3] & (0x80 >> (segment & 7))),
  };
}

/** Text and graphics are combined by XOR, as Marlin and the Proteus model have it; the datasheet does not say. */
export function simulateSt7920(size: Size, fullWidthRom: string, glyphs: RomGlyphs): Simulator {
  const isStacked = size.height > 32 && size.width > 128;
  const chips = range(0, isStacked ? 1 : 0).map(() => createChip(fullWidthRom, glyphs));
  return {
    write: connect("ST7920", chips),
    dots(blinkedOff = false) {
      const planes = chips.map((chip) => chip.plane(blinkedOff));
      return generate(size.width, size.height, (x, y) =>
        isStacked ? dotAt(planes[y >> 5], x, y & 31) : dotAt(planes[0], x + 128 * (y >> 5), y & 31),
      );
    },
    icons: chips[0].icons,
  };
}
