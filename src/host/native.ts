// Loads the libraries that are compiled for each platform, and keeps the environment from changing their dots.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { fail, reasonOf } from "../core/diagnostics.js";

/** FreeType reads this once in each thread, as it loads. It can select another hinting engine. */
const SETTINGS = "FREETYPE_PROPERTIES";

let hidden: { readonly value: string; holders: number } | undefined;

/** Takes FreeType's settings out of the environment, until the function that it returns is called. */
export function hideFreeTypeSettings(): () => void {
  const value = process.env[SETTINGS];
  if (!hidden && !value) return () => {};
  // A worker has only a copy of the environment.
  if (!isMainThread)
    fail(`${SETTINGS} is set, and would change glyphs`, "Unset it, or run glyphrom in the main thread.");
  const own = (hidden ??= { value: value ?? "", holders: 0 });
  own.holders++;
  delete process.env[SETTINGS];
  return () => {
    if (--own.holders > 0) return;
    process.env[SETTINGS] = own.value;
    hidden = undefined;
  };
}

/** `cure` is for when it cannot load. */
export function loadNative<T>(name: string, job: string, cure: string, load: () => T): T {
  try {
    return load();
  } catch (caught) {
    return fail(
      `${name}, which ${job}, cannot load on ${process.platform}-${process.arch} with Node ${process.version}: ${reasonOf(caught).trim().split("\n")[0]}`,
      cure,
    );
  }
}

/**
 * The package carries freetype2's own binaries, as installing that would bring a compiler's tool chain with it. On
 * another platform, it takes a freetype2 that the user has built. This file and the bundle lie equally deep in dist/.
 */
export function loadFreeTypeBinding(): unknown {
  const require = createRequire(import.meta.url);
  const { platform, arch } = process;
  const isMusl = platform === "linux" && existsSync("/etc/alpine-release");
  const own = fileURLToPath(
    new URL(`../native/freetype2-${platform}-${arch}${isMusl ? "-musl" : ""}.node`, import.meta.url),
  );
  const cure =
    "Install glyphrom again. On a platform that it has no binary for, `npm install freetype2@2.1.0` builds one with a C++ compiler.";
  const restore = hideFreeTypeSettings();
  try {
    return loadNative("freetype2", "draws outline fonts", cure, () => require(existsSync(own) ? own : "freetype2"));
  } finally {
    restore();
  }
}
