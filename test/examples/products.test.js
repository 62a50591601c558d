// The three products: their pictures, and their screens in every language.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import iconv from "iconv-lite";
import sharp from "sharp";
import { parse } from "yaml";
import { assertViews, driver, panel, viewArt, WARNINGS } from "../screens/driver.js";
import { CLI, folder, ROOT } from "../support/project.js";
import { needs, run } from "../support/tools.js";

/** Runs an example's one command in a copy of it, with this checkout's packages. */
function made(name) {
  const dir = folder();
  const filter = (path) => !/^(node_modules|build|\.glyphrom-cache|glass\.png)$/.test(basename(path));
  cpSync(`${ROOT}/examples/${name}`, dir, { recursive: true, filter });
  const { glyphrom: _, ...fonts } = JSON.parse(readFileSync(`${dir}/package.json`)).devDependencies;
  mkdirSync(`${dir}/node_modules/.bin`, { recursive: true });
  symlinkSync(CLI, `${dir}/node_modules/.bin/glyphrom`);
  for (const font of Object.keys(fonts)) symlinkSync(`${ROOT}/node_modules/${font}`, `${dir}/node_modules/${font}`);
  const flags = ["-std=c99", ...WARNINGS].join(" ");
  run(dir, "sh", ["-c", `make GLYPHROM=node_modules/.bin/glyphrom CFLAGS="${flags}" 2>problems`]);
  const read = (path) => readFileSync(`${dir}/${path}`);
  const [config, manifest] = [parse(read("glyphrom.yaml").toString()), JSON.parse(read("build/manifest.json"))];
  return {
    dir,
    read,
    config,
    manifest,
    /** What main.c leaves on the glass after these events. */
    glassAfter(screen, input) {
      const lines = run(dir, `build/${name}`, [], { input }).toString().trim().split("\n");
      return panel(config, screen)(lines.map((line) => line.split(" ").map(Number)));
    },
    view: (screen, i) => viewArt(manifest.assets[screen], manifest.assets[screen].views[i]),
  };
}

const pixels = (png) => sharp(png).raw().toBuffer();

const PRODUCTS = {
  thermostat({ glassAfter, view }, t) {
    t.deepEqual(glassAfter("home", "++tt"), view("home", 0));
    t.deepEqual(glassAfter("menu", "o-ooo+"), view("menu", 3));
  },
  till({ glassAfter, view }, t) {
    t.deepEqual(glassAfter("welcome", "12tlllp"), view("welcome", 3));
  },
  instrument({ glassAfter, view, dir, read }, t) {
    t.deepEqual(glassAfter("meter", "lss"), view("meter", 1));
    const chip = read("build/flash.bin");
    chip[300000] ^= 1;
    writeFileSync(`${dir}/build/flash.bin`, chip);
    t.deepEqual(glassAfter("fault", "lls"), view("fault", 2));
  },
};

for (const [name, use] of Object.entries(PRODUCTS)) {
  needs(
    "make",
    "cc",
    "gcc",
  )(`the ${name} shows its README's picture, and the report's in every language`, async (t) => {
    const product = made(name);
    const { read, config, manifest } = product;
    t.is(read("problems").toString(), "");
    const [fresh, kept] = await Promise.all([read("glass.png"), `${ROOT}/examples/${name}/glass.png`].map(pixels));
    t.true(fresh.equals(kept), `run make in examples/${name}`);

    const files = new Map(Object.keys(manifest.files).map((path) => [path, read(`build/${path}`)]));
    const play = driver(config, files, config.roms?.flash.place);
    assertViews(t, config, product, play, (text, field) => (field === "probe" ? iconv.encode(text, "big5") : text));
    use(product, t);
  });
}
