// A translation that loses a %d, or swaps it with a %s, makes firmware print the wrong thing.
import { note, type Report } from "../core/diagnostics.js";
import type { Message } from "./table.js";

const PRINTF = /%%|%(\d+\$)?[-+0#]*\d*(?:\.\d+)?((?:hh?|ll?|z)?[diufsxXc])/g;
const NAMED = /\{\{? *\w+ *\}\}?|%L?(?:n|[1-9](?![\d$]))/g;

/** printf's count in order, unless they are numbered. The others count in any order. */
function placeholdersOf(text: string, countsNamed: boolean): string[] {
  const printf = [...text.matchAll(PRINTF)].filter(([found]) => found !== "%%");
  const numbered = printf.map(([, position, type], i) => `%${position ?? `${i + 1}$`}${type}`);
  return [...numbered, ...((countsNamed && text.replace(PRINTF, "").match(NAMED)) || [])].sort();
}

export function checkPlaceholders(messages: readonly Message[], report: Report): void {
  const firsts = new Map<string, Message>();
  const spell = (text: string): string =>
    text.match(new RegExp(`${PRINTF.source}|${NAMED.source}`, "g"))?.join(" ") ?? "none";
  for (const message of messages) {
    const first = firsts.get(message.name) ?? message;
    firsts.set(message.name, first);
    const [model, own] = [(message.source ?? first.text).text, message.text.text];
    // A plural form may leave its number out: "one file".
    if (model === own || message.isPlural || !/[%{]/.test(model + own)) continue;
    // Turkish writes 5% as %5, so such a one counts only where the model has some.
    const countsNamed = model.replace(PRINTF, "").search(NAMED) >= 0;
    if (placeholdersOf(model, countsNamed).join() === placeholdersOf(own, countsNamed).join()) continue;
    report(
      note(
        `"${message.name}" has the placeholders ${spell(own)}${message.language && ` in ${message.language}`}, but ${spell(model)} in ${message.source ? "its source" : first.language}`,
        "Give every language the same ones, in the same order.",
        message.text.place(),
      ),
    );
  }
}
