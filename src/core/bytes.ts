export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

export function address(value: number): string {
  return `0x${hex(value, 4)}`;
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Bytes as characters, one for one: for signatures. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const [part, most] = [bytes.subarray(start, end), 4096];
  let text = "";
  // A call takes only so many arguments.
  for (let at = 0; at < part.length; at += most) text += String.fromCharCode(...part.subarray(at, at + most));
  return text;
}

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** Of values that are equally common, the first. */
export function commonest(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

const AMOUNT = /^(0x[0-9a-f]+|(?:0|[1-9]\d*))\s*(?:([km])(?:ib|b)?)?$/i;

/** A number of bytes or an address, such as `4096`, `0x1000` or `4K`. NaN for anything else. */
export function parseAmount(amount: string | number): number {
  if (typeof amount === "number") return amount;
  const match = AMOUNT.exec(amount.trim());
  if (!match) return NaN;
  return Number(match[1]) * (match[2] === undefined ? 1 : /k/i.test(match[2]) ? 1024 : 1024 * 1024);
}

export function bigEndian(value: number, bytes: number): number[] {
  return [value >>> 24, (value >> 16) & 0xff, (value >> 8) & 0xff, value & 0xff].slice(4 - bytes);
}
