// A table as rows of cells, from a CSV file or a sheet: a key column, and a column for each language.
import { error, fail, warning, type Report } from "../core/diagnostics.js";
import { entrySymbol } from "../core/names.js";
import { isLanguage } from "./languages.js";
import type { Located } from "./line.js";
import type { TableCell } from "./table.js";

export interface Field extends Located {
  readonly isQuoted: boolean;
  /** The first cell of the merged ones that this is among. */
  readonly mergedWith?: Field;
  /** Completes "this cell ...", if its text cannot be trusted. */
  readonly fault?: string;
}

export const KEY_COLUMN = /^(keys?|name|id|string[ _]?id|msgid|symbol)$/i;
export const NOTE_COLUMN = /^(#.*|no\.|comments?|notes?|remarks?|description|context|備註|备注|說明|说明)$/i;
const PLAIN_COLUMN = /^(text|string|value)$/i;

export const HEADER_CURE = "Start it with a row like `key,en,zh`: a column named key, then one for each language.";

/** What a spreadsheet leaves of a text that it took for a formula, such as `-off-` or `=ok`. */
const SPOILT = new RegExp(
  `^(#¿?(NAME|NOM|NOME|NOMBRE|NAAM|NAZWA|ИМЯ)\\?|#¡?(REF|RIF|BEZUG|ССЫЛКА|VALUE|VALEUR|VALOR|VALORE|WERT|ЗНАЧ|DIV/0|NULL|NUM|SPILL|CALC|ERROR)!|#N/A|#NV|Err:5\\d\\d)$`,
);

/** Whether a row's filled cells could be a header: a key column beside another. */
export function headerKind(titles: readonly string[]): "sure" | "likely" | undefined {
  const key = titles.findIndex((title) => KEY_COLUMN.test(title));
  if (titles.length < 2 || key < 0) return undefined;
  // A row such as `name,Name` or `id,ID` is more likely a string than a header.
  const isSure = titles.some(
    (title) => title.toLowerCase() !== titles[key].toLowerCase() && (isLanguage(title) || PLAIN_COLUMN.test(title)),
  );
  return isSure ? "sure" : "likely";
}

function warnSpoilt({ text, fault, place }: Field, report: Report): void {
  const cause =
    fault ?? (SPOILT.test(text.trim()) ? `is ${text.trim()}, a spreadsheet's error and not a text` : undefined);
  if (cause) report(warning(`this cell ${cause}`, "Format the cell as text, and type it again.", place()));
}

/** The first row is the header. A spoilt cell does no harm in a language that is not `wanted`. */
export function readGrid(
  name: string,
  [header, ...rows]: readonly Field[][],
  strayCure: string,
  report: Report,
  wanted?: readonly string[],
): TableCell[] {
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
  const languages = titles.map((title) => (PLAIN_COLUMN.test(title) ? "" : title));
  const built = columns.filter(
    (column) =>
      !languages[column] || (wanted?.some((name) => entrySymbol(name) === entrySymbol(titles[column])) ?? true),
  );

  return rows.flatMap((row): TableCell[] => {
    const filled = row.filter((field) => field.text.trim() !== "");
    const key = row[keyColumn]?.text.trim() ?? "";
    const repeatsHeader = titles.every((title, column) => (row[column]?.text.trim() ?? "") === title);
    // A row that is merged from the key on is a section's heading.
    if (
      columns.some(
        (column) =>
          row[column]?.mergedWith && row[column].mergedWith === (row[keyColumn]?.mergedWith ?? row[keyColumn]),
      )
    )
      return [];
    for (const column of key.startsWith("#") ? [keyColumn] : [keyColumn, ...built])
      if (row[column]) warnSpoilt(row[column], report);
    if (filled.length === 0 || repeatsHeader || (key.startsWith("#") && filled[0] === row[keyColumn])) return [];
    const stray = row.find((field, column) => filled.includes(field) && !titles[column]);
    if (stray) report(error("this cell is under no heading", strayCure, stray.place()));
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
        keyPlace: row[keyColumn].place,
        language: languages[column],
        heading: columns.length > 1 ? header[column] : undefined,
        text: field,
      };
    });
  });
}
