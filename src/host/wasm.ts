import { readFileSync } from "node:fs";

// Node's types leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: unknown };
};

const loaded = new Map<string, unknown>();

/** The exports of one of our own modules, one instance for each thread. This file and the bundle lie equally deep. */
export function loadWasm(name: string): unknown {
  if (!loaded.has(name)) {
    const module = new WebAssembly.Module(readFileSync(new URL(`../native/${name}.wasm`, import.meta.url)));
    loaded.set(name, new WebAssembly.Instance(module).exports);
  }
  return loaded.get(name);
}
