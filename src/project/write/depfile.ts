// Dependencies in the dialect that Make, Ninja and CMake all read.
import { relative, sep } from "node:path";
import { utf8 } from "../../core/bytes.js";
import { fail, warning, type Report } from "../../core/diagnostics.js";

/** What at least one of them would take for syntax, with no escape that all of them know. */
const UNWRITABLE = /[\0-\x1f\x7f%=;|*?[\]\\"'`&<>^]|\)$|^~/;

/** Never exists, so whatever depends on it is always out of date. */
const ALWAYS = "glyphrom-runs-every-time";

/** Paths are relative to the working directory. Each input also gets an empty rule, so that deleting one is no error. */
export function depfile(target: string, inputs: readonly string[], report: Report): Uint8Array {
  const plain = (path: string): string => relative(".", path).split(sep).join("/") || ".";
  const escape = (path: string): string => path.replace(/[ #:]/g, "\\$&").replaceAll("$", "$$$$");
  if (UNWRITABLE.test(plain(target)))
    fail(`a depfile cannot name ${plain(target)}`, "Choose an output folder with a plainer name.");
  const names = inputs.map(plain).map((path) => {
    if (!UNWRITABLE.test(path)) return escape(path);
    report(
      warning(
        `a depfile cannot name ${path}, so the build system will run glyphrom every time`,
        "Give the file a plainer name.",
      ),
    );
    return ALWAYS;
  });
  const distinct = [...new Set(names)];
  return utf8(
    `${escape(plain(target))}:${distinct.map((name) => ` \\\n  ${name}`).join("")}\n${distinct.map((name) => `\n${name}:\n`).join("")}`,
  );
}
