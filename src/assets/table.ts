// The table of a `strings` asset, from its files and its own `strings:`.
import type { StringsConfig } from "../config/schema.js";
import { fail, InputError, within, type Place, type Report } from "../core/diagnostics.js";
import { joinCells } from "../texts/join.js";
import { nameLanguages, readTable } from "../texts/read.js";
import type { Table } from "../texts/table.js";
import { readStrings } from "../texts/tree.js";
import { keyOf, type Context } from "./context.js";

async function tableFiles(config: StringsConfig, context: Context): Promise<{ name: string; place: Place }[]> {
  const files: { name: string; place: Place }[] = [];
  for (const [i, pattern] of [config.file ?? []].flat().entries()) {
    const place = keyOf(context, "file", ...(Array.isArray(config.file) ? [i] : []));
    const names = pattern.includes("*") ? await context.glob([pattern]) : [pattern];
    if (names.length === 0) fail(`no file matches "${pattern}"`, "Patterns are relative to the config.", place);
    files.push(...names.map((name) => ({ name, place })));
  }
  return files;
}

export async function readStringsTable(config: StringsConfig, context: Context, lines = 0): Promise<Table> {
  if (config.file === undefined && config.strings === undefined)
    fail(
      "`strings` or `file` is missing",
      "Give the strings here, or name a table: CSV, .xlsx, JSON, PO, Qt or Android.",
    );
  let isFaulty = false;
  const report: Report = (problem) => ((isFaulty ||= problem.severity === "error"), context.report(problem));
  const tables = (await tableFiles(config, context)).map(({ name, place }) => ({
    name,
    cells: within(place, () => readTable(context.read(name), config, report)),
  }));
  const cells = [
    ...nameLanguages(tables, config),
    ...readStrings(config.strings ?? {}, [...context.path, "strings"], "", (place) => place).map((cell) => ({
      ...cell,
      mayBeEmpty: true,
    })),
  ];
  // A table whose every row has an error is not also empty.
  if (isFaulty && cells.length === 0) throw new InputError([]);
  return joinCells(cells, { ...config, lines }, context.report);
}
