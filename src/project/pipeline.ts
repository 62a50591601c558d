// From a validated project to the contents of its output files.
import { BUILD_ORDER } from "../config/links.js";
import { hiddenHeader } from "../config/names.js";
import { resolveStack, type Project } from "../config/project.js";
import {
  error,
  hasErrors,
  problemsOf,
  withPlace,
  type KeyPath,
  type Problem,
  type Report,
} from "../core/diagnostics.js";
import type { Asset, Rom } from "../core/model.js";
import { runtimeFiles } from "../emit/c/runtime.js";
import { emit, type Outputs } from "../emit/formats.js";
import { MANIFEST, manifestJson, manifestRom, type Manifest, type ManifestDisplay } from "../emit/manifest.js";
import { buildAsset, buildDisplay, emitOptions, type AssetJob, type Built } from "./asset.js";
import { sha256 } from "./disk.js";

export interface Progress {
  /** The asset at work, its number from 0, and how many there are. */
  readonly name: string;
  readonly index: number;
  readonly count: number;
  /** 0 to 1, within the font that is being drawn. */
  readonly fraction: number;
}

export interface Job extends Pick<AssetJob, "inputs" | "cache" | "threads"> {
  readonly isCandidate?: boolean;
  /** False leaves out the report, whatever the config says. */
  readonly hasReport?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Compiled {
  readonly problems: readonly Problem[];
  /** Empty, and with no manifest, if there are errors. */
  readonly files: Map<string, Uint8Array>;
  readonly manifest?: Manifest;
  readonly assets?: readonly Asset[];
  readonly roms?: readonly Rom[];
}

/** By name, in the config's order; undefined for one that has errors. */
type Results = Map<string, Built["result"]>;

async function buildAssets(
  project: Project,
  job: Job,
  all: Problem[],
  unsettled: readonly string[] = [],
): Promise<Results> {
  const problems: Problem[] = [];
  const results: Results = new Map([...project.assets.keys()].map((name) => [name, undefined]));
  const order = [...project.assets].sort(
    ([, a], [, b]) => BUILD_ORDER[a?.type ?? "font"] - BUILD_ORDER[b?.type ?? "font"],
  );
  const slotsTaken: Record<string, number> = {};
  for (const [index, [name, config]] of order.entries()) {
    if (!config) continue;
    const progress = (fraction: number): void => job.onProgress?.({ name, index, count: order.length, fraction });
    progress(0);
    // FreeType lets go of a finished font only on a turn of the event loop.
    if (index > 0) await new Promise(setImmediate);
    const { result, problems: found } = await buildAsset(name, config, project, {
      ...job,
      slotsTaken,
      progress,
      built: (other) => results.get(other)?.asset,
      unsettled: config.type === "strings" ? unsettled : [],
    });
    for (const problem of found) problems.push(problem);
    results.set(name, result);
    const asset = result?.asset;
    if (asset?.type === "cgram" && asset.module)
      slotsTaken[asset.module.name] = Math.max(slotsTaken[asset.module.name] ?? 0, asset.endSlot);
  }
  // A marquee leaves its code table selected, which every other string of the project then has to allow for.
  const left = [...results.values()].flatMap((result) =>
    result?.asset.type === "strings" ? result.asset.unsettled : [],
  );
  if (unsettled.length === 0 && left.length > 0) return buildAssets(project, job, all, [...new Set(left)].sort());
  for (const problem of problems) all.push(problem);
  return results;
}

async function buildDisplays(
  project: Project,
  results: Results,
  job: Job,
  problems: Problem[],
): Promise<(Outputs & { name: string; entry: ManifestDisplay })[]> {
  const displays = [];
  const assetJob = {
    ...job,
    slotsTaken: {},
    unsettled: [],
    progress: () => {},
    built: (name: string) => results.get(name)?.asset,
  };
  for (const [name, config] of project.displays) {
    const { result, problems: found = [] } = config ? await buildDisplay(name, config, project, assetJob) : {};
    problems.push(...found);
    if (result) displays.push({ ...result, name });
  }
  return displays;
}

/** `c.usedBy`: the generated C keeps only what those sources use. */
async function pruneUnused(
  patterns: readonly string[],
  files: Map<string, Uint8Array>,
  { inputs }: Job,
  problems: Problem[],
): Promise<void> {
  const { glob, read } = inputs.recorder(false);
  const names: string[] = [];
  for (const pattern of patterns) {
    const found = await glob([pattern]);
    if (found.length === 0)
      problems.push(
        error(`no file matches "${pattern}"`, "Patterns are relative to the config, like src/**/*.c.", {
          path: ["c", "usedBy"],
        }),
      );
    names.push(...found);
  }
  const { prune } = await import("../emit/c/prune.js");
  attempt(["c", "usedBy"], problems, () =>
    prune(
      files,
      names.map((name) => read(name).bytes),
    ),
  );
}

function attempt<T>(path: KeyPath, problems: Problem[], work: () => T): T | undefined {
  try {
    return work();
  } catch (caught) {
    problems.push(...problemsOf(caught, { path, onKey: true }));
    return undefined;
  }
}

async function linkRoms(
  project: Project,
  results: Results,
  job: Job,
  problems: Problem[],
): Promise<(Outputs & { rom: Rom })[]> {
  if (project.roms.size === 0) return [];
  const { linkRom } = await import("../rom/link.js");
  const assets = new Map([...results].map(([name, result]) => [name, result?.asset.data]));
  const { read } = job.inputs;
  const linked: (Outputs & { rom: Rom })[] = [];
  for (const [name, config] of project.roms) {
    const path = ["roms", name];
    const report: Report = (problem) => problems.push(withPlace(problem, { path, onKey: true }));
    const context = { name, path, assets, read, onUnapproved: job.isCandidate ? report : undefined };
    const rom = config && attempt(path, problems, () => linkRom(config, context));
    if (rom) linked.push({ rom, ...(await emit(rom, { ...emitOptions(project, config), read, report })) });
  }
  return linked;
}

/** Two names may differ and their symbols still meet: `a` with an entry `b_size`, and `a_b`. */
function findClashes(units: readonly (Outputs & { path: KeyPath })[]): Problem[] {
  const owners = new Map<string, string | number>();
  return units.flatMap(({ symbols, files, path }) =>
    [...symbols, ...files.keys()].flatMap((symbol) => {
      const owner = owners.get(symbol);
      owners.set(symbol, path[1]);
      if (owner === undefined) return [];
      const message =
        owner === path[1]
          ? `an entry of "${owner}" would be named ${symbol}, which its header already uses`
          : `"${path[1]}" and "${owner}" would both give ${symbol}`;
      return [
        error(
          message,
          owner === path[1]
            ? "Rename the entry that gives this name: size to text_size, say."
            : "Rename one of the entries or assets.",
          { path, onKey: true },
        ),
      ];
    }),
  );
}

function wantsReport({ formats, assets, roms }: Project): boolean {
  return (
    formats === undefined ||
    [{ formats }, ...assets.values(), ...roms.values()].some((entry) => entry?.formats?.includes("html"))
  );
}

export async function compileProject(project: Project, job: Job): Promise<Compiled> {
  const problems = [...project.problems];
  for (const name of project.fonts.keys())
    attempt(["fonts", name], problems, () => resolveStack(project.fonts, name, []));
  const results = await buildAssets(project, job, problems);
  const displays = await buildDisplays(project, results, job, problems);
  const roms = await linkRoms(project, results, job, problems);
  const assets = [...results.values()].filter((result) => result !== undefined);
  const units = [
    ...displays.map((each) => ({ ...each, path: ["displays", each.name] })),
    ...assets.map((each) => ({ ...each, path: ["assets", each.asset.name] })),
    ...roms.map((each) => ({ ...each, path: ["roms", each.rom.name] })),
  ];
  problems.push(...units.flatMap(({ files, path }) => (files.has(`${path[1]}.h`) ? hiddenHeader(path[1], path) : [])));
  if (!hasErrors(problems)) problems.push(...findClashes(units));
  if (hasErrors(problems)) return { problems, files: new Map() };

  const files = new Map(units.flatMap((unit) => [...unit.files]));
  if (units.some(({ files: own, path }) => own.has(`${path[1]}.h`)))
    for (const [name, bytes] of runtimeFiles(job.inputs.read, emitOptions(project, {}))) files.set(name, bytes);
  if (project.c?.usedBy) await pruneUnused([project.c.usedBy].flat(), files, job, problems);
  if (hasErrors(problems)) return { problems, files: new Map() };
  if (job.hasReport ?? wantsReport(project)) {
    const { reportPage } = await import("../emit/report/page.js");
    files.set(
      "index.html",
      reportPage(
        assets.map((each) => each.asset),
        roms.map((each) => each.rom),
        job.inputs.read,
      ),
    );
  }
  const manifest: Manifest = {
    format: 1,
    assets: Object.fromEntries(assets.map(({ asset, entry }) => [asset.name, entry])),
    ...(displays.length > 0 && { displays: Object.fromEntries(displays.map(({ name, entry }) => [name, entry])) }),
    roms: Object.fromEntries(roms.map(({ rom }) => [rom.name, manifestRom(rom)])),
    files: Object.fromEntries([...files].map(([name, content]) => [name, sha256(content)])),
  };
  return {
    problems,
    manifest,
    assets: assets.map((each) => each.asset),
    roms: roms.map((each) => each.rom),
    files: files.set(MANIFEST, manifestJson(manifest)),
  };
}
