// Names become file names and C symbols, on any file system and with any compiler.
import { error, type KeyPath, type Problem } from "../core/diagnostics.js";

/** Windows devices, our own header, standard headers that ours would hide, and prefixes of limits.h's `_WIDTH` macros. */
const RESERVED =
  /^(con|prn|aux|nul|com\d|lpt\d|glyphrom(_.*)?|std(int|def|io|lib|bool|arg|align|atomic|noreturn)|string|assert|complex|ctype|errno|fenv|float|iso646|locale|math|setjmp|signal|tgmath|threads|time|wctype|features|limits|inttypes|[su]?char|u?shrt|u?int(\d+|max|ptr|_(least|fast)\d+)?|u?ll?ong|size|ptrdiff|wchar|wint|bool)$/;

export function checkNames(entries: readonly (readonly [name: string, path: KeyPath])[]): Problem[] {
  const taken = new Map<string, string>();
  return entries.flatMap(([name, path]) => {
    const refuse = (message: string, cure: string): Problem[] => [error(message, cure, { path, onKey: true })];
    const symbol = name.toLowerCase().replaceAll("-", "_");
    if (!/^[a-z][a-z0-9_-]{0,63}$/i.test(name)) {
      return refuse(
        `"${name}" cannot name files and C symbols`,
        "Start with a letter, and go on with up to 63 ASCII letters, digits, - or _.",
      );
    }
    if (RESERVED.test(symbol))
      return refuse(`"${name}" is a name that C, Windows or glyphrom uses`, `Choose another, such as "my_${name}".`);
    const other = taken.get(symbol);
    taken.set(symbol, name);
    return other === undefined
      ? []
      : refuse(`"${name}" and "${other}" would give the same files or C symbols`, "Rename one of them.");
  });
}
