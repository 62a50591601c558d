// git may change the line ends of text as it checks it out. Such a file is still the one that we wrote.
import { view } from "../../host/buffer.js";
import { readIfPresent, scan, sha256 } from "../disk.js";

/** In these, 0D 0A are dots. Any other binary format has a zero byte. */
const RAW = /\.(bin|png|psf|15)$/i;

const CR = 0x0d;

const isText = (name: string, bytes: Uint8Array): boolean => !RAW.test(name) && !view(bytes).includes(0);

function withLineEnds(bytes: Uint8Array, end: string): Buffer {
  const text = view(bytes).toString("latin1");
  return Buffer.from(text.replace(/\r?\n/g, end), "latin1");
}

export function hasContents(path: string, bytes: Uint8Array): boolean {
  let [isSame, hasReturn, length] = [true, false, 0];
  const isRead = scan(path, 2 * bytes.length, (piece) => {
    const ours = view(bytes).subarray(length, (length += piece.length));
    isSame = piece.equals(ours);
    // Where only line ends differ, the first difference is a carriage return.
    hasReturn = !isSame && (piece.includes(CR) || ours.includes(CR));
    return isSame;
  });
  if (!isRead || !hasReturn) return isRead && isSame && length === bytes.length;
  const present = isText(path, bytes) && readIfPresent(path, 2 * bytes.length);
  return present ? withLineEnds(present, "\n").equals(withLineEnds(bytes, "\n")) : false;
}

/** `hash` is the one that a manifest gives for the file. */
export function hasHash(name: string, bytes: Uint8Array, hash: string | undefined): boolean {
  if (sha256(bytes) === hash) return true;
  return isText(name, bytes) && ["\n", "\r\n"].some((end) => sha256(withLineEnds(bytes, end)) === hash);
}
