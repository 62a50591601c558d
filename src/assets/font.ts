import { charsetName, findCharset } from "../charsets/catalogue.js";
import { slotOf } from "../charsets/charset.js";
import { ETEN_CELL, ETEN_FILES } from "../charsets/eten.js";
import { sdecBank } from "../charsets/sdec.js";
import type { FontConfig } from "../config/schema.js";
import { formatSize, invert, parseSize, sameSize, type Size } from "../core/bitmap.js";
import { concat } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { addressDots, bitOrder, packedSize, packInto, type Layout } from "../core/layouts.js";
import { checkLimit } from "../core/limits.js";
import type { FontAsset, Lookup } from "../core/model.js";
import { isSpace } from "../core/unicode.js";
import type { GlyphSet } from "../fonts/cell-set.js";
import { drawChars, keyOf, type Context } from "./context.js";
import { applySlots, spareSlots, withSlotRequests } from "./existing-slots.js";
import { reportLacking, reportMissing, reportMissingAt, reportQuality } from "./findings.js";
import { linkSdecBank } from "./sdec-bank.js";
import type { Subset } from "./subset.js";

/** The codes that a font asset holds, in the order in which it holds them. */
interface Slots {
  readonly cell: Size;
  readonly codes: Uint32Array;
  readonly codePoints: Uint32Array;
  readonly lookup: Lookup;
}

function wholeCharset(name: string, context: Context): Slots {
  if (name === "unicode")
    fail(
      "`charset: unicode` needs a subset",
      "Add `subset:` with the text, ranges or files that you use.",
      keyOf(context, "charset"),
    );
  if (name === "sdec") {
    const bank = sdecBank();
    return { ...bank, cell: { width: 8, height: 16 }, lookup: { kind: "sdec", indexBytes: 2 * bank.codes.length } };
  }
  const { cell, codes, codePoints, grid } = findCharset(name);
  return { cell, codes, codePoints, lookup: grid ? { kind: "grid", ...grid } : { kind: "byte", slots: codes.length } };
}

function packGlyphs(set: GlyphSet, slots: Slots, cell: Size, layout: Layout, inverted: boolean): Uint8Array {
  const map = addressDots(cell, layout);
  const data = new Uint8Array(slots.codes.length * map.bytes);
  for (let i = 0; i < slots.codes.length; i++) {
    // An unassigned slot stays zero under `invert` too.
    if (slots.codePoints[i] === 0 && set.fonts[i] < 0) continue;
    packInto(inverted ? invert(set.bitmap(i)) : set.bitmap(i), map, data, i * map.bytes);
  }
  return data;
}

function reportSubset(
  { outside, placeOf, codePoints }: Subset,
  missing: readonly number[],
  config: FontConfig,
  cell: Size,
  context: Context,
): void {
  const lacking = new Set(missing);
  // A subset that gets no glyph at all would be a blank ROM.
  const isBlank = codePoints.every((codePoint) => isSpace(codePoint) || lacking.has(codePoint));
  const policy = isBlank ? "error" : (config.missing ?? "error");
  reportMissingAt(context, policy, missing, placeOf, cell);
  const cure = "Reword the text, or use `charset: unicode`.";
  reportLacking(context, policy, outside, placeOf, () => ({ lacks: `${config.charset} has no`, cure }));
}

function etenFiles(big5: Uint8Array, glyphBytes: number): Record<string, Uint8Array> {
  const glyph = (code: number): Uint8Array =>
    big5.subarray(slotOf(findCharset("big5"), code) * glyphBytes).subarray(0, glyphBytes);
  return Object.fromEntries(
    Object.entries(ETEN_FILES).map(([name, codes]) => [name, concat(Array.from(codes(), glyph))]),
  );
}

export async function compileFont(config: FontConfig, context: Context): Promise<FontAsset> {
  const charset = charsetName(config.charset);
  const subset =
    config.keep !== undefined
      ? await (await import("./kept.js")).keptSubset({ ...config, keep: config.keep }, context)
      : config.subset === undefined
        ? undefined
        : await (await import("./subset.js")).findSubset(config, charset, context);
  const slots = subset
    ? { ...subset, cell: charset === "unicode" ? { width: 16, height: 16 } : findCharset(charset).cell }
    : wholeCharset(charset, context);
  const { width, height } = config.cell ? parseSize(config.cell) : config.format ? ETEN_CELL : slots.cell;
  const cell = { width, height, flushRight: charset === "t6963c" && height === 8, charset };
  const layout: Layout = { order: config.layout ?? "rows", bits: config.bits };
  const glyphBytes = packedSize(cell, layout);
  checkLimit("romBytes", glyphBytes * slots.codes.length, `"${context.name}" would have`, "bytes");

  const isPlain = layout.order === "rows" && bitOrder(layout) === "msb" && !config.invert;
  if (config.format && !(charset === "big5" && isPlain && sameSize(cell, ETEN_CELL) && slots.lookup.kind === "grid")) {
    fail(
      "ETen's files hold all of big5 as 16x15 glyphs in rows",
      "Use `charset: big5`, and take out the keys that change the cell or the layout.",
      keyOf(context, "format"),
    );
  }

  const spare =
    config.font !== undefined && (slots.lookup.kind === "grid" || slots.lookup.kind === "byte")
      ? spareSlots(charset)
      : [];
  const asked = withSlotRequests(slots.codes, slots.codePoints, spare);
  const set = applySlots(await drawChars(context, config.font, cell, asked), slots.codes.length, spare);
  const provenance = { ...set.provenance, missing: [...set.provenance.missing, ...(subset?.outside ?? [])] };
  if (!subset && provenance.missing.length > 0 && !set.rows.some(Boolean) && config.missing !== "ignore") {
    fail(
      `every glyph of "${context.name}" is blank: its fonts have none of ${charset} for a cell of ${formatSize(cell)}`,
      "Check the font, and its `encoding` if it is not in Unicode. Below 14 rows, `builtin` has only the 5x7 letters.",
      keyOf(context, "font"),
    );
  }
  if (subset) reportSubset(subset, set.provenance.missing, config, cell, context);
  else reportMissing(context, config.missing ?? "warn", provenance.missing);
  reportQuality(context, provenance, config.twins);

  const inverted = config.invert ?? false;
  const packed = isPlain ? set.rows : packGlyphs(set, slots, cell, layout, inverted);
  const { codes, codePoints, lookup } = slots;
  const glyphs = { codes, codePoints, fonts: set.fonts, offsets: codes.map((_, i) => i * glyphBytes) };
  const stored =
    lookup.kind === "sdec"
      ? linkSdecBank(packed, glyphs, glyphBytes)
      : (config.prefix ?? config.lead)
        ? (await import("./kept.js")).withOldHeaders(config, packed, glyphs, set, context)
        : { data: packed, glyphs };
  return {
    type: "font",
    name: context.name,
    width,
    height,
    charset,
    layout,
    inverted,
    glyphBytes,
    lookup,
    provenance,
    ...stored,
    extraFiles: config.format && etenFiles(packed, glyphBytes),
  };
}
