// The files of a zip, after PKWARE's APPNOTE. None grows past the size that it declares, and each must match its CRC.
import { Inflate } from "fflate";
import { concat } from "../core/bytes.js";
import { checksum } from "../core/checksum.js";
import { fail } from "../core/diagnostics.js";
import { damaged, type InputFile } from "../core/input.js";
import { view } from "../host/buffer.js";

export interface ZipEntry {
  /** Unpacked, in bytes. */
  readonly size: number;
  read(): Uint8Array;
}

const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;
/** A 32-bit field with this value has its real one in a Zip64 record. */
const IN_ZIP64 = 0xffffffff;
/** Deflate grows at most about 1,000 times, so this much gives 16 MiB. */
const STEP = 1 << 14;

/** Undefined if the data is broken, or is more than `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate((part) => void ((length += part.length), parts.push(part)));
  try {
    for (let at = 0; at < packed.length; at += STEP) {
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
      if (length > size) return undefined;
    }
  } catch {
    return undefined;
  }
  return concat(parts);
}

/** By path, in lower case and with forward slashes. */
export function readZip(file: InputFile): Map<string, ZipEntry> {
  const bytes = view(file.bytes);
  const field = (at: number, length: number): number =>
    at >= 0 && at + length <= bytes.length ? bytes.readUIntLE(at, length) : damaged(file, "it is cut short");
  const end = bytes.lastIndexOf("PK\x05\x06");
  if (end < 0) damaged(file, "it is cut short");
  let at = field(end + 16, 4) === IN_ZIP64 ? field(bytes.lastIndexOf("PK\x06\x06") + 48, 6) : field(end + 16, 4);
  const entries = new Map<string, ZipEntry>();
  if (field(at, 4) !== 0x02014b50) damaged(file, "its list of parts is lost");
  while (field(at, 4) === 0x02014b50) {
    const [flags, method, crc] = [field(at + 8, 2), field(at + 10, 2), field(at + 16, 4)];
    const nameEnd = at + 46 + field(at + 28, 2);
    const extraEnd = nameEnd + field(at + 30, 2);
    const name = bytes.toString("utf8", at + 46, nameEnd);
    let zip64 = nameEnd;
    while (zip64 < extraEnd && field(zip64, 2) !== 1) zip64 += 4 + field(zip64 + 2, 2);
    const [size, packedSize, header] = [24, 20, 42]
      .map((offset) => field(at + offset, 4))
      .map((value) => (value === IN_ZIP64 && zip64 < extraEnd ? field((zip64 += 8) - 4, 6) : value));
    const read = (): Uint8Array => {
      if (flags & ENCRYPTED) fail(`${file.name} is encrypted`, "Save it without a password.");
      const start = header + 30 + field(header + 26, 2) + field(header + 28, 2);
      const packed = file.bytes.subarray(start, start + packedSize);
      const data = method === STORED ? packed : method === DEFLATED ? inflate(packed, size) : undefined;
      return data?.length === size && parseInt(checksum(data, "crc32"), 16) === crc
        ? data
        : damaged(file, `${name} does not unpack to the size and checksum that it declares`);
    };
    entries.set(name.replaceAll("\\", "/").toLowerCase(), { size, read });
    at = extraEnd + field(at + 32, 2);
  }
  return entries;
}
