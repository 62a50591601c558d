// Short ways to build one screen or one string, and to look at it.
import { picturesOf } from "../../dist/inspect/views.js";
import { toArt } from "glyphrom";
import { attempt, make } from "../support/project.js";
import { viewArt } from "./driver.js";

export const OLED = "ssd1306-128x64";

/** A screen `s` with the strings `texts`. Its typeface is builtin's, where a letter takes 8 dots. */
export function screenConfig(layers, { strings = { a: "A" }, file, ui, ...screen } = {}) {
  const isText = /^(hd44780|sdec)/.test(screen.module);
  const target = isText ? { module: screen.module } : { typeface: "ui" };
  return {
    formats: ["bin"],
    assets: {
      ...(!isText && { ui: { type: "typeface", height: 16, ...ui } }),
      texts: { type: "strings", ...target, ...(file ? { file } : { strings }) },
      s: { type: "screen", module: OLED, strings: "texts", layers, ...screen },
    },
  };
}

/** `pictures` are those of the report, as text art. */
export async function screenOf(layers, options, files) {
  const result = await attempt(screenConfig(layers, options), files);
  const entry = result.manifest?.assets.s;
  return { ...result, views: entry?.views, pictures: entry?.views.map((view) => viewArt(entry, view)) };
}

/** Each text as `show` draws it from the two binaries. */
export async function drawnBy(typeface, texts) {
  const strings = Object.fromEntries(texts.map((text, i) => [`t${i}`, text]));
  const { manifest, files } = await make({
    formats: ["bin"],
    assets: { ui: { type: "typeface", ...typeface }, a: { type: "strings", typeface: "ui", strings } },
  });
  const binary = (name) => files.get(`${name}.bin`);
  return picturesOf(manifest.assets.a, binary("a"), { binary }).map(({ view }) => toArt(view));
}
