// X11's Portable Compiled Format. Each table gives its own byte order, bit order and padding.
import { generate } from "../../core/bitmap.js";
import type { Glyph } from "../../core/glyph.js";
import { damaged, reader, type InputFile, type Reader } from "../../core/input.js";
import { declaredCoding, lookUp, type FontRequest } from "../coding.js";
import type { BitmapFont } from "../glyph.js";
import { declaredCharset, fontInfo, MAX_GLYPH_SIDE, type Properties } from "./x11.js";

const TABLE = {
  properties: 0x01,
  accelerators: 0x02,
  metrics: 0x04,
  bitmaps: 0x08,
  encodings: 0x20,
  bdfAccelerators: 0x100,
};
const FORMAT = { msbByte: 0x04, msbBit: 0x08, compressedMetrics: 0x100 };

interface Table {
  readonly format: number;
  /** Offsets count from the table's format word. */
  readonly at: Reader;
}

function findTable(file: InputFile, type: number): Table | undefined {
  const toc = reader(file, "little");
  for (let i = 0, entry = 8; i < toc.u32(4); i++, entry += 16) {
    if (toc.u32(entry) !== type) continue;
    const format = toc.u32(toc.u32(entry + 12));
    return {
      format,
      at: reader(
        { name: file.name, bytes: file.bytes.subarray(toc.u32(entry + 12)) },
        format & FORMAT.msbByte ? "big" : "little",
      ),
    };
  }
  return undefined;
}

function readProperties({ at }: Table): Properties {
  const count = at.u32(4);
  const strings = 8 + Math.ceil((9 * count) / 4) * 4 + 4;
  at.slice(0, strings);
  const properties: Properties = new Map();
  for (let i = 0, entry = 8; i < Math.min(count, 1024); i++, entry += 9) {
    properties.set(
      at.text(strings + at.u32(entry)),
      at.u8(entry + 4) ? at.text(strings + at.u32(entry + 5)) : at.i32(entry + 5),
    );
  }
  return properties;
}

function readGlyph(file: InputFile, metrics: Table, { format, at }: Table, index: number): Glyph {
  const count = at.u32(4);
  if (index >= count) damaged(file, "a code leads to no glyph");
  const [left, right, advance, ascent, descent] = [0, 1, 2, 3, 4].map((field) =>
    metrics.format & FORMAT.compressedMetrics
      ? metrics.at.u8(6 + 5 * index + field) - 0x80
      : metrics.at.i16(8 + 12 * index + 2 * field),
  );
  const [width, height] = [right - left, ascent + descent];
  if (Math.min(width, height) < 0 || Math.max(width, height) > MAX_GLYPH_SIDE)
    damaged(file, `a glyph is ${width}x${height}`);
  const pad = 1 << (format & 3);
  const pitch = Math.ceil(width / 8 / pad) * pad;
  const [data, start] = [8 + 4 * count + 16, at.u32(8 + 4 * index)];
  const isMsbFirst = (format & FORMAT.msbBit) > 0;
  // Where the byte order differs from the bit order, the bytes of each scan unit are reversed.
  const swap = isMsbFirst === (format & FORMAT.msbByte) > 0 ? 0 : (1 << ((format >> 4) & 3)) - 1;
  const bitmap = generate(
    width,
    height,
    (x, y) => (at.u8(data + ((start + y * pitch + (x >> 3)) ^ swap)) >> (isMsbFirst ? 7 - (x & 7) : x & 7)) & 1,
  );
  return { bitmap, left, top: ascent, advance };
}

export function readPcf(file: InputFile, request: FontRequest): BitmapFont {
  const need = (name: keyof typeof TABLE): Table =>
    findTable(file, TABLE[name]) ?? damaged(file, `it has no table of ${name}`);
  const properties = readProperties(need("properties"));
  const [metrics, bitmaps, { at: encodings }] = [need("metrics"), need("bitmaps"), need("encodings")];
  const { at: line } = findTable(file, TABLE.bdfAccelerators) ?? need("accelerators");
  const [ascent, descent] = [line.i32(12), line.i32(16)];
  if (Math.max(Math.abs(ascent), Math.abs(descent)) > MAX_GLYPH_SIDE)
    damaged(file, `its ascent and descent are ${ascent} and ${descent}`);
  const [firstLow, lastLow, firstHigh, lastHigh] = [4, 6, 8, 10].map(encodings.u16);
  const perRow = lastLow - firstLow + 1;
  encodings.slice(14, 2 * perRow * (lastHigh - firstHigh + 1));
  const coding = declaredCoding(file, declaredCharset(properties), (lastHigh << 8) | lastLow, request);

  function indexOf(code: number): number | undefined {
    const [high, low] = [code >> 8, code & 0xff];
    if (high < firstHigh || high > lastHigh || low < firstLow || low > lastLow) return undefined;
    const index = encodings.u16(14 + 2 * ((high - firstHigh) * perRow + low - firstLow));
    return index === 0xffff ? undefined : index;
  }

  return {
    info: fontInfo(properties, file),
    ascent,
    descent,
    glyph(codePoint) {
      const index = lookUp(coding, codePoint, indexOf);
      return index === undefined ? undefined : readGlyph(file, metrics, bitmaps, index);
    },
  };
}
