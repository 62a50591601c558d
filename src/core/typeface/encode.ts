// From glyphs to a typeface's binary.
import { crop, type Bitmap } from "../bitmap.js";
import { bigEndian, concat } from "../bytes.js";
import { describeChar, fail, formatCount } from "../diagnostics.js";
import type { Glyph } from "../glyph.js";
import { pack, PAGES } from "../layouts.js";
import { compress, MOST_CONTEXT_BITS, observe, oddsOf } from "./coder.js";
import {
  BIAS,
  BLOCK_GLYPHS,
  ENTRY_BYTES,
  HEAD,
  headSums,
  LONG_RECORD,
  LONGEST_STEP,
  MOST_BLOCKS,
  OWN_BOX,
  TALLEST_COMPRESSED,
  VERSION,
  type Face,
} from "./format.js";

export interface Pair {
  readonly left: number;
  readonly right: number;
  readonly dots: number;
}

export interface FaceSource extends Pick<Face, "height" | "ascent"> {
  /** By code, with no paper around their ink. */
  readonly glyphs: ReadonlyMap<number, Glyph>;
  readonly pairs: readonly Pair[];
  readonly isCompressed: boolean;
}

/** Width, height, left, top and advance. */
type Box = readonly number[];

const boxOf = ({ bitmap, left, top, advance }: Glyph): Box => [
  bitmap.width,
  bitmap.height,
  left + BIAS,
  BIAS - top,
  advance,
];

function dotsIn([width, height, left, top]: Box, glyph: Glyph): Bitmap {
  return crop(glyph.bitmap, { x: left - BIAS - glyph.left, y: top - BIAS + glyph.top, width, height });
}

function holds(outer: Box, inner: Box): boolean {
  const spans = (size: number, start: number): boolean =>
    inner[start] >= outer[start] && inner[start] + inner[size] <= outer[start] + outer[size];
  return outer[4] === inner[4] && (inner[0] === 0 || (spans(0, 2) && spans(1, 3)));
}

const plainBytes = ([width, height]: Box): number => width * Math.ceil(height / 8);

const CANDIDATES = 12;

/** Of the commonest boxes, the one that saves most. `saving` is for a glyph that it holds. */
function usualBox(boxes: readonly Box[], saving: (usual: Box, own: Box) => number): Box {
  const counts = new Map<string, { box: Box; count: number }>();
  for (const box of boxes) counts.set(box.join(), { box, count: (counts.get(box.join())?.count ?? 0) + 1 });
  const kinds = [...counts.values()].sort((a, b) => b.count - a.count);
  const total = (usual: Box): number =>
    kinds.reduce((sum, { box, count }) => sum + (holds(usual, box) ? count * Math.max(0, saving(usual, box)) : 0), 0);
  const ranked = kinds.slice(0, CANDIDATES).map(({ box }) => ({ box, saved: total(box) }));
  return ranked.sort((a, b) => b.saved - a.saved)[0]?.box ?? [0, 0, BIAS, BIAS, 0];
}

const MOST_CLASSES = 255;

/** Glyphs that kern alike on one side share a class there. Classes count from 1. */
function classify(pairs: readonly Pair[], side: "left" | "right"): Map<number, number> {
  const habits = new Map<number, string>();
  for (const pair of pairs)
    habits.set(pair[side], `${habits.get(pair[side]) ?? ""}${pair[side === "left" ? "right" : "left"]}:${pair.dots} `);
  const numbers = new Map([...new Set(habits.values())].map((habit, i) => [habit, i + 1]));
  return new Map([...habits].map(([code, habit]) => [code, numbers.get(habit) ?? 0]));
}

interface Kerning {
  readonly columns: number;
  readonly table: Uint8Array;
  classesOf(code: number): number[];
}

function kerningOf(pairs: readonly Pair[]): Kerning {
  const [first, second] = [classify(pairs, "left"), classify(pairs, "right")];
  const [rows, columns] = [first, second].map((classes) => new Set(classes.values()).size);
  if (Math.max(rows, columns) > MOST_CLASSES)
    fail(
      `these glyphs kern in ${Math.max(rows, columns)} ways, and a typeface holds ${MOST_CLASSES}`,
      "Make the subset smaller, or set `kerning: false`.",
    );
  const table = new Uint8Array(rows * columns).fill(BIAS);
  for (const { left, right, dots } of pairs)
    table[((first.get(left) ?? 0) - 1) * columns + (second.get(right) ?? 0) - 1] = BIAS + dots;
  return { columns, table, classesOf: (code) => (columns > 0 ? [second.get(code) ?? 0, first.get(code) ?? 0] : []) };
}

interface Stored {
  readonly code: number;
  /** Empty for a glyph in the usual box. */
  readonly box: Box;
  readonly dots: Uint8Array;
}

function assemble(
  face: FaceSource,
  usual: Box,
  stored: readonly Stored[],
  odds: Uint8Array,
  kerning: Kerning,
): Uint8Array {
  const blocks: Stored[][] = [];
  stored.forEach((glyph, i) => {
    if (i === 0 || glyph.code - stored[i - 1].code > LONGEST_STEP || blocks[blocks.length - 1].length === BLOCK_GLYPHS)
      blocks.push([]);
    blocks[blocks.length - 1].push(glyph);
  });
  if (blocks.length > MOST_BLOCKS)
    fail(`${formatCount(stored.length)} glyphs are more than a typeface holds`, "Split the subset over two typefaces.");
  const bodies = blocks.map((block) =>
    concat(
      block.flatMap(({ code, box, dots }, i) => {
        const length = box.length + dots.length;
        const first = (box.length > 0 ? OWN_BOX : 0) + (block[i + 1]?.code ?? code) - code;
        return [
          Uint8Array.of(first, ...(length < LONG_RECORD ? [length] : [LONG_RECORD, ...bigEndian(length, 2)]), ...box),
          dots,
        ];
      }),
    ),
  );
  let end = HEAD.bytes + ENTRY_BYTES * blocks.length;
  const directory = blocks.flatMap(([{ code }], i) => [
    ...bigEndian(code, 3),
    ...bigEndian((end += bodies[i].length) - bodies[i].length, 3),
  ]);
  const size = end + odds.length + kerning.table.length;
  if (size >= 1 << 24)
    fail(
      `this typeface would have ${formatCount(size)} bytes, and the format holds 16 MiB`,
      "Make the subset smaller.",
    );
  const head = [
    ...[VERSION, face.height, face.ascent, ...usual, odds.length > 0 ? Math.log2(odds.length) : 0, kerning.columns],
    ...[...bigEndian(blocks.length, 2), ...bigEndian(end + odds.length, 3), ...bigEndian(size, 3)],
  ];
  const [sum, sumOfSums] = headSums(head);
  const check = [-(sum + sumOfSums) & 0xff, sumOfSums];
  return concat([Uint8Array.from([...head, ...check, ...directory]), ...bodies, odds, kerning.table]);
}

/** A blank dot that is predicted well costs about this many bytes. */
const BLANK_DOT = 1 / 60;
const CONTEXTS_TRIED = [4, 5, 8, MOST_CONTEXT_BITS];

export function encodeFace(face: FaceSource): Uint8Array {
  const kerning = kerningOf(face.pairs);
  const glyphs = [...face.glyphs]
    .sort(([a], [b]) => a - b)
    .map(([code, glyph]) => ({ code, glyph, own: boxOf(glyph), classes: kerning.classesOf(code) }));
  const huge = glyphs.find(({ own }) => own.some((value) => value < 0 || value > 0xff));
  if (huge)
    fail(
      `${describeChar(huge.code)} is too large for a typeface, or too far from its place`,
      "A glyph is up to 255 dots wide. Lower `size`, `height` or `offset`.",
    );
  const boxBytes = 5 + kerning.classesOf(0).length;
  function layOut(cost: (box: Box) => number): { usual: Box; placed: (Omit<Stored, "dots"> & { bitmap: Bitmap })[] } {
    const saving = (outer: Box, own: Box): number => boxBytes + cost(own) - cost(outer);
    const usual = usualBox(
      glyphs.flatMap(({ own, classes }) => (classes.some(Boolean) ? [] : [own])),
      saving,
    );
    const placed = glyphs.map(({ code, glyph, own, classes }) =>
      !classes.some(Boolean) && holds(usual, own) && saving(usual, own) > 0
        ? { code, box: [], bitmap: dotsIn(usual, glyph) }
        : { code, box: [...own, ...classes], bitmap: glyph.bitmap },
    );
    return { usual, placed };
  }
  const plain = layOut(plainBytes);
  const stored = plain.placed.map((each) => ({ ...each, dots: pack(each.bitmap, PAGES) }));
  const tries = [assemble(face, plain.usual, stored, new Uint8Array(), kerning)];
  if (face.isCompressed) {
    const tall = glyphs.find(({ glyph }) => glyph.bitmap.height > TALLEST_COMPRESSED);
    if (tall)
      fail(
        `${describeChar(tall.code)} is ${tall.glyph.bitmap.height} dots tall, and \`compress\` takes ${TALLEST_COMPRESSED}`,
        "Lower `size`, or take out `compress`.",
      );
    const { usual, placed } = layOut(([width, height]) => width * height * BLANK_DOT);
    const seen = placed.map(({ bitmap }) => observe(bitmap));
    // With this much to predict, the largest table always pays.
    for (const bits of tries[0].length > 50_000 ? [MOST_CONTEXT_BITS] : CONTEXTS_TRIED) {
      const odds = oddsOf(seen, bits);
      tries.push(
        assemble(
          face,
          usual,
          placed.map((each, i) => ({ ...each, dots: compress(seen[i], odds) })),
          odds,
          kerning,
        ),
      );
    }
  }
  return tries.reduce((smallest, each) => (each.length < smallest.length ? each : smallest));
}
