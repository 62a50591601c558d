// A font with no tables draws each mark as if it were the only one. Two that would overprint are moved apart.
import type { Rect } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import type { Glyph } from "../../core/glyph.js";
import type { Positioned } from "./harfbuzz.js";

/** The signs of India's scripts are drawn around one another on purpose. */
const isIndic = (codePoint: number): boolean => codePoint >= 0x900 && codePoint < 0xe00;

const overlaps = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** `run` is in typed order. Its glyphs are trimmed, and their `top` counts from the top of the line. */
export function stackMarks(
  run: readonly Positioned[],
  glyphOf: (codePoint: number) => Glyph | undefined,
  height: number,
): Positioned[] {
  const placed = [...run];
  function inkOf({ glyph, x, y }: Positioned): Rect | undefined {
    const found = glyphOf(glyph);
    return found && { x: found.left + x, y: -found.top - y, width: found.bitmap.width, height: found.bitmap.height };
  }
  let letter: Rect | undefined;
  run.forEach((each, i) => {
    if (each.advance > 0) letter = inkOf(each);
    if (each.advance > 0 || run[i - 1]?.advance !== 0 || isIndic(each.glyph)) return;
    const [inner, outer] = [inkOf(placed[i - 1]), inkOf(each)];
    if (!letter || !inner || !outer || !overlaps(inner, outer)) return;
    const isAbove = 2 * outer.y + outer.height < 2 * letter.y + letter.height;
    const [innerEnd, outerEnd] = [inner.y + inner.height, outer.y + outer.height];
    const [wanted, toEdge, toLetter, up] = isAbove
      ? [outerEnd - inner.y, outer.y, letter.y - innerEnd, 1]
      : [innerEnd - outer.y, height - outerEnd, inner.y - letter.y - letter.height, -1];
    // The later mark goes out as far as the line allows, and then the earlier one goes in.
    const out = clamp(toEdge, 0, wanted);
    placed[i] = { ...each, y: each.y + up * out };
    placed[i - 1] = { ...placed[i - 1], y: placed[i - 1].y - up * clamp(toLetter, 0, wanted - out) };
  });
  return placed;
}
