// Glyphs of a finished binary as .glyphs art. It starts with a blank line, so that `>>` can add it to a file.
import { invert } from "../core/bitmap.js";
import { describeChar, fail } from "../core/diagnostics.js";
import type { Face } from "../core/typeface/format.js";
import { splitChars } from "../core/unicode.js";
import { writeGlyph, writeLineGlyph } from "../fonts/formats/glyphs.js";
import { findModule } from "../modules/catalogue.js";
import { indexOfChar } from "./set-text.js";
import { stringGlyphs, type Description, type FontView } from "./views.js";

/** `chars` is characters, U+XXXX or a 0x code. */
function art(
  chars: string,
  charAt: (code: number) => number | undefined,
  artOf: (codePoint: number) => string,
): string {
  const coded = /^(U\+|0x)([0-9a-f]{2,6})$/i.exec(chars);
  const value = coded ? parseInt(coded[2], 16) : 0;
  const byCode = (): number => charAt(value) || fail(`this ROM has no character at ${chars}`, "Check the code.");
  const codePoints = !coded
    ? splitChars(chars).map((char) => char.codePoint)
    : [coded[1].startsWith("0") ? byCode() : Math.min(value, 0x10ffff)];
  return `\n${codePoints.map(artOf).join("\n")}`;
}

export function fontArt(font: FontView, chars: string): string {
  return art(
    chars,
    (code) => font.glyphs.codePoints[font.glyphs.codes.indexOf(code)],
    (codePoint) => {
      const bitmap = font.bitmap(indexOfChar(font, codePoint));
      return writeGlyph(codePoint, font.inverted ? invert(bitmap) : bitmap);
    },
  );
}

export function stringArt(description: Description, data: Uint8Array, chars: string): string {
  const module = findModule(description.module ?? "");
  const glyphs = stringGlyphs(description, data);
  const refuse = (codePoint: number): never =>
    module.text?.has(codePoint)
      ? fail(
          `${describeChar(codePoint)} comes from the ${module.name}'s own ROM, which no font can change`,
          "Only the characters that it lacks are drawn from your font.",
        )
      : fail(`these strings do not use ${describeChar(codePoint)}`, "Add it to one, and build again.");
  return art(
    chars,
    (code) => [...glyphs.keys()][Object.values(description.cgram?.codes ?? {}).indexOf(code)],
    (codePoint) => writeGlyph(codePoint, glyphs.get(codePoint) ?? refuse(codePoint)),
  );
}

export function typefaceArt(face: Face, chars: string, refuse: (codePoint: number) => never): string {
  return art(
    chars,
    (code) => code,
    (codePoint) => writeLineGlyph(codePoint, face.find(codePoint) ?? refuse(codePoint), face.height),
  );
}
