import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import test from "ava";
import { chromium } from "playwright-core";
import { grey } from "../support/pictures.js";
import { art, big5Slot, dejavu, noto, project, put } from "../support/project.js";
import { needs, which } from "../support/tools.js";
import { command } from "./support.js";

const SCREEN = `formats: [bin]
assets:
  ui: { type: typeface, height: 16, font: [f.glyphs, ${JSON.stringify(dejavu("Sans"))}] }
  home:
    type: screen
    module: st7920-128x64
    typeface: ui
    layers:
      - { field: name, at: [40, 16], size: 40x16, samples: [Hi] }
      - { file: ramp.png, at: [0, 48] }
`;
const SCREEN_FILES = {
  "f.glyphs": "",
  "ramp.png": await grey(128, 8, (x) => 2 * x)
    .png()
    .toBuffer(),
};

const FLAGS = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
];
let launched;
test.after.always(async () => (await launched)?.close());

async function open(t, config, files) {
  launched ??= chromium.launch({ executablePath: which("chromium"), args: FLAGS });
  const dir = project(config, files);
  const address = await command(t, dir);
  const page = await (await launched).newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(120_000);
  const trouble = [];
  page.on("pageerror", (failure) => trouble.push(failure.message));
  page.on("request", (request) => request.url().startsWith(address) || trouble.push(request.url()));
  t.teardown(async () => (await page.close(), deepStrictEqual(trouble, [])));
  await page.goto(address);
  const part = (id) => page.locator(`[id="-${id}"]`);
  const shows = (id, hasText) => part(id).filter({ hasText }).waitFor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function find(text) {
    await press("/");
    await page.keyboard.insertText(text);
    await press("Enter");
    await page.locator("canvas:focus").waitFor();
  }
  await shows("status", "Built and written");
  return { dir, page, part, shows, press, find, read: (name) => readFileSync(`${dir}/${name}`) };
}

const sum = (bytes) =>
  bytes
    .reduce((total, byte) => total + byte, 0)
    .toString(16)
    .toUpperCase()
    .padStart(6, "0");

needs("chromium")("by keys alone, a save changes one hanzi of the ROM, and revert brings all back", async (t) => {
  const font = ["f.glyphs", { file: noto(), chars: "北響" }];
  const fixes = "// Mine.\r\nformat: 1";
  const { page, part, shows, press, find, read } = await open(
    t,
    { formats: ["bin"], assets: { big5: { type: "font", charset: "big5", font, missing: "ignore" } } },
    { "f.glyphs": fixes },
  );
  const built = async (checksum) => {
    await page.locator("#big5 .sum", { hasText: checksum }).waitFor();
    await shows("status", "Built and written");
    return read("out/big5.bin");
  };
  const [old, slot] = [read("out/big5.bin"), big5Slot(0xa55f)];
  t.is(art(old, slot, 16)[15].slice(0, 3), "...");
  await find("A55F");
  t.is(await part("title").textContent(), "北 U+5317 in big5");
  t.is(await page.locator('.tile[aria-pressed="true"]').textContent(), "A55F");
  await press(...Array(15).fill("ArrowDown"));
  await page.keyboard.down("Space");
  await press("ArrowRight", "ArrowRight");
  await page.keyboard.up("Space");
  await press("Delete", "Shift+ArrowUp", "Control+z", "Control+z", "Control+z", "Control+y", "Control+s");
  const wanted = Buffer.from(old);
  wanted[slot * 32 + 30] |= 0xe0;
  await shows("said", `big5: ${sum(old)} → ${sum(wanted)}`);
  t.true((await built(sum(wanted))).equals(wanted));

  await press("Tab", "Tab", "Enter");
  await shows("said", `Reverted. Checksums: big5: ${sum(wanted)} → ${sum(old)}`);
  t.true((await built(sum(old))).equals(old));
  t.is(String(read("f.glyphs")), fixes);

  await press("Escape");
  await part("panel").waitFor({ state: "hidden" });
  await page.locator('.tile[tabindex="0"]').focus();
  await press("ArrowRight", "Enter");
  await shows("title", "匝 U+531D in big5");
});

needs("chromium")("a glyph is clicked on a screen, drawn, and saved although its file has changed", async (t) => {
  const { dir, page, part, shows, press, read } = await open(t, SCREEN, SCREEN_FILES);
  async function pointAt(canvas, x, y, columns) {
    await canvas.scrollIntoViewIfNeeded();
    const box = await canvas.boundingBox();
    await page.mouse.move(box.x + ((x + 0.5) * box.width) / columns, box.y + ((y + 0.5) * box.width) / columns);
  }
  await page
    .locator("#home canvas")
    .first()
    .click({ position: { x: 2, y: 2 } });
  await shows("told", "No glyph can be picked there");
  await pointAt(page.locator("#home canvas").first(), 44, 24, 128);
  await page.mouse.down();
  await page.mouse.up();
  await shows("title", "H U+0048 in ui");
  await part("clear").click();
  await part("advance").fill("4");
  await press("Tab");
  const { width, height } = await part("grid").boundingBox();
  await pointAt(part("grid"), 3, 0, (16 * width) / height);
  await page.mouse.down();
  await pointAt(part("grid"), 5, 2, (16 * width) / height);
  await page.mouse.up();
  put(dir, { "f.glyphs": "// Theirs.\n" });
  await part("save").click();
  await shows("said", /F\.glyphs has changed on disk.*Your dots are still here/i);
  await part("save").click();
  await shows("said", "Saved.");
  t.is(String(read("f.glyphs")), `// Theirs.\n\nU+0048 H:\n#...\n.#..\n..#.\n${"....\n".repeat(13)}`);
});

needs("chromium")("trials write nothing, and an error shows over the last good build", async (t) => {
  const { dir, page, part, shows, read } = await open(t, SCREEN, SCREEN_FILES);
  const [field, picture] = await page.locator(".trial").all();
  /** The dark dots in the ramp's first row. */
  const dark = () =>
    picture.locator("canvas").evaluate((canvas) => {
      const pitch = canvas.width / 128;
      const { data } = canvas.getContext("2d").getImageData(0, 48 * pitch, canvas.width, 1);
      return Array.from({ length: 128 }, (_, x) => data[4 * x * pitch + 1]).filter((green) => green < 100).length;
    });
  await picture.locator("summary").click();
  t.is(await dark(), 64);
  await picture.getByLabel("Threshold").fill("40");
  await picture.getByText("threshold: 40").waitFor();
  t.is(await dark(), 20);
  await picture.getByLabel("Dither").selectOption("bayer");
  await picture.getByText("threshold: 40 dither: bayer").waitFor();
  await field.locator("summary").click();
  await field.getByRole("textbox").fill("<i>far too long");
  await field.getByText('samples: ["<i>far too long"]').waitFor();
  t.is(await field.locator(".finding.warning").count(), 1);
  t.is(String(read("glyphrom.yaml")), SCREEN);

  put(dir, { "glyphrom.yaml": `${SCREEN}<i>oops: 1\n` });
  await shows("status", "Not built: this is the last good build");
  t.regex(await part("errors").textContent(), /^glyphrom\.yaml:11: unknown key "<i>oops"/);
  t.is(await page.locator("i").count(), 0);
  t.is(await page.locator("#home .sum").textContent(), "003FC0");
  put(dir, {
    "ramp.png": await grey(128, 8, () => 0)
      .png()
      .toBuffer(),
    "glyphrom.yaml": SCREEN,
  });
  await shows("status", "Built and written");
  t.is(await part("errors").textContent(), "");
  t.is(await page.locator("#home .sum").textContent(), "007F80");
  t.is(await field.getByRole("textbox").inputValue(), "<i>far too long");
});

needs("chromium")("a work list has the used glyphs first, and goes on after one is mended", async (t) => {
  const a = { type: "font", charset: "cp437", font: "f.glyphs", missing: "ignore" };
  const words = { type: "strings", module: "hd44780-16x2", strings: { s: "zq" } };
  const { page, part, shows, press } = await open(t, { formats: ["bin"], assets: { a, words } }, { "f.glyphs": "" });
  t.deepEqual((await part("chips").locator("button").allTextContents()).slice(0, 3), ["q", "z", "☺"]);
  await press("n");
  await shows("title", "q U+0071");
  await press("Space", "Control+s", "n");
  await shows("title", "z U+007A");
  await shows("chips", /^z☺/);
  await press("n");
  await shows("title", "☺ U+263A");
  await part("other").fill("q");
  await press("Enter");
  await page.getByLabel("Column 0, row 0: dark").waitFor();
  const asked = page.waitForEvent("dialog");
  await press("p");
  await (await asked).dismiss();
  t.is(await part("title").textContent(), "☺ U+263A in a");
  await press("Control+z", "p");
  await shows("title", "z U+007A");
});
