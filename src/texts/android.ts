// Android's strings.xml.
import { fail, locator, type Place } from "../core/diagnostics.js";
import { checkLimit, LIMITS } from "../core/limits.js";
import { inFile, type Located } from "./line.js";
import type { TableCell } from "./table.js";
import { elements, textOf, type Element } from "./xml.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

/** As aapt reads it: white space collapses outside double quotes, and a backslash escapes. Style tags are dropped. */
function unescape(typed: string): string {
  let isQuoted = false;
  return typed
    .replace(/^[ \t\n]+|[ \t\n]+$/g, "")
    .replace(/\\u([0-9a-fA-F]{4})|\\([^])|"|[ \t\n]+/g, (found, code?: string, char?: string) => {
      if (code) return String.fromCharCode(parseInt(code, 16));
      if (char) return ESCAPES[char] ?? char;
      if (found === '"') return ((isQuoted = !isQuoted), "");
      return isQuoted ? found : " ";
    });
}

/** An array's items are named like `days 0`, and plurals like `files one`. */
export function readAndroid(name: string, text: string, root: Element): TableCell[] {
  const locate = locator(name, text);
  const strings = new Map(elements(root, "string").map((each) => [each.attributes.name, each]));
  let characters = 0;
  function located(element: Element, depth = 0): Located {
    const typed = textOf(element).trim();
    checkLimit("tableBytes", (characters += typed.length), `${name} expands to at least`, "characters");
    if (!/^@(\w+:)?\w+\//.test(typed))
      return inFile(unescape(textOf(element)), text, element.start, element.end, locate);
    const target = depth < LIMITS.nesting ? strings.get(typed.replace("@string/", "")) : undefined;
    return located(
      target ??
        fail(`${typed} leads to no text in ${name}`, "Write the text itself.", locate(element.start, typed.length)),
      depth + 1,
    );
  }
  return elements(root).flatMap((element): TableCell[] => {
    if (!["string", "string-array", "plurals"].includes(element.name)) return [];
    const keyPlace = (): Place => locate(element.start - 1);
    const key = element.attributes.name ?? fail(`this <${element.name}> has no name`, 'Add name="...".', keyPlace());
    const common = { keyPlace, language: "", servesAll: element.attributes.translatable === "false" };
    if (element.name === "string") return [{ ...common, key, text: located(element) }];
    return elements(element, "item").map((item, i) => ({
      ...common,
      key: `${key} ${item.attributes.quantity ?? i}`,
      standIn: item.attributes.quantity && item.attributes.quantity !== "other" ? `${key} other` : undefined,
      text: located(item),
    }));
  });
}
