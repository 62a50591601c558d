// Names unlabelled glyphs: by their order where it is a known one, and else only where a shape leaves no doubt.
import type { Bitmap } from "../../core/bitmap.js";
import type { ReadFile } from "../../core/input.js";
import { featuresOf, type Features } from "./features.js";
import { glyphsOf, findRun, type Run } from "./orders.js";
import { holdsHanzi, isHanzi, nearest } from "./references.js";

export interface Names {
  /** Set only if the glyphs are exactly its slots. */
  readonly charset?: string;
  readonly codePoints: (number | undefined)[];
}

/** How like its nearest a lone glyph must be, and by how much less like the next. */
const LONE = { letter: { likeness: 0.9, lead: 0.1 }, hanzi: { likeness: 0.88, lead: 0.05 } };
/** These differ from another character only in size or place, or in some fonts not at all. */
const LOOK_ALIKES = /[^2-9ABDEFGHJKLMNQRTYabdefhkmnrt#$%&?@\u4e00-\u9fff]|[8BD9一二十丁口工丫]/u;
/** Seeking a glyph among the hanzi takes a millisecond. */
const MOST_LONE = 2000;
const MOST_RUNS = 8;

function nameAlone(glyph: Features, withHanzi: boolean, read: ReadFile): number | undefined {
  const matches = nearest(glyph, withHanzi, read);
  // A Cyrillic letter that is drawn as a Latin one is taken for the Latin one.
  const isTwin = (i: number): boolean => i > 0 && /[АВЕКМНТае]/u.test(String.fromCodePoint(matches[i].codePoint));
  const [best, next] = matches.filter((_, i) => !isTwin(i));
  const { likeness, lead } = isHanzi(best.codePoint) ? LONE.hanzi : LONE.letter;
  const isClear = best.likeness >= likeness && best.likeness - next.likeness >= lead;
  return isClear && !LOOK_ALIKES.test(String.fromCodePoint(best.codePoint)) ? best.codePoint : undefined;
}

export function nameGlyphs(bitmaps: readonly Bitmap[], read: ReadFile): Names {
  const codePoints: (number | undefined)[] = bitmaps.map(() => undefined);
  if (bitmaps.length === 0) return { codePoints };
  const glyphs = glyphsOf(bitmaps.length, (i) => bitmaps[i]);
  const taken = new Set<number>();
  const isPlaced = new Uint8Array(bitmaps.length);
  const name = (i: number, codePoint: number | undefined): void => {
    if (!codePoint || taken.has(codePoint)) return;
    taken.add(codePoint);
    codePoints[i] = codePoint;
  };

  let charset: string | undefined;
  for (let n = 0; n < MOST_RUNS; n++) {
    const run: Run | undefined = findRun(glyphs, (i) => !isPlaced[i], read);
    if (!run) break;
    const { order, shift, first, last } = run;
    isPlaced.fill(1, first, last + 1);
    const isWhole = first === 0 && last === bitmaps.length - 1 && shift === 0 && order.slots.length === bitmaps.length;
    if (isWhole) charset = order.charset;
    for (let i = first; i <= last; i++) {
      const codePoint = order.slots[i + shift];
      // A ROM leaves blank what its font lacks.
      if (/\s/u.test(String.fromCodePoint(codePoint)) !== bitmaps[i].dots.includes(1) && order.isMain(i + shift))
        name(i, codePoint);
    }
  }

  const lone = bitmaps.flatMap((_, i) => (isPlaced[i] ? [] : [i])).slice(0, MOST_LONE);
  const guesses = lone.map((i) => {
    const glyph = featuresOf(bitmaps[i]);
    return glyph && nameAlone(glyph, holdsHanzi(bitmaps[i]), read);
  });
  // Two glyphs that claim one character cast doubt on each other.
  guesses.forEach((guess, n) => {
    if (guesses.indexOf(guess) === guesses.lastIndexOf(guess)) name(lone[n], guess);
  });
  return charset ? { charset, codePoints } : { codePoints };
}
