// Intel HEX.
import { bigEndian } from "../core/bytes.js";
import type { Writer } from "./formats.js";
import { BYTES_A_LINE, NOTHING, originOf, recordLines } from "./records.js";

/** Every byte is written, fill too, so that every programmer shows the same sum. */
function intelHex(data: Uint8Array, origin: number): Uint8Array {
  const out = recordLines(data.length);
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

export const write: Writer = (subject) => ({ bytes: intelHex(subject.data, originOf(subject)) });
