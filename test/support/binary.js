// Picture and bitmap-font files, written from their specifications and with none of glyphrom's code.
import { be, rowBytes } from "./fonts.js";

export const le = (...pairs) => Buffer.concat(pairs.map((pair) => be(pair).reverse()));
const join = (...parts) => Buffer.concat(parts.flat(2));
const padTo = (bytes, unit) => join(bytes, Buffer.alloc((unit - (bytes.length % unit)) % unit));

/** `rows` are each row's bytes from the top, or `data` is the pixels as stored. `palette` is greys. */
export function bmp({
  width,
  height,
  depth,
  rows,
  data,
  palette = [],
  compression = 0,
  masks = [],
  header = 40,
  topDown = false,
}) {
  const stored = data ?? join((topDown ? rows : rows.toReversed()).map((row) => padTo(Buffer.from(row), 4)));
  const core = le([4, 12], [2, width], [2, height], [2, 1], [2, depth]);
  const fields = le(
    [4, header],
    [4, width],
    [4, topDown ? -height : height],
    [2, 1],
    [2, depth],
    [4, compression],
    [4, 0],
    [4, 0],
    [4, 0],
    [4, palette.length],
    [4, 0],
    ...masks.map((mask) => [4, mask]),
  );
  const info = header === 12 ? core : join(fields, Buffer.alloc(Math.max(0, header - fields.length)));
  const colours = join(palette.map((grey) => Buffer.from([grey, grey, grey, 0].slice(0, header === 12 ? 3 : 4))));
  const start = 14 + info.length + colours.length;
  return join(Buffer.from("BM"), le([4, start + stored.length], [4, 0], [4, start]), info, colours, stored);
}

const reverseBits = (byte) => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);

/** One glyph for `A`, with an ascent of 14. */
export function pcf(
  rows,
  { msbByte = true, msbBit = true, pad = 1, unit = 1, compressed = true, registry = "ISO10646" } = {},
) {
  const format = Math.log2(pad) | (msbByte << 2) | (msbBit << 3) | (Math.log2(unit) << 4);
  const put = msbByte ? be : le;
  const table = (extra, ...parts) => padTo(join(le([4, format | extra]), parts), 4);
  const bits = join(rows.map((row) => padTo(rowBytes(row), pad))).map((byte) => (msbBit ? byte : reverseBits(byte)));
  if (msbByte !== msbBit) for (let at = 0; at < bits.length; at += unit) bits.subarray(at, at + unit).reverse();
  const metrics = [0, rows[0].length, rows[0].length, 14, rows.length - 14];
  const strings = Buffer.from(`CHARSET_REGISTRY\0${registry}\0`);
  const tables = [
    [0x01, table(0, padTo(put([4, 1], [4, 0], [1, 1], [4, 17]), 4), put([4, strings.length]), strings)],
    [0x02, table(0, Buffer.alloc(8), put([4, 14], [4, 2], [4, 0]))],
    [
      0x04,
      compressed
        ? table(0x100, put([2, 1]), Buffer.from(metrics.map((value) => value + 0x80)))
        : table(0, put([4, 1], ...[...metrics, 0].map((value) => [2, value]))),
    ],
    [0x08, table(0, put([4, 1], [4, 0]), Buffer.alloc(16), bits)],
    [0x20, table(0, put([2, 0x41], [2, 0x42], [2, 0], [2, 0], [2, 0], [2, 0], [2, 0xffff]))],
  ];
  let offset = 8 + 16 * tables.length;
  const toc = tables.map(([type, bytes]) =>
    le([4, type], [4, bytes.readUInt32LE()], [4, bytes.length], [4, (offset += bytes.length) - bytes.length]),
  );
  return join(
    Buffer.from("\x01fcp"),
    le([4, tables.length]),
    toc,
    tables.map(([, bytes]) => bytes),
  );
}

/** 256 glyphs, of which only `slot` is drawn. `chars` is what the Unicode table gives for it. */
export function psf(version, rows, slot, chars) {
  const glyph = join(rows.map(rowBytes));
  const glyphs = Buffer.alloc(256 * glyph.length);
  glyph.copy(glyphs, slot * glyph.length);
  const [encoding, end, sequence] = version === 1 ? ["utf16le", [0xff, 0xff], [0xfe, 0xff]] : ["utf8", [0xff], [0xfe]];
  const entry = (i) =>
    i === slot ? [Buffer.from(chars, encoding), Buffer.from(sequence), Buffer.from("B\u030a", encoding)] : [];
  const table = chars ? Array.from({ length: 256 }, (_, i) => [...entry(i), Buffer.from(end)]) : [];
  const fields = [0x864ab572, 0, 32, chars ? 1 : 0, 256, glyph.length, rows.length, rows[0].length];
  return join(
    version === 1 ? Buffer.from([0x36, 4, chars ? 2 : 0, rows.length]) : le(...fields.map((value) => [4, value])),
    glyphs,
    table,
  );
}

/** A Windows 2 FNT with one glyph. */
export function fnt(rows, code, charSet) {
  const strips = rowBytes(rows[0]).length;
  const header = Buffer.alloc(118);
  header.writeUInt16LE(0x200);
  header.writeUInt16LE(rows.length - 2, 74);
  header.writeUInt16LE(rows.length, 88);
  header.set([code, code], 95);
  header[85] = charSet;
  return join(
    header,
    le([2, rows[0].length], [2, 126], [4, 0]),
    Array.from({ length: strips }, (_, strip) => Buffer.from(rows.map((row) => rowBytes(row)[strip]))),
  );
}

export function fon(...faces) {
  const resources = le(
    [2, 4],
    [2, 0x8008],
    [2, faces.length],
    [4, 0],
    ...faces.flatMap((_, i) => [
      [2, 16 * (i + 1)],
      [2, 16],
      [4, 0],
      [4, 0],
    ]),
    [2, 0],
  );
  const head = join(
    Buffer.from("MZ".padEnd(60, "\0")),
    le([4, 64]),
    Buffer.from("NE".padEnd(0x24, "\0")),
    le([2, 0x28], [2, 0]),
    resources,
  );
  return join([head, ...faces].map((part) => padTo(part, 256)));
}
