// The formats of a base, against the tools that write them.
import { readFileSync } from "node:fs";
import test from "ava";
import { InputError } from "../../dist/core/diagnostics.js";
import { readFirmware } from "../../dist/rom/firmware.js";
import { attempt, cli, folder, hex, random } from "../support/project.js";
import { needs, run } from "../support/tools.js";

const read = (name, bytes) =>
  readFirmware({ name, bytes: Buffer.from(bytes) }).segments.map(
    ({ address, bytes: data }) => `${address.toString(16)}: ${hex(data)}`,
  );
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** A block as the UF2 specification lays it out. */
function uf2({ at, data, number = 0, count = 1, flags = 0x2000, family = 0xe48bff56 }) {
  const block = Buffer.alloc(512);
  words(0x0a324655, 0x9e5d5157, flags, at, data.length, number, count, family).copy(block);
  block.set(data, 32);
  block.writeUInt32LE(0x0ab16f30, 508);
  return block;
}

const TI = "@0002\r\nAA BB \r\n@6\r\ncc\r\nq\r\n";
const UF2 = Buffer.concat([
  uf2({ at: 6, data: [0xcc], number: 1, count: 2 }),
  uf2({ at: 2, data: [0xaa, 0xbb], count: 2 }),
]);
const HEX = ":02000200AABB97\n:01000600CC2D\n:00000001FF ; end\n; Built on Monday\n";
// A header, two program headers and their bytes. It runs at 0x20000000, but is loaded at 2 and 6.
const ELF = Buffer.concat([
  words(0x464c457f, 0x010101, 0, 0, 0x280002, 1, 0, 52, 0, 0, 0x200034, 2, 0),
  words(1, 116, 0x20000000, 2, 2, 2, 5, 1),
  words(1, 118, 0x20000004, 6, 1, 9, 6, 1),
  Buffer.from([0xaa, 0xbb, 0xcc]),
]);
const SEEDS = { "f.txt": TI, "f.uf2": UF2, "f.hex": HEX, "f.elf": ELF };

for (const [name, bytes] of Object.entries(SEEDS)) {
  test(`${name} is a base and has a checksum, whatever it is called`, async (t) => {
    const result = await attempt({ roms: { r: { size: 8, base: "./firmware" } } }, { firmware: bytes });
    t.is(hex(result.bin("r")), "FF FF AA BB FF FF CC FF");
    t.regex(cli(result.dir, ["checksum", "firmware", "--size", "8"]).stdout, /^00072C /);
  });

  test(`${name} with seeded damage gives a result or a diagnostic`, (t) => {
    const next = random(name.charCodeAt(2));
    for (let round = 0; round < 500; round++) {
      const damaged = Buffer.from(bytes).subarray(0, next(4) ? undefined : next(bytes.length));
      for (let i = next(4); i >= 0; i--) damaged[next(Math.min(bytes.length, 120))] = [0, 255, next(256)][next(3)];
      try {
        readFirmware({ name, bytes: damaged });
      } catch (caught) {
        if (!(caught instanceof InputError)) throw caught;
      }
    }
    t.throws(() => read(name, Buffer.from(bytes).subarray(0, 17)), { message: /cut short|record/ });
  });
}

test("UF2: what is not for the flash is left out, and what is lacking is refused", (t) => {
  const erratum = uf2({ at: 0x10ffff00, data: Buffer.alloc(256, 0xef), count: 2, flags: 0xa000, family: 0xe48bff57 });
  const code = uf2({ at: 0x10000000, data: [1], family: 0xe48bff59 });
  t.deepEqual(read("f", Buffer.concat([erratum, code])), ["10000000: 01"]);
  t.deepEqual(read("f", Buffer.concat([code, uf2({ at: 0, data: [2], flags: 1 })])), ["10000000: 01"]);
  t.throws(() => read("f", UF2.subarray(512)), { message: /1 of its 2 blocks/ });
  t.throws(() => read("f", Buffer.concat([code, UF2])), { message: /2 kinds of processor/ });
});

test("data after the end is refused, and a text that is no TI-TXT stays raw", (t) => {
  t.throws(() => read("f.hex", `${HEX}:01000700CC2C\n`), { message: /after the end record/ });
  t.throws(() => read("f.txt", TI.replace("BB", "BG")), { message: /bytes in hex/ });
  t.deepEqual(read("f.txt", "v1"), ["0: 76 31"]);
});

needs("srec_cat")("TI-TXT as SRecord writes it, above 64 KiB too", (t) => {
  const data = Buffer.from(Array.from({ length: 300 }, (_, i) => i * 7));
  const text = run(folder({ f: data }), "srec_cat", ["f", "-binary", "-offset", "0xFFF0", "-o", "-", "-ti-txt"]);
  t.deepEqual(read("f.txt", text), [`fff0: ${hex(data)}`]);
});

const PROGRAM = "volatile int set = 0x1234, clear; int main(void) { return set + clear; }\n";
const SCRIPT = `MEMORY { F : ORIGIN = 0x08000100, LENGTH = 4K  R : ORIGIN = 0x20000000, LENGTH = 4K }
  SECTIONS { .text : { *(.text*) } > F  .data : { *(.data*) } > R AT > F  .bss : { *(.bss*) } > R  /DISCARD/ : { *(*) } }`;
const BARE = ["-nostdlib", "-static", "-Wl,--build-id=none", "-T", "f.ld"];

for (const [title, prefix, flags, more = ""] of [
  ["Cortex-M", "arm-none-eabi-", BARE],
  ["big-endian ARM", "arm-none-eabi-", [...BARE, "-mbig-endian"]],
  ["the host", "", BARE],
  ["AVR with EEPROM", "avr-", ["-mmcu=atmega328p"], '__attribute__((section(".eeprom"))) char kept = 5;'],
]) {
  needs(`${prefix}gcc`, `${prefix}objcopy`)(`ELF for ${title} is read as objcopy reads it`, (t) => {
    const dir = folder({ "f.c": PROGRAM + more, "f.ld": SCRIPT });
    run(dir, `${prefix}gcc`, [...flags, "f.c", "-o", "f.elf"]);
    run(dir, `${prefix}objcopy`, ["-O", "ihex", "-R", ".eeprom", "f.elf", "f.hex"]);
    const [ours, theirs] = ["f.elf", "f.hex"].map((name) => read(name, readFileSync(`${dir}/${name}`)));
    t.deepEqual(ours, theirs);
    t.regex(ours.join(), /34 12|12 34/);
  });
}
