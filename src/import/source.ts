// The fonts and pictures of a C file.
import { commonest } from "../core/bytes.js";
import { fail, InputError, problemsOf, type Report } from "../core/diagnostics.js";
import type { InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { arrayContents, type ArrayContents } from "./bytes.js";
import { parseC, type CFile, type Declaration } from "./c/arrays.js";
import { decodeSource } from "./c/encoding.js";
import type { Block, Finds, MetricFont } from "./find.js";
import { readGfx } from "./gfx.js";
import { labelledRuns } from "./labels.js";
import { knownStyle, sizeHints } from "./tools.js";
import { readU8g2 } from "./u8g2.js";

/** The commonest count of numbers on a line, times their bytes. */
function lineBytesOf({ items }: Declaration, text: string, bytes: number): number | undefined {
  const numbers = items.filter(({ kind }) => kind === "number");
  const runs: number[] = [];
  let run = 0;
  numbers.slice(0, 4096).forEach(({ offset }, i) => {
    run++;
    if (!text.slice(offset, numbers[i + 1]?.offset).includes("\n")) return;
    runs.push(run);
    run = 0;
  });
  const usual = commonest(runs);
  return usual && usual * Math.max(1, Math.round(bytes / numbers.length));
}

function blocksOf(array: Declaration, contents: ArrayContents, file: CFile, text: string): Block[] {
  const { bytes, remarks, rowBytes, keys, remark } = contents;
  const named = { name: array.name, at: array.at, where: `line ${array.at.line}`, remark };
  const known = knownStyle(array, contents, file);
  if (known) return [{ ...named, ...known }];
  const hints = {
    sizes: sizeHints(array, contents, file),
    lineBytes: rowBytes ?? lineBytesOf(array, text, bytes.length),
  };
  if (keys) return [{ ...named, clues: { bytes, kind: "font", glyphBytes: rowBytes, labels: keys, hints } }];
  const runs = labelledRuns(remarks, bytes.length);
  if (!runs) return [{ ...named, clues: { bytes, hints } }];
  return runs.map(({ start, end, glyphBytes, labels }, i) => ({
    ...named,
    ...(runs.length > 1 && {
      name: `${array.name}_${i + 1}`,
      remark: `it is bytes ${start} to ${end - 1} of ${array.name}, whose glyphs differ in size`,
    }),
    clues: { bytes: bytes.subarray(start, end), kind: "font", glyphBytes, labels, hints },
  }));
}

/** From the comment that bdfconv writes before a font. */
const copyrightOf = ({ preface }: Declaration): string | undefined =>
  /^[ \t]*Copyright: *(\S.*)$/m.exec(preface)?.[1].trim();

/** As the tools save them, to be pasted into an array. */
const BARE_NUMBERS = /\b(?:(?:0x[0-9a-f]{2}|0?[0-9a-f]{2}h)[ ,]{1,3}){5}/i;

/** Fewer bytes are no picture. */
const FEWEST_BYTES = 5;

export function findInSource(input: InputFile, given: string | undefined, report: Report): Finds {
  checkLimit("sourceBytes", input.bytes.length, `${input.name} has`, "bytes");
  const { text, encoding, rival } = decodeSource(input, given);
  const file = parseC(input.name, text, report);
  const bare = file.declarations.length === 0 && BARE_NUMBERS.exec(text);
  if (bare)
    fail(
      "these numbers are in no C array",
      "Put `const unsigned char NAME[] = {` before them and `};` after them. Assembler is not read: let the tool write C.",
      file.locate(bare.index),
    );
  const [blocks, fonts, unread] = [[] as Block[], [] as MetricFont[], [] as Finds["unread"][number][]];
  const taken = new Set<Declaration>();
  // Structs go first, as a GFXfont takes the two arrays before it.
  for (const each of file.declarations.toSorted((a, b) => Number(a.isArray) - Number(b.isArray))) {
    const named = { name: each.name, at: each.at, where: `line ${each.at.line}` };
    try {
      const gfx = each.isArray ? undefined : readGfx(each, file.declarations);
      if (gfx) fonts.push({ ...named, format: "gfx", glyphs: gfx.glyphs, height: gfx.height });
      for (const array of gfx?.arrays ?? []) taken.add(array);
      if (!each.isArray || taken.has(each) || each.type.includes("*") || /\b(float|double)\b/.test(each.type)) continue;
      if (each.problems.length > 0) throw new InputError(each.problems);
      const contents = arrayContents(each, encoding, file.locate);
      if (!contents || contents.bytes.length < FEWEST_BYTES) continue;
      const glyphs = readU8g2(contents.bytes);
      if (glyphs) fonts.push({ ...named, format: "u8g2", glyphs, copyright: copyrightOf(each) });
      else if (each.name.startsWith("u8g2_font_"))
        fail(`${each.name} is not a whole u8g2 font`, "Check that the file is whole.", each.at);
      else blocks.push(...blocksOf(each, contents, file, text));
    } catch (caught) {
      unread.push({ name: each.name, problems: problemsOf(caught, each.at) });
    }
  }
  const labels = blocks.flatMap(({ clues }) => clues.labels ?? []).filter((label = 0) => label > 0x7f);
  if (rival && labels.length > 0) {
    const sample = (name: string): string =>
      decodeSource(input, name)
        .text.replace(/[\0-\x7f]+/g, "")
        .slice(0, 8);
    fail(
      `${input.name} could be in ${encoding} (${sample(encoding)}) or in ${rival} (${sample(rival)})`,
      `Say which, with --encoding ${encoding} or --encoding ${rival}; in a config, with \`encoding\`.`,
    );
  }
  return { blocks, fonts, unread };
}
