// Joins the cells of all tables into every string in every language.
import { error, fail, listSome, note, plural, warning, type Place, type Report } from "../core/diagnostics.js";
import { entrySymbol } from "../core/names.js";
import { suggest } from "../core/suggest.js";
import type { Style } from "../modules/module.js";
import { codeOfName, isLanguage, namesLanguage } from "./languages.js";
import type { Located } from "./line.js";
import { checkPlaceholders } from "./placeholders.js";
import { checkEntryNames, sentenceSymbols } from "./symbols.js";
import type { Message, Table, TableCell } from "./table.js";

export interface JoinOptions {
  readonly languages?: readonly string[];
  readonly fallback?: string;
  /** The module's lines of text, which have C names too. */
  readonly lines?: number;
}

interface Row {
  readonly first: TableCell;
  /** By the language's symbol. */
  readonly cells: Map<string, TableCell>;
  /** The languages whose files have this plural form, but leave it empty. */
  untranslated?: string[];
  styled?: TableCell;
  style: Style;
}

function withLongKeys(cells: readonly TableCell[]): readonly TableCell[] {
  const seen = new Map<string, string>();
  const shared = new Set<string>();
  for (const { key, longKey, language } of cells) {
    if (longKey === undefined) continue;
    if ((seen.get(`${language} ${key}`) ?? longKey) !== longKey) shared.add(key);
    seen.set(`${language} ${key}`, longKey);
  }
  return cells.map((cell) => (cell.longKey && shared.has(cell.key) ? { ...cell, key: cell.longKey } : cell));
}

/** `Français` cannot be part of a C name, so it becomes `fr`. */
function withNameForC(cell: TableCell): TableCell {
  const code = /[^\x20-\x7e]/.test(cell.language) && codeOfName(cell.language);
  return code ? { ...cell, language: code } : cell;
}

/** A column of names, row numbers or lengths would otherwise become a language, and perhaps the first or only one. */
function doubtLanguages(found: ReadonlyMap<string, TableCell>, rows: readonly Row[], report: Report): void {
  const hasWords = (symbol: string): boolean =>
    rows.some(({ cells }) => /[^\d\s]/.test(cells.get(symbol)?.text?.text ?? ""));
  const hasCodes = [...found.values()].some(({ language }) => isLanguage(language));
  for (const [symbol, { language, heading, keyPlace }] of found) {
    const isNumbers =
      !hasWords(symbol) &&
      rows.some(({ cells }) => cells.get(symbol)?.text?.text) &&
      ["", ...found.keys()].some(hasWords);
    // Beside names such as English, a column `ID` is no code for Indonesian.
    const isId =
      symbol === "ID" &&
      !isNumbers &&
      ![...found].some(([other, cell]) => other !== symbol && isLanguage(cell.language));
    if (heading && (isId || !namesLanguage(language))) {
      const cure =
        "If it is one, list them all under `languages:`. If not, start its heading with #, or list only the others.";
      report(error(`is the column "${language}" a language? It does not name one`, cure, heading.place()));
    } else if (isNumbers || (hasCodes && !namesLanguage(language))) {
      const cure = "If it is one, list them all under `languages:`. If not, start its heading with #.";
      report(warning(`"${language}" is taken to be a language`, cure, heading?.place() ?? keyPlace()));
    }
  }
}

function symbolsOf(
  rows: ReadonlyMap<string, Row>,
  lines: number,
  isOneLanguage: boolean,
  report: Report,
): Map<string, string> {
  const sentences = sentenceSymbols(
    [...rows].flatMap(([name, { first }]) => (first.longKey === undefined ? [] : [name])),
    lines,
    isOneLanguage,
  );
  const symbols = new Map([...rows.keys()].map((name) => [name, sentences.get(name) ?? entrySymbol(name)]));
  checkEntryNames(
    [...rows].map(([name, { first }]) => [sentences.get(name) ?? name, first.keyPlace]),
    report,
  );
  const marked = [...sentences].filter(([name, symbol]) => symbol !== entrySymbol(name));
  if (marked.length > 0) {
    const message = `letters alone do not name every string in C: ${listSome(marked, ([name, symbol]) => `"${name}" is ${symbol}`, 4)}`;
    report(
      note(
        message,
        "The report lists every name. In a PO file, msgctxt chooses one.",
        rows.get(marked[0][0])?.first.keyPlace(),
      ),
    );
  }
  return symbols;
}

/** A text with no language serves all of them. */
export function joinCells(
  cells: readonly TableCell[],
  { languages: wanted, fallback, lines = 0 }: JoinOptions,
  report: Report,
): Table {
  const rows = new Map<string, Row>();
  const found = new Map<string, TableCell>();
  const symbolOfLanguage = new Map<string, string>();
  const isSingle = (wanted?.length ?? new Set(cells.map(({ language }) => language)).size) === 1;
  for (const cell of withLongKeys(isSingle ? cells : cells.map(withNameForC))) {
    // Languages that are named in other scripts have no symbol, and must still be told apart.
    const language = symbolOfLanguage.get(cell.language) ?? (entrySymbol(cell.language) || cell.language);
    symbolOfLanguage.set(cell.language, language);
    if (language !== "" && !found.has(language)) found.set(language, cell);
    const row: Row = rows.get(cell.key) ?? { first: cell, cells: new Map(), style: {} };
    rows.set(cell.key, row);
    if (Object.keys(cell.style ?? {}).length > 0) [row.style, row.styled] = [{ ...row.style, ...cell.style }, cell];
    if (cell.text && row.cells.has(language))
      report(error(`"${cell.key}" is given twice`, "Remove or rename one of them.", cell.keyPlace()));
    if (cell.text) row.cells.set(language, cell);
    else if (cell.standIn) (row.untranslated ??= []).push(language);
  }
  if (rows.size === 0) fail("there are no strings", "Add some under `strings:`, or rows to the table.");

  const known = [...found.values()].map(({ language }) => language);
  const idOf = (name: string): string => entrySymbol(name) || name;
  // A PO or Qt file holds its source language too, but does not name it. An English one often leaves its texts empty.
  const sourceId =
    fallback !== undefined &&
    (!found.has(idOf(fallback)) || /^EN(_|$)/.test(idOf(fallback))) &&
    cells.some((cell) => cell.source)
      ? idOf(fallback)
      : undefined;
  const find = (name: string): string =>
    found.get(idOf(name))?.language ??
    (idOf(name) === sourceId ? name : undefined) ??
    known.find((each) => (codeOfName(each) ?? each) === (codeOfName(name) ?? name)) ??
    fail(`the strings have no language "${name}"`, suggest(name, known));
  const languages = wanted?.map(find) ?? known;
  const fallbackId = fallback === undefined ? undefined : idOf(find(fallback));
  const symbols = symbolsOf(rows, lines, languages.length <= 1, report);
  if (languages.length > 1) {
    const places = languages.map((language): [string, () => Place] => {
      const cell = found.get(idOf(language));
      return [language, () => cell?.heading?.place() ?? cell?.keyPlace() ?? {}];
    });
    checkEntryNames(places, report, "Name a language by its code, such as en or zh.");
  }
  if (!wanted) doubtLanguages(found, [...rows.values()], report);

  function textOf(row: Row | undefined, id: string | undefined): Located | undefined {
    if (!row || id === undefined) return undefined;
    const { text, mayBeEmpty } = row.cells.get(id) ?? {};
    // An empty text beside a filled one is a translation still to come.
    const isGap = text?.text === "" && !mayBeEmpty && [...row.cells.values()].some((cell) => cell.text?.text);
    if (text && !isGap) return text;
    const { source, standIn } = row.first;
    return (
      (id === sourceId ? source : undefined) ??
      (id === "" ? undefined : row.cells.get("")?.text) ??
      (standIn === undefined || row.untranslated?.includes(id) ? undefined : textOf(rows.get(standIn), id))
    );
  }
  const plurals = new Set([...rows.values()].flatMap(({ first }) => (first.standIn ? [first.key, first.standIn] : [])));
  const messages = (languages.length > 0 ? languages : [""]).flatMap((language) => {
    const id = idOf(language);
    const gaps = [...rows].filter(([, row]) => !textOf(row, id));
    reportGaps(gaps, language, fallback, (row) => textOf(row, fallbackId) !== undefined, report);
    return [...rows].flatMap(([name, row]): Message[] => {
      const text = textOf(row, id) ?? textOf(row, fallbackId);
      // Where a msgid is only a name, like `btn_ok`, it is no model for placeholders.
      const source = row.first.source && /[%{]/.test(row.first.source.text) ? row.first.source : undefined;
      const stylePlace = row.styled?.stylePlace ?? row.first.keyPlace;
      return text
        ? [
            {
              name,
              symbol: symbols.get(name) ?? "",
              language,
              text,
              source,
              isPlural: plurals.has(name),
              style: row.style,
              stylePlace,
            },
          ]
        : [];
    });
  });
  const used = new Set(messages.map((message) => message.text));
  const neutral = cells.flatMap(({ language, text }) => (language === "" && text ? [text] : []));
  if (!wanted && neutral.length > 0 && !neutral.some((text) => used.has(text))) {
    const message = `no text without a language is used, as every string has its own in ${languages.join(" and ")}`;
    report(warning(message, "Name its language in place of `text`, such as en.", neutral[0].place()));
  }
  checkPlaceholders(messages, report);
  return { languages: languages.length > 1 ? languages : [], messages };
}

const MOST_GAPS = 20;

function reportGaps(
  gaps: readonly [string, Row][],
  language: string,
  fallback: string | undefined,
  isFilled: (row: Row) => boolean,
  report: Report,
): void {
  const inLanguage = language && ` in ${language}`;
  const names = (some: readonly [string, Row][]): string => listSome(some, ([name]) => `"${name}"`);
  const [filled, open] = [true, false].map((wanted) => gaps.filter(([, row]) => isFilled(row) === wanted));
  if (filled.length > 0)
    report(
      note(
        `${fallback} stands in for ${plural(filled.length, "text")}${inLanguage}: ${names(filled)}`,
        "Have them translated.",
        filled[0][1].first.keyPlace(),
      ),
    );
  const cure = `Fill it in${language && ", name a `fallback:` language, or choose the languages with `languages:`"}.`;
  for (const [name, { first }] of open.slice(0, MOST_GAPS))
    report(error(`"${name}" has no text${inLanguage}`, cure, first.keyPlace()));
  if (open.length > MOST_GAPS)
    report(
      error(
        `${names(open.slice(MOST_GAPS))} have no text${inLanguage} either`,
        cure,
        open[MOST_GAPS][1].first.keyPlace(),
      ),
    );
}
