// Excel's .xlsx: a zip of XML parts. Every sheet that has a header row is a table, and they add up.
import { decode } from "../charsets/iconv.js";
import { markedEncoding } from "../charsets/text.js";
import { latin1 } from "../core/bytes.js";
import { fail, InputError, note, reasonOf, type Report } from "../core/diagnostics.js";
import { damaged, type InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { view } from "../host/buffer.js";
import { HEADER_CURE, headerKind, readGrid, type Field } from "./grid.js";
import { namesLanguage } from "./languages.js";
import type { TableCell } from "./table.js";
import { elements, parseXml, textOf, type Element } from "./xml.js";
import { readZip } from "./zip.js";

export function isSpreadsheet({ bytes }: InputFile): boolean {
  return /^(PK\x03\x04|\xd0\xcf\x11\xe0)/.test(latin1(bytes, 0, 4));
}

/** Returns a function from a part's path to its tree. */
function openParts(file: InputFile): (path: string, take?: (element: Element) => boolean) => Element | undefined {
  if (file.bytes[0] !== "P".charCodeAt(0)) {
    if (view(file.bytes).includes("EncryptedPackage", 0, "utf16le"))
      fail(`${file.name} is encrypted`, "Save it without a password.");
    fail(`${file.name} is in Excel's old .xls format`, "Save it as .xlsx or CSV.");
  }
  const entries = readZip(file);
  let unpacked = 0;
  return (path, take) => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return undefined;
    checkLimit("sheetBytes", (unpacked += entry.size), `${file.name} unpacks to`, "bytes");
    const bytes = entry.read();
    try {
      return parseXml(path, decode(bytes, markedEncoding(bytes) ?? "utf-8"), take);
    } catch (caught) {
      if (!(caught instanceof InputError) || caught.problems[0].file === undefined) throw caught;
      return damaged(file, reasonOf(caught));
    }
  };
}

/** Rich text is its runs. Phonetic guides are left out, and `_x000D_` stands for a character. */
function richText(holder: Element | undefined): string {
  const parts = [...elements(holder, "t"), ...elements(holder, "r").flatMap((run) => elements(run, "t"))];
  return unescapeCell(parts.map(textOf).join(""));
}

const unescapeCell = (text: string): string =>
  text
    .replace(/_x([0-9a-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r+\n?/g, "\n");

const BUILTIN_FORMATS: Readonly<Record<string, string>> = {
  0: "General",
  1: "0",
  2: "0.00",
  9: "0%",
  10: "0.00%",
  49: "@",
};

/** As Excel shows it. Undefined for a date or any other format that depends on the reader's language. */
function formatNumber(value: number, format: string | undefined): string | undefined {
  if (format === "@" || format?.toLowerCase() === "general") return String(Number(value.toPrecision(15)));
  const [, whole, places = "", percent] = /^(0+)(?:\.(0{1,20}))?(%?)$/.exec(format ?? "") ?? [];
  if (!whole) return undefined;
  const digits = Math.abs(percent ? 100 * value : value).toFixed(places.length);
  return `${value < 0 ? "-" : ""}${digits.padStart(whole.length + ((places && 1 + places.length) || 0), "0")}${percent}`;
}

/** `B3` is [2, 1]: row and column, from 0. */
function parseAddress(name: string): [row: number, column: number] {
  const [, letters = "", row] = /^([A-Z]{1,3})(\d{1,7})$/.exec(name) ?? [];
  return [Number(row) - 1, [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1];
}

const columnName = (column: number): string =>
  (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

interface Book {
  readonly file: InputFile;
  readonly part: ReturnType<typeof openParts>;
  readonly shared: readonly string[];
  /** By a cell's style. */
  readonly formats: readonly (string | undefined)[];
  cells: number;
  /** One shared string can fill any number of cells. */
  characters: number;
}

function readCell(book: Book, cell: Element): Pick<Field, "text" | "fault"> {
  const [value] = elements(cell, "v");
  const { t: type = "n", s: style = "0" } = cell.attributes;
  if (type === "inlineStr") return { text: richText(elements(cell, "is")[0]) };
  if (textOf(value) === "")
    return {
      text: "",
      fault: elements(cell, "f").length > 0 && type !== "str" ? "is a formula that was never calculated" : undefined,
    };
  if (type === "s") return { text: book.shared[Number(textOf(value))] ?? damaged(book.file, "a cell's text is lost") };
  if (type === "b") return { text: textOf(value) === "1" ? "TRUE" : "FALSE" };
  if (type === "e") return { text: textOf(value), fault: `is ${textOf(value)}, a spreadsheet's error and not a text` };
  if (type !== "n") return { text: unescapeCell(textOf(value)) };
  const shown = formatNumber(Number(textOf(value)), book.formats.length > 0 ? book.formats[Number(style)] : "General");
  return {
    text: shown ?? textOf(value),
    fault: shown === undefined ? "is a date or a formatted number, whose look depends on Excel's language" : undefined,
  };
}

function readSheet(book: Book, path: string, title: string): Field[][] {
  const rows = new Map<number, Field[]>();
  const count = (cells: number): void =>
    checkLimit("sheetCells", (book.cells += cells), `${book.file.name} has`, "cells");
  const fieldAt = (row: number, column: number, content: Pick<Field, "text" | "fault">): Field => ({
    ...content,
    // A space in a sheet's cell is no separator's padding.
    isQuoted: true,
    place: () => {
      const name = `${title}!${columnName(column)}${row + 1}`;
      return { file: book.file.name, line: row + 1, length: name.length, source: `${name}: ${content.text}` };
    },
  });
  function put(row: number, column: number, field: Field): void {
    const fields = rows.get(row) ?? [];
    count(Math.max(1, column + 1 - fields.length));
    checkLimit("tableBytes", (book.characters += field.text.length), `${book.file.name} has`, "characters");
    while (fields.length < column) fields.push(fieldAt(row, fields.length, { text: "" }));
    rows.set(row, fields);
    fields[column] = field;
  }
  let row = -1;
  const sheet = book.part(path, (element) => {
    if (element.name !== "row") return false;
    row = Number(element.attributes.r ?? row + 2) - 1;
    let column = -1;
    for (const cell of elements(element, "c")) {
      column = cell.attributes.r ? parseAddress(cell.attributes.r)[1] : column + 1;
      const content = readCell(book, cell);
      if (column >= 0 && (content.text !== "" || content.fault)) put(row, column, fieldAt(row, column, content));
    }
    return true;
  });
  for (const merge of elements(elements(sheet ?? damaged(book.file, `it lacks ${path}`), "mergeCells")[0])) {
    const corners = (merge.attributes.ref ?? "").split(":").map(parseAddress);
    const [[top, left], [bottom, right]] = [corners[0], corners[1] ?? corners[0]];
    const first = rows.get(top)?.[left];
    if (!first || !(left <= right)) continue;
    checkLimit(
      "sheetCells",
      book.cells + (bottom - top + 1) * (right - left + 1) || 0,
      `${book.file.name} has`,
      "cells",
    );
    for (let y = top; y <= bottom; y++)
      for (let x = left; x <= right; x++) if (y > top || x > left) put(y, x, { ...first, mergedWith: first });
  }
  return [...rows].sort(([a], [b]) => a - b).map(([, fields]) => fields);
}

/** The rows of each visible sheet. */
export function readSheets(file: InputFile): { title: string; rows: Field[][] }[] {
  checkLimit("tableBytes", file.bytes.length, `${file.name} has`, "bytes");
  const part = openParts(file);
  const workbook =
    part("xl/workbook.xml") ?? fail(`${file.name} is a zip, but no .xlsx workbook`, "Save it as .xlsx or CSV.");
  const targets = new Map(
    elements(part("xl/_rels/workbook.xml.rels")).map(({ attributes }) => [attributes.Id, attributes.Target]),
  );
  const shared: string[] = [];
  part("xl/sharedStrings.xml", (element) => element.name === "si" && shared.push(richText(element)) > 0);
  const styles = part("xl/styles.xml");
  const own = new Map(
    elements(elements(styles, "numFmts")[0]).map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const formats = elements(elements(styles, "cellXfs")[0]).map(
    ({ attributes: { numFmtId = "0" } }) => own.get(numFmtId) ?? BUILTIN_FORMATS[numFmtId],
  );
  const book: Book = { file, part, shared, formats, cells: 0, characters: 0 };
  return elements(elements(workbook, "sheets")[0]).flatMap(
    ({ attributes: { name: title = "", id, state = "visible" } }) => {
      const target = targets.get(id) ?? damaged(file, `its sheet "${title}" is lost`);
      return state === "visible"
        ? [{ title, rows: readSheet(book, target.startsWith("/") ? target.slice(1) : `xl/${target}`, title) }]
        : [];
    },
  );
}

const MOST_TITLE_ROWS = 50;

/** The first row that could be one, unless it is only a title, or the upper half of a header of two rows. */
function findHeader(rows: readonly Field[][]): number {
  const candidates = rows.slice(0, MOST_TITLE_ROWS).flatMap((row, start) => {
    const titles = [...new Set(row.map((field) => field.mergedWith ?? field))].flatMap(({ text }) => text.trim() || []);
    const kind = headerKind(titles);
    const isKeyed = titles.some((title) => /^keys?$/i.test(title)) || row.some((field) => field.mergedWith);
    return kind ? [{ start, isSure: kind === "sure", isKeyed }] : [];
  });
  return (candidates.find(({ isSure, isKeyed }, i) => isSure && (i === 0 || isKeyed)) ?? candidates[0])?.start ?? -1;
}

export function readXlsx(file: InputFile, report: Report, wanted?: readonly string[]): TableCell[] {
  const sheets = readSheets(file).map(({ title, rows }) => ({ title, rows, start: findHeader(rows) }));
  if (sheets.every(({ start }) => start < 0))
    fail(`no sheet of ${file.name} has a header row`, HEADER_CURE, { file: file.name });
  return sheets.flatMap(({ title, rows, start }) => {
    if (start >= 0) {
      const cells = readGrid(file.name, rows.slice(start), "Give its column a heading, or delete it.", report, wanted);
      const language = sheets.length > 1 && namesLanguage(title) ? title : "";
      return cells.map((cell) => (cell.language === "" ? { ...cell, language } : cell));
    }
    if (rows.length > 0)
      report(note(`the sheet "${title}" has no header row, and is left out`, HEADER_CURE, { file: file.name }));
    return [];
  });
}
