// What was found, as editable sources and the config that builds them.
import { findCharset } from "../charsets/catalogue.js";
import { checkNames } from "../config/names.js";
import { formatSize } from "../core/bitmap.js";
import { concat, equalBytes, hex, utf8 } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { LIMITS } from "../core/limits.js";
import { writeGlyph, writeLineGlyph } from "../fonts/formats/glyphs.js";
import { writePng } from "../images/sharp.js";
import type { Block, MetricFont } from "./find.js";
import type { Reading } from "./reading.js";
import { framesOf, inLine, type NamedCells } from "./settle.js";

export interface Imported {
  readonly name: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** Its lines under `assets:`. */
  readonly config: string;
  /** What its binary must be. */
  readonly bytes?: Uint8Array;
}

/** As near to the array's name as an asset's can be. */
export function assetName(old: string, taken: Set<string>): string {
  const base = old
    .replace(/^(glyphrom_)?u8(g2|x8)_font_/, "")
    .replace(/\W+/g, "_")
    .slice(0, 56);
  const plain = checkNames([[base, []]]).length > 0 ? `old_${base}` : base;
  let name = plain;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${plain}_${n}`;
  taken.add(name.toLowerCase());
  return name;
}

function entry(name: string, keys: Readonly<Record<string, string | number | undefined | false>>): string {
  const lines = Object.entries(keys).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : [`    ${key}: ${value}\n`],
  );
  return `  ${/^(y|n|yes|no|on|off|true|false|null)$/i.test(name) ? `"${name}"` : name}:\n${lines.join("")}`;
}

const spellPrefix = ({ prefix }: Block): string | undefined =>
  prefix && `[${prefix.map((byte) => `0x${hex(byte)}`).join(", ")}]`;

const ADD_HERE = '"" # type new characters at the end of this text; they go after the old ones';
const KEEP_ORDER = "// The binary has these glyphs in this order, so add new ones only at the end.\n";

export function cellGlyphs({ cells }: NamedCells, widths?: readonly number[]): string {
  return cells
    .map(
      ({ codePoint, bitmap, why }, i) =>
        `${why ? `// ${why}\n` : ""}${writeGlyph(codePoint, bitmap, { advance: widths?.[i] })}`,
    )
    .join("\n");
}

export function lineGlyphs(font: MetricFont): string {
  const { ascent, height, glyphs } = inLine(font);
  if (height > LIMITS.cellSide)
    fail(
      `${font.name} is ${height} dots high, and a typeface up to ${LIMITS.cellSide}`,
      "Leave it out, with --array for the others.",
      font.at,
    );
  return `${font.copyright ? `copyright: ${font.copyright}\n` : ""}ascent: ${ascent}\n\n${[...glyphs].map(([code, glyph]) => writeLineGlyph(code, glyph, height)).join("\n")}`;
}

/** Whether the charset alone gives the old bytes: its spare slots are zeros, and its twins are alike. */
function isWholeCharset(name: string, bytes: Uint8Array): boolean {
  const { codePoints } = findCharset(name);
  const size = bytes.length / codePoints.length;
  const slotBytes = (slot: number): Uint8Array => bytes.subarray(slot * size, (slot + 1) * size);
  const firsts = new Map(Array.from(codePoints, (codePoint, slot) => [codePoint, slot] as const).reverse());
  return codePoints.every((codePoint, slot) =>
    codePoint === 0
      ? !slotBytes(slot).some(Boolean)
      : equalBytes(slotBytes(slot), slotBytes(firsts.get(codePoint) ?? slot)),
  );
}

export function importCells(name: string, block: Block, reading: Reading, font: NamedCells): Imported {
  const { prefix = [], widths, clues } = block;
  const charset =
    font.charset !== undefined && !block.prefix && !widths && isWholeCharset(font.charset, clues.bytes)
      ? font.charset
      : undefined;
  const slots = charset && findCharset(charset).codePoints;
  const cells = slots
    ? [...new Map(font.cells.map(({ bitmap }, i) => [slots[i], { codePoint: slots[i], bitmap }])).values()].filter(
        ({ codePoint }) => codePoint !== 0,
      )
    : font.cells;
  const path = `fonts/${name}.glyphs`;
  const config = entry(name, {
    type: "font",
    charset: charset ?? "unicode",
    cell: formatSize(reading),
    layout: reading.layout,
    bits: reading.bits,
    invert: reading.isInverted && "true",
    prefix: spellPrefix(block),
    lead: widths && "width",
    font: `[${path}, builtin]`,
    ...(!charset && { keep: path, subset: ADD_HERE }),
  });
  const size = clues.bytes.length / font.cells.length;
  const glyphs = font.cells.flatMap((_, i) => [
    Uint8Array.from(widths ? [widths[i]] : []),
    clues.bytes.subarray(i * size, (i + 1) * size),
  ]);
  const text = `${charset ? "" : KEEP_ORDER}format: 1\n\n${cellGlyphs({ ...font, cells }, widths)}`;
  return { name, config, files: new Map([[path, utf8(text)]]), bytes: concat([Uint8Array.from(prefix), ...glyphs]) };
}

export function importMetricFont(name: string, font: MetricFont): Imported {
  const path = `fonts/${name}.glyphs`;
  const config = entry(name, {
    type: "typeface",
    height: inLine(font).height,
    font: `[${path}, builtin]`,
    keep: path,
    subset: '"" # type new characters here',
    digits: "own",
    kerning: "false",
    formats: `[${font.format}, bin, h, png]`,
  });
  return { name, config, files: new Map([[path, utf8(`format: 1\n${lineGlyphs(font)}`)]]) };
}

/** Several frames become several assets, as a PNG holds one. */
export async function importFrames(
  name: string,
  block: Block,
  reading: Reading,
  taken: Set<string>,
): Promise<Imported[]> {
  const frames = framesOf(block, reading);
  const size = block.clues.bytes.length / frames.length;
  return Promise.all(
    frames.map(async (frame, i): Promise<Imported> => {
      const own = frames.length > 1 ? assetName(`${name}_${i}`, taken) : name;
      const path = `assets/${own}.png`;
      const order = block.module ? { module: block.module } : { layout: reading.layout, bits: reading.bits };
      const config = entry(own, { type: "image", file: path, ...order, flip: block.flip, prefix: spellPrefix(block) });
      const png = await writePng(
        frame.dots.map((dot) => (dot ? 0 : 255)),
        frame,
        1,
      );
      return {
        name: own,
        config,
        files: new Map([[path, png]]),
        bytes: concat([Uint8Array.from(block.prefix ?? []), block.clues.bytes.subarray(i * size, (i + 1) * size)]),
      };
    }),
  );
}

export function projectFiles(imported: readonly Imported[]): Map<string, Uint8Array> {
  const config = `# yaml-language-server: $schema=node_modules/glyphrom/dist/schema.json\n\nassets:\n${imported.map((each) => each.config).join("\n")}`;
  return new Map([["glyphrom.yaml", utf8(config)], ...imported.flatMap(({ files }) => [...files])]);
}
