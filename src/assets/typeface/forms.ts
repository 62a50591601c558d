// Gives each glyph of the shaped words a code: that of a character which looks the same, or else a private one.
import { latin1 } from "../../core/bytes.js";
import type { Glyph } from "../../core/glyph.js";
import type { Provenance } from "../../core/model.js";
import { FIRST_FORM } from "../../core/typeface/format.js";
import { isInvisible } from "../../core/unicode.js";
import type { Line } from "../../fonts/glyph.js";
import { drawWhole } from "../../fonts/line-set.js";
import { relatives } from "../../fonts/shaping/bitmap.js";
import { shapeRuns, type Run, type ShapeJob } from "../../fonts/shaping/shape.js";

export interface Forms {
  readonly glyphs: ReadonlyMap<number, Glyph>;
  readonly words: ReadonlyMap<string, readonly number[]>;
  readonly provenance: Provenance;
}

const [LAST_FORM, MORE_FORMS] = [0xf8ff, 0xf0000];

const looksOf = ({ bitmap, left, top, advance }: Glyph): string =>
  `${bitmap.width} ${left} ${top} ${advance} ${latin1(bitmap.dots)}`;

/** `isTaken` tells the private codes that the typeface uses already. */
export async function shapeWords(
  job: ShapeJob,
  line: Line,
  words: ReadonlyMap<string, Run>,
  isTaken: (code: number) => boolean,
): Promise<Forms> {
  const { runs, provenance } = await shapeRuns(job, line, [...words.values()]);
  const typed = [...new Set([...words.values()].flatMap((word) => word.codePoints))];
  // A digit's own glyph is moved, to give all digits one width.
  const candidates = Uint32Array.from(new Set([...typed, ...relatives(typed)])).filter(
    (code) => code > 0x39 && !isInvisible(code),
  );
  const nominal = await drawWhole({ ...job, report: () => {} }, line, candidates);
  const codes = new Map<string, number>();
  nominal.glyphs.forEach((glyph, i) => glyph && !codes.has(looksOf(glyph)) && codes.set(looksOf(glyph), candidates[i]));
  const glyphs = new Map<number, Glyph>();
  let next = FIRST_FORM;
  function codeOf(glyph: Glyph): number {
    const looks = looksOf(glyph);
    while (isTaken(next) || glyphs.has(next)) next = next === LAST_FORM ? MORE_FORMS : next + 1;
    const code = codes.get(looks) ?? next;
    codes.set(looks, code);
    glyphs.set(code, glyph);
    return code;
  }
  const shown = runs.map((run) => run.filter(({ bitmap, advance }) => bitmap.width > 0 || advance !== 0));
  return { words: new Map([...words.keys()].map((key, i) => [key, shown[i].map(codeOf)])), glyphs, provenance };
}
