// The texts that a file holds for display, for a subset. Its extension says what kind of file it is.
import { locator, type KeyPath, type Report } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { cLiterals, findLiterals } from "./c-source.js";
import { csvTexts } from "./csv.js";
import { headerKind } from "./grid.js";
import { inFile, type Located } from "./line.js";
import { isPoHeader, parsePo } from "./po.js";
import { decodeTable, isXml, parseJson, readXmlTable } from "./read.js";
import type { TableCell } from "./table.js";
import type { Locate } from "./tree.js";
import { isSpreadsheet, readSheets, readXlsx } from "./xlsx.js";
import { parseXml, type Element } from "./xml.js";

/** Keys are names, not text. */
function jsonTexts(value: unknown, path: KeyPath, locate: Locate): Located[] {
  if (typeof value === "string") return [{ text: value, place: (needle) => locate({ path, needle }) }];
  return typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, each]) => jsonTexts(each, [...path, key], locate))
    : [];
}

/** Attributes that name or describe an element, and hold nothing to show. */
const NAMING = /^(xmlns|id|name|key|lang|language|space|type|version|translatable|schemaLocation)$/i;

function xmlTexts(element: Element, located: (text: string, element: Element) => Located): Located[] {
  const values = Object.entries(element.attributes).flatMap(([key, value]) =>
    value && !NAMING.test(key) ? [value] : [],
  );
  return [...values, ...element.children].flatMap((child) =>
    typeof child !== "string"
      ? xmlTexts(child, located)
      : child.trim() === ""
        ? []
        : [located(child.replace(/\s*\n\s*/g, "\n"), element)],
  );
}

/** For markup that need not be well-formed, such as HTML. */
function withoutReferences(text: string): string {
  return text.replace(/&#(x[0-9a-f]+|\d+);/gi, (typed, digits: string) => {
    const codePoint = Number(`0${digits}`);
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : typed;
  });
}

/** gettext shows the msgid where there is no translation. */
function poTexts(name: string, text: string): Located[] {
  return parsePo(name, text).flatMap((entry) => {
    const those = (prefix: string): Located[] =>
      [...entry.fields].flatMap(([keyword, field]) => (keyword.startsWith(prefix) && field.text !== "" ? [field] : []));
    return isPoHeader(entry) ? [] : those("msgstr").length > 0 ? those("msgstr") : those("msgid");
  });
}

/** `charsetEncoding` is what escaped bytes in C are taken as, if they are not in the file's own encoding. */
export function scanFile(
  file: InputFile,
  encoding: string | undefined,
  charsetEncoding: string | undefined,
  report: Report,
): Located[] {
  const { name } = file;
  const textsOf = (cells: readonly TableCell[]): Located[] => cells.flatMap((cell) => cell.text ?? cell.source ?? []);
  if (isSpreadsheet(file)) {
    const sheets = readSheets(file);
    const hasHeader = sheets.some(({ rows }) =>
      rows.some((row) => headerKind(row.map(({ text }) => text.trim())) === "sure"),
    );
    return hasHeader ? textsOf(readXlsx(file, report)) : sheets.flatMap(({ rows }) => rows.flat());
  }
  if (/\.(c|cc|cpp|cxx|c\+\+|h|hh|hpp|hxx|ino|inc|inl|ipp|tpp)$/i.test(name)) {
    const partsOf = (source: string): [number, number][] =>
      findLiterals(source, encoding).map(({ start, end }) => [start, end]);
    return cLiterals(
      name,
      decodeTable(file, { encoding, partsOf }, report),
      [...new Set([encoding ?? "UTF-8", charsetEncoding ?? "UTF-8"])],
      report,
    );
  }
  const text = decodeTable(file, { encoding }, report);
  const isMarkup = /^\s*</.test(text);
  if ((isMarkup && /\.(xml|xlf|xliff|res[xw]|ui)$/i.test(name)) || (/\.ts$/i.test(name) && isXml(text))) {
    const root = parseXml(name, text);
    const cells = readXmlTable(name, text, root, report);
    return cells
      ? textsOf(cells)
      : xmlTexts(root, (part, { start, end }) => inFile(part, text, start, end, locator(name, text)));
  }
  if (/\.pot?$/i.test(name)) return poTexts(name, text);
  if (/\.[ct]sv$/i.test(name)) return csvTexts(name, text, report);
  if (!/\.json$/i.test(name))
    return [inFile(isMarkup ? withoutReferences(text) : text, text, 0, text.length, locator(name, text))];
  const { root, locate } = parseJson(name, text, report);
  return jsonTexts(root, [], locate);
}
