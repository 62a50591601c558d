// A display, as the C emitter needs it. Like the rest of the model, it is plain data.
import type { Rect, Size } from "./bitmap.js";
import type { TextScreen } from "./model.js";
import type { Control, Pattern } from "./pattern.js";
import type { Step } from "./sequence.js";

/** A part of the glass that one chip drives, and where its top left corner lies in that chip's RAM. */
export interface Zone extends Rect {
  readonly chip: number;
  readonly column: number;
  readonly row: number;
}

/** How to point a controller at a part of its glass. Columns and rows of RAM count in units. */
export interface Addressing {
  /** The dots at one address. A rectangle is widened to multiples of it. */
  readonly unit: Size;
  readonly zones: readonly Zone[];
  /** Its operands are `column`, `row`, `last_column` and `last_row`. */
  readonly point: Pattern;
  /** Follows the data. */
  readonly end?: Pattern;
  /** Where RAM has plain addresses: what each row adds to `column`. */
  readonly stride?: number;
  /** Around each band that is drawn at run time. */
  readonly enter?: Pattern;
  readonly leave?: Pattern;
  /** Where RAM holds several frames: how far each is from the first. */
  readonly pages?: readonly number[];
}

export type Printer = "cells" | "words" | "tables";

export interface TextMode {
  readonly screen: TextScreen;
  readonly printer: Printer;
  /** In order: each character, and the two bytes that runtime/print.c takes for it. */
  readonly codes: readonly (readonly [codePoint: number, code: number])[];
  readonly space: number;
}

export interface Display extends Size {
  readonly type: "display";
  readonly name: string;
  readonly module: string;
  readonly init: readonly Step[];
  readonly clear: readonly Step[];
  readonly controls: readonly Control[];
  readonly graphics?: Addressing;
  readonly text?: TextMode;
}
