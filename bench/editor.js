// The editor with a whole Big5 ROM in Chromium: how soon a save shows, and how smooth the table of glyphs is.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { printTable } from "./fonts.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const NOTO = join(ROOT, "node_modules/@fontsource/noto-sans-tc/files/noto-sans-tc-chinese-traditional-400-normal.woff");
const HANZI = [..."北溫度設定完成響囊"];
const STEPS = 60;

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
if (!executablePath || !existsSync("/proc/self/stat")) {
  console.error("The benchmark needs Linux and chromium.");
  process.exit(1);
}

const dir = mkdtempSync(join(tmpdir(), "glyphrom-bench-"));
const config = {
  assets: { big5: { type: "font", charset: "big5", font: ["fixes.glyphs", NOTO, "builtin"] } },
  roms: { flash: { size: "512K", place: ["big5"] } },
};
writeFileSync(join(dir, "glyphrom.yaml"), JSON.stringify(config));
writeFileSync(join(dir, "fixes.glyphs"), "");
const server = spawn(process.execPath, [join(ROOT, "dist/bin/main.cjs"), "edit", "--no-open"], {
  cwd: dir,
  stdio: ["ignore", "pipe", "ignore"],
});
process.on("exit", () => {
  server.kill();
  rmSync(dir, { recursive: true, force: true });
});
const [address] = await once(createInterface(server.stdout), "line");

/** In ms, for all its threads. Linux counts in hundredths of a second. */
function serverCpu() {
  const [user, system] = readFileSync(`/proc/${server.pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11);
  return 10 * (Number(user) + Number(system));
}

const args = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--no-first-run"];
const browser = await chromium.launch({ executablePath, args });
const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
page.setDefaultTimeout(120_000);
await page.goto(address);
await page.locator(".tile").first().waitFor();

/** Resolves with the page's clock when the element next changes to such a text. */
const changeOf = (id, text) =>
  page.evaluate(
    ([name, wanted]) =>
      new Promise((resolve) => {
        const element = document.getElementById(name);
        const look = () => element.textContent.includes(wanted) && resolve(performance.now());
        new MutationObserver(look).observe(element, { childList: true });
      }),
    [id, text],
  );

const saves = [];
for (const hanzi of HANZI) {
  await page.getByLabel("Find a glyph").fill(hanzi);
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: hanzi }).waitFor();
  await page.keyboard.press("Space");
  const [shown, written] = [changeOf("-said", "→"), changeOf("-status", "Built and written")];
  const cpu = serverCpu();
  const start = await page.evaluate(() => (document.getElementById("-save").click(), performance.now()));
  saves.push({ shown: (await shown) - start, cpu: serverCpu() - cpu, written: (await written) - start });
  await page.waitForTimeout(300);
}
await page.keyboard.press("Escape");

const summary = (values) => {
  const sorted = values.toSorted((a, b) => a - b);
  return [sorted[sorted.length >> 1], sorted.at(-1)].map((value) => value.toFixed(0));
};
const ofSaves = (key) => summary(saves.map((each) => each[key]));
console.log(`Load average ${loadavg()[0].toFixed(1)}; ${saves.length} saves; every default output format.\n`);
printTable([
  ["from Save until", "median ms", "longest ms"],
  ["the page shows the new checksums", ...ofSaves("shown")],
  ["the same, as the server's CPU time", ...ofSaves("cpu")],
  ["every output is written", ...ofSaves("written")],
]);

/** Runs in the page: one action in each frame. Returns the time from each frame to the next. */
async function act([action, steps, hanzi]) {
  const part = (name) => document.querySelector(`[data-part="${name}"]`);
  const actions = {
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
for (const action of ["scrolling", "paging", "searching"]) {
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
