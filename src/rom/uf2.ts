// Microsoft's USB Flashing Format: blocks of 512 bytes, each with its own address.
import { latin1 } from "../core/bytes.js";
import { fail, formatCount } from "../core/diagnostics.js";
import { damaged, reader, type InputFile } from "../core/input.js";
import type { Segment } from "./segment.js";

const BLOCK = { bytes: 512, flags: 8, address: 12, size: 16, number: 20, count: 24, family: 28, data: 32, end: 508 };
const MAGIC = { start: "UF2\nWQ]\x9e", end: 0x0ab16f30 };
const FLAG = { notMainFlash: 0x1, fileContainer: 0x1000, hasFamily: 0x2000 };

/** Undefined for any other file. */
export function readUf2(file: InputFile): Segment[] | undefined {
  if (latin1(file.bytes, 0, 8) !== MAGIC.start && !/\.uf2$/i.test(file.name)) return undefined;
  const uf2 = reader(file, "little");
  const segments: Segment[] = [];
  const [families, numbers] = [new Set<number>(), new Set<number>()];
  for (let at = 0; at < file.bytes.length; at += BLOCK.bytes) {
    const [flags, size] = [uf2.u32(at + BLOCK.flags), uf2.u32(at + BLOCK.size)];
    if (
      latin1(file.bytes, at, at + 8) !== MAGIC.start ||
      uf2.u32(at + BLOCK.end) !== MAGIC.end ||
      size > BLOCK.end - BLOCK.data
    )
      damaged(file, `there is no UF2 block at byte ${formatCount(at)}`);
    numbers.add(uf2.u32(at + BLOCK.number));
    if (flags & (FLAG.notMainFlash | FLAG.fileContainer) || size === 0) continue;
    if (flags & FLAG.hasFamily) families.add(uf2.u32(at + BLOCK.family));
    segments.push({ address: uf2.u32(at + BLOCK.address), bytes: uf2.slice(at + BLOCK.data, size) });
  }
  if (families.size > 1)
    fail(`${file.name} holds firmware for ${families.size} kinds of processor`, "Use the ELF or HEX file of one.");
  if (numbers.size < uf2.u32(BLOCK.count))
    damaged(file, `it has ${numbers.size} of its ${uf2.u32(BLOCK.count)} blocks`);
  return segments;
}
