import { damaged, reader, type InputFile } from "../../core/input.js";
import { checkLimit } from "../../core/limits.js";

/** The plain font or collection inside. */
export async function unwrapWoff2(file: InputFile): Promise<InputFile> {
  const header = reader(file, "big");
  if (header.u32(8) > file.bytes.length) damaged(file, "it is cut short");
  checkLimit("unpackedBytes", header.u32(16), `${file.name} unpacks to`, "bytes");
  const { default: decompress } = await import("woff2-encoder/decompress");
  try {
    // The result lies in the decoder's own memory, which its next call reuses.
    return { name: file.name, bytes: (await decompress(file.bytes)).slice() };
  } catch {
    return damaged(file, "its WOFF2 data does not unpack");
  }
}
