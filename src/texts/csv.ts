// Tables as spreadsheets save them: a key column, and a column for each language.
import { parse } from "csv-parse/sync";
import { error, fail, locator, reasonOf, warning, type Report } from "../core/diagnostics.js";
import { inFile, type Located } from "./line.js";
import type { Cell } from "./table.js";

interface Field extends Located {
  readonly isQuoted: boolean;
}

const KEY_NAMES = "keys?|name|id|string[ _]?id|msgid|symbol";
export const KEY_COLUMN = new RegExp(`^(${KEY_NAMES})$`, "i");
export const NOTE_COLUMN = /^(#.*|no\.|comments?|notes?|remarks?|description|context|備註|备注|說明|说明)$/i;
const PLAIN_COLUMN = /^(text|string|value)$/i;

/** The header is the first line with a key column beside another one; what stands above it is a title. */
const HEADER = new RegExp(`^(?:.*?([,;\\t]))?? *"?(?:${KEY_NAMES})"? *([,;\\t])`, "im");

function readRows(name: string, text: string, start: number, delimiter: string, trim: boolean): Field[][] {
  const locate = locator(name, text);
  let rowStart = start;
  const rows: Field[][] = [];
  let quoting: boolean[] = [];
  try {
    parse(text.slice(start), {
      delimiter,
      trim,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      raw: true,
      cast: (value, context) => (quoting.push(context.quoting), value),
      on_record(wrapped) {
        const { record, raw } = wrapped as unknown as { record: string[]; raw: string };
        let from = 0;
        const fields = record.map((value, column) => {
          const written = quoting[column] ? value.replaceAll('"', '""') : value;
          const at = Math.max(from, raw.indexOf(written, from));
          from = at + written.length + 1;
          return {
            ...inFile(value, text, rowStart + at, rowStart + at + written.length, locate),
            isQuoted: quoting[column],
          };
        });
        rows.push(fields);
        [rowStart, quoting] = [rowStart + raw.length, []];
        return null;
      },
    });
  } catch (caught) {
    fail(
      `this row cannot be read: ${reasonOf(caught).split(":")[0].toLowerCase()}`,
      'Close each quote, and double a quote inside quotes: "5"" disk".',
      locate(rowStart),
    );
  }
  return rows;
}

export function readCsv(name: string, text: string, report: Report): Cell[] {
  const match = HEADER.exec(text);
  if (!match) {
    fail(
      `${name} has no header row`,
      "Start it with a row like `key,en,zh`: a column named key, then one for each language.",
      locator(name, text)(0),
    );
  }
  const delimiter = match[2];
  const headerLine = text.slice(match.index).split("\n", 1)[0];
  // Spaces around the header's cells mean that the file is laid out for reading, and so are not part of any text.
  const isPadded = headerLine.split(delimiter).some((cell) => cell.trim() !== "" && cell !== cell.trim());
  const [header, ...rows] = readRows(name, text, match.index, delimiter, isPadded);
  const titles = header.map((field) => field.text.trim());
  // `id` is also Indonesian, so a column named key comes first.
  const keyColumn = [/^keys?$/i, KEY_COLUMN]
    .map((pattern) => titles.findIndex((title) => pattern.test(title)))
    .find((column) => column >= 0);
  if (keyColumn === undefined) return fail(`${name} has no key column`, "Name one column key.", header[0].place());
  const columns = [...titles.keys()].filter(
    (column) => column !== keyColumn && titles[column] !== "" && !NOTE_COLUMN.test(titles[column]),
  );
  if (columns.length === 0)
    fail(`${name} has no column of texts`, "Add one, named text or after its language.", header[keyColumn].place());

  return rows.flatMap((row): Cell[] => {
    const filled = row.filter((field) => field.text.trim() !== "");
    const key = row[keyColumn]?.text.trim() ?? "";
    const repeatsHeader = titles.every((title, column) => (row[column]?.text.trim() ?? "") === title);
    if (filled.length === 0 || repeatsHeader || (key.startsWith("#") && filled[0] === row[keyColumn])) return [];
    const stray = row.find((field, column) => filled.includes(field) && !titles[column]);
    if (stray)
      report(
        error("this cell is under no heading", `Put a text that has a "${delimiter}" in double quotes.`, stray.place()),
      );
    if (key === "") report(error("this row has no key", "Give it one, or delete the row.", filled[0].place()));
    if (stray || key === "") return [];
    return columns.map((column) => {
      const field = row[column]?.text ? row[column] : undefined;
      if (field && !field.isQuoted && field.text !== field.text.trim()) {
        report(
          warning(
            "this text starts or ends with a space, which is kept",
            "Delete the space, or put the text in double quotes.",
            field.place(),
          ),
        );
      }
      return {
        key,
        keyPlace: row[keyColumn].place(),
        language: PLAIN_COLUMN.test(titles[column]) ? "" : titles[column],
        text: field,
      };
    });
  });
}
