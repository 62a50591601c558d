// Small fonts, written from the specifications and with none of glyphrom's code.
export const be = (...pairs) =>
  Buffer.concat(
    pairs.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntBE((value + 2 ** (8 * bytes)) % 2 ** (8 * bytes), 0, bytes);
      return field;
    }),
  );
export const u16 = (...values) => be(...values.map((value) => [2, value]));
export const u32 = (...values) => be(...values.map((value) => [4, value]));
const join = (...parts) => Buffer.concat(parts.flat());

export const rowBytes = (row) =>
  Buffer.from(
    row.match(/.{1,8}/g).map((dots) => parseInt(dots.padEnd(8, ".").replaceAll("#", "1").replaceAll(".", "0"), 2)),
  );

/** A glyph is { code, box: "w h x y", rows: [hex], advance }. */
export function bdf(glyphs, { registry = "ISO10646", encoding = "1", ascent = 12, descent = 4 } = {}) {
  const chars = glyphs.map(({ code, box, rows, advance = 8 }) =>
    [
      `STARTCHAR c${code}`,
      `ENCODING ${code}`,
      "SWIDTH 500 0",
      `DWIDTH ${advance} 0`,
      `BBX ${box}`,
      "BITMAP",
      ...rows,
      "ENDCHAR",
    ].join("\n"),
  );
  const properties = [
    `FONT_ASCENT ${ascent}`,
    `FONT_DESCENT ${descent}`,
    `CHARSET_REGISTRY "${registry}"`,
    `CHARSET_ENCODING "${encoding}"`,
    'FAMILY_NAME "Test"',
  ];
  const head = [
    "STARTFONT 2.1",
    "FONT test",
    "SIZE 16 75 75",
    `FONTBOUNDINGBOX 16 16 0 ${-descent}`,
    "STARTPROPERTIES 5",
    ...properties,
    "ENDPROPERTIES",
  ];
  return [...head, `CHARS ${glyphs.length}`, ...chars, "ENDFONT", ""].join("\n");
}

function outline(rectangles) {
  if (rectangles.length === 0) return Buffer.alloc(0);
  const xs = rectangles.flatMap(([left, , right]) => [left, left, right, right]);
  const ys = rectangles.flatMap(([, bottom, , top]) => [bottom, top, top, bottom]);
  const deltas = (values) => u16(...values.map((value, i) => value - (values[i - 1] ?? 0)));
  const box = u16(rectangles.length, Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  return join(box, u16(...rectangles.map((_, i) => 4 * i + 3), 0), Buffer.alloc(xs.length, 1), deltas(xs), deltas(ys));
}

function strikeTables(glyphs) {
  const images = glyphs.map(({ strike = [] }) =>
    strike.length > 0
      ? join(Buffer.from([strike.length, strike[0].length, 0, 14, strike[0].length]), strike.map(rowBytes))
      : Buffer.alloc(0),
  );
  const offsets = images.reduce((list, image) => [...list, list.at(-1) + image.length], [0]);
  const index = join(u16(0, glyphs.length - 1), u32(8), u16(1, 1), u32(4, ...offsets));
  const line = Buffer.from([14, 254, 16, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
  const size = join(u32(56, index.length, 1, 0), line, line, u16(0, glyphs.length - 1), Buffer.from([16, 16, 1, 1]));
  return { EBDT: join(u32(0x20000), images), EBLC: join(u32(0x20000, 1), size, index) };
}

function names(records) {
  const texts = Object.values(records).map((text) => Buffer.from(text, "utf16le").swap16());
  const entries = Object.keys(records).map((id, i) =>
    u16(3, 1, 0x409, Number(id), texts[i].length, join(texts.slice(0, i)).length),
  );
  return join(u16(0, entries.length, 6 + 12 * entries.length), entries, texts);
}

/** 1024 units to the em. A glyph is { code, rectangles: [[left, bottom, right, top]], advance, strike: 16-dot art }. */
export function ttfTables(list, { name = "Test", cmap = [3, 1] } = {}) {
  const glyphs = list.toSorted((a, b) => a.code - b.code);
  const all = [{}, ...glyphs];
  const outlines = all.map(({ rectangles = [] }) => outline(rectangles));
  const codes = [...glyphs.map(({ code }) => code), 0xffff];
  const segments = join(
    u16(2 * codes.length, 0, 0, 0, ...codes, 0, ...codes),
    u16(...codes.map((code, i) => (code === 0xffff ? 1 : i + 1 - code))),
    u16(...codes.map(() => 0)),
  );
  return {
    cmap: join(u16(0, 1, ...cmap), u32(12), u16(4, segments.length + 6, 0), segments),
    glyf: join(outlines),
    head: join(u32(0x10000, 0, 0, 0x5f0f3cf5), u16(0, 1024), Buffer.alloc(16), u16(0, -128, 1024, 896, 0, 8, 2, 1, 0)),
    hhea: join(u32(0x10000), u16(896, -128, 0, 1024), Buffer.alloc(22), u16(all.length)),
    hmtx: join(
      all.map(({ advance = 1024, rectangles = [[0]] }) => u16(advance, Math.min(...rectangles.map(([left]) => left)))),
    ),
    loca: u32(...outlines.reduce((offsets, each) => [...offsets, offsets.at(-1) + each.length], [0])),
    maxp: join(u32(0x10000), u16(all.length, 999, 99, 0, 0, 2), Buffer.alloc(16)),
    name: names({ 1: name, 2: "Regular", 4: name, 13: "Test licence" }),
    ...(glyphs.some(({ strike }) => strike) && strikeTables(all)),
  };
}

export function sfnt(tables, start = 0) {
  const entries = Object.entries(tables).sort(([a], [b]) => (a < b ? -1 : 1));
  const padded = entries.map(([, table]) => join(table, Buffer.alloc(-table.length & 3)));
  const offsetOf = (i) => start + 12 + 16 * entries.length + join(padded.slice(0, i)).length;
  const directory = entries.map(([tag, table], i) => join(Buffer.from(tag), u32(0, offsetOf(i), table.length)));
  return join(u32(0x10000), u16(entries.length, 0, 0, 0), directory, padded);
}

export const ttf = (glyphs, options) => sfnt(ttfTables(glyphs, options));

export function ttc(first, second) {
  const one = sfnt(first, 20);
  return join(Buffer.from("ttcf"), u32(0x10000, 2, 20, 20 + one.length), one, sfnt(second, 20 + one.length));
}

/** Text art as one square a dot, with the last row on the baseline. */
export const squares = (rows, side = 64) =>
  rows.flatMap((row, y) =>
    [...row].flatMap((dot, x) =>
      dot === "#" ? [[x, rows.length - y - 1, x + 1, rows.length - y].map((at) => at * side)] : [],
    ),
  );

export const BEI_ROWS = "0480 0480 0488 0498 04A0 7CC0 0480 0480 0480 0480 0480 0480 1C82 E482 447E 0000";
/** The T6963C module datasheet's 北. */
export const BEI = BEI_ROWS.split(" ").map((row) =>
  parseInt(row, 16).toString(2).padStart(16, "0").replaceAll("0", ".").replaceAll("1", "#"),
);
export const BEI_QUADRANTS =
  "04 04 04 04 04 7C 04 04 04 04 04 04 1C E4 44 00 80 80 88 98 A0 C0 80 80 80 80 80 80 82 82 7E 00";
