// What other people's formats are written from: glyphs on a baseline, or one picture.
import { crop, inkBox, invert, type Bitmap, type Size } from "../../core/bitmap.js";
import { describeChar, fail, listSome, note, type Report } from "../../core/diagnostics.js";
import { trim, wholeCell, type Glyph } from "../../core/glyph.js";
import { addressDots, pack, ROWS, unpackFrom } from "../../core/layouts.js";
import type { FontAsset, ImageAsset, TypefaceAsset } from "../../core/model.js";
import { kerningTable, type KerningTable } from "../../core/typeface/classes.js";
import { decodeFace } from "../../core/typeface/decode.js";
import { HEAD } from "../../core/typeface/format.js";
import { codePointsOf } from "../../core/unicode.js";
import { fontNotices, symbolOf } from "../c/unit.js";

/** Here `top` counts from the baseline, and a bitmap has no paper around its ink. */
export interface CodedGlyph extends Glyph {
  readonly codePoint: number;
  /** Its byte, in a whole code page; and otherwise its code point. */
  readonly code: number;
}

export interface PlainFont {
  readonly name: string;
  readonly height: number;
  readonly ascent: number;
  /** In the order of their code points. */
  readonly glyphs: readonly CodedGlyph[];
  readonly kerning?: KerningTable;
  readonly icons: TypefaceAsset["icons"];
  readonly notices: readonly string[];
}

function fromRom(font: FontAsset): Pick<PlainFont, "ascent" | "glyphs"> {
  const { data, glyphs, lookup, layout, provenance } = font;
  const [map, missing] = [addressDots(font, layout), new Set(provenance.missing)];
  const slots = new Map<number, number>();
  glyphs.codePoints.forEach(
    (codePoint, i) => codePoint !== 0 && !missing.has(codePoint) && !slots.has(codePoint) && slots.set(codePoint, i),
  );
  const cellOf = (slot: number): Bitmap => unpackFrom(data, glyphs.offsets[slot], map);
  // A ROM has no baseline, so that of a letter or digit stands for it.
  const probe = codePointsOf("HxE0").flatMap((codePoint) => slots.get(codePoint) ?? [])[0];
  const ink = probe === undefined ? undefined : inkBox(font.inverted ? invert(cellOf(probe)) : cellOf(probe));
  const ascent = ink ? ink.y + ink.height : font.height - (font.height >> 3);
  return {
    ascent,
    glyphs: [...slots]
      .sort(([a], [b]) => a - b)
      .map(([codePoint, slot]) => ({
        ...trim({ ...wholeCell(cellOf(slot)), top: ascent }),
        codePoint,
        code: lookup.kind === "byte" ? glyphs.codes[slot] : codePoint,
      })),
  };
}

export function plainFont(asset: FontAsset | TypefaceAsset): PlainFont {
  const common = { name: symbolOf(asset.name), height: asset.height, notices: fontNotices(asset) };
  if (asset.type === "font") return { ...common, ...fromRom(asset), icons: [] };
  const face = decodeFace(asset.data);
  const { ascent, codes, find } = face;
  const glyphs = codes.flatMap((code) => {
    const glyph = find(code);
    return glyph ? [{ ...glyph, top: glyph.bitmap.height > 0 ? glyph.top + ascent : 0, code, codePoint: code }] : [];
  });
  return {
    ...common,
    ascent,
    glyphs,
    kerning: asset.data[HEAD.classes] > 0 ? kerningTable(face) : undefined,
    icons: asset.icons,
  };
}

/** One frame, or a sprite's rectangle. */
export function plainPicture({ views, area, name }: ImageAsset, format: string): Bitmap {
  if (views.length > 1)
    fail(`${format} holds one picture, and "${name}" has ${views.length}`, "Choose one with `frame:`.");
  return area ? crop(views[0], area) : views[0];
}

/** Fails if any glyph is more than the format can hold. `why` completes "FORMAT cannot hold these:". */
export function refuseGlyphs(
  font: PlainFont,
  isTooMuch: (glyph: CodedGlyph) => boolean,
  format: string,
  why: string,
  cure: string,
): void {
  const refused = font.glyphs.filter(isTooMuch);
  if (refused.length > 0)
    fail(`${format} cannot hold ${listSome(refused, ({ codePoint }) => describeChar(codePoint))}: ${why}`, cure);
}

export function noteKerning({ kerning }: PlainFont, format: string, report: Report): void {
  if (kerning)
    report(
      note(
        `${format} has no kerning, so its text is wider than the report's`,
        "With `kerning: false`, they are the same.",
      ),
    );
}

/** The glyph in a cell whose top left corner is the pen at the line's top. */
export function inCell({ bitmap, left, top }: Glyph, { ascent }: PlainFont, cell: Size): Bitmap {
  return crop(bitmap, { width: cell.width, height: cell.height, x: -left, y: top - ascent });
}

export const leavesLine = ({ bitmap, top }: Glyph, { ascent, height }: PlainFont): boolean =>
  bitmap.height > 0 && (top > ascent || ascent - top + bitmap.height > height);

/** For formats of equal cells. Returns the cell. */
export function equalCells(font: PlainFont, format: string): Size {
  const width = font.glyphs.reduce((most, { advance }) => Math.max(most, advance), 1);
  const cure = "Use a `font` asset, which fits every glyph into one `cell`.";
  refuseGlyphs(font, ({ advance }) => advance !== width, format, `its glyphs have one width, here ${width}`, cure);
  refuseGlyphs(
    font,
    (glyph) => leavesLine(glyph, font) || glyph.left < 0 || glyph.left + glyph.bitmap.width > width,
    format,
    "they reach out of their cells",
    cure,
  );
  return { width, height: font.height };
}

/** Rows with no padding between them. */
export function bitStream({ dots }: Bitmap): Uint8Array {
  return pack({ width: dots.length, height: 1, dots }, ROWS);
}
