// The keys that several kinds of asset share.
import { checkCharset } from "../charsets/catalogue.js";
import { checkRange } from "../charsets/named.js";
import { parseChars } from "../charsets/ranges.js";
import { ORDERS } from "../core/layouts.js";
import { FORMAT_NAMES } from "../emit/formats.js";
import { PRESETS } from "../fonts/formats/presets.js";
import { RENDERERS } from "../fonts/glyph.js";
import { DITHERS } from "../images/dither.js";
import { ALIGNS, FITS } from "../images/fit.js";
import { amount, checked, map, oneOrMore, path, point, size, whole, word, z } from "./fields.js";

export const charset = checked(z.string(), checkCharset).describe(
  "big5, gb2312, cp437, sdec, ...: see `glyphrom list`",
);
export const layout = word(ORDERS).optional().describe("The order of the bytes; rows by default");
export const bits = word(["msb", "lsb"]).optional().describe("Which end of a byte holds its first dot");
export const invert = z.boolean().optional().describe("Swap dark and light; padding bits stay 0");
export const encoding = z.string().optional().describe("For a file that is not in Unicode: big5, gb2312, koi8-r, ...");

export const output = {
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
    array: z.string().optional().describe("A C file: which of its arrays"),
    gap: whole(0, 64).optional().describe("A sheet: the width of its grid lines"),
  }),
]);

export const stack = oneOrMore(source);
export const font = stack.optional().describe("A stack's name, a source, or a list of them; builtin by default");
export const missing = word(["error", "warn", "ignore"])
  .optional()
  .describe("What a character that no source has causes");

export const twins = word(["error", "warn", "note", "ignore"])
  .optional()
  .describe("What different characters with the same dots cause");

export const subset = z
  .union([
    z.string(),
    map({
      text: oneOrMore(z.string()).optional(),
      ranges: oneOrMore(checked(z.string(), checkRange))
        .optional()
        .describe("Like A-Z, U+0410-U+044F, latin or big5-1"),
      files: oneOrMore(path)
        .optional()
        .describe("C and C++ sources, CSV, JSON, PO or plain text; patterns like src/**/*.c"),
      encoding,
    }),
  ])
  .optional()
  .describe("Keep only the characters in use");

export const picture = {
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
