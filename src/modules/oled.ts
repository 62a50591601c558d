// What the SSD1306 and SH1106 share: their start-up, and their controls.
import type { Size } from "../core/bitmap.js";
import { asCommands, plus } from "../core/pattern.js";
import { commands } from "../core/sequence.js";
import { contrastLevel, inverse, power, scroll } from "./controls.js";
import { clearBelow, clearSteps } from "./frame.js";
import { GLASS, type Graphics, type Module } from "./module.js";

/** What differs from one glass to another. The values are those that u8g2 sends. */
export interface OledPanel {
  /** The RAM column of the leftmost dot. */
  readonly column: number;
  readonly offset: number;
  /** 02 for commons in sequence, 12 for alternating ones. */
  readonly commons: number;
  readonly clock: number;
  readonly contrast: number;
  readonly precharge: number;
  readonly vcom: number;
  readonly more: readonly number[];
}

export function usualPanel({ width, height }: Size, ramColumns: number): OledPanel {
  const commons = height <= 32 && width >= 96 ? 0x02 : 0x12;
  const column = (ramColumns - width) >> 1;
  return { column, offset: 0, commons, clock: 0x80, contrast: 0xcf, precharge: 0xf1, vcom: 0x40, more: [] };
}

const OP = { startLine: 0x40, contrast: 0x81, invert: 0xa6 /* + 1 on */, display: 0xae /* + 1 on */ };

/** `own` are the commands that only this controller has. */
export function oledModule(
  size: Size,
  panel: OledPanel,
  own: readonly number[],
  graphics: Graphics,
): Omit<Module, "name" | "simulate"> {
  const setup = [
    [OP.display],
    [0xd5, panel.clock],
    [0xa8, size.height - 1], // multiplex ratio
    [0xd3, panel.offset, OP.startLine],
    [...own, ...panel.more],
    [0xa1, 0xc8], // segments and commons reversed
    [0xda, panel.commons],
    [OP.contrast, panel.contrast],
    [0xd9, panel.precharge],
    [0xdb, panel.vcom],
    [0xa4, OP.invert], // show the RAM, not inverted
  ];
  const clear = clearSteps(graphics, size);
  return {
    ...size,
    glass: GLASS.oled,
    graphics,
    init: [...commands(0, ...setup.flat()), ...clear, ...commands(0, OP.display + 1)],
    clear,
    clearHidden: clearBelow(graphics, 64),
    controls: [
      power(asCommands(plus(OP.display, "on"))),
      contrastLevel(0, 0xff, asCommands(OP.contrast, plus(0, "level"))),
      inverse(asCommands(plus(OP.invert, "on"))),
      scroll(64, asCommands(plus(OP.startLine, "line"))),
    ],
  };
}
