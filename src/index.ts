export { build, compile } from "./build/build.js";
export type { BuildOptions, BuildResult, CompileOptions, CompileResult } from "./build/build.js";
export type { Progress } from "./build/pipeline.js";
export type { AssetConfig, Config, RomConfig } from "./config/schema.js";
export { checksum, type Algorithm } from "./core/checksum.js";
export type { Diagnostic } from "./core/diagnostics.js";
export type { Manifest, ManifestAsset, ManifestEntry, ManifestRom } from "./emit/manifest.js";
