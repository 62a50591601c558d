// The two entry points: `compile` returns files, and `build` writes them.
import { basename, dirname, resolve } from "node:path";
import type { Project } from "../config/project.js";
import type { Config } from "../config/schema.js";
import { hasErrors, problemsOf, type Diagnostic } from "../core/diagnostics.js";
import type { Manifest } from "../emit/manifest.js";
import { readInput } from "./disk.js";
import { openInputs, resolvePath } from "./inputs.js";
import { toDiagnostics } from "./locate.js";
import { compileProject, type Progress } from "./pipeline.js";
import { writeOutputs } from "./write.js";

export interface CompileOptions {
  /** What the paths in a config object are relative to; the working directory by default. */
  readonly baseDir?: string;
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface CompileResult {
  /** There are no errors. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** By file name; empty unless `ok`. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly manifest?: Manifest;
  /** The absolute paths of the files that were read. */
  readonly inputs: readonly string[];
  /** The absolute path of the config's output folder. */
  readonly out: string;
}

/** Compiles a config, given as an object or by its path. It writes nothing, and bad input never makes it throw. */
export async function compile(config: Config | string, options: CompileOptions = {}): Promise<CompileResult> {
  const folder = typeof config === "string" ? dirname(config) : (options.baseDir ?? ".");
  const inputs = openInputs(folder);
  const own = typeof config === "string" ? [resolve(config)] : [];
  let project: Project;
  try {
    const { parseConfig, validate } = await import("../config/validate.js");
    project =
      typeof config === "string"
        ? parseConfig({ ...readInput(config, config, "`glyphrom init` starts a project."), name: basename(config) })
        : validate(config);
  } catch (caught) {
    return {
      ok: false,
      diagnostics: toDiagnostics(problemsOf(caught), undefined, folder),
      files: new Map(),
      inputs: own,
      out: resolve(folder, "out"),
    };
  }
  const { problems, files, manifest } = await compileProject(project, {
    inputs,
    onProgress: options.onProgress,
    threads: options.threads,
  });
  const diagnostics = toDiagnostics(problems, project.source, folder);
  return {
    ok: !hasErrors(diagnostics),
    diagnostics,
    files,
    manifest,
    inputs: [...own, ...inputs.paths],
    out: resolvePath(folder, project.out ?? "out"),
  };
}

export interface BuildOptions {
  /** In place of the config's `out`. */
  readonly out?: string;
  readonly onProgress?: (progress: Progress) => void;
}

export interface BuildResult extends Omit<CompileResult, "files"> {
  /** The names of the outputs that were written, and of those that were removed. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

/** Compiles a config file and writes its outputs. If it fails, the earlier outputs stay as they are. */
export async function build(path = "glyphrom.yaml", options: BuildOptions = {}): Promise<BuildResult> {
  const { files, ...compiled } = await compile(path, options);
  const result = { ...compiled, out: resolve(options.out ?? compiled.out), written: [], removed: [] };
  if (!result.ok) return result;
  try {
    return { ...result, ...(await writeOutputs(result.out, files, result.inputs)) };
  } catch (caught) {
    return { ...result, ok: false, diagnostics: [...result.diagnostics, ...problemsOf(caught)] };
  }
}
