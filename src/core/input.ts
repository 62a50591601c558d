import { latin1 } from "./bytes.js";
import { fail, formatCount } from "./diagnostics.js";

export interface InputFile {
  /** The path as the user wrote it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export function damaged(file: InputFile, cause: string): never {
  fail(`${file.name} is damaged: ${cause}`, "Fetch or export the file again.");
}

/** Refuses what stands in for a file that never arrived. */
export function checkPresent(file: InputFile): void {
  if (file.bytes.length === 0) fail(`${file.name} is empty`, "Fetch or export the file again.");
  checkNotPointer(file);
}

export function checkNotPointer(file: InputFile): void {
  if (/^version https:\/\/(git-lfs|hawser)\./.test(latin1(file.bytes, 0, 40))) {
    fail(`${file.name} is a Git LFS pointer, not the file itself`, "Run `git lfs pull`.");
  }
}

/** Reads from a binary file, and turns any read past its end into a diagnostic. */
export interface Reader {
  u8(offset: number): number;
  u16(offset: number): number;
  i16(offset: number): number;
  u32(offset: number): number;
  i32(offset: number): number;
  slice(offset: number, length: number): Uint8Array;
  /** A string that ends at a zero byte. */
  text(offset: number): string;
}

export function reader(file: InputFile, endian: "little" | "big"): Reader {
  const { bytes } = file;
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const little = endian === "little";
  const need = (offset: number, length: number): number => {
    if (offset >= 0 && length >= 0 && offset + length <= bytes.length) return offset;
    return damaged(file, `it is cut short at ${formatCount(bytes.length)} bytes, or an offset in it is wrong`);
  };
  return {
    u8: (offset) => data.getUint8(need(offset, 1)),
    u16: (offset) => data.getUint16(need(offset, 2), little),
    i16: (offset) => data.getInt16(need(offset, 2), little),
    u32: (offset) => data.getUint32(need(offset, 4), little),
    i32: (offset) => data.getInt32(need(offset, 4), little),
    slice: (offset, length) => bytes.subarray(need(offset, length), offset + length),
    text: (offset) => latin1(bytes, need(offset, 1), offset + 1024).split("\0")[0],
  };
}

export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}

/** Starts the name of a file that comes with the package: a font, the C runtime, or the report's script. */
export const SHIPPED = "builtin:";

export type ReadFile = (name: string) => InputFile;

export function shippedText(read: ReadFile, path: string): string {
  return new TextDecoder().decode(read(SHIPPED + path).bytes);
}
