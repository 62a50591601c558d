// What a font's `name` table says of it.
import { decode } from "../../charsets/iconv.js";
import { range } from "../../core/bytes.js";
import { baseName, reader, type InputFile } from "../../core/input.js";
import type { FontInfo } from "../../core/model.js";
import type { Tables } from "./sfnt.js";

const NAME_ID = { copyright: 0, family: 1, fullName: 4, licence: 13, licenceUrl: 14 };

/** The platforms, best first: Windows, then Macintosh. */
const PLATFORMS = [
  { id: 3, encodings: [1, 10], english: 0x409, charset: "utf-16be" },
  { id: 1, encodings: [0], english: 0, charset: "macintosh" },
];

export function readInfo(file: InputFile, tables: Tables): FontInfo {
  const bytes = tables.get("name");
  const table = reader({ ...file, bytes: bytes ?? new Uint8Array(6) }, "big");
  const records = range(0, table.u16(2) - 1).map((i) => {
    const [platform, encoding, language, nameId, length, offset] = range(0, 5).map((n) =>
      table.u16(6 + 12 * i + 2 * n),
    );
    return { platform, encoding, language, nameId, length, start: table.u16(4) + offset };
  });
  /** In English, or else in the first language that has it. */
  function find(nameId: number): string | undefined {
    for (const { id, encodings, english, charset } of PLATFORMS) {
      const found = records.filter(
        (each) =>
          each.nameId === nameId && each.platform === id && encodings.includes(each.encoding) && each.length > 0,
      );
      const record = found.findLast((each) => each.language === english) ?? found.at(0);
      const text = record && bytes && decode(bytes.subarray(record.start, record.start + record.length), charset);
      if (text !== undefined) return text.replace(/\r\n?/g, "\n").trim() || undefined;
    }
    return undefined;
  }
  return {
    name: find(NAME_ID.fullName) ?? find(NAME_ID.family) ?? baseName(file.name),
    licence: find(NAME_ID.licence) ?? find(NAME_ID.licenceUrl) ?? null,
    copyright: find(NAME_ID.copyright) ?? null,
  };
}
