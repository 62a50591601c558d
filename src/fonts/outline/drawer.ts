// Chooses where a TrueType or OpenType font's dots come from.
import { inkBox } from "../../core/bitmap.js";
import { fail } from "../../core/diagnostics.js";
import type { Glyph } from "../../core/glyph.js";
import { bitmapDrawer, extent } from "../bitmap-drawer.js";
import { withoutPlaceholders } from "../formats/unifont.js";
import type { BitmapFont, Drawer, Drawn, Room, Source } from "../glyph.js";
import { fittedDrawer } from "./fitted.js";
import { outlineShape, probeIdeographs, probeLetters, type SfntFont } from "./font.js";
import type { Strike } from "./freetype.js";
import { hintedDrawer } from "./hinted.js";
import { iconDrawer, isIconFont } from "./icons.js";
import { pixelSize } from "./pixel.js";

function asBitmapFont(
  font: SfntFont,
  line: { ascent: number; descent: number },
  draw: (index: number) => Glyph | undefined,
): BitmapFont {
  const result: BitmapFont = {
    info: font.info,
    ...line,
    glyph(codePoint) {
      const index = font.indexOf(codePoint);
      return index === undefined ? undefined : draw(index);
    },
  };
  return /unifont/i.test(font.info.name) ? withoutPlaceholders(result) : result;
}

function strikeFont(font: SfntFont, strike: Strike): BitmapFont {
  return asBitmapFont(font, font.face.strikeLine(strike), (index) => {
    const glyph = font.face.strikeGlyph(index, strike);
    // In a font with no outlines, FreeType answers for an absent bitmap with an empty one.
    return glyph && (glyph.advance > 0 || inkBox(glyph.bitmap)) ? glyph : undefined;
  });
}

function pixelFont(font: SfntFont, size: number): BitmapFont {
  const draw = (index: number): Glyph => font.face.render(index, "unhinted", size, size);
  const { ascender, descender, unitsPerEm } = font.face;
  const line = {
    ascent: Math.round((ascender * size) / unitsPerEm),
    descent: Math.round((-descender * size) / unitsPerEm),
  };
  const ink = extent(probeLetters(font, "Hbgjpy").map(draw));
  return asBitmapFont(
    font,
    { ascent: Math.max(line.ascent, ink?.above ?? 0), descent: Math.max(line.descent, ink?.below ?? 0) },
    draw,
  );
}

function chooseStrike(font: SfntFont, room: Room, source: Source, isOnlyWay: boolean): Strike | undefined {
  const strikes = font.face.strikes.toSorted((a, b) => b.ppem - a.ppem);
  const exact = strikes.find((strike) => strike.ppem === (source.size ?? room.height));
  if (exact || !isOnlyWay) return exact;
  const fitting =
    source.size === undefined ? (strikes.find((strike) => strike.ppem <= room.height) ?? strikes.at(-1)) : undefined;
  if (fitting) return fitting;
  const sizes = strikes.map((strike) => strike.ppem).join(", ");
  return fail(
    `${font.file.name} has no embedded bitmaps${sizes ? ` of size ${source.size}` : ""}`,
    sizes ? `Its sizes are ${sizes}.` : "Take out `render: strike`, or use another font.",
  );
}

export function sfntDrawer(font: SfntFont, room: Room, source: Source): Drawer {
  const { face } = font;
  const render = source.render ?? "auto";
  const hasOutlines =
    face.scalable &&
    (face.strikes.length === 0 ||
      [...probeLetters(font, "HOSgx0"), ...probeIdeographs(font)].some((index) => face.metrics(index).height > 0));
  const fitted = (): Drawer => fittedDrawer(font, room, source, hintedDrawer(font, room, source));
  if (render !== "auto" && render !== "strike") {
    if (!hasOutlines)
      fail(`${font.file.name} has only bitmaps, so \`render: ${render}\` cannot draw it`, "Take out `render:`.");
    if (isIconFont(font)) return iconDrawer(font, room, source);
    return render === "fit" ? fitted() : hintedDrawer(font, room, source);
  }
  const fromOutlines = (): Drawer => {
    const pixels = pixelSize(font, room, source.size);
    if (!pixels) return isIconFont(font) ? iconDrawer(font, room, source) : fitted();
    const drawer = bitmapDrawer(pixelFont(font, pixels.size), room);
    function draw(codePoint: number): Drawn | undefined {
      const glyph = drawer.draw(codePoint);
      return glyph && { ...glyph, keepsWidth: pixels?.isCramped };
    }
    return { ...drawer, size: font.isUnicode ? pixels.size : undefined, draw };
  };
  const isOnlyWay = render === "strike" || !hasOutlines;
  const strike = chooseStrike(font, room, source, isOnlyWay);
  if (!strike) return fromOutlines();
  const bitmaps = bitmapDrawer(strikeFont(font, strike), room);
  if (isOnlyWay) return bitmaps;
  let rest: Drawer | undefined;
  function drawOutline(codePoint: number): Drawn | undefined {
    const glyph = (rest ??= fromOutlines()).draw(codePoint);
    return glyph && { ...glyph, top: glyph.top + (bitmaps.baseline ?? 0) - (rest.baseline ?? 0) };
  }
  return {
    ...bitmaps,
    needs: source.size && bitmaps.needs,
    shapeOf: (codePoint) => bitmaps.shapeOf?.(codePoint) ?? outlineShape(font, codePoint),
    draw: (codePoint) => bitmaps.draw(codePoint) ?? drawOutline(codePoint),
  };
}
