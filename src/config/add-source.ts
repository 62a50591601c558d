// Puts a font file first in a stack, in the config's own text.
import type { KeyPath } from "../core/diagnostics.js";
import { spanKey, type SourceText } from "./positions.js";

/** `path` is that of a named stack, or of an asset's `font`, which may be absent. Undefined where it cannot be placed. */
export function withFirstSource(source: SourceText, path: KeyPath, file: string): string | undefined {
  const { text, spans } = source;
  const isJson = text.trimStart().startsWith("{");
  const spell = (word: string): string => (isJson || !/^[\w./-]+$/.test(word) ? JSON.stringify(word) : word);
  const insert = (at: number, added: string, removed = 0): string =>
    text.slice(0, at) + added + text.slice(at + removed);
  const lineStart = (at: number): number => text.lastIndexOf("\n", at - 1) + 1;
  const indentAt = (at: number): string => " ".repeat(at - lineStart(at));
  const span = spans.get(spanKey(path));
  if (!span) {
    const [[, , owner] = [], [key, , value, size] = []] = [path.slice(0, -1), [...path.slice(0, -1), "type"]].map(
      (each) => spans.get(spanKey(each)),
    );
    if (key === undefined) return undefined;
    const entry = `${spell("font")}: [${spell(file)}, ${spell("builtin")}]`;
    if (text[owner] === "{") return insert(value + size, `, ${entry}`);
    return insert(text.includes("\n", value) ? text.indexOf("\n", value) : text.length, `\n${indentAt(key)}${entry}`);
  }
  const [, , start, size] = span;
  const old = text.slice(start, start + size).trimEnd();
  const firstItem = spans.get(spanKey([...path, 0]))?.[2];
  if (old.startsWith("*") && firstItem !== undefined) {
    // The list is where its anchor is, and is shared as a named stack is.
    const [anchor] =
      [...spans].find(([key, [, , at]]) => text[at] !== "*" && spans.get(spanKey([key, 0]))?.[2] === firstItem) ?? [];
    return anchor === undefined ? undefined : withFirstSource(source, [anchor], file);
  }
  const [, firstLine] = /^\[(\s*\n *)\S/.exec(old) ?? [];
  if (firstLine) return insert(start + 1, `${firstLine}${spell(file)},`);
  if (old.startsWith("[")) return insert(start + 1, `${spell(file)}, `);
  if (/^-\s/.test(old)) return insert(start, `- ${spell(file)}\n${indentAt(start)}`);
  const isBlockMap = !old.startsWith("{") && spans.has(spanKey([...path, "file"]));
  return insert(
    start,
    isBlockMap ? `- ${spell(file)}\n${indentAt(start)}- ${old.replaceAll("\n", "\n  ")}` : `[${spell(file)}, ${old}]`,
    old.length,
  );
}
