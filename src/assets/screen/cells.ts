// The layers of a screen on a text-only display. The report's picture comes from the module's simulator.
import type { ScreenConfig } from "../../config/schema.js";
import { blank, intersect, invert, stamp, toArt, type Bitmap, type Rect, type Size } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import { describeChar, error, fail, listSome, type Place, type Report } from "../../core/diagnostics.js";
import type { StringsAsset } from "../../core/model.js";
import type { Alignment, PlacedGlyph } from "../../core/screen.js";
import { play } from "../../core/sequence.js";
import { romGlyphs } from "../../fonts/rom-glyphs.js";
import { alignIn } from "../../images/fit.js";
import type { TextModule } from "../../modules/preview.js";
import { directionOf, orderWords, visualOrder, wordsOf, type Word } from "../../texts/runs.js";
import { wrapWords } from "../../texts/wrap.js";
import type { Context } from "../context.js";
import { ownGlyphs } from "../display.js";
import { cellLines, type Encoder } from "../encode-text.js";
import { plainCodes } from "../setter.js";
import {
  alignmentOf,
  boxOf,
  describeLabel,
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

/** Writes a run of codes from a cell. */
export type CellCanvas = (x: number, y: number, bytes: readonly number[]) => void;

export interface CellScreen {
  readonly size: Size;
  /** Both have the glyphs of the `cgram` sets. Labels also have those that the strings asset uploads. */
  readonly labels: Encoder;
  readonly fields: Encoder;
  /** What a bar is made of. */
  readonly block: number;
  /** The assets whose glyphs it needs in CGRAM. */
  readonly uploads: readonly string[];
  /** Those of a row's characters that are in CGRAM, each in its cell. */
  glyphsIn(encoder: Encoder, codes: readonly number[], x: number, y: number): PlacedGlyph[];
  /** Runs `paint` on a module that has just started, and returns its glass. */
  preview(paint: (canvas: CellCanvas) => void): Bitmap;
}

const [SPACE, MARKER, FULL_BLOCK, HASH] = [0x20, 0x3e, 0x2588, 0x23];

export function cellScreen(
  found: TextModule,
  spec: ScreenConfig["module"],
  strings: StringsAsset | undefined,
  context: Context,
): CellScreen {
  // Like print, a screen does not count on what a marquee may have left.
  const module = { ...found, text: found.text.after?.(["table", "national"]) ?? found.text };
  const { screen } = module.text;
  const [own, names] = [ownGlyphs(spec, context), [...context.assets.keys()]];
  const cell = module.cgram?.cells[0] ?? module.text.pitch;
  const uploaded = new Map(strings?.cgram.glyphs.map(({ codePoint, code }) => [codePoint, { ...cell, code }]));
  // The first set's glyphs go last, as they win where sets share slots.
  const sets = [...new Set([...own.values()].map(({ set }) => set))].sort(
    (a, b) => names.indexOf(b.name) - names.indexOf(a.name),
  );
  return {
    uploads: [...sets, ...(strings && uploaded.size > 0 ? [strings] : [])].map(({ name }) => name),
    size: { width: screen.columns, height: screen.lines.length },
    labels: { module, user: new Map([...own, ...uploaded]) },
    fields: { module, user: own },
    block: module.text.has(FULL_BLOCK) || own.has(FULL_BLOCK) ? FULL_BLOCK : HASH,
    glyphsIn: ({ user }, codes, x, y) =>
      codes.flatMap((codePoint, i) => {
        const owner = user.get(codePoint) === uploaded.get(codePoint) ? strings : own.get(codePoint)?.set;
        const box = { x: x + i, y, width: 1, height: 1 };
        return owner && user.has(codePoint) ? [{ asset: owner.name, codePoint, box }] : [];
      }),
    preview(paint) {
      const simulator = module.simulate(romGlyphs(context.read));
      play(module.init, simulator.write);
      for (const { upload = [], data } of sets) play(upload, simulator.write, data);
      if (strings) play(strings.upload ?? [], simulator.write, strings.data.subarray(strings.cgram.offset));
      paint((x, y, bytes) => {
        const { chip, address } = screen.lines[y];
        const first = screen.fold ? Math.max(0, screen.fold.column - x) : bytes.length;
        play(screen.put, simulator.write, Uint8Array.from(bytes.slice(0, first)), { chip, address: address + x });
        if (screen.fold)
          play(screen.put, simulator.write, Uint8Array.from(bytes.slice(first)), {
            chip,
            address: screen.fold.address + x + first - screen.fold.column,
          });
      });
      return simulator.dots();
    },
  };
}

function padded(codes: readonly number[], width: number, align: Alignment): number[] {
  const before = offsetIn(Math.max(0, width - codes.length), align);
  return range(0, width - 1).map((x) => codes[x - before] ?? SPACE);
}

function encodeRow(job: LayerJob, { module: { text }, user }: Encoder, codes: readonly number[]): number[] {
  // A glyph of the user's wins over the ROM's, as in print.
  if (text.printer === "cells")
    return codes.map((code) => (user.has(code) || text.has(code) ? text.printCode(code, user.get(code)) : SPACE));
  return [
    ...text.encode(
      codes.map((code) => (text.has(code) ? code : SPACE)),
      { reverse: job.layer.invert },
      user,
    ).bytes,
  ];
}

/** Each row of the box, and what does not fit. */
function setLabel(
  job: LayerJob,
  item: number,
  language: number,
  box: Size,
  encoder: Encoder,
): { rows: number[][]; cells: number[][]; overflows: string[] } {
  const text = job.texts[item][language];
  const report: Report = job.kind === "text" ? job.context.report : () => {};
  const codesOf = (words: readonly Word[]): number[] =>
    orderWords(words).flatMap((word) =>
      word.isShaped ? visualOrder(word.codePoints) : plainCodes(word, word === words.at(-1)),
    );
  const lines = cellLines(text, report).flatMap((typed) => {
    const [words, usual] = [wordsOf(typed), directionOf(typed) === "rtl" ? ("right" as const) : ("left" as const)];
    const wrapped = box.height > 1 ? wrapWords(typed, words, (line) => codesOf(line).length <= box.width) : [words];
    return wrapped.map((line) => ({ codes: codesOf(line), usual }));
  });
  const lacking = lines.flatMap(({ codes }) =>
    codes.filter((code) => !encoder.module.text.has(code) && !encoder.user.has(code)),
  );
  if (lacking.length > 0)
    report(
      error(
        `the ${encoder.module.name} has no ${listSome([...new Set(lacking)], describeChar)}`,
        "Reword it, or make it a string.",
        text.place(),
      ),
    );
  const excess = {
    width: Math.max(...lines.map(({ codes }) => codes.length)) - box.width,
    height: lines.length - box.height,
  };
  const top = Math.max(0, alignIn({ width: 0, height: lines.length }, box, job.layer.align ?? "top").y);
  const cells = range(0, box.height - 1).map((y) => {
    const { codes, usual } = lines[y - top] ?? { codes: [], usual: "left" };
    return padded(usual === "right" ? codes.slice(-box.width) : codes, box.width, alignmentOf(job.layer.align, usual));
  });
  const rows = cells.map((codes) => encodeRow(job, encoder, codes));
  return { rows, cells, overflows: reportOverflow(job, text, describeLabel(job, item, language), box, excess, "cell") };
}

function layLabels(job: LayerJob, { size, labels: encoder, glyphsIn }: CellScreen): Laid<CellCanvas> {
  const { layer, kind, name, texts, languages } = job;
  const box = boxOf(job, size, kind === "list" ? {} : { height: 1 }, "cell");
  // A list's first column holds the marker.
  const row = kind === "list" ? { ...box, x: box.x + 1, width: box.width - 1, height: 1 } : box;
  if (row.width === 0) fail("this list has room only for its marker", "Enlarge its `size`.", job.placeOf());
  const rows = box.height / row.height;
  const blocks = texts.map((_, item) =>
    [...languages.keys()].map((language) => setLabel(job, item, language, row, encoder)),
  );
  const common = { box, fonts: [], label: 0, isInverted: false };
  return {
    part:
      kind === "list" || kind === "choice"
        ? { ...common, kind, name, items: layer.items ?? [], rowHeight: row.height }
        : { ...common, kind: "label" },
    // For each row, its length and its bytes.
    labels: blocks.map((each) =>
      each.map((block) => Uint8Array.from(block.rows.flatMap((bytes) => [bytes.length, ...bytes]))),
    ),
    variants: variantsOf(blocks, rows),
    paint(canvas, language, variant) {
      const { selected, shown } = pageOf(texts.length, rows, variant);
      if (kind === "list") canvas(box.x, box.y, [MARKER]);
      shown.forEach((item, n) =>
        blocks[item][language].rows.forEach((bytes, y) => canvas(row.x, row.y + n + y, bytes)),
      );
      return {
        value: layer.items && selected,
        glyphs: shown.flatMap((item, n) =>
          blocks[item][language].cells.flatMap((codes, y) => glyphsIn(encoder, codes, row.x, row.y + n + y)),
        ),
        overflows: shown.flatMap((item, n) => markedIn({ ...row, y: row.y + n }, blocks[item][language].overflows)),
      };
    },
  };
}

function layValue(job: LayerJob, { size, fields: encoder, block, glyphsIn }: CellScreen): Laid<CellCanvas> {
  const { layer, name, kind, context } = job;
  const box = boxOf(job, size, { height: 1 }, "cell");
  if (box.height > 1)
    fail(`on a text-only display, a ${kind} is one row`, "Give each row a layer of its own.", job.placeOf("size"));
  const align = alignmentOf(layer.align, "left");
  const { module, user } = encoder;
  if (kind === "field")
    reportUndrawable(
      job,
      (codePoint) => module.text.has(codePoint) || user.has(codePoint),
      `the ${module.name} has no`,
    );
  const looks =
    kind === "bar"
      ? levelsOf(job).map((value) => ({
          value,
          codes: Array<number>(filled(value, box.width)).fill(block),
          overflows: [],
        }))
      : samplesOf(job).map((sample) => {
          const codes = sampleChars(sample, context.report);
          const overflows = reportOverflow(
            job,
            sample,
            `the sample "${sample.text}"`,
            box,
            { width: codes.length - box.width, height: 0 },
            "cell",
          );
          return { value: sample.text, codes, overflows };
        });
  const common = { name, box, isInverted: layer.invert ?? false };
  return {
    part:
      kind === "bar"
        ? { ...common, kind }
        : { ...common, kind: "field", fonts: [], align, wraps: false, padding: 0, y: box.y },
    variants: variantsOf(looks.map((look) => [look])),
    paint(canvas, _, variant) {
      const look = looks[Math.min(variant, looks.length - 1)];
      const codes = padded(look.codes, box.width, align);
      canvas(box.x, box.y, encodeRow(job, encoder, codes));
      return {
        value: look.value,
        glyphs: glyphsIn(encoder, codes, box.x, box.y),
        overflows: markedIn(box, look.overflows),
      };
    },
  };
}

export function layCells(job: LayerJob, screen: CellScreen): Laid<CellCanvas> {
  const { name, text } = screen.labels.module;
  const { layer, kind, placeOf } = job;
  const idle = (["file", "box", "typeface", "rowHeight", "padding"] as const).find((key) => layer[key] !== undefined);
  if (idle)
    fail(`the ${name} shows only text, so it takes no \`${idle}\``, "Take it out.", { ...placeOf(idle), onKey: true });
  if (layer.invert && !text.styles.includes("reverse"))
    fail(`the ${name} cannot invert text`, "Take it out.", { ...placeOf("invert"), onKey: true });
  return kind === "field" || kind === "bar" ? layValue(job, screen) : layLabels(job, screen);
}

/** The runs of cells that no layer covers. Layers cannot share a cell. */
export function gapsOf(boxes: readonly Rect[], size: Size, placeOf: (index: number) => Place): Rect[] {
  const taken = blank(size.width, size.height);
  boxes.forEach((box, i) => {
    if (boxes.slice(0, i).some((other) => intersect(box, other)))
      fail("this layer shares cells with an earlier one", "Change its `at` or `size`.", placeOf(i));
    stamp(taken, invert(blank(box.width, box.height)), box.x, box.y);
  });
  return toArt(taken).flatMap((row, y) =>
    Array.from(row.matchAll(/\.+/g), (run) => ({ x: run.index, y, width: run[0].length, height: 1 })),
  );
}
