import type { Rect, Size } from "../core/bitmap.js";
import { fail } from "../core/diagnostics.js";
import type { Layout } from "../core/layouts.js";
import type { Glass } from "../core/model.js";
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
}

export interface ChipWiring {
  readonly adc?: "normal" | "reversed";
  /** The RAM column of the chip's leftmost dot. */
  readonly column?: number;
  readonly width?: number;
}

/** A part of the glass whose bytes are sent in one run. */
export interface Block {
  readonly area: Rect;
  readonly chip: number;
  readonly before: readonly Step[];
  readonly after?: readonly Step[];
}

export interface Graphics {
  readonly layout: Layout;
  /** A sprite's rectangle is widened to multiples of this. */
  readonly unit: Size;
  /** The dots that a row of RAM holds, where that is more than the glass shows. */
  readonly ramWidth?: number;
  /** The blocks that cover an aligned area, in the order in which they are sent. */
  blocks(area: Rect): Block[];
  readonly before?: readonly Step[];
  readonly after?: readonly Step[];
}

/** The size is in dots, also for a text-only module. */
export interface Module extends Size {
  readonly name: string;
  readonly glass: Glass;
  /** From power-on to a blank, lit screen. */
  readonly init: readonly Step[];
  readonly graphics?: Graphics;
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
