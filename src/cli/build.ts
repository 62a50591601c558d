import { relative } from "node:path";
import { formatCount, listSome, plural } from "../core/diagnostics.js";
import type { Manifest, ManifestAsset } from "../emit/manifest.js";
import { build, type BuildOptions, type BuildResult } from "../project/build.js";
import { withProgress } from "./progress.js";
import { formatTable, print, printable, printDiagnostics } from "./terminal.js";

export interface BuildFlags extends BuildOptions {
  readonly watch?: boolean;
  readonly json?: boolean;
}

function describe({
  type,
  glyphs,
  typeface,
  charset,
  codes,
  module,
  width,
  height,
  layout,
  languages = [],
  missing = [],
  clipped = [],
  twins = [],
}: ManifestAsset): string {
  const target =
    typeof module === "object"
      ? module.name
      : (module ??
        typeface ??
        (type === "typeface" ? `${height} high` : undefined) ??
        [charset, `${width}x${height}`, layout].filter(Boolean).join(" "));
  const counts = Object.entries({ missing, clipped, twins: twins.flat() }).flatMap(([word, list]) =>
    list.length > 0 ? [`${formatCount(list.length)} ${word}`] : [],
  );
  return [
    target,
    ...(codes === undefined ? [] : [plural(codes.split(" ").length, "glyph")]),
    ...(glyphs === undefined ? [] : [plural(glyphs, "glyph")]),
    ...(languages.length > 0 ? [printable(languages.join(" "))] : []),
    ...counts,
  ].join(", ");
}

function summary({ assets, roms, displays = {} }: Manifest): string {
  const displayRows = Object.entries(displays).map(([name, { module }]) => [
    name,
    "display",
    "",
    "",
    typeof module === "string" ? module : module.name,
  ]);
  const assetRows = Object.entries(assets).map(([name, asset]) => [
    name,
    asset.type,
    formatCount(asset.size),
    asset.checksum,
    describe(asset),
  ]);
  const romRows = Object.entries(roms).map(([name, { size, checksum, chipChecksum, algorithm, regions }]) => {
    const used = regions.reduce((sum, region) => sum + region.size, 0);
    return [
      name,
      "rom",
      formatCount(size),
      checksum,
      `${algorithm}, ${formatCount(Math.max(0, size - used))} bytes free${chipChecksum ? `; a programmer shows ${chipChecksum}` : ""}`,
    ];
  });
  return formatTable([["name", "type", "bytes", "checksum", ""], ...displayRows, ...assetRows, ...romRows], [2]);
}

function worstGlyphs({ assets }: Manifest): string[] {
  return Object.entries(assets).flatMap(([name, { worst = [] }]) => {
    const chars = worst.slice(0, 20).map((each) => each.split(" ")[1]);
    return chars.length > 0
      ? [`${name}: these came out worst, and are the first to redraw in a .glyphs file: ${chars.join("")}`]
      : [];
  });
}

/** What a failed build did to the disk. It has a manifest only if it got as far as writing. */
function aftermath({ manifest, written, removed, out }: BuildResult, { depfile }: BuildFlags): string {
  if (written.length + removed.length === 0)
    return manifest && depfile !== undefined ? "no output was changed" : "nothing was written";
  const done = Object.entries({ wrote: written, removed }).flatMap(([verb, names]) =>
    names.length > 0 ? [`${verb} ${listSome(names, String)}`] : [],
  );
  return `${printable(relative(".", out) || ".")} is only partly updated (${done.join("; ")}). Build again before you use it`;
}

function printResult(result: BuildResult, flags: BuildFlags): void {
  const { ok, diagnostics, manifest, written, removed, out } = result;
  printDiagnostics(diagnostics);
  if (!ok || !manifest) {
    const errors = diagnostics.filter((each) => each.severity === "error").length;
    process.stderr.write(`${plural(errors, "error")}; ${aftermath(result, flags)}.\n`);
    return;
  }
  const changes = [
    written.length > 0 && `wrote ${plural(written.length, "file")}`,
    removed.length > 0 && `removed ${removed.length}`,
  ].filter(Boolean);
  print(
    [
      summary(manifest),
      "",
      ...worstGlyphs(manifest),
      `${printable(relative(".", out) || ".")}: ${changes.join(", ") || "up to date"}`,
    ].join("\n"),
  );
}

async function buildOnce(config: string, flags: BuildFlags): Promise<BuildResult> {
  const result = await withProgress((onProgress) => build(config, { ...flags, onProgress }));
  // One line for each build, so that a watcher's output can be read line by line.
  if (flags.json) print(JSON.stringify(result));
  else printResult(result, flags);
  return result;
}

export async function buildCommand(config: string, flags: BuildFlags): Promise<boolean> {
  if (!flags.watch) return (await buildOnce(config, flags)).ok;
  const { watch } = await import("../project/watch.js");
  return watch(async () => {
    const { inputs } = await buildOnce(config, flags);
    process.stderr.write("Watching for changes; Ctrl-C stops.\n");
    return inputs;
  });
}
