// The C that the generated headers share, from the files in runtime/.
import { latin1, utf8 } from "../../core/bytes.js";
import { shippedText, type ReadFile } from "../../core/input.js";
import type { EmitOptions } from "../formats.js";
import { BANNER } from "./unit.js";

const DRAW = "glyphrom_draw";
export const INCLUDE_DRAW = `#include "${DRAW}.h"\n`;

const PARTS = [
  "canvas",
  "shapes",
  "source",
  "cells",
  "typeface",
  "unpack",
  "text",
  "wrap",
  "decimal",
  "print",
  "screen",
  "check",
];

/** These optimizations keep their results on the stack, of which an 8051 has under 256 bytes. */
const forSmallStack = (code: string): string =>
  `#ifdef __SDCC\n#pragma save\n#pragma nogcse\n#pragma noinvariant\n#pragma noinduction\n#endif\n\n${code}\n#ifdef __SDCC\n#pragma restore\n#endif\n`;

/** The drawing library is one header; or if it is split, a header and one .c file. */
export function runtimeFiles(read: ReadFile, { draws, split }: EmitOptions): Map<string, Uint8Array> {
  const text = (name: string): string => shippedText(read, `runtime/${name}`).replaceAll("\r\n", "\n");
  const files = new Map([["glyphrom.h", text("glyphrom.h")]]);
  if (draws) {
    const [header, code] = [
      text(`${DRAW}.h`),
      forSmallStack(PARTS.map((part) => text(`${part}.c`).replace(INCLUDE_DRAW, "")).join("\n")),
    ];
    const inline = header
      .replace("GLYPHROM_API GLYPHROM_EXTERN", "GLYPHROM_API GLYPHROM_FUNCTION")
      .replace(/#endif\n$/, () => `${code}\n#endif\n`);
    files.set(`${DRAW}.h`, split ? header : inline);
    if (split)
      files.set(
        `${DRAW}.c`,
        `/* ${BANNER}; edits will be overwritten. */\n${INCLUDE_DRAW}\n${code.replaceAll("GLYPHROM_API ", "")}`,
      );
  }
  return new Map([...files].map(([name, content]) => [name, utf8(content)]));
}

/** A header with the runtime in place of its #include, for when it is the only file. */
export function standAlone(header: Uint8Array, files: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const inline = (bytes: Uint8Array): string =>
    latin1(bytes).replace(/^#include "(glyphrom\w*\.h)"\n/gm, (line, name: string) => {
      const included = files.get(name);
      return included ? inline(included) : line;
    });
  return utf8(inline(header));
}
