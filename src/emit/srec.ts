// Motorola S-record.
import { bigEndian } from "../core/bytes.js";
import type { Writer } from "./formats.js";
import { BYTES_A_LINE, NOTHING, originOf, recordLines } from "./records.js";

function sRecord(data: Uint8Array, name: string, origin: number): Uint8Array {
  const out = recordLines(data.length + 256);
  const end = origin + data.length;
  const width = end <= 0x10000 ? 2 : end <= 0x1000000 ? 3 : 4;
  const add = (type: number, at: number, addressBytes: number, chunk: Uint8Array): void =>
    out.add(`S${type}`, [addressBytes + chunk.length + 1, ...bigEndian(at, addressBytes)], chunk, 0xff);
  add(0, 0, 2, Buffer.from(name));
  for (let offset = 0; offset < data.length; offset += BYTES_A_LINE)
    add(width - 1, origin + offset, width, data.subarray(offset, offset + BYTES_A_LINE));
  add(11 - width, 0, width, NOTHING);
  return out.done();
}

export const write: Writer = (subject) => ({ bytes: sRecord(subject.data, subject.name, originOf(subject)) });
