// The two entry points: `compile` returns files, and `build` writes them.
import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Project } from "../config/project.js";
import type { Config } from "../config/schema.js";
import { error, fail, hasErrors, plural, problemsOf, type Diagnostic } from "../core/diagnostics.js";
import { MANIFEST, type Manifest } from "../emit/manifest.js";
import { cacheFolder, openCache, type Cache } from "./cache/cache.js";
import { readInput, sha256 } from "./disk.js";
import { openInputs, resolvePath } from "./inputs.js";
import { toDiagnostics } from "./locate.js";
import { compileProject, type Progress } from "./pipeline.js";
import { checkCandidate } from "./write/candidate.js";
import { planChanges, writeFile, writeOutputs } from "./write/write.js";

interface Options {
  /** Warnings fail too. */
  readonly strict?: boolean;
  /** How many threads draw a large font; two by default. The bytes do not depend on it. */
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface CompileOptions extends Options {
  /** What the paths in a config object are relative to; the working directory by default. */
  readonly baseDir?: string;
}

export interface BuildOptions extends Options {
  /** In place of the config's `out`. */
  readonly out?: string;
  /** Write nothing, and fail for each output that is stale or missing. */
  readonly check?: boolean;
  /** A folder to build into for review, where a checksum other than `expect` is only a note. Never the output folder. */
  readonly candidate?: string;
  /** False neither reads nor writes the cache. */
  readonly cache?: boolean;
  /** Where to write the inputs as a rule for Make or Ninja. */
  readonly depfile?: string;
}

interface Result {
  /** There are no errors. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly manifest?: Manifest;
  /** The absolute paths of the files that were read, and of the folders that were searched. */
  readonly inputs: readonly string[];
  /** The absolute path of the output folder. */
  readonly out: string;
}

export interface CompileResult extends Result {
  /** By file name; empty unless `ok`. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export interface BuildResult extends Result {
  /** The names of the outputs that were written, and of those that were removed, even if writing then failed. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

/** Loading the YAML and schema libraries is most of a build with nothing to do, so the parsed config is cached too. */
export async function loadProject(
  config: Config | string,
  folder: string,
  options: BuildOptions,
): Promise<{ project: Project; out: string; cache?: Cache }> {
  const outOf = (project: Project): string =>
    options.out === undefined ? resolvePath(folder, project.out ?? "out") : resolve(options.out);
  if (typeof config !== "string") {
    const project = (await import("../config/validate.js")).validate(config);
    return { project, out: outOf(project) };
  }
  const file = { name: basename(config), bytes: readInput(config, config, "`glyphrom init` starts a project.").bytes };
  const open = (out?: string): Cache | undefined =>
    options.cache === false ? undefined : openCache(cacheFolder(folder, out), options.check ?? false);
  const [slot, key] = [["config", file.name], sha256(file.bytes)];
  const cached = open()?.get<Project>(slot, key);
  const project = cached ?? (await import("../config/validate.js")).parseConfig(file);
  const cache = open(outOf(project));
  if (!cached && !hasErrors(project.problems)) cache?.set(slot, key, project);
  return { project, out: outOf(project), cache };
}

async function run(config: Config | string, options: CompileOptions & BuildOptions): Promise<CompileResult> {
  const folder = typeof config === "string" ? dirname(config) : (options.baseDir ?? ".");
  const own = typeof config === "string" ? [resolve(config)] : [];
  let loaded: Awaited<ReturnType<typeof loadProject>>;
  try {
    loaded = await loadProject(config, folder, options);
    if (options.candidate !== undefined) {
      if (options.check || options.depfile !== undefined)
        fail("a candidate is only for review", "Leave out `check` and `depfile`.");
      for (const out of [loaded.out, resolvePath(folder, loaded.project.out ?? "out")])
        checkCandidate(options.candidate, out, folder);
      loaded.out = resolve(options.candidate);
    }
  } catch (caught) {
    return {
      ok: false,
      diagnostics: toDiagnostics(problemsOf(caught), undefined, folder),
      files: new Map(),
      inputs: own,
      out: resolve(options.out ?? join(folder, "out")),
    };
  }
  const { project, out, cache } = loaded;
  const inputs = openInputs(folder, out);
  const { problems, files, manifest } = await compileProject(project, {
    inputs,
    cache,
    isCandidate: options.candidate !== undefined,
    threads: options.threads,
    onProgress: options.onProgress,
  });
  const diagnostics = toDiagnostics(problems, project.source, folder);
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  if (options.strict && warnings > 0 && !hasErrors(diagnostics)) {
    diagnostics.push(
      error(`${plural(warnings, "warning")} in a strict build`, "Mend what they name, or build without --strict."),
    );
  }
  const ok = !hasErrors(diagnostics);
  return {
    ok,
    diagnostics,
    files: ok ? files : new Map(),
    manifest: ok ? manifest : undefined,
    inputs: [...own, ...inputs.paths],
    out,
  };
}

/** Compiles a config, given as an object or by its path. It writes nothing, and bad input never makes it throw. */
export function compile(config: Config | string, options: CompileOptions = {}): Promise<CompileResult> {
  return run(config, { ...options, cache: false, candidate: undefined });
}

function staleOutputs({ out, files }: CompileResult): Diagnostic[] {
  const { written, removed } = planChanges(out, files);
  const stale = (name: string, state: string): Diagnostic =>
    error(`${relative(".", join(out, name))} ${state}`, "Run `glyphrom build`.");
  return [
    ...written.map((name) => stale(name, existsSync(join(out, name)) ? "is stale" : "is missing")),
    ...removed.map((name) => stale(name, "is no longer built")),
  ];
}

/** Compiles a config file and writes its outputs. If it does not compile, the earlier outputs stay as they are. */
export async function build(path = "glyphrom.yaml", options: BuildOptions = {}): Promise<BuildResult> {
  const compiled = await run(path, options);
  const { files, ...rest } = compiled;
  const diagnostics = [...compiled.diagnostics];
  const done = { written: [] as string[], removed: [] as string[] };
  let changes: Pick<BuildResult, "written" | "removed"> = done;
  try {
    if (compiled.ok && options.check) diagnostics.push(...staleOutputs(compiled));
    if (compiled.ok && !options.check) {
      if (options.depfile !== undefined) {
        const { depfile } = await import("./write/depfile.js");
        const rule = depfile(join(compiled.out, MANIFEST), compiled.inputs, (problem) => diagnostics.push(problem));
        await writeFile(options.depfile, rule, [
          ...compiled.inputs,
          ...[...files.keys()].map((name) => join(compiled.out, name)),
        ]);
      }
      changes = await writeOutputs(compiled.out, files, compiled.inputs, (change, name) => done[change].push(name));
    }
  } catch (caught) {
    diagnostics.push(...problemsOf(caught));
  }
  return { ...rest, ...changes, diagnostics, ok: !hasErrors(diagnostics) };
}
