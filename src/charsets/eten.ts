// ETen's Big5 font files: 16x15 glyphs in rows, with no header.
import { findCharset } from "./catalogue.js";

export const ETEN_CELL = { width: 16, height: 15 };

/** The Big5 codes in each file, in order. */
export const ETEN_FILES = {
  "SPCFONT.15": (): Uint32Array => findCharset("big5").codes.filter((code) => code <= 0xa3bf),
  "STDFONT.15": (): Uint32Array =>
    findCharset("big5").codes.filter((code) => (code >= 0xa440 && code <= 0xc67e) || code >= 0xc940),
};
