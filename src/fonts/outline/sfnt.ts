// The container of TrueType and OpenType fonts. It is unwrapped here, so that damage gets a clear message and each
// library is handed only the tables that it needs.
import { inflateSync } from "node:zlib";
import { latin1 } from "../../core/bytes.js";
import { reasonOf } from "../../core/diagnostics.js";
import { damaged, reader, type InputFile } from "../../core/input.js";
import { checkLimit } from "../../core/limits.js";
import { view } from "../../host/buffer.js";

export type Tables = ReadonlyMap<string, Uint8Array>;

export const SFNT_SIGNATURES = ["\0\x01\0\0", "OTTO", "true", "ttcf", "wOFF", "wOF2"];

export function countFaces(file: InputFile): number {
  if (latin1(file.bytes, 0, 4) !== "ttcf") return 1;
  const count = reader(file, "big").u32(8);
  return count >= 1 && count <= 1024 ? count : damaged(file, `it claims ${count} faces`);
}

function readWoff(file: InputFile): Tables {
  const woff = reader(file, "big");
  const entries = Array.from({ length: woff.u16(12) }, (_, i) => 44 + 20 * i);
  checkLimit(
    "unpackedBytes",
    entries.reduce((sum, entry) => sum + woff.u32(entry + 12), 0),
    `${file.name} unpacks to`,
    "bytes",
  );
  return new Map(
    entries.map((entry) => {
      const tag = latin1(woff.slice(entry, 4));
      const [stored, length] = [woff.slice(woff.u32(entry + 4), woff.u32(entry + 8)), woff.u32(entry + 12)];
      try {
        return [
          tag,
          stored.length < length
            ? inflateSync(stored, { maxOutputLength: length, chunkSize: Math.max(64, length + 1) })
            : stored,
        ];
      } catch (caught) {
        return damaged(file, `a table does not unpack: ${reasonOf(caught)}`);
      }
    }),
  );
}

export function readTables(file: InputFile, face: number): Tables {
  const signature = latin1(file.bytes, 0, 4);
  if (signature === "wOFF") return readWoff(file);
  const sfnt = reader(file, "big");
  const start = signature === "ttcf" ? sfnt.u32(12 + 4 * face) : 0;
  const entries = Array.from({ length: sfnt.u16(start + 4) }, (_, i) => start + 12 + 16 * i);
  const tables = new Map(
    entries.map((entry) => [latin1(sfnt.slice(entry, 4)), sfnt.slice(sfnt.u32(entry + 8), sfnt.u32(entry + 12))]),
  );
  checkLimit(
    "unpackedBytes",
    [...tables.values()].reduce((sum, table) => sum + table.length, 0),
    `${file.name} has tables of`,
    "bytes",
  );
  return tables;
}

/** A plain font file. Neither library checks the table checksums, so they stay 0. */
export function writeTables(tables: Tables): Uint8Array<ArrayBuffer> {
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  const padded = (table: Uint8Array): number => (table.length + 3) & ~3;
  let offset = 12 + 16 * sorted.length;
  const bytes = new Uint8Array(sorted.reduce((sum, [, table]) => sum + padded(table), offset));
  const header = view(bytes);
  header.write(tables.has("CFF ") || tables.has("CFF2") ? "OTTO" : "\0\x01\0\0", "latin1");
  header.writeUInt16BE(sorted.length, 4);
  sorted.forEach(([tag, table], i) => {
    header.write(tag, 12 + 16 * i, "latin1");
    header.writeUInt32BE(offset, 20 + 16 * i);
    header.writeUInt32BE(table.length, 24 + 16 * i);
    bytes.set(table, offset);
    offset += padded(table);
  });
  return bytes;
}
