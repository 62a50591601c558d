// Recognises a picture by its content.
import { decode } from "../charsets/iconv.js";
import { markedEncoding } from "../charsets/text.js";
import type { Size } from "../core/bitmap.js";
import { latin1 } from "../core/bytes.js";
import { fail, warning, type Report } from "../core/diagnostics.js";
import { checkPresent, gunzipIfPacked, type InputFile } from "../core/input.js";
import { checkLimit } from "../core/limits.js";
import { fittedSize } from "./fit.js";
import type { Picture } from "./picture.js";
import { readHeader, readPixels } from "./sharp.js";
import { readSvg } from "./svg.js";

export interface OpenPicture extends Size {
  /** Its size is in no way a count of dots: an SVG in millimetres. */
  readonly isSizeless?: boolean;
  /** Milliseconds for each frame, if it is an animation. */
  readonly delays?: readonly number[];
  /** A vector picture is drawn at `size`; any other comes at its own. */
  frames(size: Size): Promise<readonly Picture[]>;
}

const SHARP_SIGNATURE = /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|II[*+]\0|MM\0[*+]|[^]{4}ftyp)/;

export function isPicture(file: InputFile): boolean {
  return SHARP_SIGNATURE.test(latin1(file.bytes, 0, 16));
}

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
  if (isPicture(file)) {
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
  const head = decode(file.bytes.subarray(0, 1 << 16), markedEncoding(file.bytes) ?? "latin1");
  if (/^\s*</.test(head) && /<(\w+:)?svg[\s>]/.test(head)) return openSvg(file, report);
  return fail(`${file.name} is not a picture that glyphrom knows`, "It reads PNG, JPEG, GIF, WebP, TIFF and SVG.");
}
