// GNU gettext's PO files. Read here because no PO library keeps line numbers.
import { latin1 } from "../core/bytes.js";
import { fail, locator, warning, type Report } from "../core/diagnostics.js";
import { unescapeC } from "./c-literals.js";
import { inFile, type Located } from "./line.js";
import { formKeys, type TableCell } from "./table.js";

export interface PoEntry {
  readonly fields: ReadonlyMap<string, Located>;
  readonly isFuzzy: boolean;
}

/** The encoding that the file's header declares, unless that is UTF-8 or the template's placeholder. */
export function poCharset(bytes: Uint8Array): string | undefined {
  const header =
    /^(?:\xef\xbb\xbf)?msgid\s+""\s+msgstr(\s*"(?:[^"\\\n]|\\.)*")+/m.exec(latin1(bytes, 0, 1 << 14))?.[0] ?? "";
  return /Content-Type:[^\n]*charset=(?!CHARSET|utf-?8|ascii)([\w-]+)/i.exec(header)?.[1];
}

export function parsePo(name: string, text: string): PoEntry[] {
  const locate = locator(name, text);
  const entries: { fields: Map<string, Located>; isFuzzy: boolean }[] = [];
  let open: { keyword: string; start: number; value: string } | undefined;
  let [offset, isFuzzy] = [0, false];
  for (const source of text.split("\n")) {
    const [start, line] = [offset, source.trim()];
    offset += source.length + 1;
    const bad = (cause: string): never =>
      fail(cause, "Mend the line; `msgfmt --check` finds such faults too.", locate(start, source.length));
    if (line.startsWith("#")) isFuzzy = line.startsWith("#~") ? false : isFuzzy || /^#,.*\bfuzzy\b/.test(line);
    if (line === "" || line.startsWith("#")) continue;
    const match =
      /^(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?\s*"((?:[^"\\]|\\.)*)"$/.exec(line) ??
      bad("expected msgid, msgstr or msgctxt, and text in double quotes");
    const keyword: string | undefined = match[1];
    if (keyword) {
      const follows = open?.keyword.replace(/\[.*/, "[]") ?? "msgstr";
      const isFirst = follows.startsWith("msgstr") && (keyword === "msgctxt" || keyword === "msgid");
      const expected = { msgctxt: /^msgid$/, msgid: /^(msgstr|msgid_plural)$/, msgid_plural: /\[/, "msgstr[]": /\[/ }[
        follows
      ];
      if (!isFirst && !expected?.test(keyword)) bad(`${keyword} cannot come here`);
      if (isFirst) entries.push({ fields: new Map(), isFuzzy });
      [open, isFuzzy] = [{ keyword, start: start + source.indexOf('"') + 1, value: "" }, false];
    }
    if (!open) return bad("this text follows no keyword");
    open.value += unescapeC([match[2]], ["UTF-8"], bad);
    entries
      .at(-1)
      ?.fields.set(open.keyword, inFile(open.value, text, open.start, start + source.lastIndexOf('"'), locate));
  }
  if (open && !open.keyword.startsWith("msgstr"))
    fail(`${name} is cut short: its last entry has no msgstr`, "Fetch or save it again.", locate(open.start));
  return entries;
}

export const isPoHeader = ({ fields }: PoEntry): boolean => fields.get("msgid")?.text === "" && !fields.has("msgctxt");

/** A string is named by its msgctxt, or else by its msgid; by both where entries share a msgctxt. */
export function readPo(name: string, text: string, report: Report): TableCell[] {
  const entries = parsePo(name, text);
  const language = /^Language:[ \t]*(\S+)/m.exec(entries.find(isPoHeader)?.fields.get("msgstr")?.text ?? "")?.[1] ?? "";
  return entries.flatMap((entry): TableCell[] => {
    const [context, id, plural] = ["msgctxt", "msgid", "msgid_plural"].map((keyword) => entry.fields.get(keyword));
    const key = context ?? id;
    if (!key || isPoHeader(entry)) return [];
    const forms = [...entry.fields].flatMap(([keyword, field]) => (keyword.startsWith("msgstr") ? [field] : []));
    if (entry.isFuzzy)
      report(
        warning(
          `the translation of "${key.text}" is marked fuzzy, and is used`,
          "Check it, and remove the mark.",
          forms[0].place(),
        ),
      );
    return forms.map((form, n) => ({
      ...formKeys(key.text, context ? `${context.text} ${id?.text}` : key.text, n),
      keyPlace: key.place,
      language,
      source: n > 0 ? plural : id,
      text: form.text === "" ? undefined : form,
    }));
  });
}
