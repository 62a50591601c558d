// The texts that a file holds for display, for a subset. Its extension says what kind of file it is.
import { locator, type KeyPath, type Report } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { cLiterals } from "./c-source.js";
import { csvTexts } from "./csv.js";
import { inFile, type Located } from "./line.js";
import { isPoHeader, parsePo } from "./po.js";
import { decodeTable, parseJson } from "./read.js";
import type { Locate } from "./tree.js";

/** Keys are names, not text. */
function jsonTexts(value: unknown, path: KeyPath, locate: Locate): Located[] {
  if (typeof value === "string") return [{ text: value, place: (needle) => locate({ path, needle }) }];
  return typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, each]) => jsonTexts(each, [...path, key], locate))
    : [];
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
  const text = decodeTable(file, encoding, report);
  if (/\.(c|cc|cpp|cxx|c\+\+|h|hh|hpp|hxx|ino|inc|inl|ipp|tpp)$/i.test(name)) {
    return cLiterals(name, text, [...new Set([encoding ?? "UTF-8", charsetEncoding ?? "UTF-8"])], report);
  }
  if (/\.pot?$/i.test(name)) return poTexts(name, text);
  if (/\.[ct]sv$/i.test(name)) return csvTexts(name, text, report);
  if (!/\.json$/i.test(name)) return [inFile(text, text, 0, text.length, locator(name, text))];
  const { root, locate } = parseJson(name, text, report);
  return jsonTexts(root, [], locate);
}
