import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { promisify } from "node:util";
import test from "ava";
import { build, compile } from "glyphrom";
import { artPng } from "../support/pictures.js";
import { CLI, cli, project, put } from "../support/project.js";
import { needs } from "../support/tools.js";

const config = (name, invert, more) =>
  JSON.stringify({
    formats: ["bin", "hex"],
    assets: { kept: { type: "font", charset: "t6963c", invert }, [name]: { type: "font", charset: "t6963c", invert } },
    ...more,
  });
const contents = (dir) =>
  Object.fromEntries(
    readdirSync(dir, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() && readFileSync(`${dir}/${entry.name}`, "latin1"),
    ]),
  );
const expected = async (text) =>
  Object.fromEntries(
    [...(await compile(JSON.parse(text))).files].map(([name, bytes]) => [name, Buffer.from(bytes).toString("latin1")]),
  );

function isVouchedFor(dir) {
  const { files } = JSON.parse(readFileSync(`${dir}/manifest.json`));
  return Object.entries(files).every(
    ([name, hash]) =>
      existsSync(`${dir}/${name}`) &&
      createHash("sha256")
        .update(readFileSync(`${dir}/${name}`))
        .digest("hex") === hash,
  );
}

test("a kill at any step leaves whole files and a true manifest, and the next build mends the rest", async (t) => {
  const [before, after] = [config("old", false), config("new", true)];
  const versions = [await expected(before), await expected(after)];
  let step = 1;
  for (; ; step++) {
    const dir = project(
      after,
      Object.fromEntries(
        Object.entries(versions[0]).map(([name, text]) => [`out/${name}`, Buffer.from(text, "latin1")]),
      ),
    );
    const { signal } = cli(dir, ["build", "--no-cache"], {
      KILL_AT: step,
      NODE_OPTIONS: `--import=${new URL("../support/kill.js", import.meta.url)}`,
    });
    if (signal === null) break;
    const left = contents(`${dir}/out`);
    for (const name of Object.keys(left))
      t.true(name.startsWith(".") || versions.some((version) => version[name] === left[name]), `step ${step}: ${name}`);
    t.true(!("manifest.json" in left) || isVouchedFor(`${dir}/out`), `step ${step}`);
    await build(`${dir}/glyphrom.yaml`);
    t.deepEqual(contents(`${dir}/out`), versions[1], `step ${step}`);
  }
  t.true(step > 12);
});

needs("bash")("a write that finds no room leaves the earlier outputs", async (t) => {
  const dir = project(config("old", false));
  await build(`${dir}/glyphrom.yaml`);
  const before = contents(`${dir}/out`);
  put(dir, { "glyphrom.yaml": config("new", true) });
  const { status, stderr } = spawnSync("bash", ["-c", 'ulimit -f 2; "$0" "$1" build', process.execPath, CLI], {
    cwd: dir,
    encoding: "utf8",
  });
  t.is(status, 1);
  t.regex(stderr, /^error: cannot write .*out: file too large/);
  t.deepEqual(contents(`${dir}/out`), before);
});

test("builds that run at once do not mix their files", async (t) => {
  const texts = ["one", "two", "three", "four"].map((name, i) => config(name, i % 2 === 0));
  const dir = project("", Object.fromEntries(texts.map((text, i) => [`${i}.yaml`, text])));
  await Promise.all(
    texts.map((_, i) => promisify(execFile)(process.execPath, [CLI, "build", `${i}.yaml`], { cwd: dir })),
  );
  const winner = texts.find((text) =>
    text.includes(`"${Object.keys(JSON.parse(readFileSync(`${dir}/out/manifest.json`)).assets)[1]}"`),
  );
  t.deepEqual(contents(`${dir}/out`), await expected(winner));
});

test("a build waits for a live writer, and does not judge its files before their manifest is there", async (t) => {
  const { withStaging } = await import("../../dist/project/write/lock.js");
  const dir = project(config("a", false), { "out/kept.bin": "the other writer's" });
  const outcome = await withStaging(`${dir}/out`, () =>
    spawnSync(process.execPath, [CLI, "build"], { cwd: dir, timeout: 2500 }),
  );
  t.deepEqual([outcome.signal, existsSync(`${dir}/out/manifest.json`)], ["SIGTERM", false]);
});

test("an input is never overwritten, under any spelling", async (t) => {
  const png = await artPng(["#."]);
  const dir = project(
    { out: "link", assets: { logo: { type: "image", file: "art/logo.png" } } },
    { "art/logo.png": png },
  );
  symlinkSync("art", `${dir}/link`, "junction");
  t.regex((await build(`${dir}/glyphrom.yaml`)).diagnostics[0].message, /logo.png would overwrite an input/);
  t.deepEqual(contents(`${dir}/art`), { "logo.png": png.toString("latin1") });
});

test("a hand-written header is not overwritten", async (t) => {
  const dir = project(
    { out: ".", assets: { menu: { type: "font", charset: "t6963c" } } },
    { "menu.h": "void menu(void);\n" },
  );
  t.regex(
    (await build(`${dir}/glyphrom.yaml`)).diagnostics[0].message,
    /menu.h would overwrite a file that glyphrom did not write/,
  );
});

test("only files that we wrote, and that still are as we wrote them, are deleted", async (t) => {
  const dir = project(config("old", false), { "out/notes.txt": "mine", "secret.bin": "mine" });
  await build(`${dir}/glyphrom.yaml`);
  const manifest = JSON.parse(readFileSync(`${dir}/out/manifest.json`));
  manifest.files["../secret.bin"] = createHash("sha256").update("mine").digest("hex");
  put(dir, {
    "glyphrom.yaml": config("new", false),
    "out/old.hex": "edited",
    "out/manifest.json": JSON.stringify(manifest),
  });
  t.deepEqual((await build(`${dir}/glyphrom.yaml`)).removed, ["old.bin"]);
  t.deepEqual(
    ["out/notes.txt", "out/old.hex", "secret.bin"].map((name) => readFileSync(`${dir}/${name}`, "utf8")),
    ["mine", "edited", "mine"],
  );
});

test("a link among the outputs is replaced, not followed", async (t) => {
  const dir = project(config("a", false), { target: "mine" });
  await build(`${dir}/glyphrom.yaml`);
  rmSync(`${dir}/out/a.bin`);
  symlinkSync("../target", `${dir}/out/a.bin`);
  t.true((await build(`${dir}/glyphrom.yaml`)).ok);
  t.is(readFileSync(`${dir}/target`, "utf8"), "mine");
});

test("a user's own binary or manifest in the output folder is never replaced", async (t) => {
  const config = { out: ".", formats: ["h", "hex"], assets: { a: { type: "font", charset: "cp437" } } };
  for (const name of ["a.hex", "manifest.json"]) {
    const dir = project(config, { [name]: '{ "mine": true }' });
    t.regex((await build(`${dir}/glyphrom.yaml`)).diagnostics[0].message, /did not write/);
    t.is(readFileSync(`${dir}/${name}`, "utf8"), '{ "mine": true }');
  }
  const dir = project(config, { "b.hex": "mine" });
  t.true((await build(`${dir}/glyphrom.yaml`)).ok);
  put(dir, { "glyphrom.yaml": JSON.stringify({ ...config, assets: { b: config.assets.a } }) });
  t.regex((await build(`${dir}/glyphrom.yaml`)).diagnostics[0].message, /b.hex would overwrite/);
  rmSync(`${dir}/manifest.json`);
  put(dir, { "glyphrom.yaml": JSON.stringify({ ...config, assets: { a: { type: "font", charset: "cp866" } } }) });
  t.true((await build(`${dir}/glyphrom.yaml`)).written.includes("a.hex"));
});
