import { charsetName } from "../charsets/catalogue.js";
import { crop, type Bitmap, type Size } from "../core/bitmap.js";
import { fail, formatCount, InputError, listSome, plural } from "../core/diagnostics.js";
import { drawLines } from "../core/glyph.js";
import type { Order } from "../core/layouts.js";
import { suggest } from "../core/suggest.js";
import { listedChars } from "../import/as-font.js";
import type { Block } from "../import/find.js";
import type { Verdict } from "../import/reading.js";
import { inLine, isBorneOut, judge, nameCells, type Choices, type NamedCells } from "../import/settle.js";
import { assetName, importCells, importFrames, importMetricFont, type Imported } from "../import/sources.js";
import { framed } from "../inspect/blocks.js";
import { readShipped } from "../project/shipped.js";
import { asFrame, findAll } from "./import-find.js";
import { saveImport } from "./import-save.js";
import { describeReading, flagsFor, GUESSED_ENDS, sampleOf, strip } from "./survey.js";
import { print, printable, printDiagnostics, terminalWidth } from "./terminal.js";

export interface ImportFlags {
  readonly out: string;
  readonly array?: readonly string[];
  readonly pick?: readonly string[];
  readonly encoding?: string;
  readonly cell?: Size;
  readonly size?: Size;
  readonly module?: string;
  readonly layout?: Order;
  readonly bits?: "msb" | "lsb";
  readonly invert?: boolean;
  readonly chars?: readonly string[];
  readonly charset?: string;
  readonly at?: number;
  readonly length?: number;
}

function choicesOf(flags: ImportFlags): Choices {
  const { cell, size, layout, bits, invert } = flags;
  const codePoints = listedChars(flags);
  return {
    kind: size ? "picture" : (cell ?? codePoints) ? "font" : undefined,
    ...(cell ?? size),
    layout,
    bits,
    isInverted: invert,
    codePoints,
  };
}

const CANDIDATES = 4;

function show(caption: string, bitmap: Bitmap): void {
  print(
    `${printable(caption)}\n${framed(
      "",
      crop(bitmap, {
        x: 0,
        y: 0,
        width: Math.min(bitmap.width, terminalWidth() - 2),
        height: Math.min(bitmap.height, 128),
      }),
    )
      .slice(1)
      .join("\n")}`,
  );
}

function describeCharacters({ cells, charset, recognised }: NamedCells, isLabelled: boolean): string {
  const named = cells.filter(({ why }) => why === undefined).map(({ codePoint }) => String.fromCodePoint(codePoint));
  const listed = charset ?? `${named.slice(0, 24).join("")}${named.length > 24 ? "..." : ""}`;
  const unnamed = cells.length - named.length;
  return [
    named.length > 0 &&
      `${recognised > 0 ? "recognised by their dots as" : isLabelled ? "labelled" : "taken as"} ${listed}`,
    unnamed > 0 && !charset && `${formatCount(unnamed)} at private codes, which --chars or the .glyphs file can name`,
  ]
    .filter(Boolean)
    .join("; ");
}

/** Undefined if the user has to choose. */
async function importBlock(
  block: Block,
  { readings, isSure }: Verdict,
  flags: ImportFlags,
  taken: Set<string>,
): Promise<Imported[] | undefined> {
  const choices = choicesOf(flags);
  const title = `${block.name} (${block.where})`;
  const picked = flags.pick?.find((each) => each.startsWith(`${block.name}=`))?.split("=")[1];
  if (readings.length === 0) {
    const size = choices.width
      ? `its ${formatCount(block.clues.bytes.length)} bytes cannot be read that way`
      : `its ${formatCount(block.clues.bytes.length)} bytes do not look like dots`;
    const cure = choices.width
      ? `They must be a whole number of such cells, with no set bit outside a cell${block.at.line === undefined ? "; --length leaves out the rest" : ""}`
      : `${block.at.line === undefined ? "Giving" : "--array with"} --cell or --size, --layout and --bits takes it anyway`;
    print(printable(`${title}: passed over, as ${size}. ${cure}.`));
    return [];
  }
  const reading =
    picked === undefined
      ? isSure
        ? readings[0]
        : undefined
      : (readings[Number(picked) - 1] ??
        fail(`${block.name} has no candidate ${picked}`, "Leave out --pick to see them."));
  if (!reading) {
    const doubt = block.place?.isGuess
      ? `perhaps ${describeReading(block, readings[0])}; ${GUESSED_ENDS}`
      : readings.length > 1
        ? "cannot tell which of these it is"
        : "cannot be sure that this is right";
    print(printable(`${title}: ${doubt}.`));
    readings
      .slice(0, CANDIDATES)
      .forEach((each, i) =>
        show(`--pick ${block.name}=${i + 1}, or ${flagsFor(block, each)}`, sampleOf(block, each, terminalWidth() - 2)),
      );
    return undefined;
  }
  const font = reading.kind === "font" ? nameCells(block, reading, choices, readShipped) : undefined;
  const about = [
    describeReading(block, reading),
    font && describeCharacters(font, block.at.line !== undefined && !choices.codePoints),
    block.remark,
    block.place?.isGuess && GUESSED_ENDS,
  ]
    .filter(Boolean)
    .join("; ");
  show(`${title}: ${about}`, sampleOf(block, reading, terminalWidth() - 2));
  const name = assetName(block.name, taken);
  return font
    ? [
        importCells(name, block, reading, {
          ...font,
          charset:
            flags.charset && font.cells.length === choices.codePoints?.length
              ? charsetName(flags.charset)
              : font.charset,
        }),
      ]
    : importFrames(name, block, reading, taken);
}

export async function importCommand(path: string, flags: ImportFlags): Promise<void> {
  const finds = findAll(path, flags);
  const names = [...finds.fonts, ...finds.blocks, ...finds.unread].map(({ name }) => name);
  for (const name of [...(flags.array ?? []), ...(flags.pick ?? []).map((each) => each.split("=")[0])])
    if (!names.includes(name)) fail(`${path} has no array named "${name}"`, suggest(name, names));
  for (const pick of flags.pick ?? [])
    if (!pick.includes("=")) fail(`--pick ${pick} names no candidate`, `Add its number, as in --pick ${pick}=1.`);
  const isWanted = ({ name }: { name: string }): boolean => flags.array?.includes(name) ?? true;
  const [taken, imported, unsure] = [new Set<string>(), [] as Imported[], [] as string[]];
  for (const font of finds.fonts.filter(isWanted)) {
    const { height, glyphs } = inLine(font);
    const pictures = [...glyphs.values()]
      .slice(0, 256)
      .map((glyph) => drawLines([[0]], { height, glyph: () => glyph }));
    show(
      `${font.name} (${font.where}): a font for ${font.format}, of ${plural(glyphs.size, "glyph")} in a line of ${height}`,
      strip(pictures, terminalWidth() - 2),
    );
    imported.push(importMetricFont(assetName(font.name, taken), font));
  }
  // Code and tables may look like dots too. Whoever picks among the guesses has seen them all.
  const isPassed = ({ name, place }: Block): boolean =>
    place?.isGuess === true && flags.pick?.some((each) => each.startsWith(`${name}=`)) === false;
  const { module } = flags;
  const blocks = finds.blocks
    .filter((block) => isWanted(block) && (flags.array !== undefined || !isPassed(block)))
    .map((block) => (module === undefined ? block : asFrame(block, module)));
  const verdicts = blocks.map((block) => judge(block, choicesOf(flags), readShipped));
  for (const [i, block] of blocks.entries()) {
    const verdict = verdicts[i];
    // The parts of a dump need not come from one tool.
    const isLikeOthers = !verdict.isSure && block.at.line !== undefined && isBorneOut(verdict, verdicts);
    const remark = [block.remark, isLikeOthers && "taken to be stored as the file's other arrays are"];
    const result = await importBlock(
      { ...block, remark: remark.filter(Boolean).join("; ") },
      { ...verdict, isSure: verdict.isSure || isLikeOthers },
      flags,
      taken,
    );
    if (result) imported.push(...result);
    else unsure.push(block.name);
  }
  const unread = finds.unread.filter(isWanted);
  if (unread.length > 0 && (imported.length + unsure.length === 0 || flags.array))
    throw new InputError(unread.flatMap(({ problems }) => problems));
  printDiagnostics(
    unread.flatMap(({ name, problems }) =>
      problems.map((each) => ({
        ...each,
        severity: "warning" as const,
        message: `${name} is left out: ${each.message}`,
      })),
    ),
  );
  const sure = imported.length > 0 && [...finds.fonts, ...blocks].find(({ name }) => !unsure.includes(name));
  if (unsure.length > 0)
    fail(
      `cannot tell how ${listSome(unsure, String)} ${unsure.length > 1 ? "are" : "is"} stored, so nothing was written`,
      `Run it again with the flags of the picture that looks right.${sure ? ` Or take only some, as in --array ${sure.name}.` : ""}`,
    );
  if (imported.length === 0)
    fail(
      `found no font and no picture in ${path}`,
      "If there is one, say what it is: --cell or --size, --layout and --bits; in a dump, also --at and --length.",
    );
  await saveImport(imported, flags.out);
}
