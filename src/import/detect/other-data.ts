// Bytes that are regular enough to pass for dots, but are text or numbers.

import { latin1 } from "../../core/bytes.js";

const LEAST_BYTES = 16;
const MOST_BYTES = 4096;
/** The share of bytes, or of numbers, that must fit. */
const MOST = 0.85;
/** Text may start or end in the middle of a character. */
const CUT_BYTES = 3;
const SPACE = 0x20;

/** All 00 or all FF. */
export function isFill(bytes: Uint8Array): boolean {
  return (bytes[0] === 0 || bytes[0] === 0xff) && bytes.every((byte) => byte === bytes[0]);
}

/** A character of ASCII, UTF-8 or a double-byte code. Strings end in 00. */
const CHARACTERS = [
  /[\t\n\r -~]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g,
  /[\t\n\r -~]|[\xa1-\xf7][\xa1-\xfe]/g,
];

function isText(bytes: Uint8Array): boolean {
  const text = latin1(bytes);
  const ends = bytes.filter((byte) => byte === 0).length;
  // The rows of a glyph may be printable too, but they repeat.
  const repeats = bytes.filter((byte, i) => byte === bytes[i - 1] && byte !== SPACE).length;
  if (Math.max(ends, repeats) > (1 - MOST) * bytes.length) return false;
  return CHARACTERS.some((pattern) => text.replace(pattern, "").length - ends <= CUT_BYTES);
}

/** A curve, such as a sine or a gamma table: it takes many values, and each step follows from the last two. */
function isCurve(bytes: Uint8Array, size: number, isBigEndian: boolean): boolean {
  const whole = 2 ** (8 * size);
  const values = Array.from({ length: Math.floor(bytes.length / size) }, (_, i) => {
    let value = 0;
    for (let n = 0; n < size; n++) value = 256 * value + bytes[i * size + (isBigEndian ? n : size - 1 - n)];
    return value;
  });
  const signed = (step: number): number => step - whole * Math.round(step / whole);
  const steps = values.slice(1).map((value, i) => signed(value - values[i]));
  const moves = steps.flatMap((step, i) =>
    i > 1 && step !== 0 ? [[step, step - 2 * steps[i - 1] + steps[i - 2]]] : [],
  );
  const gentle = moves.filter(([step, jolt]) => Math.abs(jolt) <= Math.max(3, Math.abs(step) / 3));
  return new Set(values).size >= LEAST_BYTES && gentle.length >= MOST * moves.length;
}

export function isOtherData(all: Uint8Array): boolean {
  const bytes = all.subarray(0, MOST_BYTES);
  if (bytes.length < LEAST_BYTES) return false;
  return isText(bytes) || [1, 2, 4].some((size) => isCurve(bytes, size, false) || isCurve(bytes, size, true));
}
