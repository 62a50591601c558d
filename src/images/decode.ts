// Recognises a picture by its content.
import { decode } from "../charsets/iconv.js";
import { markedEncoding } from "../charsets/text.js";
import type { Size } from "../core/bitmap.js";
import { latin1, utf8 } from "../core/bytes.js";
import { fail, warning, type Report } from "../core/diagnostics.js";
import { checkPresent, type InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { gunzipIfPacked } from "../host/gzip.js";
import { fittedSize } from "./fit.js";
import { readBmp } from "./formats/bmp.js";
import { readNetpbm } from "./formats/netpbm.js";
import { readSvg } from "./formats/svg.js";
import { readXbm } from "./formats/xbm.js";
import type { Picture } from "./picture.js";
import { readHeader, readPixels } from "./sharp.js";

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

function openSvg(file: InputFile, report: Report): OpenPicture {
  const { width, height, hasPixelSize, at } = readSvg(file, report);
  return {
    width,
    height,
    isSizeless: !hasPixelSize,
    frames(size) {
      // It is drawn in proportion; any stretching comes afterwards.
      const isInProportion = Math.abs(size.width * height - size.height * width) <= Math.max(width, height);
      const drawn = isInProportion ? size : fittedSize({ width, height }, size, "cover");
      checkLimit("picturePixels", drawn.width * drawn.height, `${file.name} would be drawn with`, "pixels");
      return readPixels(at(drawn), 0);
    },
  };
}

/** `frame` picks one frame of an animation or one page of a TIFF. */
export async function openPicture(input: InputFile, frame: number | undefined, report: Report): Promise<OpenPicture> {
  const file = gunzipIfPacked(input);
  checkPresent(file);
  const checkFrame = (count: number): void => {
    if ((frame ?? 0) >= count) fail(`${file.name} has no frame ${frame}`, `Its frames count from 0 to ${count - 1}.`);
  };
  if (usesSharp(file)) {
    const { width, height, pages, delays } = await readHeader(file);
    checkFrame(pages);
    const isAnimation = delays !== undefined && frame === undefined;
    checkLimit("picturePixels", width * height * (isAnimation ? pages : 1), `${file.name} has`, "pixels");
    if (pages > 1 && !delays && frame === undefined)
      report(
        warning(`${file.name} has ${pages} pages, and the first is used`, "Choose one with `frame:`, counting from 0."),
      );
    return {
      width,
      height,
      delays: isAnimation ? delays : undefined,
      frames: () => readPixels(file, isAnimation ? "all" : (frame ?? 0)),
    };
  }
  checkFrame(1);
  const picture = ownFormat(file)?.read(file);
  if (picture) return { width: picture.width, height: picture.height, frames: async () => [picture] };
  const head = asText(file.bytes.subarray(0, 1 << 16));
  if (/^\s*</.test(head) && /<(\w+:)?svg[\s>]/.test(head)) return openSvg(file, report);
  return fail(
    `${file.name} is damaged, or is not a picture that glyphrom knows`,
    "It reads PNG, JPEG, GIF, WebP, TIFF, AVIF, SVG, BMP, PBM, PGM, PPM and XBM.",
  );
}
