// Run after tsc: adds what the package ships besides the compiled library.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { CHARSETS } from "../dist/charsets/catalogue.js";
import { jsonSchema } from "../dist/config/schema.js";
import { sha256 } from "../dist/project/disk.js";
import { renewFitter } from "./compile-fitter.js";

const inDist = (name) => fileURLToPath(new URL(`../dist/${name}`, import.meta.url));

writeFileSync(inDist("schema.json"), `${JSON.stringify(jsonSchema(), undefined, 2)}\n`);

for (const folder of ["runtime", "starter"]) {
  rmSync(inDist(folder), { recursive: true, force: true });
  cpSync(inDist(`../src/${folder}`), inDist(folder), { recursive: true });
}

rmSync(inDist("web"), { recursive: true, force: true });
for (const [name, input] of Object.entries({ report: "report.ts", editor: "editor/main.ts" }))
  await build({
    input: inDist(`../src/web/${input}`),
    output: { file: inDist(`web/${name}.js`), format: "iife", minify: true },
  });
for (const path of ["report.css", "editor/editor.css", "editor/editor.html"])
  cpSync(inDist(`../src/web/${path}`), inDist(`web/${basename(path)}`));

await renewFitter();

for (const name of ["big5", "big5-st7920", "gb2312"]) {
  rmSync(inDist(`native/${name}.table`), { force: true });
  const { codes, codePoints } = CHARSETS.get(name).make();
  writeFileSync(inDist(`native/${name}.table`), Uint32Array.from([...codes, ...codePoints]));
}

// host/native.ts says why these are copied.
const freetype = (path) => join(dirname(createRequire(import.meta.url).resolve("freetype2")), path);
for (const platform of readdirSync(freetype("prebuilds")))
  cpSync(freetype(`prebuilds/${platform}/node-napi-v7.node`), inDist(`native/${platform}.node`));
const credit = "Portions of this software are copyright The FreeType Project (www.freetype.org). All rights reserved.";
const licences = ["LICENSE", "vendor/freetype/LICENSE.TXT"].map((path) => readFileSync(freetype(path), "utf8"));
writeFileSync(
  inDist("native/LICENSES.txt"),
  [
    `These are the binaries of the freetype2 package. FreeType is used under the FreeType License.\n${credit}`,
    ...licences,
  ].join("\n\n"),
);

// The command and the library are bundled, as loading their modules one by one would take longer than drawing a small
// font. The bundle is CommonJS, which Node starts and loads faster.
rmSync(inDist("bin"), { recursive: true, force: true });
const { output } = await build({
  input: { main: inDist("cli/main.js"), library: inDist("index.js"), worker: inDist("project/threads/worker.js") },
  platform: "node",
  // These find their WebAssembly beside them, or come with no licence file to copy.
  external: [/^woff2-encoder/, /^harfbuzzjs/, /^saxes/],
  output: {
    dir: inDist("bin"),
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name]-[hash].cjs",
    minify: true,
  },
});
chmodSync(inDist("bin/main.cjs"), 0o755);
const names = Object.keys(await import("../dist/index.js")).join(", ");
writeFileSync(inDist("bin/library.js"), `import all from "./library.cjs";\nexport const { ${names} } = all;\n`);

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
const code = readdirSync(inDist(""), { recursive: true, encoding: "utf8" }).filter((name) =>
  /\.(c?js|css|html|[ch]|py|wasm)$/.test(name),
);
const parts = [
  ...code.sort(),
  "../package.json",
  ...readdirSync(inDist("../fonts")).map((name) => `../fonts/${name}`),
].map((name) => sha256(readFileSync(inDist(name))));
writeFileSync(inDist("fingerprint"), sha256(parts.join()));
