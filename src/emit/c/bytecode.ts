// A controller's sequences as tables of bytes, and the C function that plays them.
import type { Step } from "../../core/sequence.js";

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

export const PLAYER = `/* Plays a table of steps. Each starts with a byte: the chip in the high nibble, and in the low one
   0-2 a write of that kind, with its value; 3-5 send bytes of data, send zeros or step back, with a 16-bit count;
   6-8 the address as a command, its low byte, its high byte; 9 send length bytes of data; 15 the end. */
GLYPHROM_FUNCTION void glyphrom_play(glyphrom_write write, GLYPHROM_CONST uint8_t *step, GLYPHROM_CONST uint8_t *bytes,
                                     uint8_t first_chip, uint16_t address, uint16_t length) GLYPHROM_REENTRANT {
  for (;;) {
    uint8_t op = glyphrom_byte(step) & 0x0F;
    uint8_t chip = (uint8_t)(first_chip + (glyphrom_byte(step) >> 4));
    uint16_t count = length;
    step++;
    if (op == ${END}) return;
    if (op <= ${code("wait")}) {
      write(chip, op, glyphrom_byte(step));
      step++;
    } else if (op >= ${code("addressCommand")} && op <= ${code("addressHigh")}) {
      write(chip, op == ${code("addressCommand")} ? GLYPHROM_COMMAND : GLYPHROM_DATA, (uint8_t)(op == ${code("addressHigh")} ? address >> 8 : address));
    } else {
      if (op != ${code("text")}) {
        count = (uint16_t)glyphrom_number(step, 2);
        step += 2;
      }
      if (op == ${code("rewind")}) bytes -= count;
      else if (op == ${code("zero")}) for (; count > 0; count--) write(chip, GLYPHROM_DATA, 0);
      else for (; count > 0; count--, bytes++) write(chip, GLYPHROM_DATA, glyphrom_byte(bytes));
    }
  }
}`;
