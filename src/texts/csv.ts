// Tables as spreadsheets save them: a key column, and a column for each language.
import { parse } from "csv-parse/sync";
import { error, fail, locator, reasonOf, warning, type Report } from "../core/diagnostics.js";
import { inFile, type Located } from "./line.js";
import { isLanguage, type Cell } from "./table.js";

interface Field extends Located {
  readonly isQuoted: boolean;
}

export const KEY_COLUMN = /^(keys?|name|id|string[ _]?id|msgid|symbol)$/i;
export const NOTE_COLUMN = /^(#.*|no\.|comments?|notes?|remarks?|description|context|備註|备注|說明|说明)$/i;
const PLAIN_COLUMN = /^(text|string|value)$/i;

interface Header {
  readonly start: number;
  readonly delimiter: string;
  /** Spaces around its cells mean that the file is laid out for reading, and so are not part of any text. */
  readonly isPadded: boolean;
}

const MOST_TITLE_LINES = 50;

/** The rows that could be a header: those with a key column beside another. */
function headerCandidates(text: string): (Header & { isSure: boolean; width: number })[] {
  let start = 0;
  return text.split("\n", MOST_TITLE_LINES).flatMap((line) => {
    start += line.length + 1;
    return [",", ";", "\t"].flatMap((delimiter) => {
      const cells = line.split(delimiter).filter((cell) => cell.trim() !== "");
      const titles = cells.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, "$1")
          .trim(),
      );
      const key = titles.findIndex((title) => KEY_COLUMN.test(title));
      if (titles.length < 2 || key < 0) return [];
      // A row such as `name,Name` or `id,ID` is more likely a string than a header.
      const isSure = titles.some(
        (title, i) =>
          title.toLowerCase() !== titles[key].toLowerCase() &&
          i !== key &&
          (isLanguage(title) || PLAIN_COLUMN.test(title)),
      );
      const isPadded = cells.every((cell) => cell !== cell.trim() || cell === cells[0]);
      return [{ start: start - line.length - 1, delimiter, isPadded, isSure, width: cells.length }];
    });
  });
}

/** The first candidate. What stands above it is a title, unless that could as well be rows of strings. */
function findHeader(name: string, text: string, report: Report): Header | undefined {
  const [first, ...later] = headerCandidates(text);
  if (!first || first.isSure) return first;
  const widthOf = (line: string): number => line.split(first.delimiter).filter((cell) => cell.trim() !== "").length;
  if (
    text
      .slice(0, first.start)
      .split("\n")
      .some((line) => widthOf(line) >= first.width)
  )
    return undefined;
  const rival = later.find((each) => each.isSure);
  if (rival && !/^"?key/i.test(text.slice(first.start))) {
    const message = "this row looks like a header, but an earlier one is taken as the header";
    report(
      warning(message, "Head the first column key, and delete any title above it.", locator(name, text)(rival.start)),
    );
  }
  return first;
}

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
  const found = findHeader(name, text, report);
  if (!found) {
    fail(
      `${name} has no header row`,
      "Start it with a row like `key,en,zh`: a column named key, then one for each language.",
      locator(name, text)(0),
    );
  }
  const { start, delimiter, isPadded } = found;
  const [header, ...rows] = readRows(name, text, start, delimiter, isPadded);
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
        languagePlace: header[column].place(),
        text: field,
      };
    });
  });
}

/** For a subset: the texts under a header's languages, or with no header every cell. */
export function csvTexts(name: string, text: string, report: Report): Located[] {
  if (findHeader(name, text, () => {})) return readCsv(name, text, report).flatMap((cell) => cell.text ?? []);
  return readRows(name, text, 0, /[\t;]|$/m.exec(text)?.[0] || ",", false).flat();
}
