// Arrays as the old tools write them, and `import` run in this process.
import { readdirSync } from "node:fs";
import { importCommand } from "../../dist/cli/import.js";
import { InputError } from "../../dist/core/diagnostics.js";
import { compile } from "glyphrom";
import { asset, folder } from "../support/project.js";

export const HANZI = "溫度設定風速時間功能";
export const SIMPLIFIED = "温度设定风速时间电压";
export const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));

/** The built-in glyphs of `chars`, each as its bytes. */
export async function glyphsOf(chars, keys) {
  const { data } = await asset({ type: "font", charset: "unicode", subset: chars, twins: "ignore", ...keys });
  const [sorted, size] = [[...chars].sort(), data.length / chars.length];
  return [...chars].map((char) => data.subarray(sorted.indexOf(char) * size, (sorted.indexOf(char) + 1) * size));
}

export const logo = async (layout, bits) =>
  (await asset({ type: "image", text: "溫度 Acme\n設定 2000", size: "80x32", layout, bits })).data;

export const list = (bytes) => Array.from(bytes, (byte) => `0x${byte.toString(16).padStart(2, "0")},`).join("");

export const pcToLcd = (name, chars, glyphs) =>
  `unsigned char code ${name}[][${glyphs[0].length}] = {\r\n${glyphs.map((glyph, i) => `{${list(glyph)}},/*"${chars[i]}",${i}*/\r\n`).join("")}};\r\n`;

/** What a command prints, and the problems that it ends with. Only for serial tests. */
export async function captured(command) {
  const [streams, parts] = [[process.stdout, process.stderr], []];
  for (const stream of streams) stream.write = (text) => parts.push(text) > 0;
  try {
    await command();
    return { text: parts.join(""), problems: [] };
  } catch (caught) {
    if (!(caught instanceof InputError)) throw caught;
    return { text: parts.join(""), problems: caught.problems };
  } finally {
    for (const stream of streams) delete stream.write;
  }
}

export async function imported(content, flags = {}, name = "old.h") {
  const dir = folder({ [name]: content });
  const out = `${dir}/new`;
  const result = await captured(() => importCommand(`${dir}/${name}`, { out, ...flags }));
  async function build() {
    if (result.problems.length > 0) throw new Error(result.text + result.problems[0].message);
    const { ok, files, diagnostics } = await compile(`${out}/glyphrom.yaml`);
    if (!ok) throw new Error(diagnostics[0].message);
    return (file) => Buffer.from(files.get(file));
  }
  return { ...result, out, build, wroteNothing: readdirSync(dir).length === 1 };
}
