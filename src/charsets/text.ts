import { isUtf8 } from "node:buffer";
import { latin1 } from "../core/bytes.js";
import { fail, locator, warning, type Place, type Report } from "../core/diagnostics.js";
import { checkNotPointer, type InputFile } from "../core/input.js";
import { view } from "../host/buffer.js";
import { decode, isEncoding } from "./iconv.js";

// prettier-ignore
const MARKS: readonly (readonly [string, string])[] = [
  ["\xef\xbb\xbf", "utf-8"], ["\xff\xfe\0\0", "utf-32le"], ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"], ["\xfe\xff", "utf-16be"],
];

const LEGACY = ["big5", "gb2312", "shift_jis", "euc-kr", "cp1252", "cp1250", "cp1251", "cp1253", "cp1255", "cp866"];

/** The Unicode encoding that a file announces, by a byte-order mark or by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const head = latin1(bytes, 0, 512);
  const marked = MARKS.find(([mark]) => head.startsWith(mark));
  if (marked) return marked[1];
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === "\0") zeros[i & 1]++;
  if (Math.max(...zeros) < Math.max(1, head.length / 16) || Math.min(...zeros) * 4 > Math.max(...zeros))
    return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function candidates(bytes: Uint8Array): string {
  const fits = LEGACY.flatMap((encoding) => {
    const text = decode(bytes.subarray(0, 1 << 20), encoding).slice(0, bytes.length > 1 << 20 ? -1 : undefined);
    if (/[\ufffd\x80-\x9f\ue000-\uf8ff]/.test(text)) return [];
    return [`${encoding} ("${/[^\0-\x7f][^\0-\x1f,;"]{0,5}/.exec(text)?.[0] ?? ""}")`];
  });
  return fits.length > 0 ? ` These encodings would fit: ${fits.join(", ")}.` : "";
}

export interface TextOptions {
  /** What the user declared. A byte-order mark overrules it. */
  readonly encoding?: string;
  /** Whether there is an `encoding:` key that the error can point to. */
  readonly declarable?: boolean;
  readonly report?: Report;
  /** The start and end of each part that matters, where a wrong byte elsewhere does no harm. */
  partsOf?(text: string): readonly (readonly [number, number])[];
}

/** A file that is valid UTF-8 nearly always is UTF-8, but a few hanzi in a double-byte encoding can pass for it. */
function doubtEncoding({ name, bytes }: InputFile, encoding: string, report?: Report): void {
  const [declared, unicode] = [decode(bytes, encoding), view(bytes).toString()].map((text) =>
    text.replace(/[\0-\x7f]+/g, ""),
  );
  if (!report || declared.length !== unicode.length || declared.includes("\ufffd"))
    fail(`${name} is UTF-8, but is declared as ${encoding}`, "Take out `encoding:`.");
  const message = `${name} is read as ${encoding} ("${declared.slice(0, 6)}"), but could be UTF-8 ("${unicode.slice(0, 6)}")`;
  report(warning(message, "Save it as UTF-8, and take out `encoding:`.", { file: name }));
}

/** The one place where bytes become text. Line ends come out as LF, and nothing is ever replaced by a guess. */
export function decodeText(file: InputFile, options: TextOptions = {}): string {
  const { name, bytes } = file;
  checkNotPointer(file);
  if (options.encoding !== undefined && !isEncoding(options.encoding)) {
    fail(`unknown encoding "${options.encoding}"`, `Use a name such as ${LEGACY.slice(0, 5).join(", ")}.`);
  }
  const encoding = markedEncoding(bytes) ?? options.encoding ?? "utf-8";
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  const isPlain = /^utf-?8$/i.test(encoding);
  const text = (isPlain ? view(bytes).toString() : decode(bytes, encoding))
    .replace(/^\ufeff+/, "")
    .replace(/\r+\n|\r/g, "\n");
  const placeOf = (offset: number): Place => locator(name, text)(Math.max(0, offset));
  if (text.includes("\0")) fail(`${name} is not a text file`, "Save it as plain text in UTF-8.", { file: name });
  if (/16/.test(encoding) && isUnicode && (bytes.length % 2 === 1 || /\p{Cs}/u.test(text))) {
    fail(`${name} is UTF-16 that is cut short or damaged`, "Save it again, as UTF-8.", { file: name });
  }
  const firstOf = (pattern: RegExp): number => {
    const anywhere = text.search(pattern);
    if (anywhere < 0 || !options.partsOf) return anywhere;
    const part = options.partsOf(text).find(([start, end]) => pattern.test(text.slice(start, end)));
    return part ? part[0] + text.slice(...part).search(pattern) : -1;
  };
  if (!isUnicode && isUtf8(bytes) && firstOf(/[^\0-\x7f]/) >= 0) doubtEncoding(file, encoding, options.report);
  const bad = firstOf(/\ufffd/);
  if (bad < 0) return text;
  if (isUnicode && (!isPlain || isUtf8(bytes))) {
    fail(
      `${name} holds U+FFFD, the mark of a character lost in an earlier conversion`,
      "Type the character again.",
      placeOf(bad),
    );
  }
  const cure = options.declarable ? "Name its encoding with `encoding:`, or save it as UTF-8." : "Save it as UTF-8.";
  return fail(`${name} is not valid ${isPlain ? "UTF-8" : encoding}`, cure + candidates(bytes), placeOf(bad));
}
