// Run after tsc: adds what the package ships besides the compiled library.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { jsonSchema } from "../config/schema.js";
import { SCRIPT } from "../emit/report/client.js";
import { sha256 } from "./disk.js";

const inDist = (name: string): string => fileURLToPath(new URL(`../${name}`, import.meta.url));

writeFileSync(inDist("schema.json"), `${JSON.stringify(jsonSchema(), undefined, 2)}\n`);

// The command is bundled, as loading its 250 modules one by one would take longer than drawing a small font.
// It is CommonJS, which Node starts and loads faster.
rmSync(inDist("bin"), { recursive: true, force: true });
const { output } = await build({
  input: { main: inDist("cli/main.js"), worker: inDist("build/worker.js") },
  platform: "node",
  external: [/^woff2-encoder/],
  // The report's script goes into the page as text, so it must not be reprinted.
  plugins: [
    {
      name: "script",
      load: (id) =>
        id === inDist("emit/report/client.js") ? `export const SCRIPT = ${JSON.stringify(SCRIPT)};` : null,
    },
  ],
  output: {
    dir: inDist("bin"),
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name]-[hash].cjs",
    minify: true,
    // V8 checks each use of a top-level `const` for being too early, which costs the fitter 2%.
    topLevelVar: true,
  },
});
chmodSync(inDist("bin/main.cjs"), 0o755);

const bundled = output
  .flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : []))
  .flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
const notices = [...new Set(bundled)].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name)) ?? "LICENSE";
  return `${folder.replace(/^.*node_modules./, "")}\n\n${readFileSync(join(folder, licence), "utf8")}`;
});
writeFileSync(
  inDist("bin/LICENSES.txt"),
  `The files in this folder hold code from these packages.\n\n${notices.join("\n\n")}`,
);

// The libraries that decide bytes are pinned exactly, so package.json stands for them.
const code = readdirSync(inDist(""), { recursive: true, encoding: "utf8" }).filter((name) => /\.c?js$/.test(name));
const parts = [...code.sort(), "../package.json", "../fonts/builtin-5x7.glyphs"].map((name) =>
  sha256(readFileSync(inDist(name))),
);
writeFileSync(inDist("fingerprint"), sha256(parts.join()));
