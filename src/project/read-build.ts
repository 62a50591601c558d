// An output folder, read back.
import { join } from "node:path";
import { checksum } from "../core/checksum.js";
import { fail } from "../core/diagnostics.js";
import { LIMITS } from "../core/limits.js";
import { MANIFEST, type Manifest, type ManifestAsset, type ManifestRom } from "../emit/manifest.js";
import type { Build } from "../inspect/compare.js";
import { readIfPresent, readInput, sha256 } from "./disk.js";

const isRecord = (value: unknown): value is object => typeof value === "object" && value !== null;
const isCount = (value: unknown, most: number): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;

function isSound(manifest: Partial<Manifest>): manifest is Manifest {
  const isAsset = (asset: ManifestAsset): boolean =>
    isRecord(asset) &&
    isCount(asset.size, LIMITS.romBytes) &&
    [asset.width, asset.height].every((side) => isCount(side, LIMITS.imageSide) && side > 0) &&
    Object.values(asset.entries ?? {}).every(isRecord) &&
    (asset.views === undefined ||
      (Array.isArray(asset.views) &&
        asset.views.every(
          (view) => typeof view?.dots === "string" && isRecord(view.values) && Array.isArray(view.overflows),
        )));
  const isRom = (rom: ManifestRom): boolean => isRecord(rom) && isRecord(rom.placed) && Array.isArray(rom.regions);
  const { assets, roms, files } = manifest;
  return (
    isRecord(assets) &&
    isRecord(roms) &&
    isRecord(files) &&
    Object.values(assets).every(isAsset) &&
    Object.values(roms).every(isRom) &&
    [...Object.keys(assets), ...Object.keys(roms)].every((name) => /^[\w-]+$/.test(name))
  );
}

function parseManifest(path: string): Manifest {
  const { bytes } = readInput(path, path, "Name a folder that `glyphrom build` wrote.");
  let manifest: Partial<Manifest> = {};
  try {
    manifest = Object(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    // It gets the message below.
  }
  if (Number(manifest.format) > 1)
    fail(`${path} has format ${manifest.format}, and this glyphrom reads format 1`, "Upgrade glyphrom.");
  return manifest.format === 1 && isSound(manifest)
    ? manifest
    : fail(`${path} is damaged, or is not glyphrom's`, "Build that folder again.");
}

export function readBuild(folder: string): Build {
  if (readIfPresent(folder)) fail(`${folder} is a file`, "Name a folder that `glyphrom build` wrote.");
  const manifest = parseManifest(join(folder, MANIFEST));
  return {
    manifest,
    binary(name) {
      const [hash, path] = [manifest.files[`${name}.bin`], join(folder, `${name}.bin`)];
      if (hash === undefined) return undefined;
      const { bytes } = readInput(path, path, "Build that folder again.");
      if (sha256(bytes) !== hash)
        fail(
          `${path} (sum ${checksum(bytes)}) is not the file that its manifest describes`,
          "Build that folder again.",
        );
      return bytes;
    },
  };
}
