// The kerning of an outline font, in whole dots.
import { dotAt } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import type { Glyph } from "../../core/glyph.js";
import type { Pair } from "../../core/typeface/encode.js";
import type { SfntFont } from "../outline/font.js";
import { outlineShaper } from "./harfbuzz.js";

/** Only kerning may move a glyph here. */
const OTHER_FEATURES = ["liga", "clig", "calt", "rlig", "ccmp", "locl", "rclt"];

/** HarfBuzz takes one script at a time. Signs go with each. Digits stand still, and other scripts are shaped. */
const SCRIPTS = [
  /[A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u024f\u1e00-\u1eff]/,
  /[\u0386-\u03ce]/,
  /[\u0400-\u0482\u048a-\u04ff]/,
];
const SIGNS = /[ -/:-@[-`{-~\xa1-\xac\xb0-\xbf\u2010-\u2027\u2039\u203a]/;

/** Whether two glyphs' dots meet, also at a corner, when the second's pen is `distance` from the first's. */
function touch(first: Glyph, second: Glyph, distance: number): boolean {
  const [right, down] = [distance + second.left - first.left, first.top - second.top];
  for (let x = 0; x < Math.min(second.bitmap.width, first.bitmap.width - right + 1); x++) {
    for (let y = 0; y < second.bitmap.height; y++) {
      if (!dotAt(second.bitmap, x, y)) continue;
      for (let n = 0; n < 9; n++)
        if (dotAt(first.bitmap, x + right + (n % 3) - 1, y + down + Math.floor(n / 3) - 1)) return true;
    }
  }
  return false;
}

/** `glyphs` are those that this font gave, by code point. A pair is never kerned so far that its dots meet. */
export async function kerningPairs(font: SfntFont, size: number, glyphs: ReadonlyMap<number, Glyph>): Promise<Pair[]> {
  if (!font.tables.has("GPOS") && !font.tables.has("kern")) return [];
  const { unitsPerEm } = font.face;
  const shaper = await outlineShaper(font, unitsPerEm, OTHER_FEATURES);
  const matching = (kind: RegExp): number[] =>
    [...glyphs.keys()].filter((code) => code <= 0xffff && kind.test(String.fromCharCode(code)) && font.indexOf(code));
  const pairs = new Map<number, Pair>();
  function add(left: number, right: number, units: number): void {
    let dots = Math.sign(units) * Math.round((Math.abs(units) * size) / unitsPerEm);
    const [first, second] = [glyphs.get(left), glyphs.get(right)];
    while (first && second && dots < 0 && touch(first, second, first.advance + dots)) dots++;
    if (dots !== 0) pairs.set(left * 0x10000 + right, { left, right, dots: clamp(dots, -127, 127) });
  }
  const signs = matching(SIGNS);
  for (const letters of SCRIPTS.map(matching)) {
    const codes = [...letters, ...signs];
    const advances = new Map(codes.map((code) => [code, shaper.shape([code], false)[0]?.advance ?? 0]));
    codes.forEach((code, i) => {
      // Between each of the rest in turn, it meets them on both sides. The first letter tells the script.
      const text = [codes[0], ...codes.slice(i).flatMap((other) => [code, other]), code];
      const shaped = shaper.shape(text, false);
      for (let n = 1; n + 1 < text.length && shaped.length === text.length; n++) {
        const units = shaped[n].advance - shaped[n].x + shaped[n + 1].x - (advances.get(text[n]) ?? 0);
        if (units !== 0) add(text[n], text[n + 1], units);
      }
    });
  }
  return [...pairs].sort(([a], [b]) => a - b).map(([, pair]) => pair);
}
