// From the problems that the compilers report to diagnostics that a user can follow.
import { isAbsolute, join } from "node:path";
import { pathLocator, type SourceText } from "../config/positions.js";
import type { Diagnostic, Problem } from "../core/diagnostics.js";

/** `folder` leads from the working directory to the config, so that an editor can open each file. */
export function toDiagnostics(
  problems: readonly Problem[],
  source: SourceText | undefined,
  folder: string,
): Diagnostic[] {
  const locate = source && pathLocator(source);
  const diagnostics = problems.map((problem): Diagnostic => {
    const { path, onKey: _onKey, needle: _needle, ...diagnostic } = problem;
    if (path && !locate)
      return { ...diagnostic, message: [path.join("."), diagnostic.message].filter(Boolean).join(": ") };
    const located = path && locate ? { ...diagnostic, ...locate(problem) } : diagnostic;
    const file = located.file?.replaceAll("\\", "/");
    return file === undefined || isAbsolute(file) ? located : { ...located, file: join(folder, file) };
  });
  // Assets that share a stack find the same faults in it.
  const distinct = [
    ...new Map(
      diagnostics.map((each) => [JSON.stringify([each.file, each.line, each.column, each.message]), each]),
    ).values(),
  ];
  const files = [...new Set(distinct.map((each) => each.file))];
  return distinct.sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
