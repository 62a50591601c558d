// The characters that old tools and people write beside their glyphs.
import { codePointOf, isControl } from "../core/unicode.js";

/** A comment, and how many bytes come before it. */
export interface Remark {
  readonly text: string;
  readonly at: number;
}

/** A run of glyphs of one size. */
export interface LabelledRun {
  readonly start: number;
  readonly end: number;
  readonly glyphBytes: number;
  readonly labels: readonly (number | undefined)[];
}

const character = ([, char]: readonly string[]): number => codePointOf(char);
const hexadecimal = ([, digits]: readonly string[]): number => parseInt(digits, 16);

type Style = readonly [pattern: RegExp, read: (match: readonly string[]) => number];

/** PCtoLCD2002, Zimo, GLCD Font Creator, then quoted characters and code points. */
const CERTAIN: readonly Style[] = [
  [/^"(.)",\s*\d+/u, character],
  [/文字[:：]\s\s?(.)/u, character],
  [/^Code for char (.)$/u, character],
  [/^Code for char$/, () => 0x20],
  [/^Code for char num (\d+)$/, ([, digits]) => Number(digits)],
  [/U\+([0-9a-f]{4,6})\b/i, hexadecimal],
  [/(?:^|[\s(:])['"“‘「]\\?(.)['"”’」](?:$|[\s),:;])/u, character],
];

/** A character alone, or with its number. Art in comments looks like these too, so they come second. */
const LOOSE: readonly Style[] = [
  [/^(?:(?:0x)?[0-9a-f]+\W+)?(?:sp|spc|space|\(space\)|空格)$/i, () => 0x20],
  [/^(\S)$/u, character],
  [/^[^\P{ASCII}A-Za-z]*([^\p{ASCII}\s])[^\P{ASCII}A-Za-z]*$/u, character],
  [/^(?:(?:0x|\$)?[0-9a-f]{2,4}[\s:,=-]+){1,2}(\S)$/iu, character],
  [/^(\S)[\s:,(-]+(?:0x[0-9a-f]+|\d+)\)?$/iu, character],
  [/^(?:0x|\$)([2-7][0-9a-f])$/i, hexadecimal],
];

const LONGEST_LABEL = 200;

interface Mark {
  readonly at: number;
  readonly codePoint?: number;
}

function marksOf(remarks: readonly Remark[], styles: readonly Style[]): Mark[] {
  const marks = remarks.flatMap(({ text, at }): Mark[] => {
    const inner = text.length > LONGEST_LABEL ? "" : text.replace(/^\/[/*]|\*\/$/g, "").trim();
    for (const [pattern, read] of styles) {
      const match = pattern.exec(inner);
      const codePoint = match ? read(match) : undefined;
      if (codePoint !== undefined)
        return [
          {
            at,
            codePoint:
              isControl(codePoint) || codePoint === 0xfffd || codePoint > 0x10ffff || codePoint >> 11 === 0xd800 >> 11
                ? undefined
                : codePoint,
          },
        ];
    }
    return [];
  });
  return marks.filter(({ at }, i) => at !== marks[i - 1]?.at);
}

/** Every glyph has a label before it or after it, so the glyphs may differ in size. */
function betweenMarks(marks: readonly Mark[], length: number): LabelledRun[] {
  const edges = [...new Set([0, ...marks.map(({ at }) => at), length])];
  const runs: (LabelledRun & { end: number; labels: (number | undefined)[] })[] = [];
  edges.slice(1).forEach((end, i) => {
    const [start, last] = [edges[i], runs.at(-1)];
    if (last?.glyphBytes !== end - start) runs.push({ start, end, glyphBytes: end - start, labels: [] });
    runs[runs.length - 1].labels.push(marks[i]?.codePoint);
    runs[runs.length - 1].end = end;
  });
  return runs;
}

const MOST_RUNS = 4;

function runsOf(marks: readonly Mark[], length: number): LabelledRun[] | undefined {
  if (marks.length === 0 || new Set(marks.map(({ codePoint }, i) => codePoint ?? -i)).size < 0.6 * marks.length)
    return undefined;
  const steps = marks.slice(1).map(({ at }, i) => at - marks[i].at);
  const glyphBytes = steps.reduce((least, step) => Math.min(least, step), length);
  const isBefore = marks[0].at === 0;
  const isEven = length % glyphBytes === 0 && steps.every((step) => step % glyphBytes === 0);
  const runs = isBefore || marks[marks.length - 1].at === length ? betweenMarks(marks, length) : [];
  // One long step is a glyph that lacks its label. Several alike are glyphs of another size.
  if (runs.length > 1 && runs.length <= MOST_RUNS && (!isEven || runs.every(({ labels }) => labels.length > 1)))
    return runs;
  if (!isEven) return undefined;
  const labels = Array<number | undefined>(length / glyphBytes).fill(undefined);
  for (const { at, codePoint } of marks) {
    const index = Math.floor((isBefore ? at : at - 1) / glyphBytes);
    if (index < labels.length) labels[index] = codePoint;
  }
  return [{ start: 0, end: length, glyphBytes, labels }];
}

/** Undefined if the comments label no glyphs. */
export function labelledRuns(remarks: readonly Remark[], length: number): LabelledRun[] | undefined {
  const [certain, all] = [marksOf(remarks, CERTAIN), marksOf(remarks, [...CERTAIN, ...LOOSE])];
  // One loose label is as likely to be any other comment.
  const loose = all.length > 1 || (all[0]?.codePoint ?? 0) > 0x2e7f ? runsOf(all, length) : undefined;
  return certain.length > all.length / 2 || certain.length > 7 ? (runsOf(certain, length) ?? loose) : loose;
}

const FEWEST_IN_ORDER = 16;

/** In a table in ASCII's order, a label that is missing or typed twice follows from its place. */
export function mendAscii(labels: LabelledRun["labels"]): LabelledRun["labels"] {
  const middle = labels.findIndex((label, i) => label !== undefined && labels[i + 1] === label + 1);
  const first = (labels[middle] ?? NaN) - middle;
  const inOrder = new Set(labels.filter((label, i) => label === first + i));
  if (inOrder.size < Math.max(FEWEST_IN_ORDER, 0.8 * labels.length)) return labels;
  const [used, last] = [new Set(labels), labels.findLastIndex((label, i) => label === first + i)];
  return labels.map((label, i) =>
    (label === undefined || inOrder.has(label)) &&
    i < last &&
    first + i >= 0x20 &&
    first + i < 0x7f &&
    !used.has(first + i)
      ? first + i
      : label,
  );
}
