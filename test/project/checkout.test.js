// Outputs on Windows: git changes their line ends, and other programs hold them open.
import fs, { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import test from "ava";
import { build } from "glyphrom";
import { cli, project, put } from "../support/project.js";

const image = (file) => ({ type: "image", file });
const config = (assets) => JSON.stringify({ formats: ["bin", "h", "hex", "srec", "html"], assets });
// The one byte of a.pbm is 0A.
const FILES = { "a.pbm": "P1 8 1 0 0 0 0 1 0 1 0\n", "b.pbm": "P1 8 1 1 1 1 1 1 1 1 1\n" };

async function built() {
  const dir = project(config({ a: image("a.pbm"), b: image("a.pbm") }), FILES);
  await build(`${dir}/glyphrom.yaml`);
  return dir;
}

for (const end of ["\r\n", "\n"]) {
  test.serial(`text outputs checked out with ${JSON.stringify(end)} are still ours; binaries are exact`, async (t) => {
    const dir = await built();
    const path = `${dir}/glyphrom.yaml`;
    for (const name of readdirSync(`${dir}/out`).filter((each) => !each.endsWith(".bin")))
      writeFileSync(`${dir}/out/${name}`, readFileSync(`${dir}/out/${name}`, "utf8").replace(/\r?\n/g, end));
    t.deepEqual((await build(path, { check: true })).diagnostics, []);
    put(dir, { "out/a.bin": "\r\n" });
    t.deepEqual((await build(path)).written, ["a.bin"]);
    put(dir, { "glyphrom.yaml": config({ a: image("b.pbm") }) });
    const { written, removed } = await build(path);
    t.deepEqual(removed, ["b.bin", "b.h", "b.hex", "b.srec"]);
    t.true(written.includes("a.h"));
  });
}

test.serial("a rename that is refused for a moment is tried again", async (t) => {
  const dir = put(await built(), { "a.pbm": FILES["b.pbm"] });
  const [real, codes] = [fs.renameSync, ["EPERM", "EBUSY", "EACCES"]];
  fs.renameSync = (from, to) => {
    if (to.endsWith("b.bin") && codes.length > 0) throw Object.assign(new Error(), { code: codes.pop(), syscall: "" });
    real(from, to);
  };
  syncBuiltinESMExports();
  t.teardown(() => ((fs.renameSync = real), syncBuiltinESMExports()));
  t.true((await build(`${dir}/glyphrom.yaml`)).ok);
  t.deepEqual([codes, readFileSync(`${dir}/out/b.bin`, "hex")], [[], "ff"]);
});

const HOLD = `const fs = require("node:fs");
  const real = fs.renameSync;
  fs.renameSync = (from, to) => {
    if (!to.endsWith("a.h")) return real(from, to);
    throw Object.assign(new Error("EBUSY: resource busy or locked, rename"), { code: "EBUSY", syscall: "rename" });
  };
  require("node:timers/promises").setTimeout = async () => {};`;

test.serial("a file that stays held is named, with what was done, and the next build mends the folder", async (t) => {
  const dir = put(await built(), { "a.pbm": FILES["b.pbm"], "hold.cjs": HOLD });
  const { status, stderr } = cli(dir, ["build"], { NODE_OPTIONS: "--require ./hold.cjs" });
  t.is(status, 1);
  t.regex(stderr, /cannot write .*a\.h: resource busy or locked\n.*close any program/);
  t.regex(stderr, /1 error; out is only partly updated \(wrote a.bin; removed manifest.json\)/);
  t.false(existsSync(`${dir}/out/manifest.json`));
  t.true((await build(`${dir}/glyphrom.yaml`)).ok);
  t.true((await build(`${dir}/glyphrom.yaml`, { check: true })).ok);
});
