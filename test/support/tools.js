// Programs that are not ours, to check our outputs against.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import test from "ava";
import { folder } from "./project.js";

export const which = (tool) =>
  process.env.PATH.split(delimiter)
    .map((dir) => join(dir, tool))
    .find(existsSync);

/** `test`, if the tools are there. Otherwise the test shows as skipped, or fails under CI=true. */
export function needs(...tools) {
  const absent = tools.filter((tool) => !which(tool)).join(", ");
  if (absent === "") return test;
  if (process.env.CI === "true") return (title) => test(title, (t) => t.fail(`CI needs ${absent}`));
  return (title, body) => test.skip(`${title} (needs ${absent})`, body);
}

export function run(dir, command, args = [], options = {}) {
  const result = spawnSync(command, args, { cwd: dir, maxBuffer: 1 << 27, ...options });
  if (result.status !== 0)
    throw new Error(`${command} ${args.join(" ")}: ${result.error ?? ""}${result.stdout}${result.stderr}`);
  return result.stdout;
}

const STRICT = [
  "-Wall",
  "-Wextra",
  "-pedantic",
  "-Werror",
  "-Wconversion",
  "-Wshadow",
  "-fsanitize=address,undefined",
  "-fno-sanitize-recover=all",
];

/** Compiles `sources` and any generated .c file beside the outputs, and returns what the program prints. */
export function runC(files, sources, { compiler = "gcc", flags = [] } = {}) {
  const all = { ...Object.fromEntries(files), ...sources };
  const dir = folder(all);
  const language = compiler === "g++" ? ["-x", "c++", "-std=c++11"] : ["-std=c99"];
  run(dir, compiler, [
    ...language,
    ...STRICT,
    ...flags,
    "-o",
    "program",
    ...Object.keys(all).filter((name) => name.endsWith(".c")),
  ]);
  return run(dir, "./program", [], { env: { ...process.env, ASAN_OPTIONS: "detect_leaks=0" } });
}
