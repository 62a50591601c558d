// Recognises a picture by its content.
import { decode } from "../charsets/iconv.js";
import { markedEncoding } from "../charsets/text.js";
import type { Size } from "../core/bitmap.js";
import { latin1, utf8 } from "../core/bytes.js";
import { fail, warning, type Report } from "../core/diagnostics.js";
import { checkPresent, damaged, type InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { view } from "../host/buffer.js";
import { gunzipIfPacked } from "../host/gzip.js";
import { fittedSize } from "./fit.js";
import { isApng, readApng } from "./formats/apng.js";
import { readBmp } from "./formats/bmp.js";
import { tidyJpeg } from "./formats/jpeg.js";
import { readNetpbm } from "./formats/netpbm.js";
import { readSvg } from "./formats/svg.js";
import { readXbm } from "./formats/xbm.js";
import type { Picture } from "./picture.js";
import { readHeader, readPixels, readRgba, writePng } from "./sharp.js";

export interface OpenPicture extends Size {
  /** Its size is in no way a count of dots: an SVG in millimetres. */
  readonly isSizeless?: boolean;
  /** Milliseconds for each frame, if it is an animation. */
  readonly delays?: readonly number[];
  /** A vector picture is drawn at `size`; any other comes at its own. */
  frames(size: Size): Promise<readonly Picture[]>;
}

const SHARP_SIGNATURE = /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|II[*+]\0|MM\0[*+]|[^]{4}ftyp)/;

/** Text may have a byte-order mark, and be in UTF-16. */
const asText = (bytes: Uint8Array): string => decode(bytes, markedEncoding(bytes) ?? "latin1");

interface Format {
  /** Tried on the file's first bytes, and on its text. */
  readonly signature: RegExp;
  read(file: InputFile): Picture;
}

/** What sharp does not read. */
const OWN_FORMATS: readonly Format[] = [
  { signature: /^BM[^]{12}[\x0c\x10\x28\x34\x38\x40\x6c\x7c]\0\0\0/, read: readBmp },
  { signature: /^P[1-3][\s#]/, read: (file) => readNetpbm({ ...file, bytes: utf8(asText(file.bytes)) }) },
  { signature: /^P[4-6][\s#]/, read: readNetpbm },
  { signature: /^[ \t]*#define[ \t]+\S*width[ \t]/m, read: (file) => readXbm(file, asText(file.bytes)) },
];

const usesSharp = (file: InputFile): boolean => SHARP_SIGNATURE.test(latin1(file.bytes, 0, 16));

function ownFormat({ bytes }: InputFile): Format | undefined {
  const heads = [latin1(bytes, 0, 64), asText(bytes.subarray(0, 1 << 12))];
  return OWN_FORMATS.find(({ signature }) => heads.some((head) => signature.test(head)));
}

/** SVG aside, which has no pixels of its own. */
export const isPicture = (file: InputFile): boolean => usesSharp(file) || ownFormat(file) !== undefined;

/** A comment matches too, so that what is in it is passed over. */
const EMBEDDED = /<!--[^]*?-->|(?<=href\s*=\s*["']\s*)data:image\/[\w+.-]+[^"',]*,([^"']*)/gi;

/** The SVG renderer leaves out, without a word, a GIF or WebP inside, and a picture that is damaged or has the wrong type. */
async function embedAsPng(svg: InputFile, text: string): Promise<string> {
  const replacements: string[] = [];
  for (const [address, payload] of text.matchAll(EMBEDDED)) {
    if (address.startsWith("<!--")) {
      replacements.push(address);
      continue;
    }
    const plain = payload
      .replace(/&#(x?\w+);/g, (_, code: string) => String.fromCharCode(Number(`0${code}`)))
      .replace(/%([0-9a-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
    const bytes = Buffer.from(plain, /;base64,/i.test(address) ? "base64" : "latin1");
    const file = tidyJpeg({ name: `a picture in ${svg.name}`, bytes });
    if (!usesSharp(file)) damaged(file, "it is no PNG, JPEG, GIF or WebP");
    const { rgba, ...size } = await readRgba(file, 0);
    const kept = /^(\x89PNG|\xff\xd8)/.exec(latin1(bytes, 0, 4))?.[0];
    const data = kept ? file.bytes : await writePng(rgba, size, 4);
    replacements.push(`data:image/${kept === "\xff\xd8" ? "jpeg" : "png"};base64,${view(data).toString("base64")}`);
  }
  return text.replace(EMBEDDED, () => replacements.shift() ?? "");
}

function openSvg(file: InputFile, report: Report): OpenPicture {
  const { width, height, hasPixelSize, at } = readSvg(file, report);
  return {
    width,
    height,
    isSizeless: !hasPixelSize,
    async frames(size) {
      // It is drawn in proportion; any stretching comes afterwards.
      const isInProportion = Math.abs(size.width * height - size.height * width) <= Math.max(width, height);
      const drawn = isInProportion ? size : fittedSize({ width, height }, size, "cover");
      checkLimit("picturePixels", drawn.width * drawn.height, `${file.name} would be drawn with`, "pixels");
      return readPixels({ name: file.name, bytes: utf8(await embedAsPng(file, at(drawn))) }, 0);
    },
  };
}

/** `frame` picks one frame of an animation or one page of a TIFF. */
export async function openPicture(input: InputFile, frame: number | undefined, report: Report): Promise<OpenPicture> {
  const file = tidyJpeg(gunzipIfPacked(input));
  checkPresent(file);
  const checkFrame = (count: number): void => {
    if ((frame ?? 0) >= count) fail(`${file.name} has no frame ${frame}`, `Its frames count from 0 to ${count - 1}.`);
  };
  if (usesSharp(file)) {
    const apng = isApng(file) ? readApng(file) : undefined;
    const { width, height, pages, delays } = apng ? { ...apng, pages: apng.delays.length } : await readHeader(file);
    checkFrame(pages);
    const isAnimation = pages > 1 && delays !== undefined && frame === undefined;
    checkLimit("picturePixels", width * height * (isAnimation ? pages : 1), `${file.name} has`, "pixels");
    if (pages > 1 && !delays && frame === undefined)
      report(
        warning(`${file.name} has ${pages} pages, and the first is used`, "Choose one with `frame:`, counting from 0."),
      );
    return {
      width,
      height,
      delays: isAnimation ? delays : undefined,
      frames: () =>
        apng?.frames(frame ?? 0, frame ?? pages - 1) ?? readPixels(file, isAnimation ? "all" : (frame ?? 0)),
    };
  }
  checkFrame(1);
  const picture = ownFormat(file)?.read(file);
  if (picture) return { width: picture.width, height: picture.height, frames: async () => [picture] };
  const head = asText(file.bytes.subarray(0, 1 << 16));
  if (/^\s*</.test(head) && /<([\w.-]+:)?svg[\s>]/.test(head)) return openSvg(file, report);
  return fail(
    `${file.name} is damaged, or is not a picture that glyphrom knows`,
    "It reads PNG, JPEG, GIF, WebP, TIFF, AVIF, SVG, BMP, PBM, PGM, PPM and XBM.",
  );
}
