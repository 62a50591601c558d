import type * as FreeType from "freetype2";
import { blank, generate, type Bitmap } from "../../core/bitmap.js";
import { reasonOf } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import { damaged, type InputFile } from "../../core/input.js";
import { unpackRows } from "../../core/layouts.js";
import { view } from "../../host/buffer.js";
import { loadFreeTypeBinding } from "../../host/native.js";

const TARGET_MONO = 2;
const FORMAT_OUTLINE = 0x6f75746c; // FT_GLYPH_FORMAT_OUTLINE
const MONO = { render: true, monochrome: true, loadTarget: TARGET_MONO, noBitmap: true };

const FLAGS = {
  hinted: MONO,
  autohint: { ...MONO, forceAutohint: true },
  unhinted: { ...MONO, noHinting: true },
  coverage: { render: true, noHinting: true, noBitmap: true },
  strike: {},
  units: { noScale: true },
} satisfies Record<string, FreeType.LoadFlags>;

export type Hinting = "hinted" | "autohint" | "unhinted";

export interface Strike {
  readonly index: number;
  readonly ppem: number;
  readonly height: number;
}

/** In font units; `top` is above the baseline. */
export interface Metrics {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly advance: number;
}

/** Glyphs are named by their index. Sizes are pixels per em. */
export interface Face {
  readonly unitsPerEm: number;
  readonly ascender: number;
  /** Negative below the baseline. */
  readonly descender: number;
  readonly scalable: boolean;
  /** Its hints assemble its glyphs from strokes, so that its bare outlines are in pieces. */
  readonly tricky: boolean;
  readonly strikes: readonly Strike[];
  indexOf(code: number): number | undefined;
  /** The first code above this one that has a glyph. */
  codeAfter(code: number): number | undefined;
  metrics(index: number): Metrics;
  render(index: number, hinting: Hinting, xSize: number, ySize: number): Glyph;
  /** Every dot that the outline touches at least half as much as the darkest one. */
  renderFaint(index: number, xSize: number, ySize: number): Glyph;
  /** Whether the outline is made of whole dots at this size. */
  isExact(index: number, size: number): boolean;
  strikeLine(strike: Strike): { ascent: number; descent: number };
  /** Undefined if the strike lacks the glyph. */
  strikeGlyph(index: number, strike: Strike): Glyph | undefined;
}

type Pixels = NonNullable<FreeType.Glyph["bitmap"]>;

/** Bits a pixel, by FT_Pixel_Mode. */
const DEPTHS = [0, 1, 8, 2, 4];

function toBitmap({ buffer, width, height, pitch, pixelMode }: Pixels, threshold = 128): Bitmap {
  const depth = DEPTHS[pixelMode];
  if (depth === 1) return unpackRows(buffer, 0, width, height, pitch);
  if (!depth) throw new Error("its glyphs are in colour");
  return generate(
    width,
    height,
    (x, y) => ((buffer[y * pitch + ((x * depth) >> 3)] << ((x * depth) & 7)) & 0xff) >= threshold,
  );
}

function toGlyph({ bitmap, bitmapLeft, bitmapTop, metrics }: FreeType.Glyph, threshold?: number): Glyph {
  return {
    bitmap: bitmap ? toBitmap(bitmap, threshold) : blank(0, 0),
    left: bitmapLeft ?? 0,
    top: bitmapTop ?? 0,
    advance: Math.round(metrics.horiAdvance / 64),
  };
}

let loaded: typeof FreeType | undefined;

/** `faceIndex` is FreeType's: its upper half picks a named instance. */
export function openFace(file: InputFile, faceIndex: number): Face {
  const guard = <T>(what: string, work: () => T): T => {
    try {
      return work();
    } catch (caught) {
      return damaged(file, `FreeType cannot ${what} (${reasonOf(caught)})`);
    }
  };
  const freetype = (loaded ??= loadFreeTypeBinding() as typeof FreeType);
  const face = guard("open it", () => freetype.NewMemoryFace(view(file.bytes), faceIndex));
  const properties = guard("read its names", () => face.properties());
  let selected = 0;
  const setSize = (xSize: number, ySize: number): void => {
    if (selected !== xSize * 0x10000 + ySize) face.setPixelSizes(xSize, ySize);
    selected = xSize * 0x10000 + ySize;
  };
  const setStrike = (strike: Strike): void => {
    if (selected !== ~strike.index) face.selectSize(strike.index);
    selected = ~strike.index;
  };
  const load = (index: number, flags: FreeType.LoadFlags, xSize: number, ySize: number): FreeType.Glyph =>
    guard("draw one of its glyphs", () => {
      setSize(xSize, ySize);
      return face.loadGlyph(index, flags);
    });
  return {
    unitsPerEm: properties.unitsPerEM,
    ascender: properties.ascender,
    descender: properties.descender,
    tricky: properties.faceFlags.tricky,
    scalable: properties.faceFlags.scalable,
    strikes: properties.availableSizes.map(({ yppem, height }, index) => ({
      index,
      ppem: Math.round(yppem / 64),
      height,
    })),
    indexOf: (code) => face.getCharIndex(code) ?? undefined,
    codeAfter: (code) => face.getNextChar(code)?.charCode,
    metrics(index) {
      const { horiBearingX, horiBearingY, width, height, horiAdvance } = load(index, FLAGS.units, 16, 16).metrics;
      return { left: horiBearingX, top: horiBearingY, width, height, advance: horiAdvance };
    },
    render: (index, hinting, xSize, ySize) => toGlyph(load(index, FLAGS[hinting], xSize, ySize)),
    renderFaint(index, xSize, ySize) {
      const glyph = load(index, FLAGS.coverage, xSize, ySize);
      return toGlyph(glyph, (glyph.bitmap?.buffer.reduce((most, level) => Math.max(most, level), 1) ?? 1) / 2);
    },
    // The margin allows for coordinates that were rounded to font units.
    isExact: (index, size) =>
      load(index, FLAGS.coverage, size, size).bitmap?.buffer.every((level) => level < 24 || level > 231) ?? true,
    strikeLine: (strike) =>
      guard("read its bitmaps", () => {
        setStrike(strike);
        const { ascender, descender } = face.properties().size;
        return { ascent: Math.round(ascender / 64), descent: Math.round(-descender / 64) };
      }),
    strikeGlyph: (index, strike) =>
      guard("read its bitmaps", () => {
        setStrike(strike);
        const glyph = face.loadGlyph(index, FLAGS.strike);
        return glyph.format === FORMAT_OUTLINE ? undefined : toGlyph(glyph);
      }),
  };
}
