// u8g2's font format, after its decoder in u8g2_font.c.
import { bigEndian, concat, range } from "../../core/bytes.js";
import { fail } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import { codePointsOf } from "../../core/unicode.js";
import type { Writer } from "../formats.js";
import { noteKerning, plainFont, refuseGlyphs, type CodedGlyph, type PlainFont } from "./model.js";
import { byteList, cHeader, iconMacros, standIn, stringsHeader } from "./source.js";
import { roughBits, shortestGroups, type Widths } from "./u8g2-runs.js";

const [LONGEST_RECORD, LARGEST, LAST_CODE, BLOCK_GLYPHS] = [255, 127, 0xfffd, 100];
/** u8g2 leaves larger arrays to processors that can hold them. */
const LARGE_FONT = 32760;

const WIDTHS = range(1, 8).flatMap((light) => range(1, 7).map((dark): Widths => [light, dark]));

/** Width, height, x, y and advance. The last three are signed. */
const fieldsOf = ({ bitmap: { width, height }, left, top, advance }: Glyph): number[] => [
  width,
  height,
  left,
  top - height,
  advance,
];

function fieldBits(glyphs: readonly Glyph[]): number[] {
  const all = glyphs.map(fieldsOf);
  const bitsFor = (value: number, isSigned: boolean): number =>
    32 - Math.clz32(value < 0 ? ~value : value) + Number(isSigned);
  return range(0, 4).map((field) =>
    all.reduce((most, fields) => Math.max(most, bitsFor(fields[field], field >= 2)), 1),
  );
}

function record(glyph: CodedGlyph, bits: readonly number[], widths: Widths): Uint8Array {
  const bytes = [...bigEndian(glyph.codePoint, glyph.codePoint > 0xff ? 2 : 1), 0];
  const lengthAt = bytes.length - 1;
  let used = 0;
  function put(value: number, count: number): void {
    for (let bit = 0; bit < count; bit++, used++) {
      if (used % 8 === 0) bytes.push(0);
      bytes[bytes.length - 1] |= ((value >> bit) & 1) << (used % 8);
    }
  }
  fieldsOf(glyph).forEach((value, field) => put(value + (field >= 2 ? 1 << (bits[field] - 1) : 0), bits[field]));
  for (const { light, dark, repeats } of shortestGroups(glyph.bitmap, widths)) {
    put(light, widths[0]);
    put(dark, widths[1]);
    for (let n = repeats; n >= 0; n--) put(Math.min(n, 1), 1);
  }
  bytes[lengthAt] = bytes.length;
  return Uint8Array.from(bytes);
}

/** The widths that give the least in all; of those, first the ones at which every glyph seems to fit its record. */
function chooseWidths(glyphs: readonly Glyph[]): Widths {
  const [totals, largest] = [WIDTHS.map(() => 0), WIDTHS.map(() => 0)];
  const step = Math.ceil(glyphs.length / 1000);
  glyphs.forEach(({ bitmap }, n) => {
    if (n % step === 0)
      roughBits(bitmap, WIDTHS).forEach(
        (bits, i) => ([totals[i], largest[i]] = [totals[i] + bits, Math.max(largest[i], bits)]),
      );
  });
  const excess = (i: number): number => Math.max(0, largest[i] / 8 + 8 - LONGEST_RECORD);
  return WIDTHS[[...WIDTHS.keys()].sort((a, b) => excess(a) - excess(b) || totals[a] - totals[b])[0]];
}

function metricsOf({ glyphs, ascent, height }: PlainFont): number[] {
  const inked = glyphs.filter(({ bitmap }) => bitmap.width > 0);
  const least = (measure: (glyph: Glyph) => number): number =>
    inked.reduce((most, glyph) => Math.min(most, measure(glyph)), inked.length > 0 ? Infinity : 0);
  const [left, bottom] = [least((glyph) => glyph.left), least(({ top, bitmap }) => top - bitmap.height)];
  const [right, top] = [-least((glyph) => -glyph.left - glyph.bitmap.width), -least((glyph) => -glyph.top)];
  const reach = (chars: string): number[] => {
    const glyph = codePointsOf(chars).flatMap((codePoint) => inked.filter((each) => each.codePoint === codePoint))[0];
    return glyph ? [glyph.top, glyph.top - glyph.bitmap.height] : [ascent, ascent - height];
  };
  return [right - left, top - bottom, left, bottom, reach("A1")[0], reach("g")[1], ...reach("(")];
}

export function u8g2Font(font: PlainFont): Uint8Array {
  const { glyphs } = font;
  refuseGlyphs(
    font,
    ({ codePoint }) => codePoint > LAST_CODE,
    "u8g2",
    "its codes end at U+FFFD",
    "Take them out, or make them icons.",
  );
  refuseGlyphs(
    font,
    (glyph) => fieldsOf(glyph).some((value) => Math.abs(value) > LARGEST),
    "u8g2",
    `its glyphs are up to ${LARGEST} dots`,
    "Make them smaller.",
  );
  const [bits, widths] = [fieldBits(glyphs), chooseWidths(glyphs)];
  const records = new Map(glyphs.map((glyph) => [glyph.codePoint, record(glyph, bits, widths)]));
  refuseGlyphs(
    font,
    ({ codePoint }) => (records.get(codePoint)?.length ?? 0) > LONGEST_RECORD,
    "u8g2",
    `a glyph has up to ${LONGEST_RECORD} bytes`,
    "Make them smaller.",
  );
  const below = (code: number): Uint8Array =>
    concat([...records].flatMap(([codePoint, bytes]) => (codePoint < code ? [bytes] : [])));
  const wide = [...records].filter(([codePoint]) => codePoint > 0xff);
  const blocks = range(0, Math.max(1, Math.round(wide.length / BLOCK_GLYPHS)) - 1).map((n, _, all) =>
    wide.slice(n * BLOCK_GLYPHS, n === all.length - 1 ? undefined : (n + 1) * BLOCK_GLYPHS),
  );
  const bodies = blocks.map((block) => concat(block.map(([, bytes]) => bytes)));
  const jumps = blocks.flatMap((block, n) => [
    ...bigEndian(n === 0 ? 4 * blocks.length : bodies[n - 1].length, 2),
    ...bigEndian(n === blocks.length - 1 ? 0xffff : block[block.length - 1][0], 2),
  ]);
  const narrow = below(0x100);
  if (narrow.length + 2 > 0xffff)
    fail("u8g2 holds 64 KiB of glyphs below U+0100", "Make the subset or the glyphs smaller.");
  const starts = [0x41, 0x61].map((code) => below(code).length);
  const header = [
    glyphs.length,
    0,
    ...widths,
    ...bits,
    ...metricsOf(font),
    ...[...starts, narrow.length + 2].flatMap((offset) => bigEndian(offset, 2)),
  ];
  return concat([
    Uint8Array.from(header),
    narrow,
    Uint8Array.of(0, 0),
    Uint8Array.from(jumps),
    ...bodies,
    Uint8Array.of(0, 0),
  ]);
}

export const write: Writer = (subject, { report }) => {
  if (subject.type === "labels") return stringsHeader(subject, "u8g2");
  if (subject.type !== "font" && subject.type !== "typeface") return {};
  const font = plainFont(subject);
  noteKerning(font, "u8g2", report);
  const [data, symbol] = [u8g2Font(font), `u8g2_font_${font.name}`];
  const tooLarge = `#ifndef U8G2_USE_LARGE_FONTS\n#error "${symbol} is too large for this processor: make the subset smaller"\n#endif\n\n`;
  const body = [
    `/* Include u8g2.h or U8g2lib.h first. The baseline is ${font.ascent} rows below the top of a line of ${font.height}. */\n`,
    data.length > LARGE_FONT ? tooLarge : "",
    iconMacros(font),
    standIn(symbol),
    `static const uint8_t ${symbol}[${data.length}] U8G2_FONT_SECTION("${symbol}") = {\n${byteList(data)}};\n`,
  ].join("");
  return {
    bytes: cHeader(font.name, "u8g2", `${subject.name}: a font for u8g2`, font.notices, body),
    symbols: [symbol],
  };
};
