// The project that is being edited: its last build, and its last good one.
import { dirname, resolve } from "node:path";
import { stacksOf } from "../../config/links.js";
import type { Project } from "../../config/project.js";
import { matchesChecksum } from "../../core/checksum.js";
import { fail, problemsOf } from "../../core/diagnostics.js";
import type { LiveState } from "../../core/editing.js";
import type { Asset, Rom } from "../../core/model.js";
import { loadProject } from "../build.js";
import { cacheFolder, openCache } from "../cache/cache.js";
import { openInputs } from "../inputs.js";
import { toDiagnostics } from "../locate.js";
import { compileProject, type Job } from "../pipeline.js";
import { writeOutputs } from "../write/write.js";
import { overview } from "./overview.js";
import { scratchCache, type Scratch } from "./scratch.js";

export interface GoodBuild {
  readonly project: Project;
  readonly assets: readonly Asset[];
  readonly roms: readonly Rom[];
  readonly out: string;
}

export interface Session {
  readonly config: string;
  readonly folder: string;
  state(): LiveState;
  /** Fails if no build has succeeded yet. */
  good(): GoodBuild;
  /** Runs after whatever is under way, so that a save and a build never meet. */
  inTurn<T>(work: () => Promise<T>): Promise<T>;
  /** Returns the paths that it read. Call it in turn. */
  rebuild(): Promise<readonly string[]>;
  /**
   * After a save in `file`: the new dots and checksums, without the output files, which take several times as long.
   * The rebuild that the changed file sets off writes those. Call it in turn.
   */
  preview(file: string): Promise<void>;
  /** For work beside the build: it reads the cache, and never writes it. */
  sideJob(): Job;
}

const NO_LISTS = { missing: [], clipped: [], twins: [], worst: [] };

/** No formats for the chips, nor for the assets that draw from `file`. The others are in the cache as they are. */
function withoutOutputs(project: Project, file: string): Project {
  const assets = new Map(project.assets);
  for (const [name, config] of project.assets)
    if (config && JSON.stringify([config, stacksOf(config, project.fonts)]).includes(JSON.stringify(file)))
      assets.set(name, { ...config, formats: [] });
  const roms = new Map([...project.roms].map(([name, config]) => [name, config && { ...config, formats: [] }]));
  return { ...project, assets, roms, c: { ...project.c, usedBy: undefined } };
}

export function openSession(config: string, onChange: (state: LiveState) => void): Session {
  const folder = dirname(config);
  let state: LiveState = {
    version: 0,
    diagnostics: [],
    outcome: "failed",
    sections: [],
    checksums: {},
    editable: [],
    lists: NO_LISTS,
    trials: [],
  };
  let [good, fingerprint, queue] = [undefined as GoodBuild | undefined, "", Promise.resolve() as Promise<unknown>];

  async function build(
    paths: string[],
    saved: string | undefined,
  ): Promise<Pick<LiveState, "diagnostics" | "outcome"> & { built?: GoodBuild; files?: unknown }> {
    const { project, out, cache } = await loadProject(config, folder, {});
    const inputs = openInputs(folder, out);
    const { problems, files, manifest, assets, roms } = await compileProject(
      saved === undefined ? project : withoutOutputs(project, saved),
      { inputs, cache, isCandidate: true, hasReport: saved === undefined ? undefined : false },
    );
    paths.push(...inputs.paths);
    const diagnostics = toDiagnostics(problems, project.source, folder);
    if (!manifest || !assets || !roms) return { diagnostics, outcome: "failed" };
    const isApproved = roms.every(({ name, checksum }) =>
      matchesChecksum(checksum, project.roms.get(name)?.checksum?.expect ?? checksum),
    );
    if (isApproved && saved === undefined) await writeOutputs(out, files, paths);
    return {
      diagnostics,
      outcome: !isApproved ? "held" : saved === undefined ? "written" : "writing",
      built: { project, assets, roms, out },
      files: [manifest, project.source?.text],
    };
  }

  async function update(saved?: string): Promise<readonly string[]> {
    const paths = [resolve(config)];
    const { diagnostics, outcome, built, files } = await build(paths, saved).catch(
      (caught: unknown): Awaited<ReturnType<typeof build>> => ({
        diagnostics: toDiagnostics(problemsOf(caught), undefined, folder),
        outcome: "failed",
      }),
    );
    good = built ?? good;
    const now = JSON.stringify([diagnostics, outcome, files]);
    if (now === fingerprint) return paths;
    fingerprint = now;
    state = { ...state, ...(built && overview(built)), diagnostics, outcome, version: state.version + 1 };
    onChange(state);
    return paths;
  }

  const scratch: Scratch = new Map();
  const lastGood = (): GoodBuild => good ?? fail("the project has not been built yet", "Mend its errors first.");
  return {
    config,
    folder,
    rebuild: () => update(),
    preview: async (file) => void (await update(file)),
    state: () => state,
    good: lastGood,
    inTurn(work) {
      const result = queue.then(work);
      queue = result.catch(() => {});
      return result;
    },
    sideJob: () => ({
      inputs: openInputs(folder, lastGood().out),
      cache: scratchCache(scratch, openCache(cacheFolder(folder, lastGood().out), true)),
    }),
  };
}
