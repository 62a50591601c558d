// Builds one picture or screen with other settings. Nothing is written.
import { needsOf } from "../../config/links.js";
import type { AssetConfig, ScreenLayer } from "../../config/schema.js";
import { toArt } from "../../core/bitmap.js";
import { fail } from "../../core/diagnostics.js";
import type { Trial, TrialResult } from "../../core/editing.js";
import { DITHERS } from "../../images/dither.js";
import { toDiagnostics } from "../locate.js";
import { compileProject } from "../pipeline.js";
import type { Session } from "./session.js";

function changesOf(keys: Trial["keys"]): Partial<ScreenLayer> {
  if ("samples" in keys) return { samples: [String(keys.samples).slice(0, 1000)], overflow: "warn" };
  const dither = DITHERS.find((each) => each === keys.dither);
  if (!dither || !Number.isInteger(keys.threshold) || keys.threshold < 1 || keys.threshold > 255)
    fail("these settings are out of range", "Reload the page.");
  return { threshold: keys.threshold, dither };
}

export async function runTrial(session: Session, { asset: name, layer, keys }: Trial): Promise<TrialResult> {
  const { project } = session.good();
  const config = project.assets.get(name);
  const offered = session
    .state()
    .trials.find(
      (each) => each.asset === name && each.layer === layer && "samples" in each.keys === "samples" in Object(keys),
    );
  if (!offered || (config?.type !== "image" && config?.type !== "screen"))
    fail(`"${name}" has no such picture or field`, "Reload the page.");
  const changes = changesOf(Object(keys));
  const layers = config.layers?.map((each, i) => (i === layer ? { ...each, ...changes } : each));
  const tried = { ...config, ...(layers ? { layers } : changes), formats: [] } as AssetConfig;
  const needed = new Set([name]);
  for (const each of needed)
    for (const other of needsOf(project.assets.get(each) ?? tried, project.assets)) needed.add(other);
  const assets = new Map([...project.assets].filter(([each]) => needed.has(each))).set(name, tried);
  const { problems, assets: built = [] } = await compileProject(
    { ...project, assets, displays: new Map(), roms: new Map(), c: undefined, problems: [] },
    { ...session.sideJob(), hasReport: false },
  );
  const asset = built.find((each) => each.name === name);
  const views =
    asset?.type === "image"
      ? [{ caption: "", view: asset.views[0] }]
      : asset?.type === "screen"
        ? asset.views
            .slice(0, Math.max(1, asset.languages.length))
            .map(({ language, view }) => ({ caption: language, view }))
        : [];
  const wasDithered = "dither" in offered.keys && offered.keys.dither !== "none";
  const lines =
    "samples" in keys
      ? [`samples: ${JSON.stringify(changes.samples)}`]
      : [`threshold: ${keys.threshold}`, ...(keys.dither === "none" && !wasDithered ? [] : [`dither: ${keys.dither}`])];
  return {
    views: views.map(({ caption, view }) => ({ caption, rows: toArt(view) })),
    glass: asset?.module?.glass,
    diagnostics: toDiagnostics(
      problems.filter(({ severity }) => severity !== "note"),
      project.source,
      session.folder,
    ),
    lines: lines.join("\n"),
  };
}
