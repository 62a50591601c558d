import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { build, compile } from "glyphrom";
import { cli, folder, project, put, ROOT } from "../support/project.js";

const contents = (dir) =>
  Object.fromEntries(readdirSync(dir).map((name) => [name, readFileSync(join(dir, name)).toString("latin1")]));

test("a rebuild of the example gives the committed manifest", async (t) => {
  const { manifest, diagnostics } = await compile(join(ROOT, "glyphrom.yaml"));
  // A PNG's compressed bytes are sharp's, and may differ between its platform builds. Its pixels come from the .bin.
  const comparable = (text) => JSON.parse(text, (key, value) => (key.endsWith(".png") ? true : value));
  t.deepEqual(comparable(JSON.stringify(manifest)), comparable(readFileSync(join(ROOT, "out/manifest.json"))));
  t.deepEqual(
    diagnostics.filter(({ severity }) => severity !== "note"),
    [],
  );
});

test("two folders, locales and time zones give identical files", (t) => {
  const settings = [
    { TZ: "UTC", LC_ALL: "C" },
    { TZ: "Asia/Taipei", LC_ALL: "tr_TR.UTF-8" },
  ];
  const [one, two] = settings.map((env, i) => {
    const dir = join(folder(), ["plain", "溫度 x"][i]);
    mkdirSync(dir);
    for (const name of ["glyphrom.yaml", "assets", "fonts"])
      cpSync(join(ROOT, name), join(dir, name), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"), "junction");
    t.is(cli(i === 0 ? dir : ROOT, ["build", ...(i === 0 ? [] : [join(dir, "glyphrom.yaml")])], env).status, 0);
    return contents(join(dir, "out"));
  });
  t.deepEqual(
    Object.keys(one).filter((name) => one[name] !== two[name]),
    [],
  );
  t.true(Object.keys(one).length > 20);
});

const SMALL = "assets:\n  a: { type: font, charset: t6963c }\n";

test("compile writes nothing; build writes, and a failed one leaves the outputs untouched", async (t) => {
  const dir = project(SMALL);
  const config = join(dir, "glyphrom.yaml");
  t.true((await compile(config)).files.has("a.bin"));
  t.deepEqual(readdirSync(dir), ["glyphrom.yaml"]);
  t.true((await build(config)).written.includes("a.bin"));
  const before = contents(join(dir, "out"));
  put(dir, { "glyphrom.yaml": `${SMALL.replace("t6963c", "cp437")}  b: { type: image, file: gone.png }\n` });
  t.false((await build(config)).ok);
  t.deepEqual(contents(join(dir, "out")), before);
});

test("the table goes to stdout, and wrong usage exits with 2", (t) => {
  const dir = project(SMALL);
  const { status, stdout, stderr } = cli(dir, ["build", "--out", "elsewhere"]);
  const sum = readFileSync(join(dir, "elsewhere/a.bin")).reduce((total, byte) => total + byte);
  t.deepEqual([status, stderr], [0, ""]);
  t.regex(stdout, new RegExp(`^a +font +1,024 +${sum.toString(16).toUpperCase().padStart(6, "0")} `, "m"));
  for (const args of [[], ["biuld"], ["build", "--nope"]]) t.is(cli(dir, args).status, 2);
});
