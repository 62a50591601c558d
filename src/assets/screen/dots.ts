// The layers of a screen on a graphic display. Each paints the report's picture as runtime/screen.c paints the glass.
import { fontsOf } from "../../config/links.js";
import {
  blank,
  crop,
  dotAt,
  generate,
  intersect,
  invert,
  parseSize,
  type Bitmap,
  type Rect,
  type Size,
} from "../../core/bitmap.js";
import { fail, withinAsync, type Place } from "../../core/diagnostics.js";
import { setLine, type Lettering } from "../../core/glyph.js";
import { pack, PAGES } from "../../core/layouts.js";
import type { PlacedGlyph } from "../../core/screen.js";
import { wrapAtRunTime } from "../../core/wrap.js";
import { renderPicture } from "../../images/render.js";
import { keyOf, linked } from "../context.js";
import { setterOf } from "../setter.js";
import { excessOf, holdsLines, insideOf, labelBytes, padLines, setLabel, topOf, type Block } from "./block.js";
import {
  alignmentOf,
  boxOf,
  filled,
  levelsOf,
  markedIn,
  offsetIn,
  pageOf,
  reportOverflow,
  reportUndrawable,
  sampleChars,
  samplesOf,
  variantsOf,
  type Laid,
  type LayerJob,
} from "./layer.js";
import { fieldFont, type FieldFont } from "./lettering.js";

function ink(glass: Bitmap, clip: Rect, bitmap: Bitmap, x: number, y: number, isDark: boolean): void {
  const area = intersect(clip, { width: bitmap.width, height: bitmap.height, x, y });
  for (let i = 0; area && i < area.width * area.height; i++) {
    const [atX, atY] = [area.x + (i % area.width), area.y + Math.floor(i / area.width)];
    if (dotAt(bitmap, atX - x, atY - y)) glass.dots[atY * glass.width + atX] = Number(isDark);
  }
}

const fill = (glass: Bitmap, box: Rect, isDark: boolean): void =>
  ink(glass, box, invert(blank(box.width, box.height)), box.x, box.y, isDark);

function frame(glass: Bitmap, box: Rect, isDark: boolean): void {
  const { width, height } = box;
  const outline = generate(width, height, (x, y) => x === 0 || y === 0 || x === width - 1 || y === height - 1);
  ink(glass, box, outline, box.x, box.y, isDark);
}

/** Returns where each glyph is: as high as its line, so that a small one is easy to click. */
function paintBlock(
  glass: Bitmap,
  box: Rect,
  { lines }: Block,
  font: Lettering,
  isDark: boolean,
  nameOf: FieldFont["nameOf"],
): PlacedGlyph[] {
  return lines.flatMap(({ codes, x, y }) =>
    setLine(codes, font).placed.flatMap((each, i) => {
      ink(glass, box, each.bitmap, box.x + x + each.x, box.y + y + each.y, isDark);
      const shown = intersect(box, {
        x: box.x + x + each.x,
        y: box.y + y,
        width: each.bitmap.width + 1,
        height: font.height,
      });
      return shown ? [{ ...nameOf(codes[i]), box: shown }] : [];
    }),
  );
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
  if (job.context.assets.get(fonts[0])?.type === "font")
    fail(
      `"${fonts[0]}" is a font ROM, and only a field is drawn from one`,
      "Give this layer a `typeface` asset.",
      place,
    );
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
    variants: variantsOf(blocks, rows),
    paint(canvas, language, variant) {
      const { selected, shown } = pageOf(texts.length, rows, variant);
      const glyphs: PlacedGlyph[] = [];
      const nameOf: FieldFont["nameOf"] = (codePoint) => ({ asset: fonts[0], codePoint });
      const overflows = shown.flatMap((item, n) => {
        const [area, isMarked] = [{ ...row, y: row.y + n * row.height }, kind === "list" && item === selected];
        if (isMarked) fill(canvas, area, !common.isInverted);
        glyphs.push(
          ...paintBlock(canvas, area, blocks[item][language], setter.lettering, isMarked === common.isInverted, nameOf),
        );
        return markedIn(area, blocks[item][language].overflows);
      });
      return { value: layer.items && selected, overflows, glyphs };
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
  const [samples, inside, padding] = [samplesOf(job), insideOf(job, box), layer.padding ?? 0];
  const blocks = samples.map((sample): Block => {
    const codes = sampleChars(sample, context.report).map((each) => font.codeOf(each) ?? each);
    const lines = wrapAtRunTime(codes, font, wraps ? inside.width : Infinity, font.isUnicode).map((line, n) => ({
      codes: line,
      x: offsetIn(Math.max(0, inside.width - setLine(line, font).width), align),
      y: top + n * font.height,
    }));
    return {
      lines: padLines(job, lines),
      overflows: reportOverflow(job, sample, `the sample "${sample.text}"`, box, excessOf(lines, font, inside), "dot"),
    };
  });
  return {
    part: { kind: "field", name, box, fonts, align, wraps, padding, y: box.y + top, isInverted: layer.invert ?? false },
    variants: variantsOf(blocks.map((block) => [block])),
    paint(canvas, _, variant) {
      const n = Math.min(variant, samples.length - 1);
      const glyphs = paintBlock(canvas, box, blocks[n], font, !layer.invert, font.nameOf);
      return { value: samples[n].text, glyphs, overflows: markedIn(box, blocks[n].overflows) };
    },
  };
}

function layBar(job: LayerJob, glass: Size): Laid<Bitmap> {
  const [box, levels, isDark] = [boxOf(job, glass, { height: 8 }), levelsOf(job), !job.layer.invert];
  const edge = Math.min(box.width, box.height) >= 4 ? 1 : 0;
  const inner = { x: box.x + edge, y: box.y + edge, width: box.width - 2 * edge, height: box.height - 2 * edge };
  return {
    part: { kind: "bar", name: job.name, box, isInverted: !isDark },
    variants: levels.map(() => ({ overflows: false })),
    paint(canvas, _, variant) {
      const value = levels[Math.min(variant, levels.length - 1)];
      if (edge) frame(canvas, box, isDark);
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
    variants: [{ overflows: false }],
    paint(canvas) {
      ink(canvas, box, bitmap, box.x, box.y, !layer.invert);
      return { overflows: [] };
    },
  };
}

function layBox(job: LayerJob, glass: Size): Laid<Bitmap> {
  const [box, isFrame, isInverted] = [
    boxOf(job, glass, { height: 1 }),
    job.name === "frame",
    job.layer.invert ?? false,
  ];
  return {
    part: { kind: "box", box, isFrame, isInverted },
    variants: [{ overflows: false }],
    paint(canvas) {
      (isFrame ? frame : fill)(canvas, box, !isInverted);
      return { overflows: [] };
    },
  };
}

const LAY = {
  file: layPicture,
  box: layBox,
  field: layField,
  bar: layBar,
  string: layLabels,
  text: layLabels,
  list: layLabels,
  choice: layLabels,
};

export async function layDots(job: LayerJob, glass: Size): Promise<Laid<Bitmap>> {
  const laid = await LAY[job.kind](job, glass);
  return {
    ...laid,
    paint(canvas, language, variant) {
      if (laid.part.isInverted) fill(canvas, laid.part.box, true);
      return laid.paint(canvas, language, variant);
    },
  };
}
