import type { Bitmap, Size } from "../core/bitmap.js";
import type { Problem } from "../core/diagnostics.js";
import type { Glyph } from "../core/glyph.js";
import type { Order } from "../core/layouts.js";
import type { FontInfo } from "../core/model.js";

export const RENDERERS = ["auto", "strike", "hinted", "autohint", "fit"] as const;
export type Renderer = (typeof RENDERERS)[number];

export const PRESETS = ["hzk16", "asc16", "stdfont.15", "spcfont.15"] as const;
export type Preset = (typeof PRESETS)[number];

/** One entry of a font stack, as the config gives it. */
export interface Source {
  readonly file: string;
  readonly face?: number | string;
  readonly size?: number;
  /** Dots to the right and down. */
  readonly offset?: readonly [number, number];
  readonly weight?: number;
  readonly chars?: string | readonly string[];
  readonly encoding?: string;
  readonly render?: Renderer;
  /** The rest describe a glyph sheet or an existing ROM. */
  readonly cell?: string;
  readonly charset?: string;
  readonly layout?: Order;
  readonly bits?: "msb" | "lsb";
  readonly invert?: boolean;
  readonly preset?: Preset;
  /** A ROM's offset in its file. */
  readonly at?: number | string;
  /** The width of a sheet's grid lines. */
  readonly gap?: number;
}

export interface Cell extends Size {
  /** Narrow bitmap glyphs go to the right edge, like those in the T6963C's ROM. */
  readonly flushRight?: boolean;
  /** The charset being built, where slots matter to a source: a symbol font, or an existing ROM. */
  readonly charset?: string;
}

export interface BitmapFont {
  readonly info: FontInfo;
  readonly ascent: number;
  readonly descent: number;
  glyph(codePoint: number): Glyph | undefined;
  readonly note?: Drawer["note"];
}

/** A glyph in its cell. */
export interface Drawn {
  readonly bitmap: Bitmap;
  /** It lost ink on the way into the cell. */
  readonly clipped?: boolean;
  /** 0-255: how far `fit` had to stray from the outline. */
  readonly flaw?: number;
}

/** A font that is set up for one cell. A glyph never depends on which others are asked for. */
export interface Drawer {
  readonly info: FontInfo;
  /** Rows above the baseline. Absent where glyphs are whole cells. */
  readonly baseline?: number;
  /** The user placed these dots, so they count even for characters that are otherwise blank. */
  readonly verbatim?: boolean;
  draw(codePoint: number): Drawn | undefined;
  /** A warning that matters only if this character is used. */
  note?(codePoint: number): Problem | undefined;
}
