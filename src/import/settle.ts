// From a block of bytes to glyphs or frames, with what the user has said of it.
import { dotAt, generate, type Bitmap } from "../core/bitmap.js";
import { describeChar, fail, formatCount, plural } from "../core/diagnostics.js";
import { trim, type Glyph } from "../core/glyph.js";
import type { ReadFile } from "../core/input.js";
import { packedSize, PAGES, ROWS } from "../core/layouts.js";
import { findModule } from "../modules/catalogue.js";
import { unpackFrame, wholeFrame } from "../modules/frame.js";
import { detect } from "./detect/detect.js";
import { nameGlyphs } from "./detect/names.js";
import type { Block, MetricFont } from "./find.js";
import { mendAscii } from "./labels.js";
import { readAs, type Clues, type Reading, type Verdict } from "./reading.js";

/** What the user says. It wins over whatever the file says. */
export interface Choices extends Partial<Reading> {
  /** The glyphs' characters, in order. */
  readonly codePoints?: readonly number[];
}

export function judge(block: Block, { codePoints, ...choices }: Choices, read: ReadFile): Verdict {
  const given = Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
  if (block.verdict && Object.keys(given).length === 0) return block.verdict;
  const { bytes, glyphBytes, labels } = block.clues;
  // Labels mark off glyphs of one size, and say nothing of those of another.
  const fitsLabels =
    !choices.width ||
    !choices.height ||
    [ROWS, PAGES].some(
      (layout) => packedSize({ width: choices.width ?? 0, height: choices.height ?? 0 }, layout) === glyphBytes,
    );
  const clues: Clues = {
    ...block.clues,
    ...(fitsLabels ? { labels } : { glyphBytes: undefined, labels: undefined }),
    ...(codePoints && { kind: "font", labels: codePoints.map((each) => each || undefined) }),
    ...(codePoints &&
      bytes.length % codePoints.length === 0 &&
      !choices.width && { glyphBytes: bytes.length / codePoints.length }),
    ...given,
  };
  // A picture's set bits are its dark dots, whatever they showed as.
  const known = clues.kind === "picture" ? { isInverted: false, ...clues } : clues;
  let verdict = detect(known, read);
  // A tool may set the spare bits of the size that it states. Whole bytes keep them.
  for (const side of ["width", "height"] as const) {
    const dots = known[side];
    if (verdict.readings.length === 0 && dots !== undefined && choices[side] === undefined)
      verdict = detect({ ...known, [side]: 8 * Math.ceil(dots / 8) }, read);
  }
  const readings = verdict.readings.map((each) => (each.kind === "picture" ? { ...each, isInverted: false } : each));
  return {
    readings: [...new Map(readings.map((each) => [keyOf(each), each])).values()],
    isSure: verdict.isSure && !block.place?.isGuess,
  };
}

const keyOf = ({ kind, width, height, layout, bits, isInverted }: Reading): string =>
  [kind, width, height, layout, bits, isInverted].join();

/** One tool writes a whole file. So a likeliest reading is taken where two other arrays are surely stored that way. */
export function isBorneOut({ readings: [best] }: Verdict, all: readonly Verdict[]): boolean {
  if (!best) return false;
  return all.filter(({ readings, isSure }) => isSure && readings[0] && keyOf(readings[0]) === keyOf(best)).length > 1;
}

export interface NamedCell {
  readonly codePoint: number;
  readonly bitmap: Bitmap;
  /** Why it has a private code, if so. */
  readonly why?: string;
}

export interface NamedCells {
  readonly cells: readonly NamedCell[];
  /** The glyphs are exactly this charset's slots. */
  readonly charset?: string;
  /** How many characters were told from their dots alone. */
  readonly recognised: number;
}

const [FIRST_PRIVATE, LAST_PRIVATE, MORE_PRIVATE] = [0xe000, 0xf8ff, 0xf0000];

export function nameCells(block: Block, reading: Reading, choices: Choices, read: ReadFile): NamedCells {
  const bitmaps = readAs(block.clues.bytes, reading);
  if (choices.codePoints && choices.codePoints.length > bitmaps.length)
    fail(
      `${block.name} has ${plural(bitmaps.length, "glyph")}, and ${formatCount(choices.codePoints.length)} characters were given for them`,
      "List one for each glyph, in order.",
    );
  const own = block.clues.labels?.length === bitmaps.length ? mendAscii(block.clues.labels) : undefined;
  const given = choices.codePoints?.map((each) => each || undefined) ?? own;
  const named = given?.some(Boolean) ? undefined : nameGlyphs(bitmaps, read);
  const labels = given?.some(Boolean) ? given : (named?.codePoints ?? []);
  const [used, seen] = [new Set(labels), new Set<number>()];
  let spare = FIRST_PRIVATE;
  const cells = bitmaps.map((bitmap, i): NamedCell => {
    const label = labels[i];
    if (label !== undefined && !seen.has(label) && seen.add(label)) return { codePoint: label, bitmap };
    while (used.has(spare)) spare = spare === LAST_PRIVATE ? MORE_PRIVATE : spare + 1;
    used.add(spare);
    return {
      codePoint: spare,
      bitmap,
      why: label === undefined ? `glyph ${i} has no label` : `glyph ${i} is ${describeChar(label)} again`,
    };
  });
  return {
    cells,
    charset: named?.charset ?? (choices.codePoints ? undefined : own && block.charset),
    recognised: named?.codePoints.filter(Boolean).length ?? 0,
  };
}

export function framesOf({ clues: { bytes }, module: name, flip }: Block, reading: Reading): Bitmap[] {
  const module = name === undefined ? undefined : findModule(name);
  if (module?.graphics) return [unpackFrame(module.graphics, wholeFrame(module.graphics, module), bytes, module)];
  const [isAcross, isDown] = [flip === "horizontal" || flip === "both", flip === "vertical" || flip === "both"];
  return readAs(bytes, reading).map((frame) =>
    generate(frame.width, frame.height, (x, y) =>
      dotAt(frame, isAcross ? frame.width - 1 - x : x, isDown ? frame.height - 1 - y : y),
    ),
  );
}

/** A line that holds all of its ink, and its glyphs with their tops counted from the line's top. */
export function inLine({ glyphs, height = 0 }: MetricFont): {
  height: number;
  ascent: number;
  glyphs: Map<number, Glyph>;
} {
  const trimmed = [...glyphs]
    .filter(([code]) => code > 0 && code >> 11 !== 0xd800 >> 11)
    .map(([code, glyph]) => [code, trim(glyph)] as const);
  const ascent = trimmed.reduce((most, [, { top }]) => Math.max(most, top), 0);
  const descent = trimmed.reduce((most, [, { top, bitmap }]) => Math.max(most, bitmap.height - top), 0);
  return {
    ascent,
    height: Math.max(4, height, ascent + descent),
    glyphs: new Map(trimmed.map(([code, glyph]) => [code, { ...glyph, top: glyph.top - ascent }])),
  };
}
