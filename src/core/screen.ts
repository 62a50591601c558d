// A compiled screen. Its rectangles count dots, or cells on a text-only display.
import type { Bitmap, Rect } from "./bitmap.js";
import type { Display, Printer } from "./display.js";
import type { AssetBase } from "./model.js";

export type Alignment = "left" | "center" | "right";

interface PartBase {
  readonly box: Rect;
  readonly isInverted: boolean;
}

interface Lettered extends PartBase {
  /** The assets whose glyphs it is drawn with: a font and those that follow it. */
  readonly fonts: readonly string[];
}

/** Labels are numbered. The screen's data starts with the offset of each, in each language. */
export type Part =
  | (PartBase & { readonly kind: "picture"; readonly offset: number; readonly size: number })
  | (PartBase & { readonly kind: "box"; readonly isFrame: boolean })
  | (Lettered & { readonly kind: "label"; readonly label: number })
  | (Lettered & {
      readonly kind: "field";
      readonly name: string;
      readonly align: Alignment;
      /** The top of its first line. */
      readonly y: number;
      readonly padding: number;
      readonly wraps: boolean;
    })
  | (PartBase & { readonly kind: "bar"; readonly name: string })
  /** A list shows a page of its items with one highlighted, and a choice shows only that one. */
  | (Lettered & {
      readonly kind: "list" | "choice";
      readonly name: string;
      readonly items: readonly string[];
      /** That of its first item. */
      readonly label: number;
      readonly rowHeight: number;
    });

export const INDEX_BYTES = 3;

/** A field's text, a bar's level, or the item of a list or a choice. */
export type Values = Readonly<Record<string, string | number>>;

export interface Overflow {
  readonly box: Rect;
  readonly message: string;
}

/** Where a glyph is on a picture, for the editor. */
export interface PlacedGlyph {
  readonly asset: string;
  readonly codePoint: number;
  readonly box: Rect;
}

/** A character of a picture's text, in its cell. `layer` is the place of its layer, if the picture has any. */
export interface Letter extends Omit<PlacedGlyph, "asset"> {
  readonly layer?: number;
}

export const movedBy = <T extends { readonly box: Rect }>(items: readonly T[] = [], x: number, y: number): T[] =>
  items.map((item) => ({ ...item, box: { ...item.box, x: item.box.x + x, y: item.box.y + y } }));

export interface ScreenView {
  readonly language: string;
  readonly values: Values;
  readonly view: Bitmap;
  readonly glyphs: readonly PlacedGlyph[];
  /** In dots. */
  readonly overflows: readonly Overflow[];
}

export interface ScreenAsset extends AssetBase {
  readonly type: "screen";
  /** The name of its display; or a display of its own, if the config names only a module. */
  readonly display: string | Display;
  /** On a text-only display. */
  readonly cells?: {
    readonly printer: Printer;
    readonly gaps: readonly Rect[];
    readonly block: number;
    /** The assets whose CGRAM glyphs `draw` sends, in order. */
    readonly uploads: readonly string[];
  };
  /** The name of its strings asset. */
  readonly strings?: string;
  readonly languages: readonly string[];
  /** From one language's number to the next one's. */
  readonly languageStep: number;
  readonly parts: readonly Part[];
  readonly views: readonly ScreenView[];
}

/** `de: temp "23.5", level 128`. */
export function describeView({ language, values }: Pick<ScreenView, "language" | "values">): string {
  return [
    language,
    Object.entries(values)
      .map(([name, value]) => `${name} ${JSON.stringify(value)}`)
      .join(", "),
  ]
    .filter(Boolean)
    .join(": ");
}
