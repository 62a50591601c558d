// A controller's sequences as tables of bytes. `glyphrom_play` in runtime/glyphrom.h plays them.
import type { Step } from "../../core/sequence.js";
import type { Unit } from "./unit.js";

/** A step is its chip in the high nibble and one of these in the low, then a value or a big-endian length. */
const OPS: readonly Step["op"][] = [
  "command",
  "data",
  "wait",
  "send",
  "zero",
  "rewind",
  "addressCommand",
  "addressLow",
  "addressHigh",
  "text",
];
const END = 0x0f;

const code = (op: Step["op"]): number => OPS.indexOf(op);

export function bytecode(steps: readonly Step[]): Uint8Array {
  const operands = (step: Step): number[] =>
    "value" in step ? [step.value] : "length" in step ? [step.length >> 8, step.length & 0xff] : [];
  return Uint8Array.from([...steps.flatMap((step) => [(step.chip << 4) | code(step.op), ...operands(step)]), END]);
}

/** Stores the steps, and returns a call that plays them. */
export function player(
  unit: Unit,
  suffix: string,
  steps: readonly Step[],
): (bytes?: string, address?: string) => string {
  unit.line("");
  unit.table(`${suffix}_steps`, bytecode(steps));
  return (bytes = "0", address = "0") =>
    `glyphrom_play(write, ${unit.lower(`${suffix}_steps`)}, ${bytes}, 0, ${address}, 0);`;
}
