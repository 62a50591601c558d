// What glyph sheets and existing ROMs share: whole cells, found by their codes.
import { charsetName, findCharset } from "../../charsets/catalogue.js";
import { parseChars } from "../../charsets/ranges.js";
import { sdecBank } from "../../charsets/sdec.js";
import type { Bitmap } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import { fail } from "../../core/diagnostics.js";
import { baseName, type InputFile } from "../../core/input.js";
import { isSpace } from "../../core/unicode.js";
import { isCell, SLOT_BASE, type Drawer, type Source, type Room } from "../glyph.js";
import { centred } from "../place.js";

export interface CellFont {
  /** What the codes mean. */
  readonly charset: string;
  /** The code of each cell. */
  readonly codes: ArrayLike<number>;
  bitmap(index: number): Bitmap;
}

/** The order of the cells that a source declares: its charset's, or else that of its `chars`. */
export function declaredOrder(file: InputFile, source: Source): Pick<CellFont, "charset" | "codes"> {
  if (source.charset !== undefined && charsetName(source.charset) !== "unicode") {
    const { name, codes } = findCharset(source.charset);
    return { charset: name, codes };
  }
  const ranges = parseChars(
    source.chars ??
      fail(`${file.name} does not say which characters it holds`, "Add `charset:`, or `chars:` with them in order."),
  );
  if (ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0) > 0x110000)
    fail("`chars` lists more characters than there are", "List each once.");
  return { charset: "unicode", codes: ranges.flatMap(([first, last]) => range(first, last)) };
}

function codesOf(charset: string): (codePoint: number) => number[] {
  if (charset === "unicode") return (codePoint) => [codePoint];
  if (charset !== "sdec") return (codePoint) => [findCharset(charset).encode(codePoint) ?? -1];
  const { codes, codePoints } = sdecBank();
  return (codePoint) => [...codes.filter((_, i) => codePoints[i] === codePoint)];
}

export function cellDrawer(file: InputFile, font: CellFont, room: Room): Drawer {
  const indices = new Map<number, number>();
  for (let i = font.codes.length - 1; i >= 0; i--) indices.set(font.codes[i], i);
  const encode = codesOf(font.charset);
  return {
    info: { name: baseName(file.name), licence: null, copyright: null },
    verbatim: true,
    needs: font.codes.length > 0 ? font.bitmap(0).height : undefined,
    draw(codePoint) {
      const isSlot = codePoint >= SLOT_BASE;
      const codes = !isSlot
        ? encode(codePoint)
        : isCell(room) && room.charset === font.charset
          ? [codePoint - SLOT_BASE]
          : [];
      const bitmaps = codes.flatMap((code) => indices.get(code) ?? []).map(font.bitmap);
      // A character that stands in several cells may have been edited in only one.
      if (bitmaps.some((other) => Buffer.compare(other.dots, bitmaps[0].dots) !== 0)) {
        fail(
          `${file.name} draws ${String.fromCodePoint(codePoint)} in several cells, and they differ`,
          "Make them the same, or draw it once in a .glyphs file.",
        );
      }
      const [bitmap] = bitmaps;
      // An empty cell is a glyph that the font lacks.
      return bitmap && (isSlot || isSpace(codePoint) || bitmap.dots.includes(1)) ? centred(bitmap, room) : undefined;
    },
  };
}
