// MicroPython: the interface of font_to_py for fonts, and `framebuf` for pictures.
import type { Bitmap } from "../../core/bitmap.js";
import { bigEndian, concat, hex, range, utf8 } from "../../core/bytes.js";
import { describeChar, listSome, note } from "../../core/diagnostics.js";
import { shippedText } from "../../core/input.js";
import { pack, ROWS } from "../../core/layouts.js";
import { entrySymbol } from "../../core/names.js";
import { emptyBox } from "../../core/typeface/format.js";
import { fontNotices } from "../c/unit.js";
import type { EmitJob, Writer, Written } from "../formats.js";
import { inCell, leavesLine, noteKerning, plainFont, plainPicture, refuseGlyphs, type PlainFont } from "./model.js";
import { preamble, quoted, stringsOf } from "./source.js";

/** One literal, which a frozen module keeps in flash. */
function bytesLiteral(bytes: Uint8Array): string {
  const lines = range(0, Math.ceil(bytes.length / 24) - 1).map((n) =>
    Array.from(bytes.subarray(24 * n, 24 * n + 24), (byte) => `\\x${hex(byte)}`).join(""),
  );
  return `(\n${(lines.length > 0 ? lines : [""]).map((line) => `    b"${line}"\n`).join("")})`;
}

const pyString = (text: string): string =>
  quoted(text, (code) => (code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`));

/** A name that starts with a digit is no name in Python. */
const constant = (symbol: string): string => symbol.replace(/^\d/, "N$&");

function fontSource(font: PlainFont, job: EmitJob): string {
  const { height, ascent } = font;
  noteKerning(font, "py", job.report);
  refuseGlyphs(
    font,
    (glyph) => leavesLine(glyph, font),
    "py",
    "they reach above or below the line",
    "Raise `height`, or lower the font's `size`.",
  );
  refuseGlyphs(
    font,
    ({ advance }) => advance === 0,
    "py",
    "they lie on another glyph, and its glyphs stand side by side",
    "Draw such text as an `image`.",
  );
  const glyphs = font.glyphs.map((glyph) => {
    const left = Math.max(0, glyph.left);
    return { ...glyph, left, advance: Math.max(glyph.advance + left - glyph.left, left + glyph.bitmap.width) };
  });
  const widened = glyphs.filter(({ advance }, i) => advance !== font.glyphs[i].advance);
  if (widened.length > 0)
    job.report(
      note(
        `py has no overhangs, so these are wider than in the report: ${listSome(widened, ({ codePoint }) => describeChar(codePoint))}`,
        "No dot is lost.",
      ),
    );
  const unknown = { ...emptyBox(height), top: ascent - 1 };
  const cells = [...glyphs, unknown].map((glyph) => pack(inCell(glyph, font, { width: glyph.advance, height }), ROWS));
  let offset = 0;
  const index = [...glyphs, { ...unknown, codePoint: 0xffffff }].flatMap(({ codePoint, advance }, i) => [
    ...bigEndian(codePoint, 3),
    ...bigEndian((offset += cells[i].length) - cells[i].length, 3),
    ...bigEndian(advance, 2),
  ]);
  const answers = {
    height,
    baseline: ascent,
    max_width: glyphs.reduce((most, { advance }) => Math.max(most, advance), unknown.advance),
    hmap: "True",
    reverse: "False",
    monospaced: glyphs.every(({ advance }) => advance === glyphs[0].advance) ? "True" : "False",
    min_ch: glyphs[0].codePoint,
    max_ch: glyphs[glyphs.length - 1].codePoint,
  };
  return [
    ...font.icons.map(({ name, code }) => `${constant(entrySymbol(name))} = ${pyString(String.fromCodePoint(code))}\n`),
    `\n_INDEX = ${bytesLiteral(Uint8Array.from(index))}\n_DOTS = ${bytesLiteral(concat(cells))}\n`,
    ...Object.entries(answers).map(([name, answer]) => `\n\ndef ${name}():\n    return ${answer}\n`),
    `\n\n${shippedText(job.read, "runtime/get_ch.py")}`,
  ].join("");
}

function pictureSource(bitmap: Bitmap): string {
  const sizes = `WIDTH = ${bitmap.width}\nHEIGHT = ${bitmap.height}\n`;
  const frame =
    "\n\ndef frame():\n    return framebuf.FrameBuffer(bytearray(DATA), WIDTH, HEIGHT, framebuf.MONO_HLSB)\n";
  return `import framebuf\n\n${sizes}DATA = ${bytesLiteral(pack(bitmap, ROWS))}\n${frame}`;
}

export const write: Writer = (subject, job) => {
  if (subject.type === "rom") return {};
  const file = (about: string, body: string): Written => ({
    bytes: utf8(preamble(`${subject.name}, ${about}`, fontNotices(subject), (text) => `# ${text}`) + body),
  });
  if (subject.type === "image") return file("a picture for framebuf", pictureSource(plainPicture(subject, "py")));
  if (subject.type === "labels")
    return file(
      "strings that are shaped and run from left to right",
      stringsOf(subject)
        .map(({ symbol, text }) => `${constant(symbol)} = ${pyString(text)}\n`)
        .join(""),
    );
  return subject.type === "font" || subject.type === "typeface"
    ? file("a font with the interface of font_to_py", fontSource(plainFont(subject), job))
    : {};
};
