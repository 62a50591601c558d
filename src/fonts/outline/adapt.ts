// The FreeType binding can neither pick a charmap nor set a variation axis, so the font's own tables are edited to ask.
import { latin1 } from "../../core/bytes.js";
import { fail } from "../../core/diagnostics.js";
import { damaged, reader, type InputFile } from "../../core/input.js";
import { view } from "../../host/buffer.js";
import type { Tables } from "./sfnt.js";

/** Platform/encoding pairs of the `cmap` table that are not Unicode, in the order in which we prefer them. */
const LEGACY_CMAPS = new Map([
  ["3/0", "symbol"],
  ["3/4", "big5"],
  ["3/3", "gbk"],
  ["3/2", "shift_jis"],
  ["3/5", "euc-kr"],
  ["1/0", "macintosh"],
]);

/** For a font with no Unicode charmap: its encoding, and a `cmap` that passes that charmap off as Unicode. */
export function legacyCmap(file: InputFile, tables: Tables): { encoding: string; cmap: Uint8Array } | undefined {
  const bytes = tables.get("cmap") ?? damaged(file, "it has no character map");
  const cmap = reader({ name: file.name, bytes }, "big");
  const kinds = Array.from({ length: cmap.u16(2) }, (_, i) => `${cmap.u16(4 + 8 * i)}/${cmap.u16(6 + 8 * i)}`);
  if (kinds.some((kind) => /^(0\/[0-46]|3\/10?)$/.test(kind))) return undefined;
  const [kind, encoding] =
    [...LEGACY_CMAPS].find(([known]) => kinds.includes(known)) ??
    damaged(file, "it has no character map that glyphrom knows");
  const edited = view(Uint8Array.from(bytes));
  edited.writeUInt32BE(cmap.u32(8 + 8 * kinds.indexOf(kind)), 8);
  edited.writeUInt16BE(1, 2);
  edited.writeUInt32BE(0x00030001, 4);
  return { encoding, cmap: edited };
}

const REGULAR = 400;

/** For a font with a weight axis: the weight to use, and an `fvar` whose one named instance has it. */
export function weightInstance(
  file: InputFile,
  tables: Tables,
  wanted: number | undefined,
): { weight: number; fvar: Uint8Array } | undefined {
  const bytes = tables.get("fvar");
  const fvar = reader({ name: file.name, bytes: bytes ?? new Uint8Array(16) }, "big");
  const axes = Array.from({ length: fvar.u16(8) }, (_, i) => fvar.u16(4) + 20 * i);
  const weightAxis = axes.find((axis) => latin1(fvar.slice(axis, 4)) === "wght");
  if (weightAxis === undefined) {
    if (wanted === undefined) return undefined;
    fail(`${file.name} has no weight axis`, "Take out `weight:`, and use the font file of that weight.");
  }
  const [least, most] = [fvar.i32(weightAxis + 4) / 0x10000, fvar.i32(weightAxis + 12) / 0x10000];
  if (wanted !== undefined && (wanted < least || wanted > most))
    fail(`${file.name} has no weight ${wanted}`, `Use ${least} to ${most}.`);
  // Apple's older fonts count weight from about 0.5 to 3, with 1 as regular.
  const weight = wanted ?? Math.max(least, Math.min(most, most < 10 ? 1 : REGULAR));
  const instance = axes[0] + 20 * axes.length;
  const edited = Buffer.concat([fvar.slice(0, instance), Buffer.alloc(4 + 4 * axes.length)]);
  if (instance < 36) damaged(file, "its variation axes overlap their header");
  edited.writeUInt16BE(1, 12);
  edited.writeUInt16BE(4 + 4 * axes.length, 14);
  edited.writeUInt16BE(2, instance); // the instance's name: the font's own style name
  axes.forEach((axis, i) =>
    edited.writeInt32BE(axis === weightAxis ? Math.round(weight * 0x10000) : fvar.i32(axis + 8), instance + 4 + 4 * i),
  );
  return { weight, fvar: edited };
}
