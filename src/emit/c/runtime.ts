// The C that the generated headers share, from the files in runtime/.
import { latin1, utf8 } from "../../core/bytes.js";
import { shippedText, type ReadFile } from "../../core/input.js";

export function runtimeFiles(read: ReadFile): Map<string, Uint8Array> {
  return new Map([["glyphrom.h", utf8(shippedText(read, "runtime/glyphrom.h"))]]);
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
