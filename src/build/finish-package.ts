// Run after tsc: adds what the package ships besides the compiled code.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { jsonSchema } from "../config/schema.js";
import { sha256 } from "./disk.js";

const inDist = (name: string): URL => new URL(`../${name}`, import.meta.url);

writeFileSync(inDist("schema.json"), `${JSON.stringify(jsonSchema(), undefined, 2)}\n`);
chmodSync(inDist("cli/main.js"), 0o755);

// The libraries that decide bytes are pinned exactly, so package.json stands for them.
const code = readdirSync(inDist(""), { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
const parts = [...code.sort(), "../package.json", "../fonts/builtin-5x7.glyphs"].map((name) =>
  sha256(readFileSync(inDist(name))),
);
writeFileSync(inDist("fingerprint"), sha256(parts.join()));
