// Leaves out the functions and tables that firmware does not use, for compilers whose linkers do not.
import { latin1, utf8 } from "../../core/bytes.js";

/** A function, a table or the declaration of one, with the comment above it. All generated C has these forms. */
const DEFINITION =
  /(?:^\/\*(?:[^*]|\*(?!\/))*\*\/\n)?^(?!typedef|extern )[A-Za-z][\w *]*?\b(\w+)(?:\([^;{]*\) GLYPHROM_REENTRANT|\[\d+\] GLYPHROM_FLASH[\w ]*=?)(?:;| \{\n[^]*?^\};?)\n/gm;

/** Such a compiler would copy a header's functions into the .c file that holds only its tables. */
const DATA_ONLY = "GLYPHROM_DATA_ONLY";
const isDataFile = (name: string): boolean => name.endsWith(".c") && name !== "glyphrom_draw.c";

const wordsIn = (code: string): string[] => code.replace(/\/\*[^]*?\*\//g, "").match(/\b[A-Za-z_]\w*/g) ?? [];

/** `sources` are the firmware's. A name in one of their comments counts as a use. */
export function prune(files: Map<string, Uint8Array>, sources: readonly Uint8Array[]): void {
  const texts = [...files].flatMap(([name, bytes]) =>
    /^[\w-]+\.[ch]$/.test(name) ? [[name, latin1(bytes)] as const] : [],
  );
  const needs = new Map<string, string[]>();
  for (const [, text] of texts)
    for (const [code, name] of text.matchAll(DEFINITION))
      needs.set(name, [...(needs.get(name) ?? []), ...(code.includes("GLYPHROM_FLASH") ? [] : wordsIn(code))]);
  const used = new Set(sources.flatMap((bytes) => latin1(bytes).match(/\w+/g) ?? []));
  for (const name of used) for (const other of needs.get(name) ?? []) used.add(other);
  const hasDataFiles = texts.some(([name]) => isDataFile(name));
  for (const [name, text] of texts) {
    const kept = text.replace(DEFINITION, (code, symbol: string) => {
      if (!used.has(symbol)) return "";
      const isShared = hasDataFiles && name.endsWith(".h") && /^GLYPHROM_FUNCTION /m.test(code);
      return isShared ? `#ifndef ${DATA_ONLY}\n${code}#endif\n` : code;
    });
    const marked = isDataFile(name) ? kept.replace(/^#include/m, `#define ${DATA_ONLY}\n$&`) : kept;
    files.set(name, utf8(marked.replace(/\n{3,}/g, "\n\n")));
  }
}
