import { hex } from "./bytes.js";

export const ALGORITHMS = ["sum24", "sum16", "sum32", "crc16-ccitt", "crc32"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const CHECKSUM_BYTES: Readonly<Record<Algorithm, number>> = {
  sum24: 3,
  sum16: 2,
  sum32: 4,
  "crc16-ccitt": 2,
  crc32: 4,
};

function sum(bytes: Uint8Array): number {
  let total = 0;
  for (let i = 0; i < bytes.length; i++) total = (total + bytes[i]) | 0;
  return total >>> 0;
}

/** CRC-16/CCITT-FALSE: polynomial 1021, from FFFF, not reflected. */
function crc16(bytes: Uint8Array): number {
  const table = new Uint16Array(256).map((_, byte) => {
    let crc = byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
    return crc;
  });
  let crc = 0xffff;
  for (let i = 0; i < bytes.length; i++) crc = ((crc << 8) & 0xffff) ^ table[(crc >> 8) ^ bytes[i]];
  return crc;
}

/** That of zip: polynomial 04C11DB7, reflected, from and to all ones. */
function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  let crc = ~0;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ table[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}

/** Upper-case hex digits, as a device programmer shows them. */
export function checksum(bytes: Uint8Array, algorithm: Algorithm = "sum24"): string {
  const value = algorithm === "crc32" ? crc32(bytes) : algorithm === "crc16-ccitt" ? crc16(bytes) : sum(bytes);
  return hex(value, 8).slice(-2 * CHECKSUM_BYTES[algorithm]);
}

export const TYPED_CHECKSUM = /^(0x)?[0-9a-f]{1,8}h?$/i;

export function matchesChecksum(actual: string, typed: string): boolean {
  return parseInt(actual, 16) === parseInt(typed, 16);
}
