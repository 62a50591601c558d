// Recognises a font file by its content, and sets it up for a cell.
import { decode } from "../charsets/iconv.js";
import { decodeText, markedEncoding } from "../charsets/text.js";
import { latin1 } from "../core/bytes.js";
import { fail, warning, type Report } from "../core/diagnostics.js";
import { checkPresent, type InputFile } from "../core/input.js";
import { gunzipIfPacked } from "../host/gzip.js";
import { isPicture } from "../images/decode.js";
import { bitmapDrawer } from "./bitmap-drawer.js";
import { SMALL_FONTS, smallFontDrawer, UNIFONT } from "./builtin.js";
import type { FontRequest } from "./coding.js";
import { readBdf } from "./formats/bdf.js";
import { cellDrawer } from "./formats/cells.js";
import { readFon } from "./formats/fon.js";
import { artDrawer, readGlyphs } from "./formats/glyphs.js";
import { readPcf } from "./formats/pcf.js";
import { readPsf } from "./formats/psf.js";
import { presetOf, readRom } from "./formats/rom.js";
import { readSheet } from "./formats/sheet.js";
import { readUnifontHex } from "./formats/unifont.js";
import { widthOf, type BitmapFont, type Drawer, type Room, type Source } from "./glyph.js";
import { sfntDrawer } from "./outline/drawer.js";
import { openSfnt, type SfntFont } from "./outline/font.js";
import { SFNT_SIGNATURES } from "./outline/sfnt.js";
import { unwrapWoff2 } from "./outline/woff2.js";

interface BitmapFormat {
  /** Tried on the start of the file: its text if it has a byte-order mark, else its bytes. */
  readonly signature: RegExp;
  read(file: InputFile, request: FontRequest): BitmapFont;
}

/** A BDF's comments and notices are often in Latin-1, and no dot depends on them. */
function bdfText(file: InputFile): string {
  const text = decode(file.bytes, markedEncoding(file.bytes) ?? "utf-8");
  return (text.includes("\ufffd") ? latin1(file.bytes) : text).replace(/\r+\n?/g, "\n");
}

const BITMAP_FORMATS: readonly BitmapFormat[] = [
  { signature: /^\x01fcp/, read: readPcf },
  { signature: /^(\x36\x04[\0-\x07]|\x72\xb5\x4a\x86)/, read: readPsf },
  { signature: /^(MZ|\0[\x02\x03][^]{3}\0)/, read: readFon },
  { signature: /^[ \t]*STARTFONT\s/m, read: (file, request) => readBdf(file, bdfText(file), request) },
  {
    signature: /^[0-9a-f]{2,8}:[0-9a-f]{32}/im,
    read: (file, request) => readUnifontHex(file, decodeText(file), request),
  },
];

const GLYPHS_SIGNATURE = /:[ \t]*[\r\n]+[ \t]*[.#@]+[ \t]*$/m;

/** A key that cannot apply to this kind of font would otherwise be dropped without a word. */
function checkKeys(file: InputFile, source: Source, allowed: readonly (keyof Source)[], report: Report): void {
  const idle = Object.entries(source).filter(([key, value]) => {
    const isHarmless = key === "render" && (value === "auto" || value === "strike");
    return value !== undefined && !isHarmless && !["file", "chars", "offset", ...allowed].includes(key);
  });
  for (const [key] of idle) report(warning(`\`${key}\` has no effect on ${file.name}`, "Take it out."));
}

let unifont: SfntFont | undefined;

export function openBuiltin(file: InputFile, source: Source, room: Room): Drawer {
  if (SMALL_FONTS.has(file.name))
    return smallFontDrawer(artDrawer(readGlyphs(file, decodeText(file), true), room), room);
  unifont ??= openSfnt(file, { file: file.name }, room, () => {});
  // Unifont is exact at 16 dots and its multiples; hinting damages it.
  const drawer = sfntDrawer(unifont, room, {
    ...source,
    size: source.size ?? 16 * Math.max(1, Math.min(room.height >> 4, Math.floor(widthOf(room) / 8))),
  });
  // Its line is its em, it follows any height, and it has no tables for shaping.
  return { ...drawer, needs: source.size, size: undefined };
}

/** The file is known to be TrueType or OpenType. */
export async function openOutline(
  input: InputFile,
  source: Source,
  room: Room,
  report: Report = () => {},
): Promise<SfntFont> {
  const file = gunzipIfPacked(input);
  return openSfnt(latin1(file.bytes, 0, 4) === "wOF2" ? await unwrapWoff2(file) : file, source, room, report);
}

export async function openDrawer(input: InputFile, source: Source, room: Room, report: Report): Promise<Drawer> {
  const file = gunzipIfPacked(input);
  if (SMALL_FONTS.has(file.name) || file.name === UNIFONT) {
    checkKeys({ ...file, name: "builtin" }, source, file.name === UNIFONT ? ["size"] : [], report);
    return openBuiltin(file, { ...source, render: undefined }, room);
  }
  const isNamedGlyphs = /\.glyphs(\.gz)?$/i.test(file.name);
  if (!isNamedGlyphs) checkPresent(file);

  // A bare ROM can start with any bytes, so what the user declares comes before any font's signature.
  if (isPicture(file)) {
    checkKeys(file, source, ["cell", "charset", "invert", "gap"], report);
    return cellDrawer(file, await readSheet(file, source, report), room);
  }
  if (presetOf(file, source) ?? source.charset ?? source.cell) {
    checkKeys(file, source, ["cell", "charset", "invert", "layout", "bits", "preset", "at"], report);
    return cellDrawer(file, readRom(file, source), room);
  }

  const signature = latin1(file.bytes, 0, 4);
  if (SFNT_SIGNATURES.includes(signature)) {
    checkKeys(file, source, ["face", "size", "weight", "encoding", "render"], report);
    return sfntDrawer(await openOutline(file, source, room, report), room, source);
  }

  const raw = latin1(file.bytes, 0, 1 << 16);
  const marked = markedEncoding(file.bytes);
  const heads = marked ? [raw, decode(file.bytes.subarray(0, 1 << 16), marked)] : [raw];
  const format = BITMAP_FORMATS.find((each) => heads.some((head) => each.signature.test(head)));
  if (format) {
    checkKeys(file, source, format.read === readFon ? ["encoding", "face"] : ["encoding"], report);
    return bitmapDrawer(format.read(file, { encoding: source.encoding, face: source.face, room, report }), room);
  }
  if (isNamedGlyphs || heads.some((head) => GLYPHS_SIGNATURE.test(head))) {
    checkKeys(file, source, ["encoding"], report);
    return artDrawer(readGlyphs(file, decodeText(file, { encoding: source.encoding, declarable: true })), room);
  }
  return fail(
    `${file.name} is damaged, or is not a font that glyphrom knows`,
    "It reads TTF, OTF, TTC, OTB, WOFF, WOFF2, BDF, PCF, PSF, FON, Unifont HEX and .glyphs. A bare ROM needs `charset` or `preset`.",
  );
}
