import { createRequire } from "node:module";
import { reasonOf } from "../../core/diagnostics.js";
import { baseName, damaged, type InputFile } from "../../core/input.js";
import type { FontInfo } from "../../core/model.js";
import type { Command } from "../fit/flatten.js";
import { writeTables, type Tables } from "./sfnt.js";

// opentype.js 2 ships no types; these are the parts that we use.
type Names = Record<string, Record<string, string> | undefined>;
interface Font {
  readonly names: Record<string, Names | undefined>;
  readonly glyphs: { get(index: number): OpenTypeGlyph; glyphs: Record<number, unknown> };
  readonly variation?: { getTransform(glyph: OpenTypeGlyph, coords: Record<string, number>): OpenTypeGlyph };
}
interface OpenTypeGlyph {
  readonly path: { commands: readonly Command[] };
  points?: unknown[];
}
interface OpenType {
  parse(buffer: ArrayBuffer, options: { lowMemory: boolean }): Font;
}

const EMPTY = new Uint8Array();
/** One Unicode subtable, of format 12, with no groups. FreeType maps the characters; parsing them twice is slow. */
const EMPTY_CMAP = Buffer.from("00000001" + "0003000a0000000c" + "000c0000000000100000000000000000", "hex");

function parse(file: InputFile, tables: Tables): Font {
  const opentype = createRequire(import.meta.url)("opentype.js") as OpenType;
  try {
    return opentype.parse(writeTables(new Map([...tables, ["cmap", EMPTY_CMAP]])).buffer, { lowMemory: true });
  } catch (caught) {
    return damaged(file, `opentype.js cannot read it (${reasonOf(caught)})`);
  }
}

/** Parses a font of no glyphs around the `name` table, which is quick and works for bitmap-only fonts too. */
export function readInfo(file: InputFile, tables: Tables): FontInfo {
  const name = tables.get("name");
  const stubs = { glyf: EMPTY, hmtx: EMPTY, loca: new Uint8Array(4), maxp: Buffer.from("000050000000", "hex") };
  const names = name ? parse(file, new Map(Object.entries({ ...stubs, name }))).names : {};
  const find = (key: string): string | undefined => {
    const byLanguage = names.windows?.[key] ?? names.unicode?.[key] ?? names.macintosh?.[key] ?? {};
    return (byLanguage.en ?? Object.values(byLanguage)[0])?.replace(/\r\n?/g, "\n").trim() || undefined;
  };
  return {
    name: find("fullName") ?? find("fontFamily") ?? baseName(file.name),
    licence: find("license") ?? find("licenseURL") ?? null,
    copyright: find("copyright") ?? null,
  };
}

/** Layout, hints and bitmaps are of no use here, and slow to parse. */
const OUTLINE_TABLES = ["head", "hhea", "maxp", "hmtx", "name", "loca", "glyf", "CFF ", "CFF2", "fvar", "gvar", "avar"];

/** Returns a function from a glyph's index to its outline. */
export function outlineReader(
  file: InputFile,
  tables: Tables,
  weight: number | undefined,
): (index: number) => readonly Command[] {
  const noGlyphNames = Buffer.concat([Buffer.from("00030000", "hex"), Buffer.alloc(28)]);
  const font = parse(
    file,
    new Map([...[...tables].filter(([tag]) => OUTLINE_TABLES.includes(tag)), ["post", noGlyphNames]]),
  );
  return (index) => {
    try {
      const glyph = font.glyphs.get(index);
      const { path } = glyph;
      const varied =
        weight === undefined || !font.variation ? path : font.variation.getTransform(glyph, { wght: weight }).path;
      const { commands } = varied;
      // A glyph's accessors are long-lived objects to the collector, and would keep its outline alive as long.
      varied.commands = path.commands = [];
      if (glyph.points) glyph.points = [];
      return commands;
    } catch (caught) {
      return damaged(file, `opentype.js cannot read one of its glyphs (${reasonOf(caught)})`);
    } finally {
      // It would keep every glyph that it has read: 700 MB for all of Big5.
      font.glyphs.glyphs = {};
    }
  };
}
