// The project that is being edited: its last build, and its last good one.
import { dirname, resolve } from "node:path";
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
  /** For work beside the build: it reads the cache, and never writes it. */
  sideJob(): Job;
}

const NO_LISTS = { missing: [], clipped: [], twins: [], worst: [] };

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
  ): Promise<Pick<LiveState, "diagnostics" | "outcome"> & { built?: GoodBuild; files?: unknown }> {
    const { project, out, cache } = await loadProject(config, folder, {});
    const inputs = openInputs(folder, out);
    const { problems, files, manifest, assets, roms } = await compileProject(project, {
      inputs,
      cache,
      isCandidate: true,
    });
    paths.push(...inputs.paths);
    const diagnostics = toDiagnostics(problems, project.source, folder);
    if (!manifest || !assets || !roms) return { diagnostics, outcome: "failed" };
    const isApproved = roms.every(({ name, checksum }) =>
      matchesChecksum(checksum, project.roms.get(name)?.checksum?.expect ?? checksum),
    );
    if (isApproved) await writeOutputs(out, files, paths);
    return {
      diagnostics,
      outcome: isApproved ? "written" : "held",
      built: { project, assets, roms, out },
      files: [manifest, project.source?.text],
    };
  }

  async function rebuild(): Promise<readonly string[]> {
    const paths = [resolve(config)];
    const { diagnostics, outcome, built, files } = await build(paths).catch(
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

  const lastGood = (): GoodBuild => good ?? fail("the project has not been built yet", "Mend its errors first.");
  return {
    config,
    folder,
    rebuild,
    state: () => state,
    good: lastGood,
    inTurn(work) {
      const result = queue.then(work);
      queue = result.catch(() => {});
      return result;
    },
    sideJob: () => ({
      inputs: openInputs(folder, lastGood().out),
      cache: openCache(cacheFolder(folder, lastGood().out), true),
    }),
  };
}
