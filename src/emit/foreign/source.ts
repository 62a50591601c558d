// The text of source files in other people's formats.
import { hex, range, utf8 } from "../../core/bytes.js";
import type { LabelsAsset } from "../../core/model.js";
import { entrySymbol } from "../../core/names.js";
import { codePointOf } from "../../core/unicode.js";
import { stringLiteral } from "../c/drawing.js";
import { BANNER, commentText, symbolOf } from "../c/unit.js";
import type { Written } from "../formats.js";
import type { PlainFont } from "./model.js";

const PER_LINE = 16;

export function inLines(items: readonly string[], perLine = PER_LINE, indent = "  "): string {
  return range(0, Math.ceil(items.length / perLine) - 1)
    .map((n) => `${indent}${items.slice(n * perLine, (n + 1) * perLine).join(", ")},\n`)
    .join("");
}

/** C has no empty arrays. */
export const byteList = (bytes: Uint8Array): string =>
  inLines(Array.from(bytes.length > 0 ? bytes : [0], (byte) => `0x${hex(byte)}`));

/** The comments at the top of a file, in any language. */
export function preamble(about: string, notices: readonly string[], comment: (text: string) => string): string {
  return [`${about}. ${BANNER}; edits will be overwritten.`, ...notices]
    .map((text) => `${comment(commentText(text))}\n`)
    .join("");
}

export const cComment = (text: string): string => `/* ${text} */`;

export function cHeader(
  name: string,
  format: string,
  about: string,
  notices: readonly string[],
  body: string,
): Uint8Array {
  const guard = `GLYPHROM_${name}_${format}_H`.toUpperCase();
  return utf8(`${preamble(about, notices, cComment)}#ifndef ${guard}\n#define ${guard}\n\n${body}\n#endif\n`);
}

/** u8g2's headers declare all of its own fonts. One of ours that is named like those stands in for it. */
export function standIn(symbol: string): string {
  return /^u8g2_font_\w+_([thm8][frnue]|t_\w+)$|^u8x8_font_\w+_[frnu]$/.test(symbol)
    ? `/* The library may have a font of this name. */\n#define ${symbol} glyphrom_${symbol}\n`
    : "";
}

/** Our own header has the same macros, so both can be included. */
export function iconMacros({ name, icons }: PlainFont): string {
  return icons
    .map(
      (icon) =>
        `#define ${name.toUpperCase()}_${entrySymbol(icon.name)} ${stringLiteral(String.fromCodePoint(icon.code))}\n`,
    )
    .join("");
}

/** Each string as the typeface draws it: shaped, and from left to right. */
export function stringsOf({ entries, data }: LabelsAsset): { symbol: string; text: string }[] {
  return entries.map(({ symbol, language, offset, size }) => ({
    symbol: language === undefined ? symbol : `${symbol}_${entrySymbol(language)}`,
    text: new TextDecoder().decode(data.subarray(offset, offset + size)),
  }));
}

/** The same numbers as our own header has, and a table of C strings for another library to draw. */
function cStrings(asset: LabelsAsset, table: string): string {
  const { entries, languages } = asset;
  const [prefix, count] = [symbolOf(asset.name).toUpperCase(), entries.length / Math.max(1, languages.length)];
  return [
    `#define ${prefix}_COUNT ${count}\n`,
    ...languages.map((language, i) => `#define ${prefix}_LANG_${entrySymbol(language)} ${i * count}\n`),
    ...entries.slice(0, count).map(({ symbol }, i) => `#define ${prefix}_${symbol} ${i}\n`),
    "\n/* UTF-8, shaped and from left to right. A string's place is its language plus its number. */\n",
    `${table}[${entries.length}] = {\n${inLines(
      stringsOf(asset).map(({ text }) => stringLiteral(text)),
      1,
    )}};\n`,
  ].join("");
}

/** For u8g2, Adafruit GFX and LVGL. */
export function stringsHeader(asset: LabelsAsset, format: string): Written {
  const name = symbolOf(asset.name);
  const body = `#ifdef __GNUC__\n#define GLYPHROM_UNUSED __attribute__((unused))\n#else\n#define GLYPHROM_UNUSED\n#endif\n\n${cStrings(asset, `static GLYPHROM_UNUSED const char *const ${name}_${format}`)}`;
  return {
    bytes: cHeader(name, format, `${asset.name}: strings for the font ${asset.typeface}`, [], body),
    symbols: [`${name}_${format}`],
  };
}

/** A string literal of ASCII. `escape` spells a code point. */
export function quoted(text: string, escape: (codePoint: number) => string): string {
  return `"${text.replace(/[^ !#-[\]-~]/gu, (char) => escape(codePointOf(char)))}"`;
}
