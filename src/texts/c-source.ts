// The string and character literals of C and C++ source, without its comments.
import { locator, warning, type Report } from "../core/diagnostics.js";
import { unescapeC } from "./c-literals.js";
import { inFile, type Located } from "./line.js";

/** What can hide or start a literal, in the order in which a compiler would see it. */
const TOKEN = new RegExp(
  [
    String.raw`//(?:[^\n\\]+|\\\n?)*`,
    String.raw`/\*[^]*?(?:\*/|$(?![^]))`,
    // These hold no text for a display.
    String.raw`^[ \t]*#[ \t]*(?:include|error|warning|pragma|line)\b[^\n/]*`,
    String.raw`\bextern\s*"C(?:\+\+)?"`,
    // A number's digit separators are no quotes.
    String.raw`\b\d[\w.]*(?:'\w+)+`,
    String.raw`\b(?:u8|[uUL])?R"([^\s()\\]{0,16})\(([^]*?)(?:\)\1"|$(?![^]))`,
    String.raw`(?:\b(u8|[uUL]))?(["'])`,
  ].join("|"),
  "gm",
);

/** The offset of the closing quote, or -1 if the line ends first. */
function closingQuote(source: string, start: number, quote: string): number {
  for (let at = start; at < source.length && source[at] !== "\n"; at += source[at] === "\\" ? 2 : 1)
    if (source[at] === quote) return at;
  return -1;
}

/** Escaped bytes are tried in each of `encodings`. */
export function cLiterals(name: string, source: string, encodings: readonly string[], report: Report): Located[] {
  const locate = locator(name, source);
  const literals: { start: number; end: number; bodies: string[]; kind: "raw" | "wide" | "narrow"; quote: string }[] =
    [];
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(source); match; match = tokens.exec(source)) {
    const [, , raw, prefix, quote] = match;
    const start = tokens.lastIndex;
    if (raw !== undefined) literals.push({ start: match.index, end: start, bodies: [raw], kind: "raw", quote: "" });
    const end = quote ? closingQuote(source, start, quote) : -1;
    if (end < 0) continue;
    tokens.lastIndex = end + 1;
    const last = literals.at(-1);
    // Adjacent strings are one, and a character's bytes may be split between them.
    if (quote === '"' && last?.quote === '"' && source.slice(last.end + 1, match.index).trim() === "") {
      last.bodies.push(source.slice(start, end));
      last.end = end;
    } else
      literals.push({
        start,
        end,
        bodies: [source.slice(start, end)],
        kind: prefix && prefix !== "u8" ? "wide" : "narrow",
        quote,
      });
  }
  return literals.map(({ start, end, bodies, kind }) => {
    const skip = (cause: string): string => {
      report(
        warning(
          `${cause}, and is left out of the subset`,
          "Write the characters themselves, or keep this file out of `files`.",
          locate(start, end - start),
        ),
      );
      return "";
    };
    return inFile(
      kind === "raw" ? bodies[0] : unescapeC(bodies, kind === "wide" ? "wide" : encodings, skip),
      source,
      start,
      end,
      locate,
    );
  });
}
