// Our own `.glyphs` format: a label line, then rows of text art. docs/fonts.md describes it.
import { crop, formatSize, fromArt, toArt, type Bitmap } from "../../core/bitmap.js";
import { commonest } from "../../core/bytes.js";
import {
  codePointName,
  describeChar,
  error,
  fail,
  InputError,
  warning,
  wholeLine,
  type Position,
  type Problem,
} from "../../core/diagnostics.js";
import { extentOf, setLine, type Glyph } from "../../core/glyph.js";
import { baseName, type InputFile } from "../../core/input.js";
import { LIMITS } from "../../core/limits.js";
import type { FontInfo } from "../../core/model.js";
import { splitChars } from "../../core/unicode.js";
import { describeRoom, isCell, widthOf, type Drawer, type Room } from "../glyph.js";
import { centred } from "../place.js";

/** For a typeface. By default the art starts at the pen, and its width is its advance. */
export interface ArtMetrics {
  readonly advance?: number;
  readonly left?: number;
}

export interface Art extends ArtMetrics {
  readonly bitmap: Bitmap;
  readonly at: Position;
  /** The lines from its first label to its last row, counting from 0; and how many labels share it. */
  readonly lines: readonly [first: number, last: number];
  readonly labels: number;
}

export interface ArtFont {
  readonly info: FontInfo;
  /** Rows above the baseline, if the file says. */
  readonly ascent?: number;
  /** In the order of the file. A character may be drawn once for each size. */
  readonly glyphs: ReadonlyMap<number, readonly Art[]>;
}

export const ART_ROW = /^[.#@]+$/;
const MOST_ERRORS = 20;

/** `A`, `U+0041` or `U+0041 A`. Returns the code point, or what is wrong. */
function parseLabel(label: string): number | string {
  const coded = /^U\+([0-9a-f]{4,6})(?:\s+(.+))?$/i.exec(label);
  const chars = splitChars(coded ? (coded[2] ?? "") : label);
  if (!coded) return chars.length === 1 ? chars[0].codePoint : `"${label}" is not one character`;
  const codePoint = parseInt(coded[1], 16);
  if (codePoint > 0x10ffff || codePoint === 0) return `U+${coded[1]} is not a character`;
  const agrees = chars.length === 0 || (chars.length === 1 && chars[0].codePoint === codePoint);
  return agrees ? codePoint : `the label says both ${describeChar(codePoint)} and "${coded[2]}"`;
}

const isWhole = (text: string, least: number, most: number): boolean =>
  /^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most;

/** With `mayRedraw`, a character's later drawing of a size replaces the earlier one. */
export function readGlyphs(file: InputFile, text: string, mayRedraw = false): ArtFont {
  const glyphs = new Map<number, Art[]>();
  const header = new Map<string, string>();
  const problems: Problem[] = [];
  let labels: { codePoint: number | undefined; at: Position }[] = [];
  let rows: string[] = [];
  let [metrics, lastRow]: [ArtMetrics, number] = [{}, 0];
  const bad = (message: string, cure: string, at: Position): void => void problems.push(error(message, cure, at));

  const finish = (): void => {
    const isSound = rows.length > 0 && rows.length <= LIMITS.cellSide && rows[0].length <= LIMITS.cellSide;
    const bitmap = isSound ? fromArt(rows) : undefined;
    for (const { codePoint, at } of labels) {
      if (codePoint === undefined) continue;
      const known = glyphs.get(codePoint) ?? [];
      const twin = bitmap && known.find((art) => formatSize(art.bitmap) === formatSize(bitmap));
      if (!bitmap)
        bad(
          `${describeChar(codePoint)} needs 1 to ${LIMITS.cellSide} rows and columns of dots`,
          "Put its rows right under the label.",
          at,
        );
      else if (twin && !mayRedraw)
        bad(
          `${describeChar(codePoint)} is already drawn at this size on line ${twin.at.line}`,
          "Remove one of them.",
          at,
        );
      else
        glyphs.set(codePoint, [
          ...known.filter((art) => art !== twin),
          { ...metrics, bitmap, at, lines: [(labels[0].at.line ?? 1) - 1, lastRow], labels: labels.length },
        ]);
    }
    [labels, rows, metrics] = [[], [], {}];
  };

  for (const [index, source] of text.split("\n").entries()) {
    if (problems.length >= MOST_ERRORS) break;
    const line = source.trim();
    const at = wholeLine(file.name, index, source);
    const setting = /^(format|name|licen[cs]e|copyright|ascent):\s+(.+)$/.exec(line);
    const metric = /^(advance|left):\s*(\S+)$/.exec(line);
    if (ART_ROW.test(line) && labels.length > 0) {
      if (rows.length > 0 && line.length !== rows[0].length) {
        bad(
          `this row has ${line.length} dots, but the first has ${rows[0].length}`,
          "Make all rows of a glyph equally long.",
          at,
        );
      }
      rows.push(line);
      lastRow = index;
    } else if (line === "") finish();
    else if (/^(\/\/|#$|#\s(?![.#@\s]*$))/.test(line)) continue;
    else if (metric) {
      const [least, most] = metric[1] === "left" ? [-128, 127] : [0, 255];
      if (labels.length === 0 || rows.length > 0)
        bad(`this \`${metric[1]}\` belongs to no glyph`, "Put it between a label and its rows.", at);
      else if (!isWhole(metric[2], least, most))
        bad(`"${metric[2]}" is no \`${metric[1]}\``, `Write whole dots, from ${least} to ${most}.`, at);
      else metrics = { ...metrics, [metric[1]]: Number(metric[2]) };
    } else if (setting) {
      if (setting[1] === "ascent" && !isWhole(setting[2], 0, LIMITS.cellSide))
        bad(`"${setting[2]}" is no \`ascent\``, "Write the rows above the baseline.", at);
      header.set(setting[1].replace("license", "licence"), setting[2]);
      if (setting[1] === "format" && setting[2] !== "1")
        bad(`this is format ${setting[2]}, and glyphrom reads format 1`, "Upgrade glyphrom.", at);
    } else if (/.[:：]$/u.test(line)) {
      if (rows.length > 0) finish();
      const label = parseLabel(line.slice(0, -1).trim());
      if (typeof label === "string") bad(label, "Label a glyph like `A:` or `U+0041:`.", at);
      labels.push({ codePoint: typeof label === "string" ? undefined : label, at });
    } else if (ART_ROW.test(line)) {
      bad("these dots have no label", "Put a line like `A:` right above them, and no blank line among them.", at);
      labels.push({ codePoint: undefined, at });
    } else
      bad(
        "expected a label or a row of dots",
        "A label is like `A:`; a row has only `#` for dark and `.` for paper; a comment starts with `//`.",
        at,
      );
  }
  finish();
  if (problems.length > 0) throw new InputError(problems);
  const name = header.get("name") ?? baseName(file.name);
  return {
    info: { name, licence: header.get("licence") ?? null, copyright: header.get("copyright") ?? null },
    glyphs,
    ascent: header.has("ascent") ? Number(header.get("ascent")) : undefined,
  };
}

export function writeGlyph(
  codePoint: number,
  bitmap: Bitmap,
  { advance = bitmap.width, left = 0 }: ArtMetrics = {},
): string {
  const metrics = `${advance === bitmap.width ? "" : `advance: ${advance}\n`}${left === 0 ? "" : `left: ${left}\n`}`;
  const char = String.fromCodePoint(codePoint);
  const label = codePointName(codePoint) + (/[\p{C}\p{Z}\p{M}]/u.test(char) ? "" : ` ${char}`);
  return `${label}:\n${metrics}${toArt(bitmap).join("\n")}\n`;
}

/** Of heights that are equally common, the greatest. */
function commonestHeight({ glyphs }: ArtFont): number | undefined {
  const heights = [...glyphs.values()].flat().map(({ bitmap }) => bitmap.height);
  return commonest(heights.sort((a, b) => b - a));
}

/** The largest drawing that fits the room. */
export function chooseArt({ glyphs }: ArtFont, codePoint: number, room: Room): Art | undefined {
  return glyphs
    .get(codePoint)
    ?.filter(({ bitmap }) => bitmap.width <= widthOf(room) && bitmap.height <= room.height)
    .sort((a, b) => b.bitmap.height - a.bitmap.height || b.bitmap.width - a.bitmap.width)[0];
}

/** A drawing is centred in its room. */
export function artDrawer(font: ArtFont, room: Room): Drawer {
  const choose = (codePoint: number): Art | undefined => chooseArt(font, codePoint, room);
  const needs = commonestHeight(font);
  const baseline =
    isCell(room) || font.ascent === undefined ? undefined : font.ascent + ((room.height - (needs ?? 0)) >> 1);
  return {
    info: font.info,
    baseline,
    verbatim: true,
    isArt: true,
    needs,
    draw(codePoint) {
      const art = choose(codePoint);
      if (!art || isCell(room)) return art && centred(art.bitmap, room);
      const glyph = centred(art.bitmap, room);
      return {
        ...glyph,
        top: glyph.top + (baseline ?? 0),
        left: art.left ?? glyph.left,
        advance: art.advance ?? glyph.advance,
      };
    },
    note(codePoint) {
      const chosen = choose(codePoint);
      const art = chosen ?? font.glyphs.get(codePoint)?.[0];
      if (!art || chosen?.bitmap.height === room.height) return undefined;
      const outcome = chosen ? "centred in" : "not used for";
      const message = `${describeChar(codePoint)} is drawn ${formatSize(art.bitmap)}, so it is ${outcome} the ${isCell(room) ? `${formatSize(room)} cell` : `line of ${room.height}`}`;
      return warning(message, `Draw it ${describeRoom(room)}; a file can hold a character in several sizes.`, art.at);
    },
  };
}

/** The value of an `art` key. */
export function parseArt(art: string): Bitmap {
  const rows = art.trim().split(/\s+/);
  const bad = rows.findIndex((row) => !ART_ROW.test(row) || row.length !== rows[0].length);
  if (bad >= 0)
    fail(
      `row ${bad + 1} of this art is not ${rows[0].length} dots`,
      "Write `art: |`, then equally long rows of `#` for dark and `.` for paper.",
    );
  return fromArt(rows);
}

/** A glyph of a line as art: as high as the line, and from its pen to its advance or as far to the sides as its ink. */
export function writeLineGlyph(codePoint: number, glyph: Glyph, height: number): string {
  const { x, width } = extentOf(setLine([0], { height, glyph: () => glyph }));
  const bitmap = crop(glyph.bitmap, { x: x - glyph.left, y: glyph.top, width: Math.max(1, width), height });
  return writeGlyph(codePoint, bitmap, { advance: glyph.advance, left: x });
}
