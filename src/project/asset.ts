// One asset or display, from its config to its files, or from the cache.
import type { Context } from "../assets/context.js";
import { drawsAtRunTime, needsOf, readsOf, stacksOf } from "../config/links.js";
import type { Project } from "../config/project.js";
import type { AssetConfig, DisplayConfig, OutputConfig } from "../config/schema.js";
import { hasErrors, problemsOf, withPlace, type Problem, type Report } from "../core/diagnostics.js";
import type { Asset } from "../core/model.js";
import { emit, type EmitOptions, type Outputs } from "../emit/formats.js";
import { manifestAsset, type ManifestAsset, type ManifestDisplay } from "../emit/manifest.js";
import type { Cache } from "./cache/cache.js";
import { sha256 } from "./disk.js";
import type { Dependency, Inputs } from "./inputs.js";
import type { Drawing } from "./threads/threads.js";

export interface Built<Result = Outputs & { readonly asset: Asset; readonly entry: ManifestAsset }> {
  readonly problems: readonly Problem[];
  /** Absent if there are errors. */
  readonly result?: Result;
}

export interface AssetJob extends Drawing {
  readonly inputs: Inputs;
  readonly cache?: Cache;
  /** By module: the CGRAM slots that the project's `cgram` assets use. */
  readonly slotsTaken: Readonly<Record<string, number>>;
  readonly unsettled: readonly string[];
  /** An asset that is built already. */
  built(name: string): Asset | undefined;
}

export function emitOptions(project: Project, entry: OutputConfig): EmitOptions {
  return {
    formats: entry.formats ?? project.formats,
    isOwnList: entry.formats !== undefined,
    split: entry.c?.split ?? project.c?.split,
    draws: drawsAtRunTime(project),
  };
}

type Work<T> = (context: Context) => Promise<T | undefined>;

/** Runs a compiler with all that it may ask for, unless the cache has its result. `key` is what else decides that. */
async function run<T>(
  path: [section: string, name: string],
  key: unknown,
  project: Project,
  job: AssetJob,
  work: Work<T>,
): Promise<Built<T>> {
  const slot = [path[0], project.source?.file, path[1], job.unsettled];
  // What a result was made from has a slot of its own, so that megabytes of stale result are never read.
  const sources = job.cache?.get<Dependency[]>(["sources", slot], key);
  const cached = sources && (await job.inputs.areUnchanged(sources)) && job.cache?.get<Built<T>>(slot, [key, sources]);
  if (cached) return cached;
  const reader = job.inputs.recorder(job.cache !== undefined);
  const { layerDrawer } = await import("./cache/layers.js");
  const problems: Problem[] = [];
  const report = (problem: Problem): void => void problems.push(withPlace(problem, { path, onKey: true }));
  let result: T | undefined;
  try {
    result = await work({
      name: path[1],
      path,
      fonts: project.fonts,
      assets: project.assets,
      display: path[0] === "assets" ? project.displayOf.get(path[1]) : undefined,
      report,
      read: reader.read,
      glob: reader.glob,
      drawLayer: layerDrawer(reader, job.cache, job),
      built: job.built,
      unsettled: job.unsettled,
      slotsTaken: (module) => job.slotsTaken[module] ?? 0,
    });
  } catch (caught) {
    problemsOf(caught).forEach(report);
  }
  const built = { problems, result: hasErrors(problems) ? undefined : result };
  if (built.result) {
    job.cache?.set(slot, [key, reader.dependencies], built);
    job.cache?.set(["sources", slot], key, reader.dependencies);
  }
  return built;
}

/** Many screens may share one large table. */
const known = new WeakMap<Asset, string>();

/** What the cache must know of the assets that another is built from. */
function fingerprints(names: readonly string[], job: AssetJob): unknown[] {
  return names.map((name) => {
    const asset = job.built(name);
    if (!asset) return name;
    if (known.has(asset)) return known.get(asset);
    const details =
      asset.type === "typeface"
        ? [...asset.words]
        : asset.type === "cgram"
          ? asset.entries.map(({ code, codePoint }) => [code, codePoint])
          : [];
    const all = [name, sha256(asset.data), manifestAsset(asset, undefined), details];
    return known.set(asset, sha256(JSON.stringify(all))).get(asset);
  });
}

export function buildAsset(name: string, config: AssetConfig, project: Project, job: AssetJob): Promise<Built> {
  const options = emitOptions(project, config);
  const key = [
    [config, project.displayOf.get(name), options, stacksOf(config, project.fonts)],
    config.type === "strings" && job.slotsTaken,
    fingerprints(needsOf(config, project.assets), job),
    readsOf(name, config, project.assets).map((other) => [other, project.assets.get(other)]),
  ];
  return run(["assets", name], key, project, job, async (context) => {
    let isFaulty = false;
    const report: Report = (problem) => ((isFaulty ||= problem.severity === "error"), context.report(problem));
    const asset = await (await import("../assets/compile.js")).compileAsset(config, { ...context, report });
    if (isFaulty) return undefined;
    const entry = manifestAsset(asset, "module" in config ? config.module : undefined);
    return { asset, entry, ...(await emit(asset, { ...options, read: context.read, report })) };
  });
}

export function buildDisplay(
  name: string,
  config: DisplayConfig,
  project: Project,
  job: AssetJob,
): Promise<Built<Outputs & { entry: ManifestDisplay }>> {
  const screens = [...project.assets].flatMap(([asset, each]) =>
    each?.type === "screen" && project.displayOf.get(asset) === name ? [each] : [],
  );
  const options = emitOptions(project, {});
  return run(
    ["displays", name],
    [config, screens, options, fingerprints(needsOf(config, project.assets), job)],
    project,
    job,
    async (context) => {
      const [{ compileDisplay }, { displayHeader }] = await Promise.all([
        import("../assets/display.js"),
        import("../emit/c/display.js"),
      ]);
      const display = await compileDisplay(config, screens, context);
      return {
        entry: { module: config.module, width: display.width, height: display.height },
        ...displayHeader(display, options),
      };
    },
  );
}
