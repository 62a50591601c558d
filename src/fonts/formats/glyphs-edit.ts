// Changes one glyph of a .glyphs file, and leaves every other byte as it is.
import { isUtf8 } from "node:buffer";
import { markedEncoding } from "../../charsets/text.js";
import { latin1, utf8 } from "../../core/bytes.js";
import { fail } from "../../core/diagnostics.js";
import { ART_ROW, type Art } from "./glyphs.js";

/** Text that gives the same bytes again, whatever the encoding: UTF-16 as it is, and anything else byte for byte. */
function codecOf(bytes: Uint8Array): {
  text: string;
  isUnicode: boolean;
  read(line: string): string;
  spell(text: string): string;
  bytesOf(text: string): Uint8Array;
} {
  const marked = markedEncoding(bytes) ?? "";
  if (/32/.test(marked)) fail("a .glyphs file in UTF-32 cannot be edited here", "Save it as UTF-8.");
  if (/16/.test(marked)) {
    const ordered = (buffer: Buffer): Buffer => (/be/i.test(marked) ? buffer.swap16() : buffer);
    const text = ordered(Buffer.from(bytes)).toString("utf16le");
    return {
      text,
      isUnicode: true,
      read: (line) => line,
      spell: (added) => added,
      bytesOf: (all) => ordered(Buffer.from(all, "utf16le")),
    };
  }
  return {
    text: latin1(bytes),
    isUnicode: isUtf8(bytes),
    read: (line) => Buffer.from(line, "latin1").toString(),
    spell: (added) => latin1(utf8(added)),
    bytesOf: (all) => Buffer.from(all, "latin1"),
  };
}

const isBlank = (line: string | undefined): boolean => line?.trim() === "";
const isDrawingLine = (line: string): boolean => ART_ROW.test(line.trim()) || /^\s*(advance|left):/.test(line);

/**
 * `old` is the drawing that gives way, if there is one. `art` is as writeGlyph gives it; with none, `old` is removed.
 * With `keepsOrder`, a label that shares its drawing stays in its place among the others.
 */
export function replaceGlyph(
  bytes: Uint8Array,
  old: Art | undefined,
  art: string | undefined,
  keepsOrder = false,
): Uint8Array {
  const { text, isUnicode, read, spell, bytesOf } = codecOf(bytes);
  const [mark] = /^(\ufeff|\xef\xbb\xbf)?/.exec(text) ?? [""];
  const end = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  // A last line with no end gets one for now.
  const lent = /[^\r\n]$/.test(text.slice(mark.length)) ? end : "";
  const lines = (text.slice(mark.length) + lent).match(/[^\r\n]*(?:\r+\n|\r|\n)/g) ?? ([] as string[]);
  const isDrawn = (line: string): boolean => isDrawingLine(read(line));
  const [label, ...drawn] = (art ?? "")
    .trimEnd()
    .split("\n")
    .map((line) => spell(isUnicode ? line : line.replace(/ \P{ASCII}+:$/u, ":")) + end);
  const labelAt = (old?.at.line ?? 0) - 1;
  if (old && old.labels === 1) {
    const [first, last] = old.lines;
    const comments = lines.slice(first + 1, last + 1).filter((line) => !isDrawn(line));
    const hasGap =
      art === undefined &&
      comments.length === 0 &&
      isBlank(lines[first - 1]) &&
      (last + 1 === lines.length || isBlank(lines[last + 1]));
    lines.splice(
      first - Number(hasGap),
      last - first + 1 + Number(hasGap),
      ...(art === undefined ? comments : [lines[first], ...comments, ...drawn]),
    );
  } else if (old && keepsOrder) {
    const [first, last] = old.lines;
    const shared = lines.slice(first, last + 1).filter(isDrawn);
    const isLabel = (line: string): boolean => /^(?!\/\/|#\s).+[:：]$/u.test(read(line).trim());
    const own = [...(labelAt > first ? [...shared, end] : []), lines[labelAt], ...drawn];
    const rest = lines.slice(labelAt + 1, last + 1);
    const after = rest.some(isLabel) ? [end, ...rest] : rest.filter((line) => !isDrawn(line));
    lines.splice(labelAt, last - labelAt + 1, ...own, ...after);
  } else {
    // Other characters share the old drawing, and keep it.
    if (old) lines.splice(labelAt, 1);
    if (art !== undefined) lines.push(lines.length === 0 ? "" : end, label, ...drawn);
  }
  const all = lines.join("");
  return bytesOf(mark + (lent ? all.replace(/(\r\n|\r|\n)$/, "") : all));
}
