// Shaping for fonts that have only glyphs. Arabic is joined through Unicode's presentation forms.
import { range } from "../../core/bytes.js";
import type { Glyph } from "../../core/glyph.js";
import { codePointsOf } from "../../core/unicode.js";
import { tablelessShaper, type Positioned, type Shaper } from "./harfbuzz.js";
import { stackMarks } from "./marks.js";

type Glyphs = ReadonlyMap<number, Glyph | undefined>;
type Has = (codePoint: number) => boolean;

const DOTTED_CIRCLE = 0x25cc;
const [LAM, TATWEEL, JOINER] = [0x644, 0x640, 0x200d];
const PRESENTATION_FORMS = [
  ...range(0xfe80, 0xfefc),
  ...range(0xfb50, 0xfbb1),
  ...range(0xfbd3, 0xfbe7),
  ...range(0xfbfc, 0xfbff),
];

let table: Map<string, number[]> | undefined;

/** Isolated and final, then initial and medial if it joins onwards: Unicode lists them in that order. */
function formsOf(...letters: number[]): readonly number[] {
  if (!table) {
    table = new Map();
    for (const form of PRESENTATION_FORMS) {
      const plain = String.fromCodePoint(form).normalize("NFKC");
      table.set(plain, [...(table.get(plain) ?? []), form]);
    }
  }
  return table.get(String.fromCodePoint(...letters)) ?? [];
}

/** What may be drawn in place of these. */
export function relatives(codePoints: readonly number[]): number[] {
  const parts = codePoints.flatMap((codePoint) => codePointsOf(String.fromCodePoint(codePoint).normalize("NFKD")));
  return [...parts, DOTTED_CIRCLE, ...(codePoints.some((each) => formsOf(each).length > 0) ? PRESENTATION_FORMS : [])];
}

/** A letter that could only stand unjoined counts as missing. */
export function lacksForms(codePoint: number, isDrawn: Has): boolean {
  return formsOf(codePoint)
    .slice(1)
    .some((form) => !isDrawn(form));
}

const isTransparent = (codePoint: number): boolean => /\p{Mn}/u.test(String.fromCodePoint(codePoint));
const joinsBoth = (codePoint: number | undefined): boolean => codePoint === TATWEEL || codePoint === JOINER;

/** As long as the text. An alef that has gone into a ligature becomes a joiner, which draws nothing. */
function joinArabic(codePoints: readonly number[], isDrawn: Has): number[] {
  const joined = [...codePoints];
  const letters = [...codePoints.keys()].filter((i) => !isTransparent(codePoints[i]));
  const has = (n: number, forms: number): boolean =>
    letters[n] !== undefined && (joinsBoth(codePoints[letters[n]]) || formsOf(codePoints[letters[n]]).length >= forms);
  for (let n = 0; n < letters.length; n++) {
    const [at, next] = [letters[n], letters[n + 1]];
    const back = Number(has(n - 1, 4) && has(n, 2));
    const ligature = codePoints[at] === LAM && next !== undefined ? formsOf(LAM, codePoints[next])[back] : undefined;
    const form = formsOf(codePoints[at])[back + (has(n, 4) && has(n + 1, 2) ? 2 : 0)];
    if (ligature && isDrawn(ligature)) [joined[at], joined[next], n] = [ligature, JOINER, n + 1];
    else if (form && isDrawn(form)) joined[at] = form;
  }
  return joined;
}

/** The vowel signs of India's scripts that are typed after their consonant and shown before it. */
const SHOWN_BEFORE = [0x93f, 0x9bf, 0x9c7, 0x9c8, 0xa3f, 0xabf, 0xb47, 0xbc6, 0xbc7, 0xbc8, 0xd46, 0xd47, 0xd48];

/** For a font that has no table of its own to join letters with. */
export function withJoining(shaper: Shaper, isDrawn: Has): Shaper {
  return { shape: (codePoints, ...rest) => shaper.shape(joinArabic(codePoints, isDrawn), ...rest) };
}

export async function bitmapShaper(glyphs: Glyphs, height: number): Promise<Shaper> {
  const glyphOf = (codePoint: number): Glyph | undefined => glyphs.get(codePoint);
  const shaper = withJoining(await tablelessShaper(glyphOf, height), (codePoint) => glyphOf(codePoint) !== undefined);
  return {
    shape(codePoints, isRtl, start, length) {
      const turn = (run: Positioned[]): Positioned[] => (isRtl ? run.toReversed() : run);
      const run = turn(stackMarks(turn(shaper.shape(codePoints, isRtl, start, length)), glyphOf, height));
      return run.map((each, i) => {
        // Unifont draws such a sign over the cell before the pen, so moving it in front must not take it off its consonant.
        const isOverlay = SHOWN_BEFORE.includes(each.glyph) && each.advance === 0;
        return isOverlay ? { ...each, x: each.x + (run[i + 1]?.advance ?? 0) } : each;
      });
    },
  };
}
