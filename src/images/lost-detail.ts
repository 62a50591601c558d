// Warnings for a picture that loses more than its greys when it becomes dots.
import type { Bitmap } from "../core/bitmap.js";
import { warning, type Problem } from "../core/diagnostics.js";
import type { Picture } from "./picture.js";

export function allOneTone(name: string, picture: Picture, frames: readonly Bitmap[]): Problem | undefined {
  const dot = frames[0].dots[0];
  if (frames.some((frame) => frame.dots.includes(dot ^ 1))) return undefined;
  let [darkest, lightest] = [255, 0];
  for (const level of picture.luma) [darkest, lightest] = [Math.min(darkest, level), Math.max(lightest, level)];
  const cure =
    lightest > darkest
      ? `Its luma runs from ${darkest} to ${lightest}: try \`threshold: ${(darkest + lightest + 1) >> 1}\` or \`dither: atkinson\`.`
      : dot
        ? "If it was drawn on a transparent background, save it again with its alpha channel."
        : "If it is white on a transparent background, draw it in black, or put it on black and use `invert: true`.";
  return warning(`${name} comes out all ${dot ? "dark" : "blank"}`, cure);
}

/** Two colours count if their luma is this far apart, and they meet along so many dots, with so much blur between. */
const BORDER = { contrast: 24, length: 6, blur: 4 };

/** The pairs of solid colours that meet, as luma, the darker first. The longest border comes first. */
function findBorders({ width, height, luma }: Picture): [darker: number, lighter: number][] {
  const lengths = new Map<number, number>();
  function scan(start: number, step: number, count: number, aside: number): void {
    for (let n = 1, last = -1; n < count; n++) {
      const i = start + n * step;
      const isSolid = luma[i] === luma[i - step] && luma[i] === luma[i + aside] && luma[i] === luma[i + aside - step];
      if (!isSolid) continue;
      if (last >= 0 && i - last <= (BORDER.blur + 2) * step && Math.abs(luma[i] - luma[last]) >= BORDER.contrast) {
        const [darker, lighter] = [Math.min(luma[i], luma[last]), Math.max(luma[i], luma[last])];
        // With a line of a third colour between them, the two do not meet.
        let isRamp = true;
        for (let at = last + step; at < i; at += step)
          isRamp &&= luma[at] > darker - BORDER.contrast && luma[at] < lighter + BORDER.contrast;
        if (isRamp) lengths.set(256 * darker + lighter, (lengths.get(256 * darker + lighter) ?? 0) + 1);
      }
      last = i;
    }
  }
  for (let y = 0; y + 1 < height; y++) scan(y * width, 1, width, width);
  for (let x = 0; x + 1 < width; x++) scan(x, width, height, 1);
  return [...lengths]
    .filter(([, length]) => length >= BORDER.length)
    .sort((a, b) => b[1] - a[1])
    .map(([pair]) => [pair >> 8, pair & 255]);
}

/** A solid shape that meets another colour on its own side of the threshold has no outline left: orange on white. */
export function mergedColours(name: string, picture: Picture, threshold: number): Problem | undefined {
  const borders = findBorders(picture);
  const lost = borders.find(([darker, lighter]) => darker < threshold === lighter < threshold);
  if (!lost) return undefined;
  const above = borders.reduce((most, [darker]) => Math.max(most, darker), 0);
  const upTo = borders.reduce((least, [, lighter]) => Math.min(least, lighter), 255);
  const cure =
    above < upTo
      ? `\`threshold: ${(above + upTo + 1) >> 1}\` parts them, and \`dither: bayer\` shades them.`
      : "No threshold keeps every shape: redraw it in two colours, or shade it with `dither: bayer`.";
  return warning(
    `${name} loses a shape: its colours of luma ${lost[0]} and ${lost[1]} (0 is black, 255 white) come out the same`,
    `${cure} \`threshold: ${threshold}\` keeps it as it is.`,
  );
}
