// The SDEC SGS19232's code tables (ESC t) and national sets (ESC R).
import { range } from "../core/bytes.js";
import type { GlyphTable } from "../core/model.js";
import { codePointOf } from "../core/unicode.js";
import { pageTable, sdecRussia, sdecSlavonic, si1507 } from "./single-byte.js";

export interface SdecTable {
  /** The n of ESC t n. CD5220 displays swap 06 and 07, so this list serves SDEC alone. */
  readonly number: number;
  readonly name: string;
  /** By byte; the table applies to 80-FF. */
  readonly codePoints: Uint32Array;
  /** Bytes whose glyph the sources do not establish. */
  readonly doubtful: readonly number[];
}

function table(number: number, name: string, codePoints: Uint32Array, doubtful: number[] = []): SdecTable {
  return { number, name, codePoints, doubtful };
}

/** A standard page with the module's deviations; 0 empties a cell. */
function patched(encoding: string, changes: Readonly<Record<number, number>>): Uint32Array {
  const codePoints = pageTable(encoding);
  for (const [byte, codePoint] of Object.entries(changes)) codePoints[Number(byte)] = codePoint;
  return codePoints;
}

let tables: readonly SdecTable[] | undefined;

/** In the order of their numbers. 01 and 10 do not exist. */
export function sdecTables(): readonly SdecTable[] {
  const baltic = {
    0x80: 0,
    0x8d: 0,
    0x8e: 0,
    0x8f: 0,
    0x9d: 0,
    0x9e: 0,
    0xa1: 0x2c7,
    0xa2: 0x2d8,
    0xa8: 0xa8,
    0xb8: 0xb8,
  };
  return (tables ??= [
    table(0x00, "PC437", pageTable("cp437")),
    table(0x02, "PC858", pageTable("cp858"), [0xd5]),
    table(0x03, "PC860", pageTable("cp860")),
    table(0x04, "PC863", pageTable("cp863")),
    table(0x05, "PC865", pageTable("cp865")),
    // The hard and soft signs may be swapped, and the Kazakh row is read from 5x7 dots.
    table(0x06, "Russia", sdecRussia().codePoints, [0x9a, 0x9c, 0xea, 0xec, ...range(0xf0, 0xfe)]),
    table(0x07, "Slavonic", sdecSlavonic().codePoints, range(0x80, 0xff)),
    table(0x08, "PC852", pageTable("cp852")),
    table(0x09, "PC866", pageTable("cp866")),
    table(0x0a, "PC1253", patched("cp1253", { 0x80: 0, 0xaa: 0xaa }), [0xaa]),
    table(0x0b, "PC857", pageTable("cp857")),
    table(0x0c, "PC862", pageTable("cp862"), range(0x80, 0x9a)),
    table(0x0d, "ISO-8859-8", patched("iso-8859-8", { 0xaf: 0x203e, 0xfd: 0, 0xfe: 0 })),
    table(0x0e, "ISO-8859-9", pageTable("iso-8859-9")),
    table(0x0f, "SI 1507", si1507().codePoints, range(0x8c, 0x8f)),
    table(0x11, "PC1257", patched("cp1257", baltic), [0xa1, 0xa2, 0xa8, 0xb4, 0xb8, 0xff]),
    table(0x12, "PC1252", pageTable("cp1252")),
  ]);
}

export const EURO_BYTE = 0x07;
export const EURO = 0x20ac;

/** By the n of ESC R n: what each set shows for the twelve bytes of set 00. */
export const NATIONAL_SETS: readonly string[] = [
  "#$@[\\]^`{|}~", // USA
  "#$à°ç§^`éùè¨", // France
  "#$§ÄÖÜ^`äöüß", // Germany
  "£$@[\\]^`{|}~", // UK
  "#$@ÆØÅ^`æøå~", // Denmark I
  "#¤ÉÄÖÅÜéäöåü", // Sweden
  "#$@°\\é^ùàòèì", // Italy
  "₧$@¡Ñ¿^`¨ñ}~", // Spain
  "#$@[¥]^`{|}~", // Japan
  "#¤ÉÆØÅÜéæøåü", // Norway
  "#$ÉÆØÅÜéæøåü", // Denmark II
  "#$@[\\]^`{|}~", // Slavonic
  "#$@[\\]^`{|}~", // Russia
];

export const NATIONAL_BYTES: readonly number[] = Array.from(NATIONAL_SETS[0], codePointOf);

/** The character that a byte shows, or 0. */
export function sdecChar(codeTable: SdecTable, national: number, byte: number): number {
  if (byte >= 0x80) return codeTable.codePoints[byte];
  if (byte === EURO_BYTE) return EURO;
  const variant = NATIONAL_BYTES.indexOf(byte);
  if (variant >= 0) return codePointOf(NATIONAL_SETS[national][variant]);
  return byte >= 0x20 && byte < 0x7f ? byte : 0;
}

/**
 * The entries of the index that starts the `sdec` bank: bytes 00-7F, then the twelve variants of each national set,
 * then 80-FF of each table. An entry's code is its byte, under the number of its national set or table.
 */
export function sdecBank(): { codes: Uint32Array; codePoints: Uint32Array } {
  const all = sdecTables();
  const entries = [
    ...range(0, 0x7f).map((byte) => [byte, sdecChar(all[0], 0, byte)]),
    ...NATIONAL_SETS.flatMap((_, set) =>
      NATIONAL_BYTES.map((byte) => [(set << 8) + byte, sdecChar(all[0], set, byte)]),
    ),
    ...all.flatMap(({ number, codePoints }) =>
      range(0x80, 0xff).map((byte) => [(number << 8) + byte, codePoints[byte]]),
    ),
  ];
  return {
    codes: Uint32Array.from(entries, ([code]) => code),
    codePoints: Uint32Array.from(entries, (entry) => entry[1]),
  };
}

/** An index entry is a big-endian glyph number, or this where there is no character. */
export const NO_GLYPH = 0xffff;

/** The glyphs that a bank's index leads to. `fonts` is by index entry. */
export function sdecGlyphTable(bank: Uint8Array, glyphBytes: number, fonts?: Int16Array): GlyphTable {
  const { codes, codePoints } = sdecBank();
  const numberOf = (entry: number): number => (bank[2 * entry] << 8) | bank[2 * entry + 1];
  const entries = range(0, codes.length - 1).filter(
    (entry) => numberOf(entry) !== NO_GLYPH && codes.indexOf(codes[entry]) === entry,
  );
  return {
    codes: Uint32Array.from(entries, (entry) => codes[entry]),
    codePoints: Uint32Array.from(entries, (entry) => codePoints[entry]),
    offsets: Uint32Array.from(entries, (entry) => 2 * codes.length + numberOf(entry) * glyphBytes),
    fonts: Int16Array.from(entries, (entry) => fonts?.[entry] ?? -1),
  };
}
