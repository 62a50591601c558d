/** The `kind` of a bus write, as in glyphrom.h. */
export const COMMAND = 0;
export const DATA = 1;
export const WAIT_MS = 2;

export type Write = (chip: number, kind: number, value: number) => void;

/** A controller's sequences are lists of these. The C emitter stores them as tables, and `play` runs the same lists. */
export type Step =
  | { readonly op: "command" | "data" | "wait"; readonly chip: number; readonly value: number }
  /** The next `length` bytes of the asset, as data. */
  | { readonly op: "send"; readonly chip: number; readonly length: number }
  /** `length` zero bytes, as data. */
  | { readonly op: "zero"; readonly chip: number; readonly length: number }
  /** Goes back in the asset, to send the same bytes to another chip. */
  | { readonly op: "rewind"; readonly chip: number; readonly length: number }
  /** Parts that are known only when a string is shown: the bytes of its address, and its codes. */
  | { readonly op: "addressCommand" | "addressLow" | "addressHigh" | "text"; readonly chip: number };

export const commands = (chip: number, ...values: number[]): Step[] =>
  values.map((value) => ({ op: "command", chip, value }));
export const data = (chip: number, ...values: number[]): Step[] => values.map((value) => ({ op: "data", chip, value }));
export const wait = (milliseconds: number): Step => ({ op: "wait", chip: 0, value: milliseconds });
export const send = (chip: number, length: number): Step => ({ op: "send", chip, length });
export const rewind = (length: number): Step => ({ op: "rewind", chip: 0, length });
export const zero = (chip: number, length: number): Step => ({ op: "zero", chip, length });

/** `chip` is added to each step's own. */
export interface Target {
  readonly chip: number;
  readonly address: number;
}

export function play(
  steps: readonly Step[],
  write: Write,
  bytes: Uint8Array = new Uint8Array(),
  target?: Target,
): void {
  const address = target?.address ?? 0;
  let next = 0;
  for (const step of steps) {
    const chip = step.chip + (target?.chip ?? 0);
    switch (step.op) {
      case "command":
      case "data":
      case "wait":
        write(chip, { command: COMMAND, data: DATA, wait: WAIT_MS }[step.op], step.value);
        break;
      case "send":
      case "zero":
        for (let i = 0; i < step.length; i++) write(chip, DATA, step.op === "send" ? bytes[next++] : 0);
        break;
      case "rewind":
        next -= step.length;
        break;
      case "text":
        for (const byte of bytes) write(chip, DATA, byte);
        break;
      default:
        write(
          chip,
          step.op === "addressCommand" ? COMMAND : DATA,
          step.op === "addressHigh" ? address >> 8 : address & 0xff,
        );
    }
  }
}
