// Intel HEX and Motorola S-record: the same lines of hex digits, framed differently.
import { bigEndian } from "../core/bytes.js";

const DIGITS = Buffer.from("0123456789ABCDEF");
const BYTES_A_LINE = 16;

interface Lines {
  /** The record's sum byte brings the sum of all its bytes to `total`. */
  add(prefix: string, fields: readonly number[], data: Uint8Array, total: number): void;
  done(): Uint8Array;
}

function lines(dataBytes: number): Lines {
  const text = Buffer.allocUnsafe(Math.ceil(dataBytes / BYTES_A_LINE) * 48 + 64 * (4 + (dataBytes >> 16)));
  let [length, sum] = [0, 0];
  const put = (byte: number): void => {
    text[length++] = DIGITS[byte >> 4];
    text[length++] = DIGITS[byte & 15];
    sum += byte;
  };
  return {
    add(prefix, fields, data, total) {
      for (let i = 0; i < prefix.length; i++) text[length++] = prefix.charCodeAt(i);
      sum = 0;
      for (let i = 0; i < fields.length; i++) put(fields[i]);
      for (let i = 0; i < data.length; i++) put(data[i]);
      put((total - sum) & 0xff);
      text[length++] = 0x0a;
    },
    done: () => text.subarray(0, length),
  };
}

const NOTHING = new Uint8Array();

/** Every byte is written, fill too, so that every programmer shows the same sum. */
export function intelHex(data: Uint8Array, origin = 0): Uint8Array {
  const out = lines(data.length);
  for (let offset = 0, upper = 0; offset < data.length;) {
    const at = origin + offset;
    if (at >>> 16 !== upper) out.add(":", [2, 0, 0, 4, ...bigEndian((upper = at >>> 16), 2)], NOTHING, 0);
    const chunk = data.subarray(offset, offset + BYTES_A_LINE - (at % BYTES_A_LINE));
    out.add(":", [chunk.length, (at >> 8) & 0xff, at & 0xff, 0], chunk, 0);
    offset += chunk.length;
  }
  out.add(":", [0, 0, 0, 1], NOTHING, 0);
  return out.done();
}

export function sRecord(data: Uint8Array, name: string, origin = 0): Uint8Array {
  const out = lines(data.length + 256);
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
