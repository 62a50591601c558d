// What packaging has made ready in dist/native, as making it would slow every build. This file and the bundle lie equally
// deep in dist/.
import { existsSync, readFileSync } from "node:fs";

// Node's types leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: unknown };
};

const pathOf = (name: string): URL => new URL(`../native/${name}`, import.meta.url);

const loaded = new Map<string, unknown>();

/** The exports of one of our own modules. Each thread has one instance. */
export function loadWasm(name: string): unknown {
  if (!loaded.has(name))
    loaded.set(name, new WebAssembly.Instance(new WebAssembly.Module(readFileSync(pathOf(`${name}.wasm`)))).exports);
  return loaded.get(name);
}

/** Undefined while packaging is making it. */
export function preparedTable(name: string): Uint32Array | undefined {
  const path = pathOf(`${name}.table`);
  return existsSync(path) ? new Uint32Array(new Uint8Array(readFileSync(path)).buffer) : undefined;
}
