// Sets a text in a box of dots: wrapped, aligned and measured.
import { inkBox, type Rect, type Size } from "../../core/bitmap.js";
import { bigEndian, concat, utf8 } from "../../core/bytes.js";
import { extentOf, setLine, type Lettering } from "../../core/glyph.js";
import { BIAS } from "../../core/typeface/format.js";
import { alignIn, type Align } from "../../images/fit.js";
import { directionOf, type Word } from "../../texts/runs.js";
import { wrapWords } from "../../texts/wrap.js";
import { paragraphsOf, type Setter } from "../setter.js";
import { alignmentOf, describeLabel, offsetIn, reportOverflow, type LayerJob } from "./layer.js";

/** Lines of codes, each with its pen's start within the box. */
export interface Block {
  readonly lines: readonly { readonly codes: readonly number[]; readonly x: number; readonly y: number }[];
  readonly overflows: readonly string[];
}

/** How far the lines' ink and advances reach outside the box, on both sides together. */
export function excessOf(lines: Block["lines"], font: Lettering, box: Size): Size {
  let [width, above, below] = [0, 0, 0];
  for (const { codes, x, y } of lines) {
    const line = setLine(codes, font);
    const inks = line.placed.flatMap((each) => {
      const own = inkBox(each.bitmap);
      return own ? [{ ...own, x: x + each.x + own.x, y: y + each.y + own.y }] : [];
    });
    const [left, right] = [
      Math.min(0, x, ...inks.map((each) => each.x)),
      Math.max(box.width, x + line.width, ...inks.map((each) => each.x + each.width)),
    ];
    width = Math.max(width, right - left - box.width);
    above = Math.max(above, ...inks.map((each) => -each.y));
    below = Math.max(below, ...inks.map((each) => each.y + each.height - box.height));
  }
  return { width, height: above + below };
}

/** The part of a box that its text may fill. */
export const insideOf = ({ layer: { padding = 0 } }: LayerJob, { width, height }: Size): Size => ({
  width: width - 2 * padding,
  height,
});

export const padLines = ({ layer: { padding = 0 } }: LayerJob, lines: Block["lines"]): Block["lines"] =>
  lines.map((line) => ({ ...line, x: line.x + padding }));

export const holdsLines = (box: Size, { height }: Lettering): boolean => box.height >= 2 * height;

/** One line is centred in its box, and several start at the top, unless `align` says otherwise. */
export function topOf(box: Size, font: Lettering, count: number, align: Align | undefined): number {
  const { y } = alignIn(
    { width: 0, height: count * font.height },
    box,
    align ?? (holdsLines(box, font) ? "top" : "center"),
  );
  return count > 1 ? Math.max(0, y) : y;
}

export function setLabel(
  job: LayerJob,
  item: number,
  language: number,
  whole: Size,
  { lettering, codesOf }: Setter,
): Block {
  const [text, box] = [job.texts[item][language], insideOf(job, whole)];
  // The strings asset reports what is wrong with its texts.
  const paragraphs = paragraphsOf(text, job.kind === "text" ? job.context.report : () => {});
  const extent = (words: readonly Word[]): Rect => extentOf(setLine(codesOf(words), lettering));
  const rows = paragraphs.flatMap(({ typed, words }) => {
    const usual = directionOf(typed) === "rtl" ? "right" : "left";
    const wrapped = holdsLines(box, lettering)
      ? wrapWords(typed, words, (line) => extent(line).width <= box.width)
      : [words];
    return wrapped.map((line) => {
      const { x, width } = extent(line);
      // What is cut off is the text's end, on whichever side that is.
      return {
        codes: codesOf(line),
        x: offsetIn(box.width - width, width > box.width ? usual : alignmentOf(job.layer.align, usual)) - x,
      };
    });
  });
  const top = topOf(box, lettering, rows.length, job.layer.align);
  const lines = rows.map((row, n) => ({ ...row, y: top + n * lettering.height }));
  const excess = excessOf(lines, lettering, box);
  return {
    lines: padLines(job, lines),
    overflows: reportOverflow(job, text, describeLabel(job, item, language), whole, excess, "dot"),
  };
}

const FAR = 0x4000;

/** For each line 01, its x and y plus 0x4000, its UTF-8 and 00. Then 00. */
export function labelBytes({ lines }: Block, box: Size): Uint8Array {
  const near = lines.filter(({ codes, x, y }) => codes.length > 0 && Math.abs(x) < FAR && y < box.height + BIAS);
  const parts = near.flatMap(({ codes, x, y }) => [
    Uint8Array.of(1, ...bigEndian(FAR + x, 2), ...bigEndian(FAR + y, 2)),
    utf8(`${String.fromCodePoint(...codes)}\0`),
  ]);
  return concat([...parts, Uint8Array.of(0)]);
}
