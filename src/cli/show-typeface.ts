// `show` for a typeface, whose binary describes itself.
import { hex } from "../core/bytes.js";
import { describeChar, fail, formatCount } from "../core/diagnostics.js";
import { drawLines } from "../core/glyph.js";
import { decodeFace } from "../core/typeface/decode.js";
import { letteringOf } from "../core/typeface/format.js";
import { glyphPicture, sheetOf } from "../core/typeface/view.js";
import { codePointsOf, isPrivate } from "../core/unicode.js";
import { sheetPng } from "../emit/png.js";
import { typefaceArt } from "../inspect/glyph-art.js";
import type { Exhibit } from "../inspect/views.js";
import { writeFile } from "../project/write/write.js";
import type { ShowFlags } from "./show.js";

/** Undefined if it has done all that was asked. */
export async function typefaceExhibits(
  path: string,
  data: Uint8Array,
  flags: ShowFlags,
): Promise<Exhibit[] | undefined> {
  const face = decodeFace(data, path);
  const refuse = (codePoint: number): never =>
    fail(`this typeface has no ${describeChar(codePoint)}`, "Add it to the asset's `subset`, and build again.");
  if (flags.glyph !== undefined) return void process.stdout.write(typefaceArt(face, flags.glyph, refuse));
  if (flags.text !== undefined) {
    // As glyphrom_text would draw it: not shaped, and not reordered.
    const lines = flags.text.split("\n").map(codePointsOf);
    for (const codePoint of lines.flat()) if (!face.find(codePoint)) refuse(codePoint);
    return [{ name: flags.text, view: drawLines(lines, letteringOf(face)) }];
  }
  if (flags.output !== undefined) return void (await writeFile(flags.output, await sheetPng(sheetOf(face)), [path]));
  return pageOf(
    face.codes.filter((code) => code >= (flags.from ?? 0)),
    (code) => code,
    flags,
  ).map((code) => ({
    name: `${hex(code)} ${code > 0x20 && !isPrivate(code) ? String.fromCodePoint(code) : ""}`,
    view: glyphPicture(face, code),
  }));
}

/** The first `--count`, with a word on how to see the rest. */
export function pageOf(glyphs: readonly number[], codeOf: (glyph: number) => number, { count }: ShowFlags): number[] {
  if (glyphs.length > count)
    process.stderr.write(
      `${formatCount(glyphs.length - count)} more follow: --from ${hex(codeOf(glyphs[count]))}, or -o sheet.png for all.\n`,
    );
  return glyphs.slice(0, count);
}
