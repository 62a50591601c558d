import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import test from "ava";
import { build, compile } from "glyphrom";
import { BEI } from "../support/fonts.js";
import { artPng } from "../support/pictures.js";
import { CLI, cli, dejavu, project, put, random } from "../support/project.js";
import { needs, run } from "../support/tools.js";

const CONFIG = `fonts:
  ui: [f.glyphs, { file: font.ttf, chars: A-z }, builtin]
assets:
  menu: { type: font, charset: unicode, font: ui, subset: { files: "src/**/*.c" } }
  logo: { type: image, module: st7920-144x32, file: logo.png }
  marks: { type: cgram, module: hd44780-16x2, glyphs: { a: é } }
  text: { type: strings, module: hd44780-16x2, file: t.csv }
roms:
  flash: { size: 4K, place: [menu, logo, text] }
`;
const FILES = {
  "f.glyphs": `北:\n${BEI.join("\n")}\n`,
  "font.ttf": readFileSync(dejavu("Sans")),
  "src/a.c": '"A北"',
  "logo.png": await artPng(["#."]),
  "t.csv": "key,en\nok,5°\n",
};
const contents = (dir) =>
  Object.fromEntries(readdirSync(`${dir}/out`).map((name) => [name, readFileSync(`${dir}/out/${name}`, "latin1")]));
const uncached = async (dir) =>
  Object.fromEntries(
    [...(await compile(`${dir}/glyphrom.yaml`)).files].map(([name, bytes]) => [
      name,
      Buffer.from(bytes).toString("latin1"),
    ]),
  );
const rebuild = (dir, options) => build(`${dir}/glyphrom.yaml`, options);

async function built() {
  const dir = project(CONFIG, FILES);
  await rebuild(dir);
  return dir;
}

test("through any run of edits, cached and uncached builds give identical files", async (t) => {
  const dir = await built();
  const other = await artPng([".#"]);
  const edits = [
    (on) => ({ "f.glyphs": `${on ? "A" : "北"}:\n${BEI.toReversed().join("\n")}\n` }),
    (on) => ({ "font.ttf": readFileSync(dejavu(on ? "Serif" : "Sans")) }),
    (on) => ({ "src/a.c": on ? '"A北xy南"' : '"A北"' }),
    (on) => ({ [`src/new${on}/b.c`]: on ? '"Q"' : '"東"' }),
    (on) => ({ "logo.png": on ? other : FILES["logo.png"] }),
    (on) => ({ "t.csv": `key,en\nok,${on}°\n` }),
    (on) => ({
      "glyphrom.yaml": on
        ? CONFIG.replace("a: é", "a: é, b: ü").replace("A-z", "A-Z")
        : `c: { split: true }\n${CONFIG}`,
    }),
  ];
  const next = random(11);
  for (let step = 0; step < 21; step++) {
    put(dir, edits[step % edits.length](step < 7 ? 1 : next(2)));
    t.true((await rebuild(dir)).ok);
    t.deepEqual(contents(dir), await uncached(dir), `step ${step}`);
  }
});

test("the cache spares the work, goes by content, and stays outside the output folder", async (t) => {
  const dir = await built();
  const draws = async (options) => {
    let calls = -4;
    await rebuild(dir, { ...options, onProgress: () => calls++ });
    return calls;
  };
  utimesSync(`${dir}/font.ttf`, 1, 1);
  t.is(await draws(), 0);
  t.true((await draws({ cache: false })) >= 3);
  put(dir, { "f.glyphs": FILES["f.glyphs"].replace("....", "#...") });
  t.is(await draws(), 1, "only the .glyphs file is drawn again");
  t.deepEqual(
    readdirSync(`${dir}/out`).filter((name) => name.startsWith(".")),
    [],
  );
  const inside = project("out: .\nassets: { a: { type: font, charset: t6963c } }");
  t.is(cli(inside, ["build"], { XDG_CACHE_HOME: `${dir}/elsewhere` }).status, 0);
  t.deepEqual([existsSync(`${inside}/.glyphrom-cache`), existsSync(`${dir}/elsewhere/glyphrom`)], [false, true]);
});

test("a change to one font stack rebuilds only the assets that use it", async (t) => {
  const config = (chars) => `formats: [bin]
fonts: { base: [{ file: font.ttf, chars: ${chars} }], outer: [base, builtin], other: [font.ttf] }
assets:
  direct: { type: font, charset: ascii, font: base }
  nested: { type: typeface, height: 12, font: outer, subset: { ranges: ascii } }
  apart: { type: font, charset: ascii, font: other }
`;
  const dir = project(config("A-Z"), FILES);
  const stamps = () =>
    readdirSync(`${dir}/.glyphrom-cache`).map((name) => {
      const path = `${dir}/.glyphrom-cache/${name}`;
      return [/(direct|nested|apart)\.bin/.exec(readFileSync(path, "latin1"))?.[1], statSync(path).ino];
    });
  await rebuild(dir);
  const before = new Map(stamps());
  await rebuild(put(dir, { "glyphrom.yaml": config("A-M") }));
  const renewed = stamps().flatMap(([name, inode]) => (name && before.get(name) !== inode ? [name] : []));
  t.deepEqual([before.has("apart"), renewed.sort()], [true, ["direct", "nested"]]);
  t.deepEqual(contents(dir), await uncached(dir));
});

test("only changed outputs are written; edited and deleted ones are mended, and those of removed assets go", async (t) => {
  const dir = await built();
  const [before, stamp] = [contents(dir), statSync(`${dir}/out/logo.h`).mtimeMs];
  t.deepEqual((await rebuild(dir)).written, []);
  put(dir, { "out/menu.h": "edited" });
  rmSync(`${dir}/out/text.bin`);
  t.deepEqual([(await rebuild(dir)).written, contents(dir)], [["menu.h", "text.bin"], before]);
  put(dir, { "glyphrom.yaml": CONFIG.replace(/ {2}marks.*\n/, "") });
  t.deepEqual((await rebuild(dir)).removed, ["marks.bin", "marks.h", "marks.png"]);
  t.is(statSync(`${dir}/out/logo.h`).mtimeMs, stamp);
});

test("a damaged cache is ignored", async (t) => {
  const dir = await built();
  const before = contents(dir);
  for (const damage of [
    (bytes) => bytes.map((byte, i) => (i > 200 && i % 50 === 0 ? byte ^ 1 : byte)),
    (bytes) => bytes.subarray(0, 150),
  ]) {
    for (const name of readdirSync(`${dir}/.glyphrom-cache`))
      writeFileSync(`${dir}/.glyphrom-cache/${name}`, damage(readFileSync(`${dir}/.glyphrom-cache/${name}`)));
    t.deepEqual([(await rebuild(dir)).diagnostics, contents(dir)], [[], before]);
  }
  rmSync(`${dir}/.glyphrom-cache`, { recursive: true });
  put(dir, { ".glyphrom-cache": "a file in its place" });
  t.true((await rebuild(dir)).ok);
});

test("a cached warning comes again, at its present line, and fails a strict build", (t) => {
  const config = "assets:\n  a: { type: icons, module: st7920-144x32, segments: { a: 0 } }\n";
  const dir = project(config);
  t.deepEqual([cli(dir, ["build", "--strict"]).status, existsSync(`${dir}/out`)], [1, false]);
  put(dir, { "glyphrom.yaml": `# moved\n${config}` });
  const { status, stdout, stderr } = cli(dir, ["build", "--json"]);
  t.deepEqual([status, stderr], [0, ""]);
  t.like(JSON.parse(stdout), {
    ok: true,
    diagnostics: [{ severity: "warning", file: "glyphrom.yaml", line: 3, column: 3 }],
    manifest: { format: 1 },
  });
});

test("--check writes nothing, and names each stale or missing output", async (t) => {
  const fresh = project(CONFIG, FILES);
  const listing = readdirSync(fresh);
  t.regex(cli(fresh, ["build", "--check"]).stderr, /out\/logo.bin is missing/);
  t.deepEqual(readdirSync(fresh), listing);
  const dir = await built();
  const before = contents(dir);
  t.is(cli(dir, ["build", "--check"]).status, 0);
  put(dir, { "t.csv": "key,en\nok,6°\n" });
  const { status, stderr } = cli(dir, ["build", "--check"]);
  const named = Array.from(stderr.matchAll(/out\/(\S+) is stale/g), (match) => match[1]);
  t.deepEqual(
    [status, named, contents(dir)],
    [1, ["text.bin", "text.h", "text.png", "flash.bin", "flash.h", "flash.hex", "index.html", "manifest.json"], before],
  );
});

needs("make", "ninja")("Make and Ninja read the depfile, whatever the file names", async (t) => {
  const names = ["a b#$c:d.png", "溫度.png"];
  const assets = Object.fromEntries(names.map((file, i) => [`a${i}`, { type: "image", file }]));
  const command = `"${process.execPath}" "${CLI}" build --depfile deps.d >/dev/null && touch out/manifest.json && echo ran`;
  const recipes = {
    Makefile: `out/manifest.json:\n\t@${command}\n-include deps.d\n`,
    "build.ninja": `rule lcd\n  command = ${command}\n  description = lcd\n  depfile = deps.d\nbuild out/manifest.json: lcd\n`,
  };
  for (const tool of ["make", "ninja"]) {
    const dir = project(
      { formats: ["bin"], assets },
      { ...recipes, ...Object.fromEntries(names.map((name) => [name, FILES["logo.png"]])) },
    );
    const runs = () => /^ran$/m.test(run(dir, tool));
    t.deepEqual([runs(), runs()], [true, false], tool);
    for (const name of [...names, "glyphrom.yaml"]) {
      put(dir, { [name]: readFileSync(`${dir}/${name}`) });
      t.deepEqual([runs(), runs()], [true, false], `${tool}: ${name}`);
    }
  }
});

test("a name that no depfile can hold makes the step run every time, with a warning", (t) => {
  const dir = project(
    { formats: ["bin"], assets: { a: { type: "image", file: "x;rm=y.png" } } },
    { "x;rm=y.png": FILES["logo.png"] },
  );
  t.regex(cli(dir, ["build", "--depfile", "deps.d"]).stderr, /warning: a depfile cannot name x;rm=y.png/);
  t.is(
    readFileSync(`${dir}/deps.d`, "utf8"),
    "out/manifest.json: \\\n  glyphrom.yaml \\\n  glyphrom-runs-every-time\n\nglyphrom.yaml:\n\nglyphrom-runs-every-time:\n",
  );
  t.regex(cli(dir, ["build", "--depfile", "glyphrom.yaml"]).stderr, /would overwrite an input/);
});

test("--watch builds again on a change, survives errors, and sees new files", async (t) => {
  const dir = project(CONFIG, FILES);
  const child = spawn(process.execPath, [CLI, "build", "--watch", "--json"], { cwd: dir });
  t.teardown(() => child.kill());
  const { createInterface } = await import("node:readline");
  const results = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const until = async (holds) => {
    while (!holds(JSON.parse((await results.next()).value)));
    t.pass();
  };
  await until(({ ok }) => ok);
  put(dir, { "glyphrom.yaml": "assets: [" });
  await until(({ ok }) => !ok);
  put(dir, { "glyphrom.yaml": CONFIG.replace("logo.png", "later.png") });
  await until(({ diagnostics }) => diagnostics[0]?.message === "later.png does not exist");
  put(dir, { "later.png": FILES["logo.png"] });
  await until(({ ok }) => ok);
  put(dir, { "src/new/b.c": '"Z"' });
  await until(({ manifest }) => manifest?.assets.menu.codes === "41 5A 5317");
});
