// Bytes that are regular enough to pass for dots, but are text or numbers.

const LEAST_BYTES = 16;
const MOST_BYTES = 4096;
/** The share of bytes, or of numbers, that must fit. */
const MOST = 0.9;

/** All 00 or all FF. */
export function isFill(bytes: Uint8Array): boolean {
  return (bytes[0] === 0 || bytes[0] === 0xff) && bytes.every((byte) => byte === bytes[0]);
}

function isText(bytes: Uint8Array): boolean {
  let [printable, letters, ends] = [0, 0, 0];
  for (const byte of bytes) {
    if ((byte >= 0x20 && byte < 0x7f) || byte === 0x0a || byte === 0x0d || byte === 0x09) printable++;
    if ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a) letters++;
    if (byte === 0) ends++;
  }
  // The rows of a bold or narrow glyph may be printable too, but they repeat.
  const changes = bytes.reduce((sum, byte, i) => sum + (i > 0 && byte !== bytes[i - 1] ? 1 : 0), 0);
  const isPrintable = printable + ends === bytes.length && printable >= MOST * bytes.length;
  return isPrintable && letters > 0 && changes > 0.85 * bytes.length;
}

/** A curve, such as a sine or a gamma table: it takes many values, and each step is nearly the same as the last. */
function isCurve(bytes: Uint8Array, size: number, isBigEndian: boolean): boolean {
  const whole = 2 ** (8 * size);
  const values = Array.from({ length: Math.floor(bytes.length / size) }, (_, i) => {
    let value = 0;
    for (let n = 0; n < size; n++) value = 256 * value + bytes[i * size + (isBigEndian ? n : size - 1 - n)];
    return value;
  });
  const signed = (step: number): number => step - whole * Math.round(step / whole);
  const steps = values.slice(1).map((value, i) => signed(value - values[i]));
  const moves = steps.flatMap((step, i) => (i > 0 && step !== 0 ? [[step, step - steps[i - 1]]] : []));
  const gentle = moves.filter(([step, bend]) => Math.abs(bend) <= Math.max(2, Math.abs(step) / 3));
  return new Set(values).size >= LEAST_BYTES && gentle.length >= 0.75 * moves.length;
}

export function isOtherData(all: Uint8Array): boolean {
  const bytes = all.subarray(0, MOST_BYTES);
  if (bytes.length < LEAST_BYTES) return false;
  return isText(bytes) || [1, 2, 4].some((size) => isCurve(bytes, size, false) || isCurve(bytes, size, true));
}
