// Windows bitmap fonts: FNT resources, alone or in a 16-bit FON library.
import { latin1 } from "../../core/bytes.js";
import { fail, warning } from "../../core/diagnostics.js";
import { baseName, damaged, reader, type InputFile, type Reader } from "../../core/input.js";
import { packedSize, unpack, type Layout } from "../../core/layouts.js";
import { declaredCoding, lookUp, type FontRequest } from "../coding.js";
import type { BitmapFont } from "../glyph.js";
import { MAX_GLYPH_SIDE } from "./x11.js";

/** Offsets in the FNT header. */
const DF = {
  version: 0,
  copyright: 6,
  type: 66,
  ascent: 74,
  charSet: 85,
  pixHeight: 88,
  firstChar: 95,
  lastChar: 96,
  face: 105,
};
const RT_FONT = 0x8008;
const OEM_CHARSET = 255;
const STRIPS: Layout = { order: "quadrants" };

// prettier-ignore
const CHARSETS = new Map([
  [0, "cp1252"], [2, "symbol"], [128, "shift_jis"], [129, "euc-kr"], [134, "gbk"], [136, "big5"], [161, "cp1253"], [162, "cp1254"],
  [163, "cp1258"], [177, "cp1255"], [178, "cp1256"], [186, "cp1257"], [204, "cp1251"], [222, "cp874"], [238, "cp1250"], [OEM_CHARSET, "cp437"],
]);

function fontOffsets(file: InputFile): number[] {
  if (latin1(file.bytes, 0, 2) !== "MZ") return [0];
  const exe = reader(file, "little");
  const header = exe.u32(0x3c);
  if (latin1(exe.slice(header, 2)) !== "NE")
    fail(
      `${file.name} is a program, or a font library of a kind that glyphrom does not read`,
      "Use a 16-bit FON, or convert it to BDF.",
    );
  const resources = header + exe.u16(header + 0x24);
  for (let at = resources + 2; exe.u16(at) !== 0; at += 8 + 12 * exe.u16(at + 2)) {
    const count = exe.u16(at + 2);
    if (exe.u16(at) === RT_FONT && count > 0)
      return Array.from({ length: count }, (_, i) => exe.u16(at + 8 + 12 * i) * 2 ** exe.u16(resources));
  }
  return damaged(file, "it holds no font");
}

/** A library has one face for each size: by default, the tallest that fits the cell. */
function chooseFace(file: InputFile, { face, room }: FontRequest): Reader {
  const faces = fontOffsets(file).map((offset) =>
    reader({ name: file.name, bytes: file.bytes.subarray(offset) }, "little"),
  );
  const heights = faces.map((fnt) => fnt.u16(DF.pixHeight));
  const fitting = heights.filter((height) => height <= room.height);
  const chosen =
    faces[Number(face ?? heights.indexOf(fitting.length > 0 ? Math.max(...fitting) : Math.min(...heights)))];
  return (
    chosen ??
    fail(
      `${file.name} has no face ${JSON.stringify(face)}`,
      `Its faces count from 0, and are ${heights.slice(0, 20).join(", ")} dots tall.`,
    )
  );
}

export function readFon(file: InputFile, request: FontRequest): BitmapFont {
  const fnt = chooseFace(file, request);
  const [version, height, ascent, first, last] = [
    fnt.u16(DF.version),
    fnt.u16(DF.pixHeight),
    fnt.u16(DF.ascent),
    fnt.u8(DF.firstChar),
    fnt.u8(DF.lastChar),
  ];
  if (fnt.u16(DF.type) & 1 || (version !== 0x200 && version !== 0x300))
    fail(`${file.name} is a vector or Windows 1 font`, "Use a bitmap FON, or a TrueType font.");
  if (height > MAX_GLYPH_SIDE) damaged(file, `its glyphs are ${height} dots tall`);
  const charSet = fnt.u8(DF.charSet);
  if (charSet === OEM_CHARSET && request.encoding === undefined) {
    request.report(
      warning(`${file.name} is in some DOS code page, and is read as cp437`, "Name its charset with `encoding:`."),
    );
  }
  const declared = CHARSETS.get(charSet) ?? `Windows charset ${charSet}`;
  const coding = declaredCoding(file, declared, last, request);

  function stored(code: number): { width: number; bytes: Uint8Array } | undefined {
    if (code < first || code > last) return undefined;
    const entry = version === 0x200 ? 118 + 4 * (code - first) : 148 + 6 * (code - first);
    const width = fnt.u16(entry);
    if (width > MAX_GLYPH_SIDE) damaged(file, `a glyph is ${width} dots wide`);
    return width === 0
      ? undefined
      : {
          width,
          bytes: fnt.slice(
            version === 0x200 ? fnt.u16(entry + 2) : fnt.u32(entry + 2),
            packedSize({ width, height }, STRIPS),
          ),
        };
  }
  // Older fonts fill what they lack of 80-9F with one blot, which the unassigned 90 of code page 1252 has too.
  const blot = /^cp125[0234578]$/.test(request.encoding ?? declared) ? stored(0x90) : undefined;
  function drawn(code: number): ReturnType<typeof stored> {
    const glyph = stored(code);
    return glyph && blot && code >> 5 === 4 && latin1(glyph.bytes) === latin1(blot.bytes) ? undefined : glyph;
  }

  return {
    info: {
      name: (fnt.u32(DF.face) && fnt.text(fnt.u32(DF.face))) || baseName(file.name),
      licence: null,
      copyright: fnt.text(DF.copyright).slice(0, 60).trim() || null,
    },
    ascent,
    descent: height - ascent,
    glyph(codePoint) {
      const glyph = lookUp(coding, codePoint, drawn);
      return (
        glyph && {
          bitmap: unpack(glyph.bytes, { width: glyph.width, height }, STRIPS),
          left: 0,
          top: ascent,
          advance: glyph.width,
        }
      );
    },
  };
}
