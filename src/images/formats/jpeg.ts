// Mends what viewers pass over in a JPEG. The decoder warns of those things just as it does of lost pixels.
import { concat, latin1 } from "../../core/bytes.js";
import { damaged, type InputFile } from "../../core/input.js";
import { view } from "../../host/buffer.js";

const MARKER = { end: 0xd9, scan: 0xda, firstRestart: 0xd0, lastRestart: 0xd7, progressive: 0xc2 };
const COEFFICIENTS = 64;

const isMarker = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === 0xff &&
  bytes[at + 1] >= 0xc0 &&
  bytes[at + 1] < 0xff &&
  (bytes[at + 1] < MARKER.firstRestart || bytes[at + 1] > MARKER.lastRestart);

/** A progressive picture is whole once its scans have given every coefficient of every component down to its last bit. */
function countFinished(scan: Uint8Array): number {
  const components = scan[4];
  const [first, last, bits] = scan.subarray(5 + 2 * components);
  return (bits & 15) === 0 ? components * (last - first + 1) : 0;
}

/** Leaves out bytes between markers, and adds a lost end marker. Pixels that are cut short still fail in the decoder. */
export function tidyJpeg(file: InputFile): InputFile {
  const { bytes } = file;
  if (latin1(bytes, 0, 2) !== "\xff\xd8") return file;
  const parts = [bytes.subarray(0, 2)];
  let unfinished = 0;
  let at = 2;
  const skipToMarker = (): void => {
    while (at < bytes.length && !isMarker(bytes, at)) at++;
  };
  for (skipToMarker(); at + 4 <= bytes.length && bytes[at + 1] !== MARKER.end; skipToMarker()) {
    const [start, marker] = [at, bytes[at + 1]];
    at += 2 + view(bytes).readUInt16BE(at + 2);
    if (marker === MARKER.progressive) unfinished = COEFFICIENTS * bytes[start + 9];
    if (marker === MARKER.scan) {
      unfinished -= countFinished(bytes.subarray(start, at));
      skipToMarker();
    }
    parts.push(bytes.subarray(start, at));
  }
  if (unfinished > 0 && bytes[at + 1] !== MARKER.end) damaged(file, "it is cut short");
  return { name: file.name, bytes: concat([...parts, Uint8Array.of(0xff, MARKER.end)]) };
}
