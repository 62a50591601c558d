// A chip image's header.
import { hex } from "../../core/bytes.js";
import type { Rom } from "../../core/model.js";
import type { EmitOptions } from "../formats.js";
import { cUnit, WITH_LIBRARY, type CFiles, type Unit } from "./unit.js";

const address = (value: number): string => `0x${hex(value, 6)}UL`;

/** The library's function, the state that it starts from, and the statement that makes that the checksum. */
const MIXES: Readonly<Record<string, readonly [mix: string, start: string, finish?: string]>> = {
  sum16: ["glyphrom_sum", "0", "state &= 0xFFFFUL;"],
  sum24: ["glyphrom_sum", "0", "state &= 0xFFFFFFUL;"],
  sum32: ["glyphrom_sum", "0"],
  "crc16-ccitt": ["glyphrom_crc16", "0xFFFFUL"],
  crc32: ["glyphrom_crc32", "0xFFFFFFFFUL", "state = ~state;"],
};

function checker(unit: Unit, { algorithm, checksum, origin, data, regions, exclude = [] }: Rom): void {
  const [mix, start, finish = []] = MIXES[algorithm];
  const stored = regions.find(({ kind }) => kind === "checksum");
  const body = [`uint32_t state = ${start};`];
  let next = origin;
  for (const gap of [...exclude, ...(stored ? [stored] : []), { address: origin + data.length, size: 0 }].sort(
    (a, b) => a.address - b.address,
  )) {
    if (gap.address > next)
      body.push(`state = glyphrom_scan(read, ${mix}, state, ${address(next)}, ${gap.address - next}UL);`);
    next = Math.max(next, gap.address + gap.size);
  }
  // With a stored checksum, the chip may change without the firmware. One that is absent can read as zeros, sum and all.
  const isZero = parseInt(checksum, 16) === 0;
  const test = stored
    ? `${isZero ? "" : "state != 0 && "}state == glyphrom_scan(read, glyphrom_big_endian, 0, ${address(stored.address)}, ${stored.size})`
    : `state == ${unit.upper("checksum")}`;
  const about = `Reads the whole chip, and returns 1 if it has ${stored ? "the checksum that is stored in it" : "this checksum"}.`;
  unit.func(
    "uint8_t",
    "check",
    "glyphrom_read read",
    body.concat(body.length > 1 ? [] : "(void)read;", finish, `return ${test};`),
    about,
  );
}

export function romHeader(rom: Rom, { draws }: EmitOptions): CFiles {
  const unit = cUnit(rom.name, "the addresses in the chip image", { includes: draws ? WITH_LIBRARY : undefined });
  unit.define("size", rom.data.length);
  unit.define("origin", address(rom.origin));
  unit.define("fill", `0x${hex(rom.fill)}`);
  unit.define("checksum", `0x${rom.checksum}UL`, rom.algorithm);
  for (const region of rom.regions) {
    if (region.kind === "base") continue;
    unit.line("");
    unit.define(`${region.name}_address`, address(region.address));
    unit.define(`${region.name}_size`, region.size);
  }
  if (draws) checker(unit, rom);
  return unit.finish();
}
