// From a binary and its description back to dots. `show` and `diff` both look through this.
import { findCharset } from "../charsets/catalogue.js";
import { charOf } from "../charsets/charset.js";
import { sdecGlyphTable } from "../charsets/sdec.js";
import { formatSize, type Bitmap } from "../core/bitmap.js";
import { hex, range } from "../core/bytes.js";
import { describeChar, fail, formatCount } from "../core/diagnostics.js";
import { drawLines } from "../core/glyph.js";
import { addressDots, packedSize, ROWS, unpack, unpackFrom, type Layout } from "../core/layouts.js";
import type { FontAsset } from "../core/model.js";
import { describeView } from "../core/screen.js";
import { decodeFace } from "../core/typeface/decode.js";
import { letteringOf, type Face } from "../core/typeface/format.js";
import { glyphPicture } from "../core/typeface/view.js";
import { codePointsOf } from "../core/unicode.js";
import { parseCharName, type ManifestAsset } from "../emit/manifest.js";
import { findModule } from "../modules/catalogue.js";
import { frameBytes, unpackFrame, wholeFrame } from "../modules/frame.js";
import type { Cgram, RomGlyphs } from "../modules/module.js";
import { previewer } from "../modules/preview.js";
import { BusError } from "../modules/simulators/bus.js";

/** What a manifest says of an asset, or a user of a foreign binary. */
export type Description = Omit<ManifestAsset, "size" | "checksum">;

export interface FontView extends Pick<FontAsset, "width" | "height" | "data" | "layout" | "inverted" | "charset"> {
  readonly glyphs: Omit<FontAsset["glyphs"], "fonts">;
  bitmap(index: number): Bitmap;
}

export interface Exhibit {
  readonly name: string;
  /** What it is besides its dots: a string's text, a glyph's code, an icon's segment. */
  readonly about?: string;
  /** Absent for an icon. */
  readonly view?: Bitmap;
}

const layoutOf = ({ layout = "rows", bits }: Description): Layout => ({ order: layout, bits });

function wrongLength(data: Uint8Array, wanted: string): never {
  fail(
    `the file has ${formatCount(data.length)} bytes, but ${wanted}`,
    "Check the module, or the charset, cell and layout.",
  );
}

export function fontView(description: Description, data: Uint8Array): FontView {
  const { width, height, charset = "unicode", prefix = 0, lead = 0 } = description;
  const layout = layoutOf(description);
  const map = addressDots(description, layout);
  const listed =
    description.codes === undefined
      ? undefined
      : Uint32Array.from(description.codes.split(" "), (code) => parseInt(code, 16));
  const table = (): FontView["glyphs"] => {
    const codes = listed ?? findCharset(charset).codes;
    return {
      codes,
      codePoints: charset === "unicode" ? codes : codes.map((code) => charOf(findCharset(charset), code)),
      offsets: codes.map((_, i) => prefix + i * (lead + map.bytes) + lead),
    };
  };
  const glyphs = charset === "sdec" ? sdecGlyphTable(data, map.bytes) : table();
  const end = glyphs.offsets.reduce((most, offset) => Math.max(most, offset), 0) + map.bytes;
  if (data.length < end)
    wrongLength(
      data,
      `${formatCount(glyphs.codes.length)} glyphs of ${formatSize(description)} take ${formatCount(end)}`,
    );
  return {
    width,
    height,
    charset,
    data,
    layout,
    inverted: description.invert ?? false,
    glyphs,
    bitmap: (index) => unpackFrom(data, glyphs.offsets[index], map),
  };
}

function frames(description: Description, data: Uint8Array): Exhibit[] {
  const module = description.module === undefined ? undefined : findModule(description.module);
  const graphics = module && (module.graphics ?? fail(`the ${module.name} shows only text`, "Name a graphic module."));
  const area = module && graphics && (description.area ?? wholeFrame(graphics, module));
  const size = graphics && area ? frameBytes(graphics, area) : packedSize(description, layoutOf(description));
  if (data.length % size !== 0) wrongLength(data, `a frame takes ${formatCount(size)}`);
  return range(0, data.length / size - 1).map((frame) => {
    const bytes = data.subarray(frame * size);
    const view =
      module && graphics && area
        ? unpackFrame(graphics, area, bytes, module)
        : unpack(bytes, description, layoutOf(description));
    return {
      name: data.length > size ? `frame ${frame}` : "picture",
      about: description.delays && `${description.delays[frame]} ms`,
      view,
    };
  });
}

/** A CGRAM glyph of one slot, or of the T6963C's four. */
function slotGlyph(cgram: Cgram, bytes: Uint8Array): Bitmap {
  return bytes.length > packedSize(cgram.cells[0], cgram.layout)
    ? unpack(bytes, { width: 16, height: 16 }, { order: "quadrants" })
    : unpack(bytes, cgram.cells[0], cgram.layout);
}

/** By code point, the glyphs that a strings asset took from its font. */
export function stringGlyphs({ module, cgram: own }: Description, data: Uint8Array): Map<number, Bitmap> {
  const { cgram } = findModule(module ?? "");
  if (!own || !cgram) return new Map();
  const codes = range(own.firstSlot, cgram.slots - 1).map(cgram.code);
  const slotBytes = packedSize(cgram.cells[0], cgram.layout);
  const starts = Object.values(own.codes).map((code) => own.offset + codes.indexOf(code) * slotBytes);
  return new Map(
    Object.keys(own.codes).map((name, i) => [
      parseCharName(name),
      slotGlyph(cgram, data.subarray(starts[i], starts[i + 1])),
    ]),
  );
}

/** What is needed besides an asset's own bytes. */
export interface Surroundings {
  readonly glyphs: RomGlyphs;
  /** Another binary of the same build, if it was written. */
  binary?(name: string): Uint8Array | undefined;
}

/** A change of kerning alone moves no dot of a glyph, so `diff` finds it only in the texts. */
function faceGlyphs(face: Face): Exhibit[] {
  return face.codes.map((code) => ({ name: describeChar(code), view: glyphPicture(face, code) }));
}

function screenViews({ views = [], width, height, languages = [] }: Description): Exhibit[] {
  const across = Math.max(1, languages.length);
  return views.map(({ language, values, overflows, dots }, i) => ({
    name:
      [language, views.length > across && `picture ${Math.floor(i / across) + 1}`].filter(Boolean).join(", ") ||
      "picture",
    about: [describeView({ language: "", values }), ...overflows].filter(Boolean).join("; ") || undefined,
    view: unpack(Buffer.from(dots, "base64"), { width, height }, ROWS),
  }));
}

function labels({ entries = {}, typeface = "" }: Description, data: Uint8Array, { binary }: Surroundings): Exhibit[] {
  const face = binary?.(typeface);
  const lettering = face && letteringOf(decodeFace(face));
  return Object.entries(entries).map(([name, { offset, size, text }]) => {
    const lines = new TextDecoder().decode(data.subarray(offset, offset + size)).split("\n");
    return { name, about: JSON.stringify(text), view: lettering && drawLines(lines.map(codePointsOf), lettering) };
  });
}

/** Every asset but a font, as a list of named pictures. */
export function picturesOf(description: Description, data: Uint8Array, around: Surroundings): Exhibit[] {
  if (description.type === "screen") return screenViews(description);
  if (description.type === "typeface") return faceGlyphs(decodeFace(data));
  if (description.typeface !== undefined) return labels(description, data, around);
  if (description.type === "image") return frames(description, data.subarray(description.prefix));
  const entries = Object.entries(description.entries ?? {});
  if (description.type === "icons")
    return entries.map(([name, { segment, lit }]) => ({ name, about: `segment ${segment}, ${lit ? "lit" : "off"}` }));
  const module = findModule(description.module ?? "");
  const { cgram, text } = module;
  const slotBytes = cgram ? packedSize(cgram.cells[0], cgram.layout) : 0;
  if (description.type === "cgram" && cgram) {
    return entries.map(([name, { offset, size, code = 0 }]) => ({
      name,
      about: `code ${hex(code)}`,
      view: slotGlyph(cgram, data.subarray(offset, offset + size)),
    }));
  }
  if (!text) return fail(`the ${module.name} has no text mode`, "Build the folder again.");
  const own = description.cgram;
  const upload = own && cgram ? cgram.upload(own.firstSlot, own.size / slotBytes) : [];
  const preview = previewer(
    { ...module, text },
    description.attributes ?? false,
    { upload, data: data.subarray(own?.offset ?? 0) },
    around.glyphs,
  );
  return entries.map(([name, { offset, size, rows = 1, columns = 0, command, text: typed }]) => {
    try {
      const view = preview({ size, rows, columns, command }, data.subarray(offset, offset + size));
      return { name, about: JSON.stringify(typed), view };
    } catch (caught) {
      // A dump may hold anything where the string should be.
      if (!(caught instanceof BusError)) throw caught;
      return { name, about: `bytes that the module refuses (${caught.message})` };
    }
  });
}
