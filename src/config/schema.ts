// Every key of glyphrom.yaml. The descriptions reach editors through the JSON Schema.
import { parseChars } from "../charsets/ranges.js";
import { parseAmount } from "../core/bytes.js";
import { ALGORITHMS, TYPED_CHECKSUM } from "../core/checksum.js";
import { fail } from "../core/diagnostics.js";
import { checkLimit } from "../core/limits.js";
import { suggest } from "../core/suggest.js";
import { STRING_COMMANDS } from "../modules/module.js";
import { amount, checked, map, oneOrMore, path, point, size, whole, word, z, type Infer } from "./fields.js";
import {
  bits,
  charset,
  encoding,
  font,
  invert,
  layout,
  missing,
  output,
  picture,
  stack,
  subset,
  twins,
} from "./keys.js";
import { moduleKey as module } from "./module.js";

const keep = path.optional().describe("A .glyphs file: all its characters come first, in its order");
const prefix = z
  .array(whole(0, 255))
  .optional()
  .describe("Bytes that go before the dots, such as an old tool's header");

const fontAsset = map({
  type: z.literal("font"),
  charset,
  font,
  cell: size("cellSide").optional().describe("WxH, in place of the charset's own"),
  layout,
  bits,
  invert,
  subset,
  keep,
  prefix,
  lead: word(["width"]).optional().describe("With `keep`: a byte before each glyph, as GLCD Font Creator has"),
  format: word(["eten"]).optional().describe("Also write ETen's STDFONT.15 and SPCFONT.15"),
  missing,
  twins,
  ...output,
});

const layer = map({
  ...picture,
  size: size("imageSide").optional().describe("WxH: the box to fit into"),
  text: z.string().optional().describe("Text in place of a picture; a line break starts a new line"),
  font,
  textSize: whole(6, 128).optional().describe("The height of a line in dots; 16 by default"),
  at: point.optional().describe("[x, y] of the top left corner"),
});

const imageAsset = map({
  type: z.literal("image"),
  module: module.optional(),
  layout,
  bits,
  prefix,
  ...layer.shape,
  layers: z.array(layer).min(1).optional().describe("Pictures and texts, from back to front"),
  missing,
  twins,
  ...output,
});

const firstSlot = whole(0, 255).optional().describe("The first CGRAM slot to use");
const glyphCell = size("cellSide").optional().describe("On the T6963C: one character, or 16x16");

const cgramAsset = map({
  type: z.literal("cgram"),
  module,
  glyphs: z.record(
    z.string(),
    z.union([
      z.string(),
      map({ char: z.string().optional(), art: z.string().optional(), ...picture, cell: glyphCell }),
    ]),
  ),
  font,
  cell: glyphCell,
  firstSlot,
  missing,
  twins,
  ...output,
});

const iconsAsset = map({
  type: z.literal("icons"),
  module,
  segments: z.record(z.string(), whole(0, 255)).describe("Each icon's name and segment number"),
  lit: z.array(z.string()).optional().describe("The icons that are on at the start"),
  iconRam: z.literal([240, 256]).optional().describe("How many segments your chip has"),
  ...output,
});

const overflow = word(["error", "warn", "clip"]).optional().describe("What a text that does not fit causes");

const STRING_KEYS = {
  text: z.string().optional(),
  reverse: z.boolean().optional(),
  blink: z.boolean().optional(),
  command: word(STRING_COMMANDS).optional(),
};

const stringEntry = checked(z.object(STRING_KEYS).catchall(z.string()), (entry) => {
  const unknown = Object.keys(entry).find((key) => !(key in STRING_KEYS) && !/^[a-z]{2,3}([-_]\w+)?$/i.test(key));
  if (unknown)
    fail(
      `unknown key "${unknown}"`,
      suggest(unknown, Object.keys(STRING_KEYS), "Name a language by its code, like de or zh-TW."),
      { path: [unknown], onKey: true },
    );
});

const stringsAsset = map({
  type: z.literal("strings"),
  module: module.optional(),
  typeface: z.string().optional().describe("In place of `module`: the typeface asset that draws them"),
  strings: z
    .record(z.string(), z.union([z.string(), stringEntry]))
    .optional()
    .describe("Each string's text, or a map of its languages and style"),
  file: oneOrMore(path).optional().describe("Tables: CSV, .xlsx, JSON, PO, Qt .ts or Android strings.xml"),
  encoding,
  languages: z.array(z.string()).min(1).optional().describe("The languages to build, in order; all by default"),
  fallback: z.string().optional().describe("The language that stands in for what is not translated yet"),
  overflow,
  font: font.describe("For the characters that the module's ROM lacks"),
  firstSlot,
  missing,
  twins,
  ...output,
});

const typefaceAsset = map({
  type: z.literal("typeface"),
  font,
  height: whole(4, 128).optional().describe("The line, in dots; by default what the sources need, or 16"),
  subset,
  charset: charset.optional().describe("Every character of a charset, and ASCII"),
  keep,
  digits: word(["even", "own"]).optional().describe("Digits share one width, unless this is `own`"),
  kerning: z.boolean().optional().describe("On by default, for fonts that have it"),
  icons: z
    .record(
      z.string(),
      z.union([
        path,
        map({
          ...picture,
          size: size("cellSide").optional(),
          art: z.string().optional(),
          font,
          char: z.string().optional(),
        }),
      ]),
    )
    .optional()
    .describe("Pictures, or characters of other fonts, as glyphs at private codes"),
  compress: z.boolean().optional().describe("Smallest data, for slower drawing"),
  missing,
  twins,
  ...output,
});

const typeface = oneOrMore(z.string())
  .optional()
  .describe("A typeface asset. A field also takes a font asset, or a list");

const screenLayer = map({
  ...picture,
  string: z.string().optional().describe("A string of the screen's `strings`, by name"),
  text: z.string().optional().describe("A text that is the same in every language"),
  icon: z.string().optional().describe("An icon of its typeface, by name"),
  field: z.string().optional().describe("The name of a text that the firmware makes"),
  bar: z.string().optional().describe("The name of a level from 0 to 255"),
  list: z.string().optional().describe("The name of a menu: its `items`, with one highlighted"),
  choice: z.string().optional().describe("The name of a label that shows one of its `items`"),
  box: word(["fill", "frame"]).optional().describe("A solid rectangle or a rule, or an outline"),
  items: z.array(z.string()).min(1).max(255).optional().describe("Strings or icons, by name"),
  samples: oneOrMore(z.string()).optional().describe("A field's worst cases, or a bar's levels, for the report"),
  chars: checked(oneOrMore(z.string()), parseChars).optional().describe("What else a field may show, like A-Z"),
  at: point.optional().describe("[x, y] of the top left corner"),
  size: size("imageSide").optional().describe("WxH: its box"),
  padding: whole(0, 128).optional().describe("Dots that a text leaves clear at its box's left and right"),
  rowHeight: whole(1, 128).optional().describe("Of a list; a line by default"),
  typeface,
  overflow,
});

const screenAsset = map({
  type: z.literal("screen"),
  module,
  strings: z.string().optional().describe("The strings asset that its layers name"),
  typeface,
  layers: z.array(screenLayer).min(1).describe("From back to front"),
  overflow,
  ...output,
});

export const display = map({ module, subset: subset.describe("The characters that `print` needs; by default all") });

export const ASSETS = {
  font: fontAsset,
  image: imageAsset,
  cgram: cgramAsset,
  icons: iconsAsset,
  strings: stringsAsset,
  typeface: typefaceAsset,
  screen: screenAsset,
};

const addressRange = z.union([z.tuple([amount, amount]), map({ from: amount, to: amount }), z.string()]);

export const rom = map({
  size: checked(amount, (value) => {
    if (parseAmount(value) === 0) fail("a ROM cannot be empty", "Give the chip's size, like 512K.");
    checkLimit("romBytes", parseAmount(value) || 0, "this ROM has", "bytes");
  }).describe("The chip's size, like 512K"),
  fill: whole(0, 255).optional().describe("The byte in unused space; 0xFF by default"),
  origin: amount.optional().describe("The address of the chip's first byte; 0 by default"),
  base: z
    .union([path, map({ file: path, at: amount.optional() })])
    .optional()
    .describe("Firmware that shares the chip: Intel HEX, S-record, TI-TXT, UF2, ELF or binary"),
  align: amount.optional().describe("Assets with no `at` start at a multiple of this"),
  place: z
    .array(z.union([z.string(), map({ asset: z.string(), at: amount.optional(), align: amount.optional() })]))
    .optional(),
  checksum: map({
    algorithm: word(ALGORITHMS).optional().describe("sum24 by default"),
    expect: checked(
      z.string(),
      (value) =>
        TYPED_CHECKSUM.test(value) || fail(`"${value}" is not a checksum`, "Write its hex digits, like 91B43A."),
    )
      .optional()
      .describe("Fail the build on any other value")
      .meta({ type: ["string", "number"] }),
    store: amount.optional().describe("Write the checksum at this address, big-endian, outside the sum"),
    exclude: z.array(addressRange).optional().describe("Ranges left out of the sum, both ends included"),
  }).optional(),
  ...output,
});

export const settings = {
  $schema: z.string().optional(),
  out: path.optional().describe("The output folder; out by default"),
  ...output,
  c: map({
    split: z.boolean().optional().describe("Move the data, and the drawing library, into .c files"),
    usedBy: oneOrMore(path).optional().describe("Your C sources: what they do not use is left out, as SDCC needs"),
  }).optional(),
};

export const config = map({
  ...settings,
  fonts: z.record(z.string(), stack).optional().describe("Font stacks: the first source that has a character wins"),
  displays: z
    .record(z.string(), display)
    .optional()
    .describe("Each gives a header that starts, controls and draws on it"),
  assets: z
    .record(z.string(), z.union(Object.values(ASSETS)))
    .optional()
    .describe("The key names the output files and the C symbols"),
  roms: z.record(z.string(), rom).optional().describe("Assets linked into one chip image"),
});

export type Config = Infer<typeof config>;
export type StackConfig = Infer<typeof stack>;
export type FontConfig = Infer<typeof fontAsset>;
export type ImageConfig = Infer<typeof imageAsset>;
export type LayerConfig = Infer<typeof layer>;
export type CgramConfig = Infer<typeof cgramAsset>;
export type IconsConfig = Infer<typeof iconsAsset>;
export type StringsConfig = Infer<typeof stringsAsset>;
export type TypefaceConfig = Infer<typeof typefaceAsset>;
export type ScreenConfig = Infer<typeof screenAsset>;
export type ScreenLayer = Infer<typeof screenLayer>;
export type DisplayConfig = Infer<typeof display>;
export type SubsetConfig = Infer<typeof subset>;
export type AssetConfig = Infer<(typeof ASSETS)[keyof typeof ASSETS]>;
export type RomConfig = Infer<typeof rom>;
export type OutputConfig = Pick<Config, "formats" | "c">;

export function jsonSchema(): object {
  return { ...z.toJSONSchema(config, { target: "draft-7", reused: "ref" }), title: "glyphrom.yaml" };
}
