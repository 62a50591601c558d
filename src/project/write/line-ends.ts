// git may change the line ends of text as it checks it out. Such a file is still the one that we wrote.
import { view } from "../../host/buffer.js";
import { readIfPresent, sha256 } from "../disk.js";

/** In these, 0D 0A are dots. Any other binary format has a zero byte. */
const RAW = /\.(bin|png|psf|15)$/i;

const CR = 0x0d;

const isText = (name: string, bytes: Uint8Array): boolean => !RAW.test(name) && !view(bytes).includes(0);

function withLineEnds(bytes: Uint8Array, end: string): Buffer {
  const text = view(bytes).toString("latin1");
  return Buffer.from(text.replace(/\r?\n/g, end), "latin1");
}

export function hasContents(path: string, bytes: Uint8Array): boolean {
  const present = readIfPresent(path, 2 * bytes.length);
  if (!present) return false;
  if (present.equals(bytes)) return true;
  if (!present.includes(CR) && !view(bytes).includes(CR)) return false;
  return isText(path, bytes) && withLineEnds(present, "\n").equals(withLineEnds(bytes, "\n"));
}

/** `hash` is the one that a manifest gives for the file. */
export function hasHash(name: string, bytes: Uint8Array, hash: string | undefined): boolean {
  if (sha256(bytes) === hash) return true;
  return isText(name, bytes) && ["\n", "\r\n"].some((end) => sha256(withLineEnds(bytes, end)) === hash);
}
