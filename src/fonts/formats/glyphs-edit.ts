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
  spell(text: string): string;
  bytesOf(text: string): Uint8Array;
} {
  const marked = markedEncoding(bytes) ?? "";
  if (/32/.test(marked)) fail("a .glyphs file in UTF-32 cannot be edited here", "Save it as UTF-8.");
  if (/16/.test(marked)) {
    const ordered = (buffer: Buffer): Buffer => (/be/i.test(marked) ? buffer.swap16() : buffer);
    const text = ordered(Buffer.from(bytes)).toString("utf16le");
    return { text, isUnicode: true, spell: (added) => added, bytesOf: (all) => ordered(Buffer.from(all, "utf16le")) };
  }
  return {
    text: latin1(bytes),
    isUnicode: isUtf8(bytes),
    spell: (added) => latin1(utf8(added)),
    bytesOf: (all) => Buffer.from(all, "latin1"),
  };
}

const isBlank = (line: string | undefined): boolean => line?.trim() === "";
const isDrawingLine = (line: string): boolean => ART_ROW.test(line.trim()) || /^\s*(advance|left):/.test(line);

/** `old` is the drawing that gives way, if there is one. `art` is as writeGlyph gives it; with none, `old` is removed. */
export function replaceGlyph(bytes: Uint8Array, old: Art | undefined, art: string | undefined): Uint8Array {
  const { text, isUnicode, spell, bytesOf } = codecOf(bytes);
  const [mark] = /^(\ufeff|\xef\xbb\xbf)?/.exec(text) ?? [""];
  const lines = text.slice(mark.length).match(/[^\r\n]*(?:\r+\n?|\n)|[^\r\n]+/g) ?? ([] as string[]);
  const end = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  const [label, ...drawn] = (art ?? "")
    .trimEnd()
    .split("\n")
    .map((line) => spell(isUnicode ? line : line.replace(/ \P{ASCII}+:$/u, ":")) + end);
  const labelAt = (old?.at.line ?? 0) - 1;
  if (old && old.labels === 1) {
    const [first, last] = old.lines;
    const comments = lines.slice(first + 1, last + 1).filter((line) => !isDrawingLine(line));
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
  } else {
    // Other characters share the old drawing, and keep it.
    if (old) lines.splice(labelAt, 1);
    if (art !== undefined)
      lines.push(lines.length === 0 ? "" : /[\r\n]$/.test(lines[lines.length - 1]) ? end : end + end, label, ...drawn);
  }
  return bytesOf(mark + lines.join(""));
}
