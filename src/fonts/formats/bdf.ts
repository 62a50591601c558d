// Adobe's Glyph Bitmap Distribution Format, 2.1.
import { fail, warning, wholeLine, type Problem } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import type { InputFile } from "../../core/input.js";
import { unpackRows } from "../../core/layouts.js";
import { declaredCoding, lookUp, type FontRequest } from "../coding.js";
import type { BitmapFont } from "../glyph.js";
import { declaredCharset, fontInfo, MAX_GLYPH_SIDE, type Properties } from "./x11.js";

interface BdfGlyph {
  readonly name: string;
  code?: number;
  advance?: number;
  /** Width, height, and the offsets of the lower left corner. */
  box?: number[];
  rows?: string[];
  note?: Problem;
}

function toGlyph({ box = [], rows = [], advance }: BdfGlyph, fallbackAdvance: number | undefined): Glyph {
  const [width, height, left, bottom] = box;
  const pitch = (width + 7) >> 3;
  const digits = rows.slice(0, height).map((row) => row.slice(0, pitch * 2).padEnd(pitch * 2, "0"));
  const bitmap = unpackRows(Buffer.from(digits.join(""), "hex"), 0, width, height, pitch);
  return { bitmap, left, top: bottom + height, advance: advance ?? fallbackAdvance ?? width };
}

function hasStrayInk({ box = [], rows = [] }: BdfGlyph): boolean {
  const [width, height] = box;
  return rows.some((row, y) => {
    const kept = y < height ? width : 0;
    if (row.length * 4 <= kept) return false;
    return (parseInt(row[kept >> 2], 16) & (0xf >> (kept & 3))) !== 0 || /[^0]/.test(row.slice((kept >> 2) + 1));
  });
}

export function readBdf(file: InputFile, text: string, request: FontRequest): BitmapFont {
  const lines = text.split("\n");
  const properties: Properties = new Map();
  const glyphs = new Map<number, BdfGlyph>();
  let current: BdfGlyph | undefined;
  let fontBox: number[] | undefined;
  let [index, start, count, lastCode] = [0, 0, 0, 0];

  const bad = (cause: string): never =>
    fail(cause, "Mend the line, or export the font again.", wholeLine(file.name, index, lines[index]));
  const note = (message: string, cure: string): Problem =>
    warning(message, cure, wholeLine(file.name, start, lines[start]));
  const numbers = (keyword: string, words: string, least: number): number[] => {
    const values = words.split(/\s+/).map((word) => (/^[-+]?\d+$/.test(word) ? Number(word) : NaN));
    const limit = keyword === "ENCODING" ? 0xffffffff : MAX_GLYPH_SIDE;
    if (values.length < least || !values.every((value) => Math.abs(value) <= limit)) {
      bad(`${keyword} needs ${least === 1 ? "a whole number" : `${least} whole numbers`}, up to ${limit}`);
    }
    return values;
  };
  const finish = (glyph: BdfGlyph): void => {
    const { name, code, box, rows = [] } = glyph;
    if (code === undefined || !box) return bad(`glyph ${name} has no ${box ? "ENCODING" : "BBX"}`);
    if (box[0] < 0 || box[1] < 0) bad(`glyph ${name} has a negative size`);
    if (box[0] > 0 && (rows.length < box[1] || rows.some((row) => row.length * 4 < box[0]))) {
      bad(`glyph ${name} has fewer dots than its BBX of ${box[0]}x${box[1]}`);
    }
    if (hasStrayInk(glyph))
      glyph.note = note(
        `glyph ${name} has ink outside its BBX, which is left out`,
        "Widen its BBX, or clear those bits.",
      );
    count++;
    if (code < 0) return;
    const first = glyphs.get(code);
    if (first) first.note = note(`glyph ${name} repeats ENCODING ${code}; the first is used`, "Remove one of them.");
    else glyphs.set(code, glyph);
    lastCode = Math.max(lastCode, code);
  };

  for (; index < lines.length; index++) {
    const line = lines[index].trim();
    const space = line.search(/\s/);
    const [keyword, rest] = space < 0 ? [line, ""] : [line.slice(0, space), line.slice(space).trim()];
    if (keyword === "" || keyword === "COMMENT") continue;
    if (keyword === "ENDFONT" && !current) break;
    if (!current) {
      if (keyword === "STARTCHAR") [current, start] = [{ name: rest }, index];
      else if (keyword === "FONTBOUNDINGBOX") fontBox = numbers(keyword, rest, 4);
      else if (count > 0 || keyword === "ENDCHAR") bad("expected STARTCHAR or ENDFONT");
      else if (/^(FONT_ASCENT|FONT_DESCENT|DWIDTH)$/.test(keyword))
        properties.set(keyword, numbers(keyword, rest.replaceAll('"', ""), 1)[0]);
      else if (keyword === "SIZE" && Number(rest.split(/\s+/)[3]) > 1)
        bad("this BDF has grey levels, and a dot is on or off");
      else properties.set(keyword, rest.replace(/^"(.*)"$/, "$1").replaceAll('""', '"'));
    } else if (keyword === "ENDCHAR") {
      finish(current);
      current = undefined;
    } else if (current.rows)
      current.rows.push(/^[0-9a-f]+$/i.test(line) ? line : bad("expected a row of hex digits, or ENDCHAR"));
    else if (keyword === "ENCODING") current.code = numbers(keyword, rest, 1)[0];
    else if (keyword === "DWIDTH") current.advance = numbers(keyword, rest, 1)[0];
    else if (keyword === "BBX") current.box = numbers(keyword, rest, 4);
    else if (keyword === "BITMAP") current.rows = [];
    else if (keyword === "STARTCHAR") bad(`glyph ${current.name} has no ENDCHAR`);
  }
  if (index === lines.length) fail(`${file.name} is cut short: it has no ENDFONT`, "Fetch or export the font again.");
  if (glyphs.size === 0) bad("the font has no coded glyphs");
  if (!fontBox) return bad("the font has no FONTBOUNDINGBOX");
  if (Number(properties.get("CHARS")) > count)
    request.report(
      warning(
        `${file.name} declares ${properties.get("CHARS")} glyphs but has ${count}`,
        "Check that none was lost, and correct CHARS.",
      ),
    );

  const coding = declaredCoding(file, declaredCharset(properties), lastCode, request);
  const advance = properties.has("DWIDTH") ? Number(properties.get("DWIDTH")) : undefined;
  return {
    info: fontInfo(properties, file),
    ascent: Number(properties.get("FONT_ASCENT") ?? fontBox[1] + fontBox[3]),
    descent: Number(properties.get("FONT_DESCENT") ?? -fontBox[3]),
    note: (codePoint) => lookUp(coding, codePoint, (code) => glyphs.get(code))?.note,
    glyph(codePoint) {
      const found = lookUp(coding, codePoint, (code) => glyphs.get(code));
      return found && toGlyph(found, advance);
    },
  };
}
