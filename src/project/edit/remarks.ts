// What the user should know before saving a glyph: all that would change besides its own dots.
import { plural } from "../../core/diagnostics.js";
import type { Asset } from "../../core/model.js";
import { decodeFace } from "../../core/typeface/decode.js";
import { chooseArt, type ArtFont } from "../../fonts/formats/glyphs.js";
import { widthOf, type Room } from "../../fonts/glyph.js";
import { charactersIn, roomsOf } from "./characters.js";
import type { GoodBuild } from "./session.js";
import { otherSizes } from "./sharing.js";

export function typefaceRemarks({ project }: GoodBuild, asset: Asset, codePoint: number): string[] {
  const config = project.assets.get(asset.name);
  if (config?.type !== "typeface") return [];
  const { codes, kerning } = decodeFace(asset.data);
  const partners = codes.filter((other) => kerning(codePoint, other) || kerning(other, codePoint)).length;
  const isEvened = config.digits !== "own" && /[0-9]/.test(String.fromCodePoint(codePoint));
  return [
    ...(isEvened ? ["All digits get the advance of the widest one, unless the typeface has `digits: own`."] : []),
    ...(partners > 0 ? [`Once saved, this glyph loses its kerning with ${plural(partners, "character")}.`] : []),
  ];
}

/** A larger font of the same file would take the drawing, unless the file has one of its size. */
export function sharingRemarks(good: GoodBuild, room: Room, codePoint: number, file: string, drawn: ArtFont): string[] {
  const takesIt = (other: Room): boolean =>
    other.height >= room.height &&
    widthOf(other) >= (room.width ?? 0) &&
    (chooseArt(drawn, codePoint, other)?.bitmap.width ?? 0) <= (room.width ?? Infinity) &&
    (chooseArt(drawn, codePoint, other)?.bitmap.height ?? 0) <= room.height;
  const names = otherSizes(good, room, ({ source }) => source.file === file)
    .filter((asset) => roomsOf(asset, good).some(takesIt) && charactersIn(asset).includes(codePoint))
    .map(({ name }) => name);
  return names.length > 0
    ? [`A save also puts this smaller drawing into ${names.join(", ")}, until you draw the character there too.`]
    : [];
}
