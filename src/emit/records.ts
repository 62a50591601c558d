// What Intel HEX and Motorola S-record share: lines of hex digits with a sum.
import type { Subject } from "./formats.js";

const DIGITS = Buffer.from("0123456789ABCDEF");
export const BYTES_A_LINE = 16;

interface Lines {
  /** The record's sum byte brings the sum of all its bytes to `total`. */
  add(prefix: string, fields: readonly number[], data: Uint8Array, total: number): void;
  done(): Uint8Array;
}

export function recordLines(dataBytes: number): Lines {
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

export const NOTHING = new Uint8Array();

export const originOf = (subject: Subject): number => (subject.type === "rom" ? subject.origin : 0);
