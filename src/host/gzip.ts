import { gunzipSync } from "node:zlib";
import { latin1 } from "../core/bytes.js";
import { fail, formatCount, reasonOf } from "../core/diagnostics.js";
import { damaged, type InputFile } from "../core/input.js";
import { LIMITS } from "../core/limits.js";
import { view } from "./buffer.js";

export function gunzipIfPacked(file: InputFile): InputFile {
  const { name, bytes } = file;
  if (latin1(bytes, 0, 3) !== "\x1f\x8b\x08") return file;
  const tooLarge = (): never =>
    fail(
      `${name} is cut short, or unpacks to more than the limit of ${formatCount(LIMITS.unpackedBytes)} bytes`,
      "Fetch the file again, and check that it is the one you meant.",
    );
  // The trailer gives the size. It can lie, so it also caps the output.
  const declared = bytes.length < 18 ? 0 : view(bytes).readUInt32LE(bytes.length - 4);
  if (declared > LIMITS.unpackedBytes) tooLarge();
  try {
    return { name, bytes: gunzipSync(bytes, { maxOutputLength: Math.max(declared, 1 << 24) }) };
  } catch (caught) {
    return damaged(
      file,
      caught instanceof RangeError ? "it unpacks to more than it declares" : `gzip: ${reasonOf(caught)}`,
    );
  }
}
