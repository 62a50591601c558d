// Builds tables, and gives what the tests of this folder look at.
import { attempt } from "../support/project.js";

/** `texts` is by name and language, like `ok.en`. */
export async function build(files, more = {}, formats = ["bin"]) {
  const a = { type: "strings", module: "hd44780-20x4", file: Object.keys(files), ...more };
  const result = await attempt({ formats, assets: { a } }, files);
  const entries = Object.entries(result.manifest?.assets.a.entries ?? {});
  return { ...result, texts: Object.fromEntries(entries.map(([name, { text }]) => [name, text])) };
}

export const po = (language, body) => `msgid ""\nmsgstr "Language: ${language}\\n"\n\n${body}\n`;
