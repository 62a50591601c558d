// Outlines through opentype.js, which knows variable fonts and every rare form of glyph.
import { createRequire } from "node:module";
import { reasonOf } from "../../core/diagnostics.js";
import { damaged, type InputFile } from "../../core/input.js";
import { CUBIC, LINE, MOVE, QUADRATIC, type Outline } from "../fit/outline.js";
import { writeTables, type Tables } from "./sfnt.js";

// opentype.js 2 ships no types; these are the parts that we use.
interface Command extends Record<"x" | "y" | "x1" | "y1" | "x2" | "y2", number> {
  readonly type: "M" | "L" | "Q" | "C" | "Z";
}
interface OpenTypeGlyph {
  readonly path: { readonly commands: readonly Command[] };
}
interface Font {
  readonly glyphs: { get(index: number): OpenTypeGlyph };
  readonly variation?: { getTransform(glyph: OpenTypeGlyph, coords: Record<string, number>): OpenTypeGlyph };
}
interface OpenType {
  parse(buffer: ArrayBuffer, options: { lowMemory: boolean }): Font;
}

/** Layout, hints and bitmaps are of no use here, and slow to parse. */
const NEEDED = "head,hhea,maxp,hmtx,name,cmap,post,loca,glyf,CFF ,CFF2,fvar,gvar,avar".split(",");

/** A parsed font keeps each glyph that it has read, about 50 KB for an ideograph. After so many, it is parsed again. */
const MOST_KEPT = 500;

function toOutline(commands: readonly Command[]): Outline {
  const outline: number[] = [];
  for (const { type, x, y, x1, y1, x2, y2 } of commands) {
    if (type === "C") outline.push(CUBIC, x1, y1, x2, y2, x, y);
    else if (type === "Q") outline.push(QUADRATIC, x1, y1, x, y);
    else if (type !== "Z") outline.push(type === "M" ? MOVE : LINE, x, y);
  }
  return outline;
}

/** Returns a function from a glyph's index to its outline. Nothing is loaded until it is called. */
export function opentypeReader(file: InputFile, tables: Tables, weight?: number): (index: number) => Outline {
  let bytes: ArrayBuffer | undefined;
  let font: Font | undefined;
  let count = 0;
  return (index) => {
    try {
      const opentype = createRequire(import.meta.url)("opentype.js") as OpenType;
      bytes ??= writeTables(new Map([...tables].filter(([tag]) => NEEDED.includes(tag)))).buffer;
      if (!font || ++count % MOST_KEPT === 0) font = opentype.parse(bytes, { lowMemory: true });
      const glyph = font.glyphs.get(index);
      // Asking for the path makes it read the points, which the variations start from.
      const { path } = glyph;
      const varied = weight === undefined ? undefined : font.variation?.getTransform(glyph, { wght: weight });
      return toOutline((varied?.path ?? path).commands);
    } catch (caught) {
      return damaged(file, `opentype.js cannot read one of its glyphs (${reasonOf(caught)})`);
    }
  };
}
