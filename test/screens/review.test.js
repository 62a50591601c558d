// Looking at screens: the report, show and diff; and that the cache changes none of it.
import { readFileSync, renameSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import { build, compile } from "glyphrom";
import { cli, folder, make, project, put } from "../support/project.js";
import { needs, which } from "../support/tools.js";

const glyphs = (row) => `A:\n${`${row}\n`.repeat(16)}`;
const FILES = {
  "t.csv": "key,en,ar\ntitle,A b,سلام\nback,Back,رجوع\n",
  "c.csv": "key,en,pl\ntitle,Town,Łódź\n",
  "f.glyphs": glyphs("#.#.#..."),
};
const CONFIG = `formats: [bin, h]
fonts: { text: [f.glyphs, builtin] }
displays: { lcd: { module: sed1520-122x32 }, chars: { module: hd44780-16x2, subset: a } }
assets:
  ui: { type: typeface, font: text, height: 16 }
  small: { type: typeface, height: 8 }
  marks: { type: cgram, module: chars, glyphs: { degree: ° } }
  texts: { type: strings, typeface: ui, file: t.csv }
  cells: { type: strings, module: chars, file: c.csv }
  home:
    type: screen
    module: lcd
    strings: texts
    layers: [{ string: title, size: 64x16 }, { field: f, at: [0, 16], typeface: small, samples: "1" }]
  line: { type: screen, module: chars, strings: cells, layers: [{ string: title }, { field: g, at: [0, 1], samples: 2° }] }
  meter: { type: screen, module: lcd, layers: [{ bar: level, samples: 9 }] }
`;
const edit = (dir, path, from, to) => put(dir, { [path]: readFileSync(`${dir}/${path}`, "utf8").replace(from, to) });

test("after each edit, a cached build equals an uncached one", async (t) => {
  const dir = project(CONFIG, FILES);
  const seen = new Set();
  for (const change of [
    ["t.csv", "", ""],
    ["t.csv", "سلام", "ملاس"],
    ["c.csv", "Łódź", "Łęka"],
    ["f.glyphs", "#.#.#...", "####...."],
    ["glyphrom.yaml", 'samples: "1"', 'samples: "7"'],
    ["glyphrom.yaml", "degree: °", "acute: é, degree: °"],
    ["glyphrom.yaml", "file: t.csv", "file: t.csv, languages: [ar, en]"],
    ["glyphrom.yaml", "[f.glyphs, builtin]", "[builtin]"],
    ["t.csv", "ملاس", "abc"],
    ["glyphrom.yaml", "size: 64x16", "size: 64x16, typeface: small"],
    ["t.csv", "abc", "xyz"],
    ["glyphrom.yaml", "sed1520-122x32", "ssd1306-128x64"],
  ]) {
    edit(dir, ...change);
    const [cached, fresh] = [
      await build(`${dir}/glyphrom.yaml`),
      await compile(`${dir}/glyphrom.yaml`, { cache: false }),
    ];
    t.deepEqual([cached.diagnostics, fresh.diagnostics], [[], []], String(change));
    t.deepEqual(cached.manifest, fresh.manifest, String(change));
    seen.add(JSON.stringify(fresh.manifest));
  }
  t.is(seen.size, 12);
});

test("show draws screens and strings, and diff those that changed", async (t) => {
  const dir = project(CONFIG, FILES);
  await build(`${dir}/glyphrom.yaml`);
  const shown = (name) => cli(dir, ["show", `out/${name}.bin`]);
  t.regex(shown("home").stdout, /en: f "1"[^]*█[^]*ar: f "1"/);
  t.regex(shown("texts").stdout, /title\.ar: "سلام"[^]*[█▀▄]/);
  t.regex(shown("meter").stdout, /level 9[^]*█/);
  renameSync(`${dir}/out`, `${dir}/old`);
  edit(dir, "f.glyphs", "#.#.#...", "####....");
  edit(dir, "glyphrom.yaml", "{ bar: level,", "{ bar: level, at: [4, 4],");
  await build(`${dir}/glyphrom.yaml`);
  const { stdout } = cli(dir, ["diff", "old", "out"]);
  t.deepEqual(stdout.match(/^(\w+|  changed .*)$/gm), [
    "ui",
    "  changed A (U+0041)",
    "texts",
    '  changed title.en: "A b"',
    "home",
    '  changed en: f "1"',
    "meter",
    "  changed picture: level 9",
  ]);
});

const MARKUP = '</script><img src=x onerror="window.hit=1">*/\\';

needs("chromium")("the report has the languages side by side, with overflows marked", async (t) => {
  const config = CONFIG.replace("formats: [bin, h]", "formats: [bin, h, html]")
    .replace("{ string: title, size: 64x16 }", "{ list: m, items: [back, title], size: 61x32, overflow: clip }")
    .replace('samples: "1"', `overflow: clip, samples: '${MARKUP.slice(0, 12)}'`);
  const table = FILES["t.csv"].replace("A b", `"${MARKUP.replaceAll('"', '""')}"`);
  const { files, manifest } = await make(config, { ...FILES, "t.csv": table });
  for (const name of ["texts.h", "home.h"]) t.notRegex(Buffer.from(files.get(name)).toString(), /script/);
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath: which("chromium"), args });
  t.teardown(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.goto(pathToFileURL(`${folder({ "index.html": files.get("index.html") })}/index.html`).href);
  const boxes = (selector) => page.$$eval(selector, (all) => all.map((each) => each.getBoundingClientRect().toJSON()));

  t.is(await page.locator("img").count(), 0);
  t.true((await page.textContent("#texts")).includes(MARKUP));
  t.deepEqual(
    await page.$$eval("#home canvas", (all) => all.map((each) => each.dataset.dots)),
    manifest.assets.home.views.map(({ dots }) => dots),
  );
  t.true((await page.locator("#ui .tile").count()) > 20);
  const [english, arabic] = await boxes("#home canvas");
  t.true(english.top === arabic.top && english.right < arabic.left);
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 900 });
    const [[glass], marks] = [await boxes("#home canvas"), await boxes("#home .overflow")];
    // The list's second row is the lower left quarter of the glass.
    const shares = marks.map((mark) => [
      (mark.left - glass.left) / glass.width,
      (mark.top - glass.top) / glass.height,
      mark.width / glass.width,
      mark.height / glass.height,
    ]);
    t.deepEqual(
      shares.map((each) => each.map((share) => Math.round(100 * share))),
      [[0, 50, 50, 50]],
    );
    t.is(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
});
