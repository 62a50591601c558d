// Fonts of icons. Each is drawn on its em square, which becomes the cell.
import { inkBox } from "../../core/bitmap.js";
import { widthOf, type Drawer, type Room, type Source } from "../glyph.js";
import { outlineShape, type SfntFont } from "./font.js";

/** A text font with icons added has more room between its lines than this, in ems. */
const TALLEST_LINE = 1.1;
const [FIRST_PRIVATE, LAST_PRIVATE] = [0xe000, 0xf8ff];

/** Most of its characters are private ones. */
export function isIconFont({ face, isUnicode }: SfntFont): boolean {
  if (!isUnicode || face.ascender - face.descender > TALLEST_LINE * face.unitsPerEm) return false;
  const count = (first: number, last: number, most: number): number => {
    let found = 0;
    for (let code = face.codeAfter(first - 1); code !== undefined && code <= last && found < most; found++)
      code = face.codeAfter(code);
    return found;
  };
  const icons = count(FIRST_PRIVATE, LAST_PRIVATE, Infinity) + count(0xf0000, 0x10ffff, Infinity);
  return icons > 0 && count(0x21, FIRST_PRIVATE - 1, icons) < icons;
}

export function iconDrawer(font: SfntFont, room: Room, source: Source): Drawer {
  const { face } = font;
  const size = source.size ?? Math.min(widthOf(room), room.height);
  const hinting = source.render === "hinted" || source.render === "autohint" ? source.render : "unhinted";
  const baseline = Math.round((room.height + ((face.ascender + face.descender) * size) / face.unitsPerEm) / 2);
  return {
    info: font.info,
    needs: source.size,
    shapeOf: (codePoint) => outlineShape(font, codePoint),
    draw(codePoint) {
      const index = font.indexOf(codePoint);
      // Such fonts have blank letters, only to spell their icons' names with.
      if (index === undefined || face.metrics(index).height === 0) return undefined;
      const drawn = face.render(index, hinting, size, size);
      const glyph = inkBox(drawn.bitmap) ? drawn : face.renderFaint(index, size, size);
      return { ...glyph, top: glyph.top - baseline, anchor: "middle", floats: true, keepsWidth: true };
    },
  };
}
