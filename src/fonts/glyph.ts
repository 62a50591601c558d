import { formatSize, type Size } from "../core/bitmap.js";
import type { Problem } from "../core/diagnostics.js";
import type { Glyph } from "../core/glyph.js";
import type { Order } from "../core/layouts.js";
import type { FontInfo } from "../core/model.js";

export const RENDERERS = ["auto", "strike", "hinted", "autohint", "fit"] as const;
export type Renderer = (typeof RENDERERS)[number];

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
  readonly preset?: string;
  /** A ROM's offset in its file. */
  readonly at?: number | string;
  /** Which array of a C file. */
  readonly array?: string;
  /** The width of a sheet's grid lines. */
  readonly gap?: number;
}

export interface Cell extends Size {
  /** Narrow bitmap glyphs go to the right edge, like those in the T6963C's ROM. */
  readonly flushRight?: boolean;
  /** The charset being built, where slots matter to a source: a symbol font, or an existing ROM. */
  readonly charset?: string;
}

/** A line of text, in which every glyph has its own width. */
export interface Line {
  readonly width?: undefined;
  readonly height: number;
  /** The user gave no height, so bitmap and pixel fonts are not enlarged to fill it. */
  readonly isNatural?: boolean;
}

/** What a font is set up for. It decides the size and the baseline. */
export type Room = Cell | Line;

export const isCell = (room: Room): room is Cell => room.width !== undefined;

/** A line has no right edge. */
export const widthOf = (room: Room): number => room.width ?? Infinity;

/** Codes above Unicode ask an existing ROM for a slot as it is, whatever character it has. */
export const SLOT_BASE = 0x200000;

/** Codes from here ask an outline font for a glyph by its index, as shaping names it. */
export const INDEX_BASE = 0x400000;

export interface BitmapFont {
  readonly info: FontInfo;
  readonly ascent: number;
  readonly descent: number;
  glyph(codePoint: number): Glyph | undefined;
  readonly note?: Drawer["note"];
}

/** A glyph with its metrics, and how it would go into a cell. */
export interface Drawn extends Glyph {
  /**
   * `advance`, the default, centres its advance, or ends it at the right edge where the cell asks for that. `middle`
   * always centres its advance, and `ink` its ink. `cell` is already the cell.
   */
  readonly anchor?: "advance" | "middle" | "ink" | "cell";
  /** It has no baseline to keep, so it may move up or down to stay whole. */
  readonly floats?: boolean;
  /** A half-width cell is too narrow for its kind, so a picture's text gives it its own advance. */
  readonly keepsWidth?: boolean;
  /** 0-255: how far `fit` had to stray from the outline. */
  readonly flaw?: number;
}

/** Rows of ink above and below the baseline. */
export interface Reach {
  readonly above: number;
  readonly below: number;
}

/** How a font stands in its room. */
export interface Setup {
  readonly info: FontInfo;
  /** Rows above the baseline. Absent where glyphs are whole cells: their `top` counts from the top of the room. */
  readonly baseline?: number;
  /** The rest is for a line. This is how far the plain letters reach. */
  readonly reach?: Reach;
  /** The height that its `size` or its own dots ask for. */
  readonly needs?: number;
  /** Its glyphs are drawings in several sizes, of which `needs` is only the commonest. */
  readonly isArt?: boolean;
  /** Pixels per em, if its own tables can shape and kern it. */
  readonly size?: number;
}

/** A font that is set up for one room. A glyph never depends on which others are asked for. */
export interface Drawer extends Setup {
  /** The user placed these dots, so they count even for characters that are otherwise blank. */
  readonly verbatim?: boolean;
  draw(codePoint: number): Drawn | undefined;
  /** The glyph as the source itself has it, whatever the room. Absent where no room changes a dot. */
  shapeOf?(codePoint: number): Glyph | undefined;
  /** A warning that matters only if this character is used. */
  note?(codePoint: number): Problem | undefined;
}

/** Completes "draw it ...". */
export const describeRoom = (room: Room): string => (isCell(room) ? formatSize(room) : `${room.height} rows high`);
