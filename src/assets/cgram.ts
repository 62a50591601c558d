import type { CgramConfig } from "../config/schema.js";
import {
  blank,
  formatSize,
  inkBox,
  invert,
  parseSize,
  sameSize,
  stamp,
  type Bitmap,
  type Size,
} from "../core/bitmap.js";
import { fail, InputError, problemsOf, warning, withinAsync, type KeyPath } from "../core/diagnostics.js";
import type { CgramAsset, Provenance } from "../core/model.js";
import { isWide, splitChars } from "../core/unicode.js";
import { parseArt } from "../fonts/formats/glyphs.js";
import { indent } from "../fonts/place.js";
import { mergeProvenance } from "../fonts/stack.js";
import { openPicture } from "../images/decode.js";
import { renderPicture } from "../images/render.js";
import type { Cgram, RomCell } from "../modules/module.js";
import { checkEntryNames } from "../texts/symbols.js";
import { drawChars, keyOf, type Context } from "./context.js";
import { reportMissingAt, reportQuality } from "./findings.js";
import { describeModule, moduleWith } from "./module.js";
import { loadSlots, slotsFor } from "./slots.js";

type GlyphConfig = Exclude<CgramConfig["glyphs"][string], string>;

/** The size that was asked for, or else the smallest that holds `natural`. */
function chooseCell(cgram: Cgram, asked: string | undefined, natural: Size): RomCell {
  const { cells } = cgram;
  if (asked === undefined)
    return (
      cells.find((cell) => natural.width <= cell.width && natural.height <= cell.height) ?? cells[cells.length - 1]
    );
  return (
    cells.find((cell) => sameSize(cell, parseSize(asked))) ??
    fail(`this module has no ${asked} glyphs`, `Use ${cells.map(formatSize).join(" or ")}.`)
  );
}

function inCell(cell: Size, bitmap: Bitmap, x: number, y: number): Bitmap {
  const result = blank(cell.width, cell.height);
  stamp(result, bitmap, x, y);
  return result;
}

function fromTextArt(art: string, cgram: Cgram, asked: string | undefined): Bitmap {
  const natural = parseArt(art);
  const cell = chooseCell(cgram, asked, natural);
  if (natural.width > cell.width || natural.height > cell.height)
    fail(`this art is ${formatSize(natural)}, and a glyph is ${formatSize(cell)}`, "Draw it smaller.");
  return inCell(cell, natural, indent(natural.width, cell), (cell.height - natural.height) >> 1);
}

async function drawGlyph(
  glyph: GlyphConfig,
  keys: KeyPath,
  config: CgramConfig,
  cgram: Cgram,
  context: Context,
): Promise<{ bitmap: Bitmap; provenance?: Provenance; codePoint?: number }> {
  const asked = glyph.cell ?? config.cell;
  if ([glyph.char, glyph.file, glyph.art].filter((each) => each !== undefined).length !== 1)
    fail("a glyph has one of `char`, `file` and `art`", "Give exactly one.");
  if (glyph.art !== undefined) return { bitmap: fromTextArt(glyph.art, cgram, asked) };
  if (glyph.file !== undefined) {
    const file = context.read(glyph.file);
    const cell = chooseCell(cgram, asked, await openPicture(file, glyph.frame, () => {}));
    const { frames, x, y } = await renderPicture(file, cell, glyph, context.report);
    if (frames.length > 1) fail(`${file.name} is an animation`, "Choose one frame with `frame:`.");
    return { bitmap: inCell(cell, frames[0], x, y) };
  }
  const chars = splitChars(glyph.char ?? "");
  if (chars.length !== 1) fail(`"${glyph.char}" is not one character`, "Give one, or a picture as `{ file: ... }`.");
  const [{ codePoint }] = chars;
  const cell = chooseCell(cgram, asked, isWide(codePoint) ? { width: 16, height: 16 } : { width: 1, height: 1 });
  const set = await drawChars(context, config.font, cell, [codePoint]);
  reportMissingAt(
    context,
    config.missing ?? "error",
    set.provenance.missing,
    () => keyOf(context, ...keys, "char"),
    cell,
  );
  return { bitmap: set.bitmap(0), provenance: set.provenance, codePoint: glyph.invert ? undefined : codePoint };
}

export async function compileCgram(config: CgramConfig, context: Context): Promise<CgramAsset> {
  const module = moduleWith("cgram", config.module, context);
  const { cgram } = module;
  const names = Object.keys(config.glyphs);
  if (names.length === 0)
    fail("there are no glyphs", "Add some, like `north: { char: 北 }`.", keyOf(context, "glyphs"));
  checkEntryNames(
    names.map((name) => [name, () => ({ ...keyOf(context, "glyphs", name), onKey: true })]),
    context.report,
  );
  const drawn: Awaited<ReturnType<typeof drawGlyph>>[] = [];
  for (const [name, given] of Object.entries(config.glyphs)) {
    const glyph = typeof given === "string" ? { char: given } : given;
    try {
      const result = await withinAsync(keyOf(context, "glyphs", name), () =>
        drawGlyph(glyph, ["glyphs", name], config, cgram, context),
      );
      drawn.push({ ...result, bitmap: glyph.invert ? invert(result.bitmap) : result.bitmap });
    } catch (caught) {
      problemsOf(caught).forEach(context.report);
    }
  }
  if (drawn.length < names.length) throw new InputError([]);

  const bitmaps = drawn.map((each) => each.bitmap);
  const { firstSlot = 0 } = config;
  const needed = slotsFor(cgram, bitmaps);
  if (firstSlot + needed > cgram.slots) {
    const what = needed === names.length ? `${needed} glyphs` : `${names.length} glyphs in ${needed} slots`;
    fail(
      `"${context.name}" has ${what}${firstSlot > 0 ? ` from slot ${firstSlot}` : ""}; the limit of the ${module.name}'s CGRAM is ${cgram.slots}`,
      "Split them into sets that the firmware uploads in turn.",
      keyOf(context, "glyphs"),
    );
  }
  if (firstSlot === cgram.blankSlot && inkBox(bitmaps[0])) {
    context.report(
      warning(
        `"${names[0]}" gets code 00, which fills a cleared screen`,
        "Start with a blank glyph, or set `firstSlot: 1`.",
        keyOf(context, "glyphs", names[0]),
      ),
    );
  }
  const provenance = mergeProvenance(drawn.flatMap((each) => each.provenance ?? []));
  reportQuality(context, provenance, config.twins);
  const { data, upload, glyphs } = loadSlots(cgram, bitmaps, firstSlot);
  const { width, height } = bitmaps.reduce((largest, bitmap) => (bitmap.height > largest.height ? bitmap : largest));
  const entries = glyphs.map((glyph, i) => ({ name: names[i], codePoint: drawn[i].codePoint, ...glyph }));
  return {
    type: "cgram",
    name: context.name,
    width,
    height,
    data,
    module: describeModule(module),
    upload,
    provenance,
    entries,
    endSlot: firstSlot + needed,
  };
}
