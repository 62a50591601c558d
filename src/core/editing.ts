// What the editor's page and its server say to each other.
import type { Diagnostic } from "./diagnostics.js";
import type { Glass } from "./model.js";

export const TOKEN_HEADER = "x-glyphrom-token";

export const WORK_LISTS = ["missing", "clipped", "twins", "worst"] as const;

export interface GlyphName {
  readonly asset: string;
  readonly codePoint: number;
}

/** A picture or a field that can be tried with other settings. */
export interface Trial {
  readonly asset: string;
  /** Absent for an image with no layers. */
  readonly layer?: number;
  readonly label: string;
  readonly keys: { readonly threshold: number; readonly dither: string } | { readonly samples: string };
}

export interface LiveState {
  readonly version: number;
  /** Of the last build. All the rest is of the last good one. */
  readonly diagnostics: readonly Diagnostic[];
  /** What became of the last build. A held one is not written, as its checksum is not the approved one. */
  readonly outcome: "writing" | "written" | "held" | "failed";
  /** The report's parts, in order. */
  readonly sections: readonly { readonly id: string; readonly markup: string }[];
  readonly checksums: Readonly<Record<string, string>>;
  /** The assets whose glyphs can be edited. */
  readonly editable: readonly string[];
  /** In each, those that the project's texts use come first. */
  readonly lists: Readonly<Record<(typeof WORK_LISTS)[number], readonly (GlyphName & { readonly isUsed: boolean })[]>>;
  readonly trials: readonly Trial[];
}

/** Rows of text art, as high as the cell or the line. `left` is from the pen to the first column. */
export interface Drawing {
  readonly rows: readonly string[];
  readonly left: number;
  readonly advance: number;
}

export interface OpenGlyph extends GlyphName {
  /** A glyph of a typeface has an advance of its own. Any other is a cell. */
  readonly isProportional: boolean;
  readonly drawing: Drawing;
  /** What the stack gives without the .glyphs file. */
  readonly source?: Drawing;
  /** The source's shape, finely drawn and cut to its ink. */
  readonly outline?: readonly string[];
  /** A line of text. A null is the glyph itself. */
  readonly line: readonly (Drawing | null)[];
  /** Where it is saved; and whether saving first has to add that file to the stack. */
  readonly file: string;
  readonly mustAddFile: boolean;
  /** The file has a drawing of it, and that can be taken out. */
  readonly canRevert: boolean;
  /** Stands for the file's contents when the glyph was opened. */
  readonly stamp: string;
  readonly remark?: string;
}

export interface SaveOrder extends GlyphName {
  /** Null takes the file's drawing out. */
  readonly drawing: Drawing | null;
  readonly stamp: string;
  /** The user has agreed to `mustAddFile`. */
  readonly mayAddFile: boolean;
}

export interface Saved {
  readonly before: LiveState["checksums"];
  readonly after: LiveState["checksums"];
  readonly outcome: LiveState["outcome"];
}

export interface TrialResult {
  readonly views: readonly { readonly caption: string; readonly rows: readonly string[] }[];
  readonly glass?: Glass;
  readonly diagnostics: readonly Diagnostic[];
  /** To copy into the config. */
  readonly lines: string;
}
