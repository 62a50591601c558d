// What `import` finds in a file.
import type { Position, Problem } from "../core/diagnostics.js";
import type { Glyph } from "../core/glyph.js";
import type { Flip } from "../images/picture.js";
import type { Clues, Verdict } from "./reading.js";

interface Named {
  /** As the old source has it. */
  readonly name: string;
  /** Where it is: a line, or an offset in a dump. */
  readonly at: Position;
  readonly where: string;
}

/** Bytes that may be cells of a font, or a picture. */
export interface Block extends Named {
  readonly clues: Clues;
  /** What is known already, in a dump. */
  readonly verdict?: Verdict;
  /** Where the search of a dump found it. With `isGuess`, nothing marks its ends. */
  readonly place?: { readonly at: number; readonly length: number; readonly isGuess: boolean };
  /** Its frames are in this module's order. */
  readonly module?: string;
  /** Its glyphs are exactly this charset's slots. */
  readonly charset?: string;
  /** Bytes before the dots. */
  readonly prefix?: readonly number[];
  /** A byte before each glyph. */
  readonly widths?: readonly number[];
  /** How its source picture must be turned over to give the old bytes. */
  readonly flip?: Flip;
  /** What the user should know of how it was read. */
  readonly remark?: string;
}

/** A font that says all about its glyphs. `top` counts from the baseline. */
export interface MetricFont extends Named {
  readonly format: "u8g2" | "gfx";
  readonly glyphs: ReadonlyMap<number, Glyph>;
  /** From one line to the next, if the font says. */
  readonly height?: number;
  readonly copyright?: string;
  readonly remark?: string;
}

export interface Finds {
  readonly blocks: readonly Block[];
  readonly fonts: readonly MetricFont[];
  /** Arrays that cannot be read, each with the line and the reason. */
  readonly unread: readonly { readonly name: string; readonly problems: readonly Problem[] }[];
}
