import { relative } from "node:path";
import { build, type BuildResult } from "../build/build.js";
import { formatCount, plural } from "../core/diagnostics.js";
import type { Manifest, ManifestAsset } from "../emit/manifest.js";
import { formatTable, print, printDiagnostics, progressBar } from "./terminal.js";

export interface BuildFlags {
  readonly out?: string;
}

function describe({ charset, module, width, height, layout, missing = [], clipped = [] }: ManifestAsset): string {
  const target =
    typeof module === "object"
      ? module.name
      : (module ?? [charset, `${width}x${height}`, layout].filter(Boolean).join(" "));
  const counts = Object.entries({ missing, clipped }).flatMap(([word, list]) =>
    list.length > 0 ? [`${formatCount(list.length)} ${word}`] : [],
  );
  return [target, ...counts].join(", ");
}

function summary({ assets, roms }: Manifest): string {
  return formatTable(
    [
      ["name", "type", "bytes", "checksum", ""],
      ...Object.entries(assets).map(([name, asset]) => [
        name,
        asset.type,
        formatCount(asset.size),
        asset.checksum,
        describe(asset),
      ]),
      ...Object.entries(roms).map(([name, { size, checksum, algorithm, regions }]) => {
        const used = regions.reduce((sum, region) => sum + region.size, 0);
        return [
          name,
          "rom",
          formatCount(size),
          checksum,
          `${algorithm}, ${formatCount(Math.max(0, size - used))} bytes free`,
        ];
      }),
    ],
    [2],
  );
}

function worstGlyphs({ assets }: Manifest): string[] {
  return Object.entries(assets).flatMap(([name, { worst = [] }]) => {
    const chars = worst.slice(0, 20).map((each) => each.split(" ")[1]);
    return chars.length > 0
      ? [`${name}: these came out worst, and are the first to redraw in a .glyphs file: ${chars.join("")}`]
      : [];
  });
}

function printResult({ ok, diagnostics, manifest, written, removed, out }: BuildResult): void {
  printDiagnostics(diagnostics);
  const folder = relative(".", out) || ".";
  if (!ok || !manifest) {
    process.stderr.write(
      `${plural(diagnostics.filter((each) => each.severity === "error").length, "error")}; nothing was written.\n`,
    );
    return;
  }
  const changes = [
    written.length > 0 && `wrote ${plural(written.length, "file")}`,
    removed.length > 0 && `removed ${removed.length}`,
  ].filter(Boolean);
  print(
    [summary(manifest), "", ...worstGlyphs(manifest), `${folder}: ${changes.join(", ") || "up to date"}`].join("\n"),
  );
}

export async function buildCommand(config: string | undefined, flags: BuildFlags): Promise<boolean> {
  const bar = progressBar();
  const result = await build(config, { ...flags, onProgress: bar.update });
  bar.clear();
  printResult(result);
  return result.ok;
}
