import type { Simulator } from "../module.js";
import { connect, reject } from "./bus.js";
import { pagedChip, pagedGlass, pointByNibbles, store, switchFlag, withOperands, type Panel } from "./paged.js";

/** Contrast, the static indicator and the booster. */
const OPERANDS = { 0x81: 1, 0xac: 1, 0xad: 1, 0xf8: 1 };

/** Regulator ratio, power control, bias, read-modify-write and no operation: they change no dot. */
const isAnalogue = (value: number): boolean => value >> 4 === 2 || [0xa2, 0xa3, 0xe0, 0xe3, 0xee].includes(value);

/** The glass stays blank until its voltage follower is on. The ninth page, for icons, is not simulated. */
export function simulateSt7565(panel: Panel, isReversed: boolean): Simulator {
  const chip = { ...pagedChip(132, 8), isMirrored: isReversed };
  let isPowered = false;
  function command(value: number): void {
    if (pointByNibbles(chip, value) || switchFlag(chip, value, { 0xa4: "isAllOn", 0xa6: "isInverted", 0xae: "isOn" }))
      return;
    if (value === 0xa0 || value === 0xa1) chip.isMirrored = (value === 0xa1) !== isReversed;
    else if (value >> 4 === 0xc) chip.isUpsideDown = (value & 8) > 0;
    else if (value >> 3 === 0x28 >> 3) isPowered = (value & 1) > 0;
    else if (value === 0xe2) Object.assign(chip, { page: 0, column: 0, startLine: 0, isUpsideDown: false });
    else if (!isAnalogue(value) && !(value in OPERANDS)) reject("there is no such command");
  }
  return {
    write: connect("ST7565", [withOperands(OPERANDS, command, (value) => store(chip, value))]),
    dots: () => pagedGlass([{ ...chip, isOn: chip.isOn && isPowered }], [panel]),
  };
}
