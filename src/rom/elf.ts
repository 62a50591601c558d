// ELF executables, as `objcopy -O ihex` reads them: each section that is loaded, at its load address.
import { latin1, range } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { damaged, reader, type InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import type { Segment } from "./segment.js";

/** Offsets in the file's header, a program header and a section header, for 32 and 64 bits. */
const FIELDS = {
  1: { programs: 28, sections: 32, sizes: 42, pOffset: 4, pLoad: 12, pSize: 16, sOffset: 16, sSize: 20 },
  2: { programs: 32, sections: 40, sizes: 54, pOffset: 8, pLoad: 24, pSize: 32, sOffset: 24, sSize: 32 },
};
const [PT_LOAD, SHT_NOBITS, SHF_ALLOC, EM_AVR] = [1, 8, 2, 83];
const SMALLEST_ENTRY = 32;

/** From here, avr-gcc's addresses stand for RAM, EEPROM and fuses. */
const AVR_FLASH_END = 0x800000;

/** Undefined for any other file. */
export function readElf(file: InputFile): Segment[] | undefined {
  if (latin1(file.bytes, 0, 4) !== "\x7fELF")
    return /\.elf$/i.test(file.name) ? damaged(file, "it is no ELF file") : undefined;
  const [isWide, isBig] = [file.bytes[4] === 2, file.bytes[5] === 2];
  const elf = reader(file, isBig ? "big" : "little");
  const at = FIELDS[isWide ? 2 : 1];
  const word = (offset: number): number =>
    isWide ? elf.u32(offset + (isBig ? 4 : 0)) + 2 ** 32 * elf.u32(offset + (isBig ? 0 : 4)) : elf.u32(offset);
  function table(start: number, sizes: number): number[] {
    const [size, count] = [elf.u16(sizes), elf.u16(sizes + 2)];
    if (count > 0 && size < SMALLEST_ENTRY) damaged(file, "the entries of its tables are too small");
    return range(0, count - 1).map((i) => word(start) + i * size);
  }
  const programs = table(at.programs, at.sizes)
    .filter((entry) => elf.u32(entry) === PT_LOAD && word(entry + at.pSize) > 0)
    .map((entry) => ({ offset: word(entry + at.pOffset), size: word(entry + at.pSize), load: word(entry + at.pLoad) }));
  if (programs.length === 0) fail(`${file.name} is not linked: it has no load addresses`, "Name the linker's output.");
  // A segment may also cover the file's own headers, which are no part of the firmware.
  const sections = table(at.sections, at.sizes + 4)
    .filter((entry) => elf.u32(entry + 4) !== SHT_NOBITS && word(entry + 8) & SHF_ALLOC && word(entry + at.sSize) > 0)
    .map((entry) => ({ offset: word(entry + at.sOffset), size: word(entry + at.sSize) }));
  const parts = sections.length > 0 ? sections : programs;
  checkLimit(
    "romBytes",
    parts.reduce((sum, { size }) => sum + size, 0),
    `${file.name} loads`,
    "bytes",
  );
  return parts.flatMap(({ offset, size }) => {
    const program = programs.find((each) => offset >= each.offset && offset + size <= each.offset + each.size);
    if (!program || (elf.u16(18) === EM_AVR && program.load >= AVR_FLASH_END)) return [];
    return [{ address: program.load + offset - program.offset, bytes: elf.slice(offset, size) }];
  });
}
