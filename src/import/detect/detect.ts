// Tells how an array's bytes hold their dots. Where it cannot tell, it says so.
import type { ReadFile } from "../../core/input.js";
import type { Clues, Verdict } from "../reading.js";
import { isOtherData } from "./other-data.js";
import { rank, type Ranked } from "./rank.js";

const MOST_READINGS = 6;
/** The lead over the next reading that leaves no doubt. */
const SURE_LEAD = 5;
/** Glyphs that are less like known ones may be mirrored, for all that we know. */
const SURE_LIKENESS = 0.72;
/** The more glyphs are like known ones, and the smaller they are, the rougher they may be. */
const DOTS = [
  { roughness: 0.75, likeness: 0, height: Infinity },
  { roughness: 0.92, likeness: 0.72, height: 16 },
  { roughness: 1.3, likeness: 0.8, height: 10 },
];

export function looksLikeDots({ reading, cost, likeness }: Ranked): boolean {
  const { roughness } = cost;
  return DOTS.some(
    (limit) =>
      roughness <= limit.roughness && (likeness?.mean ?? 0) >= limit.likeness && reading.height <= limit.height,
  );
}

export function isBeyondDoubt([best, next]: readonly Ranked[]): boolean {
  const isKnown = !best.likeness || best.likeness.mean >= SURE_LIKENESS;
  return isKnown && looksLikeDots(best) && (!next || best.score - next.score >= SURE_LEAD);
}

export function detect(clues: Clues, read: ReadFile): Verdict {
  const { bytes, labels, kind, width, height } = clues;
  const none = { readings: [], isSure: false };
  // Whoever gives these knows that the bytes are dots.
  const isVouched = (kind ?? width ?? height ?? labels?.find((label) => label !== undefined)) !== undefined;
  const isUniform = bytes.every((byte) => byte === bytes[0]);
  if (bytes.length === 0 || (!isVouched && (isUniform || isOtherData(bytes)))) return none;
  const ranked = rank(clues, read);
  if (ranked.length === 0 || (!isVouched && !looksLikeDots(ranked[0]))) return none;
  const isSpelledOut = [width, height, clues.layout, clues.bits, clues.isInverted].every((clue) => clue !== undefined);
  return {
    readings: ranked.slice(0, MOST_READINGS).map(({ reading }) => reading),
    isSure: isSpelledOut || (!isUniform && isBeyondDoubt(ranked)),
  };
}
