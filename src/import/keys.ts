// The characters that the records of a struct are keyed by. One table has one encoding, so all its keys decide it.
import { isUtf8 } from "node:buffer";
import { decode } from "../charsets/iconv.js";
import { bigEndian } from "../core/bytes.js";
import { codePointOf, codePointsOf, isControl } from "../core/unicode.js";

/** Typed text, the bytes of escapes or of a short list, or one number. */
export type Key = string | Uint8Array | number;

const [FIRST_LEAD, LAST_LEAD, FIRST_GB_TRAIL] = [0xa1, 0xf9, 0xa1];

function isDoubleByte(code: number): boolean {
  const [lead, trail] = [code >> 8, code & 0xff];
  const isTrail = (trail >= 0x40 && trail <= 0x7e) || (trail >= FIRST_GB_TRAIL && trail <= 0xfe);
  return lead >= FIRST_LEAD && lead <= LAST_LEAD && isTrail;
}

/** `encoding` is the file's. If that is no Chinese one, a trail byte that GB2312 lacks means Big5. */
export function charactersOf(given: readonly (Key | undefined)[], encoding: string): (number | undefined)[] {
  const wide = given.filter((key) => typeof key === "number" && key > 0xff).map(Number);
  const areCodes = wide.length > 0 && wide.every(isDoubleByte);
  const keys = given.map((key) =>
    typeof key === "number" && key > 0xff && areCodes ? Uint8Array.from(bigEndian(key, 2)) : key,
  );
  const lists = keys.filter((key) => key instanceof Uint8Array);
  const chinese = /big5|950/i.test(encoding)
    ? "big5"
    : /^gb|936/i.test(encoding) || !lists.some(([lead, trail]) => lead >= FIRST_LEAD && trail < FIRST_GB_TRAIL)
      ? "gbk"
      : "big5";
  // Many codes of GB2312 are valid UTF-8 as well. Hanzi take three bytes there.
  const isUnicode = !areCodes && lists.every((bytes) => isUtf8(bytes));
  return keys.map((key) => {
    const text = key instanceof Uint8Array ? decode(key, isUnicode ? "utf-8" : chinese) : key;
    const one = typeof text === "string" ? text.replace(/(?<=.)[ \0]+$/, "") : undefined;
    if (one !== undefined && codePointsOf(one).length !== 1) return undefined;
    const codePoint = one === undefined ? Number(text) : codePointOf(one);
    const isCharacter = codePoint > 0 && codePoint <= 0x10ffff && codePoint >> 11 !== 0xd800 >> 11;
    return isCharacter && codePoint !== 0xfffd && !isControl(codePoint) ? codePoint : undefined;
  });
}
