import type { Bitmap, Size } from "../core/bitmap.js";
import { fail } from "../core/diagnostics.js";
import type { Addressing, Printer } from "../core/display.js";
import type { Layout } from "../core/layouts.js";
import type { Glass, TextScreen } from "../core/model.js";
import type { Control } from "../core/pattern.js";
import type { Step } from "../core/sequence.js";

/** How a module is built, beyond its controller and size. docs/modules.md says which controller takes which. */
export interface Wiring {
  readonly bus?: 4 | 8;
  readonly charset?: "big5" | "gb2312";
  readonly fontWidth?: 6 | 8;
  readonly stride?: number;
  readonly home?: number;
  readonly textHome?: number;
  readonly offset?: number;
  readonly internalRom?: boolean;
  readonly chips?: readonly ChipWiring[];
  readonly column?: number;
  readonly adc?: "normal" | "reversed";
  readonly contrast?: number;
  readonly rom?: "a00" | "a02" | "cyrillic";
  readonly halves?: boolean;
  readonly ram?: number | string;
  /** In place of the controller's start-up. */
  readonly init?: readonly InitItem[];
}

/** A number is a command. Without `chip`, every chip gets it. */
export type InitItem =
  number | { readonly command?: number; readonly data?: number; readonly wait?: number; readonly chip?: number };

export interface ChipWiring {
  readonly adc?: "normal" | "reversed";
  /** The RAM column of the chip's leftmost dot. */
  readonly column?: number;
  readonly width?: number;
}

export interface Graphics extends Addressing {
  readonly layout: Layout;
  /** The dots that a row of RAM holds, where that is more than the glass shows. */
  readonly ramWidth?: number;
  /** `point` sets a window that the data fills, so one serves many rows. */
  readonly hasWindow?: boolean;
  /** Around the upload of a picture. */
  readonly before?: readonly Step[];
  readonly after?: readonly Step[];
  /** Shows the picture again, where other uploads hide it. */
  readonly resume?: readonly Step[];
}

/** RAM for user glyphs. A glyph that is larger than a slot takes several, column by column. */
export interface Cgram {
  readonly slots: number;
  readonly layout: Layout;
  /** The sizes that a glyph may have. The first is that of a slot. */
  readonly cells: readonly RomCell[];
  /** What firmware writes to show a slot. */
  code(slot: number): number;
  upload(first: number, count: number): Step[];
  /** The slot that a cleared screen shows everywhere, if there is one. */
  readonly blankSlot?: number;
}

export interface RomCell extends Size {
  /** Narrow glyphs sit at the right edge. */
  readonly flushRight?: boolean;
}

export interface Icons {
  upload(words: number): Step[];
  /** `select` takes the address `firstAddress + word`, and `store` takes the word's bits as its address. */
  readonly firstAddress: number;
  readonly select: readonly Step[];
  readonly store: readonly Step[];
}

export const STRING_COMMANDS = [
  "upper",
  "lower",
  "marquee-upper",
  "marquee-lower",
  "logo-upper",
  "logo-lower",
] as const;

export interface Style {
  readonly reverse?: boolean;
  readonly blink?: boolean;
  readonly command?: (typeof STRING_COMMANDS)[number];
}

export interface UserGlyph extends Size {
  readonly code: number;
}

export interface Encoded {
  readonly bytes: readonly number[];
  /** One for each byte, on a controller that keeps them apart from the codes. */
  readonly attributes?: readonly number[];
  /** 0 for a command that places itself. */
  readonly rows: number;
  readonly columns: number;
  /** Characters that only a doubtful code can show, each with where that is. */
  readonly doubts?: readonly (readonly [codePoint: number, where: string])[];
  /** Spaces that were put in, to start a character on a word. */
  readonly pads?: number;
  /** Settings that it leaves changed. */
  readonly unsettled?: readonly string[];
}

export interface Text {
  readonly screen: TextScreen;
  /** The dots from one address to the next, and from one line to the next. */
  readonly pitch: Size;
  readonly styles: readonly (keyof Style)[];
  /** Follows `init` when strings have attributes. */
  readonly attributeMode?: readonly Step[];
  /** Bytes that change nothing, where lines of equal width can differ in length. */
  readonly filler?: readonly number[];
  /** The same text mode, for strings that cannot count on these settings. */
  after?(unsettled: readonly string[]): Text;
  /** Whether the controller's ROM has a character. */
  has(codePoint: number): boolean;
  /** Where the ROM was assumed, and characters that it lacks suggest another: what to tell the user. */
  romCaution?(lacking: readonly number[]): Module["caution"];
  /** The characters of the ROM. */
  repertoire(): number[];
  /** For `print`: how codes are sent, and a character's two bytes. runtime/print.c says what they mean. */
  readonly printer: Printer;
  printCode(codePoint: number, own?: UserGlyph): number;
  /** Every character is in the ROM or in `user`. */
  encode(codePoints: readonly number[], style: Style, user: ReadonlyMap<number, UserGlyph>): Encoded;
}

/** The shapes in a controller's ROM are not public, so a simulator is given look-alikes. */
export type RomGlyphs = (codePoint: number, cell: RomCell) => Bitmap;

export interface Simulator {
  /** One bus write, as `glyphrom_write` gets it. Throws a BusError for traffic that the controller would not accept. */
  write(chip: number, kind: number, value: number): void;
  /** The dots on the glass. With `blinkedOff`, as they are in the other half of a blink. */
  dots(blinkedOff?: boolean): Bitmap;
  /** ST7920: the icon segments that are lit. */
  icons?(): number[];
  /** SDEC: switches the display off and on, so that it shows its stored logo. */
  restart?(): void;
}

/** The size is in dots, also for a text-only module. */
export interface Module extends Size {
  readonly name: string;
  readonly glass: Glass;
  /** From power-on to a blank, lit screen. */
  readonly init: readonly Step[];
  readonly graphics?: Graphics;
  readonly cgram?: Cgram;
  readonly icons?: Icons;
  /** Blanks the text and the graphics. */
  readonly clear: readonly Step[];
  /** Blanks the RAM that only scrolling or another page would show. */
  readonly clearHidden?: readonly Step[];
  readonly controls: readonly Control[];
  readonly text?: Text;
  /** What its name leaves open and glyphrom has assumed, and how to settle it. */
  readonly caution?: {
    readonly message: string;
    readonly cure: string;
    readonly isNote?: boolean;
    /** The assumption as a key of the wiring, for `init` to write down. */
    readonly assumed?: string;
  };
  simulate(glyphs: RomGlyphs): Simulator;
}

export interface Controller {
  readonly name: string;
  /** The sizes that it drives, in words, and some common ones. */
  readonly drives: string;
  readonly examples: readonly string[];
  readonly wiring: readonly (keyof Wiring)[];
  /** Undefined for a size that it does not drive. */
  create(size: Size, wiring: Wiring): Omit<Module, "name"> | undefined;
}

export const GLASS = {
  yellowGreen: { background: 0xa5c63b, off: 0x9bbb36, on: 0x1d2a12 },
  grey: { background: 0xd3d9d0, off: 0xc8cec5, on: 0x1b2024 },
  blue: { background: 0x1f43c8, off: 0x1b3bb4, on: 0xe9f1ff },
  oled: { background: 0x07090d, off: 0x11151c, on: 0xd5eeff },
} satisfies Record<string, Glass>;

export function checkWiring(holds: boolean, message: string, cure: string): void {
  if (!holds) fail(message, cure);
}
