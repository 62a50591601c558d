// Sets lines of text in half-width and full-width cells, for pictures.
import type { LayerConfig, StackConfig } from "../config/schema.js";
import { blank, type Bitmap } from "../core/bitmap.js";
import type { KeyPath } from "../core/diagnostics.js";
import { setLine, stampLine, wholeCell } from "../core/glyph.js";
import { checkLimit } from "../core/limits.js";
import type { Provenance } from "../core/model.js";
import { isWide } from "../core/unicode.js";
import { mergeProvenance } from "../fonts/stack.js";
import { alignIn } from "../images/fit.js";
import { placeOfChar, toLine, type Located } from "../texts/line.js";
import { drawChars, reportMissingAt, type Context, type Missing } from "./context.js";

export interface TextStyle extends Pick<LayerConfig, "textSize" | "align"> {
  readonly font?: StackConfig;
  /** From the asset to the `font:` key. */
  readonly fontKeys: KeyPath;
  readonly missing?: Missing;
}

export async function typeset(
  text: Located,
  style: TextStyle,
  context: Context,
): Promise<{ bitmap: Bitmap; provenance: Provenance }> {
  const { textSize: height = 16 } = style;
  const lines = text.text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => toLine({ ...text, text: line }, context.report));
  const all = [...new Set(lines.flat())];
  const glyphs = new Map<number, Bitmap>();
  const draw = async (width: number, codePoints: number[]): Promise<Provenance> => {
    if (codePoints.length === 0) return mergeProvenance([]);
    const set = await drawChars(context, style.font, { width, height }, codePoints, style.fontKeys);
    codePoints.forEach((codePoint, i) => glyphs.set(codePoint, set.bitmap(i)));
    return set.provenance;
  };
  // The 5x7 letters need 6 columns. A symbol that does not fit a half-width cell gets a full one.
  const narrow = await draw(
    Math.max(6, Math.ceil(height / 2)),
    all.filter((codePoint) => !isWide(codePoint)),
  );
  const wide = await draw(Math.max(6, height), [...all.filter(isWide), ...narrow.clipped]);
  const provenance = mergeProvenance([{ ...narrow, clipped: [] }, wide]);
  reportMissingAt(context, style.missing ?? "error", provenance.missing, (codePoint) => placeOfChar(text, codePoint), {
    width: height,
    height,
  });

  const rows = lines.map((line) =>
    setLine(line, { height, glyph: (code) => wholeCell(glyphs.get(code) ?? blank(0, 0)) }),
  );
  const size = { width: rows.reduce((most, { width }) => Math.max(most, width), 1), height: rows.length * height };
  checkLimit("imageSide", Math.max(size.width, size.height), "this text has a side of", "dots");
  const bitmap = blank(size.width, size.height);
  rows.forEach((row, line) => stampLine(bitmap, row, alignIn(row, size, style.align ?? "center").x, line * height));
  return { bitmap, provenance };
}
