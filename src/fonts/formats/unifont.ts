// GNU Unifont's HEX format: `0041:0000000018242442...`, 16 rows a glyph.
import { dotAt, inkBox } from "../../core/bitmap.js";
import { range } from "../../core/bytes.js";
import { codePointName, fail, wholeLine } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import { baseName, type InputFile } from "../../core/input.js";
import { unpackRows } from "../../core/layouts.js";
import { isBoxArt } from "../../core/unicode.js";
import { chosenCoding, lookUp, type FontRequest } from "../coding.js";
import type { BitmapFont } from "../glyph.js";

/** Unifont fills unassigned code points with their four digits, cut out of a 14x14 block. */
function isPlaceholder(codePoint: number, { bitmap }: Glyph): boolean {
  // Enclosed letters and shapes are the real characters that look the same.
  if (isBoxArt(codePoint) || (codePoint >= 0x25a0 && codePoint <= 0x27bf) || bitmap.width < 14) return false;
  const ink = inkBox(bitmap);
  if (ink?.width !== 14 || ink.height !== 14) return false;
  const isDark = (x: number, y: number): number => dotAt(bitmap, ink.x + x, ink.y + y);
  const isFramed = range(0, 13).every((i) => [0, 6, 7, 13].every((at) => isDark(at, i) && isDark(i, at)));
  return isFramed && range(0, 14 * 14 - 1).some((i) => !isDark(i % 14, Math.floor(i / 14)));
}

export function withoutPlaceholders(font: BitmapFont): BitmapFont {
  return {
    ...font,
    glyph(codePoint) {
      const glyph = font.glyph(codePoint);
      return glyph && isPlaceholder(codePoint, glyph) ? undefined : glyph;
    },
  };
}

export function readUnifontHex(file: InputFile, text: string, request: FontRequest): BitmapFont {
  const glyphs = new Map<number, string>();
  text.split("\n").forEach((source, index) => {
    const line = source.trim();
    if (line === "" || line.startsWith("#")) return;
    const match = /^([0-9a-f]{2,8}):((?:[0-9a-f]{32}){1,4})$/i.exec(line);
    const at = wholeLine(file.name, index, source);
    if (!match)
      fail(
        "expected a code point, a colon, and 32, 64, 96 or 128 hex digits",
        "Mend the line, or fetch the font again.",
        at,
      );
    const code = parseInt(match[1], 16);
    if ((glyphs.get(code) ?? match[2]) !== match[2])
      fail(`${codePointName(code)} is drawn twice`, "Remove one of them.", at);
    glyphs.set(code, match[2]);
  });
  const coding = chosenCoding(request.encoding ?? "unicode");
  return withoutPlaceholders({
    info: { name: baseName(file.name), licence: null, copyright: null },
    ascent: 14,
    descent: 2,
    glyph(codePoint) {
      const digits = lookUp(coding, codePoint, (code) => glyphs.get(code));
      if (digits === undefined) return undefined;
      const width = digits.length / 4;
      return {
        bitmap: unpackRows(Buffer.from(digits, "hex"), 0, width, 16, width / 8),
        left: 0,
        top: 14,
        advance: width,
      };
    },
  });
}
