// How large an outline font is drawn, and on which baseline. Only the font and the cell decide, never the characters
// asked for: adding one to a subset must not change the others.
import { inkBox } from "../../core/bitmap.js";
import type { Glyph } from "../../core/glyph.js";
import { extent } from "../bitmap-drawer.js";
import { isCell, widthOf, type Reach, type Room, type Setup } from "../glyph.js";
import { probe, probeIdeographs, probeLetters, type SfntFont } from "./font.js";
import type { Hinting } from "./freetype.js";

export interface Setting {
  readonly size: number;
  /** Rows above the baseline. */
  readonly baseline: number;
}

const SMALLEST = 4;
const TALL_AND_DEEP = "Hbdfhklgjpqy0";

const inkWidth = (glyph: Glyph): number => inkBox(glyph.bitmap)?.width ?? 0;

/** Arabic, Hebrew, Thai and Devanagari reach further than Latin. In a font of many scripts, Latin still decides. */
function probeScripts(font: SfntFont): number[] {
  return probe(font, "Жж").length > 0
    ? []
    : probe(font, "أإآلجعميكگלקן\u05b0\u05b3\u05b8\u05b9\u05bb\u05c1ปญฎโไ\u0e49\u0e39\u093f\u0940\u0941\u0942\u0948");
}

export function isMonospaced(font: SfntFont): boolean {
  // A font of only digits, such as a seven-segment one, is judged by those.
  const probes = probe(font, "iW").length > 0 ? "iW0" : "018";
  const advances = probe(font, probes).map((index) => font.face.metrics(index).advance);
  return advances.length > 1 && new Set(advances).size === 1;
}

/** The largest size at which accented capitals and descenders fit, and ordinary letters need no condensing. */
export function setLetters(
  font: SfntFont,
  room: Room,
  hinting: Hinting,
  fixedSize: number | undefined,
): Setting & Pick<Setup, "reach" | "needs"> {
  const draw = (indices: number[], size: number): Glyph[] =>
    indices.map((index) => font.face.render(index, hinting, size, size));
  const scripts = isCell(room) ? [] : probeScripts(font);
  // The first glyphs of a font with no Latin are no guide to its letters: they may be much taller signs.
  const plain = scripts.length > 0 ? [...probe(font, TALL_AND_DEEP), ...scripts] : probeLetters(font, TALL_AND_DEEP);
  // Under 12 rows, room for accents would shrink every letter past reading; those capitals are squeezed instead.
  const tall = room.height < 12 ? plain : [...plain, ...probe(font, "ÅÉÄ")];
  // A Thai tone mark stands on top of a vowel, which only shaping would show.
  const [vowel, tone] = scripts.length === 0 ? [] : probe(font, "\u0e35\u0e49");
  function reachOfTall(size: number): Reach | undefined {
    const [under, over] = tone === undefined ? [] : draw([vowel, tone], size);
    return extent([...draw(tall, size), over && { ...over, top: under.top + over.bitmap.height }]);
  }
  const ordinary = probe(font, "0no");
  const monospaced = isMonospaced(font);
  const fits = (size: number): boolean => {
    const ink = reachOfTall(size);
    if (ink && ink.above + ink.below > room.height) return false;
    return draw(ordinary, size).every((glyph) =>
      monospaced ? glyph.advance <= widthOf(room) : inkWidth(glyph) < widthOf(room),
    );
  };
  let size = fixedSize ?? Math.ceil(room.height * 1.5);
  while (fixedSize === undefined && size > SMALLEST && !fits(size)) size--;
  const [whole, unaccented] = [reachOfTall(size), extent(draw(plain, size))];
  if (!whole || !unaccented) return { size, baseline: Math.round(room.height * 0.8) };
  const spare = room.height - whole.above - whole.below;
  // At a size that is too large, accents give way first, then descenders.
  const baseline =
    spare >= 0 ? whole.above + ((spare + 1) >> 1) : Math.max(room.height - unaccented.below, unaccented.above);
  const needs = fixedSize === undefined ? undefined : whole.above + whole.below;
  return { size, baseline: Math.min(room.height, baseline), reach: tone === undefined ? unaccented : whole, needs };
}

/** The box that a font's ideographs fill, in font units; `bottom` is negative below the baseline. */
export interface Square {
  readonly top: number;
  readonly bottom: number;
}

export function ideographSquare(font: SfntFont): Square | undefined {
  const boxes = probeIdeographs(font)
    .map(font.face.metrics)
    .filter((box) => box.height > 0);
  if (boxes.length === 0) return undefined;
  return {
    top: Math.max(...boxes.map((box) => box.top)),
    bottom: Math.min(...boxes.map((box) => box.top - box.height)),
  };
}

/** Ideographs take the whole cell as their em, centred by their ink. */
export function setIdeographs(font: SfntFont, square: Square, room: Room, fixedSize: number | undefined): Setting {
  const size = fixedSize ?? Math.min(widthOf(room), room.height);
  return {
    size,
    baseline: Math.round((room.height + ((square.top + square.bottom) * size) / font.face.unitsPerEm) / 2),
  };
}
