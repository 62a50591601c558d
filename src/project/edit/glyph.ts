// One glyph of an asset: its dots, its source's, and the .glyphs file that it belongs in.
import { lstatSync } from "node:fs";
import { decodeText } from "../../charsets/text.js";
import { resolveStack } from "../../config/project.js";
import { blank, crop, toArt } from "../../core/bitmap.js";
import { clamp } from "../../core/bytes.js";
import { fail, problemsOf, type KeyPath } from "../../core/diagnostics.js";
import type { Drawing, GlyphName, OpenGlyph } from "../../core/editing.js";
import { extentOf, setLine, wholeCell, type Glyph } from "../../core/glyph.js";
import { LIMITS } from "../../core/limits.js";
import type { Asset } from "../../core/model.js";
import { decodeFace } from "../../core/typeface/decode.js";
import { codePointsOf, isPrivate, isWide } from "../../core/unicode.js";
import { drawCells } from "../../fonts/cell-set.js";
import { chooseArt, readGlyphs, type Art, type ArtFont } from "../../fonts/formats/glyphs.js";
import { isCell, type Room, type Source } from "../../fonts/glyph.js";
import { drawWhole, setupsOf } from "../../fonts/line-set.js";
import { allows, type StackEntry, type StackJob } from "../../fonts/stack.js";
import { visualOrder } from "../../texts/runs.js";
import { layerDrawer } from "../cache/layers.js";
import { sha256 } from "../disk.js";
import { resolvePath } from "../inputs.js";
import { charactersIn, roomsOf, textsOf } from "./characters.js";
import { sharingRemarks, typefaceRemarks } from "./remarks.js";
import type { GoodBuild, Session } from "./session.js";
import { fontOf, otherSizes } from "./sharing.js";

export interface Home {
  readonly asset: Asset;
  readonly room: Room;
  readonly job: StackJob;
  /** The stack's .glyphs file. Absent if it has none that would win. */
  readonly entry?: StackEntry;
  readonly file: string;
  /** Where a new file is added: a named stack, or the asset's `font`. */
  readonly stackPath: KeyPath;
  readonly bytes?: Uint8Array;
  readonly drawn?: ArtFont;
  /** The file's drawing for this room. */
  readonly old?: Art;
  /** Taking a glyph out of that file would move those after it. */
  readonly isKept: boolean;
}

async function drawAll(job: StackJob, room: Room, codePoints: readonly number[]): Promise<(Glyph | undefined)[]> {
  const asked = Uint32Array.from(codePoints);
  if (!isCell(room)) return [...(await drawWhole(job, room, asked)).glyphs];
  const { fonts, bitmap } = await drawCells(job, room, asked);
  return codePoints.map((_, i) => (fonts[i] < 0 ? undefined : wholeCell(bitmap(i))));
}

function roomFor(asset: Asset, codePoint: number, good: GoodBuild): Room {
  const rooms = roomsOf(asset, good);
  const drawn = asset.type === "cgram" ? asset.entries.find((entry) => entry.codePoint === codePoint)?.view : undefined;
  return rooms.find((room) => drawn && room.width === drawn.width) ?? rooms[isWide(codePoint) ? rooms.length - 1 : 0];
}

function freeName(folder: string): string {
  const nameOf = (n: number): string => `fonts/fixes${n > 1 ? `-${n}` : ""}.glyphs`;
  let n = 1;
  while (lstatSync(resolvePath(folder, nameOf(n)), { throwIfNoEntry: false })) n++;
  return nameOf(n);
}

export async function homeOf(session: Session, { asset: name, codePoint }: GlyphName): Promise<Home> {
  const good = session.good();
  const { project } = good;
  const [asset, config] = [good.assets.find((each) => each.name === name), project.assets.get(name)];
  if (!asset || !config || roomsOf(asset, good).length === 0 || !charactersIn(asset).includes(codePoint))
    fail(`"${name}" has no such glyph`, "The project may have changed; find it again.");
  if (asset.type === "typeface" && asset.icons.some(({ code }) => code === codePoint))
    fail("this glyph is an icon", "Change its picture, which `icons` names in the config.");
  const isForm =
    asset.type === "typeface" &&
    isPrivate(codePoint) &&
    [...asset.words.values()].some((codes) => codes.includes(codePoint));
  if (isForm)
    fail(
      "this glyph is a form that shaping chose from the font, and has no character to save it under",
      "Try another font or `size`.",
    );

  const font = fontOf(project, name);
  const stack = resolveStack(project.fonts, font, ["assets", name, "font"]) ?? [];
  const { inputs, cache } = session.sideJob();
  const job = { stack, report: () => {}, drawLayer: layerDrawer(inputs.recorder(true), cache, { progress: () => {} }) };
  const room = roomFor(asset, codePoint, good);
  const kept = [...project.assets.values()].flatMap((each) =>
    each && "keep" in each && each.keep !== undefined ? [resolvePath(session.folder, each.keep)] : [],
  );
  const isKept = (file: string): boolean => kept.includes(resolvePath(session.folder, file));
  function readArt({ file, encoding }: Source): { bytes: Uint8Array; font: ArtFont } {
    const input = inputs.read(file);
    return { bytes: input.bytes, font: readGlyphs(input, decodeText(input, { encoding, declarable: true })) };
  }
  const index = stack.findIndex(
    ({ source }) =>
      /\.glyphs$/i.test(source.file) &&
      !/node_modules/.test(source.file) &&
      !source.offset &&
      allows(source)(codePoint) &&
      // A character that joined a `keep` file would change its place in the font.
      (!isKept(source.file) || readArt(source).font.glyphs.has(codePoint)),
  );
  const [rival] = index > 0 ? await drawAll({ ...job, stack: stack.slice(0, index) }, room, [codePoint]) : [];
  const entry = rival ? undefined : stack[index];
  // A new file stays out of a stack that serves other sizes too, as they would take its drawings.
  const isOwnStack =
    typeof font === "string" &&
    project.fonts.has(font) &&
    otherSizes(good, room, ({ path }) => path[0] === "fonts" && stack.some((own) => String(own.path) === String(path)))
      .length === 0;
  const stackPath = isOwnStack ? ["fonts", font] : ["assets", name, "font"];
  if (!entry) return { asset, room, job, file: freeName(session.folder), stackPath, isKept: false };
  const { file } = entry.source;
  const { bytes, font: drawn } = readArt(entry.source);
  const old = chooseArt(drawn, codePoint, room);
  // A smaller drawing is centred here, and belongs to another size of the font.
  const isThisSize = old?.bitmap.height === room.height && old.bitmap.width === (room.width ?? old.bitmap.width);
  return {
    asset,
    room,
    job,
    entry,
    file,
    stackPath,
    bytes,
    drawn,
    old: isThisSize ? old : undefined,
    isKept: isKept(file),
  };
}

export const stampOf = ({ bytes }: Home): string => (bytes ? sha256(bytes) : "");

function drawingOf(glyph: Glyph | undefined, room: Room): Drawing {
  const { height, width = Math.ceil(height / 2) } = room;
  const own = glyph ?? wholeCell(blank(width, height));
  const { x, width: columns } = extentOf(setLine([0], { height, glyph: () => own }));
  return {
    rows: toArt(crop(own.bitmap, { x: x - own.left, y: own.top, width: Math.max(1, columns), height })),
    left: x,
    advance: own.advance,
  };
}

/** An outline font's shape, at the largest size that is ever drawn. */
async function outlineOf(job: StackJob, room: Room, codePoint: number): Promise<string[] | undefined> {
  const { sources } = await drawWhole(job, { height: room.height }, Uint32Array.of(codePoint));
  const entry = job.stack[sources[0]];
  if (!entry || !(await setupsOf({ ...job, stack: [entry] }, { height: room.height }))[0].size) return undefined;
  const source = { ...entry.source, size: 96, offset: undefined, render: "hinted" as const };
  const { glyphs } = await drawWhole(
    { ...job, stack: [{ ...entry, source }] },
    { height: LIMITS.cellSide },
    Uint32Array.of(codePoint),
  );
  return glyphs[0] && toArt(glyphs[0].bitmap);
}

const LINE_LENGTH = 14;

/** A real text that has the character; or failing that, its neighbours in the asset. */
function lineFor(asset: Asset, codePoint: number, good: GoodBuild): number[] {
  const [own, char] = [charactersIn(asset), String.fromCodePoint(codePoint)];
  const texts = textsOf(good).flatMap((text) => (text.includes(char) ? text.split("\n") : []));
  const real = texts
    .map((text) => visualOrder(codePointsOf(text)))
    .find((line) => line.length > 1 && line.includes(codePoint));
  const line = real ?? own;
  const start = clamp(line.indexOf(codePoint) - (LINE_LENGTH >> 1), 0, Math.max(0, line.length - LINE_LENGTH));
  return line.slice(start, start + LINE_LENGTH);
}

export async function openGlyph(session: Session, name: GlyphName): Promise<OpenGlyph> {
  const home = await homeOf(session, name);
  const { asset, room, job, entry, file, drawn, old, isKept } = home;
  const line = lineFor(asset, name.codePoint, session.good());
  const [glyph, ...others] = await drawAll(job, room, [name.codePoint, ...line]);
  // What a ROM of hanzi lacks comes from a half-width font in the product.
  const own = charactersIn(asset);
  const narrow =
    isCell(room) && isWide(name.codePoint) ? line.filter((each) => !isWide(each) && !own.includes(each)) : [];
  const half = { ...room, width: Math.ceil((room.width ?? 0) / 2) };
  if (narrow.length > 0)
    for (const [i, each] of (await drawAll(job, half, line)).entries()) if (narrow.includes(line[i])) others[i] = each;
  const without = { ...job, stack: job.stack.filter((each) => each !== entry) };
  const [source] = await drawAll(without, room, [name.codePoint]);
  // A font that has no shape at that size still has its dots to show.
  const outline = await outlineOf(without, room, name.codePoint).catch((caught: unknown) => void problemsOf(caught));
  const isCut = glyph && (glyph.top > 0 || glyph.bitmap.height - glyph.top > room.height);
  const remarks = [
    ...(isCut ? ["This glyph reaches outside its line. Saving keeps only the rows that are shown."] : []),
    ...typefaceRemarks(session.good(), asset, name.codePoint),
    ...(drawn ? sharingRemarks(session.good(), room, name.codePoint, file, drawn) : []),
  ];
  // A typeface's digits and spaces are not as its stack gives them.
  const face = asset.type === "typeface" ? decodeFace(asset.data) : undefined;
  return {
    ...name,
    isProportional: !isCell(room),
    drawing: drawingOf(glyph, room),
    source: source && drawingOf(source, room),
    outline,
    line: line.map((codePoint, i) =>
      codePoint === name.codePoint ? null : drawingOf(face?.find(codePoint) ?? others[i], room),
    ),
    file,
    mustAddFile: !entry,
    canRevert: old !== undefined && !isKept,
    stamp: stampOf(home),
    remark: remarks.join("\n") || undefined,
  };
}
