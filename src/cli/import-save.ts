// Writes what `import` made, but only once that has built the old bytes, and only where there is no file yet.
import { lstatSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { equalBytes } from "../core/bytes.js";
import { fail, InputError, listSome, plural } from "../core/diagnostics.js";
import { projectFiles, type Imported } from "../import/sources.js";
import { compile } from "../project/build.js";
import { writeFile } from "../project/write/write.js";
import { print, printable } from "./terminal.js";

type Files = ReadonlyMap<string, Uint8Array>;

/** Also where a file stands in place of one of its folders. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch (caught) {
    return (caught as NodeJS.ErrnoException).code === "ENOTDIR" && isTaken(dirname(path));
  }
}

async function writeAll(files: Files, folder: string): Promise<void> {
  for (const [name, bytes] of files) await writeFile(join(folder, name), bytes);
}

async function checkBuild(imported: readonly Imported[], files: Files): Promise<void> {
  const trial = mkdtempSync(join(tmpdir(), "glyphrom-import-"));
  try {
    await writeAll(files, trial);
    const built = await compile(join(trial, "glyphrom.yaml"));
    if (!built.ok)
      throw new InputError(
        built.diagnostics
          .filter(({ severity }) => severity === "error")
          .map(({ severity, message }) => ({
            severity,
            message: `what was found does not build, so nothing was written: ${message}`,
            cure: "Take only the other arrays, with --array.",
          })),
      );
    const wrong = imported.filter(
      ({ name, bytes }) => bytes && !equalBytes(built.files.get(`${name}.bin`) ?? new Uint8Array(), bytes),
    );
    if (wrong.length > 0)
      fail(
        `${listSome(wrong, ({ name }) => name)} would lose the bits outside the cell, so nothing was written`,
        "Give a --cell or --size that fills whole bytes, such as 16x12 for rows of 12 dots.",
      );
  } finally {
    rmSync(trial, { recursive: true, force: true });
  }
}

export async function saveImport(imported: readonly Imported[], folder: string): Promise<void> {
  const files = projectFiles(imported);
  const present = [...files.keys()].map((name) => join(folder, name)).filter(isTaken);
  if (present.length > 0)
    fail(
      `${listSome(present, String)} would be overwritten, so nothing was written`,
      "Name an empty folder with --out.",
    );
  await checkBuild(imported, files);
  await writeAll(files, folder);
  const [config, exact] = [printable(join(folder, "glyphrom.yaml")), imported.filter(({ bytes }) => bytes)];
  print(`\nWrote ${config} and ${plural(files.size - 1, "source")}.`);
  if (exact.length > 0) print(`Building gives the old bytes again: ${listSome(exact, ({ name }) => name)}.`);
  if (exact.length < imported.length) print("The u8g2 and GFX fonts keep every dot and advance, and are packed anew.");
  print(`Next: npx glyphrom build ${config}`);
}
