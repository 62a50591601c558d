// Saves one glyph. Each file is replaced whole or not at all, and only if it is still what the user saw.
import { isUtf8 } from "node:buffer";
import { chmodSync, realpathSync, statSync } from "node:fs";
import { decodeText } from "../../charsets/text.js";
import { withFirstSource } from "../../config/add-source.js";
import { resolveStack, type Project } from "../../config/project.js";
import { parseConfig } from "../../config/validate.js";
import { fromArt } from "../../core/bitmap.js";
import { utf8 } from "../../core/bytes.js";
import { fail, hasErrors, problemsOf } from "../../core/diagnostics.js";
import type { Drawing, SaveOrder } from "../../core/editing.js";
import { extentOf, setLine, trim } from "../../core/glyph.js";
import { LIMITS } from "../../core/limits.js";
import { replaceGlyph } from "../../fonts/formats/glyphs-edit.js";
import { readGlyphs, writeGlyph, writeLineGlyph, type Art } from "../../fonts/formats/glyphs.js";
import { describeRoom, isCell, type Room } from "../../fonts/glyph.js";
import { readIfPresent, readInput } from "../disk.js";
import { resolvePath } from "../inputs.js";
import { writeFile } from "../write/write.js";
import { homeOf, stampOf, type Home } from "./glyph.js";
import type { Session } from "./session.js";

/** The file changed on disk after the glyph was opened. */
export class Conflict extends Error {}

const NEW_FILE = "// Your own glyphs, which win over the fonts after this file in the stack.\nformat: 1\n";

function artOf({ rows, left, advance }: Drawing, codePoint: number, room: Room, old: Art | undefined): string {
  const isRows =
    Array.isArray(rows) &&
    rows.length === room.height &&
    rows.every(
      (row) => typeof row === "string" && /^[.#]{1,255}$/.test(row) && row.length === (room.width ?? rows[0].length),
    );
  const isWhole = (value: number, least: number, most: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;
  if (!isRows || !isWhole(left, -128, 127) || !isWhole(advance, 0, 255))
    fail(`this drawing is not ${describeRoom(room)}`, "The project may have changed; open the glyph again.");
  const bitmap = fromArt(rows);
  if (isCell(room)) return writeGlyph(codePoint, bitmap, old);
  const glyph = trim({ bitmap, left, top: 0, advance });
  if (extentOf(setLine([0], { height: room.height, glyph: () => glyph })).width > LIMITS.cellSide)
    fail(`a glyph in a .glyphs file is up to ${LIMITS.cellSide} dots wide`, "Make it narrower.");
  return writeLineGlyph(codePoint, glyph, room.height);
}

function checkWritable(path: string, name: string): void {
  if ((statSync(path).mode & 0o222) === 0) fail(`${name} is read-only`, "Make it writable, or check it out.");
}

/** Through any link, and with the file's own permissions. */
async function replaceFile(path: string, name: string, bytes: Uint8Array, seen: Uint8Array): Promise<void> {
  const real = realpathSync(path);
  const { mode } = statSync(real);
  checkWritable(real, name);
  if (!readIfPresent(real)?.equals(seen)) throw new Conflict(name);
  await writeFile(real, bytes);
  chmodSync(real, mode);
}

/** The file with the new drawing. It is read again, to be sure that no other glyph changes. */
function fileWith({ file, entry, old, isKept }: Home, bytes: Uint8Array, codePoint: number, art?: string): Uint8Array {
  function othersIn(contents: Uint8Array): string {
    const input = { name: file, bytes: contents };
    const { glyphs } = readGlyphs(input, decodeText(input, { encoding: entry?.source.encoding, declarable: true }));
    const others = [...glyphs].filter(([each]) => each !== codePoint);
    return JSON.stringify(
      others.map(([each, arts]) => [
        each,
        arts.map(({ bitmap, left, advance }) => [bitmap.dots.join(""), left, advance]),
      ]),
    );
  }
  const before = othersIn(bytes);
  // A file in Big5 cannot take the character after `U+5317` as UTF-8, even if all of it is ASCII so far.
  for (const spelling of [art, art?.replace(/ .+:\n/u, ":\n")]) {
    const changed = replaceGlyph(bytes, old, spelling, isKept);
    try {
      if (othersIn(changed) === before) return changed;
    } catch (caught) {
      problemsOf(caught);
    }
  }
  return fail(`cannot change this glyph alone in ${file} as it is written`, "Change it there in a text editor.");
}

/** The config with `file` first in the stack. It is parsed again, to be sure that nothing else changes. */
function configWith(session: Session, { stackPath, file, asset }: Home): { bytes: Uint8Array; seen: Uint8Array } {
  const { project } = session.good();
  const { bytes: seen } = readInput(session.config, session.config);
  if (decodeText({ name: session.config, bytes: seen }) !== project.source?.text) {
    if (session.state().outcome !== "failed") throw new Conflict(session.config);
    fail(`cannot add ${file} while the config has errors`, "Mend them, then save again.");
  }
  checkWritable(session.config, session.config);
  const raw = Buffer.from(seen).toString();
  const text = withFirstSource(project.source, stackPath, file) ?? "";
  const bytes = utf8(
    (raw.startsWith("\ufeff") ? "\ufeff" : "") + (raw.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text),
  );
  const changed = parseConfig({ name: session.config, bytes });
  const sourcesIn = ({ assets, fonts }: Project): unknown[] => {
    const config = assets.get(asset.name);
    return (resolveStack(fonts, config && "font" in config ? config.font : undefined, []) ?? []).map(
      ({ source }) => source,
    );
  };
  const isRight =
    !hasErrors(changed.problems) &&
    JSON.stringify(sourcesIn(changed)) === JSON.stringify([{ file }, ...sourcesIn(project)]);
  if (!isRight || !isUtf8(seen))
    fail(
      `cannot add ${file} to the config as it is written`,
      `Make an empty ${file}, and put it first in ${stackPath.join(".")}.`,
    );
  return { bytes, seen };
}

/** Returns the file that it is saved in. */
export async function saveGlyph(session: Session, order: SaveOrder): Promise<string> {
  const home = await homeOf(session, order);
  const { file, bytes, old, room, isKept } = home;
  if (order.stamp !== stampOf(home)) throw new Conflict(file);
  const art = order.drawing ? artOf(order.drawing, order.codePoint, room, old) : undefined;
  if (art === undefined && (!old || isKept))
    fail(
      old ? `taking this glyph out of ${file} would move those after it` : `${file} has no drawing of this glyph`,
      "Draw over it instead.",
    );
  const path = resolvePath(session.folder, file);
  if (bytes) {
    await replaceFile(path, file, fileWith(home, bytes, order.codePoint, art), bytes);
    return file;
  }
  if (!order.mayAddFile) fail("this stack has no .glyphs file to save in", `Agree to add ${file} to it.`);
  const config = configWith(session, home);
  await writeFile(path, replaceGlyph(utf8(NEW_FILE), undefined, art));
  await replaceFile(session.config, session.config, config.bytes, config.seen);
  return file;
}
