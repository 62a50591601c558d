import type { TypefaceConfig } from "../../config/schema.js";
import { blank } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import { fail, note } from "../../core/diagnostics.js";
import { wholeCell, type Glyph } from "../../core/glyph.js";
import { checkLimit } from "../../core/limits.js";
import type { TypefaceAsset } from "../../core/model.js";
import { encodeFace, type Pair } from "../../core/typeface/encode.js";
import { FIRST_ICON } from "../../core/typeface/format.js";
import { isSpace, isWide } from "../../core/unicode.js";
import { isBuiltin } from "../../fonts/builtin.js";
import type { Line } from "../../fonts/glyph.js";
import { drawWhole, naturalLine, setupsOf, type LineSet } from "../../fonts/line-set.js";
import type { ShapeJob } from "../../fonts/shaping/shape.js";
import { mergeProvenance } from "../../fonts/stack.js";
import { keyOf, stackJob, type Context } from "../context.js";
import { reportMissing, reportMissingAt, reportQuality } from "../findings.js";
import { noteUnlikeHanzi } from "../kept.js";
import type { Use } from "../subset.js";
import { contentsOf, DIGITS, type Contents } from "./contents.js";
import { drawIcons } from "./icons.js";

const UNIFONT_SIZE = 16;

/** All ten decide the width, so that it does not change with the subset. */
function evenDigits(glyphs: Map<number, Glyph>, digits: readonly (Glyph | undefined)[]): void {
  const advance = Math.max(...digits.map((digit) => digit?.advance ?? 0));
  for (const code of DIGITS) {
    const digit = glyphs.get(code);
    if (digit) glyphs.set(code, { ...digit, advance, left: digit.left + ((advance - digit.advance) >> 1) });
  }
}

async function kern(job: ShapeJob, line: Line, codes: Uint32Array, { glyphs, sources }: LineSet): Promise<Pair[]> {
  const pairs: Pair[][] = [];
  for (const [index, { size }] of (await setupsOf(job, line)).entries()) {
    const own = new Map<number, Glyph>();
    glyphs.forEach((glyph, i) => glyph && sources[i] === index && !isWide(codes[i]) && own.set(codes[i], glyph));
    if (!size || own.size < 2) continue;
    const { source } = job.stack[index];
    const [{ openOutline }, { kerningPairs }] = await Promise.all([
      import("../../fonts/open.js"),
      import("../../fonts/shaping/kerning.js"),
    ]);
    pairs.push(await kerningPairs(await openOutline(job.read(source.file), source, line), size, own));
  }
  return pairs.flat();
}

/** Text must have every character. A range asks for what the fonts have, and a named one need not be whole. */
function reportAbsent(
  missing: readonly number[],
  { uses, shapedUses }: Contents,
  line: Line,
  config: TypefaceConfig,
  context: Context,
): void {
  const useOf = (codePoint: number): Use | undefined => shapedUses.get(codePoint) ?? uses.get(codePoint);
  const of = (...kinds: Use["kind"][]): number[] =>
    missing.filter((codePoint) => kinds.includes(useOf(codePoint)?.kind ?? "text"));
  reportMissingAt(
    context,
    config.missing ?? "error",
    of("text", "file"),
    (codePoint) => useOf(codePoint)?.place() ?? {},
    line,
  );
  reportMissing(context, config.missing ?? "warn", of("range"));
  reportMissing(context, config.missing ?? "note", of("named"));
}

function noteSmallBuiltin({ stack }: ShapeJob, { height }: Line, context: Context): void {
  const drawn = height - (height % UNIFONT_SIZE);
  if (drawn === 0 || height - drawn < UNIFONT_SIZE / 2 || !stack.every(({ source }) => isBuiltin(source.file))) return;
  const message = `\`builtin\` grows only in steps of ${UNIFONT_SIZE}, so its glyphs are ${drawn} dots high in this line of ${height}`;
  context.report(
    note(message, "For glyphs that fill the line, name an outline font in `font`.", keyOf(context, "height")),
  );
}

async function ascentOf(job: ShapeJob, line: Line, { baseline, sources }: LineSet): Promise<number> {
  const setups = await setupsOf(job, line);
  const used = setups.filter((setup, index) => setup.baseline !== undefined && sources.includes(index));
  return clamp(baseline ?? used[0]?.baseline ?? line.height, 0, line.height);
}

export async function compileTypeface(config: TypefaceConfig, context: Context): Promise<TypefaceAsset> {
  const job = stackJob(context, config.font);
  const line: Line = config.height === undefined ? await naturalLine(job) : { height: config.height };
  checkLimit("cellSide", line.height, "its line has", "rows");
  const contents = await contentsOf(config, context);
  const icons = await drawIcons(config, line.height, context);
  const isIcon = (code: number): boolean => icons[code - FIRST_ICON] !== undefined;
  const codes = Uint32Array.from(contents.uses.keys())
    .filter((code) => !isIcon(code))
    .sort();
  const set = await drawWhole(job, line, codes);
  const forms =
    contents.words.size > 0
      ? await (await import("./forms.js")).shapeWords(job, line, contents.words, (code) => contents.uses.has(code))
      : undefined;

  const glyphs = new Map<number, Glyph>(forms?.glyphs);
  set.glyphs.forEach((glyph, i) => {
    const advance = codes[i] === 0x3000 ? line.height : Math.max(2, line.height >> 2);
    if (glyph || isSpace(codes[i])) glyphs.set(codes[i], glyph ?? { ...wholeCell(blank(0, 0)), advance });
  });
  if (config.digits !== "own" && DIGITS.some((code) => glyphs.has(code)))
    evenDigits(glyphs, (await drawWhole({ ...job, report: () => {} }, line, Uint32Array.from(DIGITS))).glyphs);
  for (const { code, glyph } of icons) glyphs.set(code, glyph);

  const provenance = mergeProvenance([set.provenance, ...[forms, ...icons].flatMap((each) => each?.provenance ?? [])]);
  reportAbsent(provenance.missing, contents, line, config, context);
  if (provenance.missing.length > 0 && ![...glyphs.values()].some(({ bitmap }) => bitmap.width > 0))
    fail(
      `every glyph of "${context.name}" is blank: its fonts have none of its characters`,
      "Check the font, and its `encoding` if it is not in Unicode.",
      keyOf(context, "font"),
    );
  reportQuality(context, provenance, config.twins);
  noteSmallBuiltin(job, line, context);
  if (contents.kept) noteUnlikeHanzi(contents.kept, glyphs, context);

  const data = encodeFace({
    height: line.height,
    ascent: await ascentOf(job, line, set),
    glyphs,
    pairs: config.kerning === false ? [] : await kern(job, line, codes, set),
    isCompressed: config.compress ?? false,
  });
  const fontOf = new Map(Array.from(codes, (code, i) => [code, set.fonts[i]]));
  return {
    type: "typeface",
    name: context.name,
    width: [...glyphs.values()].reduce((most, { advance }) => Math.max(most, advance), 1),
    height: line.height,
    data,
    provenance,
    fonts: Int16Array.from(Uint32Array.from(glyphs.keys()).sort(), (code) => fontOf.get(code) ?? -1),
    icons: icons.map(({ name, code }) => ({ name, code })),
    words: forms?.words ?? new Map(),
    mayCompress: config.compress ?? false,
  };
}
