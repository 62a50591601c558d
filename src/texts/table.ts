// String tables: what the readers give, and how they are joined.
import { error, fail, warning, type Place, type Report } from "../core/diagnostics.js";
import { entrySymbol } from "../core/names.js";
import { suggest } from "../core/suggest.js";
import type { Style } from "../modules/module.js";
import type { Located } from "./line.js";

/** One text of one string. With no text, it only names the string or gives it a style. */
export interface Cell {
  readonly key: string;
  readonly keyPlace: Place;
  /** "" where the table has only one. */
  readonly language: string;
  /** Where the language is named, if not at the key. */
  readonly languagePlace?: Place;
  readonly text?: Located;
  readonly style?: Style;
}

export interface Message {
  readonly name: string;
  readonly language: string;
  readonly text: Located;
  readonly style: Style;
}

/** ISO 639-1, and the country codes and short forms that people write in their place. */
const LANGUAGES = new Set(
  `af am ar az be bg bn bs ca cs cy da de el en eo es et eu fa fi fo fr ga gl gu he hi hr hu hy id is it iw ja ka kk km kn ko ku
  ky la lb lo lt lv mk ml mn mr ms mt my nb ne nl nn no pa pl ps pt ro ru si sk sl sq sr sv sw ta te tg th tk tl tr tt ug uk ur uz
  vi yi zh cn tw hk jp kr cz gr ua dk se br us chs cht eng`.split(/\s+/),
);

export function isLanguage(name: string): boolean {
  return LANGUAGES.has(/^([a-z]{2,3})([-_][a-z0-9]{2,4})*$/i.exec(name)?.[1].toLowerCase() ?? "");
}

/** Every name must give a C symbol of its own. */
export function checkEntryNames(
  names: Iterable<readonly [name: string, place: Place]>,
  report: Report,
  cure = "Give it a name of ASCII letters, digits and _. In a PO file, msgctxt names a string.",
): void {
  const taken = new Map<string, string>();
  for (const [name, place] of names) {
    const symbol = entrySymbol(name);
    const other = taken.get(symbol);
    taken.set(symbol, name);
    if (symbol === "" || /[^\x20-\x7e]/.test(name) || /^\.*[\\/]/.test(name)) {
      report(error(`"${name}" cannot be part of a C name`, cure, place));
    } else if (other !== undefined)
      report(error(`"${name}" and "${other}" would give the same C name`, "Rename one of them.", place));
  }
}

const sameLanguage = (a: string, b: string): boolean => entrySymbol(a) === entrySymbol(b);

/** A column of row numbers or of lengths would otherwise become a language, and perhaps the first or only one. */
function doubtLanguages(found: ReadonlyMap<string, Place>, cells: readonly Cell[], report: Report): void {
  const texts = cells.filter((cell) => cell.text);
  const withWords = new Set(
    texts.flatMap(({ language, text }) => (/^\s*\d+\s*$/.test(text?.text ?? "") ? [] : [entrySymbol(language)])),
  );
  const hasCodes = [...found.keys()].some(isLanguage);
  for (const [name, place] of found) {
    const isOdd = hasCodes && !isLanguage(name) && /^[ -~]+$/.test(name);
    if (
      isOdd ||
      (withWords.size > 0 && !withWords.has(entrySymbol(name)) && texts.some((cell) => cell.language === name))
    )
      report(
        warning(
          `"${name}" is taken to be a language`,
          "If it is one, list them all under `languages:`. If not, start its heading with #.",
          place,
        ),
      );
  }
}

/** Language by language, each with every string. A text with no language serves all of them. */
export function joinCells(
  cells: readonly Cell[],
  wanted: readonly string[] | undefined,
  report: Report,
): { languages: string[]; messages: Message[] } {
  const places = new Map<string, Place>();
  const found = new Map<string, Place>();
  const styles = new Map<string, Style>();
  const texts = new Map<string, Located>();
  const slot = (key: string, language: string): string => `${entrySymbol(language)} ${key}`;
  for (const { key, keyPlace, language, languagePlace, text, style } of cells) {
    if (!places.has(key)) places.set(key, keyPlace);
    if (language !== "" && ![...found.keys()].some((known) => sameLanguage(known, language)))
      found.set(language, languagePlace ?? keyPlace);
    styles.set(key, { ...styles.get(key), ...style });
    if (text && texts.has(slot(key, language)))
      report(error(`"${key}" is given twice`, "Remove or rename one of them.", keyPlace));
    if (text) texts.set(slot(key, language), text);
  }
  if (places.size === 0) fail("there are no strings", "Add some under `strings:`, or rows to the table.");
  const known = [...found.keys()];
  const languages =
    wanted?.map(
      (name) =>
        known.find((each) => sameLanguage(each, name)) ??
        fail(`the strings have no language "${name}"`, suggest(name, known)),
    ) ?? known;
  checkEntryNames(places, report);
  if (languages.length > 1)
    checkEntryNames(
      languages.map((language) => [language, found.get(language) ?? {}]),
      report,
      "Name a language by its code, such as en or zh.",
    );
  if (!wanted) doubtLanguages(found, cells, report);
  const messages = (languages.length > 0 ? languages : [""]).flatMap((language) =>
    [...places].flatMap(([name, place]) => {
      const text = texts.get(slot(name, language)) ?? texts.get(slot(name, ""));
      if (!text)
        report(
          error(
            `"${name}" has no text${language && ` in ${language}`}`,
            `Fill it in${language && ", or choose the languages with `languages:`"}.`,
            place,
          ),
        );
      return text ? [{ name, language, text, style: styles.get(name) ?? {} }] : [];
    }),
  );
  const used = new Set(messages.map((message) => message.text));
  const neutral = cells.flatMap(({ language, text }) => (language === "" && text ? [text] : []));
  if (!wanted && neutral.length > 0 && !neutral.some((text) => used.has(text))) {
    const message = `no text without a language is used, as every string has its own in ${languages.join(" and ")}`;
    report(warning(message, "Name its language in place of `text`, such as en.", neutral[0].place()));
  }
  return { languages: languages.length > 1 ? languages : [], messages };
}
