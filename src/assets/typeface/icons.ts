// Pictures, and characters of other fonts, as glyphs.
import { parseChars } from "../../charsets/ranges.js";
import type { TypefaceConfig } from "../../config/schema.js";
import { crop, invert, parseSize, type Bitmap } from "../../core/bitmap.js";
import { describeChar, fail, withinAsync, type KeyPath, type Place } from "../../core/diagnostics.js";
import { trim, wholeCell, type Glyph } from "../../core/glyph.js";
import type { Provenance } from "../../core/model.js";
import { FIRST_FORM, FIRST_ICON } from "../../core/typeface/format.js";
import { parseArt } from "../../fonts/formats/glyphs.js";
import { drawWhole } from "../../fonts/line-set.js";
import { renderPicture } from "../../images/render.js";
import { checkEntryNames } from "../../texts/symbols.js";
import { keyOf, stackJob, type Context } from "../context.js";

type IconConfig = Exclude<NonNullable<TypefaceConfig["icons"]>[string], string>;

export interface Icon {
  readonly name: string;
  readonly code: number;
  readonly glyph: Glyph;
  readonly provenance?: Provenance;
}

const WIDEST = 255;

async function drawIcon(
  icon: IconConfig,
  keys: KeyPath,
  height: number,
  config: TypefaceConfig,
  context: Context,
): Promise<Pick<Icon, "glyph" | "provenance">> {
  if ([icon.file, icon.char, icon.art].filter((each) => each !== undefined).length !== 1)
    fail("an icon has one of `file`, `char` and `art`", "Give exactly one.");
  const centred = (bitmap: Bitmap): Pick<Icon, "glyph"> => ({
    glyph: trim({ ...wholeCell(icon.invert ? invert(bitmap) : bitmap), top: -((height - bitmap.height) >> 1) }),
  });
  if (icon.art !== undefined) return centred(parseArt(icon.art));
  if (icon.file !== undefined) {
    const box = icon.size ? parseSize(icon.size) : { width: WIDEST, height };
    const { frames, x, y } = await renderPicture(context.read(icon.file), box, icon, context.report);
    if (frames.length > 1) fail(`${icon.file} is an animation`, "Choose one frame with `frame:`.");
    return centred(icon.size ? crop(frames[0], { ...box, x: -x, y: -y }) : frames[0]);
  }
  const [[codePoint, last] = [], ...more] = parseChars(icon.char ?? "");
  if (codePoint === undefined || codePoint !== last || more.length > 0)
    fail(`"${icon.char}" is not one character`, "Write it like ♥ or U+F009A.");
  const job = stackJob(context, icon.font ?? config.font, icon.font ? [...keys, "font"] : undefined);
  const {
    glyphs: [glyph],
    provenance,
  } = await drawWhole(job, { height }, Uint32Array.of(codePoint));
  return {
    glyph: glyph ?? fail(`its font has no ${describeChar(codePoint)}`, "Check the code in the font's own list."),
    provenance,
  };
}

/** They get their codes in the config's order, so adding one at the end moves no other. */
export async function drawIcons(config: TypefaceConfig, height: number, context: Context): Promise<Icon[]> {
  const given = Object.entries(config.icons ?? {});
  const placeOf = (name: string): Place => ({ ...keyOf(context, "icons", name), onKey: true });
  checkEntryNames(
    given.map(([name]) => [name, () => placeOf(name)]),
    context.report,
    "Give it a name of ASCII letters, digits and _.",
  );
  // JavaScript would put such a key before the others, and so move their codes.
  const [numbered] = given.find(([name]) => /^\d+$/.test(name)) ?? [];
  if (numbered)
    fail(`an icon cannot be named "${numbered}"`, `Start with a letter, like n${numbered}.`, placeOf(numbered));
  if (given.length > FIRST_FORM - FIRST_ICON)
    fail(`a typeface holds ${FIRST_FORM - FIRST_ICON} icons`, "Split them over several.", keyOf(context, "icons"));
  const icons: Icon[] = [];
  for (const [name, icon] of given) {
    const drawn = await withinAsync(keyOf(context, "icons", name), () =>
      drawIcon(typeof icon === "string" ? { file: icon } : icon, ["icons", name], height, config, context),
    );
    icons.push({ name, code: FIRST_ICON + icons.length, ...drawn });
  }
  return icons;
}
