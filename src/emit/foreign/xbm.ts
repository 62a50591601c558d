// X BitMap, as picture editors and u8g2's `drawXBM` read it.
import { utf8 } from "../../core/bytes.js";
import { pack } from "../../core/layouts.js";
import { fontNotices, symbolOf } from "../c/unit.js";
import type { Writer } from "../formats.js";
import { plainPicture } from "./model.js";
import { byteList, cComment, preamble } from "./source.js";

export const write: Writer = (subject) => {
  if (subject.type !== "image") return {};
  const [bitmap, name] = [plainPicture(subject, "xbm"), symbolOf(subject.name)];
  // Readers know the format by its first line, so the comment comes last.
  const text = [
    `#define ${name}_width ${bitmap.width}\n#define ${name}_height ${bitmap.height}\n`,
    `static unsigned char ${name}_bits[] = {\n${byteList(pack(bitmap, { order: "rows", bits: "lsb" })).toLowerCase()}};\n`,
    preamble(subject.name, fontNotices(subject), cComment),
  ];
  return { bytes: utf8(text.join("")), symbols: [`${name}_width`, `${name}_height`, `${name}_bits`] };
};
