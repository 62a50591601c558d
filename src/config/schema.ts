// Every key of glyphrom.yaml. The descriptions reach editors through the JSON Schema.
import { checkCharset } from "../charsets/catalogue.js";
import { parseChars, parseRange } from "../charsets/ranges.js";
import { parseAmount } from "../core/bytes.js";
import { ALGORITHMS, TYPED_CHECKSUM } from "../core/checksum.js";
import { fail } from "../core/diagnostics.js";
import { ORDERS } from "../core/layouts.js";
import { checkLimit } from "../core/limits.js";
import { suggest } from "../core/suggest.js";
import { FORMAT_NAMES } from "../emit/formats.js";
import { PRESETS } from "../fonts/formats/presets.js";
import { RENDERERS } from "../fonts/glyph.js";
import { DITHERS } from "../images/dither.js";
import { ALIGNS, FITS } from "../images/fit.js";
import { findModule } from "../modules/catalogue.js";
import { STRING_COMMANDS } from "../modules/module.js";
import { amount, checked, map, oneOrMore, path, point, size, whole, word, z, type Infer } from "./fields.js";

const charset = checked(z.string(), checkCharset).describe("big5, gb2312, cp437, sdec, ...: see `glyphrom list`");
const layout = word(ORDERS).optional().describe("The order of the bytes; rows by default");
const bits = word(["msb", "lsb"]).optional().describe("Which end of a byte holds its first dot");
const invert = z.boolean().optional().describe("Swap dark and light; padding bits stay 0");
const encoding = z.string().optional().describe("For a file that is not in Unicode: big5, gb2312, koi8-r, ...");

const output = {
  formats: z.array(word(FORMAT_NAMES)).optional().describe("The files to write"),
  c: map({ split: z.boolean().optional().describe("Move the data into a .c file") }).optional(),
};

const source = z.union([
  path,
  map({
    file: path.describe("A font file, or builtin"),
    face: z
      .union([whole(0, 1023), z.string()])
      .optional()
      .describe("A face of a collection, by index or name"),
    size: whole(4, 256).optional().describe("Pixels per em; by default the largest that fits"),
    offset: point.optional().describe("Dots to move every glyph right and down"),
    weight: z.number().min(0).max(1000).optional().describe("For a variable font; 400 by default"),
    chars: checked(oneOrMore(z.string()), parseChars)
      .optional()
      .describe("Use the source only for these characters or ranges"),
    encoding,
    render: word(RENDERERS).optional().describe("Where the dots come from"),
    cell: size("cellSide").optional().describe("A sheet or ROM: the size of its glyphs"),
    charset: charset.optional().describe("A sheet or ROM: the order of its glyphs; or list them in `chars`"),
    preset: word(Object.keys(PRESETS)).optional().describe("A well-known ROM file"),
    layout,
    bits,
    invert,
    at: amount.optional().describe("A ROM: the font's offset in the file"),
    gap: whole(0, 64).optional().describe("A sheet: the width of its grid lines"),
  }),
]);

export const stack = oneOrMore(source);
const font = stack.optional().describe("A stack's name, a source, or a list of them; builtin by default");
const missing = word(["error", "warn", "ignore"]).optional().describe("What a character that no source has causes");

const twins = word(["error", "warn", "note", "ignore"])
  .optional()
  .describe("What different characters with the same dots cause");

const byte = whole(0, 255);
const initItem = z.union([
  byte,
  map({
    command: byte.optional(),
    data: byte.optional(),
    wait: whole(0, 10_000).optional(),
    chip: whole(0, 3).optional(),
  }),
]);

const adc = word(["normal", "reversed"]).optional();
const module = checked(
  z.union([
    z.string(),
    map({
      name: z.string(),
      bus: z.literal([4, 8]).optional().describe("ST7920, HD44780: data lines; the serial bus counts as 8"),
      charset: word(["big5", "gb2312"]).optional().describe("ST7920: big5 for the -0A, gb2312 for the -0B"),
      fontWidth: z.literal([6, 8]).optional().describe("T6963C: what the FS pin selects"),
      stride: whole(1, 255).optional().describe("T6963C: bytes from one row to the next"),
      home: whole(0, 0xffff).optional().describe("T6963C: the graphic home address"),
      textHome: whole(0, 0xffff).optional().describe("T6963C: the text home address"),
      offset: whole(0, 31).optional().describe("T6963C: the CGRAM offset register"),
      internalRom: z.boolean().optional().describe("T6963C: false takes all 256 codes from CGRAM"),
      chips: z
        .array(map({ adc, column: whole(0, 79).optional(), width: whole(1, 80).optional() }))
        .min(1)
        .max(4)
        .optional()
        .describe("SED1520: each chip, from the left"),
      column: whole(0, 131).optional().describe("SSD1306, SH1106, ST7565: the RAM column of the leftmost dot"),
      adc: adc.describe("ST7565: the segment direction"),
      contrast: whole(0, 255).optional().describe("SSD1306, SH1106, ST7565, PCD8544"),
      ram: amount.optional().describe("T6963C: the size of the module's RAM, like 32K"),
      rom: word(["a00", "a02", "cyrillic"]).optional().describe("HD44780: its character ROM"),
      halves: z.boolean().optional().describe("HD44780 16x1: it is wired as two lines of 8"),
      init: z.array(initItem).optional().describe("Start-up commands in place of ours, like [0xAE, { wait: 10 }]"),
    }),
  ]),
  findModule,
).describe("CONTROLLER-WxH, or a map with `name` and the wiring");

const fontAsset = map({
  type: z.literal("font"),
  charset,
  font,
  cell: size("cellSide").optional().describe("WxH, in place of the charset's own"),
  layout,
  bits,
  invert,
  subset: z
    .union([
      z.string(),
      map({
        text: oneOrMore(z.string()).optional(),
        ranges: oneOrMore(checked(z.string(), parseRange)).optional().describe("Like A-Z or U+0410-U+044F"),
        files: oneOrMore(path)
          .optional()
          .describe("C and C++ sources, CSV, JSON, PO or plain text; patterns like src/**/*.c"),
        encoding,
      }),
    ])
    .optional()
    .describe("Keep only the characters in use"),
  format: word(["eten"]).optional().describe("Also write ETen's STDFONT.15 and SPCFONT.15"),
  missing,
  twins,
  ...output,
});

const picture = {
  file: path.optional().describe("A picture"),
  fit: word(FITS).optional().describe("By default a picture is only ever scaled down"),
  align: word(ALIGNS).optional(),
  threshold: whole(1, 255).optional().describe("Luma under this is dark; 128 by default"),
  dither: word(DITHERS).optional(),
  invert,
  rotate: z.literal([0, 90, 180, 270]).optional().describe("Degrees clockwise"),
  flip: word(["horizontal", "vertical", "both"]).optional(),
  frame: whole(0, 0xffff).optional().describe("One frame of an animation, counting from 0"),
};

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
  module,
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

export const ASSETS = {
  font: fontAsset,
  image: imageAsset,
  cgram: cgramAsset,
  icons: iconsAsset,
  strings: stringsAsset,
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
};

export const config = map({
  ...settings,
  fonts: z.record(z.string(), stack).optional().describe("Font stacks: the first source that has a character wins"),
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
export type AssetConfig = Infer<(typeof ASSETS)[keyof typeof ASSETS]>;
export type RomConfig = Infer<typeof rom>;
export type OutputConfig = Pick<Config, "formats" | "c">;

export function jsonSchema(): object {
  return { ...z.toJSONSchema(config, { target: "draft-7", reused: "ref" }), title: "glyphrom.yaml" };
}
