import { pathToFileURL } from "node:url";
import test from "ava";
import { chromium } from "playwright-core";
import { BEI, BEI_ROWS } from "../support/fonts.js";
import { artPng, noise } from "../support/pictures.js";
import { folder, make, noto } from "../support/project.js";
import { needs, which } from "../support/tools.js";

const MARKUP = '</script><img src=x onerror="window.hit=1"><!--';
const picture = noise(128, 64);
const { files, manifest } = await make(
  {
    assets: {
      big5: {
        type: "font",
        charset: "big5",
        layout: "quadrants",
        font: ["<b>.glyphs", { file: noto(), chars: "囊響" }, { file: "builtin", chars: "U+0-U+9F90" }],
      },
      logo: { type: "image", module: "st7920-128x64", file: "p.png" },
      text: { type: "strings", module: "t6963c-640x8", strings: { "a<b>&\"'": MARKUP } },
      marks: { type: "cgram", module: "hd44780-16x2", glyphs: { "x<script>": "A" } },
      icons: { type: "icons", module: "st7920-128x64", segments: { "y<i>": 1 } },
    },
    roms: { flash: { size: "512K", place: [{ asset: "big5", at: 0x1000 }, "logo"] } },
  },
  { "p.png": await artPng(picture), "<b>.glyphs": `name: ${MARKUP}\nlicence: ${MARKUP}\n\n北:\n${BEI.join("\n")}\n` },
);
const url = pathToFileURL(`${folder({ "index.html": files.get("index.html") })}/index.html`).href;

const FLAGS = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
];
let launched;
test.after.always(async () => (await launched)?.close());

async function open(t) {
  launched ??= chromium.launch({ executablePath: which("chromium"), args: FLAGS });
  const page = await (await launched).newPage({ offline: true });
  const trouble = [];
  page.on("pageerror", (failure) => trouble.push(failure.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
  await page.goto(url);
  t.deepEqual(trouble, []);
  return page;
}

const dotsOf = (canvas, width) =>
  canvas.evaluate((element, columns) => {
    const pitch = element.width / columns;
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    const isDark = (x, y) => data[4 * (y * pitch * element.width + x * pitch) + 1] < 100;
    return Array.from({ length: element.height / pitch }, (_, y) =>
      Array.from({ length: columns }, (__, x) => (isDark(x, y) ? "#" : ".")).join(""),
    );
  }, width);

const inBrowser = needs("chromium");

inBrowser("the report works from disk, and shows the frames, the map and the checksums", async (t) => {
  const page = await open(t);
  t.deepEqual(await dotsOf(page.locator("#logo canvas"), 128), picture);
  t.is(await page.locator("#flash .sum").textContent(), manifest.roms.flash.checksum);
  t.regex(
    await page.locator("#flash table").innerText(),
    /free \(FF\)\s+0x0000\s+0x0FFF\s+4,096\s+big5\s+0x1000\s+0x6E29F/,
  );
  t.true((await page.locator("*").count()) < 1000, "all of Big5 is not in the document at once");
});

inBrowser("a glyph is found by character or code, with its bytes, offset and font", async (t) => {
  const page = await open(t);
  const part = (name) => page.locator(`#big5 [data-part=${name}]`);
  for (const query of ["北", "a55f", "0xA55F", "U+5317"]) {
    await part("search").fill(query);
    t.deepEqual(await Promise.all(["count", "code", "offset"].map((name) => part(name).textContent())), [
      "1–1 of 1",
      "A55F",
      "0x5260 (21088)",
    ]);
  }
  t.regex(await part("bytes").textContent(), new RegExp(`^${BEI_ROWS.replace(/(..)..( |$)/g, "$1 ")}`));
  t.is(await part("source").textContent(), `${MARKUP} (<b>.glyphs)`);
  await part("search").fill("十");
  t.is(await part("code").textContent(), "A451");
  await part("search").fill("");
  await part("next").click();
  t.is(await part("count").textContent(), "91–180 of 13503");
  await page.locator("#big5 details", { hasText: "came out worst" }).locator("button").click();
  t.regex(await part("source").textContent(), /Noto/);
  t.regex(await page.locator("#big5 details", { hasText: "missing" }).innerText(), /龘/);
});

inBrowser("typed text is set from the ROM's bytes", async (t) => {
  const page = await open(t);
  await page.locator("#big5 [data-part=sample]").fill("北龘北");
  t.deepEqual(
    await dotsOf(page.locator("#big5 [data-part=line]"), 48),
    BEI.map((row) => `${row}${".".repeat(16)}${row}`),
  );
  t.is(await page.locator("#big5 [data-part=lacking]").textContent(), "Not in this ROM: 龘");
});

inBrowser("names and strings that look like markup stay text", async (t) => {
  const page = await open(t);
  t.is(await page.locator("#text bdi").textContent(), MARKUP);
  t.is(await page.locator("#text td code").first().textContent(), "a<b>&\"'");
  t.regex(await page.locator("#marks figcaption").textContent(), /^x<script>/);
  t.deepEqual([await page.locator("img, i, #big5 b").count(), await page.evaluate(() => window.hit)], [0, undefined]);
});
