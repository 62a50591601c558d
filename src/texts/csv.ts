// Tables as spreadsheets save them: a key column, and a column for each language.
import { parse } from "csv-parse/sync";
import { error, fail, locator, plural, reasonOf, warning, type Report } from "../core/diagnostics.js";
import { HEADER_CURE, headerKind, readGrid, type Field } from "./grid.js";
import { inFile, type Located } from "./line.js";
import type { TableCell } from "./table.js";

interface Header {
  readonly start: number;
  readonly delimiter: string;
  /** Spaces around its cells mean that the file is laid out for reading, and so are not part of any text. */
  readonly isPadded: boolean;
}

interface CsvField extends Field {
  /** A quote opens it, but none closes it at its end. */
  readonly isUnpaired: boolean;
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
      const kind = headerKind(titles);
      if (!kind) return [];
      const isSure = kind === "sure";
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

function readRows(name: string, text: string, start: number, delimiter: string, trim: boolean): CsvField[][] {
  const locate = locator(name, text);
  let rowStart = start;
  const rows: CsvField[][] = [];
  try {
    parse(text.slice(start), {
      delimiter,
      trim,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      raw: true,
      on_record(wrapped) {
        const { record, raw } = wrapped as unknown as { record: string[]; raw: string };
        let from = 0;
        const fields = record.map((value): CsvField => {
          if (trim) while (raw[from] !== delimiter && (raw[from] === " " || raw[from] === "\t")) from++;
          const isQuoted = raw[from] === '"';
          const quoted = isQuoted ? `"${value.replaceAll('"', '""')}"` : "";
          const isPaired = isQuoted && raw.startsWith(quoted, from);
          const [at, end] = isPaired ? [from + 1, from + quoted.length - 1] : [from, from + value.length];
          from = raw.indexOf(delimiter, end) + 1;
          const { place } = inFile(value, text, rowStart + at, rowStart + end, locate);
          return { text: value, place, isQuoted, isUnpaired: isQuoted && !isPaired };
        });
        rows.push(fields);
        rowStart += raw.length;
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

/** A lone quote, typed as a ditto mark or for inches, opens a cell that only the next lone quote closes. */
function refuseSwallowedRows(rows: readonly CsvField[][], delimiter: string, report: Report): void {
  for (const row of rows) {
    row.forEach(({ text, place, isUnpaired }, column) => {
      if (!text.includes("\n")) return;
      const last = text.slice(text.lastIndexOf("\n") + 1).split(delimiter);
      const isEdge = (char: string | undefined): boolean => char === "\n" || char === delimiter;
      const isDitto =
        isUnpaired ||
        (isEdge(text.replace(/^ +/, "")[0]) && isEdge(text.replace(/ +$/, "").at(-1)) && text.includes(delimiter));
      if (
        !isDitto &&
        !(column > 0 && last.length === column + 1 && /^[\w.-]+$/.test(last[0]) && !last[1].startsWith(" "))
      )
        return;
      const message = `this quote opens a cell that takes in the next ${plural(text.split("\n").length - 1, "line")}, which look like rows`;
      report(
        (isDitto ? error : warning)(message, 'Delete a lone quote, or write it as """".', place(text.slice(0, 1))),
      );
    });
  }
}

export function readCsv(name: string, text: string, report: Report, wanted?: readonly string[]): TableCell[] {
  const found = findHeader(name, text, report);
  if (!found) {
    fail(`${name} has no header row`, HEADER_CURE, locator(name, text)(0));
  }
  const { start, delimiter, isPadded } = found;
  const rows = readRows(name, text, start, delimiter, isPadded);
  refuseSwallowedRows(rows, delimiter, report);
  return readGrid(name, rows, `Put a text that has a "${delimiter}" in double quotes.`, report, wanted);
}

/** For a subset: the texts under a header's languages, or with no header every cell. */
export function csvTexts(name: string, text: string, report: Report): Located[] {
  if (findHeader(name, text, () => {})) return readCsv(name, text, report).flatMap((cell) => cell.text ?? []);
  return readRows(name, text, 0, /[\t;]|$/m.exec(text)?.[0] || ",", false).flat();
}
