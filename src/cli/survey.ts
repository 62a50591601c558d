// What `import` and `show` say of what they found.
import { formatSize, type Bitmap } from "../core/bitmap.js";
import { address } from "../core/bytes.js";
import { plural } from "../core/diagnostics.js";
import { drawLines, wholeCell } from "../core/glyph.js";
import { packedSize } from "../core/layouts.js";
import type { Block } from "../import/find.js";
import { readAs, type Reading } from "../import/reading.js";
import { framesOf } from "../import/settle.js";

/** The flags that say all of this, so that nothing is left to detect. */
export function flagsFor({ place, module }: Block, reading: Reading): string {
  const { kind, layout, bits, isInverted } = reading;
  const order = `--${kind === "font" ? "cell" : "size"} ${formatSize(reading)} --layout ${layout} --bits ${bits}`;
  return [
    place && `--at ${address(place.at)} --length ${place.length}`,
    module ? `--module ${module}` : order,
    kind === "font" && (isInverted ? "--invert" : "--no-invert"),
  ]
    .filter(Boolean)
    .join(" ");
}

export const GUESSED_ENDS = "where it starts and ends is a guess";

export function describeReading({ clues, module }: Block, reading: Reading): string {
  const count = clues.bytes.length / packedSize(reading, { order: reading.layout });
  if (module) return `a frame of the ${module}`;
  const what = reading.kind === "font" ? plural(count, "glyph") : count > 1 ? plural(count, "picture") : "a picture";
  return `${what} of ${formatSize(reading)} in ${reading.layout}, ${reading.bits} first${reading.isInverted ? ", inverted" : ""}`;
}

/** The first inked glyphs side by side, as wide as `columns`. */
export function strip(glyphs: readonly Bitmap[], columns: number): Bitmap {
  const inked = glyphs.filter(({ dots }) => dots.includes(1));
  let width = 0;
  const shown = inked.filter((glyph, i) =>
    i === 0 || width < columns ? (width += glyph.width + 1) <= columns || i === 0 : false,
  );
  const height = Math.max(1, ...shown.map((glyph) => glyph.height));
  return drawLines([[...shown.keys()]], {
    height,
    glyph: (i) => ({ ...wholeCell(shown[i]), advance: shown[i].width + 1 }),
  });
}

export function sampleOf(block: Block, reading: Reading, columns: number): Bitmap {
  return reading.kind === "font"
    ? strip(
        readAs(block.clues.bytes.subarray(0, 256 * packedSize(reading, { order: reading.layout })), reading),
        columns,
      )
    : framesOf(block, reading)[0];
}
