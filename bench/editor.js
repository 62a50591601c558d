// The editor with a whole Big5 ROM in Chromium: how soon a save shows, and how smooth the table of glyphs is.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { findCharset } from "../dist/charsets/catalogue.js";
import { readTables, writeTables } from "../dist/fonts/outline/sfnt.js";
import { FONTS, printTable, requireFonts } from "./fonts.js";

requireFonts();
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const HANZI = [..."北溫度設定完成響囊"];
const STEPS = 60;
const TARGET_MS = 1000;

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
if (!executablePath) {
  console.error("The benchmark needs chromium.");
  process.exit(1);
}

const dir = mkdtempSync(join(tmpdir(), "glyphrom-bench-"));
const config = {
  assets: { big5: { type: "font", charset: "big5", font: ["fixes.glyphs", { file: "noto.otf", render: "fit" }] } },
  roms: { flash: { size: "512K", place: ["big5"] } },
};
writeFileSync(join(dir, "glyphrom.yaml"), JSON.stringify(config));
writeFileSync(join(dir, "fixes.glyphs"), "");
writeFileSync(
  join(dir, "noto.otf"),
  writeTables(readTables({ name: "", bytes: readFileSync(FONTS.noto.file) }, FONTS.noto.face)),
);
const server = spawn(process.execPath, [join(ROOT, "dist/bin/main.cjs"), "edit", "--no-open"], {
  cwd: dir,
  stdio: ["ignore", "pipe", "ignore"],
});
process.on("exit", () => {
  server.kill();
  rmSync(dir, { recursive: true, force: true });
});
const [address] = await once(createInterface(server.stdout), "line");

const args = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--no-first-run"];
const browser = await chromium.launch({ executablePath, args });
const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
page.setDefaultTimeout(120_000);
await page.goto(address);
await page.locator(".tile").first().waitFor();

/** Runs in the page. Each time is to the end of the frame that shows it. */
async function save() {
  const textOf = (selector) => document.querySelector(selector).textContent;
  const [old, start] = [textOf("#big5 .sum"), performance.now()];
  async function until(test) {
    while (!test()) await new Promise(requestAnimationFrame);
    await new Promise(setTimeout);
    return performance.now() - start;
  }
  document.getElementById("-save").click();
  const shown = await until(() => textOf("#-said").includes("→") && textOf("#big5 .sum") !== old);
  return { shown, written: await until(() => textOf("#-status") === "Built and written") };
}

/** The peer has no way to change one glyph but to convert the font again. */
function convert() {
  const symbols = String.fromCodePoint(...new Set(findCharset("big5").codePoints.filter(Boolean)));
  const flags = "--size 16 --bpp 1 --format bin --no-compress --no-kerning -o lv.bin".split(" ");
  const [main, start] = [join(ROOT, "node_modules/lv_font_conv/lv_font_conv.js"), performance.now()];
  const { status, stderr } = spawnSync(process.execPath, [main, "--font", "noto.otf", "--symbols", symbols, ...flags], {
    cwd: dir,
  });
  if (status !== 0) throw new Error(`lv_font_conv failed: ${stderr}`);
  return performance.now() - start;
}

const [saves, conversions] = [[], []];
for (const [round, hanzi] of HANZI.entries()) {
  await page.getByLabel("Find a glyph").fill(hanzi);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: hanzi }).waitFor();
  await page.keyboard.press("Space");
  saves.push(await page.evaluate(save));
  if (round % 3 === 1) conversions.push(convert());
  await page.waitForTimeout(300);
}
await page.keyboard.press("Escape");

const summary = (values) => {
  const sorted = values.toSorted((a, b) => a - b);
  return [sorted[sorted.length >> 1], sorted.at(-1)].map((value) => value.toFixed(0));
};
const peer = summary(conversions);
function row(title, key, target) {
  const [median, longest] = summary(saves.map((each) => each[key]));
  const verdict = target ? `${target} ms: ${median <= target ? "met" : "MISSED"}` : "";
  return [title, median, longest, `${(peer[0] / median).toFixed(1)} times as fast`, verdict];
}
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}\n`);
printTable([
  ["job", "median, ms", "longest, ms", "ratio to lv_font_conv", "target"],
  ["lv_font_conv 1.5.3 converts the font again", ...peer, "", ""],
  row("from Save until the page shows the glyph and the checksums", "shown", TARGET_MS),
  row("from Save until every output is written", "written"),
]);

/** Runs in the page: one action in each frame. Returns the time from each frame to the next. */
async function act([action, steps, hanzi]) {
  const part = (name) => document.querySelector(`[data-part="${name}"]`);
  const actions = {
    idling() {},
    scrolling: (i) => scrollBy(0, i % 30 < 15 ? 60 : -60),
    paging: () => part("next").click(),
    searching(i) {
      part("search").value = [hanzi.slice(0, 1 + (i % hanzi.length)).join(""), "A55F", ""][i % 3];
      part("search").dispatchEvent(new Event("input"));
    },
  };
  const times = [];
  for (let i = 0; i <= steps; i++) {
    await new Promise(requestAnimationFrame);
    times.push(performance.now());
    actions[action](i);
  }
  return times.slice(1).map((time, i) => time - times[i]);
}

const rows = [];
await page.locator(".tiles").scrollIntoViewIfNeeded();
for (const action of ["idling", "scrolling", "paging", "searching"]) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  const frames = await page.evaluate(act, [action, STEPS, HANZI]);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const main = traceEvents.filter(({ args: { name } = {} }) => name === "CrRendererMain").map(({ tid }) => tid);
  const tasks = traceEvents.filter(({ name, tid, tdur }) => name === "RunTask" && tdur && main.includes(tid));
  rows.push([action, ...summary(frames), summary(tasks.map(({ tdur }) => tdur / 1000))[1]]);
}
printTable([[`${STEPS} frames of`, "median frame, ms", "longest frame, ms", "longest task, CPU ms"], ...rows]);
await browser.close();
process.exit();
