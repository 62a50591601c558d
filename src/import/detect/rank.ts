// Weighs the readings against each other. Smoothness is quick and thins them out; likeness is slow and decides.
import { range } from "../../core/bytes.js";
import type { ReadFile } from "../../core/input.js";
import type { Clues } from "../reading.js";
import { bytesOf, candidatesFor, isVertical, type Candidate } from "./candidates.js";
import { fontLikeness, lettering, type Likeness } from "./likeness.js";
import { costOf, inkChances, type Cost, type Span, type Weave } from "./smoothness.js";

export interface Ranked extends Candidate {
  readonly cost: Cost;
  /** Absent for a picture. */
  readonly likeness?: Likeness;
  /** Roughly the logarithm of how likely the reading is. */
  readonly score: number;
}

const SAMPLE = { spans: 4, bytes: 512 };
const FINALISTS = { font: 24, picture: 8 };
/** A reading that scores this far below the best on smoothness alone cannot catch up. */
const HOPELESS = 22;
const WEIGHT = { bits: 40, likeness: 120, blanks: 4, lettering: 20, darkness: 10 };
/** A picture competes as a font would whose glyphs were this like known ones. */
const PICTURE_LIKENESS = 0.76;
/** No reading of a font scores as less like known glyphs than this: it may hold icons, or another script. */
const LEAST_LIKENESS = 0.5;
/** With this many glyphs, likeness has half its weight. */
const FEW_GLYPHS = 3;
const LARGEST_GLYPH = 64;

function countBusy(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (bytes[at] !== 0 && bytes[at] !== 0xff) count++;
  return count;
}

/** The busiest stretch in each quarter of a long array. */
function sampleSpans(bytes: Uint8Array): Span[] {
  if (bytes.length <= SAMPLE.spans * SAMPLE.bytes) return [{ start: 0, end: bytes.length }];
  const part = Math.floor(bytes.length / SAMPLE.spans);
  return range(0, SAMPLE.spans - 1).map((n) => {
    const starts = range(0, Math.floor(part / SAMPLE.bytes) - 1).map((i) => n * part + i * SAMPLE.bytes);
    const busy = (start: number): number => countBusy(bytes, start, start + SAMPLE.bytes);
    const { start } = starts.map((at) => ({ start: at, busy: busy(at) })).reduce((a, b) => (b.busy > a.busy ? b : a));
    return { start, end: start + SAMPLE.bytes };
  });
}

/** The same for readings that give the same dots, blank padding apart. */
function dotsKey({ reading, weave }: Candidate): string {
  const { lineBytes, lines, isInterleaved, bits, isInverted } = weave;
  return [lineBytes, lines, isInterleaved, bits, isInverted, isVertical(reading)].join();
}

/** Lettering decides among pictures only: a font is full of letters too. */
function asPictures(all: readonly Ranked[], clues: Clues, read: ReadFile): Ranked[] {
  const areGlyphs = ({ reading }: Ranked): boolean =>
    bytesOf(reading) < clues.bytes.length && Math.max(reading.width, reading.height) <= LARGEST_GLYPH && !clues.kind;
  const pictures = all.filter((each) => !areGlyphs(each));
  const gains = pictures.map(({ reading }) => WEIGHT.lettering * lettering(clues.bytes, reading, read));
  const scores = pictures.map(({ score }, i) => score + gains[i]);
  const allowance = gains[scores.indexOf(Math.max(...scores))];
  return pictures.map((each, i) => ({ ...each, score: scores[i] - allowance }));
}

function asFont(first: Ranked, clues: Clues, read: ReadFile): Ranked {
  const likeness = fontLikeness(clues, first.reading, read);
  const trust = likeness.count ** 2 / (likeness.count ** 2 + FEW_GLYPHS ** 2);
  const gain = WEIGHT.likeness * trust * (Math.max(LEAST_LIKENESS, likeness.mean) - PICTURE_LIKENESS);
  return { ...first, likeness, score: first.score + gain - WEIGHT.blanks * likeness.blanks };
}

/** A score that can be compared with that of other bytes. */
export function scorePerByte({ score }: Ranked, length: number): number {
  return score + WEIGHT.bits * Math.log(Math.min(length, SAMPLE.spans * SAMPLE.bytes));
}

/** The likeliest first. No two give the same dots. */
export function rank(clues: Clues, read: ReadFile): Ranked[] {
  const [spans, chances] = [sampleSpans(clues.bytes), inkChances(read)];
  const costs = new Map<string, Cost>();
  const byScore = (a: Ranked, b: Ranked): number => b.score - a.score;
  const measure = (weave: Weave): Cost => {
    const key = Object.values(weave).join();
    const cost = costs.get(key) ?? costOf(clues.bytes, weave, spans, chances);
    costs.set(key, cost);
    return cost;
  };
  const smooth = candidatesFor(clues)
    .map((candidate): Ranked => {
      // With one byte to a line, the other bit order is a mirror image. Any difference in cost would be chance.
      const { weave } = candidate;
      const hasMirror = weave.lineBytes === 1 && (!weave.isInverted || weave.lineDots === 8);
      const cost = measure(hasMirror ? { ...weave, bits: "msb", lineDots: 8 } : weave);
      const darkness = WEIGHT.darkness * Math.max(0, cost.ink - 0.5);
      return { ...candidate, cost, score: candidate.prior - WEIGHT.bits * Math.log(cost.bits) - darkness };
    })
    .sort(byScore);
  const finalists = (["font", "picture"] as const).flatMap((kind) =>
    smooth
      .filter(({ reading, score }) => reading.kind === kind && score > smooth[0].score - HOPELESS)
      .slice(0, FINALISTS[kind]),
  );
  const fonts = finalists.filter(({ reading }) => reading.kind === "font").map((each) => asFont(each, clues, read));
  const pictures = asPictures(
    finalists.filter(({ reading }) => reading.kind === "picture"),
    clues,
    read,
  );
  const ranked = [...fonts, ...pictures].sort(byScore);
  return ranked.filter((each, i) => ranked.findIndex((other) => dotsKey(other) === dotsKey(each)) === i);
}
