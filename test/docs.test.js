// Every config, command and program in the manual runs.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "ava";
import sharp from "sharp";
import { compile } from "glyphrom";
import { replay } from "./support/bus.js";
import { artPng, grey, noise } from "./support/pictures.js";
import { CLI, cli, dejavu, folder, noto, put, ROOT } from "./support/project.js";
import { needs, run } from "./support/tools.js";

const PAGES = [
  "README.md",
  "examples/firmware/README.md",
  ...readdirSync(`${ROOT}/docs`).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = (page, language) =>
  Array.from(textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")), (match) => match[1]);

const FILES = {
  "assets/arrow.png": await artPng(["#..", "###", "#.."]),
  "assets/photo.jpg": await grey(64, 64, (x) => 4 * x)
    .jpeg()
    .toBuffer(),
  "fonts/DejaVuSansMono.ttf": readFileSync(dejavu("SansMono")),
  "fonts/NotoSansTC.woff2": readFileSync(noto(400, "woff2")),
  "fonts/digits.png": await artPng(noise(32, 16)),
  "fonts/old.bin": Buffer.alloc(4096, 1),
  "src/main.c": 'puts("設定");',
};

/** What `init` makes, the files that the pages mention, and this checkout as the installed package. */
function reader() {
  const dir = folder(FILES);
  cli(dir, ["init"]);
  mkdirSync(`${dir}/node_modules/.bin`, { recursive: true });
  symlinkSync(ROOT, `${dir}/node_modules/glyphrom`, "junction");
  return dir;
}
const env = (dir) => ({ env: { ...process.env, PATH: `${dir}/node_modules/.bin:${process.env.PATH}` } });

test("every config builds without a warning", async (t) => {
  const dir = reader();
  const configs = PAGES.flatMap((page) => blocks(page, "yaml"));
  t.true(configs.length > 10);
  for (const config of configs)
    t.deepEqual(
      (await compile(`${put(dir, { "doc.yaml": `formats: [h]\n${config}` })}/doc.yaml`)).diagnostics,
      [],
      config,
    );
  const glyphs = {
    "g.glyphs": blocks("docs/fonts.md", "text")[0],
    "doc.yaml": "assets: { a: { type: cgram, module: hd44780-16x2, font: g.glyphs, glyphs: { d: ° } } }",
  };
  t.is((await compile(`${put(dir, glyphs)}/doc.yaml`)).files.get("a.bin")[0], 0x0c);
});

needs("bash", "make")("every command, script and Make rule succeeds", (t) => {
  const dir = reader();
  symlinkSync(CLI, `${dir}/node_modules/.bin/glyphrom`);
  put(dir, {
    "glyphrom.yaml": blocks("docs/getting-started.md", "yaml")[0],
    Makefile: blocks("docs/build-systems.md", "make")[0],
  });
  const commands = ["getting-started", "commands", "checksum", "upgrading"].flatMap((page) =>
    blocks(`docs/${page}.md`, "sh"),
  );
  t.regex(run(dir, "bash", ["-e", "-c", commands.join("")], env(dir)).toString(), /U\+5317 北:/);
  const scripts = PAGES.flatMap((page) => blocks(page, "js"));
  t.is(scripts.length, 2);
  for (const script of scripts) t.true(run(put(dir, { "doc.mjs": script }), process.execPath, ["doc.mjs"]).length > 0);
  run(dir, "make", ["-B", "out/splash.h"]);
  t.true(existsSync(`${dir}/out/lcd.d`));
});

const BUS = `#include <stdint.h>
  #include <stdio.h>
  void bus(uint8_t chip, uint8_t kind, uint8_t value) { printf("%d %d %d\\n", chip, kind, value); }`;

needs("gcc")(
  "C that follows a config compiles against it, and each whole program leaves dots on the glass",
  async (t) => {
    const pairs = PAGES.flatMap((page) => [
      ...textOf(page).matchAll(/^```yaml\n([^`]*)^```\n[^`#]*(?:`[^`\n]+`[^`#]*)*^```c\n(#[^`]*)^```/gm),
    ]);
    t.true(pairs.length >= 4);
    const dir = reader();
    for (const [, config, code] of pairs) {
      const { files, manifest } = await compile(`${put(dir, { "doc.yaml": `formats: [h]\n${config}` })}/doc.yaml`);
      const built = folder({ ...Object.fromEntries(files), "main.c": code, "bus.c": BUS });
      const isWhole = code.includes("int main");
      run(built, "gcc", ["-Wall", "-Wextra", "-pedantic", "-Werror", "main.c", isWhole ? "bus.c" : "-c"]);
      if (!isWhole) continue;
      const sent = run(built, "./a.out")
        .toString()
        .trim()
        .split("\n")
        .map((line) => line.split(" ").map(Number));
      t.true(replay(manifest.displays.lcd.module, sent).dots().dots.filter(Boolean).length > 50, code);
    }
  },
);

test("the README's picture is what its config gives", async (t) => {
  const { files } = await compile(`${folder({ "doc.yaml": blocks("README.md", "yaml")[0] })}/doc.yaml`);
  const [built, shown] = [files.get("home.png"), `${ROOT}/docs/home.png`].map((png) => sharp(png).raw().toBuffer());
  t.true((await built).equals(await shown));
});

test("every page of a task starts with an example, and the README links every page", (t) => {
  const pages = PAGES.filter((page) => page.startsWith("docs/"));
  const tasks = pages.filter((page) => !/architecture|benchmarks|limits/.test(page));
  t.deepEqual(
    tasks.filter(
      (page) =>
        !textOf(page)
          .split("\n", 14)
          .some((line) => line.startsWith("```")),
    ),
    [],
  );
  t.deepEqual(
    pages.filter((page) => !textOf("README.md").includes(`](${page})`)),
    [],
  );
});

test("every link leads somewhere", (t) => {
  for (const page of PAGES) {
    for (const [, path, anchor] of textOf(page).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      t.true(existsSync(join(ROOT, target)), `${page}: ${path}`);
      if (anchor)
        t.regex(
          textOf(target).replace(/['`]/g, ""),
          new RegExp(`^#+ ${anchor.replaceAll("-", "[ -]")}$`, "im"),
          `${page}: #${anchor}`,
        );
    }
  }
});
