// Animated PNG. Each frame is handed to the PNG decoder as a file of its own, and they are composed here.
import type { Rect, Size } from "../../core/bitmap.js";
import { bigEndian, concat, latin1, utf8 } from "../../core/bytes.js";
import { checksum } from "../../core/checksum.js";
import { damaged, reader, type InputFile } from "../../core/input.js";
import { checkLimit } from "../../core/limits.js";
import { view } from "../../host/buffer.js";
import { checkPictureSize, fromRgba, type Picture } from "../picture.js";
import { readRgba } from "../sharp.js";

interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

interface Frame extends Rect {
  readonly delay: number;
  readonly dispose: number;
  readonly blend: number;
  readonly parts: Uint8Array[];
}

const SIGNATURE_BYTES = 8;
const [DISPOSE_BACKGROUND, DISPOSE_PREVIOUS, BLEND_OVER] = [1, 2, 1];
/** What a frame shares with the whole picture. */
const SHARED = ["PLTE", "tRNS", "gAMA", "cHRM", "sRGB", "iCCP", "sBIT"];

const sumOf = (typeAndData: Uint8Array): number => parseInt(checksum(typeAndData, "crc32"), 16);

function readChunks(file: InputFile): Chunk[] {
  const png = reader(file, "big");
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_BYTES; chunks.at(-1)?.type !== "IEND"; at += 12 + png.u32(at)) {
    const body = png.slice(at + 4, 4 + png.u32(at));
    if (sumOf(body) !== png.u32(at + 4 + body.length)) damaged(file, "a chunk's sum is wrong");
    chunks.push({ type: latin1(body, 0, 4), data: body.subarray(4) });
  }
  return chunks;
}

function writeChunk({ type, data }: Chunk): Uint8Array {
  const body = concat([utf8(type), data]);
  return concat([Uint8Array.from(bigEndian(data.length, 4)), body, Uint8Array.from(bigEndian(sumOf(body), 4))]);
}

/** Its `acTL` chunk comes before any pixels. */
export function isApng({ bytes }: InputFile): boolean {
  if (latin1(bytes, 0, 4) !== "\x89PNG") return false;
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length; at += 12 + view(bytes).readUInt32BE(at)) {
    const type = latin1(bytes, at + 4, at + 8);
    if (type === "acTL" || type === "IDAT") return type === "acTL";
  }
  return false;
}

function readFrames(file: InputFile, chunks: readonly Chunk[], size: Size): Frame[] {
  const frames: Frame[] = [];
  for (const { type, data } of chunks) {
    // Pixels before the first fcTL are only for viewers that show no animation.
    if (type === "IDAT" || type === "fdAT") frames.at(-1)?.parts.push(data.subarray(type === "fdAT" ? 4 : 0));
    if (type !== "fcTL") continue;
    const control = reader({ ...file, bytes: data }, "big");
    const [width, height, x, y] = [4, 8, 12, 16].map(control.u32);
    if (width * height === 0 || x + width > size.width || y + height > size.height)
      damaged(file, "a frame lies outside it");
    const delay = Math.round((1000 * control.u16(20)) / (control.u16(22) || 100));
    frames.push({ width, height, x, y, delay, dispose: control.u8(24), blend: control.u8(25), parts: [] });
  }
  const declared = reader(
    { ...file, bytes: chunks.find(({ type }) => type === "acTL")?.data ?? new Uint8Array() },
    "big",
  ).u32(0);
  if (declared !== frames.length || declared === 0)
    damaged(file, `it declares ${declared} frames, and has ${frames.length}`);
  return frames;
}

function paint(canvas: Uint8Array, stride: number, frame: Frame, rgba: Uint8Array): void {
  for (let y = 0, from = 0; y < frame.height; y++) {
    for (let x = 0, to = 4 * ((frame.y + y) * stride + frame.x); x < frame.width; x++, from += 4, to += 4) {
      const over = 255 * rgba[from + 3];
      const under = frame.blend === BLEND_OVER ? canvas[to + 3] * (255 - rgba[from + 3]) : 0;
      for (let n = 0; n < 3; n++)
        canvas[to + n] = Math.round((rgba[from + n] * over + canvas[to + n] * under) / (over + under || 1));
      canvas[to + 3] = Math.round((over + under) / 255);
    }
  }
}

export interface Apng extends Size {
  /** Milliseconds for each frame. */
  readonly delays: readonly number[];
  /** Frames `first` to `last`. */
  frames(first: number, last: number): Promise<Picture[]>;
}

export function readApng(file: InputFile): Apng {
  const chunks = readChunks(file);
  const header = reader({ ...file, bytes: chunks[0].data }, "big");
  const [width, height] = [header.u32(0), header.u32(4)];
  checkPictureSize(file, width, height);
  const frames = readFrames(file, chunks, { width, height });
  checkLimit("frames", frames.length, `${file.name} has`, "frames");
  const asFile = (frame: Frame): InputFile => {
    const size = Uint8Array.from([...bigEndian(frame.width, 4), ...bigEndian(frame.height, 4)]);
    const parts = [
      { type: "IHDR", data: concat([size, header.slice(8, 5)]) },
      ...chunks.filter(({ type }) => SHARED.includes(type)),
      { type: "IDAT", data: concat(frame.parts) },
      { type: "IEND", data: new Uint8Array() },
    ];
    return { name: file.name, bytes: concat([file.bytes.subarray(0, SIGNATURE_BYTES), ...parts.map(writeChunk)]) };
  };
  return {
    width,
    height,
    delays: frames.map((frame) => frame.delay),
    async frames(first, last) {
      const pictures: Picture[] = [];
      let canvas = new Uint8Array(4 * width * height);
      for (const [n, frame] of frames.slice(0, last + 1).entries()) {
        const before = frame.dispose === DISPOSE_PREVIOUS ? canvas.slice() : undefined;
        paint(canvas, width, frame, (await readRgba(asFile(frame), 0)).rgba);
        if (n >= first) pictures.push(fromRgba(canvas, width, height));
        if (frame.dispose === DISPOSE_BACKGROUND)
          paint(canvas, width, { ...frame, blend: 0 }, new Uint8Array(4 * frame.width * frame.height));
        canvas = before ?? canvas;
      }
      return pictures;
    },
  };
}
