// Run after tsc: adds what the package ships besides the compiled code.
import { chmodSync, writeFileSync } from "node:fs";
import { jsonSchema } from "../config/schema.js";

writeFileSync(new URL("../schema.json", import.meta.url), `${JSON.stringify(jsonSchema(), undefined, 2)}\n`);
chmodSync(new URL("../cli/main.js", import.meta.url), 0o755);
