// What the simulators share. They take nothing from the controllers' own files, so that a slip there shows up here.
import { hex } from "../../core/bytes.js";
import { COMMAND, DATA, WAIT_MS, type Write } from "../../core/sequence.js";

/** Traffic that the controller would not accept, or that its datasheet leaves undefined. */
export class BusError extends Error {
  override readonly name = "BusError";
}

export function reject(reason: string): never {
  throw new BusError(reason);
}

export interface Chip {
  command(value: number): void;
  data(value: number): void;
}

export function connect(controller: string, chips: readonly Chip[]): Write {
  let count = 0;
  return (chip, kind, value) => {
    count++;
    try {
      if (!Number.isInteger(value) || value < 0 || value > 0xff) reject("that is not a byte");
      if (kind === WAIT_MS) return;
      if (kind !== COMMAND && kind !== DATA) reject(`there is no kind ${kind}`);
      const target = chips[chip] ?? reject(`the module has no chip ${chip}`);
      if (kind === COMMAND) target.command(value);
      else target.data(value);
    } catch (caught) {
      if (!(caught instanceof BusError)) throw caught;
      throw new BusError(
        `${controller}, write ${count} (${kind === COMMAND ? "command" : "data"} ${hex(value)}): ${caught.message}`,
      );
    }
  };
}

/** RAM as it is at power-on: firmware that does not clear it shows noise, here as on the glass. */
export function noise(length: number): Uint8Array {
  const ram = new Uint8Array(length);
  for (let i = 0, state = 1; i < length; i++) ram[i] = (state = (Math.imul(state, 1103515245) + 12345) | 0) >> 16;
  return ram;
}
