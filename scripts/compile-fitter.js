// Compiles the steps of `fit` to WebAssembly. That takes some seconds, so it is done only when they have changed.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const SOURCE = "src/fonts/fit/wasm";

/** With `isChecked`, an index out of bounds traps. The tests use that to show that there is none. */
export async function compileFitter(outFile, isChecked) {
  const { main } = await import("assemblyscript/asc");
  const { error, stderr } = await main([
    ...[`${SOURCE}/index.ts`, "--baseDir", path("")],
    ...["--outFile", outFile, "--runtime", "stub", "--enable", "simd", "--use", "abort="],
    ...(isChecked ? ["--uncheckedBehavior", "never"] : ["--uncheckedBehavior", "always", "--noAssert", "-O3"]),
    // The names of its functions, for profiles.
    "--debug",
  ]);
  if (error) throw new Error(stderr.toString());
}

export async function renewFitter() {
  const inputs = [
    ...readdirSync(path(SOURCE)).map((name) => `${SOURCE}/${name}`),
    "scripts/compile-fitter.js",
    "package.json",
  ];
  const hash = inputs.reduce((sum, name) => sum.update(readFileSync(path(name))), createHash("sha256")).digest("hex");
  const [output, stamp] = [path("dist/native/fit.wasm"), path("dist/native/fit.sha256")];
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  await compileFitter(output, false);
  writeFileSync(stamp, hash);
}
