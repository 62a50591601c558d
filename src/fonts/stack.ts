// A font stack: the first source that has a character wins.
import { parseChars } from "../charsets/ranges.js";
import { withinAsync, withPlace, type KeyPath, type Report } from "../core/diagnostics.js";
import { baseName } from "../core/input.js";
import type { FontUse, Provenance } from "../core/model.js";
import { isSpace, TWIN_OF } from "../core/unicode.js";
import { builtinFile, isBuiltin } from "./builtin.js";
import { SLOT_BASE, type Room, type Source } from "./glyph.js";
import { ABSENT, CLIPPED, isUndrawable, SOFT_HYPHEN, type Layer } from "./layer.js";
import { groupTwins, type Suspect } from "./twins.js";

export interface StackEntry {
  readonly source: Source;
  /** Where the config gives it. */
  readonly path: KeyPath;
}

/** The build supplies this, adding files, threads and a cache. */
export type DrawLayer = (source: Source, room: Room, codePoints: Uint32Array) => Promise<Layer>;

/** A source's glyph for a character that was asked for. */
export interface Won {
  /** The source's place in the stack. */
  readonly index: number;
  readonly layer: Layer;
  /** The glyph's place in the layer. */
  readonly slot: number;
  readonly codePoint: number;
  /** The baseline of the first source with Latin letters, if that came earlier and this one is to follow it. */
  readonly leadBaseline?: number;
}

export interface Choice {
  /** For each character that was asked for: an index into `provenance.fonts`, or -1 for a blank. */
  readonly fonts: Int16Array;
  readonly provenance: Provenance;
  /** Of the first source with Latin letters. Known only where a source follows that one. */
  readonly baseline?: number;
  readonly leadIndex?: number;
}

export interface StackJob {
  readonly stack: readonly StackEntry[];
  readonly drawLayer: DrawLayer;
  readonly report: Report;
}

/** The source as the host knows it: `builtin` is one of its files. */
export function sourceFor(source: Source, room: Room): Source {
  return isBuiltin(source.file) ? { ...source, file: builtinFile(room, source.file) } : source;
}

/** A glyph whose flaw is at least this is worth a look; at most so many are listed. */
const WORST = { flaw: 24, count: 50 };
export const LATIN_PROBE = 0x78;

/** What is drawn for a character that no source has. Unlike a fallback font, these are the same character. */
const STAND_INS: ReadonlyMap<number, number> = new Map([
  ...TWIN_OF,
  [SOFT_HYPHEN, 0x2d],
  [0xfa0c, 0x5140],
  [0xfa0d, 0x55c0],
]);

export function allows(source: Source): (codePoint: number) => boolean {
  if (source.chars === undefined) return () => true;
  const ranges = parseChars(source.chars);
  return (codePoint) => ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}

/** No path of the building machine may reach an output. */
function shownPath(file: string): string {
  return /^([a-z]:)?[\\/]/i.test(file) ? baseName(file) : file.replaceAll("\\", "/");
}

/** The places of the wanted characters that no source has won yet, and that this one may have. */
function stillOpen(wanted: Uint32Array, winners: Int16Array, source: Source): number[] {
  const open: number[] = [];
  for (let i = 0; i < wanted.length; i++) if (wanted[i] !== 0 && winners[i] < 0) open.push(i);
  const isAllowed = allows(source);
  const allowed = source.chars === undefined ? open : open.filter((i) => isAllowed(wanted[i]));
  return isBuiltin(source.file) ? allowed.filter((i) => !isUndrawable(wanted[i]) && wanted[i] < SLOT_BASE) : allowed;
}

/** What the sources gave for each character that was asked for. */
interface Results {
  readonly winners: Int16Array;
  readonly status: Uint8Array;
  readonly flaws: Uint8Array;
}

const isBlank = (codePoint: number): boolean =>
  isSpace(codePoint) || (isUndrawable(codePoint) && codePoint !== SOFT_HYPHEN);

/** How many different characters each source gave, and which need a look. One loop, as a ROM has thousands. */
function review(
  codePoints: Uint32Array,
  { winners, status, flaws }: Results,
  sources: number,
): Pick<Provenance, "missing" | "clipped" | "worst"> & { counts: Uint32Array } {
  const counts = new Uint32Array(sources);
  const isSeen = new Uint8Array(SLOT_BASE);
  const [missing, clipped, flawed]: number[][] = [[], [], []];
  for (let i = 0; i < codePoints.length; i++) {
    const codePoint = codePoints[i];
    if (codePoint === 0 || codePoint >= SLOT_BASE || isSeen[codePoint]) continue;
    isSeen[codePoint] = 1;
    if (winners[i] >= 0) counts[winners[i]]++;
    else if (!isBlank(codePoint)) missing.push(codePoint);
    if (status[i] & CLIPPED) clipped.push(codePoint);
    if (flaws[i] >= WORST.flaw) flawed.push(i);
  }
  const worst = flawed.sort((a, b) => flaws[b] - flaws[a]).slice(0, WORST.count);
  return { counts, missing, clipped, worst: worst.map((i) => codePoints[i]) };
}

/** Calls `take` for each character that a source has. `codePoints` may repeat, and 0 asks for nothing. */
export async function chooseGlyphs(
  { stack, drawLayer, report }: StackJob,
  room: Room,
  codePoints: Uint32Array,
  take: (i: number, won: Won) => void,
): Promise<Choice> {
  const [status, flaws] = [new Uint8Array(codePoints.length), new Uint8Array(codePoints.length)];
  const suspects: Suspect[] = [];
  const winners = new Int16Array(codePoints.length).fill(-1);
  const infos: (Layer["info"] | undefined)[] = [];
  // The first source with Latin letters sets the baseline, and later ones follow it.
  let lead: { index: number; baseline: number } | undefined;

  async function pass(wanted: Uint32Array): Promise<void> {
    for (const [index, { source, path }] of stack.entries()) {
      const open = stillOpen(wanted, winners, source);
      const setsBaseline = !lead && index < stack.length - 1 && allows(source)(LATIN_PROBE);
      if (open.length === 0 && (isBuiltin(source.file) || infos[index])) continue;
      const asked = new Uint32Array(open.length + 1).fill(LATIN_PROBE);
      for (let n = 0; n < open.length; n++) asked[n] = wanted[open[n]];
      const layer = await withinAsync({ path }, () => drawLayer(sourceFor(source, room), room, asked));
      if (!infos[index]) for (const problem of layer.problems) report(withPlace(problem, { path }));
      infos[index] = layer.info;
      if (setsBaseline && layer.status[open.length] !== ABSENT && layer.baseline !== undefined)
        lead = { index, baseline: layer.baseline };
      const follows = lead && index > lead.index && layer.baseline !== undefined && !source.offset;
      const leadBaseline = follows ? lead?.baseline : undefined;
      for (let n = 0; n < open.length; n++) {
        const i = open[n];
        const note = layer.notes.size > 0 && layer.notes.get(wanted[i]);
        if (note) report(note);
        if (layer.status[n] === ABSENT) continue;
        winners[i] = index;
        status[i] = layer.status[n];
        flaws[i] = layer.flaws[n];
        const like = layer.likeness?.get(wanted[i]);
        if (like) suspects.push({ ...like, codePoint: wanted[i], dots: `${index} ${like.dots}` });
        take(i, { index, layer, slot: n, codePoint: wanted[i], leadBaseline });
      }
    }
  }

  await pass(codePoints);
  const standIns = new Uint32Array(codePoints.length);
  for (let i = winners.indexOf(-1); i >= 0; i = winners.indexOf(-1, i + 1))
    standIns[i] = STAND_INS.get(codePoints[i]) ?? 0;
  await pass(standIns);

  const { counts, missing, clipped, worst } = review(codePoints, { winners, status, flaws }, stack.length);
  const fonts: FontUse[] = [];
  const fontOf = stack.map(({ source }, index) => {
    const info = infos[index];
    const use = info && winners.includes(index) && { ...info, file: shownPath(source.file), glyphs: counts[index] };
    return use ? fonts.push(use) - 1 : -1;
  });
  return {
    baseline: lead?.baseline,
    leadIndex: lead?.index,
    fonts: winners.map((index) => (index < 0 ? -1 : fontOf[index])),
    provenance: { fonts, missing, clipped, twins: groupTwins(suspects), worst },
  };
}

/** Joins what one stack gave for several cells. */
export function mergeProvenance(parts: readonly Provenance[]): Provenance {
  const fonts = new Map<string, FontUse>();
  for (const font of parts.flatMap((part) => part.fonts)) {
    const key = `${font.file}\n${font.name}`;
    fonts.set(key, { ...font, glyphs: font.glyphs + (fonts.get(key)?.glyphs ?? 0) });
  }
  const twins = new Map(parts.flatMap((part) => part.twins.map((group) => [group.join(), group])));
  const all = (list: "missing" | "clipped" | "worst"): number[] => [...new Set(parts.flatMap((part) => part[list]))];
  return {
    fonts: [...fonts.values()],
    missing: all("missing"),
    clipped: all("clipped"),
    worst: all("worst"),
    twins: [...twins.values()],
  };
}
