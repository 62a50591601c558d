// The string and character literals of C and C++ source, without its comments.
import { decodeCodes } from "../charsets/iconv.js";
import { range } from "../core/bytes.js";
import { codePointName, describeChar, locator, warning, type Report } from "../core/diagnostics.js";
import { codePointsOf, splitChars } from "../core/unicode.js";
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

/** Stands where a backslash was, and keeps every offset. Subsets pass over controls. */
const NOTHING = "\x01";

/**
 * In Big5, GBK and Shift JIS a character can end in the byte of the backslash, and compilers that know only bytes need
 * it doubled. `功\\n` could be either way, so it follows the rest of the file.
 */
function withoutDoubling(source: string, encoding: string | undefined): string {
  const codes = range(0x81, 0xfe).map((lead) => 256 * lead + 0x5c);
  const chars =
    encoding === undefined || /^(utf|ucs)/i.test(encoding) ? [] : [...decodeCodes(codes, encoding)].filter(Boolean);
  if (chars.length === 0) return source;
  const trailing = `[${String.fromCodePoint(...chars)}]`;
  const doubled = new RegExp(`(${trailing})\\\\(?=(.?)(.*))`, "gu");
  const escapes = new RegExp(`${trailing}\\\\(?=")|\\\\.`, "gu");
  // A quote closes its literal if the quotes after it pair up.
  const isSure = (next: string, rest: string): boolean =>
    next === '"' ? rest.replace(escapes, "").split('"').length % 2 === 1 : !/^[abefnrtvxuU0-7?\\]?$/.test(next);
  const isHabit = [...source.matchAll(doubled)].some(([, , next, rest]) => isSure(next, rest));
  return source.replace(doubled, (typed, char: string) => (isHabit ? char + NOTHING : typed));
}

interface Literal {
  readonly start: number;
  end: number;
  readonly bodies: string[];
  readonly kind: "raw" | "wide" | "narrow";
  readonly quote: string;
}

export function findLiterals(typed: string, encoding: string | undefined): Literal[] {
  const source = withoutDoubling(typed, encoding);
  const literals: Literal[] = [];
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
  return literals;
}

/** Escaped bytes are tried in each of `encodings`, of which the first is the file's. */
export function cLiterals(name: string, source: string, encodings: readonly string[], report: Report): Located[] {
  const locate = locator(name, source);
  return findLiterals(source, encodings[0]).map(({ start, end, bodies, kind }) => {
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
    const text = kind === "raw" ? bodies[0] : unescapeC(bodies, kind === "wide" ? "wide" : encodings, skip);
    const literal = inFile(text, source, start, end, locate);
    const split = splitChars(text).find(
      ({ typed }) => typed !== typed.normalize("NFC") && codePointsOf(typed).length > 1,
    );
    if (split) {
      report(
        warning(
          `${describeChar(split.codePoint)} is typed as ${codePointsOf(split.typed).map(codePointName).join(" ")}, which firmware will not find in the subset`,
          "Type it as the one character, or save the file in Unicode's NFC form.",
          literal.place(split.typed),
        ),
      );
    }
    return literal;
  });
}
