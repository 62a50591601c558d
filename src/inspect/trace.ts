// A recorded bus: `chip kind value` on each line, in decimal.
import { decodeText } from "../charsets/text.js";
import { fail, wholeLine } from "../core/diagnostics.js";
import { checkPresent, type InputFile } from "../core/input.js";
import type { Simulator } from "../modules/module.js";
import { BusError } from "../modules/simulators/bus.js";

export function replayTrace(file: InputFile, simulator: Simulator): void {
  checkPresent(file);
  decodeText(file)
    .split("\n")
    .forEach((line, i) => {
      if (/^\s*(#|$)/.test(line)) return;
      const place = wholeLine(file.name, i, line);
      const [, ...numbers] = /^\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*$/.exec(line) ?? [];
      if (numbers.length === 0)
        fail("this line is not a write", "Write `chip kind value` in decimal, as `write` gets them: 0 1 255.", place);
      try {
        simulator.write(Number(numbers[0]), Number(numbers[1]), Number(numbers[2]));
      } catch (caught) {
        if (!(caught instanceof BusError)) throw caught;
        fail(caught.message, "Check --module, and that kind is 0 for a command, 1 for data and 2 for a wait.", place);
      }
    });
}
