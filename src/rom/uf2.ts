// Microsoft's USB Flashing Format: blocks of 512 bytes, each with its own address.
import { latin1 } from "../core/bytes.js";
import { fail, formatCount } from "../core/diagnostics.js";
import { damaged, reader, type InputFile } from "../core/input.js";
import type { Segment } from "./segment.js";

const BLOCK = { bytes: 512, flags: 8, address: 12, size: 16, number: 20, count: 24, family: 28, data: 32, end: 508 };
const MAGIC = { start: "UF2\nWQ]\x9e", end: 0x0ab16f30 };
const FLAG = { notMainFlash: 0x1, fileContainer: 0x1000, hasFamily: 0x2000 };

/** picotool starts an RP2350 file with a block of EF in the "absolute" family. It works round erratum E10, and is no firmware. */
const RP2350_E10 = { family: 0xe48bff57, count: 2, byte: 0xef };

/** Undefined for any other file. */
export function readUf2(file: InputFile): Segment[] | undefined {
  if (latin1(file.bytes, 0, 8) !== MAGIC.start && !/\.uf2$/i.test(file.name)) return undefined;
  const uf2 = reader(file, "little");
  const segments: Segment[] = [];
  const families = new Set<number>();
  // Files may be joined end to end, so block numbers are kept by the total that their blocks give.
  const numbers = new Map<number, Set<number>>();
  for (let at = 0; at < file.bytes.length; at += BLOCK.bytes) {
    const [flags, size] = [uf2.u32(at + BLOCK.flags), uf2.u32(at + BLOCK.size)];
    if (
      latin1(file.bytes, at, at + 8) !== MAGIC.start ||
      uf2.u32(at + BLOCK.end) !== MAGIC.end ||
      size > BLOCK.end - BLOCK.data
    )
      damaged(file, `there is no UF2 block at byte ${formatCount(at)}`);
    const [family, count] = [uf2.u32(at + BLOCK.family), uf2.u32(at + BLOCK.count)];
    const bytes = uf2.slice(at + BLOCK.data, size);
    if (family === RP2350_E10.family && count === RP2350_E10.count && bytes.every((byte) => byte === RP2350_E10.byte))
      continue;
    numbers.set(count, (numbers.get(count) ?? new Set<number>()).add(uf2.u32(at + BLOCK.number)));
    if (flags & (FLAG.notMainFlash | FLAG.fileContainer) || size === 0) continue;
    if (flags & FLAG.hasFamily) families.add(family);
    segments.push({ address: uf2.u32(at + BLOCK.address), bytes });
  }
  if (families.size > 1)
    fail(`${file.name} holds firmware for ${families.size} kinds of processor`, "Use the ELF or HEX file of one.");
  for (const [count, { size }] of numbers) if (size < count) damaged(file, `it has ${size} of its ${count} blocks`);
  return segments;
}
