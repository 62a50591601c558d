// Dots as text, two rows to a line, which keeps them about square.
import { dotAt, type Bitmap } from "../core/bitmap.js";
import { range } from "../core/bytes.js";
import { displayWidth } from "../core/unicode.js";

/** In a frame, with a caption above. All lines are equally wide. */
export function framed(caption: string, bitmap: Bitmap): string[] {
  const rows = range(0, Math.ceil(bitmap.height / 2) - 1).map((line) =>
    range(0, bitmap.width - 1)
      .map((x) => " ▀▄█"[dotAt(bitmap, x, 2 * line) + 2 * dotAt(bitmap, x, 2 * line + 1)])
      .join(""),
  );
  const rule = "─".repeat(bitmap.width);
  const lines = [caption, `┌${rule}┐`, ...rows.map((row) => `│${row}│`), `└${rule}┘`];
  const width = Math.max(displayWidth(caption), bitmap.width + 2);
  return lines.map((line) => line + " ".repeat(width - displayWidth(line)));
}

/** Side by side, as far as `columns` allow. */
export function arrange(blocks: readonly (readonly string[])[], columns: number): string[] {
  const bands: (readonly string[])[][] = [];
  let used = Infinity;
  for (const block of blocks) {
    const width = displayWidth(block[0]) + 1;
    if (used + width > columns + 1) {
      bands.push([]);
      used = 0;
    }
    used += width;
    bands[bands.length - 1].push(block);
  }
  return bands.flatMap((band) =>
    range(0, Math.max(...band.map((block) => block.length)) - 1).map((line) =>
      band
        .map((block) => block[line] ?? " ".repeat(displayWidth(block[0])))
        .join(" ")
        .trimEnd(),
    ),
  );
}
