// What changed between two builds.
import { blank, dotAt, sameSize, type Bitmap } from "../core/bitmap.js";
import { equalBytes, hex } from "../core/bytes.js";
import { describeChar } from "../core/diagnostics.js";
import { ENDINGS, FORMATS } from "../emit/formats.js";
import { parseCharName, type Manifest, type ManifestAsset, type ManifestRom } from "../emit/manifest.js";
import type { RomGlyphs } from "../modules/module.js";
import { fontView, picturesOf, stringGlyphs, type Exhibit, type Surroundings } from "./views.js";

export interface Build {
  readonly manifest: Manifest;
  /** Undefined if the build wrote no binary of that name. */
  binary(name: string): Uint8Array | undefined;
}

export type Verdict = "added" | "removed" | "changed";

/** A glyph, a frame, a string or an icon. */
export interface ItemChange {
  readonly verdict: Verdict;
  readonly name: string;
  readonly before?: Exhibit;
  readonly after?: Exhibit;
}

export interface Change {
  readonly name: string;
  readonly verdict: Verdict | "same";
  readonly before?: Pick<ManifestAsset, "size" | "checksum">;
  readonly after?: Pick<ManifestAsset, "size" | "checksum">;
  /** Settings that differ, in words. */
  readonly notes: readonly string[];
  readonly items: readonly ItemChange[];
}

const union = <T>(a: Iterable<T>, b: Iterable<T>): T[] => [...new Set([...a, ...b])];
const verdictOf = (before: unknown, after: unknown): Verdict =>
  before === undefined ? "added" : after === undefined ? "removed" : "changed";
const sameDots = (a?: Bitmap, b?: Bitmap): boolean => (a && b ? sameSize(a, b) && equalBytes(a.dots, b.dots) : a === b);

/** The dots that are dark in only one of the two, laid over each other at the top left. Undefined if there are none. */
export function changedDots(a: Bitmap, b: Bitmap): Bitmap | undefined {
  const changed = blank(Math.max(a.width, b.width), Math.max(a.height, b.height));
  for (let y = 0; y < changed.height; y++)
    for (let x = 0; x < changed.width; x++) changed.dots[y * changed.width + x] = dotAt(a, x, y) ^ dotAt(b, x, y);
  return changed.dots.includes(1) ? changed : undefined;
}

/** A glyph is known by its character and its code. An empty slot counts as none, unless it is a space's. */
function itemsOf(entry: ManifestAsset, data: Uint8Array, around: Surroundings): Map<string, Exhibit> {
  if (entry.type !== "font") {
    const own = entry.type === "strings" && entry.module ? [...stringGlyphs(entry, data)] : [];
    const pictures = own.map(([codePoint, view]): Exhibit => ({ name: `${describeChar(codePoint)} in CGRAM`, view }));
    return new Map([...pictures, ...picturesOf(entry, data, around)].map((picture) => [picture.name, picture]));
  }
  const font = fontView(entry, data);
  const missing = new Set(entry.missing?.map(parseCharName));
  return new Map(
    Array.from(font.glyphs.codes).flatMap((code, i) => {
      const [codePoint, view] = [font.glyphs.codePoints[i], font.bitmap(i)];
      const name = `${codePoint === 0 ? "no character" : describeChar(codePoint)}${entry.charset === "unicode" ? "" : `, code ${hex(code, code > 0xff ? 4 : 2)}`}`;
      return missing.has(codePoint) || (codePoint === 0 && !view.dots.includes(1))
        ? []
        : [[name, { name, view }] as const];
    }),
  );
}

function settingNotes<T extends object>(before: T, after: T, keys: readonly (keyof T & string)[]): string[] {
  const spell = (value: unknown): string =>
    value === undefined ? "none" : typeof value === "string" ? value : JSON.stringify(value);
  return keys.flatMap((key) =>
    spell(before[key]) === spell(after[key]) ? [] : [`${key}: ${spell(before[key])} -> ${spell(after[key])}`],
  );
}

/** A sum can stay the same while bytes move, so the files' hashes are asked too. */
function bytesDiffer(name: string, old: Build, next: Build): boolean {
  return [...ENDINGS.filter((ending) => ending !== FORMATS.png.ending), ".c"].some((ending) => {
    const [a, b] = [old, next].map((build) => build.manifest.files[name + ending]);
    const isSuperseded =
      ending !== FORMATS.bin.ending && [old, next].every((build) => `${name}.bin` in build.manifest.files);
    return a !== undefined && b !== undefined && a !== b && !isSuperseded;
  });
}

function compareAsset(name: string, old: Build, next: Build, glyphs: RomGlyphs): Change {
  const [before, after] = [old, next].map(({ manifest }): ManifestAsset | undefined =>
    Object.hasOwn(manifest.assets, name) ? manifest.assets[name] : undefined,
  );
  if (!before || !after) return { name, verdict: verdictOf(before, after), before, after, notes: [], items: [] };
  const notes = settingNotes(before, after, [
    "type",
    "module",
    "charset",
    "width",
    "height",
    "layout",
    "bits",
    "invert",
    "area",
  ]);
  const [oldData, nextData] = [old.binary(name), next.binary(name)];
  const items: ItemChange[] = [];
  if (oldData && nextData) {
    const [were, are] = [itemsOf(before, oldData, { ...old, glyphs }), itemsOf(after, nextData, { ...next, glyphs })];
    for (const item of union(were.keys(), are.keys())) {
      const [was, is] = [were.get(item), are.get(item)];
      if (!was || !is || was.about !== is.about || !sameDots(was.view, is.view))
        items.push({ verdict: verdictOf(was, is), name: item, before: was, after: is });
    }
  }
  const differs = before.checksum !== after.checksum || bytesDiffer(name, old, next);
  if (differs && items.length === 0)
    notes.push(
      oldData && nextData
        ? "its bytes differ, but it looks the same"
        : "its bytes differ; drawing them needs the bin format",
    );
  return {
    name,
    verdict: differs || notes.length + items.length > 0 ? "changed" : "same",
    before,
    after,
    notes,
    items,
  };
}

function compareRom(name: string, old: Build, next: Build): Change {
  const [before, after] = [old, next].map(({ manifest }): ManifestRom | undefined =>
    Object.hasOwn(manifest.roms, name) ? manifest.roms[name] : undefined,
  );
  if (!before || !after) return { name, verdict: verdictOf(before, after), before, after, notes: [], items: [] };
  const addresses = ({ placed }: ManifestRom): Record<string, string> =>
    Object.fromEntries(Object.entries(placed).map(([asset, at]) => [`address of ${asset}`, `0x${hex(at, 4)}`]));
  const [were, are] = [addresses(before), addresses(after)];
  const notes = [
    ...settingNotes(before, after, ["algorithm", "origin", "fill"]),
    ...settingNotes(were, are, union(Object.keys(were), Object.keys(are))),
  ];
  const isSame =
    before.checksum === after.checksum &&
    before.size === after.size &&
    notes.length === 0 &&
    !bytesDiffer(name, old, next);
  return { name, verdict: isSame ? "same" : "changed", before, after, notes, items: [] };
}

export function compareBuilds(old: Build, next: Build, glyphs: RomGlyphs): Change[] {
  const names = (section: "assets" | "roms"): string[] =>
    union(Object.keys(old.manifest[section]), Object.keys(next.manifest[section]));
  return [
    ...names("roms").map((name) => compareRom(name, old, next)),
    ...names("assets").map((name) => compareAsset(name, old, next, glyphs)),
  ];
}
