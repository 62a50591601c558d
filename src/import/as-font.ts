// A C array as a font source: it is read as `import` would, and drawn as the .glyphs file that that would write.
import { findCharset } from "../charsets/catalogue.js";
import { parseChars } from "../charsets/ranges.js";
import { formatSize, parseSize } from "../core/bitmap.js";
import { range, utf8 } from "../core/bytes.js";
import { fail, InputError, listSome, note, type Report } from "../core/diagnostics.js";
import type { InputFile, ReadFile } from "../core/input.js";
import { suggest } from "../core/suggest.js";
import type { Source } from "../fonts/glyph.js";
import type { Reading } from "./reading.js";
import { judge, nameCells, type Choices } from "./settle.js";
import { findInSource } from "./source.js";
import { cellGlyphs, lineGlyphs } from "./sources.js";

/** The characters of `charset`, or of `chars`, in order. 0 is a slot with none. */
export function listedChars({ charset, chars }: Pick<Source, "charset" | "chars">): number[] | undefined {
  if (charset !== undefined) return [...findCharset(charset).codePoints];
  return chars === undefined ? undefined : parseChars(chars).flatMap((span) => range(...span));
}

export const spellReading = (reading: Reading): string =>
  `cell: ${formatSize(reading)}, layout: ${reading.layout}, bits: ${reading.bits}, invert: ${reading.isInverted}`;

export function arrayAsFont(
  file: InputFile,
  source: Source,
  read: ReadFile,
  report: Report,
): { file: InputFile; source: Source } {
  const { blocks, fonts, unread } = findInSource(file, source.encoding, report);
  const isWanted = ({ name }: { name: string }): boolean => name === (source.array ?? name);
  const [found, ...others] = [...fonts, ...blocks.filter(({ clues }) => clues.kind !== "picture")].filter(isWanted);
  if (!found && unread.some(isWanted))
    throw new InputError(unread.filter(isWanted).flatMap(({ problems }) => problems));
  const names = [...fonts, ...blocks].map(({ name }) => name);
  if (!found)
    fail(
      `${file.name} has no array ${source.array === undefined ? "of glyphs" : `named "${source.array}"`}`,
      names.length > 0 ? suggest(source.array ?? "", names) : "Name the file that defines it.",
    );
  if (others.length > 0)
    fail(
      `${file.name} has several arrays`,
      `Choose one with \`array:\`: ${listSome([found, ...others], ({ name }) => name)}.`,
    );
  const asFile = (text: string): ReturnType<typeof arrayAsFont> => ({
    file: { name: `${file.name}.glyphs`, bytes: utf8(`name: ${found.name}\n${text}`) },
    source: { file: source.file, offset: source.offset },
  });
  if ("glyphs" in found) return asFile(lineGlyphs(found));

  // Where the array has labels, `chars` only says which to use.
  const codePoints = listedChars(found.clues.labels ? { charset: source.charset } : source);
  const choices: Choices = {
    kind: "font",
    ...(source.cell && parseSize(source.cell)),
    layout: source.layout,
    bits: source.bits,
    isInverted: source.invert,
    codePoints,
  };
  const { readings, isSure } = judge(found, choices, read);
  if (readings.length === 0)
    fail(
      `${found.name} does not look like glyphs${source.cell ? ` of ${source.cell}` : ""}`,
      "Give its `cell`, `layout`, `bits` and `invert`.",
    );
  if (!isSure)
    fail(
      `cannot tell how ${found.name} is stored`,
      `\`glyphrom import ${file.name}\` draws the candidates. Then add one of: ${listSome(readings, (each) => `{ ${spellReading(each)} }`, 3)}.`,
    );
  if (!source.cell || !source.layout || !source.bits)
    report(
      note(`${found.name} is read as ${spellReading(readings[0])}`, "Add those keys to the source, to confirm it."),
    );
  return asFile(cellGlyphs(nameCells(found, readings[0], choices, read), found.widths));
}
