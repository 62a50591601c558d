import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { address, hex, range } from "../core/bytes.js";
import { fail, formatCount, warning } from "../core/diagnostics.js";
import { checkPresent } from "../core/input.js";
import type { Glass } from "../core/model.js";
import { suggest } from "../core/suggest.js";
import { isTypeface } from "../core/typeface/decode.js";
import { MANIFEST, type Manifest } from "../emit/manifest.js";
import { glassPng, sheetPng } from "../emit/png.js";
import { caption, romGlyphs } from "../fonts/rom-glyphs.js";
import { arrange, framed } from "../inspect/blocks.js";
import { fontArt, stringArt } from "../inspect/glyph-art.js";
import { setText } from "../inspect/set-text.js";
import { replayTrace } from "../inspect/trace.js";
import { fontView, picturesOf, type Description, type Exhibit, type FontView } from "../inspect/views.js";
import { findModule } from "../modules/catalogue.js";
import { GLASS } from "../modules/module.js";
import { readInput } from "../project/disk.js";
import { readBuild } from "../project/read-build.js";
import { readShipped } from "../project/shipped.js";
import { writeFile } from "../project/write/write.js";
import { readFirmware } from "../rom/firmware.js";
import { toLine } from "../texts/line.js";
import { describeForeign, type ForeignFlags } from "./foreign.js";
import { pageOf, typefaceExhibits } from "./show-typeface.js";
import { moduleSpec } from "./single.js";
import { formatTable, print, printable, printDiagnostics, terminalWidth } from "./terminal.js";

export interface ShowFlags extends ForeignFlags {
  readonly length?: number;
  readonly trace?: boolean;
  readonly asset?: string;
  readonly text?: string;
  readonly glyph?: string;
  readonly from?: number;
  readonly count: number;
  readonly output?: string;
}

function manifestBeside(path: string): Partial<Manifest> {
  return existsSync(join(dirname(path), MANIFEST)) ? readBuild(dirname(path)).manifest : {};
}

/** Undefined once a chip image's map has been printed in its place. With no description, nothing says what it is. */
function load(path: string, flags: ShowFlags): { description?: Description; data: Uint8Array } | undefined {
  const file = readInput(path, path);
  checkPresent(file);
  if (/\.(h|c|png)$/i.test(path)) fail(`${path} is not a binary`, "Name the .bin, .hex or .srec.");
  const segments = /\.bin$/i.test(path) ? [file] : readFirmware(file).segments;
  if (segments.length > 1) fail(`${path} has gaps between its addresses`, "Convert it to a binary first.");
  const [{ bytes }] = segments;
  const foreign = describeForeign(flags);
  const rest = bytes.subarray(flags.at ?? 0).subarray(0, flags.length);
  if (foreign) return { description: foreign, data: rest };

  const name = basename(path).replace(/\.\w+$/, "");
  const { assets = {}, roms = {} } = manifestBeside(path);
  if (Object.hasOwn(assets, name) && bytes.length === assets[name].size)
    return { description: assets[name], data: bytes };
  if (!Object.hasOwn(roms, name) || bytes.length !== roms[name].size) {
    if (isTypeface(rest)) return { description: { type: "typeface", width: 1, height: 1 }, data: rest };
    return { data: rest };
  }
  const { regions, origin, placed, checksum, algorithm } = roms[name];
  if (flags.asset === undefined) {
    const rows = regions.map((region) => [
      printable(region.name),
      address(region.address),
      address(region.address + region.size - 1),
      formatCount(region.size),
    ]);
    print(
      `${formatTable([["name", "first", "last", "bytes"], ...rows], [1, 2, 3])}\n\n${printable(`${algorithm} ${checksum}`)}. Draw one of them with --asset NAME.`,
    );
    return undefined;
  }
  if (!Object.hasOwn(placed, flags.asset) || !assets[flags.asset])
    fail(`${path} holds no asset "${flags.asset}"`, suggest(flags.asset, Object.keys(placed)));
  return {
    description: assets[flags.asset],
    data: bytes.subarray(placed[flags.asset] - origin).subarray(0, assets[flags.asset].size),
  };
}

function pageOfGlyphs(font: FontView, flags: ShowFlags): Exhibit[] {
  const { codes, codePoints } = font.glyphs;
  const rest = range(0, codes.length - 1).filter(
    (i) => codes[i] >= (flags.from ?? 0) && (codePoints[i] !== 0 || font.bitmap(i).dots.includes(1)),
  );
  return pageOf(rest, (i) => codes[i], flags).map((i) => ({
    name: `${hex(codes[i])} ${codePoints[i] > 0x20 ? String.fromCodePoint(codePoints[i]) : ""}`,
    view: font.bitmap(i),
  }));
}

/** Undefined if it has done all that was asked. */
async function fontExhibits(path: string, font: FontView, flags: ShowFlags): Promise<Exhibit[] | undefined> {
  const { data, glyphs, charset } = font;
  if (
    flags.at === undefined &&
    charset !== "sdec" &&
    glyphs.offsets[0] === 0 &&
    data.length / (glyphs.offsets[1] ?? data.length) > glyphs.codes.length
  )
    printDiagnostics([
      warning(
        `${path} is longer than ${charset} is in this cell`,
        "If the glyphs look wrong, check --cell; --at gives a font's offset in a dump.",
      ),
    ]);
  if (flags.glyph !== undefined) return void process.stdout.write(fontArt(font, flags.glyph));
  if (flags.text === undefined && flags.output !== undefined)
    return void (await writeFile(flags.output, await sheetPng(font), [path]));
  if (flags.text === undefined) return pageOfGlyphs(font, flags);
  const line = toLine({ text: flags.text, place: () => ({}) }, (problem) => printDiagnostics([problem]));
  return [{ name: flags.text, view: setText(font, line) }];
}

function otherExhibits(
  path: string,
  description: Description,
  data: Uint8Array,
  flags: ShowFlags,
): Exhibit[] | undefined {
  if (description.type === "strings" && description.module && flags.glyph !== undefined)
    return void process.stdout.write(stringArt(description, data, flags.glyph));
  if ((flags.text ?? flags.glyph) !== undefined)
    fail(
      `${flags.text === undefined ? "--glyph needs a font or strings" : "--text needs a font"}, and ${path} is of type ${description.type}`,
      "`glyphrom font [FONT] --charset big5 -o font.bin` makes one, to show with --charset big5.",
    );
  return picturesOf(description, data, {
    glyphs: romGlyphs(readShipped),
    binary: (name) => readBuild(dirname(path)).binary(name),
  });
}

/** `--module` may name a display of the build beside the trace or in out/, and so give its wiring. */
function showTrace(path: string, flags: ShowFlags): Promise<void> {
  const given = moduleSpec(flags) ?? fail("--trace needs the module that it was sent to", "Add --module NAME.");
  const displays = manifestBeside(path).displays ?? manifestBeside(join("out", MANIFEST)).displays ?? {};
  const module = findModule(
    typeof given === "string" && Object.hasOwn(displays, given) ? displays[given].module : given,
  );
  const simulator = module.simulate(romGlyphs(readShipped));
  replayTrace(readInput(path, path), simulator);
  return present(path, [{ name: module.name, view: simulator.dots() }], module.glass, flags);
}

export async function showCommand(path: string, flags: ShowFlags): Promise<void> {
  if (flags.trace) return showTrace(path, flags);
  const loaded = load(path, flags);
  if (!loaded) return;
  const { description, data } = loaded;
  if (!description) {
    const { detectedExhibits } = await import("./show-detected.js");
    return present(path, detectedExhibits(path, data, flags), GLASS.grey, flags);
  }
  const pictures =
    description.type === "typeface"
      ? await typefaceExhibits(path, data, flags)
      : description.type === "font"
        ? await fontExhibits(path, fontView(description, data), flags)
        : otherExhibits(path, description, data, flags);
  if (pictures)
    await present(path, pictures, description.module ? findModule(description.module).glass : GLASS.grey, flags);
}

async function present(path: string, pictures: readonly Exhibit[], glass: Glass, flags: ShowFlags): Promise<void> {
  const panels = pictures.flatMap(({ name, view }) =>
    view ? [{ view, caption: pictures.length > 1 ? caption(name.slice(0, 48), readShipped) : undefined }] : [],
  );
  if (flags.output === undefined) {
    const blocks = pictures.map(({ name, about, view }) => {
      const label = printable([name, about].filter(Boolean).join(": "));
      return view ? framed(label, view) : [label.padEnd(terminalWidth())];
    });
    print(arrange(blocks, terminalWidth()).join("\n"));
  } else if (panels.length === 0) fail(`${path} has no dots to draw`, "Leave out -o.");
  else await writeFile(flags.output, await glassPng(panels, glass), [path]);
}
