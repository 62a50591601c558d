// Strings in a tree of maps: the config's own `strings:`, and JSON tables.
import { fail, type KeyPath, type Place } from "../core/diagnostics.js";
import { suggest } from "../core/suggest.js";
import { STRING_COMMANDS, type Style } from "../modules/module.js";
import { KEY_COLUMN, NOTE_COLUMN } from "./grid.js";
import { isLanguage } from "./languages.js";
import type { Located } from "./line.js";
import type { TableCell } from "./table.js";

/** Turns a place within the tree into one in its file. */
export type Locate = (place: Place) => Place;

type Tree = Readonly<Record<string, unknown>>;

const STYLE_KEYS = ["reverse", "blink", "command"];
const isTree = (value: unknown): value is Tree => typeof value === "object" && value !== null && !Array.isArray(value);

function textAt(value: unknown, path: KeyPath, locate: Locate): Located {
  if (typeof value !== "string")
    fail("expected text here", "Write it in quotes. Text with a comma needs them inside { }.", locate({ path }));
  return { text: value, place: (needle) => locate({ path, needle }) };
}

function styleOf(entry: Tree, path: KeyPath, locate: Locate): Style {
  const flags = ["reverse", "blink"]
    .filter((key) => key in entry)
    .map((key) => {
      const value = String(entry[key]).toLowerCase();
      return value === "true" || value === "false"
        ? [key, value === "true"]
        : fail(`\`${key}\` must be true or false`, "Write one of them.", locate({ path: [...path, key] }));
    });
  if (!("command" in entry)) return Object.fromEntries(flags);
  const typed = String(entry.command).toLowerCase();
  const command =
    STRING_COMMANDS.find((each) => each === typed) ??
    fail(`unknown command "${typed}"`, suggest(typed, STRING_COMMANDS), locate({ path: [...path, "command"] }));
  return { ...Object.fromEntries(flags), command };
}

/** One string: its text, or a map of `text`, languages and styles. */
function readEntry(
  key: string,
  keyPlace: () => Place,
  value: unknown,
  path: KeyPath,
  language: string,
  locate: Locate,
): TableCell[] {
  if (!isTree(value))
    return [{ key, keyPlace, language, text: value === null ? undefined : textAt(value, path, locate) }];
  const texts = Object.keys(value).filter((field) => !STYLE_KEYS.includes(field) && !NOTE_COLUMN.test(field));
  const cells = texts.map((field) => ({
    key,
    keyPlace,
    language: field === "text" ? language : field,
    text: value[field] === null ? undefined : textAt(value[field], [...path, field], locate),
  }));
  return [
    ...cells,
    {
      key,
      keyPlace,
      language: "",
      style: styleOf(value, path, locate),
      stylePlace: (field) => locate({ path: [...path, field], onKey: true }),
    },
  ];
}

export function readStrings(tree: Tree, path: KeyPath, language: string, locate: Locate): TableCell[] {
  return Object.entries(tree).flatMap(([key, value]) =>
    readEntry(key, () => locate({ path: [...path, key], onKey: true }), value, [...path, key], language, locate),
  );
}

/** As i18next nests them: `{ menu: { title: text } }` is `menu.title`. */
function readGroups(tree: Tree, path: KeyPath, locate: Locate): TableCell[] {
  return Object.entries(tree).flatMap(([key, value]) => {
    const here = [...path, key];
    return isTree(value)
      ? readGroups(value, here, locate)
      : readEntry(here.join("."), () => locate({ path: here, onKey: true }), value, here, "", locate);
  });
}

/** `{ key: text }`, `{ key: { language: text } }`, `{ language: { key: text } }`, or a list of rows. */
export function readJson(
  name: string,
  root: unknown,
  wanted: readonly string[] | undefined,
  isOneLanguage: boolean,
  locate: Locate,
): TableCell[] {
  if (Array.isArray(root)) {
    return root.flatMap((row, i) => {
      const fields = isTree(row) ? Object.keys(row) : [];
      const keyField =
        fields.find((field) => field === "key") ??
        fields.find((field) => KEY_COLUMN.test(field)) ??
        fail("this row has no key", 'Write it like { "key": "ok", "en": "OK" }.', locate({ path: [i] }));
      const { [keyField]: key, ...rest } = row as Tree;
      const cells = readEntry(
        textAt(key, [i, keyField], locate).text,
        () => locate({ path: [i, keyField] }),
        rest,
        [i],
        "",
        locate,
      );
      const headingOf = (text: string): Located => ({ text, place: () => locate({ path: [i, text], onKey: true }) });
      const hasSeveral = cells.filter((cell) => !cell.style).length > 1;
      return cells.map((cell) => (hasSeveral && cell.language ? { ...cell, heading: headingOf(cell.language) } : cell));
    });
  }
  if (!isTree(root)) return fail(`${name} is no table of strings`, 'Write it like { "ok": "OK" }.');
  const isWanted = (key: string): boolean => wanted?.includes(key) ?? false;
  const inner = Object.values(root).flatMap((value) => (isTree(value) ? Object.keys(value) : []));
  const innerTexts = inner.filter((key) => key !== "text" && !STYLE_KEYS.includes(key) && !NOTE_COLUMN.test(key));
  const areLanguages = (keys: string[]): boolean => (wanted ? keys.some(isWanted) : keys.every(isLanguage));
  const byLanguage = Object.values(root).every(isTree) && inner.length > 0 && areLanguages(Object.keys(root));
  const byKey = innerTexts.length === 0 || areLanguages(innerTexts);
  if (!byLanguage && !byKey && isOneLanguage) return readGroups(root, [], locate);
  if (byLanguage === byKey && innerTexts.length > 0) {
    fail(
      `it is not clear which level of ${name} holds the languages`,
      "List them under `languages:`. Nested groups of strings need flat keys, like menu.title.",
    );
  }
  if (byKey) return readStrings(root, [], "", locate);
  return Object.entries(root).flatMap(([each, strings]) => readStrings(strings as Tree, [each], each, locate));
}
