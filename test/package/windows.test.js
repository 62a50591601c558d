// The packed package, installed for Windows, under Wine. Installing it takes the npm registry.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, cpSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import test from "ava";
import { compile } from "glyphrom";
import { dejavu, folder, noto, NPM_ENV, put, ROOT } from "../support/project.js";
import { needs, run, which } from "../support/tools.js";

const withWine = needs("wine", "wineserver", "node.exe", "ld");
const home = folder();
const env = {
  ...process.env,
  WINEPREFIX: folder(),
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  LC_ALL: "C.UTF-8",
  NODE_SKIP_PLATFORM_CHECK: "1",
  NODE_OPTIONS: "",
};
const windowsPath = (path) => `Z:${path.replaceAll("/", "\\")}`;
const MAIN = windowsPath(`${home}/node_modules/glyphrom/dist/bin/main.cjs`);

/** Node for Windows cannot write to one of Wine's pipes, so its output goes to a file. */
function start(dir, args) {
  const path = `${folder()}/output.txt`;
  const [input, output] = [openSync(`${ROOT}/package.json`, "r"), openSync(path, "w")];
  const child = spawn("wine", [which("node.exe"), MAIN, ...args], { cwd: dir, env, stdio: [input, output, output] });
  [input, output].forEach((each) => closeSync(each));
  const text = () => readFileSync(path, "utf8");
  return {
    child,
    text,
    done: new Promise((resolve) => child.on("exit", (status) => resolve({ status, text: text() }))),
  };
}

let installed = false;

function install() {
  if (installed) return;
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(`${ROOT}/package.json`));
  // With its scripts, packing would compile again under the other tests.
  const copy = folder({ "package.json": JSON.stringify(manifest) });
  for (const name of ["dist", "fonts", "docs", "LICENSE"])
    cpSync(`${ROOT}/${name}`, `${copy}/${name}`, { recursive: true });
  const tarball = `${copy}/${run(copy, "npm", ["pack", "--silent"]).toString().trim()}`;
  put(home, { "package.json": "{}" });
  run(home, "npm", ["install", "--os=win32", "--cpu=x64", "--prefer-offline", "--no-audit", "--no-fund", tarball], {
    env: NPM_ENV,
  });
  spawnSync("wine", ["wineboot", "--init"], { env, stdio: "ignore" });
  // sharp needs one function of Windows 10 that Wine 8 has only under its older name. This library passes the call on.
  const missing = `${env.WINEPREFIX}/drive_c/windows/system32/bcryptprimitives.dll`;
  put(home, { "forward.def": "LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n" });
  if (!existsSync(missing)) run(home, "ld", ["-m", "i386pep", "--shared", "-e", "0", "-o", missing, "forward.def"]);
  installed = true;
}

test.after.always(() => installed && spawnSync("wineserver", ["-k"], { env }));

/** A PNG's compressed bytes differ between sharp's builds. Its pixels come from the .bin. */
const comparable = (manifest) =>
  JSON.parse(JSON.stringify(manifest), (key, value) => (key.endsWith(".png") ? true : value));
const manifestIn = (dir) => comparable(JSON.parse(readFileSync(`${dir}/manifest.json`)));

withWine("the example gives Linux's checksums and files, in a Chinese folder", async (t) => {
  install();
  const dir = `${folder()}/液晶 專案`;
  for (const name of ["glyphrom.yaml", "assets", "fonts", "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf"])
    cpSync(`${ROOT}/${name}`, `${dir}/${name}`, { recursive: true });
  const { status, text } = await start(folder(), ["build", windowsPath(`${dir}/glyphrom.yaml`), "--strict"]).done;
  t.is(status, 0, text);
  t.deepEqual(manifestIn(`${dir}/out`), manifestIn(`${ROOT}/out`));
});

withWine(
  "backslashes and drive letters work, and `fit`, shaping and the depfile give what they do on Linux",
  async (t) => {
    install();
    const config = (font) => `displays: { lcd: { module: ssd1306-128x64 } }
assets:
  hanzi: { type: font, charset: big5, font: '${font}', subset: { files: 'src\\**\\*.c', ranges: U+4E00-U+5FFF }, missing: ignore }
  ui: { type: typeface, font: '字型\\sans.ttf', height: 16, subset: { ranges: ascii } }
  texts: { type: strings, typeface: ui, strings: { hello: سلام } }
`;
    const dir = folder({
      "字型/sans.ttf": readFileSync(dejavu("Sans")),
      "src/選單/MENU.C": 'puts("溫度");',
      "linux.yaml": config(noto()),
      "glyphrom.yaml": config(windowsPath(noto())),
    });
    const { status, text } = await start(dir, ["build", "--out", "build\\輸出", "--depfile", "build\\lcd.d"]).done;
    t.is(status, 0, text);
    t.deepEqual(manifestIn(`${dir}/build/輸出`), comparable((await compile(`${dir}/linux.yaml`)).manifest));
    const rule = readFileSync(`${dir}/build/lcd.d`, "utf8");
    t.regex(rule, /^build\/輸出\/manifest\.json: \\\n {2}glyphrom\.yaml/);
    for (const name of ["字型/sans.ttf", "src/選單/MENU.C"]) t.true(rule.includes(`\n${name}:\n`), rule);
  },
);

withWine("--watch builds again when a glyph is saved with CRLF", async (t) => {
  install();
  const dir = folder({
    "glyphrom.yaml":
      "formats: [bin]\nassets: { a: { type: font, charset: ascii, subset: A, cell: 8x1, font: 字.glyphs } }",
    "字.glyphs": "A:\n#.......\n",
  });
  const { child, text } = start(dir, ["build", "--watch"]);
  t.teardown(() => child.kill());
  async function byteAfter(builds) {
    while (text().split("Watching").length <= builds && child.exitCode === null) await setTimeout(100);
    return existsSync(`${dir}/out/a.bin`) ? readFileSync(`${dir}/out/a.bin`)[0] : text();
  }
  t.is(await byteAfter(1), 0x80);
  writeFileSync(`${dir}/字.glyphs`, "A:\r\n......##\r\n");
  t.is(await byteAfter(2), 0x03);
});
