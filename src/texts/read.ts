// Recognises a string table by its content.
import { decodeText, markedEncoding, type TextOptions } from "../charsets/text.js";
import { pathLocator } from "../config/positions.js";
import { parseYaml, type Parsed } from "../config/yaml.js";
import { fail, hasErrors, InputError, locator, warning, type Report } from "../core/diagnostics.js";
import { baseName, checkPresent, type InputFile } from "../core/input.js";
import { checkLimit, LIMITS } from "../core/limits.js";
import { entrySymbol } from "../core/names.js";
import { readAndroid } from "./android.js";
import { readCsv } from "./csv.js";
import type { JoinOptions } from "./join.js";
import { languageOfPath } from "./languages.js";
import { poCharset, readPo } from "./po.js";
import { readQt } from "./qt.js";
import type { TableCell } from "./table.js";
import { readJson, type Locate } from "./tree.js";
import { isSpreadsheet, readXlsx } from "./xlsx.js";
import { parseXml, xmlEncoding, type Element } from "./xml.js";

export function decodeTable(
  file: InputFile,
  options: Pick<TextOptions, "encoding" | "partsOf">,
  report: Report,
): string {
  checkLimit("tableBytes", file.bytes.length, `${file.name} has`, "bytes");
  const encoding = options.encoding ?? poCharset(file.bytes) ?? xmlEncoding(file.bytes);
  return decodeText(file, { ...options, encoding, declarable: true, report });
}

/** Strict JSON with no number and no key twice reads the same through the much quicker JSON.parse. */
function parsePlainJson(text: string): unknown {
  const countTexts = (value: unknown, depth: number): number => {
    if (typeof value !== "object" || value === null)
      return typeof value === "number" ? NaN : Number(typeof value === "string");
    if (depth >= LIMITS.nesting || Object.hasOwn(value, "__proto__")) return NaN;
    return Object.values(value).reduce(
      (sum: number, each) => sum + Number(!Array.isArray(value)) + countTexts(each, depth + 1),
      0,
    );
  };
  try {
    const root: unknown = JSON.parse(text);
    return 2 * countTexts(root, 0) === text.replace(/\\./g, "").split('"').length - 1 ? root : undefined;
  } catch {
    return undefined;
  }
}

/** The parser's own message for these names some later line. */
function refuseStrayLine(name: string, text: string): void {
  const stray = /^[ \t]*(\/\/|\/\*|```)/m.exec(text);
  if (!stray) return;
  const what = stray[1] === "```" ? "a Markdown fence" : "a comment";
  fail(
    `${name} has ${what}, which JSON does not allow`,
    "Delete it.",
    locator(name, text)(stray.index, stray[0].length),
  );
}

/** The YAML parser knows where each value stands. For plain JSON it runs only once a place is asked for. */
export function parseJson(name: string, text: string, report: Report): { root: unknown; locate: Locate } {
  const parse = (): Parsed => parseYaml(name, text, (_, typed) => !/^(null|true|false)$/.test(typed));
  const root = parsePlainJson(text);
  let locate: Locate | undefined;
  if (root !== undefined)
    return { root, locate: (place) => (locate ??= pathLocator({ file: name, text, spans: parse().spans }))(place) };
  let parsed: Parsed;
  try {
    parsed = parse();
  } catch (caught) {
    refuseStrayLine(name, text);
    throw caught;
  }
  const { value, spans, problems } = parsed;
  if (hasErrors(problems)) throw new InputError(problems);
  problems.forEach(report);
  return { root: value, locate: pathLocator({ file: name, text, spans }) };
}

/** Undefined for XML that is neither Qt's nor Android's. */
export function readXmlTable(name: string, text: string, root: Element, report: Report): TableCell[] | undefined {
  return root.name === "TS"
    ? readQt(name, text, root, report)
    : root.name === "resources"
      ? readAndroid(name, text, root)
      : undefined;
}

export const isXml = (text: string): boolean => /^\s*<(\?xml|!DOCTYPE|!--|TS\b|resources\b)/.test(text);
const isPo = (text: string): boolean => /^msgid\s+"/m.test(text);

export interface TableOptions extends JoinOptions {
  readonly encoding?: string;
}

/** A cell's language is "" where the file does not say. */
function readCells(file: InputFile, options: TableOptions, report: Report): TableCell[] {
  const { name } = file;
  checkPresent(file);
  const wanted = options.languages && [...options.languages, ...(options.fallback ? [options.fallback] : [])];
  if (isSpreadsheet(file)) return readXlsx(file, report, wanted);
  const text = decodeTable(file, options, report);
  if (isXml(text))
    return (
      readXmlTable(name, text, parseXml(name, text), report) ??
      fail(
        `${name} is XML, but neither Qt's .ts nor Android's strings.xml`,
        "Export it as one of those, or as CSV, .xlsx, JSON or PO.",
      )
    );
  if (isPo(text)) return readPo(name, text, report);
  if (!/^\s*(\{|\[\s*[{\]])/.test(text) && !/\.(json|ya?ml)$/i.test(name)) return readCsv(name, text, report, wanted);
  const { root, locate } = parseJson(name, text, report);
  return readJson(name, root, options.languages, languageOfPath(name) !== undefined, locate);
}

/** A spreadsheet saves each character that its legacy encoding lacks as `?`. */
const LOST = /\?\?|\?(?=[^\0-\x7f])/;

export function readTable(file: InputFile, options: TableOptions, report: Report): TableCell[] {
  const cells = readCells(file, options, report);
  if (
    options.encoding === undefined ||
    /^(utf|ucs)/i.test(options.encoding) ||
    markedEncoding(file.bytes) ||
    isSpreadsheet(file)
  )
    return cells;
  for (const { text } of cells) {
    const lost = text && LOST.exec(text.text);
    if (lost)
      report(
        warning(
          `this ? may stand for a character that ${options.encoding} lacks`,
          "Check the text, and save the table as UTF-8.",
          text.place(lost[0]),
        ),
      );
  }
  return cells;
}

/**
 * Among several files, one that names no language gets it from its name, where all have the same keys, or else from its
 * path. Files with different keys add up.
 */
export function nameLanguages(
  tables: readonly { name: string; cells: readonly TableCell[] }[],
  { languages = [], fallback }: JoinOptions,
): TableCell[] {
  if (tables.length === 1) return [...tables[0].cells];
  const asked = [...(fallback === undefined ? [] : [fallback]), ...languages];
  const isAmong = (names: readonly (string | undefined)[], name: string): boolean =>
    names.some((each) => each !== undefined && entrySymbol(each) === entrySymbol(name));
  const files = tables.map(({ name, cells }) => ({
    cells,
    stem: baseName(name).replace(/\.\w+$/, ""),
    ofPath: languageOfPath(name),
    isAndroidDefault: /(^|[\\/])values[\\/][^\\/]+\.xml$/.test(name),
    keys: new Set(cells.map((cell) => cell.key)),
    unnamed: cells.flatMap((cell) => (cell.language === "" && cell.text ? [cell.key] : [])),
  }));
  const rivalsOf = (file: (typeof files)[number]): typeof files =>
    files.filter((other) => other !== file && file.unnamed.some((key) => other.keys.has(key)));
  const unnamed = files.filter((file) => file.unnamed.length > 0);
  const areStemsLanguages =
    new Set(unnamed.map(({ stem }) => stem)).size === unnamed.length &&
    unnamed.every(
      (file) => rivalsOf(file).length === files.length - 1 && !(file.ofPath && isAmong(asked, file.ofPath)),
    );
  const named = files.map(({ ofPath }) => ofPath);
  function languageOf(file: (typeof files)[number]): string {
    if (file.isAndroidDefault)
      return files.every((each) => each.isAndroidDefault)
        ? ""
        : (asked.find((name) => !isAmong(named, name)) ?? "default");
    if (areStemsLanguages || isAmong(asked, file.stem)) return file.stem;
    return file.ofPath ?? (rivalsOf(file).length > 0 ? file.stem : "");
  }
  return files.flatMap((file) => {
    const language = languageOf(file);
    return file.cells.map((cell) => (cell.language === "" && !cell.servesAll ? { ...cell, language } : cell));
  });
}
