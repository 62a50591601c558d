// Tells how an array's bytes hold their dots. Where it cannot tell, it says so.
import type { ReadFile } from "../../core/input.js";
import type { Clues, Verdict } from "../reading.js";
import { isOtherData } from "./other-data.js";
import { rank, type Ranked } from "./rank.js";

const MOST_READINGS = 6;
/** The lead over the next reading that leaves no doubt. */
const SURE_LEAD = 5;
/** Glyphs this like known ones are glyphs, however rough they are. */
const SURE_LIKENESS = 0.72;
const MOST_ROUGHNESS = 0.75;

export function looksLikeDots({ cost, likeness }: Ranked): boolean {
  return cost.roughness <= MOST_ROUGHNESS || (likeness !== undefined && likeness.mean >= 0.76);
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
