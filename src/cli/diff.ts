import { statSync } from "node:fs";
import { fail, formatCount } from "../core/diagnostics.js";
import { romGlyphs } from "../fonts/rom-glyphs.js";
import { arrange, framed } from "../inspect/blocks.js";
import { changedDots, compareBuilds, type Change, type ItemChange } from "../inspect/compare.js";
import { readBuild } from "../project/read-build.js";
import { readShipped } from "../project/shipped.js";
import { compareFiles } from "./diff-files.js";
import type { ForeignFlags } from "./foreign.js";
import { formatTable, print, printable, terminalWidth } from "./terminal.js";

export interface DiffFlags extends ForeignFlags {
  readonly markdown?: boolean;
  /** How many items of an asset are drawn. All are named. */
  readonly limit: number;
}

function tally({ verdict, items }: Change): string {
  const counts = (["added", "removed", "changed"] as const).flatMap((kind) => {
    const count = items.filter((item) => item.verdict === kind).length;
    return count > 0 ? [`${formatCount(count)} ${kind}`] : [];
  });
  return counts.join(", ") || verdict;
}

function summaryRows(changes: readonly Change[]): string[][] {
  const sizeOf = (side: Change["before"]): string => (side ? formatCount(side.size) : "-");
  const rows = changes.map((change) => [
    change.name,
    change.before?.checksum ?? "-",
    change.after?.checksum ?? "-",
    sizeOf(change.before),
    sizeOf(change.after),
    tally(change),
  ]);
  return [["name", "old checksum", "new checksum", "old bytes", "new bytes", "change"], ...rows];
}

function headline({ verdict, name, before, after }: ItemChange): string {
  const about = [...new Set([before?.about, after?.about].filter(Boolean))].join(" -> ");
  return printable(`${verdict} ${name}${about && `: ${about}`}`);
}

function drawing({ before, after }: ItemChange, columns: number): string[] {
  const changed = before?.view && after?.view && changedDots(before.view, after.view);
  return arrange(
    Object.entries({ old: before?.view, new: after?.view, changed }).flatMap(([side, view]) =>
      view ? [framed(side, view)] : [],
    ),
    columns,
  );
}

function asText(changes: readonly Change[], limit: number): string[] {
  const details = changes
    .filter((change) => change.notes.length + change.items.length > 0)
    .flatMap(({ name, notes, items }) => [
      "",
      name,
      ...notes.map((note) => `  ${printable(note)}`),
      ...items.flatMap((item, i) =>
        [headline(item), ...(i < limit ? drawing(item, terminalWidth() - 2) : [])].map((line) => `  ${line}`),
      ),
    ]);
  return [
    formatTable(
      summaryRows(changes).map((row) => row.map(printable)),
      [3, 4],
    ),
    ...details,
  ];
}

function asMarkdown(changes: readonly Change[], limit: number): string[] {
  const escape = (text: string): string =>
    printable(text)
      .replace(/[\\`*_[\]<>|&~#$]/g, "\\$&")
      .replaceAll("-\\>", "→");
  const [heading, ...rows] = summaryRows(changes).map((row) => `| ${row.map(escape).join(" | ")} |`);
  const details = changes
    .filter((change) => change.notes.length + change.items.length > 0)
    .flatMap(({ name, notes, items }) => [
      "",
      `## ${escape(name)}`,
      "",
      ...notes.map((note) => `- ${escape(note)}`),
      ...items.flatMap((item, i) => {
        const lines = i < limit ? drawing(item, 160) : [];
        return [
          `- ${escape(headline(item))}`,
          ...(lines.length > 0 ? ["", ...["```", ...lines, "```"].map((line) => `  ${line}`), ""] : []),
        ];
      }),
    ]);
  return ["# Revision record", "", heading, "| --- | --- | --- | ---: | ---: | --- |", ...rows, ...details];
}

function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    // Reading it gives the reason.
    return undefined;
  }
}

export function diffCommand(old: string, next: string, flags: DiffFlags): void {
  const kinds = [old, next].map(kindOf);
  if (kinds.includes("file") && kinds.includes("folder"))
    fail(`${old} is a ${kinds[0]}, and ${next} is a ${kinds[1]}`, "Name two output folders, or two files.");
  const glyphs = romGlyphs(readShipped);
  const changes = kinds.includes("file")
    ? compareFiles([old, next], flags, glyphs)
    : compareBuilds(readBuild(old), readBuild(next), glyphs);
  print((flags.markdown ? asMarkdown : asText)(changes, flags.limit).join("\n"));
}
