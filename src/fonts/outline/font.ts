import { latin1, range } from "../../core/bytes.js";
import { fail, listSome, warning, type Report } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import type { InputFile } from "../../core/input.js";
import type { FontInfo } from "../../core/model.js";
import { codePointsOf, isIdeograph } from "../../core/unicode.js";
import { chosenCoding, lookUp, symbolCoding, UNICODE } from "../coding.js";
import { INDEX_BASE, type Room, type Source } from "../glyph.js";
import { legacyCmap, weightInstance } from "./adapt.js";
import { openFace, type Face } from "./freetype.js";
import { readInfo } from "./names.js";
import { countFaces, readTables, writeTables, type Tables } from "./sfnt.js";

/** One face of a TrueType or OpenType file, at one weight. */
export interface SfntFont {
  readonly file: InputFile;
  readonly tables: Tables;
  readonly info: FontInfo;
  readonly face: Face;
  /** Set for a variable font. */
  readonly weight?: number;
  readonly isUnicode: boolean;
  indexOf(codePoint: number): number | undefined;
}

function chooseFace(file: InputFile, wanted: Source["face"], report: Report): number {
  const count = countFaces(file);
  if ((typeof wanted === "number" && wanted < count) || (wanted === undefined && count === 1)) return wanted ?? 0;
  const names = range(0, count - 1).map((face) => readInfo(file, readTables(file, face)).name);
  const cure = `Choose with \`face:\`: ${listSome(
    names.map((name, face) => `${face} "${name}"`),
    String,
    24,
  )}.`;
  if (wanted === undefined) {
    report(warning(`${file.name} has ${count} faces, and the first is used`, cure));
    return 0;
  }
  const plain = (name: string): string => name.toLowerCase().replace(/[\s-]|regular$/g, "");
  const found = names.findIndex((name) => plain(name) === plain(String(wanted)));
  return found >= 0 ? found : fail(`${file.name} has no face ${JSON.stringify(wanted)}`, cure);
}

export function openSfnt(file: InputFile, source: Source, room: Room, report: Report): SfntFont {
  const faceIndex = chooseFace(file, source.face, report);
  const tables = new Map(readTables(file, faceIndex));
  const legacy = legacyCmap(file, tables);
  const instance = weightInstance(file, tables, source.weight);
  if (legacy) tables.set("cmap", legacy.cmap);
  if (instance) tables.set("fvar", instance.fvar);
  const isRewritten = legacy || instance || latin1(file.bytes, 0, 4) === "wOFF";
  const face = isRewritten
    ? openFace({ ...file, bytes: writeTables(tables) }, instance ? 1 << 16 : 0)
    : openFace(file, faceIndex);
  const encoding = source.encoding ?? legacy?.encoding;
  const coding = encoding === undefined ? UNICODE : encoding === "symbol" ? symbolCoding(room) : chosenCoding(encoding);
  let info: FontInfo | undefined;
  return {
    file,
    tables,
    face,
    weight: instance?.weight,
    get info() {
      return (info ??= readInfo(file, tables));
    },
    isUnicode: coding === UNICODE,
    indexOf: (code) =>
      code >= INDEX_BASE
        ? code - INDEX_BASE
        : coding === UNICODE
          ? face.indexOf(code)
          : lookUp(coding, code, face.indexOf),
  };
}

/** The glyphs of those of these characters that the font has. */
export function probe(font: SfntFont, chars: string): number[] {
  return codePointsOf(chars).flatMap((codePoint) => font.indexOf(codePoint) ?? []);
}

function firstGlyphs(face: Face, after: number, accept: (code: number) => boolean): number[] {
  const found: number[] = [];
  for (
    let code = face.codeAfter(after);
    code !== undefined && accept(code) && found.length < 32;
    code = face.codeAfter(code)
  ) {
    found.push(face.indexOf(code) ?? 0);
  }
  return found;
}

/** Typical letters; for a font of icons or of a few characters, whatever it starts with. */
export function probeLetters(font: SfntFont, chars: string): number[] {
  const letters = probe(font, chars);
  return letters.length >= 3 ? letters : firstGlyphs(font.face, 0x20, () => true);
}

/** Ideographs that fill their square, in either script. Empty for a font that has none. */
export function probeIdeographs(font: SfntFont): number[] {
  const typical = probe(font, "永東东國国書书警酬鷹鹰雄量襲袭體体電电意中幕繁事");
  return typical.length >= 6
    ? typical
    : [...typical, ...firstGlyphs(font.face, 0x4dff, isIdeograph), ...firstGlyphs(font.face, 0x33ff, isIdeograph)];
}

/** Large enough to show whatever tells two outlines apart. */
const SHAPE_SIZE = 64;

export function outlineShape(font: SfntFont, codePoint: number): Glyph | undefined {
  const index = font.indexOf(codePoint);
  return index === undefined ? undefined : font.face.render(index, "unhinted", SHAPE_SIZE, SHAPE_SIZE);
}
