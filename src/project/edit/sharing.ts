// What else a drawing reaches: other assets of the same stack, and the pictures that show the same glyph.
import { resolveStack, type Project } from "../../config/project.js";
import type { StackConfig } from "../../config/schema.js";
import type { Asset } from "../../core/model.js";
import type { PlacedGlyph } from "../../core/screen.js";
import type { Room } from "../../fonts/glyph.js";
import type { StackEntry } from "../../fonts/stack.js";
import { charactersIn, roomsOf } from "./characters.js";
import type { GoodBuild } from "./session.js";

export function fontOf({ assets }: Project, name: string): StackConfig | undefined {
  const config = assets.get(name);
  return config && "font" in config ? config.font : undefined;
}

const stackOf = ({ fonts }: Project, font: StackConfig | undefined): readonly StackEntry[] =>
  resolveStack(fonts, font, []) ?? [];

/** A typeface's line takes a drawing of any width. */
const isSameSize = (a: Room, b: Room): boolean =>
  a.height === b.height && (a.width ?? b.width) === (b.width ?? a.width);

/** The assets of other sizes whose stacks have an entry that passes `test`. */
export function otherSizes(good: GoodBuild, room: Room, test: (entry: StackEntry) => boolean): Asset[] {
  return good.assets.filter((asset) => {
    const rooms = roomsOf(asset, good);
    const isOtherSize = rooms.length > 0 && !rooms.some((other) => isSameSize(other, room));
    return isOtherSize && stackOf(good.project, fontOf(good.project, asset.name)).some(test);
  });
}

/** A picture's letter is edited in an asset that has it from the same sources, in the same cell. */
export function pictureGlyphs(good: GoodBuild, picture: Asset): PlacedGlyph[] {
  const { project } = good;
  const config = project.assets.get(picture.name);
  if (picture.type !== "image" || config?.type !== "image" || !picture.letters?.length) return [];
  const sourcesOf = (font: StackConfig | undefined): string =>
    JSON.stringify(stackOf(project, font).map(({ source }) => source));
  const owners = good.assets.flatMap((asset) => {
    const rooms = roomsOf(asset, good).filter(({ width }) => width !== undefined);
    if (rooms.length === 0) return [];
    return [{ asset, rooms, sources: sourcesOf(fontOf(project, asset.name)), characters: charactersIn(asset) }];
  });
  return picture.letters.flatMap(({ codePoint, box, layer }) => {
    const own = sourcesOf(config.layers?.[layer ?? -1]?.font ?? config.font);
    const owner = owners.find(
      ({ rooms, sources, characters }) =>
        sources === own && rooms.some((room) => isSameSize(room, box)) && characters.includes(codePoint),
    );
    return owner ? [{ asset: owner.asset.name, codePoint, box }] : [];
  });
}
