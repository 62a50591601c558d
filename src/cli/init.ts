import { lstatSync } from "node:fs";
import { join } from "node:path";
import { utf8 } from "../core/bytes.js";
import { fail } from "../core/diagnostics.js";
import { shippedText } from "../core/input.js";
import { findModule } from "../modules/catalogue.js";
import type { Module } from "../modules/module.js";
import { readShipped } from "../project/shipped.js";
import { writeFile } from "../project/write/write.js";
import { print, printable } from "./terminal.js";

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
  <path fill-rule="evenodd" d="M2 1h12v1h1v12h-1v1H2v-1H1V2h1zM2 2v12h12V2z"/>
  <path d="M5 5h1v2H5zm5 0h1v2h-1zM4 9h1v1h6V9h1v1h-1v1H5v-1H4z"/>
</svg>
`;

const FIXES = `// Your own glyphs, which win over the built-in ones, but not over a controller's own ROM. To start from a glyph as it is:
//   npx glyphrom show out/NAME.bin --glyph CHARACTER >> fonts/fixes.glyphs
// A glyph is a label such as "A:" or "U+0041:", then its rows: # is a dark dot, and . is paper.
`;

/** Chinese where the module can show it, and no longer than its line. */
function stringsTable({ name, text }: Module): string {
  const columns = (text?.screen.columns ?? 0) * (text?.screen.padWords ? 2 : 1);
  const [language, start, settings] = /^(st7920|t6963c)/.test(name) ? ["zh", "開始", "設定"] : ["de", "Start", "Menü"];
  return `key,en,${language}\nstart,${"Start".slice(0, columns)},${start}\nsettings,${"Settings".slice(0, columns)},${settings}\n`;
}

function projectFiles(module: Module): Record<string, string> {
  const { name, graphics, height, caution } = module;
  const hasText = (module.text?.screen.lines.length ?? 0) > 0;
  const hasFont = Boolean(graphics ?? module.cgram);
  const assets = [
    graphics && [
      "# Glyphs for drawing at run time: ASCII, and whatever your string literals use.",
      `ui: { type: typeface, font: ui, height: ${height < 16 ? 8 : 16}, subset: { ranges: ascii, files: ["src/**/*.c"] } }`,
    ],
    graphics && [
      "# A whole screen. PNG, BMP, JPEG, GIF and SVG all work; add `dither: atkinson` for a photo.",
      "# A light colour such as orange counts as paper, unless you add `threshold: 200`.",
      "splash: { type: image, module: lcd, file: assets/logo.svg }",
    ],
    hasText && [
      `# Text, encoded for the module.${module.cgram ? " Characters that its ROM lacks come from the font." : ""}`,
      `menu: { type: strings, module: lcd, file: assets/menu.csv${module.cgram ? ", font: ui" : ""} }`,
    ],
  ].flatMap((lines) => (lines ? lines.map((line) => `  ${line}\n`).join("") : []));
  const hint = name.startsWith("st7920")
    ? `  # For the simplified Chinese ROM (ST7920-0B), write \`module: { name: ${name}, charset: gb2312 }\`.\n`
    : "";
  const config = `# yaml-language-server: $schema=node_modules/glyphrom/dist/schema.json

displays:
${hint}  lcd: { module: ${caution?.assumed ? `{ name: ${name}, ${caution.assumed} } } # Check this: ${caution.message}.` : `${name} }`}

${hasFont ? "fonts:\n  ui: [fonts/fixes.glyphs, builtin] # the first source that has a character wins\n\n" : ""}assets:
${assets.join("\n")}`;
  return {
    "glyphrom.yaml": config,
    "src/main.c": shippedText(readShipped, `starter/${graphics ? "graphic" : "text"}.c`),
    ...(hasFont && { "fonts/fixes.glyphs": FIXES }),
    ...(graphics && { "assets/logo.svg": LOGO }),
    ...(hasText && { "assets/menu.csv": stringsTable(module) }),
  };
}

export async function initCommand(folder: string, flags: { readonly module: string }): Promise<void> {
  const module = findModule(flags.module);
  const exists = (name: string): boolean => lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
  const isNew = !exists("src");
  // Firmware that is there already gets the example beside it, under a name that no build compiles.
  const files = Object.entries(projectFiles(module)).map(([name, text]) => [
    name === "src/main.c" && !isNew ? "glyphrom-example.c.txt" : name,
    text,
  ]);
  if (!isNew) files[0][1] = files[0][1].replace(', files: ["src/**/*.c"] } }', ' } } # add `files: ["src/**/*.c"]`');
  const present = files.flatMap(([name]) => (exists(name) ? [join(folder, name)] : []));
  if (present.length > 0)
    fail(
      `${present.join(" and ")} would be overwritten, so nothing was written`,
      "Move what is in the way, or name another folder.",
    );
  for (const [name, text] of files) await writeFile(join(folder, name), utf8(text));
  const next = folder === "." ? "npx glyphrom build" : `npx glyphrom build ${join(folder, "glyphrom.yaml")}`;
  const names = files.map(([name]) => `  ${printable(join(folder, name))}`);
  print(
    [
      `A project for the ${module.name}:`,
      ...names,
      `Next: ${printable(next)}, then open ${printable(join(folder, "out/index.html"))}.`,
      ...(isNew
        ? [
            "To run it on this computer and see the glass, in that folder:",
            "  cc -Iout src/main.c -o demo && ./demo > out/bus.txt && npx glyphrom show out/bus.txt --trace --module lcd",
          ]
        : []),
    ].join("\n"),
  );
}
