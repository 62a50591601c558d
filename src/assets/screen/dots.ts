// The layers of a screen on a graphic display. Each paints the report's picture as runtime/screen.c paints the glass.
import { fontsOf } from "../../config/links.js";
import {
  blank,
  crop,
  dotAt,
  generate,
  inkBox,
  intersect,
  invert,
  parseSize,
  type Bitmap,
  type Rect,
  type Size,
} from "../../core/bitmap.js";
import { bigEndian, concat, utf8 } from "../../core/bytes.js";
import { fail, withinAsync, type Place } from "../../core/diagnostics.js";
import { extentOf, setLine, type Lettering } from "../../core/glyph.js";
import { pack, PAGES } from "../../core/layouts.js";
import { BIAS } from "../../core/typeface/format.js";
import { wrapAtRunTime } from "../../core/wrap.js";
import { alignIn, type Align } from "../../images/fit.js";
import { renderPicture } from "../../images/render.js";
import { directionOf, type Word } from "../../texts/runs.js";
import { wrapWords } from "../../texts/wrap.js";
import { keyOf, linked } from "../context.js";
import { paragraphsOf, setterOf, type Setter } from "../setter.js";
import {
  alignmentOf,
  boxOf,
  describeLabel,
  filled,
  levelsOf,
  offsetIn,
  pageOf,
  reportOverflow,
  reportUndrawable,
  sampleChars,
  samplesOf,
  type Laid,
  type LayerJob,
} from "./layer.js";
import { fieldFont } from "./lettering.js";

function ink(glass: Bitmap, clip: Rect, bitmap: Bitmap, x: number, y: number, isDark: boolean): void {
  const area = intersect(clip, { width: bitmap.width, height: bitmap.height, x, y });
  for (let i = 0; area && i < area.width * area.height; i++) {
    const [atX, atY] = [area.x + (i % area.width), area.y + Math.floor(i / area.width)];
    if (dotAt(bitmap, atX - x, atY - y)) glass.dots[atY * glass.width + atX] = Number(isDark);
  }
}

const fill = (glass: Bitmap, box: Rect, isDark: boolean): void =>
  ink(glass, box, invert(blank(box.width, box.height)), box.x, box.y, isDark);

/** Lines of codes, each with its pen's start within the box. */
interface Block {
  readonly lines: readonly { readonly codes: readonly number[]; readonly x: number; readonly y: number }[];
  readonly overflows: readonly string[];
}

function paintBlock(glass: Bitmap, box: Rect, { lines }: Block, font: Lettering, isDark: boolean): void {
  for (const { codes, x, y } of lines)
    for (const each of setLine(codes, font).placed)
      ink(glass, box, each.bitmap, box.x + x + each.x, box.y + y + each.y, isDark);
}

/** How far the lines' ink and advances reach outside the box, on both sides together. */
function excessOf(lines: Block["lines"], font: Lettering, box: Size): Size {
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

const holdsLines = (box: Size, { height }: Lettering): boolean => box.height >= 2 * height;

/** One line is centred in its box, and several start at the top, unless `align` says otherwise. */
function topOf(box: Size, font: Lettering, count: number, align: Align | undefined): number {
  const { y } = alignIn(
    { width: 0, height: count * font.height },
    box,
    align ?? (holdsLines(box, font) ? "top" : "center"),
  );
  return count > 1 ? Math.max(0, y) : y;
}

function setLabel(job: LayerJob, item: number, language: number, box: Size, { lettering, codesOf }: Setter): Block {
  const text = job.texts[item][language];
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
  return {
    lines,
    overflows: reportOverflow(
      job,
      text,
      describeLabel(job, item, language),
      box,
      excessOf(lines, lettering, box),
      "dot",
    ),
  };
}

const FAR = 0x4000;

/** For each line 01, its x and y plus 0x4000, its UTF-8 and 00. Then 00. */
function labelBytes({ lines }: Block, box: Size): Uint8Array {
  const near = lines.filter(({ codes, x, y }) => codes.length > 0 && Math.abs(x) < FAR && y < box.height + BIAS);
  const parts = near.flatMap(({ codes, x, y }) => [
    Uint8Array.of(1, ...bigEndian(FAR + x, 2), ...bigEndian(FAR + y, 2)),
    utf8(`${String.fromCodePoint(...codes)}\0`),
  ]);
  return concat([...parts, Uint8Array.of(0)]);
}

function fontNames({ layer, screen, context, placeOf }: LayerJob): { names: string[]; place: Place } {
  const names = fontsOf(layer, screen, context.assets);
  if (names.length === 0)
    fail(
      "this layer has no typeface",
      "Name one with `typeface:`, here or on the screen, or give the screen `strings` that have one.",
      placeOf(),
    );
  return { names, place: layer.typeface ? placeOf("typeface") : keyOf(context, "typeface") };
}

function layLabels(job: LayerJob, glass: Size): Laid<Bitmap> {
  const { layer, kind, name, texts, languages } = job;
  const { names: fonts, place } = fontNames(job);
  if (fonts.length > 1)
    fail("only a field takes a list of fonts", "Name one typeface; its `font` may be a stack.", place);
  const setter = setterOf(linked(job.context, fonts[0], ["typeface"], place));
  const box = boxOf(job, glass, kind === "list" ? {} : { height: setter.lettering.height });
  const row = { ...box, height: kind === "list" ? (layer.rowHeight ?? setter.lettering.height) : box.height };
  const rows = Math.floor(box.height / row.height);
  if (rows === 0) fail(`this list has no room for a row of ${row.height} dots`, "Enlarge its `size`.", job.placeOf());
  const blocks = texts.map((_, item) =>
    [...languages.keys()].map((language) => setLabel(job, item, language, row, setter)),
  );
  const common = { box, fonts, label: 0, isInverted: layer.invert ?? false };
  return {
    part:
      kind === "list" || kind === "choice"
        ? { ...common, kind, name, items: layer.items ?? [], rowHeight: row.height }
        : { ...common, kind: "label" },
    labels: blocks.map((each) => each.map((block) => labelBytes(block, row))),
    variants: Math.ceil(texts.length / rows),
    paint(canvas, language, variant) {
      const { selected, shown } = pageOf(texts.length, rows, variant);
      shown.forEach((item, n) => {
        const [area, isMarked] = [{ ...row, y: row.y + n * row.height }, kind === "list" && item === selected];
        if (isMarked) fill(canvas, area, !common.isInverted);
        paintBlock(canvas, area, blocks[item][language], setter.lettering, isMarked === common.isInverted);
      });
      return { value: layer.items && selected, overflows: shown.flatMap((item) => blocks[item][language].overflows) };
    },
  };
}

function layField(job: LayerJob, glass: Size): Laid<Bitmap> {
  const { layer, name, context } = job;
  const { names: fonts, place } = fontNames(job);
  const assets = fonts.map((each) => linked(context, each, ["typeface", "font"], place));
  if (assets.some((asset) => asset.type === "font" && asset.lookup.kind === "sdec"))
    fail("a field cannot be drawn from the `sdec` bank", "Use one code page.", place);
  const font = fieldFont(assets);
  // A lone typeface has taken these characters in, or has reported them.
  if (assets.length > 1 || assets[0].type === "font")
    reportUndrawable(job, (codePoint) => font.codeOf(codePoint) !== undefined, `${fonts.join(" and ")} cannot draw`);
  const box = boxOf(job, glass, { height: font.height });
  const [align, wraps] = [alignmentOf(layer.align, "left"), holdsLines(box, font)];
  const top = wraps ? 0 : topOf(box, font, 1, layer.align);
  const samples = samplesOf(job);
  const blocks = samples.map((sample): Block => {
    const codes = sampleChars(sample, context.report).map((each) => font.codeOf(each) ?? each);
    const lines = wrapAtRunTime(codes, font, wraps ? box.width : Infinity, font.isUnicode).map((line, n) => ({
      codes: line,
      x: offsetIn(Math.max(0, box.width - setLine(line, font).width), align),
      y: top + n * font.height,
    }));
    return {
      lines,
      overflows: reportOverflow(job, sample, `the sample "${sample.text}"`, box, excessOf(lines, font, box), "dot"),
    };
  });
  return {
    part: { kind: "field", name, box, fonts, align, wraps, y: box.y + top, isInverted: layer.invert ?? false },
    variants: samples.length,
    paint(canvas, _, variant) {
      const n = Math.min(variant, samples.length - 1);
      paintBlock(canvas, box, blocks[n], font, !layer.invert);
      return { value: samples[n].text, overflows: blocks[n].overflows };
    },
  };
}

function layBar(job: LayerJob, glass: Size): Laid<Bitmap> {
  const [box, levels, isDark] = [boxOf(job, glass, { height: 8 }), levelsOf(job), !job.layer.invert];
  const edge = Math.min(box.width, box.height) >= 4 ? 1 : 0;
  const inner = { x: box.x + edge, y: box.y + edge, width: box.width - 2 * edge, height: box.height - 2 * edge };
  return {
    part: { kind: "bar", name: job.name, box, isInverted: !isDark },
    variants: levels.length,
    paint(canvas, _, variant) {
      const value = levels[Math.min(variant, levels.length - 1)];
      const outline = generate(
        box.width,
        box.height,
        (x, y) => edge && (x === 0 || y === 0 || x === box.width - 1 || y === box.height - 1),
      );
      ink(canvas, box, outline, box.x, box.y, isDark);
      const height = filled(value, inner.height);
      fill(
        canvas,
        box.height > box.width
          ? { ...inner, y: inner.y + inner.height - height, height }
          : { ...inner, width: filled(value, inner.width) },
        isDark,
      );
      return { value, overflows: [] };
    },
  };
}

async function layPicture(job: LayerJob, glass: Size): Promise<Laid<Bitmap>> {
  const { layer, name, context } = job;
  const room = layer.size ? parseSize(layer.size) : layer.at ? undefined : glass;
  const { frames, x, y } = await withinAsync(job.placeOf("file"), () =>
    renderPicture(context.read(name), room, layer, context.report),
  );
  if (frames.length > 1) fail(`${name} is an animation`, "Choose one frame with `frame:`.", job.placeOf("file"));
  const box = boxOf(job, glass, room ?? frames[0]);
  const bitmap = crop(frames[0], { ...box, x: -x, y: -y });
  const picture = pack(bitmap, PAGES);
  return {
    part: { kind: "picture", box, offset: 0, size: picture.length, isInverted: layer.invert ?? false },
    picture,
    variants: 1,
    paint(canvas) {
      ink(canvas, box, bitmap, box.x, box.y, !layer.invert);
      return { overflows: [] };
    },
  };
}

export async function layDots(job: LayerJob, glass: Size): Promise<Laid<Bitmap>> {
  const lay =
    job.kind === "file" ? layPicture : job.kind === "field" ? layField : job.kind === "bar" ? layBar : layLabels;
  const laid = await lay(job, glass);
  return {
    ...laid,
    paint(canvas, language, variant) {
      if (laid.part.isInverted) fill(canvas, laid.part.box, true);
      return laid.paint(canvas, language, variant);
    },
  };
}
