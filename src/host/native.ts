// Loads the libraries that are compiled for each platform, and keeps the environment from changing their dots.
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

export function loadNative<T>(name: string, job: string, load: () => T): T {
  try {
    return load();
  } catch (caught) {
    return fail(
      `${name}, which ${job}, cannot load on ${process.platform}-${process.arch} with Node ${process.version}: ${reasonOf(caught).trim().split("\n")[0]}`,
      `Delete node_modules and run \`npm install\` on this machine, without --omit=optional. Where ${name} has no binary for it, \`npm rebuild ${name}\` needs a C++ compiler.`,
    );
  }
}
