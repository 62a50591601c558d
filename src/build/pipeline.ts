// From a validated project to the contents of its output files.
import { compileAsset } from "../assets/compile.js";
import { resolveStack, type Project } from "../config/project.js";
import type { AssetConfig, OutputConfig } from "../config/schema.js";
import { utf8 } from "../core/bytes.js";
import { error, hasErrors, problemsOf, withPlace, type KeyPath, type Problem } from "../core/diagnostics.js";
import type { Asset, Rom } from "../core/model.js";
import { RUNTIME } from "../emit/c/runtime.js";
import {
  MANIFEST,
  manifestAsset,
  manifestJson,
  manifestRom,
  type Manifest,
  type ManifestAsset,
} from "../emit/manifest.js";
import { emitAsset, emitRom, type EmitOptions, type Outputs } from "../emit/outputs.js";
import { linkRom } from "../rom/link.js";
import { sha256 } from "./disk.js";
import type { Inputs } from "./inputs.js";
import { layerDrawer } from "./layers.js";

export interface Progress {
  /** The asset at work, its number from 0, and how many there are. */
  readonly name: string;
  readonly index: number;
  readonly count: number;
  /** 0 to 1, within the font that is being drawn. */
  readonly fraction: number;
}

export interface Job {
  readonly inputs: Inputs;
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Compiled {
  readonly problems: readonly Problem[];
  /** Empty, and with no manifest, if there are errors. */
  readonly files: Map<string, Uint8Array>;
  readonly manifest?: Manifest;
}

interface Built {
  readonly problems: readonly Problem[];
  readonly result?: Outputs & { readonly asset: Asset; readonly entry: ManifestAsset };
}

function emitOptions(project: Project, entry: OutputConfig): EmitOptions {
  return { formats: entry.formats ?? project.formats, split: entry.c?.split ?? project.c?.split };
}

async function buildAsset(
  name: string,
  config: AssetConfig,
  project: Project,
  job: Job,
  taken: Readonly<Record<string, number>>,
  progress: (fraction: number) => void,
): Promise<Built> {
  const path = ["assets", name];
  const problems: Problem[] = [];
  const report = (problem: Problem): void => void problems.push(withPlace(problem, { path, onKey: true }));
  try {
    const asset = await compileAsset(config, {
      name,
      path,
      fonts: project.fonts,
      report,
      read: job.inputs.read,
      slotsTaken: (module) => taken[module] ?? 0,
      drawLayer: layerDrawer(job.inputs, { threads: job.threads, progress }),
    });
    if (hasErrors(problems)) return { problems };
    const entry = manifestAsset(asset, "module" in config ? config.module : undefined);
    return {
      problems,
      result: { asset, entry, ...(await emitAsset(asset, emitOptions(project, config), job.inputs.read)) },
    };
  } catch (caught) {
    problemsOf(caught).forEach(report);
    return { problems };
  }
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
          ? `"${owner}" would define ${symbol} twice`
          : `"${path[1]}" and "${owner}" would both give ${symbol}`;
      return [error(message, "Rename one of the entries or assets.", { path, onKey: true })];
    }),
  );
}

export async function compileProject(project: Project, job: Job): Promise<Compiled> {
  const problems = [...project.problems];
  const attempt = <T>(path: KeyPath, work: () => T): T | undefined => {
    try {
      return work();
    } catch (caught) {
      problems.push(...problemsOf(caught, { path, onKey: true }));
      return undefined;
    }
  };
  for (const name of project.fonts.keys()) attempt(["fonts", name], () => resolveStack(project.fonts, name, []));

  const assets = new Map<string, Built["result"]>([...project.assets.keys()].map((name) => [name, undefined]));
  // CGRAM sets go first, as strings take the slots that they leave.
  const order = [...project.assets].sort(([, a], [, b]) => Number(b?.type === "cgram") - Number(a?.type === "cgram"));
  const taken: Record<string, number> = {};
  for (const [index, [name, config]] of order.entries()) {
    const progress = (fraction: number): void =>
      job.onProgress?.({ name, index, count: project.assets.size, fraction });
    progress(0);
    const built = config && (await buildAsset(name, config, project, job, taken, progress));
    for (const problem of built?.problems ?? []) problems.push(problem);
    assets.set(name, built?.result);
    const asset = built?.result?.asset;
    if (asset?.type === "cgram" && asset.module)
      taken[asset.module.name] = Math.max(taken[asset.module.name] ?? 0, asset.endSlot);
  }

  const bytes = new Map([...assets].map(([name, result]) => [name, result?.asset.data]));
  const roms: (Outputs & { rom: Rom })[] = [];
  for (const [name, config] of project.roms) {
    const path = ["roms", name];
    const rom = config && attempt(path, () => linkRom(config, { name, path, assets: bytes, read: job.inputs.read }));
    if (rom) roms.push({ rom, ...emitRom(rom, emitOptions(project, config)) });
  }

  const results = [...assets.values()].filter((result) => result !== undefined);
  const units = [
    ...results.map((each) => ({ ...each, path: ["assets", each.asset.name] })),
    ...roms.map((each) => ({ ...each, path: ["roms", each.rom.name] })),
  ];
  if (!hasErrors(problems)) problems.push(...findClashes(units));
  if (hasErrors(problems)) return { problems, files: new Map() };

  const files = new Map(units.flatMap((unit) => [...unit.files]));
  if (units.some((unit) => unit.symbols.length > 0)) files.set("glyphrom.h", utf8(RUNTIME));
  const manifest: Manifest = {
    format: 1,
    assets: Object.fromEntries(results.map(({ asset, entry }) => [asset.name, entry])),
    roms: Object.fromEntries(roms.map(({ rom }) => [rom.name, manifestRom(rom)])),
    files: Object.fromEntries([...files].map(([name, content]) => [name, sha256(content)])),
  };
  return { problems, manifest, files: files.set(MANIFEST, manifestJson(manifest)) };
}
