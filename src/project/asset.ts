// One asset, from its config to its files, or from the cache.
import type { Project } from "../config/project.js";
import type { AssetConfig, OutputConfig } from "../config/schema.js";
import { hasErrors, problemsOf, withPlace, type Problem } from "../core/diagnostics.js";
import type { Asset } from "../core/model.js";
import { emit, type EmitOptions, type Outputs } from "../emit/formats.js";
import { manifestAsset, type ManifestAsset } from "../emit/manifest.js";
import type { Cache } from "./cache/cache.js";
import type { Dependency, Inputs, Recorder } from "./inputs.js";
import type { Drawing } from "./threads/threads.js";

export interface Built {
  readonly problems: readonly Problem[];
  /** Absent if there are errors. */
  readonly result?: Outputs & { readonly asset: Asset; readonly entry: ManifestAsset };
}

export interface AssetJob extends Drawing {
  readonly inputs: Inputs;
  readonly cache?: Cache;
  /** By module: the CGRAM slots that the project's `cgram` assets use. */
  readonly slotsTaken: Readonly<Record<string, number>>;
  readonly unsettled: readonly string[];
}

export function emitOptions(project: Project, entry: OutputConfig): EmitOptions {
  return { formats: entry.formats ?? project.formats, split: entry.c?.split ?? project.c?.split };
}

async function compile(
  name: string,
  config: AssetConfig,
  project: Project,
  job: AssetJob,
  reader: Recorder,
): Promise<Built> {
  const [{ compileAsset }, { layerDrawer }] = await Promise.all([
    import("../assets/compile.js"),
    import("./cache/layers.js"),
  ]);
  const path = ["assets", name];
  const problems: Problem[] = [];
  const report = (problem: Problem): void => void problems.push(withPlace(problem, { path, onKey: true }));
  const drawLayer = layerDrawer(reader, job.cache, job);
  try {
    const asset = await compileAsset(config, {
      name,
      path,
      fonts: project.fonts,
      report,
      read: reader.read,
      glob: reader.glob,
      drawLayer,
      unsettled: job.unsettled,
      slotsTaken: (module) => job.slotsTaken[module] ?? 0,
    });
    if (hasErrors(problems)) return { problems };
    const entry = manifestAsset(asset, "module" in config ? config.module : undefined);
    const outputs = await emit(asset, { ...emitOptions(project, config), read: reader.read, report });
    return { problems, result: { asset, entry, ...outputs } };
  } catch (caught) {
    problemsOf(caught).forEach(report);
    return { problems };
  }
}

export async function buildAsset(name: string, config: AssetConfig, project: Project, job: AssetJob): Promise<Built> {
  const slot = ["asset", project.source?.file, name, job.unsettled];
  const key = [config, [...project.fonts], emitOptions(project, config), config.type === "strings" && job.slotsTaken];
  const cached = job.cache?.get<{ built: Built; dependencies: Dependency[] }>(slot, key);
  if (cached && (await job.inputs.areUnchanged(cached.dependencies))) return cached.built;
  const reader = job.inputs.recorder(job.cache !== undefined);
  const built = await compile(name, config, project, job, reader);
  if (built.result) job.cache?.set(slot, key, { built, dependencies: reader.dependencies });
  return built;
}
